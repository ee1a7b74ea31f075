"""The mechanism in motion: its polygons and centres, constructed afresh at each instant."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.branch import Branch, branch_of
from constructions.linkages.branch.stations import steady_values
from constructions.linkages.cycle_question import traced_points
from constructions.linkages.methods import polygons
from constructions.linkages.methods.centres.finding import Finder
from constructions.linkages.methods.cycle.poses import Poses, driver_at, with_beds
from constructions.linkages.methods.position import draw_position
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import Box, Vec
from graphic.marks import Curve, Dot, Mark, Ruled, Swung
from graphic.symbols.links import FixedGuide, Ground, Turning

_FRAMES = 72  # to a turn, or there and back
_MOST_LINKS = 8  # for centres to be shown
_MARGIN = 0.2  # of the linkage's size: how far beyond the linkage they are followed


def construct(mechanism: Mechanism) -> Board:
    branch, board = branch_of(mechanism), polygons.construct(mechanism)
    points, every = traced_points(mechanism.linkage), list(branch.linkage.links_at)
    paths = dict(zip(every, Poses(Board(), branch).paths(every, branch.crowded(180)), strict=True))
    still: list[Mark] = [
        Curve(paths[p], None, "accent", "hairline", closed=branch.closed) for p in points
    ]
    with board.step(say("cycle.motion.path")):
        board.draw(*still, on=board.diagrams[0])
    # The frame's symbols are placed to suit a pose, and would wander if each instant had its own.
    still += with_beds(
        (d.mark for d in board.marks if isinstance(d.mark, Ground | FixedGuide)), branch
    )
    window = Box.around(at for path in paths.values() for at in path)
    board.motion = partial(_instants, branch, still, window.grown(_MARGIN * branch.linkage.size))
    return board


def _instants(branch: Branch, still: list[Mark], window: Box) -> list[Board]:
    """A rocking driver goes there and back at its given speed."""
    rocks = any(branch.stops)
    laps = min(2, round((branch.high - branch.low) / math.tau)) if branch.closed else 1
    values = steady_values(branch, _FRAMES // 2 if rocks else _FRAMES * laps)
    boards = []
    for way, run in [(1, values[:-1]), *([(-1, values[:0:-1])] if rocks else [])]:
        for change in branch.changes:
            # No polygon exists at a change point itself.
            run = run + 0.01 * branch.unit * (abs(run - change) < 0.005 * branch.unit)
        for value, mechanism in zip(run.tolist(), branch.mechanisms(run), strict=True):
            board = _instant(_steady(mechanism, way), still, window)
            link, at = branch.driver.link, driver_at(branch, value)
            board.title = say(
                f"cycle.motion.{'slides' if branch.driver.slider else 'turns'}", link=link, at=at
            )
            boards.append(board)
    return boards


def _steady(mechanism: Mechanism, way: int) -> Mechanism:
    driver = mechanism.linkage.drivers[0]
    drivers = (replace(driver, speed=driver.speed and driver.speed * way, acceleration=0.0),)
    linkage, equivalent = (
        replace(each, drivers=drivers) for each in (mechanism.linkage, mechanism.equivalent)
    )
    return replace(mechanism, linkage=linkage, equivalent=equivalent)


def _instant(mechanism: Mechanism, still: list[Mark], window: Box) -> Board:
    try:
        board = polygons.construct(mechanism)
    except ProblemError:  # two lines of a polygon are parallel at just this instant
        board = Board()
        draw_position(board, mechanism, brief=True)
    position, left_out = board.diagrams[0], Ground | FixedGuide | Ruled | Swung | Turning
    kept = [d for d in board.marks if not (d.diagram is position and isinstance(d.mark, left_out))]
    board.marks = []
    board.draw(*still, *_centres(mechanism, window), on=position, step=1)
    board.marks += kept
    return board


def _centres(mechanism: Mechanism, window: Box) -> Iterator[Mark]:
    """Those that are no joints: of a chain of over four links, only those on the frame."""
    count = len(mechanism.linkage.links)
    if count > _MOST_LINKS:
        return
    wanted = [pair for pair in combinations(range(count), 2) if count <= 4 or pair[0] == 0]
    try:
        finder = Finder(Board(), mechanism)
        finder.draw(wanted)
    except ProblemError:
        return

    def shown(pair: tuple[int, int]) -> Vec | None:
        point = finder.points.get(pair)
        at = point.at if point and point.finite else None
        inside = at is not None and Box.around([at, *window.corners]) == window
        return at if inside else None

    for pair in (pair for pair in wanted if pair not in finder.joints):
        if (at := shown(pair)) is not None:
            yield Dot(at, finder.view.symbol(pair), "accent", 0.7)
            for third in (link for link in range(count) if link not in pair and count <= 4):
                ends = [shown((min(link, third), max(link, third))) for link in pair]
                far = max(
                    (end for end in ends if end is not None),
                    key=lambda end: abs(end - at),
                    default=at,
                )
                yield Curve([far, at], None, "faint", "construction", "dashed")
