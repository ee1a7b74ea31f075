"""A machine's moment and inertia, reduced to its driver."""

from constructions.dynamics.analytic.machine import cycle_of
from constructions.dynamics.flywheels.machine import read_machine
from constructions.dynamics.methods.flywheels.reduction import construct
from constructions.kinds import Method
from constructions.linkages.assembly import Mechanism

METHOD: Method[Mechanism] = Method(
    lambda mechanism: construct(read_machine(mechanism)),
    lambda mechanism: cycle_of(read_machine(mechanism)).reduction(),
    lambda mechanism: mechanism.linkage.file.loaded or mechanism.linkage.file.runs,
    "a [[load]] or a [[mass]]",
    optional=True,
    outlines=lambda mechanism: cycle_of(read_machine(mechanism)).reduced_curves(),
    asked=lambda mechanism: mechanism.linkage.file.runs,
)
