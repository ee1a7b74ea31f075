"""A quick-return mechanism's dimensions by formula, and the choices that its data leave open."""

from __future__ import annotations

import math
from dataclasses import replace

from constructions.design.quick_return import Wanted
from constructions.problems.fields import FieldError
from graphic.units import si_factor

Lengths = dict[str, float]
_LEAST_TRANSMISSION = math.radians(1)


def settle(wanted: Wanted) -> Wanted:
    """Make the designer's free choices, or refuse data that no mechanism meets."""
    if wanted.has_lever:
        return _with_rod(wanted)
    ratio = wanted.ratio
    if ratio == 1 and wanted.given in ("crank", "offset"):
        raise FieldError(
            (wanted.given,),
            "With a time ratio of 1 there is no offset, and the crank is half the stroke. Remove "
            "this key.",
        )
    if wanted.given is None:
        return _best(wanted)
    options = [replace(wanted, side=side) for side in (1, -1)]
    best = max(options, key=_merit)
    if _merit(best) < _LEAST_TRANSMISSION:
        found = [lengths(each)[wanted.given] for each in _family(wanted)]
        key = next(
            k
            for k in (wanted.given, "centres", "rod", "coupler")
            if getattr(wanted.file, k) is not None
        )
        raise FieldError(
            (key,),
            f"No {wanted.file.type} of this time ratio and stroke has {key} = "
            f"{wanted.written(wanted.length)}. Those that work lie between about "
            f"{wanted.written(min(found))} and {wanted.written(max(found))}; without this key, "
            "the one with the best transmission angle is chosen.",
        )
    return best


def lengths(wanted: Wanted) -> Lengths:
    """Raises ValueError where the data make no triangle."""
    if wanted.has_lever:
        return _lever(wanted)
    crank, rod = _crank_and_rod(wanted)
    pivot = _pivot(wanted, crank, rod)
    if wanted.rocker is None:
        return {"crank": crank, "rod": rod, "offset": abs(pivot.imag)}
    ground = abs(pivot - _rocker_pivot(wanted))
    return {"crank": crank, "coupler": rod, "rocker": wanted.rocker, "ground": ground}


def mean_speeds(wanted: Wanted) -> Lengths:
    period = math.tau / abs(wanted.file.speed or 1.0)
    back = period / (1 + wanted.ratio)
    return {
        "mean_speed.working": wanted.stroke / (period - back),
        "mean_speed.return": wanted.stroke / back,
    }


def _lever(wanted: Wanted) -> Lengths:
    cosine, half = math.cos(math.pi / (1 + wanted.ratio)), wanted.stroke / 2
    shaper = wanted.file.type == "shaper"
    crank_per_centres = cosine if shaper else 1 / cosine
    centres = wanted.length if wanted.given == "centres" else wanted.length / crank_per_centres
    lever = half / cosine if shaper else half
    return {
        "centres": centres,
        "crank": centres * crank_per_centres,
        "lever": lever,
        "rod": wanted.rod or 0.0,
        "ram_height": (lever + math.sqrt(lever**2 - half**2)) / 2 if shaper else 0.0,
    }


def _with_rod(wanted: Wanted) -> Wanted:
    """A shorter rod than `least` would fall in line with the lever, and spoil the stroke."""
    found = _lever(wanted)
    lever, rise = found["lever"], found["lever"] - found["ram_height"]
    least, usual = lever, 3 * lever
    if wanted.file.type == "shaper":
        least = rise * lever / (found["ram_height"] - rise)
        usual = max(0.4 * lever, 2 * least)
    if wanted.rod is None:
        return replace(wanted, rod=_rounded(wanted, usual, 2))
    if not 1.01 * least < wanted.rod < 1e3 * lever:
        raise FieldError(
            ("rod",),
            f"The ram cannot make its stroke with this rod. Make it longer than "
            f"{wanted.written(1.011 * least)}, or leave this key out.",
        )
    return wanted


def _rounded(wanted: Wanted, length: float, digits: int) -> float:
    per = si_factor(wanted.file.unit, "length")
    return float(f"{length / per:.{digits}g}") * per


def _imbalance(wanted: Wanted) -> float:
    return math.pi * (wanted.ratio - 1) / (wanted.ratio + 1)


