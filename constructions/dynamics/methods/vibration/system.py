"""The first step of both constructions: the system, and its constants."""

from __future__ import annotations

from typing import NamedTuple

from constructions.captions import say
from constructions.dynamics.methods.vibration.symbols import bar_marks, body_marks, symbol
from constructions.dynamics.vibration import BarTable, Oscillator
from graphic.board import Board
from graphic.recording import Number
from graphic.text.words import Amount, Words, joined

_MOST_TERMS = 4  # of a sum that is written out


class Constants(NamedTuple):
    mass: Number
    stiffness: Number
    damping: Number
    natural: Number
    ratio: Number


def draw_system(board: Board, system: Oscillator) -> Constants:
    bar = system.file.bar
    diagram = board.diagram(
        "system", "length" if bar else None, title=say("vibration.system"), weight=0.6
    )
    with board.step():
        board.draw(*(bar_marks(system, bar) if bar else body_marks(system)), on=diagram)
        m, k, c = map(board.given, (system.mass, system.stiffness, system.damping))
        natural = (k / m).apply("sqrt")
        constants = Constants(m, k, c, natural, c / (2 * m * natural))
        board.explain(_data(system), _frequency(system, constants))
        board.result("natural_frequency", None, "angular_velocity", say("vibration.symbol.natural"))
        board.result("damping_ratio", None, "number", say("vibration.symbol.ratio"))
        board.result("damping", None, system.dimension("damping"), symbol(system, "c"), rank=3)
        critical = say("vibration.symbol.critical")
        board.result("critical_damping", None, system.dimension("damping"), critical, rank=3)
    return constants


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
