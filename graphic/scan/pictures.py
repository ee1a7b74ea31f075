"""Picture files and PDF pages, upright and within limits."""

from __future__ import annotations

import math
import struct
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps

from graphic.errors import ProblemError
from graphic.sheet.style import PAPERS

MOST_PIXELS = 120_000_000
MOST_PAGES = 1000
MOST_BYTES = 500_000_000
_ENOUGH = 4200  # pixels along the longer side; a larger picture is reduced
_PDF_SIDE = 2800
_POINT = 25.4 / 72  # millimetres
_SAME_SIZE = 0.01  # between a PDF's page and a paper
_DRAWN_ON = ("A5", "A4", "A3", "A2", "A1", "Letter")
_SCANNED_ON = ("A4", "A3", "Letter")  # a larger page is a picture's pixels, taken for points
_FORMATS = ["JPEG", "PNG", "WEBP", "TIFF", "BMP"]

Pixels = NDArray[np.uint8]


class Picture(NamedTuple):
    pixels: Pixels  # red, green and blue
    paper: str | None = None  # whose size a PDF's page has
    scanned: bool = True  # false for a PDF's page without images


def count_pictures(path: Path) -> int:
    with _opened(path) as source:
        if isinstance(source, Image.Image):
            # The further frames of any other format are previews, depth maps or an animation.
            count = getattr(source, "n_frames", 1) if source.format == "TIFF" else 1
        else:
            count = len(source)
    if count > MOST_PAGES:
        raise ProblemError(f"{path.name} is over the limit of {MOST_PAGES} pages. Split it up.")
    return count


def read_pictures(path: Path, numbers: Sequence[int]) -> Iterator[Picture]:
    for number in numbers:
        # Opened anew for each page, because a PDF keeps every picture that it has decoded.
        with _opened(path) as source:
            is_image = isinstance(source, Image.Image)
            picture = Picture(_frame(source, number)) if is_image else _page(source, number)
        yield picture


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    """A picture or a PDF document. The file's content tells which, not its name."""
    try:
        with path.open("rb") as file:
            start = file.read(1024)
    except OSError as error:
        raise ProblemError(f"Cannot read {path}: {error.strerror}. Check the name.") from None
    if path.stat().st_size > MOST_BYTES:
        raise ProblemError(
            f"{path.name} is over the limit of {MOST_BYTES // 10**6} MB. Split it up."
        )
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            with _open(path, start) as source:
                yield source
    except Image.DecompressionBombError:
        raise ProblemError(
            f"{path.name} is over the limit of {MOST_PIXELS // 10**6} megapixels. Save it smaller."
        ) from None
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError, TypeError, struct.error):
        raise ProblemError(
            f"{path.name} is damaged, needs a password, or is not a picture. "
            "Save it again as JPEG, PNG or PDF."
        ) from None


def _open(path: Path, start: bytes) -> Any:
    if b"%PDF-" in start:
        import pypdfium2

        return pypdfium2.PdfDocument(path)
    if start[4:8] == b"ftyp":
        import pillow_heif

        pillow_heif.register_heif_opener()
        return Image.open(path, formats=["HEIF"])
    return Image.open(path, formats=_FORMATS)


def _page(document: Any, number: int) -> Picture:
    from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

    page = document[number]
    bitmap = page.render(scale=_PDF_SIDE / max(page.get_size()), rev_byteorder=True)
    size = np.sort(page.get_size()) * _POINT
    scanned = any(True for _ in page.get_objects([FPDF_PAGEOBJ_IMAGE]))
    names = _SCANNED_ON if scanned else _DRAWN_ON
    papers = (name for name in names if np.allclose(size, sorted(PAPERS[name]), _SAME_SIZE))
    return Picture(np.array(bitmap.to_numpy()[:, :, :3]), next(papers, None), scanned)


def _frame(image: Image.Image, number: int) -> Pixels:
    if number:
        image.seek(number)
    if image.width * image.height > MOST_PIXELS:
        raise Image.DecompressionBombError
    if (times := math.ceil(max(image.size) / _ENOUGH)) > 1:
        image.draft("RGB", (image.width // times or 1, image.height // times or 1))
    ImageOps.exif_transpose(image, in_place=True)
    if image.mode.startswith("I"):
        image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    if image.has_transparency_data:
        layer = image.convert("RGBA")
        image = Image.new("RGB", image.size, "white")
        image.paste(layer, mask=layer)
    if image.mode != "RGB":
        image = image.convert("RGB")
    if (times := math.ceil(max(image.size) / _ENOUGH)) > 1:
        image = image.reduce(times)
    return np.asarray(image)
