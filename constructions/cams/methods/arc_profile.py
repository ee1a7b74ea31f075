"""The profile of a tangent or circular-arc cam, by ruler and compass.

O is the axis, Q the centre of the nose and P that of a flank. The flank runs from A to J, and the
nose from there to the apex T.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from constructions.cams.arc_cam import ArcCam
from constructions.captions import listed, say
from graphic.board import Board
from graphic.geometry import Vec, bearing
from graphic.geometry.curves import flat_arc
from graphic.kit.bisector import bisector
from graphic.kit.dimension import DimensionArc
from graphic.marks import Curve, Dot, Ring
from graphic.recording import Diagram, Line, Number, Point, Scalar
from graphic.symbols.profile import Profile
from graphic.text.words import Amount, Name, Words

FLANK, NOSE = 0, 2  # colours
_STRAY = 2  # the cross-check allows so many times the flatness, since both sides have chords


class Part(NamedTuple):
    """A piece of the profile, and the cam angles between which the follower is on it."""

    name: str
    start: Scalar
    end: Scalar
    centre: Point | None  # none for a straight flank
    radius: Number  # or a straight flank's distance from the axis
    normal: Line | None = None  # of a straight flank


class Shape:
    def __init__(self, board: Board, diagram: Diagram, cam: ArcCam) -> None:
        self.board, self.diagram, self.cam = board, diagram, cam
        self.base = board.given(cam.base_radius)
        self.o = board.point(diagram)
        self.upright = board.line_at(self.o, math.pi / 2, ruled=False)
        self.axis = board.line_at(self.o, -cam.way * cam.dwell / 2, self.upright, ruled=False)
        self.p: Point | None = None

    def construct(self) -> None:
        board, cam = self.board, self.cam
        with board.step(say("arc_cam.base", radius=_length(self.base))):
            board.draw(Ring(self.o, cam.base_radius, None, "faint", "hairline", "chain"))
            board.draw(Dot(self.o, Name("O"), radius=0.7))
            if cam.ascent:
                self._begin(board.line_at(self.o, -cam.way * cam.ascent, self.axis, ruled=False))
                board.explain(say("arc_cam.ascent", angle=Amount(cam.ascent, "angle")))
        with board.step():
            if sum(map(bool, (cam.nose_radius, cam.centre_distance, cam.lift))) > 1:
                self._flank_from_nose()
            elif cam.flank_angle:
                self._from_chords(cam.flank_angle)
            else:
                self._nose_from_flank()
            self._junction()
        with board.step(say("arc_cam.mirror_dwell" if cam.dwell else "arc_cam.mirror")):
            self._parts()
            self._outline()
            self.report()

    def _begin(self, start: Line) -> None:
        """The radius on which the lift begins."""
        self.start, self.a = start, self.board.lay_off(self.o, start, self.base, name=Name("A"))
        self.board.draw(Curve([self.o, self.a], weight="hairline"))

    def _on_axis(self, distance: Scalar, name: str | None = None) -> Point:
        return self.board.lay_off(self.o, self.axis, distance, name=name and Name(name))

    def _explain(self, key: str) -> None:
        self.board.explain(say(f"arc_cam.{'tangent' if self.cam.straight else 'arc'}.{key}"))

    def _flank_from_nose(self) -> None:
        board, cam = self.board, self.cam
        if cam.centre_distance and cam.nose_radius:
            self.q, nose = self._on_axis(cam.centre_distance), board.given(cam.nose_radius)
        else:
            apex = self._on_axis(self.base + (cam.lift or 0.0))
            if cam.centre_distance:
                self.q = self._on_axis(cam.centre_distance)
            else:
                self.q = board.lay_off(apex, self.axis, -(cam.nose_radius or 0.0))
            nose = board.distance(self.q, apex)
        apart = board.distance(self.o, self.q)
        board.explain(say("arc_cam.nose", radius=_length(nose), distance=_length(apart)))
        if cam.straight:
            half = board.circle(board.between(self.o, self.q), apart / 2)
            touch = board.crossing(board.circle(self.o, self.base - nose), half, -cam.way)
            self._begin(board.line(self.o, touch, ruled=False))
            self._explain("ascent")
        elif cam.flank_radius:
            arcs = (
                board.circle(c, cam.flank_radius - r)
                for c, r in ((self.o, self.base), (self.q, nose))
            )
            self.p = board.crossing(next(arcs), next(arcs), cam.way)
            self._begin(board.line(self.p, self.o, ruled=False))
            self._explain("ascent")
        else:
            inner = board.lay_off(self.a, self.start, -nose, name=Name("D"))
            board.draw(Curve([inner, self.q], None, "faint", "construction"))
            self.p = board.crossing(bisector(board, inner, self.q), self.start)
            self._explain("flank")

    def _nose_from_flank(self) -> None:
        board, cam = self.board, self.cam
        if cam.flank_radius:
            self.p = board.lay_off(self.a, self.start, -cam.flank_radius)
        self._explain("given_flank")
        if cam.centre_distance:
            self.q = self._on_axis(cam.centre_distance)
            self._explain("by_distance")
        elif cam.nose_radius:
            inner = board.lay_off(self.a, self.start, -cam.nose_radius)
            if self.p:
                self.q = board.crossing(
                    self.axis, board.circle(self.p, board.distance(self.p, inner))
                )
            else:
                self.q = board.crossing(self.axis, board.perpendicular(self.start, inner))
            self._explain("by_nose")
        else:
            self._nose_from_apex(self._on_axis(self.base + (cam.lift or 0.0)))
            self._explain("by_lift")

    def _nose_from_apex(self, apex: Point) -> None:
        board = self.board
        if self.p:
            inner = board.lay_off(apex, self.axis, -board.distance(self.p, self.a), name=Name("D"))
            board.draw(Curve([self.p, inner, self.o], None, "faint", "construction"))
            middle = board.between(self.p, inner)
            locus = board.perpendicular(board.line(self.p, inner, ruled=False), middle)
        else:
            tangents = board.perpendicular(self.start, self.a), board.perpendicular(self.axis, apex)
            corner = board.crossing(*tangents, name=Name("D"))
            touch = board.lay_off(corner, tangents[0], board.distance(corner, apex) * -self.cam.way)
            locus = board.parallel(self.start, touch)
        self.q = board.crossing(locus, self.axis)

    def _from_chords(self, angle: float) -> None:
        """A chord is perpendicular to the mean of the normals at its ends."""
        board, cam = self.board, self.cam
        apex = self._on_axis(self.base + (cam.lift or 0.0))
        means = (self.a, angle / 2), (apex, (angle + (cam.ascent or 0.0)) / 2)
        chords = (
            board.line_at(end, cam.way * mean + math.pi / 2, self.start) for end, mean in means
        )
        normal = board.line_at(
            board.crossing(next(chords), next(chords)), cam.way * angle, self.start
        )
        self.p, self.q = board.crossing(normal, self.start), board.crossing(normal, self.axis)
        board.explain(say("arc_cam.arc.chords", angle=Amount(angle, "angle")))

    def _junction(self) -> None:
        board = self.board
        if self.p:
            self.normal = board.line(self.p, self.q, ruled=False)
            self.j = board.lay_off(self.p, self.normal, board.distance(self.p, self.a))
            board.draw(Curve([self.o, self.p, self.j], None, FLANK, "hairline"))
            board.draw(Dot(self.p, Name("P"), FLANK, 0.7))
        else:
            self.normal = self.start
            self.j = board.foot(self.q, board.perpendicular(self.start, self.a, ruled=False))
            board.draw(Curve([self.q, self.j], None, NOSE, "hairline"))
        self.nose = board.distance(self.q, self.j)
        self.t = board.lay_off(self.q, self.axis, self.nose, name=Name("T"))
        board.draw(Curve([self.o, self.t], weight="hairline", dash="chain"))
        board.draw(Ring(self.q, self.nose.value, None, NOSE, "hairline"))
        board.draw(Dot(self.q, Name("Q"), NOSE, 0.7), Dot(self.j, Name("J")))
        self.flank_curve = self._arc(self.p, self.a, self.j)
        board.draw(Curve(self.flank_curve, None, FLANK), on=self.diagram)
        self._explain("junction")

    def _mirrored(self, point: Point) -> Point:
        return self.board.between(point, self.board.foot(point, self.upright), 2)

    def _parts(self) -> None:
        board, cam, o = self.board, self.cam, self.o
        leaves = self.normal
        if cam.roller is not None:
            leaves = board.line(o, board.lay_off(self.j, self.normal, cam.roller), ruled=False)
        self.junction = junction = abs(board.angle(self.start, leaves))
        self.ascent = ascent = abs(board.angle(self.start, self.axis))
        self.action = action = 2 * ascent + cam.dwell
        self.lift = board.distance(o, self.t) - self.base
        flank = board.distance(self.p, self.j) if self.p else self.base
        end, descent = board.line(o, self._mirrored(self.a), ruled=False), action - ascent
        self.parts = [
            Part("flank", 0.0, junction, self.p, flank, self.start),
            Part("nose", junction, ascent, self.q, self.nose),
            Part("dwell", ascent, descent, o, self.base + self.lift),
            Part("return_nose", descent, action - junction, self._mirrored(self.q), self.nose),
            Part(
                "return_flank",
                action - junction,
                action,
                self.p and self._mirrored(self.p),
                flank,
                end,
            ),
            Part("base", action, math.tau, o, self.base),
        ]

    def _arc(self, centre: Point | None, start: Point, end: Point) -> list[Vec]:
        if not centre:
            return [start.at, end.at]
        return flat_arc(centre.at, start.at, end.at, self.cam.flatness)

    def _outline(self) -> None:
        board, o = self.board, self.o
        foot, top = (board.lay_off(o, self.upright, r) for r in (-self.base, self.base + self.lift))
        half = [*self._arc(o, foot, self.a), *self.flank_curve[1:]]
        half += self._arc(self.q, self.j, self.t)[1:]
        half += self._arc(o, self.t, top)[1:] if self.cam.dwell else []
        self.top, self.curve = top, [*half, *(-place.conjugate() for place in half[-2::-1])]
        board.outline("profile", self.curve, _STRAY * self.cam.flatness)
        board.draw(Profile(self.curve[:-1]), on=self.diagram)
        turn, words = self.cam.way * self.ascent.value, say("arc_cam.symbol.alpha")
        span = DimensionArc(0j, 0.45 * self.cam.base_radius, bearing(self.a.at), turn, words)
        board.draw(span, on=self.diagram)

    def report(self) -> None:
        board, cam, said = self.board, self.cam, list[Words]()
        found = {
            "nose_radius": (self.nose, 1),
            "centre_distance": (board.distance(self.o, self.q), 1),
            "lift": (self.lift, 1),
            "ascent": (self.ascent, 1),
            "flank_radius" if self.p else "flank_length": (
                board.distance(self.p or self.a, self.j),
                1,
            ),
            "flank_angle": (self.junction, 1),
            "nose_angle": (self.ascent - self.junction, 3),
        }
        found |= {} if cam.ascent else {"action": (self.action, 3)}
        for name, (value, rank) in found.items():
            if not getattr(cam, name, None):
                dimension = "angle" if name.endswith(("angle", "ascent", "action")) else "length"
                symbol = say(f"arc_cam.symbol.{name}")
                board.result(name, value, dimension, symbol, rank=rank)
                amount = Amount(value, dimension, digits=4)
                said += [say("arc_cam.is", symbol=symbol, value=amount)] * (rank == 1)
        board.explain(say("arc_cam.measure", found=listed(said)))


def _length(value: Scalar) -> Amount:
    return Amount(value, "length", digits=4)
