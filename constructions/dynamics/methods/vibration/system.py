"""The first step of both constructions: the system, and its constants."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from constructions.catalogue import say
from constructions.dynamics.vibration import BarTable, Oscillator
from constructions.linkages.symbols import Ground, Pin, hatch
from graphic.board import Board
from graphic.geometry import Vec
from graphic.marks import Curve, Dot, Mark, Ring, Sense
from graphic.pen import Pen
from graphic.recording import Diagram, Number
from graphic.words import Amount, Colour, Phrase, Words

SPRING, DAMPER, INERTIA, FORCE = 0, 1, 2, "accent"


class Constants(NamedTuple):
    mass: Number
    stiffness: Number
    damping: Number
    natural: Number
    ratio: Number


def symbol(system: Oscillator, key: str, colour: Colour | None = None) -> Phrase:
    return say(f"vibration.{'pivot' if system.turns else 'line'}.{key}").tinted(colour)


@dataclass(frozen=True)
class Support(Mark):
    """A spring or a dashpot from a point to the frame, 26 mm above it or (`way` −1) below."""

    at: Vec
    spring: bool
    label: Words
    way: int = 1

    def draw(self, pen: Pen) -> None:
        at, up, colour = (
            pen.at(self.at),
            1j * self.way * pen.zoom,
            SPRING if self.spring else DAMPER,
        )
        if self.spring:
            coils = [complex(5 + 2 * i, 2.4 * (-1) ** i) for i in range(9)]
            paths = [[0, 4, *coils, 22, 26]]
        else:
            cup = [17 + 2.6j, 9 + 2.6j, 9 - 2.6j, 17 - 2.6j]
            paths = [[0, 9], cup, [13 + 1.9j, 13 - 1.9j], [13, 26]]
        for path in paths:
            pen.line([at + up * point for point in path], "outline", colour)
        hatch(pen, at + up * (26 - 6j), at + up * (26 + 6j))
        out = -1 if self.spring else 1
        pen.label(self.label, at + up * 13 + out * 2.6 * pen.zoom, None, colour, towards=out)


@dataclass(frozen=True)
class Push(Mark):
    """The driving force, downwards from a point."""

    at: Vec
    label: Words

    def draw(self, pen: Pen) -> None:
        at = pen.at(self.at)
        pen.arrow(at, at - 15j * pen.zoom, FORCE, self.label)


def draw_system(board: Board, system: Oscillator) -> Constants:
    bar = system.file.bar
    diagram = board.diagram(
        "system", "length" if bar else None, title=say("vibration.system"), weight=0.6
    )
    with board.step():
        if bar:
            _bar(board, diagram, system, bar)
        else:
            _body(board, diagram, system)
        m, k, c = map(board.given, (system.mass, system.stiffness, system.damping))
        natural = (k / m).apply("sqrt")
        constants = Constants(m, k, c, natural, c / (2 * m * natural))
        words: dict[str, Words] = {key: symbol(system, key) for key in ("m", "k", "c")}
        words |= {
            name: Amount(value, system.dimension(name))
            for name, value in (("mass", m), ("stiffness", k), ("damping", c))
        }
        words |= {"natural": Amount(natural, "angular_velocity"), "ratio": Amount(constants.ratio)}
        board.explain(say("vibration.reduced" if bar else "vibration.given", **words))
        board.explain(say("vibration.constants", **words))
        board.result("natural_frequency", None, "angular_velocity", say("vibration.symbol.natural"))
        board.result("damping_ratio", None, "number", say("vibration.symbol.ratio"))
        board.result("damping", None, system.dimension("damping"), symbol(system, "c"), rank=3)
        critical = say("vibration.symbol.critical")
        board.result("critical_damping", None, system.dimension("damping"), critical, rank=3)
    return constants


def _body(board: Board, diagram: Diagram, system: Oscillator) -> None:
    """A block on its spring and dashpot, or a disc with them at its rim."""
    mass, force = symbol(system, "m"), symbol(system, "forcing")
    marks: list[Mark]
    if system.turns:
        marks = [Ring(0j, 12, mass, INERTIA, shaded=True, label_at=-0.6), Ground(0j), Pin(0j)]
        places = (-12 + 0j, 12 + 0j)
        marks += [Sense(0j, -1j, 1, force, FORCE, 16)] * bool(system.force)
    else:
        corners = [-12 + 0j, -12 - 13j, 12 - 13j, 12 + 0j]
        marks = [Curve(corners, None, INERTIA, shaded=True), Dot(-8.5j, mass, INERTIA, 0)]
        places = (-6 + 0j, 6 + 0j) if system.damping else (0j, 0j)
        marks += [Push(-13j, force)] * bool(system.force)
    marks.append(Support(places[0], True, symbol(system, "k")))
    marks += [Support(places[1], False, symbol(system, "c"))] * bool(system.damping)
    board.draw(*marks, on=diagram)


def _bar(board: Board, diagram: Diagram, system: Oscillator, bar: BarTable) -> None:
    file, pivot = system.file, complex(bar.pivot)
    marks: list[Mark] = [Ground(pivot), Curve([0j, complex(bar.length)], None, INERTIA, "link")]
    for spring in file.spring:
        marks.append(Support(complex(spring.at or 0), True, Amount(spring.stiffness, "stiffness")))
    for damper in file.damper:
        marks.append(Support(complex(damper.at or 0), False, Amount(damper.damping, "damping"), -1))
    marks += [Dot(complex(w.at), Amount(w.mass, "mass"), INERTIA, 2.2) for w in file.weight]
    if file.forcing and file.forcing.at is not None:
        marks.append(Push(complex(file.forcing.at), say("vibration.line.forcing")))
    elif file.forcing:
        marks.append(
            Sense(pivot, complex(math.cos(1), math.sin(1)), 1, symbol(system, "forcing"), FORCE, 8)
        )
    board.draw(*marks, Pin(pivot), on=diagram)
