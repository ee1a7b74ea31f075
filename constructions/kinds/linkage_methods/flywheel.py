"""The turning-moment diagram of a loaded linkage."""

from constructions.dynamics.analytic.machine import cycle_of
from constructions.dynamics.flywheels.machine import read_machine
from constructions.dynamics.methods.flywheels.reduction import turning_moments
from constructions.kinds import Method
from constructions.linkages.assembly import Mechanism

METHOD: Method[Mechanism] = Method(
    lambda mechanism: turning_moments(read_machine(mechanism)),
    lambda mechanism: cycle_of(read_machine(mechanism)).at_steady_speed(),
    lambda mechanism: mechanism.linkage.file.loaded,
    "a [[load]] or a [[mass]]",
    optional=True,
    outlines=lambda mechanism: cycle_of(read_machine(mechanism)).steady_curves(),
    asked=lambda mechanism: mechanism.linkage.file.runs,
)
