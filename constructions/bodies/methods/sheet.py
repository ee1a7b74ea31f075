"""The sheet for a lone rigid body: its drawing, its polygons and its centres."""

from __future__ import annotations

from itertools import pairwise

from constructions.bodies.methods.polygon import BODY, NORMAL, TANGENTIAL, BodyPolygon
from constructions.bodies.methods.special_point import SpecialPointPolygon
from constructions.bodies.model import STILL, UNDEFINED, Body, Data
from constructions.captions import say
from graphic.board import Board
from graphic.geometry import cross, unit
from graphic.marks import Arrow, Curve, Dot, Ring, Sense
from graphic.recording import Point
from graphic.sheet.scales import round_up
from graphic.symbols import links as symbols
from graphic.text.words import Amount, Colour, Name, Phrase, Words

_FARTHEST = 1.3  # in body sizes; a centre further from every point is measured but not drawn
_LONGEST_ARROW = 0.42  # on the body, in body sizes
_SLENDEREST = 1e-3  # of the square on its diagonal: a thinner rectangle of components is not drawn
# A centre may be 1 / STILL body sizes away, where it is found from turning as slight as that.
_CENTRE_TOLERANCE = 1e-5
_PARTS = {"normal": NORMAL, "tangential": TANGENTIAL}


def construct(body: Body) -> Board:
    board = Board(say("body.title"))
    sheet = _Sheet(board, body)
    omega = (
        None if body.omega is None else board.given(body.omega).tagged("driver-speed", "angular")
    )
    if body.velocities:
        velocity = _polygon(body.velocities)(board, body, sheet.places, body.velocities, None)
        velocity.draw()
        omega = velocity.rate
        sheet.sense(velocity)
        sheet.centre(velocity)
    if body.accelerations:
        acceleration = _polygon(body.accelerations)(
            board, body, sheet.places, body.accelerations, omega
        )
        acceleration.draw()
        sheet.sense(acceleration)
        sheet.components(acceleration)
        sheet.acceleration_centre(acceleration)
    return board


def _polygon(data: Data) -> type[BodyPolygon]:
    return SpecialPointPolygon if data.third else BodyPolygon


