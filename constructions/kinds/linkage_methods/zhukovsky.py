"""The driver's effort by Zhukovsky's lever."""

from constructions.dynamics.analytic.forces import Kinetostatics
from constructions.dynamics.loading import read_loading
from constructions.dynamics.methods.forces.zhukovsky import construct
from constructions.kinds import Method
from constructions.linkages.assembly import Mechanism

METHOD: Method[Mechanism] = Method(
    lambda mechanism: construct(read_loading(mechanism)),
    lambda mechanism: Kinetostatics(read_loading(mechanism)).by_virtual_work(),
    lambda mechanism: mechanism.linkage.file.loaded,
    "a [[load]] or a [[mass]]",
    optional=True,
    solvable=lambda mechanism: Kinetostatics(read_loading(mechanism)).solvable(),
)
