"""The frames of a video, one after another on one canvas. Only what moves is painted again."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby

from graphic.render.canvas import Canvas, Rectangle
from graphic.render.gestures import pose_at
from graphic.render.timeline import Cue, Scene, Timeline, backdrop
from graphic.sheet import Shape, Sheet, Text

Changes = list[Rectangle]  # where a frame may differ from the one before


def frame_count(timeline: Timeline, rate: float) -> int:
    return math.ceil(timeline.duration * rate)


def construction(
    canvas: Canvas, sheet: Sheet, timeline: Timeline, rate: float
) -> Iterator[Changes]:
    """Paint `rate` frames for each second of the timeline."""
    starts = [scene.start for scene in timeline.scenes]
    times = (n / rate for n in range(frame_count(timeline, rate)))
    for index, own in groupby(times, lambda time: bisect_right(starts, time) - 1):
        yield from _scene(canvas, sheet, timeline, timeline.scenes[index], own)


def motion(canvas: Canvas, frames: Sequence[Sheet], hold: int, laps: int) -> Iterator[Changes]:
    """Paint each instant, and show it for `hold` frames."""
    shared, whole = backdrop(frames), [(0, 0, *canvas.size)]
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
