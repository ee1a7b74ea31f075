"""The profile by inversion: the cam is held, and the follower is carried round it backwards."""

from __future__ import annotations

from constructions.cams.methods.displacement import Displacement, colour, motion_name
from constructions.cams.methods.envelope import outline, pitch_curve
from constructions.cams.methods.follower import follower_marks, ghost_marks, swing_arc
from constructions.cams.methods.laws import aid
from constructions.cams.methods.quality import Quality
from constructions.cams.methods.stations import Inversion, Station
from constructions.cams.model import Cam, Motion
from constructions.captions import say
from graphic.board import Board
from graphic.marks import Curve, Dot, Mark, Note, Ring, Sense
from graphic.recording import Point
from graphic.symbols.links import Pin
from graphic.symbols.profile import Profile
from graphic.text.words import Amount, OnPaper, Phrase


def construct(cam: Cam) -> Board:
    return _Plate(cam).draw()


def title(cam: Cam) -> Phrase:
    mount = "swinging" if cam.swinging else "offset" if cam.follower.offset else "in_line"
    return say(f"cam.title.{mount}", follower=say(f"cam.follower.{cam.follower.type}"))


class _Plate:
    def __init__(self, cam: Cam) -> None:
        self.cam = cam
        self.board = Board(title(cam))
        self.diagram = self.board.diagram("cam", title=say("cam.profile"), weight=2.0)
        # The graph of the pressure angle, which a flat face lacks, takes some of the height.
        self.displacement = Displacement(self.board, cam, beside_profile=True)
        self.inversion = Inversion(self.board, self.diagram, cam)
        self.numbered: set[int] = set()

    def draw(self) -> Board:
        self.displacement.draw()
        self._circles()
        for motion in self.cam.motions:
            if motion.lift:
                self._stations(motion)
        self._curve()
        quality = Quality(self.inversion, self.displacement.laws)
        with self.board.step():
            quality.pressure_angle()
        with self.board.step():
            quality.curvature()
        return self.board

    def _put(self, *marks: Mark) -> None:
        self.board.draw(*marks, on=self.diagram)

    def _check(self, name: str, *points: Point) -> None:
        self.board.outline(name, [point.at for point in points], self.cam.flatness)

    def _circles(self) -> None:
        board, cam, follower = self.board, self.cam, self.cam.follower
        turning, backwards = (say(f"cam.sense.{way}") for way in ("ccw", "cw")[:: cam.sense])
        with board.step(say("cam.base", radius=Amount(cam.base_radius, "length"))):
            self._put(Ring(0j, cam.base_radius, weight="hairline", dash="chain"))
            if follower.radius:
                board.explain(say("cam.prime", radius=Amount(cam.prime_radius, "length")))
                self._put(Ring(0j, cam.prime_radius, None, "faint", "construction", "chain"))
            guide = abs(follower.pivot or (0 if follower.flat else follower.offset))
            if guide:
                key = "cam.pivot_circle" if cam.swinging else "cam.offset_circle"
                board.explain(say(key, radius=Amount(guide, "length")))
                self._put(Ring(0j, guide, None, "faint", "construction"))
            board.explain(say("cam.invert", turning=turning, backwards=backwards))
            first = self.inversion.station(self.displacement.ordinates[cam.motions[0]][0])
            self._check("follower", first.trace)
            self._put(*follower_marks(cam, first), Pin(0j))
            self._put(Sense(0j, -1j, cam.sense, say("cam.symbol.omega"), radius=7.5))

    def _stations(self, motion: Motion) -> None:
        board, cam = self.board, self.cam
        ordinates = self.displacement.ordinates[motion]
        example = min(ordinates) + cam.divisions // 2
        travel = ordinates[example].travel
        mount = "swinging" if cam.swinging else "offset" if cam.follower.offset else "radial"
        if cam.follower.flat:
            mount = "swinging_face" if cam.swinging else "face"
        with board.step(
            say(
                "cam.stations",
                way=motion_name(motion),
                first=min(ordinates),
                last=max(ordinates),
                step=Amount(motion.over / cam.divisions, "angle"),
                how=say(f"cam.lay_off.{mount}"),
            ),
            say(
                "cam.example_swing" if cam.swinging else "cam.example",
                number=example,
                travel=Amount(travel, cam.travel),
                length=OnPaper(travel, self.diagram),
            ),
        ):
            last = max(self.displacement.ordinates[cam.motions[-1]])
            stations = [self.inversion.station(ordinate) for ordinate in ordinates.values()]
            self._check(f"stations.{motion.number}", *(each.trace for each in stations))
            self._check(f"contacts.{motion.number}", *(each.contact for each in stations))
            for number, station in zip(ordinates, stations, strict=True):
                if number % last not in self.numbered:
                    self.numbered.add(number % last)
                    self._station(number % last, station, colour(motion))

    def _station(self, number: int, station: Station, tint: int | str) -> None:
        cam, trace = self.cam, station.trace
        out = station.normal.value.direction
        if cam.swinging:
            self._put(Dot(station.guide, colour="faint"))
            if not cam.follower.flat:
                self._put(aid(station.guide, trace))
                self._put(Curve(swing_arc(cam, station), None, tint))
        else:
            self._put(aid(station.guide, station.zero), Curve([station.zero, trace], None, tint))
        self._put(*ghost_marks(cam, station, tint))
        self._put(Dot(trace, colour=tint, radius=0.6))
        named = trace.at + out * cam.follower.radius
        if cam.follower.flat:
            self._put(Dot(station.contact))
            out = trace.at if cam.swinging else out
        self._put(Note(named, str(number), tint, out, 0.8))

    def _curve(self) -> None:
        board, cam = self.board, self.cam
        with board.step(say(f"cam.curve.{cam.follower.type}")):
            if cam.follower.radius:
                self._put(Curve(pitch_curve(board, cam), weight="hairline", dash="dashed"))
            self._put(Profile(outline(board, cam)))
            if any(not motion.lift for motion in cam.motions):
                board.explain(say("cam.dwells"))
