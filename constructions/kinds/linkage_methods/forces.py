"""Free bodies and force polygons."""

from constructions.dynamics.analytic.forces import Kinetostatics
from constructions.dynamics.loading import read_loading
from constructions.dynamics.methods.forces.statics import construct
from constructions.kinds import Method
from constructions.linkages.assembly import Mechanism

METHOD: Method[Mechanism] = Method(
    lambda mechanism: construct(read_loading(mechanism)),
    lambda mechanism: Kinetostatics(read_loading(mechanism)).by_balance(),
    lambda mechanism: mechanism.linkage.file.loaded,
    "a [[load]] or a [[mass]]",
    solvable=lambda mechanism: Kinetostatics(read_loading(mechanism)).solvable(),
)
