"""In words: a linkage's angles, and a pose or a speed that is not simply its driver's."""

from __future__ import annotations

from constructions.captions import listed, say
from constructions.linkages.givens.conditions import (
    Apart,
    Bend,
    Condition,
    Coordinate,
    CrankAngle,
    PistonTravel,
    RamTravel,
    Setting,
)
from constructions.linkages.givens.dead_centres import Engine, Reckoning
from constructions.linkages.joints.driver import Driver, Motor, PointSpeed
from constructions.linkages.keys.file import DriverTable
from constructions.linkages.shapes.angles import Corner
from constructions.statements import Statement, exactly
from constructions.statements.linkage_figure import Annotated, pair_name
from graphic.geometry import bearing
from graphic.marks import Dot
from graphic.text.words import Name, Words
from graphic.units.quantities import split_sense


def state_corners(statement: Statement, figure: Annotated) -> None:
    if angles := [_corner(statement, figure, corner) for corner in figure.linkage.corners]:
        statement.tell("givens.told.corners", angles=listed(angles))


def _corner(statement: Statement, figure: Annotated, corner: Corner) -> Words:
    first, vertex, last = map(Name, corner.points)
    size, at = statement.angle(corner.size), figure.places[corner.vertex]
    start = bearing(figure.places[corner.first] - at)
    figure.bearings.append((at, start, corner.measured(figure.places), size))
    return statement.datum(say("statement.corner", p=first, at=vertex, q=last), size)


def state_pose(statement: Statement, figure: Annotated, given: Condition) -> None:
    places = figure.places
    match given:
        case Setting(typed=True):
            _setting(statement, figure, given.driver)
        case CrankAngle(engine=engine, since=since):
            angle = exactly(given.turned, "angle", sense=True)
            key = "givens.crank" if given.turned else "givens.dead_centre"
            statement.note(key, angle=angle, dead=_dead(since))
            if given.turned:
                label = exactly(abs(given.turned), "angle")
                figure.bearings.append(
                    (engine.shaft, engine.crank_angle(since.far), given.turned, label)
                )
        case PistonTravel():
            _travel(statement, figure, given, given.engine)
        case RamTravel():
            key, travel = "leaving" if given.leaving else "nearing", _gone(statement, given)
            statement.note(
                f"givens.ram_{key}", link=given.slider.block, travel=travel, dead=say(given.words)
            )
        case Apart(ends=((_, p, _), (_, q, _))):
            length = statement.length(given.distance)
            statement.tell("givens.told.now", given=statement.datum(pair_name(p, q), length))
            figure.lengths.append((places[p], places[q], length))
        case Coordinate():
            symbol = say(f"givens.told.{given.axis}", p=Name(given.point))
            statement.tell(
                "givens.told.now", given=statement.datum(symbol, statement.length(given.value))
            )
        case Bend(corner=Corner() as corner):
            statement.tell("givens.told.now", given=_corner(statement, figure, corner))
        case Bend():
            angle = exactly(given.angle, "angle", sense=True)
            statement.note("givens.bend", link=given.link, other=given.other, angle=angle)


def _dead(since: Reckoning) -> Words:
    return say(f"givens.dead.{since.name}")


def _setting(statement: Statement, figure: Annotated, driver: Driver) -> None:
    if slider := driver.slider:
        start = figure.pose[slider.guide].line(slider.line).origin
        position, point = statement.length(driver.value), Name(slider.point)
        where = statement.coordinates(start)
        statement.tell("statement.driver.from_place", p=point, position=position, **where)
        statement.datum(say("statement.travel", link=driver.link), position)
        figure.lengths.append((start, figure.places[slider.point], position))
        return
    angle = driver.value + driver.datum
    size = exactly(angle, "angle")
    statement.tell("givens.told.stands", link=driver.link, angle=size)
    statement.datum(say("statement.theta", link=driver.link), size)
    figure.stands(driver.link, angle, size)


def _gone(statement: Statement, given: PistonTravel | RamTravel) -> Words:
    if given.fraction is None:
        return statement.length(given.travel or 0.0)
    return say("givens.told.share", share=exactly(round(given.fraction, 4), "number"))


def _travel(statement: Statement, figure: Annotated, given: PistonTravel, engine: Engine) -> None:
    travel = _gone(statement, given)
    leaving = "leaving" if given.leaving else "nearing"
    statement.note(f"givens.{leaving}", travel=travel, dead=_dead(given.since))
    start = engine.dead_centre(given.since.far)
    figure.marks.append(Dot(start, say(f"givens.mark.{given.since.name}")))
    if given.fraction is None:
        figure.lengths.append((start, figure.places[engine.wrist], travel))


def state_speed(
    statement: Statement, figure: Annotated, driver: Driver, table: DriverTable
) -> None:
    """That of a point, of a pitch line, or of one link on another."""
    stated = driver.stated
    if isinstance(stated, Motor):
        _motor(statement, figure, stated, table)
        return
    if stated is None:
        assert driver.slider
        way, along = driver.slider.line.direction, driver.speed or 0.0
        stated = PointSpeed(
            driver.link, driver.slider.point, along, driver.acceleration, way, False, 0
        )
    # The speed is told as a size, with the way in which it goes.
    sign = -1 if stated.speed < 0 else 1
    speed, gain = (
        statement.typed(split_sense(text or "0")[0].lstrip("-−"), dimension)
        for text, dimension in ((table.speed, "velocity"), (table.acceleration, "acceleration"))
    )
    if stated.point is None or stated.way is None:
        sense = say("givens.told.ccw" if stated.sense * sign > 0 else "givens.told.cw")
        radius = statement.length(stated.radius or 0.0)
        statement.note("givens.rim", link=stated.link, radius=radius, speed=speed, sense=sense)
        figure.turns(stated.link, stated.sense * sign, say("symbol.omega", link=stated.link))
    else:
        point, at = Name(stated.point), figure.places[stated.point]
        symbol = say("symbol.velocity", p=point)
        statement.tell("givens.told.moves", p=point, speed=statement.datum(symbol, speed))
        figure.moves(at, stated.way * stated.speed, symbol, speed)
        figure.moves(at, stated.way * stated.acceleration, say("symbol.tangential", p=point), gain)
    if stated.acceleration:
        statement.note(
            "givens.faster" if stated.acceleration * sign > 0 else "givens.slower", gain=gain
        )
    else:
        statement.tell("givens.told.steady")


def _motor(statement: Statement, figure: Annotated, motor: Motor, table: DriverTable) -> None:
    rates: list[Words] = []
    for symbol, dimension, value, typed in (
        ("omega", "angular_velocity", motor.speed, table.speed),
        ("alpha", "angular_acceleration", motor.acceleration, table.acceleration),
    ):
        name = say(f"symbol.{symbol}", link=f"{motor.link}/{motor.other}")
        if value or not rates:
            rates.append(
                statement.datum(name, statement.typed(typed or "0", dimension, sense=True))
            )
            figure.turns(motor.link, value, rates[-1])
    key = "motor" if motor.acceleration else "steady_motor"
    statement.tell(f"givens.told.{key}", link=motor.link, other=motor.other, rates=listed(rates))
