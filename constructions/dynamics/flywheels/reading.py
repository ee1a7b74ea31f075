"""From a flywheel file to its duty."""

from __future__ import annotations

import cmath
import math
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from constructions.dynamics.corners import MOST_CORNERS, Corners, common_cycle, read_corners
from constructions.dynamics.flywheels.duty import (
    Duty,
    Harmonic,
    Torque,
    Wheel,
    check_wheel,
    chosen_scales,
)
from constructions.dynamics.flywheels.file import FlywheelFile, TorqueTable
from constructions.dynamics.flywheels.torque_table import read_torques
from constructions.problems.fields import FieldError
from graphic.errors import ProblemError
from graphic.sheet.scales import parse_scale
from graphic.units import dimension_of, si_factor

_MOST_WAVES = 200  # of a harmonic, to a cycle
_MOST_TERMS = 200
_MOST_CYLINDERS = 24
_MISMATCH = 0.02  # that rounded data may leave between the work put in and the work taken out


class _Side(NamedTuple):
    torque: Torque
    mean: float | None  # unless its corners say


def read_duty(file: FlywheelFile, folder: Path) -> Duty:
    wheel = _wheel(file)
    tables = {"drive": file.drive or TorqueTable(), "resistance": file.resistance or TorqueTable()}
    for name, table in tables.items():
        _check_keys(name, table)
    curves = {name: _corners(file, name, table, folder) for name, table in tables.items()}
    cycle = _cycle(file, tables, [curve for curve in curves.values() if curve])
    sides = {name: _side(name, table, curves[name], cycle) for name, table in tables.items()}
    drive, resistance = (side.torque for side in sides.values())
    loops, of_area = _loops(tables)
    if bool(loops) == (drive.varies or resistance.varies):
        raise FieldError(
            (),
            'Areas stand for the whole diagram. Leave out the other "curve" or "harmonics".'
            if loops
            else 'Neither torque varies. Give [drive] or [resistance] a "curve", "harmonics", '
            '"csv" or "areas".',
        )
    start = next((curve.angles[0] for curve in curves.values() if curve), 0.0)
    mean, scales = _mean(file, sides, wheel), chosen_scales(file)
    return Duty(drive, resistance, mean, start, cycle, wheel, scales, loops, of_area)


def _check_keys(name: str, table: TorqueTable) -> None:
    forms = [key for key in ("harmonics", "curve", "csv", "areas") if getattr(table, key)]
    if len(forms) > 1:
        raise FieldError((name,), f'Give either "{forms[0]}" or "{forms[1]}", not both.')
    if table.mean is not None and (table.curve or table.csv):
        raise FieldError((name, "mean"), "The mean follows from the curve. Leave it out.")
    if not 1 <= table.cylinders <= (1 if table.areas else _MOST_CYLINDERS):
        raise FieldError(
            (name, "cylinders"), f"Give 1 to {_MOST_CYLINDERS}, with one cylinder's torque."
        )
    if max(len(table.harmonics), len(table.areas)) > _MOST_TERMS:
        raise FieldError((name,), f"There may be {_MOST_TERMS} harmonics or areas at most.")


def _corners(file: FlywheelFile, name: str, table: TorqueTable, folder: Path) -> Corners | None:
    if table.csv:
        try:
            pairs = read_torques(folder / table.csv.replace("\\", "/"), table, file.cycle)
        except ProblemError as error:
            raise FieldError((name, "csv"), str(error)) from None
        return read_corners(pairs, (name, "csv"))
    pairs = []
    for index, (angle, typed) in enumerate(table.curve):
        text = f"{typed} {table.unit}" if table.unit and not typed[-1:].isalpha() else typed
        pairs.append((angle, file.quantity((name, "curve", index), text, "torque")))
    return read_corners(pairs, (name, "curve")) if pairs else None


def _cycle(file: FlywheelFile, tables: dict[str, TorqueTable], curves: list[Corners]) -> float:
    periods = [curve.period for curve in curves]
    if file.cycle and periods and not math.isclose(max(periods), file.cycle, rel_tol=1e-6):
        raise FieldError(
            ("cycle",),
            f"The curve covers {math.degrees(max(periods)):g}°, not this cycle. "
            "Give its corners from the cycle's first angle to its last.",
        )
    periods += [file.cycle] if file.cycle else []
    orders = {h.order: name for name, table in tables.items() for h in table.harmonics}
    if not periods:
        turns = (Fraction(order).limit_denominator(12).denominator for order in orders)
        periods = [math.tau * math.lcm(*turns)]
    cycle = common_cycle(periods, ("resistance",))
    # A curve that repeats within a turn may stand against a harmonic that takes the whole of it.
    for times in range(1, 2 if file.cycle else 13):
        waves = {order: order * times * cycle / math.tau for order in orders}
        if all(abs(n - round(n)) < 1e-6 and 0.5 < n <= _MOST_WAVES for n in waves.values()):
            return times * cycle
    raise FieldError(
        (next(iter(orders.values())), "harmonics"),
        f"Each harmonic must make a whole number of waves, {_MOST_WAVES} at most, in the cycle of "
        f'{math.degrees(cycle):g}°. Correct an "order", or give the "cycle".',
    )


