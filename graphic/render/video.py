"""MP4 and GIF. Each frame is written as it is painted, so memory does not grow with length."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from graphic.errors import ProblemError
from graphic.files.writing import replacing
from graphic.render import film, gif, mp4
from graphic.render.canvas import Canvas
from graphic.render.timeline import LOOP, plan
from graphic.sheet import Sheet

_SIDES = range(64, 8193)  # pixels; H.264 goes little further
_LAPS = 3  # of a motion in an MP4, which unlike a GIF does not loop by itself


def write(
    sheet: Sheet,
    path: Path,
    frames: Sequence[Sheet] = (),
    *,
    height: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> None:
    """Film the construction, or the `frames` of its motion, in the format of the path's suffix.

    `progress` is told how many frames are done, and how many there are.
    """
    is_gif = path.suffix.lower() == ".gif"
    shown = frames[0] if frames else sheet
    canvas = Canvas(shown, _size(shown, (540 if is_gif else 720) if height is None else height))
    rate = 20 if is_gif else 30
    if frames:
        hold, laps = max(1, round(LOOP * rate / len(frames))), 1 if is_gif else _LAPS
        painted, total = film.motion(canvas, frames, hold, laps), len(frames) * hold * laps
    else:
        timeline = plan(sheet)
        painted = film.construction(canvas, sheet, timeline, rate)
        total = film.frame_count(timeline, rate)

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
