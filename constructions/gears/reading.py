"""The files of an involute and of a pair of gears."""

from __future__ import annotations

import math
import re
from dataclasses import replace

from constructions.gears.analytic.formulas import (
    base_radius,
    centre_distance,
    cutter_tip,
    half_angle,
    inv,
    tight_involute,
    working_angle,
)
from constructions.gears.model import NEGLIGIBLE, Gear, Involute, Pair
from constructions.problems.common import ProblemFile
from constructions.problems.fields import (
    Angle,
    AngularVelocity,
    FieldError,
    Key,
    Length,
    Plain,
    Text,
)
from graphic.units import si_factor

FEWEST_TEETH, MOST_TEETH = 5, 1000
MOST_RADII = 6
_INCH = 0.0254
_PER_INCH = re.compile(r"(?i)(teeth|(?<= )1)? ?(/|per) ?in(ch)?$|in(\^-1|⁻¹)$")
_CLEARANCE = 0.25  # modules
_ON_THE_LIMIT = 1e-12  # of a length: a datum so little past its limit is on it
_LEAST_WORKING_ANGLE = math.radians(5)
_LEAST_ROOT = 0.25  # of the pitch radius


class _ToothFile(ProblemFile, kw_only=True):
    module: Length | None = None
    diametral_pitch: Text | None = None  # teeth to an inch of diameter
    circular_pitch: Length | None = None
    pressure_angle: Angle = math.radians(20)
    radii: list[Length] = []


class PairFile(_ToothFile, kw_only=True):
    """Two spur gears in mesh. The first drives."""

    teeth: tuple[int, int]
    addendum: Length | tuple[Length, Length] | None = None
    dedendum: Length | tuple[Length, Length] | None = None
    shift: tuple[Plain, Plain] = (0.0, 0.0)
    centre_distance: Length | None = None
    speed: AngularVelocity | None = None


class InvoluteFile(_ToothFile, kw_only=True):
    """The involute of a base circle, or of a gear's."""

    base_radius: Length | None = None
    teeth: int | None = None
    addendum: Length | None = None
    dedendum: Length | None = None
    shift: Plain = 0.0
    unwind: Angle | None = None
    stations: int = 8


def read_pair(file: PairFile) -> Pair:
    module = _module(file)
    addenda = _both(file.addendum) or [module * (1 + shift) for shift in file.shift]
    # Each root clears the other's tip, whose height above the rack's datum is this.
    reach = [a - module * shift for a, shift in zip(addenda, file.shift, strict=True)][::-1]
    dedenda = [*_both(file.dedendum), None, None]
    first, second = (
        _gear(file, file.teeth[i], addenda[i], dedenda[i], reach[i], file.shift[i], f".{i + 1}")
        for i in range(2)
    )
    pair = _set_apart(file, first, second)
    angle, apart = working_angle(pair), centre_distance(pair)
    if apart * (1 + _ON_THE_LIMIT) < max(
        first.tip_radius + second.root_radius, second.tip_radius + first.root_radius
    ):
        raise FieldError(
            (), "The tips of one gear would strike the roots of the other. Lessen the addendum."
        )
    strings = (math.sqrt(g.tip_radius**2 - base_radius(g) ** 2) for g in (first, second))
    if sum(strings) <= apart * math.sin(angle):
        raise FieldError((), "The teeth do not reach each other. Bring the centres nearer.")
    first, second = _with_radii(file, first, second)
    return replace(pair, gears=(first, second))


def read_involute(file: InvoluteFile) -> Involute:
    gear = None
    if file.teeth is not None:
        if file.base_radius:
            raise FieldError(("base_radius",), "The teeth fix the base circle. Leave this out.")
        module = _module(file)
        addendum = file.addendum or module * (1 + file.shift)
        reach = addendum - module * file.shift
        gear = _gear(file, file.teeth, addendum, file.dedendum, reach, file.shift, "")
        (gear,) = _with_radii(file, gear)
    elif not file.base_radius or file.module or file.diametral_pitch or file.circular_pitch:
        raise FieldError((), 'Give either "base_radius", or a gear\'s "teeth" and "module".')
    base = base_radius(gear) if gear else file.base_radius or 0.0
    _check_size(base, ("base_radius",))
    _count_radii(file)
    rolls = [math.radians(80)]
    for index, radius in enumerate(file.radii):
        if not base * (1 - _ON_THE_LIMIT) <= radius <= base * math.hypot(1, math.tau):
            raise FieldError(
                ("radii", index), "Give a radius between the base circle and one turn's unwinding."
            )
        rolls.append(math.sqrt(max(0.0, (radius / base) ** 2 - 1)))
    if not 3 <= file.stations <= 36:
        raise FieldError(("stations",), "Give from 3 to 36 stations.")
    step = math.radians(5) * file.stations
    unwind = file.unwind
    if unwind is None:
        unwind = min(math.tau, step * math.ceil(max(rolls) / step - NEGLIGIBLE))
    if not max([math.radians(5), *rolls[1:]]) - NEGLIGIBLE <= unwind <= math.tau + NEGLIGIBLE:
        raise FieldError(("unwind",), "Give from 5° to 360°, and enough to reach every radius.")
    return Involute(base, unwind, file.stations, tuple(max(r, base) for r in file.radii), gear)


