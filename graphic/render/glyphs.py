"""A line of type in real fonts: those that come with matplotlib, so that every machine draws alike.

STIX has the widths of Times, but for its signs. Each of those is centred in the room that the
layout left for it. Scripts that join are shaped whole, and take the room that they need.
"""

from __future__ import annotations

import logging
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path as FilePath
from typing import NamedTuple

import matplotlib
import numpy as np
from matplotlib.font_manager import FontProperties, fontManager, get_font
from matplotlib.ft2font import FT2Font
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from graphic.geometry import Vec
from graphic.sheet import Text
from graphic.text.metrics import Placed, advance, is_tabled, place
from graphic.text.typesetting import Run

# Kerning and ligatures would move letters from the places that the layout has counted on.
FEATURES = ("-kern", "-liga")

_FOLDER = FilePath(matplotlib.get_data_path()) / "fonts" / "ttf"
_FACES = {  # by italic, bold
    (False, False): ("STIXGeneral", "DejaVuSerif", "DejaVuSans"),
    (True, False): ("STIXGeneralItalic", "STIXGeneral", "DejaVuSerif", "DejaVuSans"),
    (False, True): ("STIXGeneralBol", "DejaVuSerif-Bold", "DejaVuSans-Bold"),
    (True, True): ("STIXGeneralBolIta", "STIXGeneralBol", "DejaVuSerif-Bold", "DejaVuSans-Bold"),
}
_EM = text_to_path.FONT_SCALE
_DRIFT = 0.03  # in type sizes: how far a letter may stand from its place
_BESIDE_TIMES = 0.9  # DejaVu is a large face
_COMMANDS = {1: "M", 2: "L", 3: "Q", 4: "C", 79: "Z"}  # by matplotlib's codes
_MIRRORED = str.maketrans("()[]{}<>«»", ")(][}{><»«")


class Piece(NamedTuple):
    """Text that one font sets in one go."""

    run: Run
    font: str  # its file
    at: Vec
    size: float
    features: tuple[str, ...] | None


def pieces(text: Text) -> Iterator[Piece]:
    line = [part for placed in place(text.runs, text.size) for part in _by_script(placed)]
    needs = {placed: _shaped_width(placed) for placed in line if not is_tabled(placed.run.text)}
    room = sum(placed.width for placed in needs) + 0.2 * text.size
    shrink = min(1.0, room / (sum(needs.values()) or 1))
    gains = {placed: width * shrink - placed.width for placed, width in needs.items()}
    shift = -sum(gains.values()) if text.flush_right else 0.0
    for placed in line:
        run, at = placed.run, text.at + complex(placed.x + shift, placed.rise)
        if placed in needs:
            font = _font(run.text, run.italic, run.bold)
            yield Piece(run, font, at, placed.size * _zoom(font) * shrink, None)
            shift += gains[placed]
            continue
        letters = run.text[::-1].translate(_MIRRORED) if placed.rtl else run.text
        for part, font, x, zoom in _letter_by_letter(letters, run.italic, run.bold):
            size = placed.size
            yield Piece(run._replace(text=part), font, at + x * size, zoom * size, FEATURES)


def outlines(text: Text) -> list[tuple[Run, Path]]:
    """The letters as paths on the sheet, to be filled: one for each colour."""
    found: dict[tuple[object, str], tuple[Run, list[Path]]] = {}
    for run, font, at, size, features in pieces(text):
        unit = _outline(run.text, font, features)
        if len(unit):
            moved = Path(np.asarray(unit.vertices) * size + (at.real, at.imag), unit.codes)
            found.setdefault((run.colour, run.term), (run, []))[1].append(moved)
    return [(run, Path.make_compound_path(*paths)) for run, paths in found.values()]


def commands(path: Path) -> Iterator[tuple[str, list[Vec]]]:
    """A path in SVG's terms: M, L, Q, C or Z, each with its points."""
    for numbers, code in path.iter_segments(simplify=False, curves=True):
        letter = _COMMANDS[int(code)]
        yield letter, [] if letter == "Z" else [complex(*xy) for xy in numbers.reshape(-1, 2)]


