"""Carry a motion from one link to another through their common centre."""

from __future__ import annotations

from typing import NamedTuple

from constructions.linkages.centre_question import FRAME, Pair, driver_speeds, has_speed, pair
from constructions.linkages.methods.centres.known import Centres
from constructions.linkages.methods.stated import direct_rate
from graphic.board import Board
from graphic.recording import Line, Number, Point


class Moving(NamedTuple):
    """A link's motion about its centre with the frame.

    `rate` is ω. With the centre at infinity it is the speed, 90° counter-clockwise of that way.
    """

    centre: Point
    rate: Number

    def at(self, board: Board, point: Point) -> tuple[Number, Line]:
        """A point's speed, and the ray through it from which its velocity is turned 90°."""
        if not self.centre.finite:
            return self.rate, board.line(point, self.centre, ruled=False)
        ray = board.line(self.centre, point, ruled=False)
        return self.rate * board.distance(self.centre, point), ray


def driving(centres: Centres, link: int) -> Moving:
    """A driver's own motion."""
    linkage = centres.linkage
    number = [centres.index(driver.link) for driver in linkage.drivers].index(link)
    if linkage.drivers[number].stated and has_speed(linkage):
        rate = direct_rate(centres.space, linkage.drivers[number], "velocity")
        return Moving(centres.points[FRAME, link], rate)
    speed, centre = centres.board.given(driver_speeds(linkage)[number]), centres.points[FRAME, link]
    if linkage.drivers[number].slider:
        # A block's centre is 90° counter-clockwise of its guide, so its rate is reversed.
        return Moving(centre, -speed.tagged("driver-speed"))
    return Moving(centre, speed.tagged("driver-speed", "angular"))


def centres_between(source: int, target: int) -> list[Pair]:
    """The source's own centre, the target's, and the one that they have in common."""
    return [(FRAME, source), (FRAME, target), pair(source, target)]


def clearness(centres: Centres, source: int, target: int) -> float:
    """How well the common centre stands apart from the target's own. At 0 it carries nothing."""
    three = centres_between(source, target)
    centres.plan(three)
    if any(map(centres.motions.still, three[:2])):
        return 0.0
    if centres.motions.still(three[2]):
        return 1.0
    return centres.motions.apart(*(centres.kennedy.known[links].place for links in three[1:]))


def carry(centres: Centres, moving: Moving, source: int, target: int) -> Moving:
    board, (_, own, both) = centres.board, centres_between(source, target)
    if centres.motions.still(both):
        return moving
    centre, common = centres.points[own], centres.points[both]
    if common.finite:
        # The common centre may be all but on the source's own, so that one gives no direction.
        ray = board.line(common, centre if moving.centre.finite else moving.centre, ruled=False)
        speed = moving.rate
        if moving.centre.finite:
            speed *= board.along(moving.centre, common, ray)
        return Moving(centre, speed / board.along(centre, common, ray) if centre.finite else speed)
    if centre.finite:
        return Moving(centre, moving.rate)
    # Two links in translation move alike in the direction of their common centre.
    origin = centres.space.origin
    shared, *rays = (board.line(origin, p, ruled=False) for p in (common, moving.centre, centre))
    before, after = (board.angle(shared, ray).apply("sin") for ray in rays)
    return Moving(centre, moving.rate * before / after)
