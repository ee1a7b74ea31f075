"""Teeth that a file leaves open: from the geometry, and where that leaves a choice, by search."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from constructions.gears.train import Mesh, Wheel, module_of, same_span
from constructions.gears.train_speeds import Equations
from constructions.problems.fields import FieldError
from graphic.geometry.arrays import Floats

MOST_TEETH = 10_000
# By the number of free counts: the most teeth to try. The next is tried if no ratio is exact.
_SEARCHES = {1: (2000,), 2: (300,), 3: (50, 100)}
_NEAR = 0.1  # how far a size that is only wanted, or a ratio, may be missed
_EXACT = 1e-7  # of a ratio
_BATCH = 20_000  # trains that are solved at once
_RIDGE = 1e-14  # keeps a locked train among them from stopping the solver

Terms = list[tuple[str, int | Fraction]]


class Wishes(NamedTuple):
    centre_distance: float | None  # of the first mesh
    diameters: Mapping[str, float]
    least_teeth: int
    speeds: Sequence[tuple[str, float]]  # by shaft
    wanted: tuple[str, float] | None  # a shaft's speed, from the ratio


class TeethFinder:
    """A wheel whose teeth are open has 0."""

    def __init__(self, wheels: Sequence[Wheel], meshes: Sequence[Mesh], wishes: Wishes) -> None:
        self.wheels, self.meshes, self.wishes = wheels, meshes, wishes
        self.known = {wheel.name: wheel.teeth for wheel in wheels if wheel.teeth}
        # Internal gears come first, so that they follow from the smaller ones.
        ordered = sorted(wheels, key=lambda wheel: not wheel.internal)
        self.open = [wheel.name for wheel in ordered if not wheel.teeth]
        self.equations = Equations(self.open)
        self.sizes: list[tuple[Terms, float]] = []  # sums of teeth that should be near a value
        self.given = sorted(wishes.speeds, key=lambda each: bool(each[1]))
        self.wanted = wishes.wanted

    def find(self, axes: Sequence[frozenset[str]]) -> dict[str, int]:
        for first, other in same_span(self.meshes, axes):
            one, two = (module_of(m.first, self.wheels, self.meshes) or 1 for m in (first, other))
            ratio = Fraction(two / one).limit_denominator(MOST_TEETH)
            self._require(_span(first) + [(name, -n * ratio) for name, n in _span(other)], 0)
        self._wished_sizes()
        if self._free():
            return self._search()
        if self.wanted:
            raise FieldError(("ratio",), "The geometry leaves no teeth to choose. Leave this out.")
        found = {name: self.equations.value(name) or 0.0 for name in self.open}
        for name, teeth in found.items():
            if not (teeth.is_integer() and 1 <= teeth <= MOST_TEETH):
                raise FieldError(
                    ("gears", name),
                    f"To fit, {name} would need {teeth:.6g} teeth. Check the other teeth, the "
                    "modules, and which gears are internal.",
                )
        return {name: int(teeth) for name, teeth in found.items()}

    def _free(self) -> list[str]:
        return [name for i, name in enumerate(self.open) if i not in self.equations.rows]

    def _require(self, terms: Terms, value: int) -> None:
        self.equations.add(terms, value - sum(n * self.known.get(name, 0) for name, n in terms))

    def _wished_sizes(self) -> None:
        wishes, by_name = self.wishes, {wheel.name: wheel for wheel in self.wheels}

        def in_modules(size: float, wheel: Wheel) -> float:
            module = module_of(wheel, self.wheels, self.meshes)
            if not module:
                raise FieldError((), 'A size gives teeth only with a "module". Add one.')
            return size / module

        self.sizes = [([(n, 1)], in_modules(d, by_name[n])) for n, d in wishes.diameters.items()]
        if wishes.centre_distance:
            mesh = self.meshes[0]
            teeth = in_modules(2 * wishes.centre_distance, mesh.first)
            if abs(teeth - round(teeth)) < _EXACT * teeth:
                self._require(_span(mesh), round(teeth))
            else:
                self.sizes.append((_span(mesh), teeth))

    def _search(self) -> dict[str, int]:
        """The nearest ratio, then the nearest sizes, then the smallest gears."""
        free, best = self._free(), None
        if len(free) not in _SEARCHES:
            raise self._too_open(free)
        for most in _SEARCHES[len(free)]:
            teeth = self._candidates(free, most)
            if not len(teeth[free[0]]):
                continue
            self._take_spare_speed(teeth)
            misses = self._ratio_misses(teeth)
            sizes = sum(
                (abs(_total(terms, teeth) / size - 1) for terms, size in self.sizes), 0 * misses
            )
            largest = np.max([teeth[name] for name in self.open], axis=0)
            best = np.lexsort((largest, sizes.round(9), (misses / _EXACT).round()))[0]
            if misses[best] < _EXACT and not self.sizes:
                break
        if best is None or misses[best] > _NEAR:
            raise FieldError(
                ("gears",),
                f"No gears of {self.wishes.least_teeth} teeth or more give this ratio and these "
                'sizes. Check them and the senses, or lower "least_teeth".',
            )
        if not self.wanted:
            for terms, _ in self.sizes:
                self.equations.add(terms)
            if self._free():
                raise self._too_open(self._free())
        return {name: round(teeth[name][best]) for name in self.open}

    def _too_open(self, free: list[str]) -> FieldError:
        return FieldError(
            ("gears", free[0]),
            f"The geometry does not fix the teeth of {', '.join(free)}. Give some of them, or say "
            'which gears are "coaxial", or give a "ratio" or a "centre_distance".',
        )

    def _candidates(self, free: list[str], most: int) -> dict[str, Floats]:
        """Every choice of whole teeth that fits."""
        least = self.wishes.least_teeth
        grids = np.meshgrid(*[np.arange(least, most + 1.0)] * len(free))
        teeth = {name: grid.ravel() for name, grid in zip(free, grids, strict=True)}
        fits = np.ones(grids[0].size, bool)
        for pivot, row in self.equations.rows.items():
            count = float(row[-1]) - _total([(n, row[self.open.index(n)]) for n in free], teeth)
            fits &= (abs(count - count.round()) < _EXACT) & (count > least - 1)
            teeth[self.open[pivot]] = count.round()
        teeth |= {name: np.full(len(fits), float(count)) for name, count in self.known.items()}
        for mesh in self.meshes:
            fits &= _total(_span(mesh), teeth) > 0
        for terms, size in self.sizes:
            fits &= abs(_total(terms, teeth) - size) <= max(1.0, _NEAR * size)
        return {name: counts[fits] for name, counts in teeth.items()}

    def _shafts(self) -> list[str]:
        carriers = [mesh.carrier for mesh in self.meshes if mesh.carrier]
        return list(dict.fromkeys([wheel.shaft for wheel in self.wheels] + carriers))

    def _willis(self, teeth: Mapping[str, Floats], part: slice) -> Floats:
        """For each candidate: a row for each mesh, then one for each given speed."""
        unit = dict(zip(self._shafts(), np.eye(len(self._shafts())), strict=True))

        def rows() -> Iterator[Floats]:
            for mesh in self.meshes:
                a, b = (teeth[wheel.name][part, None] for wheel in (mesh.first, mesh.second))
                arm = unit[mesh.carrier] if mesh.carrier else 0.0
                first, second = unit[mesh.first.shaft] - arm, unit[mesh.second.shaft] - arm
                yield (a * first - mesh.sign * b * second) / (a + b)
            yield from (unit[shaft] for shaft, _ in self.given)

        return np.stack(np.broadcast_arrays(*rows()), axis=1)

    def _take_spare_speed(self, teeth: Mapping[str, Floats]) -> None:
        """One speed more than the train needs is what the teeth must bring about."""
        rows = self._willis(teeth, slice(1))[0]
        freedom = rows.shape[1] - np.linalg.matrix_rank(rows[: len(self.meshes)])
        if not self.wanted and len(self.given) > freedom and self.given[-1][1]:
            self.wanted = self.given.pop()
        if self.wanted and len(self.given) < freedom:
            raise FieldError(("speeds",), 'Too few speeds. Say which gear is "fixed".')

    def _ratio_misses(self, teeth: Mapping[str, Floats]) -> Floats:
        count = len(teeth[self.open[0]])
        if not self.wanted:
            return np.zeros(count)
        (shaft, wanted), found = self.wanted, []
        speeds = np.array([0.0] * len(self.meshes) + [speed for _, speed in self.given])
        for first in range(0, count, _BATCH):
            rows = self._willis(teeth, slice(first, first + _BATCH))
            normal = rows.swapaxes(1, 2) @ rows + _RIDGE * np.eye(rows.shape[2])
            solved = np.linalg.solve(normal, (speeds @ rows)[..., None])
            found.append(solved[:, self._shafts().index(shaft), 0] / wanted)
        shares = np.concatenate(found)
        # Books give a ratio by its size. Its sign counts only if the teeth can change it.
        return np.asarray(abs((shares if (shares > _EXACT).any() else -shares) - 1))


def _span(mesh: Mesh) -> Terms:
    """Twice the centre distance, in modules."""
    pair = mesh.first, mesh.second
    return [(wheel.name, 1 if wheel.internal else -mesh.sign) for wheel in pair]


def _total(terms: Terms, teeth: Mapping[str, Floats]) -> Floats:
    return np.asarray(sum(float(factor) * teeth[name] for name, factor in terms))
