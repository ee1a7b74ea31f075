"""Persian, Arabic and Hebrew among formulas: which way each piece of a line reads.

This follows the Unicode bidirectional algorithm but for one thing: a formula such as
"2 × 19.1 = 38.2 rad/s" stays whole and reads from the left, as it does in a textbook.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from itertools import groupby

from graphic.text.typesetting import Run, Runs

LEFT_MARK, RIGHT_MARK = "\u200e", "\u200f"
_RIGHT_TO_LEFT = re.compile(
    "[\u0590-\u065f\u066d-\u06ef\u06fa-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc]"
)
_BRACKETS = {"(": ")", "[": "]", "{": "}"}
_OPERATORS = tuple("=+−×·/")
_BEFORE, _AFTER = "+−±√∠|", "°%′″|"  # signs that belong to the number or symbol that they touch


def has_rtl(text: str) -> bool:
    return not text.isascii() and _RIGHT_TO_LEFT.search(text) is not None


def is_rtl(runs: Runs) -> bool:
    """Whether a paragraph reads from the right: its first word does, or most of its words."""
    if not any(has_rtl(run.text) for run in runs):
        return False
    if runs[0].text.startswith(LEFT_MARK):
        return False
    worded = (run for run in runs if has_rtl(run.text) or not (run.italic or run.script))
    words = [_kind(char) for run in worded for char in run.text]
    strong = [kind for kind in words if kind in "LR"]
    return not strong or strong[0] == "R" or strong.count("R") > strong.count("L")


def reading_as(line: Runs, rtl: bool) -> Runs:
    """A line of a paragraph, marked with the paragraph's direction if its words would mislead."""
    if rtl and line and line[-1].text.endswith(_OPERATORS):  # a long formula was broken here
        line = (*line, Run(LEFT_MARK))
    return line if is_rtl(line) == rtl else (Run(RIGHT_MARK if rtl else LEFT_MARK), *line)


def pieces(runs: Runs) -> list[tuple[Run, int]]:
    """The runs in reading order, cut where the direction changes. An odd level reads leftwards."""
    chars = [(char, index) for index, run in enumerate(runs) for char in run.text]
    levels = _levels("".join(char for char, _ in chars), is_rtl(runs))
    kept = (
        (char, index, level)
        for (char, index), level in zip(chars, levels, strict=True)
        if char not in (LEFT_MARK, RIGHT_MARK)
    )
    return [
        (runs[index]._replace(text="".join(item[0] for item in group)), level)
        for (index, level), group in groupby(kept, lambda item: item[1:])
    ]


def in_formulas(runs: Runs) -> list[bool]:
    """For each character of a right-to-left paragraph, whether it belongs to a formula."""
    return [level == 2 for level in _levels("".join(run.text for run in runs), True)]


def from_the_left(runs: Runs) -> list[tuple[Run, bool]]:
    """The pieces as they stand on the page, each with whether it reads leftwards."""
    order = pieces(runs)
    for least in (2, 1):
        groups = [list(group) for _, group in groupby(order, lambda piece: piece[1] >= least)]  # noqa: B023
        order = [p for group in groups for p in (group[::-1] if group[0][1] >= least else group)]
    return [(run, level == 1) for run, level in order]


def marked(runs: Runs) -> Runs:
    """Runs for a program that orders text itself, with marks that keep each formula whole."""
    if not any(has_rtl(run.text) for run in runs):
        return runs
    result: list[Run] = []
    for level, group in groupby(pieces(runs), lambda piece: piece[1]):
        part = [run for run, _ in group]
        text = "".join(run.text for run in part)
        if level == 2 and not text.isdigit():
            if _kind(text[0]) != "L":
                part[0] = part[0]._replace(text=LEFT_MARK + part[0].text)
            if _kind(text[-1]) == "N":
                part[-1] = part[-1]._replace(text=part[-1].text + LEFT_MARK)
        elif level == 1 and not has_rtl(text):  # it may be all that parts two formulas
            part[-1] = part[-1]._replace(text=part[-1].text + RIGHT_MARK)
        result += part
    return tuple(result)


def as_html(runs: Runs, written: Callable[[Runs], str]) -> str:
    """Each formula of a right-to-left paragraph is a box, which a browser keeps in one piece."""
    if not is_rtl(runs):
        return written(marked(runs))
    parts = []
    for level, group in groupby(pieces(runs), lambda piece: piece[1]):
        text = written(tuple(run for run, _ in group))
        parts.append(f'<span class="formula" dir="ltr">{text}</span>' if level == 2 else text)
    return "".join(parts)


def _kind(char: str) -> str:
    """R or L for a letter, D for a digit, N for what takes the direction of its neighbours."""
    if has_rtl(char):
        return "R"
    return {"L": "L", "EN": "D", "AN": "D"}.get(unicodedata.bidirectional(char), "N")


def _levels(text: str, rtl: bool) -> list[int]:
    kinds = [_kind(char) for char in text]
    for i, char in enumerate(text):
        if i and (unicodedata.bidirectional(char) in ("NSM", "BN")):
            kinds[i] = kinds[i - 1]
    _attach_signs(text, kinds)
    # Levels from here on: 1 reads leftwards; 2 is a formula inside it; 0 is left-to-right text.
    found = "".join(kinds)
    if rtl:
        found = re.sub("[LD]([LDN]*[LD])?", lambda m: "2" * len(m[0]), found)
    else:
        found = re.sub("R([RDN]*[RD])?", lambda m: m[0].replace("N", "n").replace("D", "d"), found)
        found = re.sub("d([dn]*d)?", lambda m: "2" * len(m[0]), found)
    return [2 if kind == "2" else int(rtl or kind in "Rn") for kind in found]


def _attach_signs(text: str, kinds: list[str]) -> None:
    for i in reversed(range(len(text) - 1)):
        minus = text[i] == "-" and (i == 0 or text[i - 1] in " (")
        if (minus or text[i] in _BEFORE) and kinds[i + 1] in "LD":
            kinds[i] = kinds[i + 1]
    opened: list[int] = []
    for i, char in enumerate(text):
        if char in _AFTER and i and kinds[i - 1] in "LD":
            kinds[i] = kinds[i - 1]
        elif char in _BRACKETS:
            opened.append(i)
        elif opened and char == _BRACKETS[text[opened[-1]]]:
            start = opened.pop()
            inside = [kind for kind in "LRD" if kind in kinds[start:i]]
            if inside and inside[:2] != ["L", "R"]:
                kinds[start] = kinds[i] = inside[0]
