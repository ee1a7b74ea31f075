"""Balance a rotor: a couple polygon about a reference plane, and a force polygon."""

from __future__ import annotations

from collections.abc import Iterator

from constructions.catalogue import say
from constructions.dynamics.methods.rotor.polygon import Closure, Polygon, State
from constructions.dynamics.methods.rotor.state import Known, order_of_polygons
from constructions.dynamics.methods.rotor.views import Views
from constructions.dynamics.rotor import Mass, Rotor, suffix
from graphic.board import Board
from graphic.errors import NoCrossing, ProblemError
from graphic.geometry import bearing
from graphic.recording import Number, Vector
from graphic.words import Amount, Name, Words, joined

_Route = tuple[int, ...]  # which closure is taken in each polygon


def construct(rotor: Rotor) -> Board:
    return _Balancing(rotor).draw()


class _Balancing:
    def __init__(self, rotor: Rotor) -> None:
        self.rotor = rotor
        self.held = any(mass.bearing for mass in rotor.masses)
        self.board = Board(say("rotor.bearings_title" if self.held else "rotor.title"))
        kinds, self.reference = order_of_polygons(rotor)
        self.views = Views(self.board, rotor, self.reference)
        self.polygons = [Polygon(self.board, kind, self.reference) for kind in kinds]
        self.tolerance = 1e-9

    def draw(self) -> Board:
        board = self.board
        with board.step(*self._opening()):
            start = tuple(self._given(mass, index) for index, mass in enumerate(self.rotor.masses))
        with board.rehearsal():
            routes = [route for _, route in sorted(self._routes(start, 0))]
        if not routes:
            raise ProblemError(
                "There is no solution: a polygon closes only with a negative mass, or with none in "
                "a plane that is to be found. Turn that mass by 180°, or leave its angle open."
            )
        drawn: dict[_Route, list[Closure]] = {}
        solutions, steps = [], []
        for solution, route in enumerate(routes):
            state, settled = start, [1] * len(start)
            for depth, polygon in enumerate(self.polygons):
                if route[:depth] not in drawn:
                    with board.step(*self._rule(polygon, state, solution)):
                        drawn[route[:depth]] = polygon.closures(state, solution, drawn=True)
                closure = drawn[route[:depth]][route[depth]]
                self.tolerance = 1e-6 if closure.touching else self.tolerance
                key = (
                    "another" if solution else "first" if len(routes) > 1 and not depth else "close"
                )
                with board.step(say(f"rotor.{key}", count=len(routes))):
                    polygon.show(closure, solution)
                    for index, _, _ in closure.sides:
                        settled[index] = board.recording.step
                        self._report(state[index], closure.state[index], solution)
                state = closure.state
            solutions.append(state)
            steps.append(settled)
        self.views.draw(solutions, steps)
        return board

    def _routes(self, state: State, depth: int) -> Iterator[tuple[list[float], _Route]]:
        """Each way through the polygons, after the angles that it ends with."""
        if depth == len(self.polygons):
            if all(known.plane is not None for known in state):
                yield [round(bearing(k.line.value.direction), 6) for k in state if k.line], ()
            return
        closures = self.polygons[depth].closures(state, 0, drawn=False)
        for index, closure in enumerate(closures):
            try:
                onward = list(self._routes(closure.state, depth + 1))
            except NoCrossing:
                if len(closures) == 1:
                    raise
                continue
            yield from ((angles, (index, *route)) for angles, route in onward)

    def _given(self, mass: Mass, index: int) -> Known:
        board, origin = self.board, self.board.point(self.views.end)
        unbalance = None if mass.unbalance is None else board.given(mass.unbalance)
        line = None if mass.angle is None else board.line_at(origin, mass.angle, ruled=False)
        plane = None if mass.plane is None else board.given(mass.plane)
        return Known(mass, index, unbalance, line, plane)

    def _opening(self) -> list[Words]:
        lines: list[Words] = [say("rotor.bearings" if self.held else "rotor.opening")]
        if len(self.polygons) > 1:
            name = next(mass.name for mass in self.rotor.masses if mass.plane == self.reference)
            lines.append(say("rotor.reference", mass=Name(name)))
        elif not self.rotor.in_one_plane:
            lines.append(say("rotor.static"))
        return lines

    def _rule(self, polygon: Polygon, state: State, solution: int) -> list[Words]:
        lines: list[Words] = [say(f"rotor.{polygon.kind}.known")]
        couple = polygon.kind == "couple"
        for known in state:
            if couple and known.mass.plane == self.reference:
                continue
            sized = known.unbalance is not None and (known.plane is not None or not couple)
            if sized != (known.line is not None):
                side = known.symbol(polygon.kind, solution)
                lines.append(say("rotor.arc" if sized else "rotor.line", side=side))
        return lines

    def _report(self, before: Known, after: Known, solution: int) -> None:
        """Make results of what a closing side has settled."""
        board, mass = self.board, after.mass
        found: dict[str, tuple[Number | Vector, str]] = {}
        if before.unbalance is None and after.unbalance is not None and after.line:
            found["unbalance"] = after.unbalance, "unbalance"
            if mass.bearing:
                speed = board.given(self.rotor.speed or 0.0).tagged("driver-speed", "angular")
                hub = board.point(self.polygons[-1].diagram)
                side = board.vector(hub, board.lay_off(hub, after.line, after.unbalance))
                found = {"reaction": (side * (speed * speed), "force")}
            elif mass.radius:
                found["mass"] = after.unbalance / mass.radius, "mass"
            elif mass.mass:
                found["radius"] = after.unbalance / mass.mass, "length"
        turned = before.line is None or before.either_way
        if turned and after.line and not after.either_way and not mass.bearing:
            found["angle"] = board.bearing(after.line), "angle"
        if before.plane is None and after.plane is not None:
            found["plane"] = after.plane, "length"
        said: list[Words] = []
        for key, (value, dimension) in found.items():
            symbol, minor = after.symbol(key, solution), key == "unbalance" and len(found) > 2
            board.result(
                f"{key}.{mass.name}{suffix(solution)}",
                value,
                dimension,
                symbol,
                rank=2 if minor else 1,
                tolerance=self.tolerance,
                size=self._size(dimension, mass),
            )
            amount = Amount(abs(value.value) if key == "reaction" else value.value.real, dimension)
            said.append(say(f"rotor.found.{key}", symbol=symbol, value=amount))
        if said:
            board.captions[-1][-1] = joined(
                [board.captions[-1][-1], say("rotor.so", found=joined(said))], " "
            )

    def _size(self, dimension: str, mass: Mass) -> float:
        """What a result that comes out as zero is to be compared with."""
        largest = max(each.unbalance or 0.0 for each in self.rotor.masses)
        sizes = {
            "mass": largest / (mass.radius or 1),
            "force": largest * (self.rotor.speed or 0) ** 2,
        }
        return sizes.get(dimension, largest if dimension == "unbalance" else self.views.usual)
