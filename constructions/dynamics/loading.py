"""What acts on a linkage: its loads and masses, and the efforts that are to be found."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from constructions.dynamics.friction import going_of, senses_of
from constructions.dynamics.joints import Joint, determinate, joints_of
from constructions.dynamics.loads import Load as Load
from constructions.dynamics.loads import Mass as Mass
from constructions.dynamics.loads import name_loads, read_load, read_mass
from constructions.linkages.assembly import Mechanism
from constructions.linkages.model import Driver, Linkage
from constructions.problems.fields import FieldError

NEEDS_JOINT_FORCES = (
    "Friction depends on the force in each joint, and balance alone does not tell those of this "
    "linkage. Take out a redundant link or joint, or leave friction out."
)
_MOST_LOADS = 200


@dataclass(eq=False, repr=False)
class Loading:
    mechanism: Mechanism  # with a named point at every centre of mass
    loads: tuple[Load, ...]
    masses: tuple[Mass, ...]
    gravity: float
    given: dict[Driver, float]  # the drivers' torques or forces that the file gives

    @property
    def linkage(self) -> Linkage:
        return self.mechanism.linkage

    @property
    def unknown(self) -> Load | None:
        return next((load for load in self.loads if load.size is None), None)

    @property
    def sought(self) -> list[Driver | Load]:
        """One effort for each degree of freedom."""
        drivers = [driver for driver in self.linkage.drivers if driver not in self.given]
        return [*drivers, *([self.unknown] if self.unknown else [])]

    @property
    def moving(self) -> bool:
        return any(driver.speed is not None for driver in self.linkage.drivers)

    @property
    def driver_angle(self) -> float:
        return sum(driver.value + driver.datum for driver in self.linkage.drivers[:1])

    @property
    def going(self) -> list[float]:
        """The drivers' speeds. A linkage at rest is taken to be about to move forwards."""
        return going_of(self.linkage) or [1.0] * len(self.linkage.drivers)

    @cached_property
    def joints(self) -> list[Joint]:
        return joints_of(self.mechanism)

    @property
    def determinate(self) -> bool:
        return determinate(self.mechanism, self.joints)

    @property
    def rough(self) -> bool:
        """Whether any joint has friction."""
        return any(joint.friction for joint in self.joints)

    @property
    def typical_speed(self) -> float:
        """Of a point, as the linkage is `going`."""
        arms = (1.0 if driver.slider else self.linkage.size for driver in self.linkage.drivers)
        return max(abs(speed) * arm for speed, arm in zip(self.going, arms, strict=True))

    @cached_property
    def typical_acceleration(self) -> float:
        """What the drivers' motion suggests. A result that is zero is compared with it."""
        size, found = self.linkage.size, [0.0]
        for driver in self.linkage.drivers:
            arm = 1.0 if driver.slider else size
            found.append(((driver.speed or 0.0) * arm) ** 2 / size + abs(driver.acceleration) * arm)
        return max(found)

    @cached_property
    def typical_force(self) -> float:
        """The largest that the data suggest. A force that is zero is compared with it."""
        size, pace = self.linkage.size, self.typical_acceleration
        found = [abs(k.size_at(self.driver_angle)) / (1 if k.point else size) for k in self.loads]
        found += [abs(each) / (1 if d.slider else size) for d, each in self.given.items()]
        found += [
            m.mass * (abs(self.gravity) + pace) + m.inertia * pace / size**2 for m in self.masses
        ]
        return max(found, default=0.0)

    def result_name(self, effort: Driver | Load) -> str:
        if isinstance(effort, Load):
            return f"load.{effort.name}"
        name = "driver_force" if effort.slider else "driver_torque"
        return name if len(self.linkage.drivers) == 1 else f"{name}.{effort.link}"


def read_loading(mechanism: Mechanism) -> Loading:
    file = mechanism.linkage.file
    if max(len(file.load), len(file.mass)) > _MOST_LOADS:
        raise FieldError(("load",), f"There may be {_MOST_LOADS} loads and masses at most.")
    masses: list[Mass] = []
    for index, table in enumerate(file.mass):
        mechanism, mass = read_mass(mechanism, table, ("mass", index))
        if any(other.link == mass.link for other in masses):
            raise FieldError(("mass", index), f"Link {mass.link} has two masses. Combine them.")
        masses.append(mass)
    linkage = mechanism.linkage
    loads = name_loads(
        [read_load(linkage, table, ("load", i)) for i, table in enumerate(file.load)]
    )
    given = _given_efforts(linkage)
    unknown = sum(load.size is None for load in loads)
    if unknown > 1:
        raise FieldError(("load",), "Only one load can be found. Give the size of the others.")
    if len(given) > unknown:
        raise FieldError(
            ("driver",),
            "With this torque or force given, nothing is left to find. Leave it out, or make "
            'one load the unknown, as in force = "?".',
        )
    if len(given) < unknown:
        raise FieldError(
            ("load", next(i for i, load in enumerate(loads) if load.size is None)),
            'This load has no size. Give it one, or give the driver\'s "torque" to have it found.',
        )
    loading = Loading(mechanism, tuple(loads), tuple(masses), file.gravity, given)
    if loading.rough and not loading.determinate:
        raise FieldError(("friction",), NEEDS_JOINT_FORCES)
    if loading.rough and not going_of(linkage):
        raise FieldError(
            ("friction",),
            "Friction opposes the motion, so it needs to know which way the driver moves. Give "
            f'the driver a speed, or add "sense" to friction: {senses_of(linkage)}.',
        )
    return loading


def _given_efforts(linkage: Linkage) -> dict[Driver, float]:
    given = {}
    for index, (driver, table) in enumerate(zip(linkage.drivers, linkage.file.driver, strict=True)):
        right, wrong = (table.force, table.torque) if driver.slider else (table.torque, table.force)
        if wrong is not None:
            moves, word = ("slides", "force") if driver.slider else ("turns", "torque")
            raise FieldError(("driver", index), f'This driver {moves}. Give its "{word}" instead.')
        if right is not None:
            given[driver] = right
    return given