def typed_units(pair: Pair | Involute) -> dict[str, str]:
    """Gears that are given by diametral pitch are measured in inches."""
    gear = pair.gears[0] if isinstance(pair, Pair) else pair.gear
    return {"length": "in"} if gear and gear.by_pitch else {}


def _both(value: float | tuple[float, float] | None) -> list[float]:
    return [] if value is None else list(value) if isinstance(value, tuple) else [value, value]


def _check_size(length: float, key: Key) -> None:
    if not 1e-5 <= length <= 100:
        raise FieldError(key, "This size is outside 0.01 mm to 100 m. Check its unit.")


def _module(file: _ToothFile) -> float:
    ways = {
        "module": file.module,
        "diametral_pitch": None
        if file.diametral_pitch is None
        else _module_of_pitch(file, file.diametral_pitch),
        "circular_pitch": file.circular_pitch and file.circular_pitch / math.pi,
    }
    given = {key: module for key, module in ways.items() if module}
    if len(given) != 1:
        raise FieldError(
            tuple(given)[1:2], f"The size of the teeth needs just one of: {', '.join(ways)}."
        )
    ((key, module),) = given.items()
    _check_size(module, (key,))
    return module


def _module_of_pitch(file: _ToothFile, typed: str) -> float:
    """A diametral pitch is a plain number, or has its unit as in "8 /in" or "8 teeth per inch"."""
    key, number = ("diametral_pitch",), _PER_INCH.sub("", typed)
    pitch = file.quantity(key, number, "number")
    if pitch <= 0:
        raise FieldError(key, "This counts the teeth to an inch of diameter. Give more than 0.")
    return _INCH / pitch


def _gear(
    file: _ToothFile,
    teeth: int,
    addendum: float,
    dedendum: float | None,
    reach: float,
    shift: float,
    suffix: str,
) -> Gear:
    module, angle = _module(file), file.pressure_angle
    if not FEWEST_TEETH <= teeth <= MOST_TEETH:
        raise FieldError(("teeth",), f"Give {FEWEST_TEETH} to {MOST_TEETH} teeth, not {teeth}.")
    if not math.radians(10) - NEGLIGIBLE <= angle <= math.radians(32) + NEGLIGIBLE:
        raise FieldError(("pressure_angle",), "Give a pressure angle from 10° to 32°.")
    if abs(shift) > 1:
        raise FieldError(("shift",), "A shift is in modules. Give one from −1 to 1.")
    working = reach - module * shift
    dedendum = dedendum or working + _CLEARANCE * module
    clearance = max(0.0, dedendum - working)
    by_pitch = file.diametral_pitch is not None
    gear = Gear(teeth, module, angle, addendum, dedendum, clearance, shift, by_pitch, suffix)
    if gear.tip_radius <= base_radius(gear) * (1 + NEGLIGIBLE):
        raise FieldError(("shift",), f"The gear of {teeth} teeth has no involute. Shift it out.")
    if half_angle(gear, gear.tip_radius) <= 0:
        raise FieldError(
            (),
            f"The teeth of the gear of {teeth} come to a point below its addendum circle. "
            "Lessen the addendum, which is a length, or the shift.",
        )
    if cutter_tip(gear) < 0 or gear.root_radius < _LEAST_ROOT * gear.radius:
        raise FieldError(
            (),
            f"The spaces of the gear of {teeth} teeth are too deep to cut. Lessen the dedendum, "
            "the addendum or the pressure angle.",
        )
    return gear


def _count_radii(file: _ToothFile) -> None:
    if len(file.radii) > MOST_RADII:
        raise FieldError(("radii",), f"Give at most {MOST_RADII} radii.")


def _with_radii(file: _ToothFile, *gears: Gear) -> list[Gear]:
    """Each radius goes to every gear whose flank it crosses."""

    def flank(gear: Gear) -> tuple[float, float]:
        return max(base_radius(gear), gear.root_radius), gear.tip_radius

    def crosses(gear: Gear, radius: float) -> bool:
        return (
            flank(gear)[0] * (1 - _ON_THE_LIMIT) <= radius <= flank(gear)[1] * (1 + _ON_THE_LIMIT)
        )

    _count_radii(file)
    unit = si_factor(file.unit, "length")
    for index, radius in enumerate(file.radii):
        if not any(crosses(gear, radius) for gear in gears):
            spans = [f"{low / unit:.5g} to {high / unit:.5g}" for low, high in map(flank, gears)]
            raise FieldError(
                ("radii", index),
                f"No flank crosses this radius. Give one from {' or '.join(spans)} {file.unit}.",
            )
    numbered = list(enumerate(file.radii, 1))
    return [replace(g, radii=tuple((n, r) for n, r in numbered if crosses(g, r))) for g in gears]


def _set_apart(file: PairFile, first: Gear, second: Gear) -> Pair:
    """In mesh with no backlash, unless the centres are set further apart."""
    if tight_involute(first, second) < inv(_LEAST_WORKING_ANGLE):
        raise FieldError(("shift",), "The teeth are too thin to mesh. Shift them in less.")
    pair = Pair((first, second), None, file.speed)
    tight, apart = centre_distance(pair), file.centre_distance
    if apart is None or math.isclose(apart, tight, rel_tol=NEGLIGIBLE):
        return pair
    if apart < tight:
        least = tight / si_factor(file.unit, "length")
        raise FieldError(
            ("centre_distance",), f"The teeth would jam. Give more than {least:.7g} {file.unit}."
        )
    return replace(pair, centre_distance=apart)
