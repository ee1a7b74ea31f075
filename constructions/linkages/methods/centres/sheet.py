"""The sheet of instant centres."""

from __future__ import annotations

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.centre_question import asked_pairs, transmission
from constructions.linkages.methods.centres.advantage import draw_advantage, needed_centres
from constructions.linkages.methods.centres.finding import Finder
from graphic.board import Board


def construct(mechanism: Mechanism) -> Board:
    board = Board(say("centres.title"))
    wanted, ends = asked_pairs(mechanism.linkage), transmission(mechanism.linkage)
    finder = Finder(board, mechanism)
    for_ratio = needed_centres(finder, ends) if ends else []
    finder.draw(list(dict.fromkeys(wanted + for_ratio)))
    if ends and for_ratio:
        draw_advantage(finder, ends)
    return board
