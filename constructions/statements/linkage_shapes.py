"""The lengths, the further points and the straight lines of a linkage's links."""

from __future__ import annotations

from constructions.captions import listed, say
from constructions.linkages.keys.file import CarriedTable, LineKeys
from constructions.statements import Statement
from constructions.statements.linkage_figure import Annotated, pair_name, typed_lengths
from graphic.geometry import bearing, dot, unit
from graphic.text.words import Name, Words


def state_shapes(statement: Statement, figure: Annotated) -> None:
    linkage, places, lengths = figure.linkage, figure.places, []
    for p, q, length in typed_lengths(linkage):
        lengths.append(statement.datum(pair_name(p, q), statement.length(length)))
        figure.lengths.append((places[p], places[q], statement.length(length)))
    if lengths:
        key = "worksheet.data.lengths" if lengths[1:] else "statement.length"
        statement.tell(key, lengths=listed(lengths))
    # The model has every carried point by its distance and angle, however it was typed.
    for point, carried in (linkage.file.carried | statement.file.carried).items():
        _carried(statement, figure, point, carried)


def state_lines(statement: Statement, figure: Annotated) -> None:
    """What the joints' own facts leave out: the slope of a slot, and where an edge lies."""
    linkage, when = figure.linkage, "then" if figure.moved else "now"
    for slider in linkage.file.slider:
        if slider.angle is not None and slider.guide.casefold() != linkage.frame.casefold():
            angle = statement.angle(slider.angle)
            statement.note(f"statement.slot.{when}", link=slider.guide, angle=angle)
    for side in (side for contact in linkage.file.contact for side in contact.between):
        if side.centre is None:
            _edge(statement, side.link, side, when)


def _edge(statement: Statement, link: str, line: LineKeys, when: str) -> None:
    if line.along:
        statement.tell("statement.edge.along", link=link, line=pair_name(*line.along))
    elif line.angle is not None:
        statement.note(f"statement.edge.{when}", link=link, angle=statement.angle(line.angle))
    if isinstance(line.through, str):
        statement.tell("statement.edge.through", p=Name(line.through))
    elif line.through:
        statement.tell("statement.edge.place", **statement.coordinates(complex(*line.through)))
    if line.tilt:
        statement.tell("statement.edge.tilt", angle=statement.angle(line.tilt))
    if line.offset:
        statement.tell("statement.edge.offset", offset=statement.length(line.offset))


def _carried(statement: Statement, figure: Annotated, point: str, carried: CarriedTable) -> None:
    first, second = map(figure.point, carried.on)
    start, end, at = (figure.places[name] for name in (first, second, point))
    words: dict[str, Words] = {"p": Name(point), "first": Name(first), "second": Name(second)}
    words |= {"line": pair_name(first, second), "angle": statement.angle(carried.angle)}
    under = start + unit(end - start) * dot(at - start, unit(end - start)) if carried.offset else at
    if carried.distances:
        near, far = map(statement.length, carried.distances)
        statement.note(f"statement.carried.{carried.side}", near=near, far=far, **words)
        figure.lengths += [(start, at, near), (end, at, far)]
    elif carried.fraction is not None:
        fraction = statement.amount(carried.fraction, "number")
        statement.note("statement.carried.fraction", fraction=fraction, **words)
    elif carried.beyond is not None:
        statement.note("statement.carried.beyond", beyond=statement.length(carried.beyond), **words)
        figure.lengths.append((end, under, statement.length(carried.beyond)))
    else:
        distance = statement.length(carried.distance or 0.0)
        key = "carried" if carried.angle else "in_line"
        statement.tell(f"worksheet.data.{key}", distance=distance, **words)
        statement.datum(pair_name(first, point), distance)
        figure.lengths.append((start, under, distance))
        if carried.angle and carried.distance:
            corner = say("statement.corner", p=Name(second), at=Name(first), q=Name(point))
            statement.datum(corner, words["angle"])
            figure.bearings.append((start, bearing(end - start), carried.angle, words["angle"]))
    if carried.angle and carried.distance is None:
        statement.note("statement.carried.turned", **words)
    if carried.offset:
        statement.note("statement.carried.offset", offset=statement.length(carried.offset), **words)
        figure.lengths.append((under, at, statement.length(abs(carried.offset))))
