"""How much ink or pencil is on a flat sheet, apart from its lighting and its printed squares."""

from __future__ import annotations

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from graphic.scan.pictures import Pixels

PER_MM = 6  # pixels of a flattened sheet

_FAINTEST_RULING = 0.012  # density
_WIDEST_RULING = 13  # millimetres from line to line
_TILES = 6  # each way, in which the ruling's usual density is found
_RULING_PERCENTILE = 72
_MOST_OF_OWN = 1.15  # the most that is taken away: times a line's own density,
_MOST_OF_USUAL = 1.08  # and times that of the ruling nearby

Ink = NDArray[np.float32]


def ink_of(flat: Pixels) -> Ink:
    """Optical density, in which pencil over a printed line is the sum of the two."""
    level = np.log(cv2.GaussianBlur(flat.astype(np.float32), (0, 0), 0.8) + 4)
    # Closing wipes out what is thin and keeps the edge of a shadow where it is.
    paper = cv2.morphologyEx(level, cv2.MORPH_CLOSE, np.ones((21, 21), np.uint8))
    ink: Any = cv2.blur(paper, (3, 3)) - level
    ink = np.maximum(ink - np.median(ink[::5, ::5]), 0)
    rows, columns = _ruling(ink), _ruling(np.ascontiguousarray(ink.T)).T
    return np.asarray(np.maximum(ink - rows - columns, 0), np.float32)


def _ruling(ink: Ink) -> Ink:
    """The ink of the printed lines that run across the sheet, if it has them."""
    width, height = ink.shape[1] // PER_MM, ink.shape[0]
    narrow = cv2.resize(ink, (width, height), interpolation=cv2.INTER_AREA)
    # What a row has all along 15 mm, give or take a pixel's drift, is a level line.
    level = cv2.morphologyEx(narrow, cv2.MORPH_OPEN, np.ones((1, 15), np.uint8))
    crests = (level == cv2.dilate(level, np.ones((5, 1), np.uint8))) & (level > _FAINTEST_RULING)
    if np.median(crests.sum(axis=0)) < height / PER_MM / _WIDEST_RULING:
        return np.zeros_like(ink)
    # Only as much is taken away as the ruling has nearby: pencil may run along it.
    usual = np.zeros((_TILES, _TILES), np.float32)
    for row, column in np.ndindex(_TILES, _TILES):
        rows = slice(row * height // _TILES, (row + 1) * height // _TILES)
        part = rows, slice(column * width // _TILES, (column + 1) * width // _TILES)
        if crests[part].any():
            usual[row, column] = np.percentile(level[part][crests[part]], _RULING_PERCENTILE)
    most = cv2.resize(usual, (width, height))
    peak = cv2.dilate(level, np.ones((7, 1), np.uint8))
    ruling = level * np.minimum(_MOST_OF_OWN, _MOST_OF_USUAL * most / np.maximum(peak, 1e-6))
    return np.asarray(cv2.resize(ruling, ink.shape[::-1]), np.float32)
