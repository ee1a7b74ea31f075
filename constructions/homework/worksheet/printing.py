"""Write worksheets and their keys."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from constructions.homework.worksheet.composing import Worksheet
from graphic.errors import ProblemError
from graphic.files.writing import replacing
from graphic.render.svg import SvgWriter
from graphic.sheet import Page, Sheet

_FORMATS = (".pdf", ".svg", ".png")


def destinations(output: str, pages: int) -> tuple[Path, Path]:
    """Where the worksheets and the keys go, for a file's or a folder's name."""
    path = Path(output)
    suffix = path.suffix.lower()
    if output.endswith(("/", os.sep)) or path.is_dir() or not suffix[1:].isalpha():
        return path / "worksheet.pdf", path / "key.pdf"
    if suffix not in _FORMATS:
        raise ProblemError(f"A worksheet cannot be {suffix}. Use .pdf, .svg, .png or a folder.")
    if pages > 1 and suffix != ".pdf":
        raise ProblemError(f"A {suffix} file holds one page. For a roster, use .pdf or a folder.")
    return path, path.with_stem(f"{path.stem}-key")


def write_worksheets(sheets: Sequence[Worksheet], paths: tuple[Path, Path]) -> None:
    """Both files, or neither."""
    pages = [sheet.blank for sheet in sheets], [sheet.key for sheet in sheets]
    with ExitStack() as stack:
        for path, each in zip(paths, pages, strict=True):
            stack.enter_context(replacing(path)).write_bytes(_document(each, path.suffix.lower()))


def _document(sheets: Sequence[Sheet], suffix: str) -> bytes:
    if suffix == ".svg":
        return SvgWriter(sheets[0]).view().encode()
    from graphic.render import mpl, pdf

    if suffix == ".png":
        return mpl.png(sheets[0], None, 200)
    return pdf.document([Page(sheet, None) for sheet in sheets])
