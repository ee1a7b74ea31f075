"""A linkage in words: its frame, lengths, joints and drivers, and what each method asks."""

from __future__ import annotations

import math
from functools import partial

from msgspec.structs import replace

from constructions.captions import listed, say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.joints import Joint
from constructions.linkages.keys.file import DriverTable, LinkageFile
from constructions.linkages.model import Driver, Linkage, Pose, Slider
from constructions.statements import Statement, exactly
from constructions.statements.linkage_figure import Annotated, draw, pair_name, typed_lengths
from constructions.statements.linkage_givens import state_corners, state_pose, state_speed
from constructions.statements.linkage_tasks import KINEMATIC, set_task
from graphic.geometry import bearing, cross, polar
from graphic.text.words import Amount, Name, Words

_ON_LINE = 1e-9  # of the linkage's size, or of an angle


def state(statement: Statement, mechanism: Mechanism) -> None:
    linkage = mechanism.linkage
    figure = describe(statement, linkage, mechanism.pose)
    for condition in linkage.poses:
        state_pose(statement, figure, condition)
    for driver, table in zip(linkage.drivers, linkage.file.driver, strict=False):
        if driver.stated or table.direction:
            state_speed(statement, figure, driver, table)
        elif not linkage.poses:
            _driver(statement, figure, driver, table)
        elif driver.speed is not None:
            _driver(statement, figure, driver, replace(table, angle=None, position=None))
    if statement.method not in KINEMATIC:
        from constructions.statements.linkage_loads import state_loads

        state_loads(statement, figure, mechanism)
    set_task(statement, linkage)


def describe(statement: Statement, linkage: Linkage, pose: Pose) -> Annotated:
    """All but the drivers and the loads. Those add to the figure that comes back."""
    figure = Annotated(linkage, pose)
    opening = f"statement.opening.{statement.file.kind.lower()}"
    named = opening in say.section("statement")
    statement.tell(
        opening if named else "statement.opening.linkage",
        count=len(linkage.links),
        frame=linkage.frame,
    )
    if isinstance(statement.file, LinkageFile):
        _places(statement, figure)
    else:
        _pivots(statement, figure)
    _lengths(statement, figure)
    state_corners(statement, figure)
    for joint in linkage.joints:
        if isinstance(joint, Slider) and joint.guide == linkage.frame:
            _fixed_guide(statement, figure, joint)
        else:
            _facts(statement, figure, joint)
    statement.figure = partial(draw, figure)
    statement.unruled = partial(figure.drawn, ruled=False)
    return figure


def _places(statement: Statement, figure: Annotated) -> None:
    """The exact points, as they were typed, though the driver may have moved them since."""
    linkage = figure.linkage
    typed = {p: at for p, at in linkage.exact.items() if p in linkage.file.points}
    if statement.method == "mobility" and not linkage.file.lengths and statement.file.sketch:
        return  # a chain that is only sketched has no dimensions
    places = [
        say("worksheet.data.place", p=Name(p), **statement.coordinates(at))
        for p, at in typed.items()
    ]
    statement.data += places
    moved = any(abs(figure.places[p] - at) > _ON_LINE * linkage.size for p, at in typed.items())
    if moved:
        statement.tell("statement.moved", points=listed(places))
    elif places:
        key = "fixed" if all(map(linkage.fixed, typed)) else "exact"
        statement.tell(f"worksheet.data.{key}", points=listed(places))
    figure.locate_pivots()
    figure.measure_exact_links()


def _pivots(statement: Statement, figure: Annotated) -> None:
    """A shorthand gives its frame by distances."""
    linkage = figure.linkage
    first, *others = list(linkage.links[linkage.frame].points) or [""]
    for other in others:
        start, end = figure.places[first], figure.places[other]
        apart, angle = _as_given(statement, abs(end - start)), bearing(end - start)
        words = {"p": Name(first), "q": Name(other), "angle": exactly(angle, "angle")}
        length = statement.datum(pair_name(first, other), apart)
        statement.tell(f"statement.pivots.{_slope(angle)}", length=length, **words)
        figure.lengths.insert(0, (start, end, apart))
        if _slope(angle) == "inclined":
            statement.data.append(say("statement.pivots.listed", **words))
            figure.bearings.append((start, 0.0, angle, words["angle"]))


def _as_given(statement: Statement, length: float) -> Words:
    """A length that has been through a rotation, in the way that it was typed."""
    return statement.length(float(f"{length:.13g}"))


