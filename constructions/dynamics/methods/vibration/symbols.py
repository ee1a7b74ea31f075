"""A vibrating system as a textbook draws it."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from constructions.captions import say
from constructions.dynamics.vibration import BarTable, Oscillator
from graphic.geometry import Vec, polar
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Dot, Mark, Note, Ring, Sense
from graphic.marks.pen import Pen
from graphic.symbols.links import Ground, Pin, hatch
from graphic.text.words import Amount, Colour, Phrase, Words

SPRING, DAMPER, INERTIA, FORCE = 0, 1, 2, "accent"


def symbol(system: Oscillator, key: str, colour: Colour | None = None) -> Phrase:
    return say(f"vibration.{'pivot' if system.turns else 'line'}.{key}").tinted(colour)


@dataclass(frozen=True)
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


@dataclass(frozen=True)
class Push(Mark):
    """The driving force, downwards from a point."""

    at: Vec
    label: Words
    length: float = 15.0

    def draw(self, pen: Pen) -> None:
        at = pen.at(self.at)
        pen.arrow(at, at - 1j * self.length * pen.zoom, FORCE, self.label)


@dataclass(frozen=True)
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


def body_marks(system: Oscillator) -> list[Mark]:
    """A block on its spring and dashpot, or a disc with them on lugs at its rim."""
    mass, force = symbol(system, "m"), symbol(system, "forcing")
    marks: list[Mark]
    if system.turns:
        marks = [Ring(0j, 12, mass, INERTIA, shaded=True, label_at=-0.6), Ground(0j), Pin(0j)]
        places = (-17 + 0j, 17 + 0j)
        lugs = places if system.damping else places[:1]
        marks += [Curve([lug * 12 / 17, lug], None, INERTIA) for lug in lugs]
        marks += [Sense(0j, -1j, 1, force, FORCE, 16)] * bool(system.force)
    else:
        corners = [-12 + 0j, -12 - 13j, 12 - 13j, 12 + 0j]
        marks = [Curve(corners, None, INERTIA, shaded=True), Note(-9j, mass, INERTIA, 1j)]
        places = (-6 + 0j, 6 + 0j) if system.damping else (0j, 0j)
        marks += [Push(-13j, force)] * bool(system.force)
    marks.append(Support(places[0], True, symbol(system, "k"), -1))
    return marks + [Support(places[1], False, symbol(system, "c"), 1)] * bool(system.damping)


def bar_marks(system: Oscillator, bar: BarTable) -> list[Mark]:
    """The bar, with its springs and dampers above it and its dimensions below."""
    file, pivot, forcing = (
        system.file,
        complex(bar.pivot),
        system.file.forcing if system.force else None,
    )
    ends = [min(0.0, bar.pivot) + 0j, max(bar.length, bar.pivot) + 0j]
    mass = say("vibration.bar", mass=Amount(bar.mass, "mass")) if bar.mass else None
    marks: list[Mark] = [Ground(pivot), Curve(ends, mass, INERTIA, "link")]
    sprung = [spring.at or 0.0 for spring in file.spring]
    for at, spring in zip(sprung, file.spring, strict=True):
        marks.append(Support(complex(at), True, Amount(spring.stiffness, "stiffness"), -1))
    for damper in file.damper:
        label = Amount(damper.damping, "damping")
        marks.append(Damper(complex(damper.at or 0), label, damper.at in sprung))
    marks += [Dot(complex(w.at), Amount(w.mass, "mass"), INERTIA, 2.2) for w in file.weight]
    places = {0.0, bar.length, bar.pivot, *sprung}
    places |= {part.at or 0.0 for parts in (file.damper, file.weight) for part in parts}
    if forcing and forcing.at is not None:
        marks.append(Push(complex(forcing.at), say("vibration.line.forcing"), 9.5))
        places.add(forcing.at)
    elif forcing:
        marks.append(Sense(pivot, polar(1, 1), 1, symbol(system, "forcing"), FORCE, 8))
    for left, right in pairwise(sorted(places)):
        gap = Amount(right - left, "length", unit=False)
        marks.append(DimensionLine(complex(left), complex(right), gap, -11.5))
    return [*marks, Pin(pivot)]
