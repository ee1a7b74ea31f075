"""A linkage's loads and masses, and the machine that it is part of."""

from __future__ import annotations

import math

from constructions.captions import listed, say
from constructions.dynamics.corners import Corners
from constructions.dynamics.loading import Load, Loading, Mass, read_loading
from constructions.linkages.assembly import Mechanism
from constructions.linkages.keys.loads import GearedTable, LoadTable, MassTable
from constructions.statements import Statement, equals, unknown
from constructions.statements.dimensioning import LineOfAction
from constructions.statements.linkage_figure import Annotated
from constructions.statements.linkage_friction import tell_friction
from graphic.geometry import Vec, polar
from graphic.symbols.links import Pin
from graphic.symbols.loads import Push, Twist
from graphic.text.words import Name, Words
from graphic.units import dimension_of
from graphic.units.quantities import take_apart

_SQUARE = 1e-9  # radians off the horizontal or the vertical
_PAST_BLOCK = 5.3  # millimetres from a block's pin to its end


def state_loads(statement: Statement, figure: Annotated, mechanism: Mechanism) -> None:
    loading, file = read_loading(mechanism), mechanism.linkage.file
    for load, table in zip(loading.loads, file.load, strict=False):
        _load(statement, figure, loading, load, table)
    for mass, typed in zip(loading.masses, file.mass, strict=False):
        _mass(statement, figure, loading, mass, typed)
    for driver, effort in loading.given.items():
        dimension = "force" if driver.slider else "torque"
        symbol = say(f"forces.symbol.driver_{dimension}", link=driver.link)
        size = statement.datum(symbol, statement.amount(effort, dimension, not driver.slider))
        statement.tell(f"statement_loads.driver_{dimension}", link=driver.link, size=size)
    if file.gravity:
        statement.note("statement_loads.gravity", g=statement.amount(file.gravity, "acceleration"))
    tell_friction(statement, loading)
    tell_geared(statement, file.geared)
    statement.note_each(
        "statement_loads.motor", file.motor, ratio="number", efficiency="number", inertia="inertia"
    )
    if file.shaft:
        on = file.shaft.on or ("motor" if file.motor else "driver")
        statement.tell(f"statement_loads.shaft.on_{on}")
    stresses = dict.fromkeys(("shear_stress", "shear_modulus"), "stress")
    statement.note_each(
        "statement_loads.shaft", file.shaft, diameter="length", length="length", **stresses
    )
    statement.note_each(
        "statement_loads.flywheel", file.flywheel, inertia="inertia", speed_fluctuation="number"
    )


def tell_geared(statement: Statement, shafts: list[GearedTable]) -> None:
    for shaft in shafts:
        ratio = statement.amount(shaft.ratio, "number")
        statement.note("statement_loads.geared.ratio", value=ratio)
        statement.note_each("statement_loads.geared", shaft, inertia="inertia", resistance="torque")


def _load(
    statement: Statement, figure: Annotated, loading: Loading, load: Load, table: LoadTable
) -> None:
    symbol: Words = say("forces.symbol.load", name=Name(load.name))
    words: dict[str, Words] = {"link": load.link, "load": symbol}
    if load.point:
        words |= {"p": Name(load.point), "angle": statement.angle(load.angle)}
    size, label = _size(statement, load, table), symbol
    if load.size is None:
        statement.tell(f"statement_loads.unknown_{load.dimension}", **words)
    elif table.pressure is not None and size:
        statement.note(
            "statement_loads.pressure", pressure=size, bore=_bore(statement, table), **words
        )
    else:
        label = equals(symbol, size) if size else symbol
        statement.tell(f"statement_loads.{load.dimension}", **words | {"load": label})
        if size:
            key = "force_listed" if load.point else "torque_listed"
            statement.data.append(say(f"statement_loads.{key}", **words | {"load": label}))
    if table.curve:
        _curve(statement, table, symbol)
    if table.during:
        start, end = map(statement.angle, table.during)
        statement.tell("statement_loads.during", start=start, end=end)
    if load.resisting:
        statement.tell("statement_loads.resisting")
    _draw_load(figure, loading, load, label, words.get("angle", ""))


def _bore(statement: Statement, table: LoadTable) -> Words:
    return statement.length(table.bore or 0.0)