def _rocker_pivot(wanted: Wanted) -> complex:
    """The chord lies along the x axis, with its middle at the origin."""
    return -1j * math.sqrt((wanted.rocker or 0) ** 2 - wanted.stroke**2 / 4)


def _crank_and_rod(wanted: Wanted) -> tuple[float, float]:
    """By the law of cosines, (stroke/2)² = (crank cos θ/2)² + (rod sin θ/2)²."""
    angle, half, length = _imbalance(wanted), wanted.stroke / 2, wanted.length
    sine, cosine = math.sin(angle / 2), math.cos(angle / 2)
    if wanted.given == "crank":
        return length, math.sqrt(half**2 - (length * cosine) ** 2) / sine
    if wanted.given in ("rod", "coupler"):
        return math.sqrt(half**2 - (length * sine) ** 2) / cosine, length
    below = length
    if wanted.given == "ground":
        depth = -_rocker_pivot(wanted).imag
        if not angle:
            return half, math.sqrt(length**2 - depth**2)
        # Subtract the equation of the circle through the chord's ends from that of the arc.
        apart = half / math.tan(angle) - wanted.side * depth
        if abs(apart) < 1e-6 * half:
            raise ValueError("the two circles have one centre")
        below = (length**2 - depth**2 - half**2) / (2 * apart)
    if below <= 0:
        raise ValueError("the pivot is on the other side of the chord")
    # Twice the triangle's area is (rod² − crank²) sin θ.
    excess = wanted.stroke * below / math.sin(angle)
    return math.sqrt(half**2 - excess * sine**2), math.sqrt(half**2 + excess * cosine**2)


def _pivot(wanted: Wanted, crank: float, rod: float) -> complex:
    if not 1e-3 * rod < crank < rod:
        raise ValueError("the crank cannot turn")
    below = (rod**2 - crank**2) * math.sin(_imbalance(wanted)) / wanted.stroke
    return complex(-2 * crank * rod / wanted.stroke, -wanted.side * below)


def _merit(wanted: Wanted) -> float:
    """The worst transmission angle of the cycle. Zero if the design does not work."""
    try:
        crank, rod = _crank_and_rod(wanted)
        pivot = _pivot(wanted, crank, rod)
        if wanted.rocker is None:
            # The slider must keep to one side of the crank's pivot.
            ahead = pivot.real < -wanted.stroke / 2
            return math.acos((crank + abs(pivot.imag)) / rod) if ahead else 0.0
        far = _rocker_pivot(wanted)
        sides = [((end * wanted.stroke / 2 - pivot) / (far - pivot)).imag for end in (-1, 1)]
        reaches = (abs(far - pivot) + way * crank for way in (-1, 1))
        cosines = [
            (rod**2 + wanted.rocker**2 - each**2) / (2 * rod * wanted.rocker) for each in reaches
        ]
        # With its limits on two sides of the frame line, it would have to be taken apart.
        return math.acos(max(map(abs, cosines))) if sides[0] * sides[1] > 0 else 0.0
    except ValueError:
        return 0.0


def _family(wanted: Wanted) -> list[Wanted]:
    """The designs that work, for rods of round lengths."""
    name, half = "coupler" if wanted.rocker else "rod", wanted.stroke / 2
    longest = half / math.sin(_imbalance(wanted) / 2) if wanted.ratio > 1 else 1e3 * half
    if wanted.given is None:
        # Near a time ratio of 1 a longer rod is always better, so the choice needs a bound.
        longest = min(longest, 2 * max(wanted.rocker or 0, wanted.stroke))
    rods = (_rounded(wanted, half * (longest / half) ** (n / 400), 3) for n in range(1, 401))
    tried = (replace(wanted, given=name, length=rod, side=side) for rod in rods for side in (1, -1))
    found = [each for each in tried if _merit(each) >= _LEAST_TRANSMISSION]
    if not found:
        raise FieldError(
            ("time_ratio",),
            f"No {wanted.file.type} with this stroke gives a time ratio of {wanted.ratio:g}. Ask "
            'for less, or use type = "shaper".',
        )
    return found


def _best(wanted: Wanted) -> Wanted:
    return replace(max(_family(wanted), key=_merit), chosen=True)
