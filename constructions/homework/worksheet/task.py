"""What a worksheet asks, and the problem's data in words."""

from __future__ import annotations

import math
from collections.abc import Iterator

from constructions.captions import say
from constructions.homework.worksheet.code import METHODS
from constructions.linkages.assembly import Mechanism
from constructions.linkages.model import Driver
from constructions.problems.spelling import choose
from constructions.solving.problem import Problem
from constructions.vectors.model import Equation
from graphic.errors import ProblemError
from graphic.geometry import Vec, bearing
from graphic.text.words import Amount, Name, Words, joined
from graphic.text.words import say as sheet_words
from graphic.units import pretty
from graphic.units.quantities import take_apart


def drawn_method(problem: Problem, named: str | None = None) -> str:
    """The construction that a student draws: the one that is named, asked for or usual."""
    if named:
        method = choose(named, problem.kind.methods, (), "method")
    else:
        method, asked = problem.drawn_method, asked_for(problem)
        if asked and all(name.startswith("centre.") for name in asked):
            method = "centres"
    mechanism = problem.model
    if method not in METHODS or not isinstance(mechanism, Equation | Mechanism):
        raise ProblemError(
            "Worksheets and drawings are for vector, velocity and acceleration polygons and "
            f'instant centres, not for "{method}". Take typed answers for this problem.'
        )
    drivers = mechanism.linkage.drivers if isinstance(mechanism, Mechanism) else ()
    if method == "polygons" and all(d.speed is None for d in drivers):
        raise ProblemError("There is no polygon to draw without a speed. Give the driver one.")
    return method


def asked_for(problem: Problem) -> list[str]:
    """The names of the results that the problem lists, if it lists any."""
    if not problem.file.homework.ask:
        return []
    from constructions.homework.keys.scheme import Scheme

    return list(Scheme(problem).asked)


def data_in_words(problem: Problem, written: Words) -> Words:
    """`written` is a vector problem's equation."""
    if isinstance(problem.model, Equation):
        return say("worksheet.data.equation", equation=written, vectors=_vectors(problem.model))
    return joined(_linkage(problem.model, pretty(problem.notation.unit("length"))), " ")


def _listed(parts: list[Words]) -> Words:
    return joined([joined(parts[:-1]), parts[-1]], say("worksheet.and")) if parts[1:] else parts[0]


def _vectors(equation: Equation) -> Words:
    parts: list[Words] = []
    for term in equation.terms:
        stem, _, index = term.name.partition("_")
        words: dict[str, Words] = {
            "vector": say("vectors.symbol", name=Name(stem, index)),
            "magnitude": _exactly(term.magnitude or 0.0, equation.dimension),
            "angle": _exactly(term.angle or 0.0, "angle"),
        }
        if term.magnitude is not None or term.angle is not None:
            key = "vector" if term.known else "magnitude" if term.angle is None else "direction"
            parts.append(say(f"worksheet.data.{key}", **words))
    return _listed(parts)


def _exactly(value: float, dimension: str, *, sense: bool = False, unit: bool = True) -> Amount:
    return Amount(round(value, 13), dimension, sense, unit, -5)


def _coordinates(at: Vec, unit: str) -> dict[str, Words]:
    x, y = (_exactly(part, "length", unit=False) for part in (at.real, at.imag))
    return {"x": x, "y": y, "unit": unit}


def _linkage(mechanism: Mechanism, unit: str) -> Iterator[Words]:
    linkage, pose = mechanism.linkage, mechanism.pose
    file = linkage.file
    placed = [p for p in linkage.links_at if linkage.fixed(p) or p in linkage.exact]
    places: list[Words] = [
        say("worksheet.data.place", p=Name(p), **_coordinates(linkage.place(p, pose), unit))
        for p in placed
    ]
    if places:
        key = "fixed" if all(map(linkage.fixed, placed)) else "exact"
        yield say(f"worksheet.data.{key}", points=_listed(places))
    lengths: list[Words] = [
        say(
            "worksheet.data.equals",
            name=joined(map(Name, pair.split("-")), ""),
            value=_exactly(length, "length"),
        )
        for pair, length in file.lengths.items()
    ]
    if lengths:
        yield say("worksheet.data.lengths", lengths=_listed(lengths))
    for point, carried in file.carried.items():
        yield say(
            "worksheet.data.carried" if carried.angle else "worksheet.data.in_line",
            p=Name(point),
            line=joined(map(Name, carried.on), ""),
            first=Name(carried.on[0]),
            distance=_exactly(carried.distance or 0.0, "length"),
            angle=_exactly(carried.angle, "angle"),
        )
    for key, facts in (fact for joint in linkage.joints for fact in joint.facts(linkage.frame)):
        words: dict[str, Words] = {}
        for name, fact in facts.items():
            if isinstance(fact, complex):
                words |= _coordinates(fact, unit)
            elif isinstance(fact, Amount) and isinstance(fact.value, float):
                words[name] = _exactly(fact.value, fact.dimension)
            else:
                words[name] = fact
        yield say(f"worksheet.data.{key}", **words)
    for driver, typed in zip(linkage.drivers, file.driver, strict=True):
        if driver.speed is not None or not driver.slider:
            yield _driver(mechanism, driver, typed.speed or "")


def _driver(mechanism: Mechanism, driver: Driver, typed_speed: str) -> Words:
    speed, acceleration = driver.speed or 0.0, driver.acceleration
    if driver.slider:
        direction = mechanism.pose[driver.slider.guide].line(driver.slider.line).direction
        return say(
            "worksheet.data." + ("travels_faster" if acceleration else "travels"),
            link=driver.link,
            angle=_exactly(bearing(direction), "angle"),
            speed=_exactly(speed, "velocity"),
            acceleration=_exactly(acceleration, "acceleration"),
        )
    stated: Words = _exactly(speed, "angular_velocity", sense=True)
    if speed:
        # In the unit in which it was set: turning rpm into rad/s is part of the exercise.
        typed, sense = (
            take_apart(typed_speed),
            sheet_words("sheet.ccw" if speed > 0 else "sheet.cw"),
        )
        stated = joined(
            [_exactly(abs(typed.number), "number"), pretty(typed.unit), sense], "\u00a0"
        )
    key = "stands" if driver.speed is None else "speeds_up" if acceleration else "turns"
    return say(
        f"worksheet.data.{key}",
        link=driver.link,
        angle=_exactly((driver.value + driver.datum) % math.tau, "angle"),
        omega=say("symbol.omega", link=driver.link),
        alpha=say("symbol.alpha", link=driver.link),
        speed=stated,
        acceleration=_exactly(acceleration, "angular_acceleration", sense=True),
    )
