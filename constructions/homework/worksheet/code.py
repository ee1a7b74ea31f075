"""What a worksheet's code says: all that is needed to read the page, whatever its layout.

Sheets that are already printed must stay readable. A change needs a new `FORMAT`, and the old one
must still be unpacked.
"""

from __future__ import annotations

import struct
from collections.abc import Mapping
from dataclasses import dataclass

from constructions.homework.submissions.submission import Placed
from graphic.errors import ProblemError
from graphic.geometry import Box

FORMAT = 1
METHODS = ("polygon", "polygons", "centres")
_DIAGRAMS = ("position", "velocity", "acceleration", "vectors", "centres")
_HEAD = struct.Struct(">B10sB4H")  # format, variant, method, and the drawing area in millimetres
_DIAGRAM = struct.Struct(">B3f")  # which, its origin in millimetres, and its scale

_FARTHEST = 1e9  # beyond these, a code's origin or scale is damaged
_LARGEST_SCALE = 1e30


@dataclass(frozen=True)
class Code:
    variant: str  # it holds a checksum of the problem's data
    method: str
    area: Box  # where the student draws; the rest of the sheet is print
    placed: Mapping[str, Placed]

    def pack(self) -> bytes:
        method, area = METHODS.index(self.method), map(round, self.area)
        return _HEAD.pack(FORMAT, self.variant.encode(), method, *area) + b"".join(
            _DIAGRAM.pack(_DIAGRAMS.index(name), origin.real, origin.imag, scale)
            for name, (origin, scale, _) in self.placed.items()
        )

    @classmethod
    def unpack(cls, data: bytes) -> Code:
        if data[:1] != bytes([FORMAT]):
            raise ProblemError("This worksheet was printed by a newer release. Install that one.")
        try:
            _, variant, method, *area = _HEAD.unpack_from(data)
            placed = {
                _DIAGRAMS[which]: Placed(complex(x, y), float(f"{scale:.7g}"))
                for which, x, y, scale in _DIAGRAM.iter_unpack(data[_HEAD.size :])
            }
            if not all(
                abs(origin) < _FARTHEST and 0 < scale < _LARGEST_SCALE
                for origin, scale, _ in placed.values()
            ):
                raise ValueError
            return cls(variant.decode(), METHODS[method], Box(*area), placed)
        except (struct.error, IndexError, ValueError):
            raise ProblemError("The worksheet's code makes no sense. Print it again.") from None
