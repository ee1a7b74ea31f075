"""Where a linkage stands, and how it is driven."""

from __future__ import annotations

import math

from msgspec.structs import replace

from constructions.captions import say
from constructions.linkages.keys.file import DriverTable
from constructions.linkages.model import Driver, Slider
from constructions.statements import Statement, exactly
from constructions.statements.linkage_figure import COINCIDENT, Annotated
from constructions.statements.linkage_givens import state_pose, state_speed
from graphic.geometry import bearing
from graphic.text.words import Amount, Name, Words


def state_drivers(statement: Statement, figure: Annotated) -> None:
    linkage = figure.linkage
    for condition in linkage.poses:
        state_pose(statement, figure, condition)
    for driver, table in zip(linkage.drivers, linkage.file.driver, strict=False):
        if driver.stated or table.direction:
            state_speed(statement, figure, driver, table)
        elif not linkage.poses:
            _driver(statement, figure, driver, table)
        elif driver.speed is not None:
            _driver(statement, figure, driver, replace(table, angle=None, position=None))


def _driver(statement: Statement, figure: Annotated, driver: Driver, table: DriverTable) -> None:
    if driver.slider:
        _sliding_driver(statement, figure, driver, table, driver.slider)
        return
    linkage, link, words = figure.linkage, driver.link, dict[str, Words]()
    if table.angle is not None:
        words["angle"] = statement.angle(table.angle)
        statement.datum(say("statement.theta", link=link), words["angle"])
        figure.stands(link, table.angle, words["angle"])
    elif linkage.all_exact and not linkage.poses and len(linkage.links[link].points) > 1:
        angle = (driver.value + driver.datum) % math.tau  # it follows from the coordinates
        figure.stands(link, angle, Amount(angle, "angle"))
    rates = (
        ("omega", "speed", "angular_velocity", driver.speed, table.speed),
        ("alpha", "acceleration", "angular_acceleration", driver.acceleration, table.acceleration),
    )
    for symbol, name, dimension, value, typed in rates:
        words[symbol] = say(f"symbol.{symbol}", link=link)
        if typed is not None and (value or name == "speed"):
            words[name] = statement.typed(typed, dimension, sense=True)
            figure.turns(link, value or 0.0, statement.datum(words[symbol], words[name]))
    key = "stands" if driver.speed is None else "speeds_up" if driver.acceleration else "turns"
    section = "worksheet.data" if "angle" in words else "statement.driver"
    statement.tell(f"{section}.{key}", link=link, **words)


def _sliding_driver(
    statement: Statement, figure: Annotated, driver: Driver, table: DriverTable, slider: Slider
) -> None:
    linkage, link = figure.linkage, driver.link
    line = figure.pose[slider.guide].line(slider.line)
    at = figure.places[slider.point]
    if table.position is not None:
        position = statement.length(table.position)
        there = (
            p for p, q in figure.places.items() if abs(q - line.origin) < COINCIDENT * linkage.size
        )
        start = next(there, None)
        words = {"p": Name(slider.point), "position": position}
        if start:
            statement.tell("statement.driver.from_point", start=Name(start), **words)
        else:
            statement.tell(
                "statement.driver.from_place", **words, **statement.coordinates(line.origin)
            )
        statement.datum(say("statement.travel", link=link), position)
        figure.lengths.append((line.origin, at, position))
    if driver.speed is None:
        return
    words = {"angle": exactly(bearing(line.direction) % math.tau, "angle")}
    for name, dimension, value, typed in (
        ("speed", "velocity", driver.speed, table.speed),
        ("acceleration", "acceleration", driver.acceleration, table.acceleration),
    ):
        words[name] = statement.typed(typed or "0", dimension)
        if value or name == "speed":
            symbol = say(f"symbol.{dimension}", p=link)
            if slider.guide != linkage.frame:
                symbol = say(f"symbol.{dimension}_relative", p=link, q=slider.guide)
            statement.datum(symbol, words[name])
            size = statement.typed((typed or "0").lstrip("-−"), dimension)
            figure.moves(at, line.direction * value, symbol, size)
    key = "travels_faster" if driver.acceleration else "travels"
    # The direction of a guide that moves is found only with the position.
    section = "worksheet.data" if slider.guide == linkage.frame else "statement.driver"
    statement.tell(f"{section}.{key}", link=link, guide=slider.guide, **words)