def _side(name: str, table: TorqueTable, curve: Corners | None, cycle: float) -> _Side:
    count = table.cylinders
    if curve:
        if len(curve.angles) * count * cycle / curve.period > 2 * MOST_CORNERS:
            raise FieldError((name,), "This makes too many corners in a cycle. Thin the curve out.")
        return _Side(Torque(_summed(curve, count) if count > 1 else curve), None)
    harmonics = []
    for each in table.harmonics:
        # Of evenly spaced cylinders, the harmonics that are not in step cancel.
        if round(each.order * cycle / math.tau) % count == 0:
            both = count * (complex(each.sin, each.cos) + cmath.rect(each.amplitude, each.phase))
            harmonics += [Harmonic(each.order, both.real, both.imag)] if both else []
    mean = None if table.mean is None else count * table.mean
    return _Side(Torque(harmonics=tuple(harmonics)), mean)


def _summed(curve: Corners, count: int) -> Corners:
    """The torque of all the cylinders together, over the cycle of one."""
    first, shift = curve.angles[0], curve.period / count
    offsets = sorted({round((angle - first) % shift, 10) for angle in curve.angles})
    offsets = [offset for offset in offsets if offset < shift - 1e-9] + [shift]
    one: list[tuple[float, float]] = []
    for low, high in pairwise(offsets):
        # Each straight piece is read inside its ends, at which it may jump.
        near, far = (
            sum(curve.at(first + low + (high - low) * share + n * shift) for n in range(count))
            for share in (0.25, 0.75)
        )
        one += [(low, 1.5 * near - 0.5 * far), (high, 1.5 * far - 0.5 * near)]
    angles = sorted(first + n * shift + offset for n in range(count) for offset, _ in one)
    return Corners(tuple(angles), tuple(value for _, value in one) * count)


def _mean(file: FlywheelFile, sides: dict[str, _Side], wheel: Wheel) -> float | None:
    """The mean that the file states. Every source of it must agree."""
    curves = [side.torque.corners for side in sides.values() if side.torque.corners]
    means = {
        f"[{name}]": side.torque.corners.mean if side.torque.corners else side.mean
        for name, side in sides.items()
    }
    if file.power and wheel.speed:
        means['"power"'] = file.power / wheel.speed
    stated = [(source, mean) for source, mean in means.items() if mean is not None]
    if not stated:
        return None
    (first, value), *others = stated
    floor = max((1e-6 * abs(torque) for curve in curves for torque in curve.values), default=0.0)
    for source, other in others:
        if abs(other - value) > _MISMATCH * abs(value) + floor:
            raise FieldError(
                (),
                f"The mean torque is {value:.5g} N m by {first} but {other:.5g} N m by {source}, "
                "so the speed would not repeat from cycle to cycle. Correct one or leave it out.",
            )
    return None if curves else value


def _loops(tables: dict[str, TorqueTable]) -> tuple[tuple[float, ...], float | None]:
    """The loops' energies, and that of a square millimetre if they are areas on paper."""
    named = [name for name, table in tables.items() if table.areas]
    if not named:
        return (), None
    name, table = named[-1], tables[named[-1]]
    gains, losses = (sum(a for a in table.areas if a * sign > 0) * sign for sign in (1, -1))
    if len(named) > 1 or not gains or abs(gains - losses) > _MISMATCH * gains:
        raise FieldError(
            (name, "areas"),
            f"The areas above the mean line come to {gains:g} and those below it to {losses:g}. "
            "Give one list for a whole cycle, with a minus sign on each loop below the line.",
        )
    each, of_area = _energy_of_one(name, table)
    sign = 1 if name == "drive" else -1
    return tuple(sign * area * each for area in table.areas if area), of_area


def _energy_of_one(name: str, table: TorqueTable) -> tuple[float, float | None]:
    unit = table.unit or "mm^2"
    try:
        if dimension_of(unit, ("energy",)):
            return si_factor(unit, "energy"), None
        if table.torque_scale and table.angle_scale:
            torque = parse_scale(table.torque_scale, "torque")
            angle = parse_scale(table.angle_scale, "angle", "deg")
            return si_factor(unit, "area") * 1e6 * torque * angle, torque * angle
    except ProblemError as error:
        raise FieldError((name,), str(error)) from None
    raise FieldError(
        (name, "areas"),
        'Say what an area stands for: unit = "J", or the drawing\'s scales, as in '
        'torque_scale = "1 mm = 600 N m" and angle_scale = "1 mm = 3 deg".',
    )


def _wheel(file: FlywheelFile) -> Wheel:
    speed, fluctuation = abs(file.speed or 0.0), file.speed_fluctuation
    if file.max_speed is not None or file.min_speed is not None:
        most, least = abs(file.max_speed or 0.0), abs(file.min_speed or 0.0)
        if speed or fluctuation or not most > least > 0:
            raise FieldError(
                ("max_speed" if most else "min_speed",),
                'Give "max_speed" with a lower "min_speed", or "speed" with "speed_fluctuation".',
            )
        speed, fluctuation = (most + least) / 2, 2 * (most - least) / (most + least)
    inertia = file.inertia
    if file.mass:
        if inertia or not file.radius_of_gyration:
            raise FieldError(("mass",), 'Give "mass" with "radius_of_gyration", or "inertia".')
        inertia = file.mass * file.radius_of_gyration**2
    if any(shaft.resistance for shaft in file.geared):
        raise FieldError(("geared",), "Here a geared shaft has only inertia. Use [resistance].")
    if fluctuation:  # an inertia alone still gives the accelerations
        check_wheel(speed, inertia, fluctuation, ())
    if file.power and not speed:
        raise FieldError(("power",), 'A power needs the mean "speed". Add it.')
    others = sum(shaft.inertia * shaft.ratio**2 for shaft in file.geared)
    return Wheel(speed or None, inertia, fluctuation, file.radius_of_gyration, others)
