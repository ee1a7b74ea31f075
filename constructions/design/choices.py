"""The designer's free choices, which complete a quick-return problem before it is worked.

They only pick among the mechanisms that meet the data: a round length, and the side of the stroke
on which the crank lies. Neither the construction nor the solver has a part in them.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from constructions.design.quick_return import LARGEST, Wanted
from constructions.numerics.searches import least_enough
from constructions.problems.fields import FieldError
from graphic.units import si_factor

_LEAST_TRANSMISSION = math.radians(1)
_RODS = 400  # that are tried, from the shortest to the longest
_SAME = 1e-6  # of the stroke: two lengths that differ by less are one
_ROD_MARGIN = 1.01  # over the rod that would fall in line with its lever
_USUAL_ROD = {"shaper": 0.4, "whitworth": 3.0}  # against the lever
_SIDES = (1, -1)


def choose(wanted: Wanted) -> Wanted:
    """Make the free choices, or refuse data that no mechanism meets."""
    if wanted.has_lever:
        return _with_rod(wanted)
    given, family = wanted.given, _Family(wanted)
    if wanted.ratio == 1 and given in ("crank", "offset"):
        raise FieldError(
            (given,),
            "With a time ratio of 1 there is no offset, and the crank is half the stroke. Remove "
            "this key.",
        )
    if given is None:
        return family.best(_SIDES)
    if given == "ground" and family.concentric():
        return family.best((1,))
    best = max((family.having(given, side) for side in _SIDES), key=lambda each: each.merit)
    if best.works:
        return replace(wanted, side=best.side)
    key = next(
        k for k in (given, "centres", "rod", "coupler") if getattr(wanted.file, k) is not None
    )
    raise FieldError(
        (key,),
        f"No {wanted.file.type} of this time ratio and stroke has {key} = "
        f"{wanted.written(wanted.length, 6)}. Those that work lie {family.ranges(given)}; without "
        "this key, the one with the best transmission angle is chosen.",
    )


def _with_rod(wanted: Wanted) -> Wanted:
    """A shorter rod than `least` would fall in line with the lever, and spoil the stroke."""
    lever = least = wanted.stroke / 2
    if wanted.file.type == "shaper":
        lean = math.pi / 2 - math.pi / (1 + wanted.ratio)  # the lever's, at a limit
        lever /= math.sin(lean)
        least = lever * (1 / math.cos(lean) - 1) / 2
    if wanted.rod is None:
        usual = max(_USUAL_ROD[wanted.file.type] * lever, 2 * least)
        return replace(wanted, rod=_rounded(wanted, usual, 2))
    if not _ROD_MARGIN * least < wanted.rod < LARGEST * lever:
        shortest, longest = _inside(wanted, _ROD_MARGIN * least, LARGEST * lever)
        bound = f"longer than {shortest}" if wanted.rod < LARGEST * lever else f"under {longest}"
        raise FieldError(
            ("rod",),
            f"The ram cannot make its stroke with this rod. Make it {bound}, or leave this key "
            "out.",
        )
    return wanted


def _rounded(wanted: Wanted, length: float, digits: int) -> float:
    per = si_factor(wanted.file.unit, "length")
    return float(f"{length / per:.{digits}g}") * per


def _inside(wanted: Wanted, low: float, high: float) -> tuple[str, str]:
    """The ends of a range as they are told: rounded inwards, so that both of them work."""
    per, digits = si_factor(wanted.file.unit, "length"), 4
    digits += max(0, math.ceil(math.log10(high / (high - low))) - 2)
    steps = [per * 10.0 ** (math.floor(math.log10(end / per)) + 1 - digits) for end in (low, high)]
    first, last = math.floor(low / steps[0]) + 1, math.ceil(high / steps[1]) - 1
    return wanted.written(first * steps[0], digits), wanted.written(last * steps[1], digits)


class _Member(NamedTuple):
    side: int
    lengths: dict[str, float]
    merit: float  # the worst transmission angle of the cycle; zero if the crank cannot drive

    @property
    def works(self) -> bool:
        return self.merit >= _LEAST_TRANSMISSION


class _Family:
    """The mechanisms of one stroke and time ratio: one for each rod, on each side of the stroke.

    The stroke lies along the x axis, with its middle at the origin.
    """

    def __init__(self, wanted: Wanted) -> None:
        self.wanted = wanted
        self.half = half = wanted.stroke / 2
        self.seen = math.pi * (wanted.ratio - 1) / (wanted.ratio + 1)  # the stroke, from the pivot
        self.longest = half / math.sin(self.seen / 2) if self.seen else LARGEST * wanted.stroke
        self.base = -1j * math.sqrt(wanted.rocker**2 - half**2) if wanted.rocker else None

    def member(self, rod: float, side: int) -> _Member:
        half, rocker = self.half, self.wanted.rocker
        square = half**2 - (rod * math.sin(self.seen / 2)) ** 2
        crank = math.sqrt(max(square, 0)) / math.cos(self.seen / 2)
        # The pivot is rod + crank from one end of the stroke, and rod - crank from the other.
        below = (rod**2 - crank**2) * math.sin(self.seen) / (2 * half)
        pivot = complex(-crank * rod / half, -side * below)
        lengths = {"crank": crank, "rod": rod, "coupler": rod, "offset": below}
        if self.base is None or rocker is None:
            # The slider must keep to one side of the crank's pivot.
            drives, cosine = pivot.real < -half, (crank + below) / rod
        else:
            ground = lengths["ground"] = abs(self.base - pivot)
            # With its limits on two sides of the frame line, it would have to be taken apart.
            ends = [((end - pivot) * (self.base - pivot).conjugate()).imag for end in (-half, half)]
            squares = (rod**2 + rocker**2 - (ground + way * crank) ** 2 for way in _SIDES)
            drives, cosine = ends[0] * ends[1] > 0, max(map(abs, squares)) / (2 * rod * rocker)
        turns = drives and rod / LARGEST < crank < rod
        return _Member(side, lengths, cmath.acos(cosine).real if turns else 0.0)

    def concentric(self) -> bool:
        """Whether the frame's arc about the rocker's pivot is the very circle of all the pivots."""
        wanted, near = self.wanted, _SAME * self.wanted.stroke
        if not (self.seen and self.base and wanted.rocker):
            return False
        centre = -1j * self.half / math.tan(self.seen)
        return abs(centre - self.base) < near and abs(wanted.length - wanted.rocker) < near

    def having(self, name: str, side: int) -> _Member:
        """The one with the given length. Every length runs only one way as the rod grows."""
        given = self.wanted.length

        def length(rod: float) -> float:
            return self.member(rod, side).lengths[name]

        first, last = length(self.half), length(self.longest)
        rod = least_enough(lambda r: (length(r) < given) == (first < last), self.half, self.longest)
        found = self.member(rod, side)
        return found if min(first, last) < given < max(first, last) else found._replace(merit=0.0)

    def best(self, sides: tuple[int, ...]) -> Wanted:
        """That with the best transmission angle, among those whose rod is a round length."""
        wanted = self.wanted
        # Near a time ratio of 1 a longer rod is always better, so the choice needs a bound.
        longest = min(self.longest, 2 * max(wanted.rocker or 0, wanted.stroke))
        rods = (_rounded(wanted, rod, 3) for rod in self._rods(longest)[1:])
        best = max((self.member(r, side) for r in rods for side in sides), key=lambda m: m.merit)
        if not best.works:
            raise self._none_works()
        name, rod = "coupler" if wanted.rocker else "rod", best.lengths["rod"]
        return replace(wanted, given=name, length=rod, side=best.side, chosen=True)

    def ranges(self, name: str) -> str:
        """In words, all the values of a length that work."""
        joined: list[list[float]] = []
        for low, high in sorted(span for side in _SIDES for span in self._spans(name, side)):
            if joined and low <= joined[-1][1]:
                joined[-1][1] = max(joined[-1][1], high)
            elif high - low > _SAME * self.wanted.stroke:
                joined.append([low, high])
        if not joined:
            raise self._none_works()
        ends = (_inside(self.wanted, low, high) for low, high in joined)
        return ", or ".join(f"between about {low} and {high}" for low, high in ends)

    def _spans(self, name: str, side: int) -> Iterator[tuple[float, float]]:
        def works(rod: float) -> bool:
            return self.member(rod, side).works

        rods, stroke = self._rods(self.longest), self.wanted.stroke
        for good, run in groupby(range(len(rods)), lambda index: works(rods[index])):
            if good:
                indices = list(run)
                first, last = indices[0], indices[-1]
                edges = (
                    least_enough(lambda r: not works(r), rods[max(first - 1, 0)], rods[first]),
                    least_enough(works, rods[last], rods[min(last + 1, _RODS)]),
                )
                low, high = sorted(self.member(rod, side).lengths[name] for rod in edges)
                yield max(low, stroke / LARGEST), min(high, stroke * LARGEST)

    def _rods(self, longest: float) -> list[float]:
        return [self.half * (longest / self.half) ** (n / _RODS) for n in range(_RODS + 1)]

    def _none_works(self) -> FieldError:
        return FieldError(
            ("time_ratio",),
            f"No {self.wanted.file.type} with this stroke gives a time ratio of "
            f'{self.wanted.ratio:g}. Ask for less, or use type = "shaper".',
        )
