"""Position, velocity and acceleration from the constraint equations."""

from __future__ import annotations

import cmath

import numpy as np

from constructions.linkages.analytic.constraints import Equations, Term
from constructions.linkages.assembly import Mechanism
from constructions.linkages.model import Contact
from constructions.numerics.newton import newton
from graphic.geometry import unit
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
        self.jacobian = self._system(q)[1]
        rates = self._solve(
            self.jacobian, self._driven(speeds or [d.speed or 0.0 for d in linkage.drivers])
        )
        self.equations = Equations(linkage, q, rates)
        curvatures = self.equations.system()[2]
        self.accelerations = self._solve(
            self.jacobian,
            self._driven([driver.acceleration for driver in linkage.drivers]) - curvatures,
        )

    def _driven(self, values: list[float]) -> Floats:
        column = np.zeros(len(self.jacobian))
        weights = [1 if driver.slider else self.linkage.size for driver in self.linkage.drivers]
        column[len(column) - len(values) :] = np.multiply(values, weights)
        return column

    def _system(self, q: Floats) -> tuple[Floats, Floats]:
        return Equations(self.linkage, q, 0 * q).system()[:2]

    def _solve(self, jacobian: Floats, right: Floats) -> Floats:
        matrix = jacobian * self._units
        if len(matrix) == matrix.shape[1]:
            return np.asarray(np.linalg.solve(matrix, right) * self._units)
        return np.asarray(np.linalg.lstsq(matrix, right)[0] * self._units)

    def _derivatives(self, term: Term) -> tuple[complex, complex, complex]:
        second = complex(term.gradient @ self.accelerations) + term.curvature
        return term.value, self.equations.rate(term), second

    def turn(self, link: str) -> tuple[float, float, float]:
        """A link's turn from its own coordinates, its ω and its α."""
        turn, omega, alpha = self._derivatives(self.equations.turn(link))
        return turn.real, omega.real, alpha.real

    def point(self, link: str, own: complex) -> tuple[complex, complex, complex]:
        """The position, velocity and acceleration of a point in the link's own coordinates."""
        return self._derivatives(self.equations.point(link, own))

    def named(self, point: str) -> tuple[complex, complex, complex]:
        return self._derivatives(self.equations.named(self.linkage.links_at[point][0], point))

    def velocity_at(self, link: str, place: complex) -> complex:
        """The velocity of the point of a link that is now at `place`."""
        origin, velocity, _ = self.point(link, 0j)
        return velocity + 1j * self.turn(link)[1] * (place - origin)

    def touch(self, contact: Contact) -> tuple[complex, complex]:
        """A contact's point, and the direction of its common normal."""
        centre = self.named(contact.centre)[0]
        if contact.edge:
            normal = -1j * contact.edge.direction * cmath.rect(1, self.turn(contact.other)[0])
        else:
            normal = unit(self.named(contact.other_centre or "")[0] - centre)
        return centre + normal * contact.radius, normal

    def results(self) -> dict[str, Value]:
        results: dict[str, Value] = {}
        for name in self.linkage.links_at:
            for key, value in zip(
                ("position", "velocity", "acceleration"), self.named(name), strict=True
            ):
                results[f"{key}.{name}"] = value
        for link in self.linkage.links:
            _, results[f"omega.{link}"], results[f"alpha.{link}"] = self.turn(link)
        for slider in self.linkage.sliders:
            at = self.equations.named(slider.block, slider.point)
            _, slip, gain = self._derivatives(self.equations.on_line(at, slider.guide, slider.line))
            turn, omega, _ = self.turn(slider.guide)
            along, pair = slider.line.direction * cmath.rect(1, turn), ".".join(slider.links)
            results[f"slip.{pair}"] = slip.real * along
            results[f"slip_acceleration.{pair}"] = gain.real * along
            results[f"coriolis.{pair}"] = 2j * omega * slip.real * along
        for contact in self.linkage.contacts:
            place = self.touch(contact)[0]
            for a, b in (contact.links, contact.links[::-1]):
                results[f"slip.{a}.{b}"] = self.velocity_at(a, place) - self.velocity_at(b, place)
                if omega := self.turn(b)[1]:
                    results[f"speed_ratio.{a}.{b}"] = self.turn(a)[1] / omega
        return results


def analyse(mechanism: Mechanism) -> dict[str, Value]:
    return Motion(mechanism).results()