def _size(statement: Statement, load: Load, table: LoadTable) -> Words | None:
    for key, dimension in (("force", "force"), ("torque", "torque"), ("pressure", "stress")):
        if (typed := getattr(table, key)) and load.size is not None:
            text = f"{typed} {table.unit}" if table.unit and typed[-1:].isdigit() else typed
            return statement.typed(text, dimension, sense=key == "torque")
    return None


def corners_in_words(statement: Statement, curve: list[tuple[float, str]], unit: str) -> Words:
    """A curve's corners: "100 N m at 90°, …"."""
    corners = []
    for angle, typed in curve:
        own = take_apart(typed).unit
        dimension = dimension_of(own or unit, ("force", "torque", "stress")) or "number"
        size = statement.typed(typed if own else f"{typed} {unit}", dimension)
        corners.append(say("statement_loads.corner", size=size, angle=statement.angle(angle)))
    return listed(corners)


def _curve(statement: Statement, table: LoadTable, symbol: Words) -> None:
    corners = corners_in_words(statement, table.curve, table.unit or "")
    if table.bore:
        statement.tell("statement_loads.pressures", corners=corners, bore=_bore(statement, table))
    else:
        statement.tell("statement_loads.curve", corners=corners)
    statement.data.append(say("statement_loads.varies", load=symbol))


def _draw_load(figure: Annotated, loading: Loading, load: Load, label: Words, angle: Words) -> None:
    linkage, pose = loading.linkage, loading.mechanism.pose
    own = [linkage.place(point, pose) for point in linkage.links[load.link].points]
    size = load.size_at(loading.driver_angle)
    if isinstance(load.size, Corners) and not size:
        size = max(load.size.values, key=abs)
    if load.point is None:
        middle = sum(own) / len(own)
        outwards: Vec = middle - sum(figure.places.values()) / len(figure.places) or 1j
        if load.size is not None:  # an unknown couple has no line, and its sense is the answer
            figure.marks.append(Twist(middle, outwards, size, label, "accent", 6.0))
        return
    at = linkage.place(load.point, pose)
    if load.size is None:
        figure.marks.append(LineOfAction(at, load.angle, unknown(label)))
        return
    way = polar(math.copysign(1, size), load.angle)
    on_block = any(slider.point == load.point for slider in linkage.sliders)
    # It pushes or pulls, whichever keeps it off the links that meet there.
    links = (linkage.links[link] for link in linkage.links_at[load.point])
    arms = [linkage.place(p, pose) - at for link in links for p in link.points]
    pulls = sum((arm / way).real / abs(arm) for arm in arms if abs(arm)) < 0
    gap = _PAST_BLOCK if on_block else 1.3
    if abs(math.remainder(load.angle, math.pi / 2)) > _SQUARE:
        label = say("statement.at_angle", size=label, angle=angle)
    figure.marks.append(Push(at, way, label, "accent", pulls, gap, 17.0))
    figure.arrows.append((at, way if pulls else -way))


def _mass(
    statement: Statement, figure: Annotated, loading: Loading, mass: Mass, table: MassTable
) -> None:
    link, points = mass.link, loading.linkage.links[mass.link].points
    words: dict[str, Words] = {"link": link, "centre": Name(mass.centre)}
    if table.mass:
        key = "mass" if len(points) > 1 else "block_mass"
        statement.note(f"statement_loads.{key}", mass=statement.amount(table.mass, "mass"), **words)
    if mass.centre not in figure.places:
        first, at = next(iter(points)), loading.linkage.place(mass.centre, loading.mechanism.pose)
        distance = statement.typed(table.centre or "0", "length")
        statement.note("statement_loads.centre", p=Name(first), distance=distance, **words)
        figure.marks.append(Pin(at, Name(mass.centre), joint=False))
        figure.lengths.append((figure.places[first], at, distance))
    if table.inertia is not None:
        inertia = statement.amount(table.inertia, "inertia")
        statement.note("statement_loads.inertia", inertia=inertia, **words)
    if table.radius_of_gyration:
        radius = statement.length(table.radius_of_gyration)
        statement.note("statement_loads.gyration", radius=radius, **words)
    if mass.ends:
        statement.tell("statement_loads.two_masses", p=Name(mass.ends[0]), q=Name(mass.ends[1]))
