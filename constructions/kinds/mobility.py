"""Any chain of links, of which only the mobility is asked: it may be a structure."""

from constructions.kinds import Kind, Method
from constructions.linkages.analytic.mobility import analyse, chain, grashof_sums, mobility
from constructions.linkages.chain import Chain, read_chain
from constructions.linkages.keys.file import LinkageFile
from constructions.linkages.methods.cycle import mobility as method
from graphic.board import Board


def construct(model: Chain) -> Board:
    freedoms = mobility(model.linkage, model.pose)
    return method.construct(model.linkage, model.pose, freedoms, chain(freedoms, model.drivers))


METHOD: Method[Chain] = Method(
    construct, lambda model: analyse(*model), outlines=lambda model: grashof_sums(model.linkage)
)
KIND = Kind(LinkageFile, read_chain, {"mobility": lambda: METHOD})
