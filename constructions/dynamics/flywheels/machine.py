"""A loaded linkage as a machine that runs round and round, with its gears and its flywheel."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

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
SPEED_STATIONS = 12  # to a cycle, at which the speed is a result


@dataclass(frozen=True, eq=False)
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
        return self.branch.driver.datum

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
    if loading.unknown:
        raise FieldError(("load",), "A cycle of work needs the size of every load. Give it.")
    branch = branch_of(loading.mechanism)
    if not branch.closed:
        raise FieldError(
            ("driver",),
            "The driver cannot turn right round, so there is no cycle of work. Change a length.",
        )
    periods = [load.size.period for load in loading.loads if isinstance(load.size, Corners)]
    cycle = common_cycle([branch.high - branch.low, *periods], ("load",))
    if cycle > 8.5 * math.pi:
        raise FieldError(("load",), "A cycle of work may take 4 turns at most. Shorten the curve.")
    speed, table = abs(branch.driver.speed or 0.0), file.flywheel or FlywheelTable()
    check_wheel(speed, table.inertia, table.speed_fluctuation, ("flywheel",))
    others = sum(shaft.inertia * shaft.ratio**2 for shaft in file.geared)
    others += file.motor.inertia * file.motor.ratio**2 if file.motor else 0.0
    wheel = Wheel(speed or None, table.inertia, table.speed_fluctuation, None, others)
    resistance = sum(shaft.resistance * abs(shaft.ratio) for shaft in file.geared)
    return Machine(loading, branch, cycle, wheel, resistance)
