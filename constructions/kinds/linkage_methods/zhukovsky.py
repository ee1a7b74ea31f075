"""The driver's effort by Zhukovsky's lever."""

from constructions.dynamics.analytic.forces import Kinetostatics
from constructions.dynamics.joints import has_friction
from constructions.dynamics.loading import read_loading
from constructions.dynamics.methods.forces.zhukovsky import construct
from constructions.kinds import Method
from constructions.linkages.assembly import Mechanism

METHOD: Method[Mechanism] = Method(
    lambda mechanism: construct(read_loading(mechanism)),
    lambda mechanism: Kinetostatics(read_loading(mechanism)).by_virtual_work(),
    lambda mechanism: mechanism.linkage.file.loaded and not has_friction(mechanism),
    'a [[load]] or a [[mass]], and no friction, which only the method "forces" takes into account',
    optional=True,
    solvable=lambda mechanism: Kinetostatics(read_loading(mechanism)).solvable(),
)
