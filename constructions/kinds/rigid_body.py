"""A lone rigid body, with velocities or accelerations of its points."""

from constructions.bodies.analytic import analyse, analyse_terms
from constructions.bodies.file import RigidBodyFile
from constructions.bodies.methods.sheet import construct
from constructions.bodies.model import Body, read_body
from constructions.kinds import Kind, Method
from constructions.problems.quantities import LISTED, UNLISTED, Term
from graphic.board import Board


def _terms(body: Body, board: Board) -> list[Term]:
    """Its polygons are read as those of a linkage of one moving link."""
    from constructions.linkages.keys.file import LinkageFile
    from constructions.linkages.methods.terms import terms_of
    from constructions.linkages.model import Link, Linkage, Placement

    pivots = {body.pivot: body.points[body.pivot]} if body.pivot else {}
    links = {"1": Link("1", pivots), "2": Link("2", body.points)}
    linkage = Linkage(links, (), (), body.points, LinkageFile(kind="linkage", links={}))
    terms = terms_of(board, linkage, dict.fromkeys(links, Placement()))
    least = UNLISTED if body.hub else LISTED  # a disc has its components as results already
    return [t._replace(rank=max(t.rank, least)) for t in terms if "/" in t.quantity.name]


_POLYGONS: Method[Body] = Method(
    construct,
    analyse,
    solvable=lambda body: bool(analyse(body)),
    terms=_terms,
    analyse_terms=analyse_terms,
)

KIND = Kind(RigidBodyFile, read_body, {"polygons": lambda: _POLYGONS})
