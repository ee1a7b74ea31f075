"""From an engine file to its cylinders."""

from __future__ import annotations

import math
import re
from itertools import accumulate

from constructions.dynamics.rotor import check_planes
from constructions.engines.file import CylinderTable, EngineFile
from constructions.engines.model import Cylinder, Engine
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose, fold
from graphic.geometry import EPSILON

MOST_CYLINDERS = 24
_MIDDLE = ("middle", "centre", "central")


def read_engine(file: EngineFile) -> Engine:
    banks, order = _banks(file), _firing_order(file)
    tables = _tables(file, len(banks), order)
    axes = [
        banks[i % len(banks)] if table.axis is None else table.axis
        for i, table in enumerate(tables.values())
    ]
    angles = _angles(file, tables, axes, len(banks), order)
    planes = _planes(file, tables, len(banks))
    cylinders = tuple(
        Cylinder(
            name,
            table.mass or file.mass,
            *_lengths(file, name, table),
            angles[i],
            planes[i],
            axes[i],
        )
        for i, (name, table) in enumerate(tables.items())
    )
    if file.speed == 0:
        raise FieldError(("speed",), "The shaft has to turn. Give its speed, or leave this out.")
    if file.crank_angle is not None and file.speed is None:
        raise FieldError(("crank_angle",), 'A force needs a speed. Add speed = "1500 rpm".')
    if len({each.rod is None for each in cylinders}) > 1:
        raise FieldError(("cylinders",), 'Give every cylinder its "rod", or none of them.')
    names = list(tables)
    datum = names.index(choose(file.datum or names[0], names, ("datum",), "cylinder"))
    reference = _reference(file, cylinders)
    engine = Engine(cylinders, file.speed, reference, file.crank_angle, datum, file.balance)
    _check_unknowns(engine)
    _check_balance(engine)
    return engine


def _banks(file: EngineFile) -> list[float]:
    """The lines of stroke of the cylinders that share a crank."""
    if file.vee is not None and file.radial is not None:
        raise FieldError(("radial",), 'Give "vee" or "radial", not both.')
    if file.vee is not None:
        if not 0 < file.vee <= math.pi:
            raise FieldError(("vee",), "Give the angle between the two banks, up to 180°.")
        return [file.vee / 2, -file.vee / 2]
    if file.radial is not None and not 2 <= file.radial <= MOST_CYLINDERS:
        raise FieldError(("radial",), f"Give the number of cylinders, 2 to {MOST_CYLINDERS}.")
    count = file.radial or 1
    return [math.tau * k / count for k in range(count)]


def _firing_order(file: EngineFile) -> list[str]:
    typed = file.firing_order or []
    if isinstance(typed, list):
        return typed
    parts = re.findall(r"\w+", typed)
    return list(parts[0]) if len(parts) == 1 else parts


def _tables(file: EngineFile, banks: int, order: list[str]) -> dict[str, CylinderTable]:
    listed = file.cylinders
    if listed is None:
        listed = len(order) or banks * len(file.angles or [0])
    count = len(listed) if isinstance(listed, dict) else listed
    if not 1 <= count <= MOST_CYLINDERS:
        raise FieldError(("cylinders",), f"Give 1 to {MOST_CYLINDERS} cylinders, not {count}.")
    if count % banks:
        raise FieldError(
            ("cylinders",), f"Each crank has {banks} cylinders. Give a multiple of {banks}."
        )
    if isinstance(listed, dict):
        return listed
    if file.mass is None:
        raise FieldError((), 'The key "mass" is missing. Add each cylinder\'s reciprocating mass.')
    names = sorted(order) if order and not order[0].isdigit() else []
    return {name: CylinderTable() for name in names or map(str, range(1, count + 1))}


