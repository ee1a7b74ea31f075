"""A loaded linkage as a machine that runs round and round, with its gears and its flywheel."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from constructions.dynamics.corners import Corners, common_cycle
from constructions.dynamics.flywheels.duty import Wheel, check_wheel
from constructions.dynamics.loading import Loading, read_loading
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import Branch, branch_of
from constructions.linkages.keys.loads import FlywheelTable
from constructions.problems.fields import FieldError

# A linkage has an instantaneous power, and an exact answer by Wittenbauer, under the plain names.
RENAMED = {
    "power": "mean_power",
    "inertia": "estimated_inertia",
    "speed_fluctuation": "estimated_fluctuation",
    "max_speed": "estimated_max_speed",
    "min_speed": "estimated_min_speed",
}
STATION_COUNTS = (24, 48, 96, 192, 384)  # to a period of the motion
_FAINT = 1e-5  # of the linkage's size: a harmonic of a velocity that no drawing shows
_MOST_TURNS = 4
SPEED_STATIONS = 12  # to a cycle, at which the speed is a result


@dataclass(eq=False, repr=False)
class Machine:
    """Its angles are those turned from the driver's 0°, in the driver's sense."""

    loading: Loading
    branch: Branch
    cycle: float
    wheel: Wheel  # whose `others` are the geared shafts
    resistance: float  # of the geared shafts, at the driver

    @property
    def sense(self) -> int:
        return self.branch.sense

    @property
    def datum(self) -> float:
        """The driver's angle less the branch's value. Whole turns count: a motion may take two."""
        return self.loading.driver_angle - self.branch.start

    @property
    def moment_size(self) -> float:
        """From the data alone: a moment is nothing if it is nothing against this."""
        loading, reach = self.loading, self.loading.linkage.size
        total = (
            abs(self.resistance)
            + sum(abs(m.mass * loading.gravity) for m in loading.masses) * reach
        )
        for load in loading.loads:
            sizes = load.size.values if isinstance(load.size, Corners) else (load.size_at(0),)
            total += max(map(abs, sizes)) * (reach if load.point else 1.0)
        return total

    @property
    def inertia_size(self) -> float:
        """The same for the links' inertia."""
        reach = self.loading.linkage.size
        return sum(mass.mass * reach**2 + mass.inertia for mass in self.loading.masses)

    def ample_stations(self) -> int | None:
        """So many surely follow the motion. None if it is too sudden to say."""
        count, reach = 2 * STATION_COUNTS[-1], self.loading.linkage.size
        poses, orders = (
            self.branch.place(self.branch.values(count)),
            np.fft.fftfreq(count, 1 / count),
        )
        paths = [p.point(own)[0] + 0 * orders for p in poses.values() for own in (0j, reach + 0j)]
        speeds = np.abs(np.fft.fft(paths) * orders).max(axis=0) / count
        highest = np.abs(orders[~(speeds < _FAINT * reach)]).max(initial=0)
        return next((n for n in STATION_COUNTS if n > 4 * highest), None)

    @property
    def corners(self) -> list[float]:
        """Where a load jumps or bends."""
        curves = [load.size for load in self.loading.loads if isinstance(load.size, Corners)]
        ends = sorted((0.0, self.sense * self.cycle))
        return sorted({abs(angle) for curve in curves for angle in curve.within(*ends)})


@lru_cache(maxsize=2)
def read_machine(mechanism: Mechanism) -> Machine:
    loading, file = read_loading(mechanism), mechanism.linkage.file
    if [driver.slider for driver in loading.linkage.drivers] != [None]:
        raise FieldError(("driver",), "A cycle of work needs one driver, which turns.")
    if loading.rough:
        raise FieldError(
            ("friction",),
            "A cycle of work is drawn without friction. Leave friction out, or use the method "
            '"forces" for one pose.',
        )
    if loading.unknown:
        raise FieldError(("load",), "A cycle of work needs the size of every load. Give it.")
    branch = branch_of(loading.mechanism)
    if not branch.closed:
        raise FieldError(
            ("driver",),
            "The driver cannot make a full turn, so there is no cycle of work. Change a length.",
        )
    periods = [load.size.period for load in loading.loads if isinstance(load.size, Corners)]
    cycle = common_cycle([branch.high - branch.low, *periods], ("load",))
    if cycle > (_MOST_TURNS + 0.25) * math.tau:
        raise FieldError(("load",), "A cycle of work may take 4 turns at most. Shorten the curve.")
    speed, table = abs(branch.driver.speed or 0.0), file.flywheel or FlywheelTable()
    check_wheel(speed, table.inertia, table.speed_fluctuation, ("flywheel",))
    others = sum(shaft.inertia * shaft.ratio**2 for shaft in file.geared)
    others += file.motor.inertia * file.motor.ratio**2 if file.motor else 0.0
    wheel = Wheel(speed or None, table.inertia, table.speed_fluctuation, None, others)
    resistance = sum(shaft.resistance * abs(shaft.ratio) for shaft in file.geared)
    return Machine(loading, branch, cycle, wheel, resistance)