class _Sheet:
    def __init__(self, board: Board, body: Body) -> None:
        self.board, self.body = board, body
        title = say("body.disc" if body.hub else "body.diagram")
        self.diagram = board.diagram("body", title=title, weight=1.4)
        with board.step(say("body.draw")):
            self.places = {
                name: board.point(self.diagram, at.real, at.imag)
                for name, at in body.points.items()
            }
            if body.hub:
                board.draw(
                    Ring(self.places[body.hub], body.radius, None, BODY, "vector", shaded=True)
                )
            else:
                board.draw(symbols.Body(list(body.points.values()), BODY), on=self.diagram)
            if body.pivot:
                board.draw(symbols.Ground(self.places[body.pivot]))
            for name, at in body.points.items():
                board.draw(symbols.Pin(at, Name(name), name == body.pivot), on=self.diagram)

    def sense(self, polygon: BodyPolygon) -> None:
        body, second = self.body, polygon.second_order
        hub = body.hub or body.pivot
        about = body.points[hub] if hub else sum(body.points.values()) / len(body.points)
        # Across the widest gap between the points, as seen from there.
        arms = [unit(at - about) for at in body.points.values() if at != about]
        ways = [1j ** (k / 3) for k in range(-2, 9)]
        free = max(ways, key=lambda way: min(abs(way - arm) for arm in [*arms, -1j]))
        label = say(f"body.{polygon.rate_name}")
        if self._turns(polygon.rate.value, polygon):
            mark = Sense(
                about,
                free * (1j if second else 1),
                polygon.rate.value,
                label,
                "ink",
                (9.0 if hub else 6.0) + 4 * second,
            )
            self.board.draw(mark, on=self.diagram, step=polygon.rate.step)

    def centre(self, polygon: BodyPolygon) -> None:
        """It lies square to every point's velocity, at v / ω from that point."""
        board, symbol = self.board, say("body.centre.symbol")
        name = max(polygon.points, key=lambda name: abs(polygon.points[name].at))
        words: dict[str, Words] = {
            "centre": symbol,
            "p": Name(name),
            "vector": polygon.vector(name),
        }
        speed, start = board.distance(polygon.pole, polygon.points[name]), self.places[name]
        if not speed.value:
            with board.step(say("body.centre.undefined")):
                board.result("centre", UNDEFINED, "length", symbol)
            return
        heading = board.line(polygon.pole, polygon.points[name], ruled=False)
        square = board.perpendicular(heading, start, ruled=False)
        if not self._turns(polygon.rate.value, polygon):
            with board.step(say("body.centre.infinite", **words)):
                board.result(
                    "centre",
                    board.at_infinity(square),
                    "length",
                    symbol,
                    tolerance=_CENTRE_TOLERANCE,
                )
            return
        radius = speed / polygon.rate
        words["speed"], words["radius"] = Amount(speed, "velocity"), Amount(abs(radius), "length")
        words["omega"] = Amount(abs(polygon.rate), "angular_velocity")
        if self.body.pivot:
            self._report("centre", self.places[self.body.pivot], symbol, 3)
            return
        with board.step(say("body.centre.where", **words)):
            centre = board.lay_off(start, square, radius)
            if self._report("centre", centre, symbol, 1):
                for place in self.places.values():
                    board.draw(Curve([centre, place], None, "faint", "construction", "dashed"))
            if not (self.body.hub and self.body.accelerations):
                pace = self._pace(polygon)
                for name, point in polygon.points.items():
                    self._arrow(name, polygon.pole, point, pace, polygon.vector(name), "ink")

    def components(self, polygon: BodyPolygon) -> None:
        """Each point's normal and tangential acceleration about the disc's centre or the pivot."""
        hub = self.body.hub or self.body.pivot
        names = [name for name in self.places if hub and name != hub]
        if self.body.hub:
            pace = self._pace(polygon, self.body.hub)
            for name in names:
                with self.board.step():
                    self._show_components(
                        name, self._resolve(polygon, name, self.body.hub, 2), pace
                    )
        elif hub:
            for name in names:
                self._resolve(polygon, name, hub, 3)

    def _about(self, part: str, name: str) -> Phrase:
        hub = self.body.hub or self.body.pivot
        if hub == self.body.pivot:
            return say(f"symbol.{part}", p=Name(name))
        return say(f"symbol.{part}_relative", p=Name(name), q=Name(hub or ""))

    def _resolve(self, polygon: BodyPolygon, name: str, hub: str, rank: int) -> list[Point]:
        """In the polygon: the centre's image, the end of the normal part, and the point's image."""
        board, origin, point = self.board, polygon.points[hub], polygon.points[name]
        radius = board.line(self.places[hub], self.places[name], ruled=False)
        path = [origin, board.foot(point, board.parallel(radius, origin, ruled=False)), point]
        for (part, colour), (tail, tip) in zip(_PARTS.items(), pairwise(path), strict=True):
            symbol, vector = self._about(part, name).tinted(colour), board.vector(tail, tip)
            board.result(
                f"{part}.{name}", vector, "acceleration", symbol, rank=rank, size=polygon.typical
            )
        return path

    def _show_components(self, name: str, path: list[Point], pace: float) -> None:
        board, hub, at = self.board, self.body.hub or "", self.places[name].at
        words: dict[str, Words] = {"p": Name(name), "q": Name(hub)}
        for (part, colour), (tail, tip) in zip(_PARTS.items(), pairwise(path), strict=True):
            words[part] = self._about(part, name).tinted(colour)
            words[f"{part}_value"] = Amount(board.distance(tail, tip), "acceleration")
            self._arrow(name, tail, tip, pace, words[part], colour)
        board.explain(say("body.components", **words))
        board.draw(Curve([self.places[hub], at], None, "faint", "construction", "dashed"))
        normal, tangential = ((tip.at - tail.at) / pace for tail, tip in pairwise(path))
        if abs(cross(normal, tangential)) > _SLENDEREST * abs(normal + tangential) ** 2:
            sides = [at + normal, at + normal + tangential, at + tangential]
            board.draw(Curve(sides, None, "faint", "construction"), on=self.diagram)
            self._arrow(name, path[0], path[2], pace, self._about("acceleration", name), "ink")

    def acceleration_centre(self, polygon: BodyPolygon) -> None:
        """The point of the body whose image is the pole, by similar triangles."""
        board, symbol = self.board, say("body.acceleration_centre.symbol")
        base, images = polygon.base, polygon.points
        name = max(self.places, key=lambda name: abs(self.places[name].at - self.places[base].at))
        span, reach = (board.distance(images[base], end) for end in (images[name], polygon.pole))
        length = board.distance(self.places[base], self.places[name])
        if not self._turns(span.value / length.value, polygon):
            return
        if not reach.value:
            self._report("acceleration_centre", self.places[base], symbol, 3)
            return
        words: dict[str, Words] = {"centre": symbol, "p": Name(base), "q": Name(name)}
        words |= {
            key: say("symbol.acceleration_point", p=Name(p))
            for key, p in (("a", base), ("b", name))
        }
        with board.step():
            first, second = (
                board.line(images[base], end, ruled=False) for end in (images[name], polygon.pole)
            )
            arm = board.line(self.places[base], self.places[name], ruled=False)
            ray = board.copy_angle(self.places[base], arm, (first, second), ruled=False)
            radius = length * reach / span
            centre = board.lay_off(self.places[base], ray, radius)
            board.explain(
                say("body.acceleration_centre.where", radius=Amount(radius, "length"), **words)
            )
            if self._report("acceleration_centre", centre, symbol, 2):
                corners = [self.places[base], centre, self.places[name]]
                board.draw(Curve(corners, None, "accent", "construction"), passing=True)

    def _turns(self, rate: float, polygon: BodyPolygon) -> bool:
        largest = max(abs(point.at) for point in polygon.points.values())
        return abs(rate) * self.body.size > STILL * largest

    def _report(self, name: str, centre: Point, symbol: Words, rank: int) -> bool:
        """Give a centre as a result, and mark it if it is near. Whether it is."""
        off = min(abs(centre.at - at) for at in self.body.points.values()) / self.body.size
        self.board.result(
            name,
            centre,
            "length",
            symbol,
            rank=rank,
            tolerance=_CENTRE_TOLERANCE,
            size=self.body.size,
        )
        if off > _FARTHEST:
            self.board.explain(say("body.off_the_sheet", centre=symbol))
        elif rank < 3:
            self.board.draw(Dot(centre, symbol, "accent", 0.7))
        return off <= _FARTHEST

    def _pace(self, polygon: BodyPolygon, about: str | None = None) -> float:
        """A round number of the polygon's units for a unit of length on the body's drawing."""
        origin = polygon.points[about].at if about else 0j
        largest = max(abs(point.at - origin) for point in polygon.points.values())
        pace = round_up(largest / (_LONGEST_ARROW * self.body.size)) if largest else 1.0
        self.diagram.also.append((polygon.say("scale"), polygon.quantity, pace))
        return pace

    def _arrow(
        self, name: str, tail: Point, tip: Point, pace: float, label: Words, colour: Colour
    ) -> None:
        """Carry a vector of a polygon to its point on the body."""
        start = self.places[name]
        end = self.board.transfer(start, tail, tip, 1 / pace)
        self.board.draw(Arrow(start, end, label, colour))
