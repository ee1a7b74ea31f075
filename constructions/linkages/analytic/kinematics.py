"""Position, velocity and acceleration from the constraint equations."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from constructions.linkages.analytic.constraints import Equations, joint_results
from constructions.linkages.analytic.coordinates import Term
from constructions.linkages.analytic.givens import stated_motion
from constructions.linkages.assembly import Mechanism
from constructions.linkages.joints.driver import Driver, Motor, PointSpeed
from constructions.numerics.newton import newton
from graphic.geometry.arrays import Floats
from graphic.recording.results import Value

_ROUGH = 1e-6  # the assembly's pose is only a starting guess, and is coarsened to keep it so


class Motion:
    """The state of every link. `speeds` replaces the drivers' own."""

    def __init__(self, mechanism: Mechanism, speeds: list[float] | None = None) -> None:
        linkage = self.linkage = mechanism.linkage
        moving = list(linkage.links.values())[1:]
        self._units = np.tile([1, 1, 1 / linkage.size], len(moving))
        guess = []
        for link in moving:
            placement = mechanism.pose[link.name]
            at = placement.point(next(iter(link.points.values())))
            guess += [at.real, at.imag, placement.turn]
        grain = self._units * linkage.size * _ROUGH
        q = np.round(np.array(guess) / grain) * grain
        q = newton(self._system, q, rounds=3, solved=0.0, solve=self._solve)[0]
        at_rest = Equations(linkage, q, 0 * q)
        self.jacobian = at_rest.system()[1]
        givens = [driver if speeds else driver.stated or driver for driver in linkage.drivers]
        jacobian = self.jacobian.copy()
        for row, term in self._stated(at_rest, givens):
            jacobian[row] = term.gradient.real
        rates = self._solve(jacobian, self._driven(speeds or [g.speed or 0.0 for g in givens]))
        self.equations = Equations(linkage, q, rates)
        curvatures = self.equations.system()[2]
        for row, term in self._stated(self.equations, givens):
            curvatures[row] = term.curvature.real
        self.equations.accelerations = self._solve(
            jacobian, self._driven([given.acceleration for given in givens]) - curvatures
        )

    def _stated(
        self, q: Equations, givens: list[Driver | PointSpeed | Motor]
    ) -> Iterator[tuple[int, Term]]:
        """The rows of drivers whose speeds are given on something else, and what replaces them."""
        for index, given in enumerate(givens):
            if not isinstance(given, Driver):
                alone = self._driven([float(each is given) for each in givens])
                term = stated_motion(given, q, self._solve(self.jacobian, alone))
                yield index - len(givens), term.times(self.linkage.size)

    def _driven(self, values: list[float]) -> Floats:
        column = np.zeros(len(self.jacobian))
        weights = [1 if driver.slider else self.linkage.size for driver in self.linkage.drivers]
        column[len(column) - len(values) :] = np.multiply(values, weights)
        return column

    def _system(self, q: Floats) -> tuple[Floats, Floats]:
        return Equations(self.linkage, q, 0 * q).system(self.linkage.poses)[:2]

    def _solve(self, jacobian: Floats, right: Floats) -> Floats:
        matrix = jacobian * self._units
        if len(matrix) == matrix.shape[1]:
            return np.asarray(np.linalg.solve(matrix, right) * self._units)
        return np.asarray(np.linalg.lstsq(matrix, right)[0] * self._units)

    def turn(self, link: str) -> tuple[float, float, float]:
        """A link's turn from its own coordinates, its ω and its α."""
        turn, omega, alpha = self.equations.motion(self.equations.turn(link))
        return turn.real, omega.real, alpha.real

    def point(self, link: str, own: complex) -> tuple[complex, complex, complex]:
        """The position, velocity and acceleration of a point in the link's own coordinates."""
        return self.equations.motion(self.equations.point(link, own))

    def named(self, point: str) -> tuple[complex, complex, complex]:
        return self.equations.motion(self.equations.named(self.linkage.links_at[point][0], point))

    def velocity_at(self, link: str, place: complex) -> complex:
        """The velocity of the point of a link that is now at `place`."""
        return self.equations.velocity_at(link, place)

    def results(self) -> dict[str, Value]:
        results: dict[str, Value] = {}
        for name in self.linkage.links_at:
            for key, value in zip(
                ("position", "velocity", "acceleration"), self.named(name), strict=True
            ):
                results[f"{key}.{name}"] = value
        for link in self.linkage.links:
            _, results[f"omega.{link}"], results[f"alpha.{link}"] = self.turn(link)
        for joint in self.linkage.joints:
            results.update(joint_results(joint, self.equations))
        for point, radius in self.linkage.pin_radii.items():
            pairs = {
                f"rubbing.{point}.{a}.{b}": abs(self.turn(a)[1] - self.turn(b)[1]) * radius
                for a, b in combinations(self.linkage.links_at[point], 2)
            }
            results |= {**pairs, f"rubbing.{point}": max(pairs.values())}
        return results


def analyse(mechanism: Mechanism) -> dict[str, Value]:
    return Motion(mechanism).results()
