"""A machine's speed over the cycle, by the energy–inertia diagram."""

from constructions.dynamics.analytic.machine import cycle_of
from constructions.dynamics.flywheels.machine import read_machine
from constructions.dynamics.methods.flywheels.wittenbauer import construct
from constructions.kinds import Method
from constructions.linkages.assembly import Mechanism

METHOD: Method[Mechanism] = Method(
    lambda mechanism: construct(read_machine(mechanism)),
    lambda mechanism: cycle_of(read_machine(mechanism)).motion(),
    lambda mechanism: mechanism.linkage.file.has_flywheel,
    'a [flywheel] with its "inertia" or its "speed_fluctuation"',
    optional=True,
    outlines=lambda mechanism: cycle_of(read_machine(mechanism)).motion_curves(),
)