def polygons(path: Path) -> list[list[Vec]]:
    """A path's contours, with its curves cut into chords."""
    fine = 100.0  # matplotlib cuts as finely as a pixel needs
    contours = path.to_polygons(Affine2D().scale(fine))
    return [[complex(x, y) / fine for x, y in np.asarray(each)[:-1]] for each in contours]


@lru_cache(4096)
def _outline(text: str, font: str, features: tuple[str, ...] | None) -> Path:
    properties = FontProperties(fname=font)
    vertices, codes = text_to_path.get_text_path(properties, text, features=features)  # type: ignore[arg-type]
    return Path(np.reshape(vertices, (-1, 2)) / _EM, codes)


@lru_cache(4096)
def _letter_by_letter(text: str, italic: bool, bold: bool) -> list[tuple[str, str, float, float]]:
    """Parts of the text, each with its font, its start and its size, in type sizes."""
    parts: list[tuple[str, str, float, float]] = []
    x, drift = 0.0, None
    for char in text:
        font, room = _font(char, italic, bold), advance(char, italic, bold)
        own = _advance(char, font, False) * _zoom(font)
        if abs(own - room) > 2 * _DRIFT:
            squeeze = min(1.0, 1.12 * room / own) if own else 1.0
            parts.append((char, font, x + (room - own * squeeze) / 2, squeeze * _zoom(font)))
            drift = None
        elif drift is not None and abs(drift) < _DRIFT and font == parts[-1][1]:
            parts[-1] = (parts[-1][0] + char, *parts[-1][1:])
            drift += own - room
        else:
            parts.append((char, font, x, _zoom(font)))
            drift = own - room
        x += room
    return parts


def _by_script(placed: Placed) -> Iterator[Placed]:
    """Cut Latin from Chinese or Devanagari, whose fonts may not have it."""
    if placed.rtl or is_tabled(placed.run.text):
        yield placed
        return
    x = placed.x
    for _, chars in groupby(unicodedata.normalize("NFC", placed.run.text), is_tabled):
        run = placed.run._replace(text="".join(chars))
        width = advance(run.text, run.italic, run.bold) * placed.size
        yield placed._replace(run=run, x=x, width=width)
        x += width


def _shaped_width(placed: Placed) -> float:
    run = placed.run
    font = _font(run.text, run.italic, run.bold)
    return _advance(run.text, font, placed.rtl) * placed.size * _zoom(font)


@lru_cache(4096)
def _advance(text: str, font: str, rtl: bool) -> float:
    """How far the text moves the pen: to where a space on its right would start."""
    face = get_font(font)
    face.set_size(_EM, text_to_path.DPI)
    spaced, features = (" " + text, None) if rtl else (text + " ", ("-kern",))
    glyphs, _, _ = text_to_path.get_glyphs_with_font(face, spaced, features=features)
    return float(glyphs[-1][1]) / _EM


def _zoom(font: str) -> float:
    return _BESIDE_TIMES if "DejaVu" in FilePath(font).name else 1.0


@lru_cache(4096)
def _font(text: str, italic: bool, bold: bool) -> str:
    """The first font that has all the letters. Installed ones serve for scripts such as Chinese."""
    letters = {ord(char) for char in text if char.isprintable()}
    bundled = [str(_FOLDER / f"{name}.ttf") for name in _FACES[italic, bold]]
    fonts = [*bundled, *_installed()]
    for font in fonts:
        if letters <= _letters(font):
            return font
    best = max(fonts, key=lambda font: len(letters & _letters(font)))
    missing = " ".join(map(chr, sorted(letters - _letters(best))))
    logging.getLogger("graphic").warning(
        "No one font on this computer has all of %r, so these are drawn as boxes: %s", text, missing
    )
    return best


@cache
def _installed() -> list[str]:
    plain = (
        entry
        for entry in fontManager.ttflist
        if entry.style == "normal" and not entry.index and FilePath(entry.fname).parent != _FOLDER
    )
    ranked = sorted(plain, key=lambda entry: (entry.weight != 400, entry.name, entry.fname))
    return [entry.fname for entry in ranked]


@cache
def _letters(font: str) -> frozenset[int]:
    try:
        return frozenset(FT2Font(font).get_charmap())
    except (OSError, RuntimeError):  # matplotlib's list of fonts outlives a font that is removed
        return frozenset()
