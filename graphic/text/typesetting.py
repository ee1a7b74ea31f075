"""Words into runs of type, by a notation."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import field, replace
from typing import Any, NamedTuple

from graphic.errors import ProblemError
from graphic.records import record
from graphic.text.notation import Notation
from graphic.text.words import Amount, Colour, Joined, Name, OnPaper, Phrase, Reading, Words, say

_TOKEN = re.compile(
    r"\\(?P<literal>.)|\{(?P<arg>\w+)(?::(?P<filters>[\w,]+))?\}|<(?P<tint>\w+):"
    r"|(?P<sign>\*\*|\*|_\[|\^\[|\]|>)|(?P<text>[^\\{<>*_^\]]+|.)",
    re.DOTALL,
)
_INDEXED = re.compile(r"([^\W\d_]+)(['′]*)(?:_?(\d+)|_(\w+))?(['′]*)")
_ARABIC, _COMMAS = re.compile("[\u0621-\u06d3]"), str.maketrans(",;", "،؛")
_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Run(NamedTuple):
    """Text in one style."""

    text: str
    italic: bool = False
    bold: bool = False
    script: int = 0  # −1 subscript, +1 superscript
    colour: Colour | None = None
    term: str = ""  # ties a term in an equation to the vector that it names


Runs = tuple[Run, ...]


def plain(runs: Iterable[Run]) -> str:
    """The text alone, for a terminal or a screen reader: v_B/A."""
    text, script = "", 0
    for run in runs:
        if run.script and run.script != script:
            text += "^" if run.script > 0 else "_"
        text, script = text + run.text.replace("\u00a0", " "), run.script
    return text


@record
class Typesetter:
    notation: Notation = field(default_factory=Notation)
    scales: Mapping[Any, float] = field(default_factory=dict)  # by diagram

    # A label is set again for every scale that is tried. Holding the words keeps their id theirs.
    _done: dict[int, tuple[Words, Runs]] = field(default_factory=dict, repr=False, compare=False)

    def runs(self, words: Words) -> Runs:
        if id(words) not in self._done:
            self._done[id(words)] = words, self._merged(words)
        return self._done[id(words)][1]

    def _merged(self, words: Words) -> Runs:
        merged: list[Run] = []
        for run in self._set(words, Run("")):
            if merged and merged[-1][1:] == run[1:]:
                merged[-1] = run._replace(text=merged[-1].text + run.text)
            elif run.text:
                merged.append(run)
        return tuple(merged)

    def plain(self, words: Words) -> str:
        return plain(self.runs(words))

    def _set(self, words: Words, style: Run, filters: str = "") -> list[Run]:
        match words:
            case Phrase() if filters == "bare" and len(words.args) == 1:
                return self._set(next(iter(words.args.values())), self._tinted(words, style))
            case Phrase() if words.key in self.notation.untranslated:
                # What it quotes is English too, so that no sentence mixes two languages.
                english = self.notation.english
                notation = replace(self.notation, templates=english, untranslated=frozenset())
                return Typesetter(notation, self.scales)._phrase(words, style)
            case Phrase():
                return self._phrase(words, style)
            case Name():
                return _name(words, style, filters.split(","))
            case Joined():
                return self._joined(words, style, filters)
            case Amount():
                value = _value(words.value)
                shown = abs(value) if words.sense else value
                text = self.notation.amount(shown, words.dimension, words.digits, words.unit)
                if words.sense and value:
                    sense = say("sheet.ccw" if value > 0 else "sheet.cw")
                    return [style._replace(text=text + "\u00a0"), *self._set(sense, style)]
            case OnPaper():
                scale = self.scales.get(words.diagram, words.diagram.scale)
                # Before the scales are chosen, the layout only needs the room that this takes.
                text = self.notation.on_paper(abs(_value(words.value)) / scale if scale else 100)
            case _:
                text = _CONTROL.sub(" ", str(words))
        return [style._replace(text=text)]

    def _joined(self, words: Joined, style: Run, filters: str) -> list[Run]:
        parts = [self._set(part, style, filters) for part in words.parts]
        separator = self._set(words.separator, style, filters) if parts[1:] else []
        # After a Latin comma, one item's last number and the next one's symbol read as a formula.
        if self.notation.direction == "rtl" and any(
            _ARABIC.search(run.text) for part in parts for run in part
        ):
            separator = [run._replace(text=run.text.translate(_COMMAS)) for run in separator]
        return [run for part in parts for run in (*separator, *part)][len(separator) :]

    def _tinted(self, phrase: Phrase, style: Run) -> Run:
        if phrase.colour is None:
            return style
        return style._replace(colour=phrase.colour, term=plain(self._merged(phrase.tinted(None))))

    def _phrase(self, phrase: Phrase, style: Run) -> list[Run]:
        style = self._tinted(phrase, style)
        runs: list[Run] = []
        opened: list[tuple[str, Run]] = []
        for token in _TOKEN.finditer(self.notation.templates.get(phrase.key, phrase.template)):
            sign = token["sign"]
            if token["arg"]:
                runs += self._set(_argument(phrase, token["arg"]), style, token["filters"] or "")
            elif token["tint"]:
                opened.append((">", style))
                like = next(iter(self.runs(_argument(phrase, token["tint"]))), style)
                style = style._replace(colour=like.colour, term=like.term)
            elif sign == "*":
                style = style._replace(italic=not style.italic)
            elif sign == "**":
                style = style._replace(bold=not style.bold)
            elif sign in ("_[", "^["):
                opened.append(("]", style))
                style = style._replace(script=style.script or (1 if sign == "^[" else -1))
            elif opened and sign == opened[-1][0]:
                style = opened.pop()[1]
            else:
                runs.append(style._replace(text=token["literal"] or token[0]))
        return runs


def _value(scalar: Reading | float) -> float:
    return scalar.value if hasattr(scalar, "value") else float(scalar)


def _argument(phrase: Phrase, name: str) -> Words:
    if name not in phrase.args:
        known = ", ".join(f"{{{arg}}}" for arg in phrase.args) or "none"
        raise ProblemError(
            f'The caption "{phrase.key or phrase.template}" has no {{{name}}}. It may use: {known}.'
        )
    return phrase.args[name]


def _name(name: Name, style: Run, filters: list[str]) -> list[Run]:
    text = _CONTROL.sub(" ", name.text)
    match = _INDEXED.fullmatch(text)
    stem, index = (match[1], match[3] or match[4] or "") if match else (text, "")
    primes = "′" * (len(match[2] + match[5]) if match else 0) + "′" * filters.count("prime")
    if "lower" in filters:
        stem = stem.lower()
    if name.suffix not in ("", index):
        # Within a subscript, a word would run into the point's own name.
        apart = index or (style.script and not name.suffix.isdecimal())
        index = f"{index}({name.suffix})" if apart else name.suffix
    if style.script:
        return [style._replace(text=stem + primes + index)]
    return [
        style._replace(text=stem + primes, italic=bool(match) and len(stem) <= 2),
        style._replace(text=index, script=-1),
    ]
