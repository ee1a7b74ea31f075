"""How much room type takes, without loading a font.

The widths are those of Times New Roman and of Liberation Serif, which match. One of the two is on
every usual system. `tools/font_widths.py` writes the table.
"""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from graphic.geometry import Box
from graphic.text import bidi
from graphic.text.typesetting import Run, Runs

FONT_FAMILY = "Times New Roman, Liberation Serif, STIX Two Text, serif"
ASCENT, DESCENT = 0.9, 0.22
SCRIPT_SIZE = 0.72
_RISE = {-1: -0.22, 0: 0.0, 1: 0.38}
# Arabic fonts differ, so these are generous. A word's last letter has a tail.
_ARABIC = dict.fromkeys("اأإآ،؛", 290) | dict.fromkeys("سشصضطظ", 800)
_TAIL = re.compile(r"[ب-خس-غف-نىيپچکگی](?![^\W\d])")

_ARABIC_WIDTH = 450  # thousandths of the type size, for signs that are in no table
_USUAL_WIDTH = 520
_OTHER_WIDTH = 850
_BOLD = 1.15  # times as wide


class Placed(NamedTuple):
    """A run, with its start and baseline measured from those of its line."""

    run: Run
    x: float
    rise: float
    size: float
    width: float
    rtl: bool = False


@cache
def _widths() -> dict[str, dict[str, int]]:
    table = json.loads(Path(__file__).with_name("font_widths.json").read_text(encoding="utf-8"))
    return {
        face: {char: int(width) for width, chars in groups.items() for char in chars}
        for face, groups in table.items()
    }


def _guess(char: str) -> int:
    if unicodedata.category(char) in ("Mn", "Cf"):
        return 0
    if "\u0590" <= char <= "\u08ff":
        return _ARABIC.get(
            char, _ARABIC_WIDTH if char.isalpha() and char >= "\u0600" else _USUAL_WIDTH
        )
    return 1000 if unicodedata.east_asian_width(char) in "WF" else _OTHER_WIDTH


def is_tabled(text: str) -> bool:
    """Whether the text stands letter by letter, with no joining or stacking to change its width."""
    widths = _widths()["regular"]
    return all(char in widths or unicodedata.category(char)[0] in "SNPZ" for char in text)


@lru_cache(8192)
def advance(text: str, italic: bool, bold: bool) -> float:
    """The width of text in one style, in type sizes."""
    widths = _widths()["bold" if bold else "italic" if italic else "regular"]
    width = sum(widths.get(char) or _guess(char) for char in text) / 1000
    if bidi.has_rtl(text):
        return (width + 0.3 * len(_TAIL.findall(text))) * (_BOLD if bold else 1)
    return width


def place(runs: Runs, size: float) -> list[Placed]:
    """Set runs on a line, from the left. A subscript and a superscript in a row are stacked."""
    mixed = any(bidi.has_rtl(run.text) for run in runs)
    placed: list[Placed] = []
    end = base = 0.0
    for run, rtl in bidi.from_the_left(runs) if mixed else [(run, False) for run in runs]:
        own = size * (SCRIPT_SIZE if run.script else 1)
        before = placed[-1] if placed else None
        x = end
        if run.script and before and before.run.script:
            x = before.x + before.width if before.run.script == run.script else base
        width = advance(run.text, run.italic, run.bold) * own
        # Arabic script has no italic, and a slanted imitation of one looks wrong.
        upright = run._replace(italic=False) if rtl else run
        placed.append(Placed(upright, x, _RISE[run.script] * size, own, width, rtl))
        end = max(end, x + width)
        if not run.script:
            base = end
    return placed


@lru_cache(8192)
def measure(runs: Runs, size: float) -> Box:
    """The box that the line takes, from the start of its baseline."""
    placed = place(runs, size)
    return Box(
        0.0,
        min((p.rise - DESCENT * p.size for p in placed), default=0.0),
        max((p.x + p.width for p in placed), default=0.0),
        max((p.rise + ASCENT * p.size for p in placed), default=0.0),
    )


def wrap(runs: Runs, size: float, width: float) -> list[Runs]:
    """Break into lines no wider than `width`: at spaces, at line feeds, and where it must."""
    if runs and measure(runs, size).width <= width and all("\n" not in run.text for run in runs):
        return [runs]
    lines: list[list[Run]] = [[]]
    used = 0.0
    rtl, words = bidi.is_rtl(runs), _words(runs, width / size)
    for word in _whole_formulas(words, width / size) if rtl else words:
        text = "".join(run.text for run in word)
        needs = measure(tuple(word), size).width
        if text == "\n" or (used and used + needs > width and text != " "):
            lines.append([])
            used = 0.0
        if text != "\n" and (used or text != " "):
            lines[-1] += word
            used += needs
    return [bidi.reading_as(_rejoin(line), rtl) for line in lines if line]


def _words(runs: Runs, most: float) -> list[list[Run]]:
    words: list[list[Run]] = [[]]
    for run in runs:
        for piece in filter(None, re.split(r"([ \n])", run.text)):
            part = run._replace(text=piece)
            if piece in " \n":
                words += [[part], []]
            elif advance(piece, run.italic, run.bold) > most:
                words += [*([run._replace(text=char)] for char in piece), []]
            else:
                words[-1].append(part)
    return [word for word in words if word]


def _whole_formulas(words: list[list[Run]], most: float) -> Iterator[list[Run]]:
    """A formula that fits a line is one word: its halves would read against the paragraph."""
    inside = iter(bidi.in_formulas(tuple(run for word in words for run in word)))
    groups: list[list[list[Run]]] = [[]]
    for word in words:
        flags = [next(inside) for run in word for _ in run.text]
        if word[0].text == "\n" or (word[0].text == " " and not flags[0]):
            groups += [[word], []]
        else:
            groups[-1].append(word)
    for group in filter(None, groups):
        whole = [run for word in group for run in word]
        yield from [whole] if measure(tuple(whole), 1.0).width <= most else group


def _rejoin(line: list[Run]) -> Runs:
    runs: list[Run] = []
    for run in line[:-1] if line[-1].text == " " else line:
        if runs and runs[-1][1:] == run[1:]:
            runs[-1] = run._replace(text=runs[-1].text + run.text)
        else:
            runs.append(run)
    return tuple(runs)
