"""Forces in a linkage: by the balance of every link at once, and by virtual work."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator

import numpy as np

from constructions.dynamics.analytic.seats import Seat, Wrench
from constructions.dynamics.friction import JAMMED
from constructions.dynamics.loading import Load, Loading
from constructions.linkages.analytic.kinematics import Motion
from constructions.linkages.centre_question import INFINITE
from constructions.linkages.model import Driver
from graphic.errors import ProblemError
from graphic.geometry import cross
from graphic.recording.results import Value

_AT_REST = 1e-9  # of the fastest driver's speed
# Well clear of a dead centre, a load moves at least, and a link at most, so many times the driver.
_FIRM, _RACING = 1e-4, 100.0
_ROUNDS, _CONVERGED = 40, 1e-13  # of Newton's method; the error is a share of the largest force


class Kinetostatics:
    def __init__(self, loading: Loading) -> None:
        self.loading = loading
        self.linkage = loading.linkage
        self.motion = Motion(loading.mechanism)
        self.results = self.motion.results()
        self.sizes = self._loads()
        self.sizes.update(loading.given.items())
        self.known = [w.times(size) for each, size in self.sizes.items() for w in self.unit(each)]
        self.known += self._inertia()

    def place(self, point: str) -> complex:
        return self.motion.named(point)[0]

    def unit(self, effort: Driver | Load) -> list[Wrench]:
        """An effort of unit size, with its reaction if that is on another link."""
        if isinstance(effort, Load) and effort.point:
            return [Wrench(effort.link, self.place(effort.point), cmath.rect(1, effort.angle))]
        if isinstance(effort, Driver) and (slider := effort.slider):
            along = slider.line.direction * cmath.rect(1, self.motion.turn(slider.guide)[0])
            push = Wrench(slider.block, self.place(slider.point), along)
            return [push, push.reaction(slider.guide)]
        return [Wrench(effort.link, 0j, couple=1.0)]

    def _loads(self) -> dict[Driver | Load, float]:
        loading = self.loading
        loads = [load for load in loading.loads if load.size is not None]
        sizes: dict[Driver | Load, float] = {k: k.size_at(loading.driver_angle) for k in loads}
        if resisting := [load for load in loads if load.resisting]:
            going = Motion(loading.mechanism, loading.going)
            for load in resisting:
                noise = _AT_REST * max(map(abs, loading.going)) * abs(sizes[load])
                noise *= self.linkage.size if load.point else 1
                if self.unit(load)[0].times(sizes[load]).power(going) > noise:
                    sizes[load] = 0.0
        return sizes

    def _inertia(self) -> Iterator[Wrench]:
        for mass in self.loading.masses:
            at, _, acceleration = self.motion.named(mass.centre)
            alpha = self.motion.turn(mass.link)[2]
            force, couple = -mass.mass * acceleration, -mass.inertia * alpha
            yield Wrench(mass.link, at, force - 1j * mass.mass * self.loading.gravity, couple)
            self.results[f"inertia_force.{mass.link}"] = force
            if force:
                self.results[f"inertia_offset.{mass.link}"] = abs(couple / abs(force))
            if mass.ends:
                near, far = (abs(self.place(end) - at) for end in mass.ends)
                couple += mass.mass * near * far * alpha
                for end, arm in zip(mass.ends, (far, near), strict=True):
                    part = self.results[f"mass.{mass.link}.{end}"] = mass.mass * arm / (near + far)
                    force = -part * self.motion.named(end)[2]
                    self.results[f"inertia_force.{mass.link}.{end}"] = force
            self.results[f"inertia_couple.{mass.link}"] = couple

    def by_virtual_work(self) -> dict[str, Value]:
        """The efforts: they do no work, together with the loads, when any one driver moves."""
        sought, count = self.loading.sought, len(self.linkage.drivers)
        motions = [Motion(self.loading.mechanism, list(row)) for row in np.eye(count)]
        matrix = [[sum(w.power(m) for w in self.unit(e)) for e in sought] for m in motions]
        work = [-sum(wrench.power(motion) for wrench in self.known) for motion in motions]
        return self._finish(_solve(np.reshape(matrix, (count, count)), np.array(work)))

    def solvable(self) -> bool:
        """Whether, as each driver moves, no link races and an unknown load does work."""
        size, drivers, load = self.linkage.size, self.linkage.drivers, self.loading.unknown
        for driver, row in zip(drivers, np.eye(len(drivers)), strict=True):
            motion = Motion(self.loading.mechanism, list(row * (size if driver.slider else 1)))
            if max(abs(motion.turn(link)[1]) for link in self.linkage.links) > _RACING:
                return False
            if load and driver in self.loading.given:
                least = _FIRM * (size if load.point else 1)
                if abs(self.unit(load)[0].power(motion)) < least:
                    return False
        return True

    def by_balance(self) -> dict[str, Value]:
        """The efforts and the joints' forces, from three equations a link."""
        loading = self.loading
        if not loading.determinate:
            return self.by_virtual_work()
        going = Motion(loading.mechanism, loading.going) if loading.rough else self.motion
        seats = [Seat(joint, going, loading.typical_speed) for joint in loading.joints]
        efforts = [self._sums(self.unit(effort)) for effort in loading.sought]
        found = smooth = self._balance(seats, efforts)
        if loading.rough:
            for effort, size in zip(loading.sought, smooth, strict=True):
                self.results[f"frictionless.{loading.result_name(effort)}"] = size
            self.results.update(each for seat in seats for each in seat.friction_results())
        if any(seat.drags for seat in seats):
            settled = self._with_drag(seats, efforts)
            if settled is None:
                self.results |= dict.fromkeys(map(loading.result_name, loading.sought), INFINITE)
                return self.results | {"efficiency": 0.0, "self_locking": True}
            found = settled
        on_links: dict[str, complex] = {}
        for seat in seats:
            joint, (_, _, whole, couple) = seat.joint, seat.wrench()
            for (by, on), sign in ((joint.links, 1), (joint.links[::-1], -1)):
                force = self.results[f"force.{by}.{on}"] = sign * whole
                if joint.slider:
                    self.results[f"couple.{by}.{on}"] = sign * couple
                elif joint.centre:
                    name = f"pin.{joint.centre}.{on}"
                    on_links[name] = on_links.get(name, 0j) + force
        self.results |= on_links
        if loading.rough:
            self._efficiency(going, sum(seat.loss() for seat in seats), smooth)
        return self._finish(found)

    def _balance(self, seats: list[Seat], efforts: list[np.ndarray]) -> list[float]:
        """Gives the efforts, and tells each seat its reactions."""
        columns = [
            self._sums([unit, unit.reaction(seat.joint.links[0])])
            for seat in seats
            for unit in seat.units()
        ]
        found = iter(_solve(np.transpose([*columns, *efforts]), -self._sums(self.known)))
        for seat in seats:
            seat.sizes = [next(found) for _ in seat.ways]
        return list(found)

    def _with_drag(self, seats: list[Seat], efforts: list[np.ndarray]) -> list[float] | None:
        """Newton's method, from the frictionless forces. None if no forces hold the linkage."""
        limit = JAMMED * max(abs(seat.pressing) for seat in seats)
        for _ in range(_ROUNDS):
            for seat in seats:
                seat.linearise(_AT_REST**2 * limit)
            try:
                found = self._balance(seats, efforts)
            except ProblemError:
                return None
            largest = max(abs(seat.pressing) for seat in seats)
            if max(seat.error() for seat in seats) <= _CONVERGED * largest:
                return found if largest <= limit else None
        return None

    def _efficiency(self, going: Motion, lost: float, smooth: list[float]) -> None:
        """From the power that the joints lose, which the construction never works out."""
        loading = self.loading
        powers = [sum(w.power(going) for w in self.unit(effort)) for effort in loading.sought]
        ideal = float(np.dot(powers, smooth))
        passes = abs(ideal) > _AT_REST * loading.typical_force * loading.typical_speed
        useful, spent = (ideal, ideal + lost) if ideal > 0 else (ideal + lost, ideal)
        efficiency = self.results["efficiency"] = useful / spent if passes else 0.0
        self.results["self_locking"] = passes and efficiency <= _AT_REST
        self.results["friction_power"] = lost

    def _sums(self, wrenches: list[Wrench]) -> np.ndarray:
        """ΣFx, ΣFy and ΣM for each moving link."""
        sums = {link: np.zeros(3) for link in self.linkage.links}
        for link, at, force, couple in wrenches:
            arm = at - self.place(next(iter(self.linkage.links_at)))
            sums[link] += force.real, force.imag, (cross(arm, force) + couple) / self.linkage.size
        return np.concatenate(list(sums.values())[1:])

    def _finish(self, found: list[float]) -> dict[str, Value]:
        loading, results = self.loading, self.results
        self.sizes.update(zip(loading.sought, found, strict=True))
        for effort, size in self.sizes.items():
            wrench = self.unit(effort)[0].times(size)
            is_force = isinstance(effort, Load) and effort.point
            results[loading.result_name(effort)] = wrench.force if is_force else size
            if isinstance(effort, Load):
                results[f"power.{effort.name}"] = wrench.power(self.motion)
        drivers = self.linkage.drivers
        power = results["power"] = sum(self.sizes[d] * (d.speed or 0.0) for d in drivers)
        if len(drivers) == 1:
            results |= self._drive(abs(self.sizes[drivers[0]]), abs(power))
        return results

    def _drive(self, torque: float, power: float) -> dict[str, Value]:
        motor, shaft = self.linkage.file.motor, self.linkage.file.shaft
        results: dict[str, Value] = {}
        if motor:
            at_motor = results["motor_torque"] = torque / (motor.ratio * motor.efficiency)
            results["motor_power"] = power / motor.efficiency
            results["motor_speed"] = motor.ratio * abs(self.linkage.drivers[0].speed or 0.0)
            torque = torque if shaft and shaft.on == "driver" else at_motor
        if shaft:
            needed = math.cbrt(16 * torque / (math.pi * (shaft.shear_stress or math.inf)))
            diameter = shaft.diameter or needed
            polar_moment = math.pi * diameter**4 / 32 or math.inf
            results["shaft_diameter"] = needed
            results["shaft_stress"] = torque * diameter / 2 / polar_moment
            if shaft.length and shaft.shear_modulus:
                results["shaft_twist"] = torque * shaft.length / shaft.shear_modulus / polar_moment
        return results


def _solve(matrix: np.ndarray, right: np.ndarray) -> list[float]:
    try:
        return [float(value) for value in np.linalg.solve(matrix, right)]
    except np.linalg.LinAlgError:
        raise ProblemError("No forces hold the linkage in this pose. Move the driver.") from None
