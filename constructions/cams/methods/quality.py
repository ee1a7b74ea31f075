"""Whether the cam will work: its pressure angle, its curvature, and undercut."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Mapping

from constructions.cams.methods.displacement import colour, which
from constructions.cams.methods.envelope import loops
from constructions.cams.methods.laws import Law
from constructions.cams.methods.stations import Inversion, Station
from constructions.cams.methods.tracing import (
    TOLERANCE,
    Sample,
    crest,
    jumps,
    overall_crest,
    pressure_curve,
)
from constructions.cams.model import NEGLIGIBLE, Motion
from constructions.captions import say
from graphic.marks import Angle, Arrow, Curve, Dot, Mark, Note, Ring
from graphic.recording import Number
from graphic.symbols.cams import AngleStrip
from graphic.text.words import Amount, Words

_USUAL_LIMIT = {False: math.radians(30), True: math.radians(35)}  # by whether it swings


class Quality:
    def __init__(self, inversion: Inversion, laws: Mapping[Motion, Law]) -> None:
        self.board, self.cam = inversion.board, inversion.cam
        self.inversion, self.laws = inversion, laws

    def _put(self, *marks: Mark) -> None:
        self.board.draw(*marks, on=self.inversion.axis.diagram)

    def _build(self, motion: Motion, found: Sample) -> Station:
        return self.inversion.station(self.laws[motion].ordinate(found.share))

    def _extreme(self, reading: Callable[[Sample], float]) -> Station:
        return self._build(*overall_crest(self.cam, reading))

    def _result(
        self, name: str, value: Number | None, dimension: str, symbol: Words, rank: int = 1
    ) -> None:
        self.board.result(name, value, dimension, symbol, rank=rank, tolerance=TOLERANCE)

    def pressure_angle(self) -> None:
        board, cam, symbol = self.board, self.cam, say("cam.symbol.pressure")
        crests = {m: crest(cam, m, lambda each: each.pressure_angle) for m in cam.motions}
        stations = {motion: self._build(motion, found) for motion, found in crests.items()}
        worst = max(crests, key=lambda motion: crests[motion].pressure_angle)
        station, angle = stations[worst], stations[worst].pressure_angle
        self._result("greatest_pressure_angle", angle, "angle", symbol)
        for motion in cam.motions:
            name = f"greatest_pressure_angle.{motion.number}"
            own = say("cam.symbol.of", symbol=symbol, way=which(cam, motion))
            rank = 2 if motion.lift and angle.value > NEGLIGIBLE else 3
            self._result(name, stations[motion].pressure_angle, "angle", own, rank)
        if angle.value < NEGLIGIBLE:
            board.explain(say("cam.no_pressure_angle"))
        else:
            at = Amount(crests[worst].angle, "angle")
            board.explain(say("cam.pressure", symbol=symbol, angle=Amount(angle, "angle"), at=at))
            limit = _USUAL_LIMIT[cam.swinging]
            if any(m.lift > 0 and found.pressure_angle > limit for m, found in crests.items()):
                board.explain(say("cam.steep", limit=Amount(limit, "angle")))
            self._show_angle(station, symbol)
            self._graph(crests, angle.value)
        if cam.follower.flat:
            self._face_width()

    def _show_angle(self, station: Station, symbol: Words) -> None:
        cam = self.cam
        at = station.contact.at if cam.follower.flat else station.trace.at
        normal, path = station.normal.value.direction, station.path.value.direction
        reach = 0.4 * cam.base_radius + cam.follower.radius
        self._put(
            Curve([station.contact, at + normal * reach], None, "accent"),
            Curve([at, at + path * reach], None, "accent"),
            Angle(at, cmath.phase(path), cmath.phase(normal / path), None, "accent", 7),
            Note(at + (normal + path) * reach / 2, symbol, "accent", normal + path, 0.9),
        )

    def _graph(self, crests: Mapping[Motion, Sample], greatest: float) -> None:
        """Under the displacement diagram, on the same scale of cam angle."""
        law, degrees = self.laws[self.cam.motions[0]], math.degrees(greatest)
        step = next(s for s in (1, 2, 5, 10, 15, 30) if degrees <= 3 * s or s == 30)
        levels = [math.radians(d) for d in range(0, math.ceil(degrees) + step, step)]

        def place(each: Sample) -> complex:
            return complex(each.angle * law.across, each.pressure_angle)

        curves = [
            ([place(each) for each in pressure_curve(self.cam, m)], colour(m)) for m in crests
        ]
        peaks = [(place(found), colour(m)) for m, found in crests.items() if m.lift]
        strip = AngleStrip(say("cam.pressure_angle"), levels, curves, peaks)
        self.board.draw(strip, on=law.diagram)

    def _face_width(self) -> None:
        far = self._extreme(lambda each: each.along_face)
        near = self._extreme(lambda each: -each.along_face)
        assert far.along_face and near.along_face
        width = far.along_face - near.along_face
        self._result("face_width", width, "length", say("cam.symbol.face"))
        self.board.explain(say("cam.face_width", width=Amount(width, "length")))
        self._put(*(Dot(each.contact, colour="accent", radius=0.6) for each in (far, near)))

    def curvature(self) -> None:
        cam, symbol = self.cam, say("cam.symbol.curvature")
        corners = [
            (before, after) for before, after in jumps(cam, 0) if after.rates[0] < before.rates[0]
        ]
        pitch = radius = None
        if corners:
            undercut = cam.follower.type != "knife-edge"
            self.board.explain(say("cam.corner"))
            # A flat face's contact jumps along it there, over the point that the cam comes to.
            places = [
                (a.contact + b.contact) / 2 if cam.follower.flat else b.trace for a, b in corners
            ]
        else:
            motion, found = overall_crest(cam, lambda each: each.sharpness)
            station = self._build(motion, found)
            pitch = None if cam.follower.flat else 1 / station.sharpness
            radius = pitch - self.inversion.roller if pitch else -station.sharpness
            undercut, places = radius.value < -NEGLIGIBLE * cam.base_radius, [station.contact.at]
            self.board.explain(
                say(
                    f"cam.curvature.{cam.follower.type}",
                    symbol=symbol,
                    radius=Amount(radius, "length"),
                    pitch=Amount(pitch or 0.0, "length"),
                    roller=Amount(cam.follower.radius, "length"),
                    at=Amount(found.angle, "angle"),
                )
            )
            if not undercut:
                self._show_radius(station, radius, symbol)
        self._result("least_radius_of_curvature", radius, "length", symbol)
        if not cam.follower.flat:
            own, rank = say("cam.symbol.pitch_curvature"), 2 if cam.follower.radius else 3
            self._result("least_pitch_radius_of_curvature", pitch, "length", own, rank)
        self.board.result("undercut", undercut, symbol=say("cam.symbol.undercut"))
        if undercut:
            self._warn(places, bool(corners))
        elif corners:
            self._put(*(Dot(place, colour="accent", radius=0.8) for place in places))

    def _show_radius(self, station: Station, radius: Number, symbol: Words) -> None:
        centre = self.board.lay_off(station.contact, station.normal, -radius)
        self._put(Arrow(centre, station.contact, symbol, "accent", "outline"))
        self._put(Dot(centre, colour="accent"))

    def _warn(self, places: list[complex], corner: bool) -> None:
        cam = self.cam
        self.board.explain(say("cam.undercut_corner" if corner else "cam.undercut"))
        self._put(*(Curve(loop, None, "accent") for loop in loops(cam)))
        reach = max(0.18 * cam.base_radius, 1.25 * cam.follower.radius if corner else 0)
        self._put(*(Ring(place, reach, None, "accent") for place in places))
        beside = places[0] * (1 + reach / abs(places[0]))
        self._put(Note(beside, say("cam.undercut_here"), "accent", beside))
