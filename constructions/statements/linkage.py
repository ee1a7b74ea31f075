"""A linkage in words: its frame, lengths, joints and drivers, and what each method asks."""

from __future__ import annotations

from functools import partial

from constructions.captions import listed, say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.joints import Joint
from constructions.linkages.keys.file import LinkageFile, PointTable
from constructions.linkages.model import Linkage, Pose, Slider
from constructions.statements import Statement, exactly
from constructions.statements.linkage_drivers import state_drivers
from constructions.statements.linkage_figure import COINCIDENT, Annotated, draw, pair_name
from constructions.statements.linkage_givens import state_corners
from constructions.statements.linkage_shapes import state_lines, state_shapes
from constructions.statements.linkage_tasks import KINEMATIC, set_task
from graphic.geometry import Vec, bearing, cross, polar
from graphic.text.words import Amount, Name, Words


def state(statement: Statement, mechanism: Mechanism) -> None:
    linkage = mechanism.linkage
    figure = describe(statement, linkage, mechanism.pose)
    state_drivers(statement, figure)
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
    if isinstance(statement.file, LinkageFile) or getattr(statement.file, "pivot", None):
        _places(statement, figure)
    else:
        _pivots(statement, figure)
    state_shapes(statement, figure)
    state_corners(statement, figure)
    for joint in linkage.joints:
        if isinstance(joint, Slider) and joint.guide == linkage.frame and joint.symbol != "load":
            _fixed_guide(statement, figure, joint)
        else:
            _facts(statement, figure, joint)
    state_lines(statement, figure)
    _pins(statement)
    statement.figure = partial(draw, figure)
    statement.unruled = partial(figure.drawn, ruled=False)
    return figure


def _places(statement: Statement, figure: Annotated) -> None:
    """The exact points, as they were typed, though the driver may have moved them since."""
    linkage = figure.linkage
    typed = {p: at for p, at in linkage.exact.items() if p in linkage.file.points}
    if statement.method == "mobility" and not linkage.file.lengths and statement.file.sketch:
        return  # a chain that is only sketched has no dimensions
    places = [_place(statement, figure, point, at) for point, at in typed.items()]
    statement.data += places
    figure.moved = any(
        abs(figure.places[p] - at) > COINCIDENT * linkage.size for p, at in typed.items()
    )
    if figure.moved:
        statement.tell("statement.moved", points=listed(places))
    elif places:
        key = "fixed" if all(map(linkage.fixed, typed)) else "exact"
        statement.tell(f"worksheet.data.{key}", points=listed(places))
    figure.locate_pivots()
    figure.measure_exact_links()


def _place(statement: Statement, figure: Annotated, point: str, at: Vec) -> Words:
    table = figure.linkage.file.points[point]
    if not isinstance(table, PointTable) or not (table.start or table.radius):
        return say("worksheet.data.place", p=Name(point), **statement.coordinates(at))
    start = figure.point(table.start) if table.start else None
    words = {"p": Name(point), "start": Name(start) if start else say("statement.origin")}
    if table.radius is None:
        arm = complex(table.x or 0.0, table.y or 0.0)
        return say("statement.relative", **words, **statement.coordinates(arm))
    radius, angle = statement.length(table.radius), statement.angle(table.angle or 0.0)
    if start and figure.linkage.fixed(start) and figure.linkage.fixed(point):
        figure.polar(start, point, radius, angle)
    return say("statement.polar", radius=radius, angle=angle, **words)


def _pivots(statement: Statement, figure: Annotated) -> None:
    """A shorthand gives its frame by distances."""
    linkage = figure.linkage
    first, *others = list(linkage.links[linkage.frame].points) or [""]
    for other in others:
        start, end = figure.places[first], figure.places[other]
        apart, angle = _as_given(statement, abs(end - start)), bearing(end - start)
        words: dict[str, Words] = {
            "p": Name(first),
            "q": Name(other),
            "angle": exactly(angle, "angle"),
        }
        length = statement.datum(pair_name(first, other), apart)
        statement.tell(f"statement.pivots.{_slope(angle)}", length=length, **words)
        figure.polar(first, other, apart, words["angle"])
        if _slope(angle) == "inclined":
            statement.data.append(say("statement.pivots.listed", **words))


def _as_given(statement: Statement, length: float) -> Words:
    """A length that has been through a rotation, in the way that it was typed."""
    return statement.length(float(f"{length:.13g}"))


def _slope(angle: float) -> str:
    direction = polar(1, angle)
    if abs(direction.imag) < COINCIDENT:
        return "level"
    return "upright" if abs(direction.real) < COINCIDENT else "inclined"


def _fixed_guide(statement: Statement, figure: Annotated, slider: Slider) -> None:
    linkage, line = figure.linkage, slider.line
    angle, pivots = bearing(line.direction), linkage.links[linkage.frame].points
    slope = _slope(angle)
    words: dict[str, Words] = {"block": slider.block, "angle": exactly(angle, "angle")}
    guide = say(f"statement.guide.{slope}", **words)
    offsets = {p: cross(line.direction, line.origin - at) for p, at in pivots.items()}
    through = [p for p, offset in offsets.items() if abs(offset) < COINCIDENT * linkage.size]
    if slope == "inclined":
        statement.data.append(say("statement.guide.listed", **words))
        figure.bearings.append((figure.places[slider.point], 0.0, angle, words["angle"]))
    statement.given.append(guide)
    placed_from = None
    if through:
        statement.tell("statement.guide.through", p=Name(through[0]))
    elif pivots and not isinstance(statement.file, LinkageFile):
        *_, (pivot, offset) = offsets.items()  # a machine's ram is placed from O4
        placed_from = pivot
        side, apart = line.direction * 1j * offset, _as_given(statement, abs(offset))
        across = "right" if side.real > 0 else "left"
        way = across if slope == "upright" else "above" if side.imag > 0 else "below"
        statement.tell(f"statement.guide.{way}", p=Name(pivot), offset=apart)
        statement.data.append(say("statement.guide.offset", offset=apart))
    elif slider.point in linkage.file.points:
        pass  # its own point tells where it lies
    else:
        statement.note("statement.guide.place", **words, **statement.coordinates(line.origin))
    figure.guide(slider, through[0] if through else placed_from)


def _pins(statement: Statement) -> None:
    pins = statement.file.pins
    if isinstance(pins, float):
        statement.note("statement.every_pin", diameter=statement.length(pins))
    elif pins:
        sizes = [
            say("statement.pin", p=Name(point), diameter=statement.length(diameter))
            for point, diameter in pins.items()
        ]
        statement.note("statement.pins", pins=listed(sizes))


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
        if (short := f"worksheet.listed.{key}") in say.section("worksheet"):
            statement.data.append(say(short, **words))
        if "radius" in words and "link" in words:
            statement.datum(say("statement.radius", link=words["link"]), words["radius"])
    figure.radii(joint)
