"""Photographs, PDF, SVG and DXF into straight strokes in paper millimetres."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from graphic.files.extras import needs_extra
from graphic.scan.strokes import Page

_JPEG = (".jpg", ".jpeg", ".jfif", ".jpe")
PICTURES = (*_JPEG, ".png", ".heic", ".heif", ".webp", ".tif", ".tiff", ".bmp", ".pdf")
SUFFIXES = (*PICTURES, ".svg", ".dxf")
_PURPOSE = "Reading a photograph or a scan"


def count_pages(path: Path) -> int:
    if path.suffix.lower() not in PICTURES:
        return 1
    with needs_extra("photos", _PURPOSE):
        from graphic.scan.pictures import count_pictures

        return count_pictures(path)


def read_pages(path: Path, numbers: Sequence[int] = (0,), paper: str = "A4") -> Iterator[Page]:
    """Pages of a file, counted from 0. `paper` is the size of a sheet that has no markers."""
    suffix = path.suffix.lower()
    if suffix == ".svg":
        from graphic.scan.svg import read_svg

        yield read_svg(path)
    elif suffix == ".dxf":
        with needs_extra("cad", "Reading DXF"):
            from graphic.scan.dxf import read_dxf
        yield read_dxf(path)
    else:
        with needs_extra("photos", _PURPOSE):
            from graphic.scan.photo import read_photo
            from graphic.scan.pictures import read_pictures

            for picture in read_pictures(path, numbers):
                # A scanner may fit any sheet to its page, so a paper that the teacher set holds.
                own = picture.paper if paper == "A4" or not picture.scanned else None
                yield read_photo(picture.pixels, paper, own)
