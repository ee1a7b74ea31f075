"""How the instruments move: each way of drawing, as poses in time."""

from __future__ import annotations

import cmath
import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise, product
from typing import NamedTuple

from graphic.geometry import Vec, dot, polar, unit
from graphic.render import instruments
from graphic.render.instruments import Instrument
from graphic.sheet import Arc, Protracted, Sheet, Stroke

Segment = tuple[Vec, Vec]
Span = tuple[float, float]  # from one time to another, in seconds

_PENCIL_SLANT = math.radians(58)
_SHUT = math.radians(86)  # the compass's bend when its points are together
_PROTRACTOR = 8.0  # its radius, in type sizes
_MOST_KEYS = 80  # of a pencil that follows a curve


class Pose(NamedTuple):
    at: Vec
    angle: float = 0.0
    bend: float = 0.0
    opacity: float = 1.0
    on: str = ""  # the diagram, which a player may have moved


class Key(NamedTuple):
    """A pose at a time. The way to it from the key before is uniform, or `eased` by smoothstep."""

    time: float
    pose: Pose
    eased: bool = True


def pose_at(keys: Sequence[Key], time: float) -> Pose | None:
    """Where an instrument is; None while it is out of sight."""
    index = bisect_right(keys, time, key=lambda key: key.time)
    if not 0 < index < len(keys):
        return None
    (start, a, _), (end, b, eased) = keys[index - 1 : index + 1]
    share = (time - start) / (end - start)
    if eased:
        share *= share * (3 - 2 * share)
    pose = Pose(
        a.at + (b.at - a.at) * share,
        a.angle + (b.angle - a.angle) * share,
        a.bend + (b.bend - a.bend) * share,
        a.opacity + (b.opacity - a.opacity) * share,
    )
    return pose if pose.opacity else None


def distances(points: Sequence[Vec]) -> list[float]:
    """How far along a line each of its points is."""
    return list(accumulate((abs(q - p) for p, q in pairwise(points)), initial=0.0))


def leading(points: Sequence[Vec], reached: Sequence[float], share: float) -> list[Vec]:
    """The first `share` of a line, whose `distances` are `reached`."""
    length = share * reached[-1]
    index = bisect_right(reached, length)
    if index >= len(points):
        return list(points)
    last = points[index - 1]
    return [*points[:index], last + unit(points[index] - last) * (length - reached[index - 1])]


def as_swung(arc: Arc) -> Arc:
    """A whole circle is drawn clockwise from the right, which is how an SVG circle runs."""
    return replace(arc, start=0.0, sweep=-math.tau) if arc.closed else arc


