"""The mechanism in motion: its polygons and centres, constructed afresh at each instant."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import Branch, branch_of
from constructions.linkages.branch.stations import instants, room
from constructions.linkages.centre_question import Pair
from constructions.linkages.cycle_question import traced_points
from constructions.linkages.methods import polygons
from constructions.linkages.methods.centres.finding import Finder
from constructions.linkages.methods.poses.drawing import Poses, driver_at, with_beds
from constructions.linkages.picture import Picture
from graphic.board import Board
from graphic.board.redrawing import redraw
from graphic.errors import NoCrossing, ProblemError
from graphic.geometry import Box, Vec
from graphic.marks import Curve, Dot, Mark, Ruled, Swung
from graphic.symbols.links import FixedGuide, Ground, Turning

_MOST_LINKS = 8  # for centres to be shown
_ALL_CENTRES = 4  # links: of a larger chain, only the centres on the frame are shown
_MARGIN = 0.2  # of the linkage's size: how far beyond the linkage they are followed
_FRAME_SYMBOLS = Ground, FixedGuide


class Instant(NamedTuple):
    """One frame of the motion. Its centres are found on a board of their own."""

    mechanism: Mechanism
    board: Board
    centres: Board | None


def construct(mechanism: Mechanism) -> tuple[Board, Iterator[Instant]]:
    """The sheet, and its instants, each of which is constructed when it is asked for."""
    branch, board = branch_of(mechanism), polygons.construct(mechanism)
    tracing, still = Poses(Board(), branch), list[Mark]()
    with board.step(say("cycle.motion.path")):
        for point in traced_points(mechanism.linkage):
            path = tracing.checked(f"path.{point}", tracing.path(point)[1], board)
            still.append(Curve(path, None, "accent", "hairline"))
        board.draw(*still, on=board.diagrams[0])
    # The frame's symbols are placed to suit a pose, and would wander if each instant had its own.
    symbols = Picture(mechanism.linkage, mechanism.pose).whole()
    still += with_beds((mark for mark in symbols if isinstance(mark, _FRAME_SYMBOLS)), branch)
    return board, _instants(branch, still)


def _instants(branch: Branch, still: list[Mark]) -> Iterator[Instant]:
    key = f"cycle.motion.{'slides' if branch.driver.slider else 'turns'}"
    window = room(branch, _MARGIN)
    for value, posed in instants(branch):
        instant = _instant(posed, still, window)
        instant.board.title = say(key, link=branch.driver.link, at=driver_at(branch, value))
        yield instant


def _instant(mechanism: Mechanism, still: list[Mark], window: Box) -> Instant:
    board, count = polygons.construct(mechanism), len(mechanism.linkage.links)
    wanted = [p for p in combinations(range(count), 2) if count <= _ALL_CENTRES or p[0] == 0]
    finder = _find(mechanism, wanted) if count <= _MOST_LINKS else None
    centres = _centres(finder, wanted, window) if finder else ()
    redraw(board, board.diagrams[0], (*_FRAME_SYMBOLS, Ruled, Swung, Turning), [*still, *centres])
    return Instant(mechanism, board, finder.board if finder else None)


def _find(mechanism: Mechanism, wanted: list[Pair]) -> Finder | None:
    """None if Kennedy's theorem does not reach the centres of this chain."""
    finder = Finder(Board(), mechanism)
    try:
        finder.draw(wanted)
    except NoCrossing:
        raise
    except ProblemError:
        return None
    return finder


def _centres(finder: Finder, wanted: list[Pair], window: Box) -> Iterator[Mark]:
    """Those that are no joints, and are near enough."""
    count = len(finder.linkage.links)

    def shown(pair: Pair) -> Vec | None:
        point = finder.points.get(pair)
        return point.at if point and point.finite and window.holds(point.at) else None

    for pair in (pair for pair in wanted if pair not in finder.joints):
        if (at := shown(pair)) is not None:
            yield Dot(at, finder.view.symbol(pair), "accent", 0.7)
            for third in (
                link for link in range(count) if link not in pair and count <= _ALL_CENTRES
            ):
                ends = [shown((min(link, third), max(link, third))) for link in pair]
                far = max(
                    (end for end in ends if end is not None),
                    key=lambda end: abs(end - at),
                    default=at,
                )
                yield Curve([far, at], None, "faint", "construction", "dashed")
