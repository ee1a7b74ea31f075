"""Springs, dashpots and the bodies that hang on them."""

from __future__ import annotations

from graphic.geometry import Vec
from graphic.marks import Curve, Mark, Note, Ring, Sense
from graphic.marks.pen import Pen
from graphic.records import record
from graphic.symbols.links import Ground, Pin, hatch
from graphic.symbols.loads import Push
from graphic.text.words import Words

SPRING, DAMPER, INERTIA, FORCE = 0, 1, 2, "accent"  # colours


@record
class Support(Mark):
    """A spring or a dashpot from a point to the frame, 26 mm above it."""

    at: Vec
    spring: bool
    label: Words
    side: int  # of its label: −1 left, +1 right

    def draw(self, pen: Pen) -> None:
        at, up, colour = pen.at(self.at), 1j * pen.zoom, SPRING if self.spring else DAMPER
        if self.spring:
            coils = [complex(5 + 2 * i, 2.4 * (-1) ** i) for i in range(9)]
            paths = [[0, 4, *coils, 22, 26]]
        else:
            cup = [17 + 2.6j, 9 + 2.6j, 9 - 2.6j, 17 - 2.6j]
            paths = [[0, 9], cup, [13 + 1.9j, 13 - 1.9j], [13, 26]]
        for path in paths:
            pen.line([at + up * point for point in path], "outline", colour)
        hatch(pen, at + up * (26 - 6j), at + up * (26 + 6j))
        beside = at + up * 13 + self.side * 2.6 * pen.zoom
        pen.label(self.label, beside, None, colour, towards=self.side)


@record
class Damper(Mark):
    """A dashpot on a bar. One that shares a spring's place stands beside it, on a bracket."""

    at: Vec
    label: Words
    shared: bool

    def draw(self, pen: Pen) -> None:
        aside = self.shared * 12 * pen.zoom
        if self.shared:
            at = pen.at(self.at) + 2j * pen.zoom
            pen.line((at, at + aside), "outline", DAMPER)
        foot = self.at + (aside + 2j * self.shared * pen.zoom) * pen.scale
        Support(foot, False, self.label, 1).draw(pen)


def sprung_block(
    mass: Words, spring: Words, damper: Words | None, force: Words | None
) -> list[Mark]:
    """For a schematic diagram: a block that hangs on its spring and dashpot."""
    corners = [-12 + 0j, -12 - 13j, 12 - 13j, 12 + 0j]
    marks = [Curve(corners, None, INERTIA, shaded=True), Note(-9j, mass, INERTIA, 1j)]
    marks += [driving(-13j, force)] if force else []
    return marks + _supports(6 if damper else 0, spring, damper)


def sprung_disc(
    mass: Words, spring: Words, damper: Words | None, force: Words | None
) -> list[Mark]:
    """For a schematic diagram: a disc with its spring and dashpot on lugs at its rim."""
    marks = [Ring(0j, 12, mass, INERTIA, shaded=True, label_at=-0.6), Ground(0j), Pin(0j)]
    sides = (-1 + 0j, 1 + 0j) if damper else (-1 + 0j,)
    marks += [Curve([12 * side, 17 * side], None, INERTIA) for side in sides]
    marks += [Sense(0j, -1j, 1, force, FORCE, 16)] if force else []
    return marks + _supports(17, spring, damper)


def driving(at: Vec, label: Words, length: float = 13.0) -> Push:
    """The driving force, downwards from a point."""
    return Push(at, -1j, label, FORCE, pulls=True, gap=0.0, length=length)


def _supports(aside: float, spring: Words, damper: Words | None) -> list[Mark]:
    dashpots = [Support(complex(aside), False, damper, 1)] if damper else []
    return [Support(complex(-aside), True, spring, -1), *dashpots]
