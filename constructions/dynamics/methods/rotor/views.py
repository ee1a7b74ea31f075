"""A rotor's table, end view and side view."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from constructions.captions import say
from constructions.dynamics.methods.rotor.state import Known
from constructions.dynamics.rotor import Rotor
from graphic.board import Board
from graphic.geometry import Vec, bearing, unit
from graphic.kit.dimension import DimensionLine
from graphic.kit.table import Table
from graphic.marks import Curve, Mark, Note
from graphic.marks.pen import Pen
from graphic.records import record
from graphic.symbols.links import Ground
from graphic.text.words import Amount, Colour, Name, Words

COLUMNS = {
    "mass": "mass",
    "radius": "length",
    "angle": "angle",
    "unbalance": "unbalance",
    "arm": "length",
    "couple": "unbalance_couple",
}


@record
class Bob(Mark):
    """A mass on its arm."""

    hub: Vec
    at: Vec
    colour: Colour
    label: Words | None
    dash: str = "solid"

    def draw(self, pen: Pen) -> None:
        hub, at, radius = pen.at(self.hub), pen.at(self.at), 2.2 * pen.zoom
        if abs(at - hub) > radius:
            pen.line((hub, at - unit(at - hub) * radius), "vector", self.colour, dash=self.dash)
        tint = 0.75 if self.dash == "solid" else 0.15
        pen.arc(at, radius, "outline", self.colour, fill=self.colour, tint=tint)
        if self.label is not None:
            pen.label(self.label, at, None, self.colour, clear=3.8, towards=at - hub)


class Views:
    def __init__(self, board: Board, rotor: Rotor, reference: float) -> None:
        self.board = board
        self.reference = reference
        self.flat = rotor.in_one_plane
        datum = Name(next(mass.name for mass in rotor.masses if mass.plane == reference))
        title = say("rotor.table.flat" if self.flat else "rotor.table.title", mass=datum)
        self.table = board.diagram("table", None, title=title)
        self.end = board.diagram("end", title=say("rotor.end_view"), weight=1.05)
        self.side = board.diagram("side", title=say("rotor.side_view"), weight=0.95)
        # A mass with no radius of its own is shown at the others'.
        self.usual = max((mass.radius for mass in rotor.masses if mass.radius), default=0.0)
        planes = [mass.plane or 0.0 for mass in rotor.masses]
        self.usual = self.usual or (max(planes) - min(planes)) / 5 or 0.1

    def draw(self, solutions: Sequence[Sequence[Known]], steps: Sequence[Sequence[int]]) -> None:
        """Each mass appears in the step that settles it. The side view has the first solution."""
        board, first = self.board, solutions[0]
        entries = [(known, 0, step) for known, step in zip(first, steps[0], strict=True)]
        for solution, state in list(enumerate(solutions))[1:]:
            pairs = zip(state, steps[solution], strict=True)
            entries += [(known, solution, step) for known, step in pairs if known.mass.unknowns]
        rows = [self._row(known, solution) for known, solution, _ in entries]
        keys = list(COLUMNS)[: len(rows[0]) - 1]
        heading: list[Words] = ["", *(say(f"rotor.table.{key}") for key in keys)]
        table = partial(Table, [heading, *rows], dimensions=[COLUMNS[key] for key in keys])
        board.draw(table([0]), on=self.table, step=1)
        for end in (1.15 * self.usual + 0j, 1.15j * self.usual):
            board.draw(
                Curve([-end, end], None, "faint", "construction", "chain"), on=self.end, step=1
            )
        if not self.flat:
            self._shaft(first, steps[0])
        for row, (known, solution, step) in enumerate(entries, 1):
            board.draw(table([row]), on=self.table, step=step)
            if self._is_seen(known):
                dash = "dashed" if solution else "solid"
                bob = Bob(0j, self._arm(known), known.colour, known.name(solution), dash)
                board.draw(bob, on=self.end, step=step)

    def _is_seen(self, known: Known) -> bool:
        return not known.mass.bearing and self._values(known)[0] > 0

    def _values(self, known: Known) -> tuple[float, Vec, float]:
        assert known.unbalance and known.line and known.plane
        return known.unbalance.value, known.line.value.direction, known.plane.value

    def _radius(self, known: Known) -> float | None:
        mass = known.mass
        return mass.radius or (self._values(known)[0] / mass.mass if mass.mass else None)

    def _arm(self, known: Known) -> Vec:
        return self._values(known)[1] * (self._radius(known) or self.usual)

    def _row(self, known: Known, solution: int) -> list[Words]:
        (unbalance, direction, plane), radius = self._values(known), self._radius(known)
        values = [unbalance / radius if radius else None, radius]
        values += [bearing(direction) if unbalance else None, unbalance]
        if not self.flat:
            values += [plane - self.reference, unbalance * (plane - self.reference)]
        cells = (
            "" if value is None else Amount(value, dimension, unit=dimension == "angle")
            for value, dimension in zip(values, COLUMNS.values(), strict=False)
        )
        return [known.name(solution), *cells]

    def _shaft(self, state: Sequence[Known], steps: Sequence[int]) -> None:
        board, side = self.board, self.side
        planes = [self._values(known)[2] for known in state]
        spare = 0.06 * (max(planes) - min(planes))
        high = 1.1 * max([self.usual, *(abs(self._arm(known).imag) for known in state)])
        shaft = [complex(min(planes) - spare), complex(max(planes) + spare)]
        board.draw(Curve(shaft, weight="link"), on=side, step=1)
        shown: dict[float, int] = {}
        for known, plane, step in zip(state, planes, steps, strict=True):
            given = 1 if known.mass.plane is not None else step
            shown[plane] = min(given, shown.get(plane, given))
            top, name = complex(plane, high), Name(known.mass.name)
            marks: list[Mark] = [
                Curve([top, top.conjugate()], None, "faint", "construction", "chain")
            ]
            marks += [Ground(complex(plane))] * known.mass.bearing
            board.draw(*marks, Note(top, name, known.colour, 1j), on=side, step=given)
            if self._is_seen(known):
                at = complex(plane, self._arm(known).imag)
                board.draw(Bob(complex(plane), at, known.colour, None), on=side, step=step)
        for left, right in pairwise(sorted(shown)):
            gap = Amount(right - left, "length", unit=False)
            line = DimensionLine(complex(left, -high), complex(right, -high), gap, -3.0)
            board.draw(line, on=side, step=max(shown[left], shown[right]))