def _lengths(file: EngineFile, name: str, own: CylinderTable) -> tuple[float, float | None]:
    """The crank and the rod."""
    for key, table in (((), file), (("cylinders", name), own)):
        for pair in (("crank", "stroke"), ("rod", "rod_ratio")):
            if all(getattr(table, each) for each in pair):
                raise FieldError((*key, pair[1]), 'Give "{}" or "{}", not both.'.format(*pair))
    crank = own.crank or (own.stroke or 0) / 2 or file.crank or (file.stroke or 0) / 2
    if not crank:
        raise FieldError(
            (),
            'The key "crank" is missing. Add the crank\'s radius, or the "stroke". If the '
            "question says only that the cranks are equal, any length will do.",
        )
    rod = own.rod or (own.rod_ratio or 0) * crank or file.rod or (file.rod_ratio or 0) * crank
    if 0 < rod <= crank:
        at: Key = ("cylinders", name) if own.rod or own.rod_ratio else ()
        raise FieldError(
            at or ("rod" if file.rod else "rod_ratio",),
            "The rod must be longer than the crank, or the crank cannot turn. Check both.",
        )
    return crank, rod or None


def _angles(
    file: EngineFile,
    tables: dict[str, CylinderTable],
    axes: list[float],
    banks: int,
    order: list[str],
) -> list[float | None]:
    own = [table.angle for table in tables.values()]
    fired = bool(order) or file.strokes is not None or file.interval is not None
    if fired + (file.angles is not None) + any(angle is not None for angle in own) > 1:
        raise FieldError(
            ("angles" if file.angles else "cylinders",),
            'The cranks are set twice. Give a firing order, or "angles", or each "angle".',
        )
    if fired:
        return list(_fired(file, list(tables), axes, order))
    if file.angles is not None:
        if len(file.angles) * banks != len(own):
            raise FieldError(("angles",), f"Give {len(own) // banks} angles: one for each crank.")
        return [file.angles[i // banks] for i in range(len(own))]
    if any(angle is not None for angle in own):
        return own
    if any(axes) and banks in (1, len(own)):
        return [0.0] * len(own)
    # Only the angles between the cranks can be found.
    first = next((i for i, table in enumerate(tables.values()) if table.mass), 0)
    return [0.0 if i == first else None for i in range(len(own))]


def _fired(file: EngineFile, names: list[str], axes: list[float], order: list[str]) -> list[float]:
    """Each crank comes to its cylinder's line of stroke one interval after the one before."""
    key = ("firing_order",)
    if not order and file.interval is None:
        raise FieldError(("strokes",), 'Add the firing order, as in firing_order = "1-3-4-2".')
    order = [choose(name, names, key, "cylinder") for name in order] or names
    if sorted(order) != sorted(names):
        raise FieldError(key, f"Name each cylinder once: {', '.join(names)}.")
    if (file.strokes is None) == (file.interval is None) or file.strokes not in (None, 2, 4):
        raise FieldError(
            key if file.strokes is None else ("strokes",),
            'Give strokes = 2 or strokes = 4, or else the "interval" between the cranks.',
        )
    interval = math.pi * file.strokes / len(names) if file.strokes else file.interval or 0.0
    lag = math.copysign(1, file.speed or 1) * interval
    first = axes[names.index(order[0])]
    angles = (
        axis - first - lag * order.index(name) for name, axis in zip(names, axes, strict=True)
    )
    return [
        angle % math.tau if abs(math.remainder(angle, math.tau)) > EPSILON else 0.0
        for angle in angles
    ]


def _planes(file: EngineFile, tables: dict[str, CylinderTable], banks: int) -> list[float | None]:
    own = [table.plane for table in tables.values()]
    given = any(plane is not None for plane in own)
    if file.spacing is None:
        return own if given else [0.0] * len(own)
    if given:
        raise FieldError(("spacing",), 'Give "spacing" or each cylinder\'s "plane", not both.')
    count = len(own) // banks - 1
    gaps = file.spacing if isinstance(file.spacing, list) else [file.spacing] * count
    if len(gaps) != count:
        raise FieldError(
            ("spacing",), f"Give one distance, or {count}: from each crank to the next."
        )
    planes = [0.0, *accumulate(gaps)]
    return [planes[i // banks] for i in range(len(own))]


def _reference(file: EngineFile, cylinders: tuple[Cylinder, ...]) -> float:
    planes = {each.name: each.plane for each in cylinders if each.plane is not None}
    typed, key = file.reference, ("reference",)
    if typed is None or fold(typed) in _MIDDLE:
        return (min(planes.values()) + max(planes.values())) / 2
    if typed in planes or typed[:1].isalpha():
        return planes[choose(typed, planes, key, "cylinder with a known plane")]
    return file.quantity(key, typed, "length")


def _check_unknowns(engine: Engine) -> None:
    if engine.known:
        return
    rotor, key = engine.rotor(), ("cylinders",)
    listed = [f"the {what} of {m.name}" for m in rotor.masses for what in m.unknowns]
    missing = ", ".join(listed).replace("the unbalance", "the mass")
    if not engine.in_line or engine.balance:
        raise FieldError(key, f'Give {missing}. The key "angles" sets all the cranks at once.')
    planeless = any(mass.plane is None for mass in rotor.masses)
    if rotor.unknowns != (2 if engine.in_one_plane else 4) and (rotor.unknowns != 2 or planeless):
        raise FieldError(
            key,
            f"Primary balance finds 4 unknowns, or 2 from the forces alone, and this has "
            f'{rotor.unknowns}: {missing}. Give them, or a "firing_order", or leave out just what '
            "is to be found.",
        )
    if not any(each.mass and each.angle is not None for each in engine.cylinders):
        raise FieldError(key, "Give both the mass and the angle of one cylinder at least.")
    check_planes(key, [m for m in rotor.masses if m.unknowns and rotor.unknowns == 4], rotor.masses)


def _check_balance(engine: Engine) -> None:
    table, key = engine.balance, ("balance",)
    if table is None:
        return
    several = engine.in_line and len(engine.cylinders) > 1
    if table.planes and not several:
        raise FieldError((*key, "planes"), "Only an in-line engine takes planes. Remove them.")
    if not engine.in_line:
        if table.fraction is not None or table.mass or not table.radius:
            raise FieldError(
                key,
                'The cranks of a V or radial engine are balanced whole. Give only the "radius".',
            )
        if table.revolving and len({(c.angle, c.plane) for c in engine.cylinders}) > 1:
            raise FieldError((*key, "revolving"), "This needs one common crank. Remove it.")
        return
    given = [table.fraction, table.radius, table.mass]
    if given.count(None) != 1 or (several and table.fraction is None):
        raise FieldError(
            key,
            'Give the "fraction" of the reciprocating mass that is balanced, and the "radius" or '
            'else the "mass" of the balance mass.',
        )
    if table.fraction is not None and not 0 <= table.fraction <= 1:
        raise FieldError((*key, "fraction"), 'Give a share from 0 to 1, such as "2/3" or "60 %".')
    if table.fraction == 0 and not table.revolving:
        raise FieldError((*key, "fraction"), "Nothing is to be balanced. Give more than 0.")
    if several:
        _check_balance_planes(engine, table.planes)


def _check_balance_planes(engine: Engine, planes: dict[str, float]) -> None:
    key = ("balance", "planes")
    if len(planes) != 2 or len(set(planes.values())) != 2 or engine.in_one_plane:
        raise FieldError(
            key if planes else key[:1],
            "Give the cylinders their planes, and two planes for the balance masses, as in "
            "planes = { L = -400, R = 1100 }.",
        )
    if shared := set(planes) & {each.name for each in engine.cylinders}:
        raise FieldError(key, f"{shared.pop()} is a cylinder too. Give it another name.")
    masses = engine.balanced_rotor().masses
    check_planes(key, masses[-2:], masses)
