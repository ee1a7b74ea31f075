"""Velocity and acceleration polygons."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from constructions.kinds import Method
from constructions.linkages.analytic.kinematics import analyse
from constructions.linkages.assembly import Mechanism
from constructions.linkages.methods.polygons import construct
from graphic.board import Board
from graphic.recording.results import Value

if TYPE_CHECKING:
    from constructions.problems.quantities import Term


def _terms(mechanism: Mechanism, board: Board) -> Iterable[Term]:
    from constructions.linkages.methods.terms import terms_of  # a plain drawing needs none

    return list(terms_of(board, mechanism.equivalent, mechanism.pose))


def _analyse_terms(mechanism: Mechanism, names: Iterable[str]) -> dict[str, Value]:
    from constructions.linkages.analytic.terms import analyse_terms

    return analyse_terms(mechanism, names)


METHOD = Method(
    construct,
    analyse,
    solvable=lambda _: True,  # once it is assembled
    shorter_titles={"position": "linkage.position.title", "velocity": "asked.velocity_title"},
    terms=_terms,
    analyse_terms=_analyse_terms,
)
