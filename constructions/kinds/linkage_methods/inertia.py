"""Inertia forces and couples, from the acceleration polygon."""

from constructions.dynamics.analytic.forces import Kinetostatics
from constructions.dynamics.loading import read_loading
from constructions.dynamics.methods.forces.inertia import construct
from constructions.kinds import Method
from constructions.linkages.assembly import Mechanism


def _applies(mechanism: Mechanism) -> bool:
    linkage = mechanism.linkage
    return bool(linkage.file.mass) and any(d.speed is not None for d in linkage.drivers)


METHOD = Method(
    lambda mechanism: construct(read_loading(mechanism)),
    lambda mechanism: Kinetostatics(read_loading(mechanism)).results,
    _applies,
    "a [[mass]], and the driver's speed",
    optional=True,
    solvable=lambda mechanism: Kinetostatics(read_loading(mechanism)).solvable(),
)
