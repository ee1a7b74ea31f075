"""Slips in TOML: those with one reading are made good, and the others are explained."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterator

from graphic.units.quantities import plain_signs

_PIECE = re.compile(
    r'(?P<kept>#[^\n]*|"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:\\.|[^"\\\n])*"|(?<!\w)\'[^\'\n]*\')'
    r"""|[“”„«"](?P<double>[^\n]*?)[“”»"](?=[ \t\u00a0]*(?:[,\]}#=\n]|$))"""
    r"|[‘’](?P<single>[^\n]*?)[‘’'](?=[ \t\u00a0]*(?:[,\]}#=\n]|$))"
    r"""|[^#"'“”„«‘’\n]+|.""",
)
_NUMBER = r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"
_END = r"(?=[ \t]*(?:#|$))"
# Each of these has only one reading, so it is made good without a word.
_PLAIN_SLIPS = [
    (re.compile(pattern, re.MULTILINE), mend)
    for pattern, mend in (
        (r"^([ \t]*)([\w'′-]*(?:[^\x00-\x7f\W]|['′])[\w'′-]*)(?=[ \t]*=)", r'\1"\2"'),
        (rf"^([^=#\n]+=[ \t]*)([-+]?(?:\d+,\d+|\.\d+|\d+\.|0\d[\d.]*)){_END}", r'\1"\2"'),
        (rf"\[[ \t]*({_NUMBER})[ \t]*;[ \t]*({_NUMBER})[ \t]*\]", r'["\1", "\2"]'),
        (rf"^([^=#\n]+=[ \t]*)(True|TRUE|False|FALSE){_END}", r'\1"\2"'),
    )
]
_VALID = re.compile(r"[-+]?(\d+\.?\d*([eE][-+]?\d+)?|inf|nan)|true|false")


def straighten(text: str) -> str:
    """Plain quotes, spaces, signs and digits wherever TOML's own syntax stands."""

    def piece(match: re.Match[str]) -> str:
        if match["kept"]:
            return match[0]
        quoted = match["double"] if match["double"] is not None else match["single"]
        if quoted is not None:
            return '"' + quoted.replace('"', r"\"") + '"'
        return plain_signs(match[0]).replace("،", ",")

    text = _PIECE.sub(piece, text)
    for pattern, mend in _PLAIN_SLIPS:
        text = pattern.sub(mend, text)
    return text


def explain(text: str, name: str, fault: str) -> str:
    lines = text.rstrip().split("\n")
    place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", fault)
    number = min(int(place[1]), len(lines)) if place and place[1] else len(lines)
    line, cause = lines[number - 1].strip(), fault[: place.start()] if place else fault
    head = f"{name}, line {number}"
    if re.match("Cannot (overwrite|declare|redefine|mutate)|Duplicate", cause):
        return f"{head}: {line[:80]} repeats a key or a table. Keep one."
    if len(line) < 500 and not _parses(line):
        for reason, mended in _mends(line):
            if mended != line and _parses(mended):
                return f"{head}: {reason}. Write:\n    {mended}"
    return (
        f"{head} is not valid TOML ({cause.lower()}): {line[:80]}\n"
        "Look there, and in the line before, for a missing quote, comma or bracket."
    )


def _parses(line: str) -> bool:
    try:
        tomllib.loads(line)
    except (ValueError, RecursionError):
        return False
    return True


def _quoted(value: str) -> str:
    return f"'{value}'" if '"' in value or "\\" in value else f'"{value}"'


def _mends(line: str) -> Iterator[tuple[str, str]]:
    """What may be wrong with a line, and the line with that put right."""
    line = re.sub(r"""\s+#[^"']*$""", "", line)
    if line.startswith("["):
        yield "a bracket is missing", line + "]"
    match = re.fullmatch(r"([^=:]+?)\s*([=:])\s*(.+)", line)
    if not match:
        yield "an = is missing", re.sub(r"\s+", " = ", line, count=1)
        return
    key, sign, value = match.groups()
    if sign == ":":
        yield "a key is followed by =, not by a colon", f"{key} = {value}"
    if value[0] in "[{":
        yield "a comma is missing", f"{key} = " + re.sub(r'(?<=[\d"])\s+(?=[-\d"])', ", ", value)

        def quote(item: re.Match[str]) -> str:
            word = item[2].strip()
            return item[0] if not word or _VALID.fullmatch(word) else item[1] + _quoted(word)

        bare = r"""((?:[\[=,])\s*)([^\s"'\[\]{}=,][^\[\]{}=,]*?)(?=\s*[\]},])"""
        yield (
            "a name, or a number with a unit, needs quotes",
            f"{key} = {re.sub(bare, quote, value)}",
        )
        yield "a bracket is missing", f"{key} = {value}{']' if value[0] == '[' else ' }'}"
    elif value[0] != '"':
        yield "a word, or a number with a unit, needs quotes", f"{key} = {_quoted(value)}"
    elif len(value) > 1 and value.endswith('"'):
        yield 'text with a " or a \\ in it needs single quotes', f"{key} = {_quoted(value[1:-1])}"
    else:
        yield "the closing quote is missing", f'{key} = {value}"'
    yield "a key has no spaces in it", f"{key.replace(' ', '_')} = {value}"
