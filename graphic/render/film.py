"""The frames of a video, one after another on one canvas. Only what moves is painted again."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from graphic.geometry import Vec
from graphic.render.canvas import Canvas, Rectangle
from graphic.render.gestures import pose_at
from graphic.render.timeline import Cue, Scene, Timeline, backdrop, plan
from graphic.sheet import Page, Shape, Sheet, Text

Changes = list[Rectangle]  # where a frame may differ from the one before


GLIDE = 0.8  # seconds from one sheet to the next


class Reel(NamedTuple):
    """The pages that share a sheet."""

    sheet: Sheet
    timeline: Timeline


def reels(pages: Sequence[Page]) -> list[Reel]:
    runs = (list(run) for _, run in groupby(pages, lambda page: id(page.sheet)))
    return [Reel(run[0].sheet, plan(run[0].sheet, [page.step for page in run])) for run in runs]


def frame_count(reels: Sequence[Reel], rate: float) -> int:
    glides = max(0, len(reels) - 1) * round(GLIDE * rate)
    return glides + sum(math.ceil(reel.timeline.duration * rate) for reel in reels)


def lecture(canvas: Canvas, reels: Sequence[Reel], rate: float) -> Iterator[Changes]:
    """Paint the reels in turn, gliding from each to the next."""
    for n, reel in enumerate(reels):
        if n:
            yield from _glide(canvas, reels[n - 1], reel, round(GLIDE * rate))
        yield from construction(canvas, *reel, rate)


def construction(
    canvas: Canvas, sheet: Sheet, timeline: Timeline, rate: float
) -> Iterator[Changes]:
    """Paint `rate` frames for each second of the timeline."""
    starts = [scene.start for scene in timeline.scenes]
    times = (n / rate for n in range(math.ceil(timeline.duration * rate)))
    canvas.origin, canvas.scale = canvas.frame(sheet)
    for index, own in groupby(times, lambda time: bisect_right(starts, time) - 1):
        yield from _scene(canvas, sheet, timeline, timeline.scenes[index], own)


def motion(canvas: Canvas, frames: Sequence[Sheet], hold: int, laps: int) -> Iterator[Changes]:
    """Paint each instant, and show it for `hold` frames."""
    shared, whole = backdrop(frames), [(0, 0, *canvas.size)]
    canvas.origin, canvas.scale = canvas.frame(frames[0])
    canvas.clear()
    for shape in frames[0].shapes[:shared]:
        canvas.shape(shape, keep=False)
    behind = canvas.copy()
    for frame in [*frames] * laps:
        canvas.restore(behind, whole)
        for shape in (*frame.shapes[shared:], *frame.summary):
            canvas.shape(shape, keep=False)
        canvas.touched.clear()
        yield whole
        yield from [[]] * (hold - 1)


def _glide(canvas: Canvas, old: Reel, new: Reel, count: int) -> Iterator[Changes]:
    """A diagram that both sheets have goes to its new place and size. All else fades."""
    step = new.timeline.scenes[0].step
    views = (
        list(old.sheet.view(old.timeline.scenes[-1].step)),
        [(shape, opacity) for shape, opacity in new.sheet.view(step) if shape.step != step],
    )
    shared = old.sheet.panels.keys() & new.sheet.panels.keys()
    for n in range(1, count + 1):
        share = n / (count + 1)
        share *= share * (3 - 2 * share)
        canvas.clear()
        for sheet, view, strength in zip(
            (old.sheet, new.sheet), views, (1 - share, share), strict=True
        ):
            moved = {name: _midway(canvas, old, new, share, name, sheet) for name in shared}
            for shape, opacity in view:
                moving = shape.diagram in shared and shape.role != "furniture"
                place = moved[shape.diagram] if moving else canvas.frame(sheet)
                canvas.origin, canvas.scale = place
                # What stays in sight crosses over; the rest makes way before the new comes in.
                stays = moving or (isinstance(shape, Text) and shape.block == "title")
                seen = min(1.0, 1.5 * strength) if stays else 2 * strength - 1
                if seen > 0:
                    canvas.shape(shape, opacity * seen)
        canvas.touched.clear()
        yield [(0, 0, *canvas.size)]


def _midway(
    canvas: Canvas, old: Reel, new: Reel, share: float, diagram: str, sheet: Sheet
) -> tuple[Vec, float]:
    """The frame in which the diagram of one of the two sheets is `share` of its way along."""
    origin, size = 0j, 0.0
    for reel, weight in ((old, 1 - share), (new, share)):
        (corner, scale), panel = canvas.frame(reel.sheet), reel.sheet.panels[diagram]
        origin += weight * (corner + scale * panel.origin)
        size += weight * scale / panel.scale
    own = sheet.panels[diagram]
    return origin - own.origin * size * own.scale, size * own.scale


def _scene(
    canvas: Canvas, sheet: Sheet, timeline: Timeline, scene: Scene, times: Iterator[float]
) -> Iterator[Changes]:
    canvas.clear()
    for shape, opacity in sheet.view(scene.step):
        if shape.step != scene.step:
            canvas.shape(shape, opacity, keep=bool(shape.diagram))
    earlier = settled = canvas.copy()
    cued = [(s, timeline.cues[i]) for i, s in enumerate(sheet.shapes) if s.step == scene.step]
    tracks = [
        (instrument, keys)
        for instrument, keys in timeline.tracks.items()
        if any(scene.start <= key.time <= scene.end for key in keys)
    ]
    ends, done = sorted({cue.end for _, cue in cued}), 0
    moved: Changes = [(0, 0, *canvas.size)]
    before = None
    for time in times:
        poses = [(i, pose) for i, keys in tracks if (pose := pose_at(keys, time))]
        growing = [(shape, cue) for shape, cue in cued if cue.start < time < cue.end]
        ended = bisect_right(ends, time)
        if not growing and before == (ended, poses):
            yield []
            continue
        before, changes = (ended, poses), moved
        if ended == done:
            canvas.restore(settled, moved)
        else:
            # All of the step's finished shapes are painted again, to keep their order.
            canvas.restore(earlier, [(0, 0, *canvas.size)])
            for shape, cue in cued:
                canvas.touched = []
                if cue.end <= time:
                    canvas.shape(shape)
                    changes = changes + canvas.touched * (cue.end >= ends[done])
            settled, done = canvas.copy(), ended
        canvas.touched = moved = []
        for shape, cue in growing:
            _grow(canvas, shape, cue, time)
        for instrument, pose in poses:
            canvas.instrument(instrument, pose)
        yield _merged(changes + moved)


def _grow(canvas: Canvas, shape: Shape, cue: Cue, time: float) -> None:
    share = (time - cue.start) / (cue.end - cue.start)
    if cue.traced and not isinstance(shape, Text):
        canvas.traced(shape, share)
    else:
        canvas.shape(shape, share)


def _merged(rectangles: Changes) -> Changes:
    """Fewer rectangles that cover the same: any two are joined if that saves pixels."""

    def area(r: Rectangle) -> int:
        return (r[2] - r[0]) * (r[3] - r[1]) + 4000  # each has a fixed cost too

    merged: Changes = []
    for new in sorted(rectangles, key=area, reverse=True):
        for i, old in enumerate(merged):
            both = (
                min(old[0], new[0]),
                min(old[1], new[1]),
                max(old[2], new[2]),
                max(old[3], new[3]),
            )
            if area(both) <= area(old) + area(new):
                merged[i] = both
                break
        else:
            merged.append(new)
    return merged
