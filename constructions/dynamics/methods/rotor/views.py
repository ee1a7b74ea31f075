"""A rotor's table, end view and side view."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from constructions.catalogue import say
from constructions.dynamics.methods.rotor.state import Known
from constructions.dynamics.rotor import Rotor
from constructions.linkages.symbols import Ground
from graphic.board import Board
from graphic.charts import Table
from graphic.geometry import Vec, bearing, unit
from graphic.marks import Curve, DimensionLine, Mark, Note
from graphic.pen import Pen
from graphic.words import Amount, Colour, Name, Words


@dataclass(frozen=True)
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
        self.table = board.diagram("table", None, title=say("rotor.table.title"))
        self.end = board.diagram("end", title=say("rotor.end_view"), weight=0.55)
        self.side = board.diagram("side", title=say("rotor.side_view"), weight=0.7)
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
        rows = [self._heading(), *(self._row(known, solution) for known, solution, _ in entries)]
        board.draw(Table(rows, [0]), on=self.table, step=1)
        for ends in ((-1, 1), (-1j, 1j)):
            axis = [complex(end) * 1.15 * self.usual for end in ends]
            board.draw(Curve(axis, None, "faint", "construction", "chain"), on=self.end, step=1)
        if not self.flat:
            self._shaft(first, steps[0])
        for row, (known, solution, step) in enumerate(entries, 1):
            board.draw(Table(rows, [row]), on=self.table, step=step)
            if not known.mass.bearing and self._values(known)[0]:
                name, dash = (
                    Name(known.mass.name + "′" * solution),
                    "dashed" if solution else "solid",
                )
                board.draw(
                    Bob(0j, self._arm(known), known.colour, name, dash), on=self.end, step=step
                )

    def _values(self, known: Known) -> tuple[float, Vec, float]:
        assert known.unbalance and known.line and known.plane
        return known.unbalance.value, known.line.value.direction, known.plane.value

    def _radius(self, known: Known) -> float | None:
        mass = known.mass
        return mass.radius or (self._values(known)[0] / mass.mass if mass.mass else None)

    def _arm(self, known: Known) -> Vec:
        return self._values(known)[1] * (self._radius(known) or self.usual)

    def _heading(self) -> list[Words]:
        keys = ["name", "mass", "radius", "angle", "unbalance"] + ["arm", "couple"] * (
            not self.flat
        )
        return [say(f"rotor.table.{key}") for key in keys]

    def _row(self, known: Known, solution: int) -> list[Words]:
        (unbalance, direction, plane), radius = self._values(known), self._radius(known)
        name = say("rotor.name", mass=Name(known.mass.name + "′" * solution)).tinted(known.colour)
        row: list[Words] = [
            name,
            Amount(unbalance / radius, "mass") if radius else "",
            Amount(radius, "length") if radius else "",
            Amount(bearing(direction), "angle"),
            Amount(unbalance, "unbalance"),
        ]
        arm = plane - self.reference
        return (
            row
            if self.flat
            else [*row, Amount(arm, "length"), Amount(unbalance * arm, "unbalance_couple")]
        )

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
            if not known.mass.bearing:
                at = complex(plane, self._arm(known).imag)
                board.draw(Bob(complex(plane), at, known.colour, None), on=side, step=step)
        for left, right in pairwise(sorted(shown)):
            gap = Amount(right - left, "length", unit=False)
            line = DimensionLine(complex(left, -high), complex(right, -high), gap, -3.0)
            board.draw(line, on=side, step=max(shown[left], shown[right]))
