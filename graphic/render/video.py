"""MP4 and GIF. Each frame is written as it is painted, so memory does not grow with length."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path

from graphic.errors import ProblemError
from graphic.files.writing import replacing
from graphic.render import film, gif, mp4
from graphic.render.canvas import Canvas
from graphic.render.timeline import LOOP
from graphic.sheet import Page, Sheet

_SIDES = range(64, 8193)  # pixels; H.264 goes little further
_LAPS = 3  # of a motion in an MP4, which unlike a GIF does not loop by itself


def write(
    pages: Sequence[Page],
    path: Path,
    frames: Sequence[Sheet] = (),
    *,
    height: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> None:
    """Film the pages and then the `frames` of a motion, in the format of the path's suffix.

    `progress` is told how many frames are done, and how many there are.
    """
    is_gif = path.suffix.lower() == ".gif"
    sheet = frames[0] if frames else pages[-1].sheet
    canvas = Canvas(sheet, _size(sheet, (540 if is_gif else 720) if height is None else height))
    rate = 20 if is_gif else 30
    reels = film.reels(pages)
    painted: Iterable[film.Changes] = film.lecture(canvas, reels, rate)
    total = film.frame_count(reels, rate)
    if frames:
        hold, laps = max(1, round(LOOP * rate / len(frames))), 1 if is_gif else _LAPS
        painted = chain(painted, film.motion(canvas, frames, hold, laps))
        total += len(frames) * hold * laps

    def counted() -> Iterator[film.Changes]:
        for done, changes in enumerate(painted, 1):
            yield changes
            if progress:
                progress(done, total)

    with replacing(path) as scratch:
        if is_gif:
            gif.encode(scratch, canvas.image, counted(), rate, sheet.theme)
        else:
            mp4.encode(scratch, canvas.image, counted(), rate, sheet.title)


def _size(sheet: Sheet, height: int) -> tuple[int, int]:
    """Both sides are even, as yuv420p needs."""
    height += height % 2
    width = 2 * round(height * sheet.width / sheet.height / 2)
    if width not in _SIDES or height not in _SIDES:
        raise ProblemError(
            f"The video would be {width} by {height} pixels, but each side must have "
            f"{_SIDES[0]} to {_SIDES[-1]}. Choose another dpi: 96 gives a slide 720 lines."
        )
    return width, height
