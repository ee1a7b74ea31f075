"""A rigid body, with the velocities and accelerations that are given."""

from __future__ import annotations

from functools import partial
from itertools import combinations

from constructions.bodies.file import KnownTable, PolarTable
from constructions.bodies.model import Body, Known
from constructions.captions import listed, say
from constructions.statements import Statement, equals, unknown
from constructions.statements.dimensioning import Bearing, Dimensioning, LineOfAction, centre_line
from graphic.board import Board
from graphic.geometry import Vec, polar
from graphic.marks import Mark, Ring, Sense
from graphic.symbols import links
from graphic.symbols.loads import Push
from graphic.text.words import Name, Words

_BODY, _COLOURS = 0, {"velocity": 1, "acceleration": 2}
_RATES = {"omega": "angular_velocity", "alpha": "angular_acceleration"}


def state(statement: Statement, body: Body) -> None:
    file, pole = statement.file, body.hub or body.pivot
    marks: list[Mark] = []
    if body.hub:
        statement.tell("statement_body.disc", centre=Name(body.hub))
        statement.note_each("statement_body", file.disc, radius="length")
    else:
        statement.tell("statement_body.body")
    places = [_place(statement, name, at, pole) for name, at in file.points.items()]
    statement.data += places
    statement.tell("worksheet.data.exact", points=listed(places))
    if body.pivot:
        statement.tell("statement_body.pivot", p=Name(body.pivot))
    about = body.points[pole] if pole else sum(body.points.values()) / len(body.points)
    for nth, (rate, dimension) in enumerate(_RATES.items()):
        if (value := getattr(file, rate)) is not None:
            given = statement.datum(say(f"body.{rate}"), statement.amount(value, dimension, True))
            statement.tell(f"statement_body.{rate}", rate=given)
            marks.append(Sense(about, _clear_way(body, about), value, given, "ink", 14.0 + 9 * nth))
    if body.steady:
        statement.tell("statement_body.steady")
    for data in filter(None, (body.velocities, body.accelerations)):
        tables = {name.casefold(): each for name, each in getattr(file, data.quantity).items()}
        for known in data.known[bool(body.pivot) :]:
            typed = tables[known.point.casefold()]
            marks += _known(statement, body, data.quantity, known, typed)
    drawn = "both" if body.velocities and body.accelerations else "one"
    statement.task.append(say(f"statement_body.task.{drawn}"))
    statement.figure = partial(_draw, statement, body, marks)


def _place(
    statement: Statement, name: str, at: tuple[float, float] | PolarTable, pole: str | None
) -> Words:
    if not isinstance(at, PolarTable):
        return say("worksheet.data.place", p=Name(name), **statement.coordinates(complex(*at)))
    return say(
        "statement.polar",
        p=Name(name),
        start=Name(pole) if pole else say("statement.origin"),
        radius=statement.length(at.radius),
        angle=statement.angle(at.angle),
    )


def _clear_way(body: Body, about: Vec) -> Vec:
    arms = [(at - about) / abs(at - about) for at in body.points.values() if at != about]
    ways = [1j ** (k / 3) for k in range(-2, 10)]
    return max(ways, key=lambda way: round(min(abs(way - arm) for arm in [*arms, -1j]), 6))


def _known(
    statement: Statement,
    body: Body,
    quantity: str,
    known: Known,
    typed: KnownTable | tuple[str, str],
) -> list[Mark]:
    symbol: Words = say(f"symbol.{quantity}", p=Name(known.point))
    at = body.points[known.point]
    words: dict[str, Words] = {"vector": symbol, "angle": statement.angle(known.angle)}
    colour, size = _COLOURS[quantity], partial(statement.typed, dimension=quantity)
    if not isinstance(typed, KnownTable):
        key, words = "components", words | {"x": size(typed[0]), "y": size(typed[1])}
    elif known.component or (typed.x, typed.y, typed.component) != (None,) * 3 or _aimed(typed):
        return _components(statement, at, quantity, known, typed)
    elif typed.tangential is not None:
        normal, tangential = size(typed.normal or "0"), size(typed.tangential)
        key, words = "resolved", words | {"normal": normal, "tangential": tangential}
    elif typed.magnitude is not None:
        key, words["magnitude"] = "whole" if known.magnitude else "zero", size(typed.magnitude)
    else:
        statement.note("statement_body.line", **words)
        label = say("statement.along", size=unknown(symbol), angle=words["angle"])
        return [LineOfAction(at, known.angle, label, colour)]
    statement.note(f"statement_body.{key}", **words)
    if key == "whole":
        given = equals(symbol, words["magnitude"])
        symbol = say("statement.at_angle", size=given, angle=words["angle"])
    return [Push(at, known.direction, symbol, colour, True, 0.0, 20.0)] * bool(known.magnitude)


def _aimed(typed: KnownTable) -> bool:
    return typed.angle is not None and (typed.normal, typed.tangential) != (None, None)


def _components(
    statement: Statement, at: Vec, quantity: str, known: Known, typed: KnownTable
) -> list[Mark]:
    """Each as it was typed. A lone one is drawn; two would show the whole vector."""
    symbol, marks = say(f"symbol.{quantity}", p=Name(known.point)), list[Mark]()
    for part in ("x", "y", "normal", "tangential", "component"):
        if (text := getattr(typed, part)) is not None:
            words: dict[str, Words] = {"vector": symbol, "value": statement.typed(text, quantity)}
            words["along"] = statement.angle(typed.along or 0.0)
            statement.note(f"statement_body.part.{part}", **words)
            if known.vector and known.component:
                words["value"] = statement.typed(text.lstrip("-−"), quantity)
                way = known.vector / abs(known.vector)
                marks.append(Push(at, way, words["value"], _COLOURS[quantity], True, 0.0, 20.0))
    if typed.angle is not None:
        statement.note("statement_body.line", vector=symbol, angle=statement.angle(typed.angle))
    return marks


def _draw(statement: Statement, body: Body, marks: list[Mark], board: Board) -> None:
    places, pole = list(body.points.values()), body.hub or body.pivot
    drawn: list[Mark] = [
        Ring(body.points[body.hub], body.radius, None, _BODY, "vector", shaded=True)
        if body.hub
        else links.Body(places, _BODY)
    ]
    drawn += [links.Ground(body.points[body.pivot])] if body.pivot else []
    placing = Dimensioning(places, combinations(places, 2))
    for nth, (name, at) in enumerate(statement.file.points.items()):
        label: Words = Name(name)
        if not isinstance(at, PolarTable) and name != pole:
            label = say("statement.located", p=label, **statement.coordinates(complex(*at)))
        drawn.append(links.Pin(body.points[name], label, name == body.pivot))
        if isinstance(at, PolarTable) and pole and at.radius:
            centre = body.points[pole]
            end = centre + polar(at.radius, at.angle)
            drawn += [
                centre_line(centre, end),
                placing.length(centre, end, statement.length(at.radius)),
            ]
            if at.angle:
                drawn.append(
                    Bearing(centre, at.angle, statement.angle(at.angle), 0.0, 22.0 + 7 * nth)
                )
    board.draw(*drawn, *marks, on=board.diagram("problem", title=""))
