"""An SVG that plays by itself, even inside an <img>.

All motion is in one style sheet, under a query that still-picture programs do not meet. They, and
readers who ask for reduced motion, get the finished figure.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from graphic.render.gestures import Key
from graphic.render.instruments import Instrument, Piece
from graphic.render.svg import SvgWriter, number
from graphic.render.timeline import LOOP, Cue, backdrop, length, plan
from graphic.sheet import Arc, Shape, Sheet, Stroke, Text

_UNSEEN = 'display="none" opacity="0"'
_SMOOTHSTEP = "cubic-bezier(.333,0,.667,1)"

Stop = tuple[float, str]  # a time, and the declarations that hold then


def document(sheet: Sheet, frames: Sequence[Sheet] = ()) -> str:
    """The construction step by step, or the `frames` of its motion, as an endless loop."""
    return _motion(frames) if frames else _construction(sheet)


def instrument_markup(instrument: Instrument, classes: Sequence[str]) -> str:
    """A group for each part, inside that of the part before, and without transforms."""
    groups = (
        f'<g class="{name}">{"".join(map(_piece, part.pieces))}'
        for part, name in zip(instrument.parts, classes, strict=True)
    )
    return "".join(groups) + "</g>" * len(instrument.parts)


def _piece(piece: Piece) -> str:
    path = "".join(
        "M" + " ".join(f"{p.real:.4g},{0 - p.imag:.4g}" for p in outline) + "Z" * bool(piece.fill)
        for outline in piece.outlines
    )
    edge = f' stroke="{piece.edge}" stroke-width="{piece.width}"' if piece.edge else ""
    thin = f' fill-opacity="{piece.opacity}"' if piece.opacity < 1 else ""
    return f'<path d="{path}" fill="{piece.fill or "none"}"{thin}{edge}/>'


class _Styles:
    """Animations of one common duration. Each method gives the class that plays it."""

    def __init__(self, duration: float) -> None:
        self.duration = duration
        self._classes: dict[tuple[str, str, str, str], str] = {}

    def play(
        self, stops: Iterable[Stop], timing: str = "linear", rule: str = "", child: bool = False
    ) -> str:
        listed = list(stops)
        listed = [(0.0, listed[0][1]), *listed, (self.duration, listed[-1][1])]
        frames = "".join(f"{100 * time / self.duration:.7g}%{{{what}}}" for time, what in listed)
        key = (frames, timing, rule, ">*" * child)
        return self._classes.setdefault(key, f"a{len(self._classes)}")

    def switch(self, *levels: tuple[float, float]) -> str:
        """An opacity from each time on."""
        return self.play(((time, f"opacity:{level}") for time, level in levels), "step-end")

    def window(self, start: float, end: float) -> str:
        return self.switch((0, 0), (start, 1), (end, 0))

    def element(self) -> str:
        rules = "".join(
            f"@keyframes {name}{{{frames}}}.{name}{child}{{display:inline;{rule}"
            f"animation:{name} {self.duration:.3f}s {timing} infinite}}\n"
            for (frames, timing, rule, child), name in self._classes.items()
        )
        return f"<style>@media (prefers-reduced-motion:no-preference){{\n{rules}}}</style>\n"


def _construction(sheet: Sheet) -> str:
    timeline, writer = plan(sheet), SvgWriter(sheet)
    styles, scenes = _Styles(timeline.duration), timeline.scenes
    parts = []
    for step, members in groupby(enumerate(sheet.shapes), lambda item: item[1].step):
        if not step:
            parts.append(writer.shapes(shape for _, shape in members))
            continue
        fading = styles.switch(
            (0, 1), (scenes[step - 1].end, sheet.theme.faded), (scenes[-1].start, 1)
        )
        parts.append(f'<g id="step-{step}" class="{fading}">\n')
        for (cue, until), run in groupby(members, lambda m: (timeline.cues[m[0]], m[1].until)):
            group = _cued(styles, writer, cue, [shape for _, shape in run])
            if until is not None:
                group = _passing(styles.window(0, scenes[until - 1].end), group)
            parts.append(group)
        parts.append("</g>\n")
    for scene, each in zip(scenes, sheet.steps, strict=False):
        parts.append(_passing(styles.window(scene.start, scene.end), writer.shapes(each.footer)))
    last = styles.switch((0, 0), (scenes[-1].start, 1))
    parts.append(f'<g class="{last}">{writer.shapes(sheet.summary)}</g>\n')
    for instrument, keys in timeline.tracks.items():
        hinges = [
            styles.play(_bends(keys, part.pivot, part.turn)) if part.turn else "part"
            for part in instrument.parts
        ]
        moving = styles.play(_poses(keys, sheet.height))
        parts.append(_passing(moving, instrument_markup(instrument, hinges)))
    return writer.document(styles.element() + "".join(parts))


def _motion(frames: Sequence[Sheet]) -> str:
    writer, styles, shared = SvgWriter(frames[0]), _Styles(LOOP), backdrop(frames)
    parts, each = [writer.shapes(frames[0].shapes[:shared])], LOOP / len(frames)
    for n, frame in enumerate(frames):
        # Hidden rather than transparent, so that the browser need not paint the other frames.
        seen = (0, "hidden"), (n * each, "visible"), (min(LOOP, (n + 1) * each), "hidden")
        stops = ((time, f"visibility:{state}") for time, state in seen)
        name = styles.play(stops, "step-end", "opacity:1;")
        shapes = writer.shapes((*frame.shapes[shared:], *frame.summary))
        parts.append(_passing(name, shapes) if n else f'<g class="{name}">{shapes}</g>\n')
    return writer.document(styles.element() + "".join(parts))


def _cued(styles: _Styles, writer: SvgWriter, cue: Cue, shapes: list[Shape]) -> str:
    if not cue.traced:
        name = styles.play([(cue.start, "opacity:0"), (cue.end, "opacity:1")])
        return f'<g class="{name}">{writer.shapes(shapes)}</g>'
    begun = styles.switch((0, 0), (cue.start, 1))
    return "".join(
        f'<g class="{begun} {_trace(styles, cue, shape)}">{writer.shapes([shape])}</g>'
        for shape in shapes
        if not isinstance(shape, Text)
    )


def _passing(name: str, content: str) -> str:
    return f'<g class="{name}" {_UNSEEN}>{content}</g>\n'


def _trace(styles: _Styles, cue: Cue, shape: Stroke | Arc) -> str:
    """The line is one run of dashes and one long gap, pulled into view."""
    total, period = length(shape), sum(shape.dashes)
    count = math.ceil(total / period) if period else 1
    dashes = [*(shape.dashes * count)[:-1]] if period else [total + 0.05]
    pulled = count * period if period else total
    rule = f"stroke-dasharray:{' '.join(map(number, [*dashes, 2 * pulled]))};"
    stops = [
        (cue.start, f"stroke-dashoffset:{number(pulled)};fill-opacity:0"),
        (cue.end, "stroke-dashoffset:0;fill-opacity:0"),
        (cue.end + 0.01, f"stroke-dashoffset:0;fill-opacity:{number(shape.fill_opacity)}"),
    ]
    # By whole dashes, or they would creep along the line.
    return styles.play(stops, f"steps({count})" if period else "linear", rule, child=True)


def _timed(keys: Sequence[Key], declarations: Iterable[str]) -> Iterator[Stop]:
    for key, following, what in zip(keys, [*keys[1:], keys[-1]], declarations, strict=True):
        yield key.time, what + f";animation-timing-function:{_SMOOTHSTEP}" * following.eased


def _poses(keys: Sequence[Key], height: float) -> Iterator[Stop]:
    declarations = (
        f"transform:translate({number(at.real)}px,{number(height - at.imag)}px)"
        f"rotate({-angle:.5f}rad);opacity:{number(opacity)}"
        for _, (at, angle, _, opacity, _), _ in keys
    )
    return _timed(keys, declarations)


def _bends(keys: Sequence[Key], pivot: float, turn: float) -> Iterator[Stop]:
    turns = (-turn * key.pose.bend for key in keys)
    return _timed(keys, (f"transform:translate({pivot}px)rotate({a:.5f}rad)" for a in turns))
