"""From the file of two gears in mesh to its model."""

from __future__ import annotations

import math
import re
from dataclasses import replace

from constructions.gears.analytic.formulas import (
    base_radius,
    centre_distance,
    height,
    inv,
    path,
    tight_involute,
)
from constructions.gears.model import EXTERNAL, INTERNAL, NEGLIGIBLE, RACK, Gear, Pair
from constructions.gears.reading import ON_THE_LIMIT, ToothFile, read_gear, read_module, with_radii
from constructions.problems.fields import FieldError, Length, Plain, Positive, Text
from constructions.problems.spelling import fold
from graphic.errors import ProblemError
from graphic.units import dimension_of, si_factor
from graphic.units.quantities import take_apart

_LEAST_WORKING_ANGLE = math.radians(5)


class PairFile(ToothFile, kw_only=True):
    """Two spur gears in mesh. The first drives. One may be "rack", or `internal`."""

    teeth: tuple[Text, Text]
    internal: bool = False  # the larger gear is
    addendum: Length | tuple[Length, Length] | None = None
    dedendum: Length | tuple[Length, Length] | None = None
    path_share: Positive | None = None  # of the greatest approach and recess; fixes the addenda
    shift: tuple[Plain, Plain] = (0.0, 0.0)
    centre_distance: Length | None = None
    speed: Text | None = None  # of gear 1, or of the pitch line


def read_pair(file: PairFile) -> Pair:
    counts, bends = _teeth(file)
    module, shifts = read_module(file, min(filter(None, counts))), list(file.shift)
    if RACK in bends:
        rack = bends.index(RACK)
        if shifts[rack]:
            raise FieldError(("shift",), "A rack has no shift of its own. Give it 0.")
        shifts[rack] = -shifts[1 - rack]  # it stands off by the pinion's
    lifts = [module * shift * (bend or 1) for shift, bend in zip(shifts, bends, strict=True)]
    addenda = _both(file.addendum) or [module + lift for lift in lifts]
    if file.path_share:
        addenda = _addenda(file, file.path_share, [module * count / 2 for count in counts], bends)
    dedenda = _both(file.dedendum) or [0.0, 0.0]

    def gear(i: int) -> Gear:
        form = module, file.pressure_angle, addenda[i], dedenda[i], 0.0, shifts[i]
        blank = Gear(counts[i], *form, suffix=f".{i + 1}", bend=bends[i])
        # Each root clears the other's tip, whose height above the rack's datum is this.
        return read_gear(file, blank, addenda[1 - i] - lifts[1 - i])

    first, second = with_radii(file, gear(0), gear(1))
    pair = _set_apart(file, _driven(file, (first, second)))
    _check_depths(pair)
    return replace(pair, path_share=file.path_share)


def _addenda(file: PairFile, share: float, radii: list[float], bends: list[int]) -> list[float]:
    if file.addendum or any(file.shift) or file.centre_distance or min(bends) != EXTERNAL:
        raise FieldError(
            ("path_share",),
            "This fixes the addenda of two external gears. Give no addendum, shift or centre "
            "distance with it.",
        )
    if share > 1:
        raise FieldError(("path_share",), 'Give at most 1, or per cent, as in "50 %".')
    sine, cosine = math.sin(file.pressure_angle), math.cos(file.pressure_angle)
    pairs = radii, radii[::-1]
    return [math.hypot(own * cosine, (own + share * mate) * sine) - own for own, mate in pairs]


def _both(value: float | tuple[float, float] | None) -> list[float]:
    return [] if value is None else list(value) if isinstance(value, tuple) else [value, value]


def _teeth(file: PairFile) -> tuple[list[int], list[int]]:
    """Each one's count of teeth, and its bend. A negative count is an internal gear's."""
    key, counts, bends = ("teeth",), [], []
    for typed in file.teeth:
        whole = re.fullmatch(r"\s*([-−+]?)(\d{1,9})(\.0*)?\s*", typed)
        if not whole and fold(typed) != "rack":
            raise FieldError(
                key, f'"{typed}" is no count of teeth. Give a whole number, or "rack".'
            )
        counts.append(int(whole[2]) if whole else 0)
        bends.append(RACK if not whole else EXTERNAL if whole[1] in "+" else INTERNAL)
    if file.internal and INTERNAL not in bends:
        bends[counts[1] >= counts[0]] = INTERNAL
    if EXTERNAL not in bends or not any(counts):
        raise FieldError(key, "A rack or an internal gear needs a pinion. Give one its teeth.")
    if INTERNAL in bends and counts[bends.index(INTERNAL)] <= counts[bends.index(EXTERNAL)]:
        raise FieldError(key, "The internal gear needs more teeth than the pinion inside it.")
    return counts, bends


def _driven(file: PairFile, gears: tuple[Gear, Gear]) -> Pair:
    if file.speed is None:
        return Pair(gears, None, None)
    try:
        linear = dimension_of(take_apart(file.speed).unit, ("velocity",))
    except ProblemError as error:
        raise FieldError(("speed",), str(error)) from None
    speed = file.quantity(("speed",), file.speed, linear or "angular_velocity")
    if linear:
        return Pair(gears, None, None, abs(speed))
    if gears[0].bend == RACK:
        raise FieldError(
            ("speed",),
            'The rack drives, so give its speed, such as "0.5 m/s". If the pinion drives, write '
            "its teeth first.",
        )
    return Pair(gears, None, speed, None, 1 if speed > 0 else -1)


def _set_apart(file: PairFile, pair: Pair) -> Pair:
    """In mesh with no backlash, unless the centres are set to give some."""
    key, apart = ("centre_distance",), file.centre_distance
    if tight_involute(pair) < inv(_LEAST_WORKING_ANGLE):
        if pair.bend == INTERNAL:
            raise FieldError(("shift",), "The teeth would jam. Shift the pinion out less.")
        raise FieldError(("shift",), "The teeth are too thin to mesh. Shift them in less.")
    if apart and pair.bend == RACK:
        raise FieldError(key, "A rack has no centre. Leave this out.")
    tight, unit = centre_distance(pair), si_factor(file.unit, "length")
    if apart is None or math.isclose(apart, tight, rel_tol=NEGLIGIBLE):
        return pair
    if pair.bend == EXTERNAL and apart < tight:
        raise FieldError(
            key, f"The teeth would jam. Give more than {tight / unit:.7g} {file.unit}."
        )
    least = abs(base_radius(pair.gears[0]) - base_radius(pair.gears[1]))
    least /= math.cos(_LEAST_WORKING_ANGLE)
    if pair.bend == INTERNAL and not least < apart < tight:
        raise FieldError(
            key, f"This pinion runs only from {least / unit:.5g} to {tight / unit:.7g} {file.unit}."
        )
    return replace(pair, centre_distance=apart)


def _check_depths(pair: Pair) -> None:
    first, second = pair.gears
    standard = abs(first.bend * first.radius + second.bend * second.radius)
    eased = pair.bend * (centre_distance(pair) - standard) + ON_THE_LIMIT * standard
    if height(first) > second.dedendum + eased or height(second) > first.dedendum + eased:
        raise FieldError(
            (), "The tips of one gear would strike the roots of the other. Lessen the addendum."
        )
    if path(pair, first) + path(pair, second) <= 0:
        mend = "Lengthen the addenda." if pair.bend != EXTERNAL else "Bring the centres nearer."
        raise FieldError((), f"The teeth do not reach each other. {mend}")
