"""The file of an involute, and the keys of a gear that a pair has too."""

from __future__ import annotations

import math
import re
from dataclasses import replace

from constructions.gears.analytic.formulas import base_radius, deepest, half_angle, height, pointed
from constructions.gears.model import EXTERNAL, INTERNAL, NEGLIGIBLE, Gear, Involute, Pair
from constructions.problems.common import ProblemFile
from constructions.problems.fields import (
    Angle,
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
ON_THE_LIMIT = 1e-12  # of a length: a datum so little past its limit is on it
_LONGEST_ADDENDUM = 4  # modules
_LEAST_ROOT = 0.25  # of the pitch radius


class ToothFile(ProblemFile, kw_only=True):
    module: Length | None = None
    diametral_pitch: Text | None = None  # teeth to an inch of diameter
    circular_pitch: Length | None = None
    pitch_diameter: Length | None = None  # of the pinion
    pressure_angle: Angle = math.radians(20)
    radii: list[Length] = []


class InvoluteFile(ToothFile, kw_only=True):
    """The involute of a base circle, or of a gear's."""

    base_radius: Length | None = None
    teeth: int | None = None
    addendum: Length | None = None
    dedendum: Length | None = None
    shift: Plain = 0.0
    unwind: Angle | None = None
    stations: int = 8


def read_involute(file: InvoluteFile) -> Involute:
    gear = None
    if file.teeth is not None:
        if file.base_radius:
            raise FieldError(("base_radius",), "The teeth fix the base circle. Leave this out.")
        module = read_module(file, file.teeth)
        addendum = file.addendum or module * (1 + file.shift)
        reach = addendum - module * file.shift
        form = module, file.pressure_angle, addendum, file.dedendum or 0.0
        gear = read_gear(file, Gear(file.teeth, *form, 0.0, file.shift), reach)
        (gear,) = with_radii(file, gear)
    elif not file.base_radius or file.module or file.diametral_pitch or file.circular_pitch:
        raise FieldError((), 'Give either "base_radius", or a gear\'s "teeth" and "module".')
    base = base_radius(gear) if gear else file.base_radius or 0.0
    _check_size(base, ("base_radius",))
    _count_radii(file)
    rolls = [math.radians(80)]
    for index, radius in enumerate(file.radii):
        if not base * (1 - ON_THE_LIMIT) <= radius <= base * math.hypot(1, math.tau):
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


def pointed_teeth(model: Pair | Involute) -> list[str]:
    gears = model.gears if isinstance(model, Pair) else filter(None, [model.gear])
    unit = typed_units(model).get("length", "mm")
    one = si_factor(unit, "length")
    return [
        f"Warning: the teeth of {f'the gear of {gear.teeth}' if gear.bend else 'the rack'} are "
        f"pointed. Their flanks meet at a height of {height(gear) / one:.4g} {unit}, short of the "
        f"addendum of {gear.addendum / one:.4g} {unit}. They are drawn so, but the results take "
        "the whole addendum, as the textbooks do."
        for gear in gears
        if pointed(gear)
    ]


def _check_size(length: float, key: Key) -> None:
    if not 1e-5 <= length <= 100:
        raise FieldError(key, "This size is outside 0.01 mm to 100 m. Check its unit.")


def read_module(file: ToothFile, teeth: int) -> float:
    ways = {
        "module": file.module,
        "diametral_pitch": None
        if file.diametral_pitch is None
        else _module_of_pitch(file, file.diametral_pitch),
        "circular_pitch": file.circular_pitch and file.circular_pitch / math.pi,
        "pitch_diameter": file.pitch_diameter and file.pitch_diameter / max(1, teeth),
    }
    given = {key: module for key, module in ways.items() if module}
    if len(given) != 1:
        raise FieldError(
            tuple(given)[1:2], f"The size of the teeth needs just one of: {', '.join(ways)}."
        )
    ((key, module),) = given.items()
    _check_size(module, (key,))
    return module


def _module_of_pitch(file: ToothFile, typed: str) -> float:
    """A diametral pitch is a plain number, or has its unit as in "8 /in" or "8 teeth per inch"."""
    key, number = ("diametral_pitch",), _PER_INCH.sub("", typed)
    pitch = file.quantity(key, number, "number")
    if pitch <= 0:
        raise FieldError(key, "This counts the teeth to an inch of diameter. Give more than 0.")
    return _INCH / pitch


def read_gear(file: ToothFile, blank: Gear, reach: float) -> Gear:
    """Check a gear, and give it room for its mate's tips, which `reach` so far into its spaces."""
    teeth, name = blank.teeth, f"gear of {blank.teeth} teeth" if blank.bend else "rack"
    if blank.bend and not FEWEST_TEETH <= teeth <= MOST_TEETH:
        raise FieldError(("teeth",), f"Give {FEWEST_TEETH} to {MOST_TEETH} teeth, not {teeth}.")
    if not math.radians(10) - NEGLIGIBLE <= blank.pressure_angle <= math.radians(32) + NEGLIGIBLE:
        raise FieldError(("pressure_angle",), "Give a pressure angle from 10° to 32°.")
    if abs(blank.shift) > 1:
        raise FieldError(("shift",), "A shift is in modules. Give one from −1 to 1.")
    if blank.addendum > _LONGEST_ADDENDUM * blank.module:
        raise FieldError(
            ("addendum",), f"An addendum is a length. Give at most {_LONGEST_ADDENDUM} modules."
        )
    working = reach - blank.module * blank.shift * blank.outwards
    most = math.inf if blank.bend == INTERNAL else deepest(blank)
    dedendum = blank.dedendum or min(most, working + _CLEARANCE * blank.module)
    gear = replace(blank, dedendum=dedendum, clearance=max(0.0, dedendum - working))
    gear = replace(gear, by_pitch=file.diametral_pitch is not None)
    if gear.bend == INTERNAL:
        _check_ring(file, gear)
    elif gear.bend and gear.tip_radius <= base_radius(gear) * (1 + NEGLIGIBLE):
        raise FieldError(("shift",), f"The {name} has no involute. Shift it out.")
    if dedendum > most or gear.root_radius < _LEAST_ROOT * gear.radius:
        raise FieldError(
            (),
            f"The spaces of the {name} are too deep to cut. Lessen the dedendum, "
            "the addendum or the pressure angle.",
        )
    return gear


def _check_ring(file: ToothFile, gear: Gear) -> None:
    if gear.tip_radius <= base_radius(gear) * (1 + NEGLIGIBLE):
        most = (gear.radius - base_radius(gear)) / si_factor(file.unit, "length")
        raise FieldError(
            (),
            "The tips of the internal gear lie inside its base circle, where it has no involute, "
            f"so the teeth interfere. Give it an addendum below {most:.4g} {file.unit}, more "
            "teeth, or a larger pressure angle.",
        )
    if half_angle(gear, gear.tip_radius) >= math.pi / gear.teeth:
        raise FieldError((), "The internal gear's spaces run together. Lessen its addendum.")


def _count_radii(file: ToothFile) -> None:
    if len(file.radii) > MOST_RADII:
        raise FieldError(("radii",), f"Give at most {MOST_RADII} radii.")


def with_radii(file: ToothFile, *gears: Gear) -> list[Gear]:
    """Each radius goes to every gear whose flank it crosses."""

    def flank(gear: Gear) -> tuple[float, float]:
        return max(base_radius(gear), gear.root_radius), gear.tip_radius

    def crosses(gear: Gear, radius: float) -> bool:
        return gear.bend == EXTERNAL and (
            flank(gear)[0] * (1 - ON_THE_LIMIT) <= radius <= flank(gear)[1] * (1 + ON_THE_LIMIT)
        )

    _count_radii(file)
    unit = si_factor(file.unit, "length")
    for index, radius in enumerate(file.radii):
        if not any(crosses(gear, radius) for gear in gears):
            flanks = [flank(gear) for gear in gears if gear.bend == EXTERNAL]
            spans = [f"{low / unit:.5g} to {high / unit:.5g}" for low, high in flanks]
            raise FieldError(
                ("radii", index),
                f"No flank crosses this radius. Give one from {' or '.join(spans)} {file.unit}.",
            )
    numbered = list(enumerate(file.radii, 1))
    return [replace(g, radii=tuple((n, r) for n, r in numbered if crosses(g, r))) for g in gears]