class Draughtsman:
    """Works the instruments, one thing after another. Each way of drawing gives the span in which
    its line grows; `pace` multiplies all durations.
    """

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.now = 0.0
        self.pace = 1.0
        self.on = ""  # the diagram that is being drawn on
        self.tracks: dict[Instrument, list[Key]] = {}
        self._pencil = instruments.pencil(sheet.theme.zoom**0.5)

    def rule(self, line: Stroke, longest: float) -> Span:
        """Lay a ruler, which is good for lines up to `longest`, and draw along it."""
        start, end = line.points
        ruler = instruments.ruler(20 * math.ceil(_size(longest + 10, 60) / 20))
        # The ruler lies below the line, clear of the pencil, with a whole centimetre at the start.
        along = unit(end - start)
        middle = start + along * 10 * round(abs(end - start) / 20)
        pose = Pose(middle, cmath.phase(along if along.real >= 0 else -along), on=self.on)
        self._take(0.6, {ruler: pose, self._pencil: self._point(start)})
        return self._follow(line.points)

    def carry(self, line: Stroke, source: Segment) -> Span:
        """Set a set square to `source`, slide it to the line without turning it, and draw."""
        (start, end), (p, q) = line.points, source
        theme = self.sheet.theme
        colour = theme.colour(line.colour if isinstance(line.colour, int) else "accent")
        glow = instruments.glow(abs(q - p), colour, theme.zoom)
        square, taken, laid = self._set_square((start, end), source)
        panels = self.sheet.panels
        there = next((name for name in panels if panels[name].box.holds((p + q) / 2)), self.on)
        lit = Pose(p, cmath.phase(q - p), on=there)
        self._take(0.55, {square: taken._replace(on=there), glow: lit})
        self.now += 0.55 * self.pace
        laid = laid._replace(angle=self.tracks[square][-1].pose.angle, on=self.on)
        self._move(0.7 + min(0.8, abs(laid.at - taken.at) / 150), {square: laid})
        self._take(0.35, {self._pencil: self._point(start)}, keep=(square, glow))
        return self._follow(line.points)

    def swing(self, arc: Arc, widest: float) -> Span:
        """Open a compass, which is good for radii up to `widest`, and swing the arc."""
        arc, leg = as_swung(arc), _size(0.72 * widest, 36)
        middle = arc.start + (0 if arc.closed else arc.sweep / 2)
        compass = instruments.compass(leg, 1 if math.cos(middle) >= 0 else -1)
        held = self._in_sight().get(compass)
        bend = math.acos(arc.radius / (2 * leg))
        set_down = Pose(arc.centre, arc.start, held.bend if held else _SHUT, on=self.on)
        self._take(0.55, {compass: set_down})
        pose = self.tracks[compass][-1].pose
        if abs(pose.bend - bend) > 1e-6:
            self._move(0.8, {compass: pose._replace(bend=bend)})
            self.now += 0.2 * self.pace
        swung = pose._replace(angle=pose.angle + arc.sweep, bend=bend)
        return self._move(0.7 + 0.2 * abs(arc.sweep), {compass: swung}, eased=False)

    def sketch(self, curve: Stroke | Arc) -> Span:
        """Draw a curve with the pencil alone."""
        points = (as_swung(curve) if isinstance(curve, Arc) else curve).outline()
        self._take(0.45, {self._pencil: self._point(points[0])})
        return self._follow(points)

    def prick(self, at: Vec) -> Span:
        """Mark a point with the pencil."""
        self._take(0.45, {self._pencil: self._point(at)})
        return self._move(0.2, {})

    def protract(self, angle: Protracted) -> None:
        """Lay the protractor on the angle's first arm, and go round its rim to the second."""
        radius, self.on = round(_PROTRACTOR * self.sheet.theme.text_size), angle.diagram
        protractor = instruments.protractor(radius)
        laid = Pose(angle.vertex, angle.start + math.pi * (angle.sweep < 0), on=self.on)
        rim = Arc(angle.vertex, radius, angle.start, angle.sweep).outline()
        self._take(0.6, {protractor: laid})
        self._take(0.35, {self._pencil: self._point(rim[0])}, keep=(protractor,))
        self._follow(rim)
        self.now += 0.45 * self.pace

    def clear(self) -> None:
        """Take all instruments off the sheet."""
        self._lift(())

    def _point(self, at: Vec) -> Pose:
        return Pose(at, _PENCIL_SLANT, on=self.on)

    def _follow(self, points: Sequence[Vec]) -> Span:
        reached, start = distances(points), self.now
        seconds = min(0.45 + reached[-1] / 130, 1.5 if len(points) == 2 else 4.0)
        stride = math.ceil(len(points) / _MOST_KEYS)
        for i, j in pairwise([*range(0, len(points) - 1, stride), len(points) - 1]):
            share = (reached[j] - reached[i]) / reached[-1]
            self._move(seconds * share, {self._pencil: self._point(points[j])}, eased=False)
        return start, self.now

    def _set_square(self, line: Segment, source: Segment) -> tuple[Instrument, Pose, Pose]:
        """Of the four ways to lay the long leg on the line, the one that stays most on the
        diagrams: the set square, its pose on the source, and its pose on the line.
        """
        leg, ways = _size(abs(line[1] - line[0]) + 12, 64), []
        for (start, end), side in product((line, line[::-1]), (1, -1)):
            along = unit(end - start)
            across = along * 1j * side
            parallel = abs(dot(along, unit(source[1] - source[0]))) > 0.7
            edge = along if parallel else across
            first = min(source, key=lambda point: dot(point, edge))
            taken, laid = first - edge * 3, start - along * 4
            legs = (leg * along, leg * instruments.SHORT_LEG * across)
            cost = sum(self._outside(at + tip) for at in (taken, laid) for tip in legs)
            ways.append((cost + 0.05 * abs(laid - taken), side, taken, laid, cmath.phase(along)))
        _, side, taken, laid, angle = min(ways, key=lambda way: way[0])
        return instruments.set_square(leg, side), Pose(taken, angle), Pose(laid, angle)

    def _outside(self, at: Vec) -> float:
        return min(
            max(
                0.0,
                box.left - at.real,
                at.real - box.right,
                box.bottom - at.imag,
                at.imag - box.top,
            )
            for box in (panel.box for panel in self.sheet.panels.values())
        )

    def _in_sight(self) -> dict[Instrument, Pose]:
        poses = {instrument: keys[-1].pose for instrument, keys in self.tracks.items()}
        return {instrument: pose for instrument, pose in poses.items() if pose.opacity}

    def _lift(self, keep: Sequence[Instrument]) -> None:
        spare = {i: p._replace(opacity=0.0) for i, p in self._in_sight().items() if i not in keep}
        if spare:
            self._move(0.25, spare)

    def _take(
        self, seconds: float, poses: dict[Instrument, Pose], keep: Sequence[Instrument] = ()
    ) -> None:
        """Bring instruments to their poses, and take away the others."""
        self._lift([*poses, *keep])
        held = self._in_sight()
        for instrument, pose in poses.items():
            if instrument in held:
                turn = math.remainder(pose.angle - held[instrument].angle, math.tau)
                poses[instrument] = pose._replace(angle=held[instrument].angle + turn)
            else:
                away = 0j if instrument.name == "glow" else polar(7, _PENCIL_SLANT)
                unseen = pose._replace(at=pose.at + away, opacity=0.0)
                # It jumps there while out of sight, which must take a moment.
                self.tracks.setdefault(instrument, []).append(Key(self.now + 0.01, unseen))
        self._move(seconds, poses)

    def _move(self, seconds: float, poses: dict[Instrument, Pose], eased: bool = True) -> Span:
        start, self.now = self.now, self.now + seconds * self.pace
        for instrument, pose in poses.items():
            keys = self.tracks[instrument]
            if keys[-1].time < start:
                keys.append(Key(start, keys[-1].pose))
            keys.append(Key(self.now, pose, eased))
        return start, self.now


def _size(needed: float, smallest: int) -> int:
    """Instruments come in a few sizes, so that one serves for many lines."""
    return math.ceil(smallest * 1.25 ** math.ceil(math.log(max(1, needed / smallest), 1.25)))