def _slope(angle: float) -> str:
    direction = polar(1, angle)
    if abs(direction.imag) < _ON_LINE:
        return "level"
    return "upright" if abs(direction.real) < _ON_LINE else "inclined"


def _lengths(statement: Statement, figure: Annotated) -> None:
    linkage, places, lengths = figure.linkage, figure.places, []
    for p, q, length in typed_lengths(linkage):
        lengths.append(statement.datum(pair_name(p, q), statement.length(length)))
        figure.lengths.append((places[p], places[q], statement.length(length)))
    if lengths:
        key = "worksheet.data.lengths" if lengths[1:] else "statement.length"
        statement.tell(key, lengths=listed(lengths))
    for point, carried in linkage.file.carried.items():
        first, second = (figure.point(name) for name in carried.on)
        if carried.distances:
            sides: list[Words] = []
            for end, length in zip((first, second), carried.distances, strict=True):
                sides.append(statement.datum(pair_name(end, point), statement.length(length)))
                figure.lengths.append((places[end], places[point], statement.length(length)))
            line, name = pair_name(first, second), Name(point)
            statement.tell("givens.told.two_distances", p=name, line=line, sides=listed(sides))
            continue
        distance, angle = statement.length(carried.distance or 0.0), statement.angle(carried.angle)
        statement.tell(
            "worksheet.data.carried" if carried.angle else "worksheet.data.in_line",
            p=Name(point),
            line=pair_name(first, second),
            first=Name(first),
            distance=distance,
            angle=angle,
        )
        statement.datum(pair_name(first, point), distance)
        figure.lengths.append((places[first], places[point], distance))
        if carried.angle:
            corner = say("statement.corner", p=Name(second), at=Name(first), q=Name(point))
            statement.datum(corner, angle)
            start = bearing(places[second] - places[first])
            figure.bearings.append((places[first], start, carried.angle, angle))


def _fixed_guide(statement: Statement, figure: Annotated, slider: Slider) -> None:
    linkage, line = figure.linkage, slider.line
    angle, pivots = bearing(line.direction), linkage.links[linkage.frame].points
    slope, words = _slope(angle), {"block": slider.block, "angle": exactly(angle, "angle")}
    guide = say(f"statement.guide.{slope}", **words)
    offsets = {p: cross(line.direction, line.origin - at) for p, at in pivots.items()}
    through = [p for p, offset in offsets.items() if abs(offset) < _ON_LINE * linkage.size]
    if slope == "inclined":
        statement.data.append(say("statement.guide.listed", **words))
        figure.bearings.append((figure.places[slider.point], 0.0, angle, words["angle"]))
    statement.given.append(guide)
    if through:
        statement.tell("statement.guide.through", p=Name(through[0]))
    elif pivots and not isinstance(statement.file, LinkageFile):
        pivot, offset = next(iter(offsets.items()))
        side, apart = line.direction * 1j * offset, _as_given(statement, abs(offset))
        across = "right" if side.real > 0 else "left"
        way = across if slope == "upright" else "above" if side.imag > 0 else "below"
        statement.tell(f"statement.guide.{way}", p=Name(pivot), offset=apart)
        statement.data.append(say("statement.guide.offset", offset=apart))
    else:
        statement.note("statement.guide.place", **words, **statement.coordinates(line.origin))
    figure.guide(slider, through[0] if through else None)


def _facts(statement: Statement, figure: Annotated, joint: Joint) -> None:
    for key, facts in joint.facts(figure.linkage.frame):
        words: dict[str, Words] = {}
        for name, fact in facts.items():
            if isinstance(fact, complex):
                words |= statement.coordinates(fact)
            elif isinstance(fact, Amount) and isinstance(fact.value, float):
                words[name] = statement.amount(fact.value, fact.dimension)
            else:
                words[name] = fact
        statement.tell(key if "." in key else f"worksheet.data.{key}", **words)
        if "radius" in words and "link" in words:
            statement.datum(say("statement.radius", link=words["link"]), words["radius"])
    figure.radii(joint)


def _driver(statement: Statement, figure: Annotated, driver: Driver, table: DriverTable) -> None:
    if driver.slider:
        _sliding_driver(statement, figure, driver, table, driver.slider)
        return
    link, words = driver.link, {}
    if table.angle is not None:
        words["angle"] = statement.angle(table.angle)
        statement.datum(say("statement.theta", link=link), words["angle"])
        figure.stands(link, table.angle, words["angle"])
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
            p for p, q in figure.places.items() if abs(q - line.origin) < _ON_LINE * linkage.size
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
