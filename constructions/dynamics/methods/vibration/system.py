"""The first step of both constructions: the system, and its constants."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from constructions.captions import say
from constructions.dynamics.vibration import BarTable, Oscillator
from graphic.board import Board
from graphic.geometry import polar
from graphic.kit.dimension import DimensionLine
from graphic.marks import Curve, Dot, Mark, Sense
from graphic.recording import Number
from graphic.symbols.links import Ground, Pin
from graphic.symbols.vibration import (
    FORCE,
    INERTIA,
    Damper,
    Support,
    driving,
    sprung_block,
    sprung_disc,
)
from graphic.text.words import Amount, Phrase, Words, joined

_MOST_TERMS = 4  # of a sum that is written out


class Constants(NamedTuple):
    mass: Number
    stiffness: Number
    damping: Number
    natural: Number
    ratio: Number


def symbol(system: Oscillator, key: str) -> Phrase:
    return say(f"vibration.{'pivot' if system.turns else 'line'}.{key}")


def draw_system(board: Board, system: Oscillator) -> Constants:
    bar = system.file.bar
    diagram = board.diagram(
        "system", "length" if bar else None, title=say("vibration.system"), weight=0.6
    )
    with board.step():
        board.draw(*system_marks(system), on=diagram)
        m, k, c = map(board.given, (system.mass, system.stiffness, system.damping))
        natural = (k / m).apply("sqrt")
        critical = 2 * m * natural
        constants = Constants(m, k, c, natural, c / critical)
        board.explain(_data(system), _frequency(system, constants))
        damping = system.dimension("damping")
        for name, value, dimension, shown, rank in (
            ("natural_frequency", natural, "angular_velocity", say("vibration.symbol.natural"), 1),
            ("damping_ratio", constants.ratio, "number", say("vibration.symbol.ratio"), 1),
            ("damping", c, damping, symbol(system, "c"), 3),
            ("critical_damping", critical, damping, say("vibration.symbol.critical"), 3),
        ):
            board.result(name, value, dimension, shown, rank=rank, calculated=True)
    return constants


def system_marks(system: Oscillator) -> list[Mark]:
    return _bar(system, system.file.bar) if system.file.bar else _body(system)


def _body(system: Oscillator) -> list[Mark]:
    damper = symbol(system, "c") if system.damping else None
    force = symbol(system, "forcing") if system.force else None
    body = sprung_disc if system.turns else sprung_block
    return body(symbol(system, "m"), symbol(system, "k"), damper, force)


def _bar(system: Oscillator, bar: BarTable) -> list[Mark]:
    """The bar, with its springs and dampers above it and its dimensions below."""
    file, pivot = system.file, complex(bar.pivot)
    forcing = file.forcing if system.force else None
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
        marks.append(driving(complex(forcing.at), say("vibration.line.forcing"), 9.5))
        places.add(forcing.at)
    elif forcing:
        marks.append(Sense(pivot, polar(1, 1), 1, symbol(system, "forcing"), FORCE, 8))
    for left, right in pairwise(sorted(places)):
        gap = Amount(right - left, "length", unit=False)
        marks.append(DimensionLine(complex(left), complex(right), gap, -11.5))
    return [*marks, Pin(pivot)]


def _data(system: Oscillator) -> Words:
    bar, said = system.file.bar, []
    sums = _sums(system, bar) if bar else {}
    for key, name in (("m", "mass"), ("k", "stiffness"), ("c", "damping")):
        if value := getattr(system, name):
            terms = sums.get(key, [])
            working = [joined(terms, " + ")] if 0 < len(terms) <= _MOST_TERMS else []
            total = Amount(value, system.dimension(name))
            said.append(joined([symbol(system, key), *working, total], " = "))
    return say("vibration.reduced" if bar else "vibration.given", constants=joined(said))


def _sums(system: Oscillator, bar: BarTable) -> dict[str, list[Words]]:
    """The terms of J, k and c about the pivot."""
    file = system.file

    def term(value: float, dimension: str, at: float | None) -> Words:
        arm = Amount(abs((at or 0.0) - bar.pivot), "length")
        return say("vibration.term", value=Amount(value, dimension), arm=arm)

    masses: list[Words] = [term(each.mass, "mass", each.at) for each in file.weight]
    if bar.mass:
        own = say(
            "vibration.own", mass=Amount(bar.mass, "mass"), length=Amount(bar.length, "length")
        )
        masses = [own, term(bar.mass, "mass", bar.length / 2), *masses]
    springs = [term(each.stiffness, "stiffness", each.at) for each in file.spring]
    dampers = [term(each.damping, "damping", each.at) for each in file.damper]
    # What is given about the pivot has no arm, so a sum with such a part is not written out.
    return {
        "m": [] if file.inertia else masses,
        "k": [] if file.stiffness else springs,
        "c": [] if file.damping else dampers,
    }


def _frequency(system: Oscillator, constants: Constants) -> Words:
    return say(
        "vibration.constants" if system.damping else "vibration.undamped",
        **{key: symbol(system, key) for key in "mkc"},
        natural=Amount(constants.natural, "angular_velocity"),
        ratio=Amount(constants.ratio),
    )
