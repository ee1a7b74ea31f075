"""The lead and lag of a loaded linkage's flywheel."""

from constructions.dynamics.analytic.machine import cycle_of
from constructions.dynamics.flywheels.machine import read_machine
from constructions.dynamics.methods.flywheels.lead_and_lag import construct
from constructions.dynamics.methods.flywheels.reduction import as_duty
from constructions.kinds import Method
from constructions.linkages.assembly import Mechanism

METHOD: Method[Mechanism] = Method(
    lambda mechanism: construct(*as_duty(read_machine(mechanism))),
    lambda mechanism: cycle_of(read_machine(mechanism)).at_steady_speed(),
    lambda mechanism: mechanism.linkage.file.has_flywheel,
    'a [flywheel] with its "inertia" or its "speed_fluctuation"',
    optional=True,
    outlines=lambda mechanism: cycle_of(read_machine(mechanism)).steady_curves(ahead=True),
)
