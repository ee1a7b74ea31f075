"""Kutzbach's count on a drawing of the chain, and Grashof's test with the dividers."""

from __future__ import annotations

from constructions.captions import say
from constructions.linkages.cycle_question import EQUAL_SUMS, GRASHOF_SUMS, four_bar
from constructions.linkages.model import Linkage, Pose
from constructions.linkages.picture import Picture, colour_of
from graphic.board import Board
from graphic.marks import Curve, Dot
from graphic.recording import Diagram
from graphic.text.words import Amount, Name, Words, joined

_DIGITS = 14  # of a metre: beyond them a reading is rounding
_ROWS_APART = 0.2  # of the longest link


def construct(linkage: Linkage, pose: Pose, freedoms: int, verdict: str) -> Board:
    """No drawing gives the true mobility, so it is handed in, to be told beside the count."""
    board = Board(say("cycle.mobility.title"))
    diagram = board.diagram("position", title=say("cycle.mobility.diagram"))
    picture, links = Picture(linkage, pose), len(linkage.links)
    with board.step(say("cycle.mobility.links", n=links)):
        board.draw(*picture.whole(), on=diagram)
    joints = {point: len(at) - 1 for point, at in linkage.links_at.items() if len(at) > 1}
    pins, sliders = sum(joints.values()), len(linkage.sliders)
    rolling = sum(joint.takes == 2 for joint in linkage.higher_pairs)
    lower, higher = pins + sliders + rolling, len(linkage.higher_pairs) - rolling
    with board.step(say("cycle.mobility.pairs", pins=pins, sliders=sliders, lower=lower)):
        for point in joints:
            board.draw(Dot(picture.places[point], None, "accent", 1.3), on=diagram, passing=True)
        if shared := [Name(point) for point, pairs in joints.items() if pairs > 1]:
            board.explain(say("cycle.mobility.shared", points=joined(shared)))
        if rolling:
            board.explain(say("cycle.mobility.rolling", count=rolling))
        board.explain(say("cycle.mobility.higher", higher=higher))
    count = 3 * (board.given(links) - 1) - 2 * lower - higher
    counted = Amount(count)
    with board.step(say("cycle.mobility.count", n=links, lower=lower, higher=higher, m=counted)):
        board.result(
            "kutzbach", count, symbol=say("cycle.symbol.kutzbach"), rank=2, calculated=True
        )
        board.result("mobility", None, symbol=say("cycle.symbol.mobility"))
        board.result("chain", None, symbol=say("cycle.symbol.chain"), rank=2)
        if freedoms != count.value:
            key = "special" if freedoms else "redundant"
            board.explain(say(f"cycle.mobility.{key}", m=freedoms))
        board.explain(say(f"cycle.mobility.{verdict}", m=freedoms))
    if loop := four_bar(linkage):
        _grashof(board, diagram, linkage, loop)
    return board


def grashof_class(extremes: float, others: float, shortest: int) -> str:
    """From s + l, p + q, and the shortest link's place in the loop, where the frame is 0."""
    spare = (others - extremes) / (others + extremes)
    place = ("double-crank", "crank-rocker", "double-rocker", "crank-rocker")[shortest]
    return "change-point" if abs(spare) <= EQUAL_SUMS else place if spare > 0 else "triple-rocker"


def _grashof(
    board: Board, beside: Diagram, linkage: Linkage, loop: list[tuple[str, float]]
) -> None:
    diagram = board.diagram("grashof", title=say("cycle.grashof.diagram"))
    diagram.same_scale_as = beside
    short, p, q, long = sorted(loop, key=lambda link: link[1])
    ends, sums = [], []
    with board.step(say("cycle.grashof.lay_off")):
        for row, pair in enumerate(((short, long), (p, q))):
            start = at = board.point(diagram, 0, -_ROWS_APART * row * long[1])
            level = board.line_at(start, 0, ruled=False)
            for link, length in pair:
                at, tail = board.lay_off(at, level, board.given(length)), at
                board.draw(
                    Curve([tail, at], link, colour_of(linkage, link), "link"), Dot(tail), Dot(at)
                )
            ends.append(at)
            sums.append(board.distance(start, at))
        upright = board.perpendicular(level, ends[0])
        board.foot(ends[1], upright)
        around = sum(length for _, length in loop)
        for label, each in zip(GRASHOF_SUMS, sums, strict=True):
            board.outline(label, [0j, complex(round(each.value, _DIGITS))], EQUAL_SUMS * around)
        name = grashof_class(sums[0].value, sums[1].value, loop.index(short))
        words: dict[str, Words] = {
            "first": Amount(sums[0], "length"),
            "second": Amount(sums[1], "length"),
            "link": say("linkage.link", link=short[0]).tinted(colour_of(linkage, short[0])),
        }
        board.explain(say(f"cycle.grashof.{name}", **words))
        board.result("grashof", name, symbol=say("cycle.symbol.grashof"))
