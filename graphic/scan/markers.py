"""A worksheet's corner markers, its grid of dots and its codes.

Sheets that are already printed depend on every number here. Add to them, and change none.
"""

from __future__ import annotations

import hashlib
import zlib
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, groupby

import numpy as np
from numpy.typing import NDArray

from graphic.geometry import Box, Vec

SHEETS = {
    "A4": (297.0, 210.0),
    "Letter": (279.4, 215.9),
    "A3": (420.0, 297.0),
    "A2": (594.0, 420.0),
}
MARGIN, SIDE = 10.0, 9.6  # from the paper's edge to a marker, and across it
CAPACITY = 67  # bytes
DOT, _PITCH = 0.5, 20.0  # across a dot of the grid, and from one to the next

# Numbers 0 to 3 of ArUco's 4×4 dictionary, row by row from the top. A one is white.
_PATTERNS = ("1011010100110010", "0000111110011010", "0011001100101101", "1001100101000110")
_ROWS, _COLUMNS, _CELL = 8, 72, 1.2
# Scrambling makes about half of the cells black, whatever the code says.
_SCRAMBLE = np.frombuffer(hashlib.shake_128(b"worksheet").digest(_COLUMNS), np.uint8)

_UNSURE = 10  # the least clear cells, of which a few are tried the other way

Darkness = Callable[[NDArray[np.complex128]], NDArray[np.float64]]


def marker_boxes(width: float, height: float) -> list[Box]:
    """Counter-clockwise from the lower left."""
    near, right, top = MARGIN, width - MARGIN - SIDE, height - MARGIN - SIDE
    corners = ((near, near), (right, near), (right, top), (near, top))
    return [Box(x, y, x + SIDE, y + SIDE) for x, y in corners]


def dot_places(width: float, height: float) -> list[Vec]:
    """A square grid about the sheet's middle. A sheet has only those dots that are in the clear."""
    counts = (int((side - 2 * MARGIN) // _PITCH) + 1 for side in (width, height))
    across, up = ([_PITCH * (n - (count - 1) / 2) for n in range(count)] for count in counts)
    return [complex(width / 2 + x, height / 2 + y) for y in up for x in across]


def code_boxes(width: float) -> list[Box]:
    """There is room for a code beside each of the lower markers."""
    inset, across = MARGIN + SIDE + 4, _COLUMNS * _CELL
    lefts = (inset, width - inset - across)
    return [Box(left, MARGIN, left + across, MARGIN + _ROWS * _CELL) for left in lefts]


def black_boxes(width: float, height: float, codes: Sequence[bytes]) -> Iterator[Box]:
    """All that is to be printed in black: the markers, and one or two codes."""
    for box, pattern in zip(marker_boxes(width, height), _PATTERNS, strict=True):
        inner = np.array([bit == "0" for bit in pattern]).reshape(4, 4)
        yield from _runs(np.pad(inner, 1, constant_values=True), box)
    for box, code in zip(code_boxes(width), codes, strict=False):
        body = bytes([len(code)]) + code.ljust(CAPACITY, b"\0")
        signed = np.frombuffer(body + zlib.crc32(body).to_bytes(4), np.uint8)
        yield from _runs(np.unpackbits(signed ^ _SCRAMBLE).reshape(_ROWS, _COLUMNS) > 0, box)


def _runs(cells: NDArray[np.bool_], box: Box) -> Iterator[Box]:
    size = box.height / len(cells)
    for row, line in enumerate(cells):
        x, top = box.left, box.top - row * size
        for black, run in groupby(line):
            end = x + size * len(list(run))
            if black:
                # Rows overlap a little, or a viewer would show a pale seam between them.
                yield Box(x, top - size - 0.03, end, top + 0.03)
            x = end


def read_codes(darkness: Darkness, width: float) -> list[bytes]:
    """The codes up to the first whose checksum fails, given how dark the sheet is at any places."""
    codes = []
    for box in code_boxes(width):
        tries = (_read(darkness, box, pieces) for pieces in (6, 12, 24))
        if (code := next((each for each in tries if each is not None), None)) is None:
            break
        codes.append(code)
    return codes


def _read(darkness: Darkness, box: Box, pieces: int) -> bytes | None:
    columns, rows = np.meshgrid(np.arange(_COLUMNS) + 0.5, np.arange(_ROWS) + 0.5)
    cells = complex(box.left, box.top) + _CELL * (columns - 1j * rows)
    # Paper that curls moves the code's far end, so each piece is read where it shows best.
    steps = np.array([0, -0.25, 0.25, -0.5, 0.5]) * (6 / pieces) ** 0.5
    shifts, shift, parts = (steps[:, None] + 1j * steps).ravel(), 0j, []
    for part in np.hsplit(cells, pieces):
        seen = darkness(part + shift + shifts[:, None, None])
        best = int(seen.std(axis=(1, 2)).argmax())
        shift += shifts[best]
        parts.append(seen[best] - np.percentile(seen[best], [15, 85]).mean())
    levels = np.hstack(parts).ravel()
    unsure = np.argsort(np.abs(levels))[:_UNSURE]
    for count in range(4):
        for flipped in combinations(unsure, count):
            bits = levels > 0
            bits[list(flipped)] ^= True
            data = (np.packbits(bits) ^ _SCRAMBLE).tobytes()
            if zlib.crc32(data[:-4]).to_bytes(4) == data[-4:]:
                return data[1 : 1 + data[0]]
    return None
