"""All that the solver says of a synthesis."""

from __future__ import annotations

import cmath

from constructions.synthesis.analytic import pivots
from constructions.synthesis.analytic.running import run
from constructions.synthesis.model import (
    FIXED,
    FourBar,
    Generator,
    Guidance,
    Rocking,
    Task,
    dyad_names,
    moving_names,
    place_name,
    sense_of,
    takes_dyad,
    whole_turns,
)
from graphic.geometry import Vec
from graphic.recording.results import Value


def analyse(task: Task) -> dict[str, Value]:
    found = pivots.four_bar(task)
    results: dict[str, Value] = {**found.lengths, **run(found, sense_of(task))}
    results |= {f"position.{name}": at for name, at in zip(FIXED, found.fixed, strict=True)}
    for name, places in zip(moving_names(task), found.moving, strict=True):
        results |= {place_name(name, index): at for index, at in enumerate(places)}
    if isinstance(task, Generator):
        return results | _angles(task, found)
    if task.body and (pole := pivots.pole(task.body)):
        results |= {"pole": pole[0], "rotation": pole[1]}
    if isinstance(task, Rocking):
        first, last = (place - found.fixed[1] for place in found.moving[1])
        results["swing"] = abs(cmath.phase(last / first))
    elif task.dyad and takes_dyad(found, results):
        results |= _dyad(task, found)
    return results


def _angles(task: Generator, found: FourBar) -> dict[str, Value]:
    results: dict[str, Value] = {}
    for number, (x, y) in enumerate(pivots.precision_points(task) if task.function else (), 1):
        results |= {f"x.{number}": x, f"y.{number}": y}
    for name, pivot, places in zip(("input", "output"), *found, strict=True):
        for number, place in enumerate(places, 1):
            results[f"{name}_angle.{number}"] = _from_level(place - pivot)
    return results


def _from_level(arm: Vec) -> float:
    return cmath.phase(arm) - whole_turns(cmath.phase(arm))


def _dyad(task: Guidance, found: FourBar) -> dict[str, Value]:
    assert task.dyad
    o2, pins = found.fixed[0], found.moving[0]
    dyad = pivots.driving(o2, (o2 + pins[0]) / 2, (o2 + pins[-1]) / 2, task.dyad)
    results: dict[str, Value] = {"position.O6": dyad.fixed[0]}
    for name, places in zip(dyad_names(task), dyad.moving, strict=True):
        results[f"position.{name}"] = places[0]
    return results | {f"dyad.{name}": dyad.lengths[name] for name in ("crank", "coupler")}
