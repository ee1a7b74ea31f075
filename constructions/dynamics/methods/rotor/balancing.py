"""Balance a rotor: a couple polygon about a reference plane, and a force polygon."""

from __future__ import annotations

from collections.abc import Iterator

from constructions.captions import say
from constructions.dynamics.methods.rotor.findings import Findings
from constructions.dynamics.methods.rotor.polygon import Closure, RotorPolygon, State
from constructions.dynamics.methods.rotor.state import Known, order_of_polygons
from constructions.dynamics.methods.rotor.views import Views
from constructions.dynamics.rotor import ANGLE_DIGITS, Mass, Rotor
from graphic.board import Board
from graphic.errors import NoCrossing
from graphic.geometry import bearing
from graphic.text.words import Name, Words, joined

_SAME_SOLUTION = 1e-4  # of the largest given unbalance
_Route = tuple[int, ...]  # which closure is taken in each polygon


def construct(rotor: Rotor) -> Board:
    return Balancing(rotor).draw()


class Balancing:
    """`opening` says why these masses are balanced, if they stand for others."""

    def __init__(self, rotor: Rotor, opening: Words | None = None) -> None:
        self.rotor = rotor
        self.opening = opening
        self.solutions: list[State] = []
        self.held = any(mass.bearing for mass in rotor.masses)
        self.board = Board(say("rotor.bearings_title" if self.held else "rotor.title"))
        kinds, self.reference = order_of_polygons(rotor)
        self.views = Views(self.board, rotor, self.reference)
        self.polygons = [RotorPolygon(self.board, kind, self.reference) for kind in kinds]
        self.findings = Findings(rotor, self.polygons[kinds.index("force")], self.views.usual)
        self.laid_off: dict[_Route, list[Closure]] = {}  # polygons that solutions share

    def draw(self) -> Board:
        board = self.board
        with board.step(*self._opening()):
            start = tuple(self._given(mass, index) for index, mass in enumerate(self.rotor.masses))
        with board.rehearsal():
            routes = [route for _, route in sorted(self._routes(start, 0))]
        if not routes:
            raise NoCrossing(
                "There is no solution: a polygon closes only with a negative mass, or with none in "
                "a plane that is to be found. Turn that mass by 180°, or leave its angle open."
            )
        solutions = [self._follow(start, routes, solution) for solution in range(len(routes))]
        self.solutions = [state for state, _ in solutions]
        self.views.draw(*zip(*solutions, strict=True))
        # A solution that is left out has no result that could disagree.
        for index, mass in enumerate(self.rotor.masses):
            if mass.unknowns:
                found = [state[index].vector for state, _ in solutions]
                within = _SAME_SOLUTION * self.rotor.largest
                board.outline(f"solutions.{mass.name}", found, within)
        return board

    def _follow(self, state: State, routes: list[_Route], solution: int) -> tuple[State, list[int]]:
        """Draw one solution. Gives its masses, and the step that settles each."""
        board, route, settled = self.board, routes[solution], [1] * len(state)
        for depth, polygon in enumerate(self.polygons):
            if route[:depth] not in self.laid_off:
                with board.step(*self._rule(polygon, state, solution)):
                    self.laid_off[route[:depth]] = polygon.closures(state, solution, drawn=True)
            closure = self.laid_off[route[:depth]][route[depth]]
            key = "another" if solution else "first" if len(routes) > 1 and not depth else "close"
            with board.step(say(f"rotor.{key}", count=len(routes))):
                self._close(polygon, state, closure, solution)
            for index, _, _ in closure.sides:
                settled[index] = board.recording.step
            state = closure.state
        return state, settled

    def _close(self, polygon: RotorPolygon, before: State, closure: Closure, solution: int) -> None:
        for index, tail, tip in closure.sides:
            known = closure.state[index]
            measured = polygon.show(known, tail, tip, solution)
            found = self.findings.report(before[index], known, polygon, solution)
            self.board.explain(joined([measured, *found], " "))

    def _routes(self, state: State, depth: int) -> Iterator[tuple[list[float], _Route]]:
        """Each way through the polygons, after the angles that it ends with."""
        if depth == len(self.polygons):
            if all(known.plane is not None for known in state):
                yield (
                    [round(bearing(k.line.value.direction), ANGLE_DIGITS) for k in state if k.line],
                    (),
                )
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
        lines: list[Words] = [
            self.opening or say("rotor.bearings" if self.held else "rotor.opening")
        ]
        if len(self.polygons) > 1:
            name = next(mass.name for mass in self.rotor.masses if mass.plane == self.reference)
            lines.append(say("rotor.reference", mass=Name(name)))
        elif not self.rotor.in_one_plane:
            lines.append(say("rotor.static"))
        return lines

    def _rule(self, polygon: RotorPolygon, state: State, solution: int) -> list[Words]:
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
