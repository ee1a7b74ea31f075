"""Kutzbach's count, the true mobility, and a four-bar's Grashof class."""

from constructions.kinds import Method
from constructions.kinds.mobility import construct
from constructions.linkages.analytic.mobility import analyse, grashof_sums
from constructions.linkages.assembly import Mechanism
from constructions.linkages.chain import Chain


def _chain(mechanism: Mechanism) -> Chain:
    return Chain(mechanism.linkage, mechanism.pose, len(mechanism.linkage.drivers))


METHOD: Method[Mechanism] = Method(
    lambda mechanism: construct(_chain(mechanism)),
    lambda mechanism: analyse(*_chain(mechanism)),
    outlines=lambda mechanism: grashof_sums(mechanism.linkage),
)
