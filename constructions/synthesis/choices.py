"""What a file leaves open is chosen here, in round numbers. It then counts as given."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from constructions.synthesis.analytic import pivots
from constructions.synthesis.analytic.running import run
from constructions.synthesis.model import (
    SAME,
    AtLength,
    Body,
    Generator,
    Guidance,
    OnLine,
    Side,
    Task,
    sense_of,
    takes_dyad,
)
from graphic.errors import ProblemError
from graphic.units import si_factor

_LINKS = (0.4, 0.6, 0.9, 1.3, 2.0)  # lengths to try, in sizes of the problem
_CRANKS = (0.3, 0.4, 0.5, 0.75, 1.0)  # of a function generator, in grounds
_STARTS = [math.radians(degrees) for degrees in range(0, 360, 30)]
_GROUND = 0.1  # metres, near enough, where no length at all is given
_GOOD, _AS_GOOD = math.radians(40), math.radians(10)  # a transmission angle, and steps below it


def choose(task: Task) -> Task:
    """Of the designs without a defect, the most compact that has good transmission angles."""
    if isinstance(task, Guidance):
        pairs = product(*(_sides(task, side) for side in task.sides))
        tried: list[Task] = [replace(task, sides=(first, second)) for first, second in pairs]
    else:
        tried = list(_generators(task)) if isinstance(task, Generator) else [task]
    ranked, faults = [], []
    for each in tried:
        try:
            ranked.append((_faults(each), each))
        except ProblemError as error:
            faults.append(error)
    if not ranked:
        raise faults[0]
    return _dyad_outside(min(ranked, key=lambda pair: pair[0])[1])


def _faults(task: Task) -> tuple[object, ...]:
    found = pivots.four_bar(task)
    verdicts, lengths = run(found, sense_of(task)), found.lengths.values()
    angles = [angle for angle in verdicts.values() if isinstance(angle, float)]
    worst = min(min(angle, math.pi - angle) for angle in angles)
    return (
        verdicts["branch_defect"],
        verdicts["order_defect"],
        task.file.dyad and not takes_dyad(found, verdicts),
        math.ceil(max(0.0, _GOOD - worst) / _AS_GOOD),
        isinstance(task, Guidance)
        and sum(side.chosen and isinstance(side.rule, AtLength) for side in task.sides),
        round(max(lengths) / min(lengths), 6),
    )


def _sides(task: Guidance, side: Side) -> list[Side]:
    body = task.body
    if isinstance(side.rule, AtLength):
        return [side._replace(rule=side.rule._replace(side=way)) for way in (1, -1)]
    if side.rule or _is_fixed(body, side):
        return [side]
    lengths = [_round(task, share * body.size) for share in _LINKS]
    rules: list[OnLine | AtLength] = [AtLength(*each) for each in product(lengths, (1, -1))]
    if side.fixed is not None:
        start, end = body.places[0]
        rules.append(OnLine(start, cmath.phase(end - start)))
    return [side._replace(rule=rule, chosen=True) for rule in rules]


def _is_fixed(body: Body, side: Side) -> bool:
    """Whether the given pivot has three different places, so that nothing is left to choose."""
    if len(body.places) == 2:
        return False
    if side.fixed is None:
        places = [pivots.carried(body, side.moving or 0j, 0, each) for each in range(3)]
    else:
        places = [pivots.carried(body, side.fixed, each, 0) for each in range(3)]
    return all(abs(places[each] - places[each - 1]) > SAME * body.size for each in range(3))


def _generators(task: Generator) -> Iterator[Generator]:
    lengths, chosen = dict(task.lengths), []
    by_angles, two = task.starts[1] is not None and len(task.turns) != 2, len(task.turns) == 2
    if not lengths:
        lengths["ground"] = _round(task, _GROUND, digits=1)
        chosen.append("ground")
    sizes = [lengths]
    if not by_angles and len(lengths) == 1:
        ((given, length),) = lengths.items()
        other, power = ("crank", 1) if given == "ground" else ("ground", -1)
        sizes = [lengths | {other: _round(task, length * share**power)} for share in _CRANKS]
        chosen.append(other)
    starts: list[list[float | None]] = [[start] for start in task.starts]
    for index, name in enumerate(("input", "output")):
        if task.starts[index] is None and (two or not index):
            starts[index] = list(_STARTS)
            chosen.append(name)
    for size, first, second in product(sizes, starts[0], starts[1]):
        yield replace(task, lengths=size, starts=(first, second), chosen=tuple(chosen))


def _dyad_outside(task: Task) -> Task:
    """A dyad's crank stands on the side that is away from the rest."""
    if isinstance(task, Generator) or not task.dyad:
        return task
    (_, o4), (pins, wrists) = pivots.four_bar(task)
    if isinstance(task, Guidance):
        beyond_first = abs(pins[0] - o4) > abs(pins[-1] - o4)
    else:
        beyond_first = wrists[0].real < wrists[1].real
    return replace(task, dyad=task.dyad._replace(side=1 if beyond_first else -1))


def _round(task: Task, length: float, digits: int = 2) -> float:
    per = si_factor(task.file.unit, "length")
    return float(f"{length / per:.{digits}g}") * per
