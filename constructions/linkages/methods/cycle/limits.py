"""Limit and dead positions, with the swing, stroke, time ratio and transmission angles."""

from __future__ import annotations

import cmath
import math

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.assembly.dyads import Hinge
from constructions.linkages.branch import Branch, branch_of
from constructions.linkages.branch.extremes import Extreme, Extremes, Limits, Loop, limits_of
from constructions.linkages.cycle_question import Output, has_cycle, outputs, within_turn
from constructions.linkages.methods.poses.drawing import Posed, Poses, whole_turns
from constructions.linkages.methods.poses.finding import Finder, Found
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import Vec, cross
from graphic.kit.dimension import DimensionArc, DimensionLine
from graphic.marks import Angle
from graphic.recording import Number
from graphic.symbols.cycle import crank_arcs
from graphic.text.words import Amount, OnPaper, Words

_SWING_RADII = (0.62, 0.3, 0.85)  # of a rocker: its swing is shown at the first that is clear
_CRANK_ROOM = 1.3  # crank radii that its two arcs need


def has_limits(mechanism: Mechanism) -> bool:
    if not has_cycle(mechanism.linkage):
        return False
    limits = limits_of(branch_of(mechanism))
    return bool(limits.travels or limits.transmission)


def construct(mechanism: Mechanism) -> Board:
    branch, board = branch_of(mechanism), Board(say("cycle.limits.title"))
    limits, poses = limits_of(branch), Poses(board, branch)
    if any(joint.engaged(mechanism.pose, branch.driver.link) for joint in mechanism.linkage.joints):
        raise ProblemError('A Geneva wheel only steps on. The method "diagrams" follows one step.')
    if not branch.bounded:
        raise ProblemError("The motion of this linkage has no end, so it has no limit positions.")
    if not has_limits(mechanism):
        raise ProblemError("No link of this linkage oscillates, so it has no limit positions.")
    heading = say("cycle.limits.diagram" if limits.travels else "linkage.position.title")
    poses.diagram.title = heading if limits.loop else ""
    poses.ink()
    finder, timed = Finder(poses), set[frozenset[str]]()
    for output, extremes in limits.travels.items():
        first, last = (_limit(finder, extreme, output) for extreme in extremes)
        first.posed.outline(f"limit.{output.link}.min")
        last.posed.outline(f"limit.{output.link}.max")
        _Travel(poses, output, extremes, first, last).measure(timed)
    if limits.loop:
        _transmission(poses, limits, len(finder.found) + 1)
    return board


def _limit(finder: Finder, extreme: Extreme, output: Output) -> Found:
    if found := finder.known(extreme):
        return found
    board, link = finder.board, finder.poses.frame.link_name(output.link)
    with board.step(say(f"cycle.limits.{'dead' if extreme.dead else 'limit'}", link=link)):
        found = finder.find(extreme, output)
        marks = found.posed.phantom(finder.branch.linkage.links, found.suffix)
        board.draw(*marks, on=finder.poses.diagram)
    return found


class _Travel:
    """What is measured between an output's two extreme poses."""

    def __init__(
        self, poses: Poses, output: Output, extremes: Extremes, first: Found, last: Found
    ) -> None:
        self.poses = poses
        self.board = poses.board
        self.branch = poses.branch
        self.output = output
        self.extremes = extremes
        self.ends = first, last
        self.link = poses.frame.link_name(output.link)

    def measure(self, timed: set[frozenset[str]]) -> None:
        """`timed` are the pairs of poses whose crank angles are on the sheet already."""
        (least, most), (first, last), output = self.extremes, self.ends, self.output
        travel = last.posed.moved(output, first.posed, most.height - least.height)
        amount = Amount(travel, output.dimension)
        words: dict[str, Words] = {
            "link": self.link,
            "first": first.suffix,
            "last": last.suffix,
            "value": amount,
        }
        paper = OnPaper(travel, self.poses.diagram)
        with self.board.step(say(f"cycle.limits.{output.travel}", **words, paper=paper)):
            self._result(output.travel, "", travel, output.dimension)
            self._show_travel(travel.value, amount)
            for name, extreme, found in zip(("min", "max"), self.extremes, self.ends, strict=True):
                if not self.branch.driver.slider and (extreme.alone or extreme.dead):
                    angle = self.poses.driver_angle(found.posed)
                    angle = whole_turns(angle, within_turn(angle.value))
                    self._result("driver_angle", f".{name}", angle, "angle", 3)
            if self.branch.closed and least.alone and most.alone:
                pair = frozenset((first.suffix, last.suffix))
                self._time_ratio(pair not in timed)
                timed.add(pair)

    def _time_ratio(self, marked: bool) -> None:
        branch, board, (least, most) = self.branch, self.board, self.extremes
        first, last = (found.posed for found in self.ends)
        period, driver = branch.high - branch.low, branch.driver.link
        about = (most.value - least.value) % period
        there = whole_turns(board.angle(first.axis(driver), last.axis(driver)), about)
        turns = round(period / math.tau)
        back = turns * math.tau - there
        slow, quick = (there, back) if there.value >= back.value else (back, there)
        ratio = slow / quick
        angles = {"slow": Amount(slow, "angle"), "quick": Amount(quick, "angle")}
        board.explain(say("cycle.limits.time_ratio", **angles, ratio=Amount(ratio)))
        self._result("time_ratio", "", ratio, "number")
        crank = outputs(branch.linkage).get(driver)
        if marked and crank and turns == 1:
            colour, pivot = self.poses.frame.colour(driver), self.poses.frame.points[crank.point].at
            pin = pivot + _arm(first if branch.sense > 0 else last, crank)
            arcs = crank_arcs(pivot, pin, branch.sense * there.value, colour)
            board.draw(*arcs, on=self.poses.diagram)

    def _show_travel(self, travel: float, label: Words) -> None:
        first, last = (found.posed for found in self.ends)
        p, q = (posed.space.points[self.output.point] for posed in (first, last))
        colour = first.space.colour(self.output.link)
        if self.output.along is None:
            arm = _arm(first, self.output)
            spans = [
                DimensionArc(p.at, share * abs(arm), cmath.phase(arm), travel, label, colour, True)
                for share in _SWING_RADII
            ]
            span = next(filter(self._clears_crank, spans), spans[0])
            self.board.draw(span, on=self.poses.diagram)
        else:
            places = [point.at for point in first.space.points.values()]
            inward = cross(q.at - p.at, sum(places) / len(places) - p.at)
            self.board.draw(DimensionLine(p, q, label, -13 if inward > 0 else 13, colour))

    def _clears_crank(self, span: DimensionArc) -> bool:
        crank = outputs(self.branch.linkage).get(self.branch.driver.link)
        if crank is None or crank.along or crank == self.output:
            return True
        pivot, radius = (
            self.poses.frame.points[crank.point].at,
            abs(_arm(self.ends[0].posed, crank)),
        )
        return all(abs(at - pivot) > _CRANK_ROOM * radius for at in span.extent())

    def _result(self, kind: str, tail: str, value: Number, dimension: str, rank: int = 1) -> None:
        link = self.output.link
        needed = {link} if kind == self.output.travel else {link, self.branch.driver.link}
        drawn = all(found.posed.plotted.isdisjoint(needed) for found in self.ends)
        self.board.result(
            f"{kind}.{link}{tail}",
            value if drawn else None,
            dimension,
            say(f"cycle.symbol.{kind}{tail.replace('.', '_')}", link=link),
            rank=rank,
            tolerance=max(found.tolerance for found in self.ends),
        )


def _arm(posed: Posed, output: Output) -> Vec:
    """From a link's pivot to its first other point, or to its block."""
    space, link = posed.space, output.link
    points = [
        *space.linkage.links[link].points,
        *(s.point for s in space.linkage.sliders if s.guide == link),
    ]
    arms = (space.points[point].at - space.points[output.point].at for point in points)
    return next(filter(None, arms), posed.axis(link).value.direction * space.linkage.size / 4)


def _transmission(beside: Poses, limits: Limits, first: int) -> None:
    board, loop = beside.board, limits.loop
    assert loop and limits.transmission and isinstance(loop.inner, Hinge)
    poses = Poses(board, beside.branch, "transmission")
    poses.diagram.title, poses.diagram.weight = say("cycle.transmission.diagram"), 0.45
    finder, links = Finder(poses, first), (loop.crank.link, loop.coupler, loop.follower)
    words = {
        "coupler": poses.frame.link_name(loop.coupler),
        "follower": poses.frame.link_name(loop.follower),
    }
    pivots = [loop.crank.point, *([loop.base.point] if isinstance(loop.base, Hinge) else [])]
    for name, extreme, dash in zip(
        ("min", "max"), limits.transmission, ("solid", "dashed"), strict=True
    ):
        with board.step():
            if name == "min":
                board.explain(
                    say(f"cycle.transmission.{'rocker' if pivots[1:] else 'slider'}", **words)
                )
            found, symbol = finder.find(extreme, None), say(f"cycle.symbol.transmission_{name}")
            board.draw(*found.posed.phantom(links, found.suffix, dash), on=poses.diagram)
            found.posed.outline(f"transmission.{name}")
            poses.pivots(pivots if name == "min" else ())
            angle = _transmission_angle(found.posed, beside.branch, loop, symbol, name == "max")
            board.explain(
                say("cycle.transmission.measure", symbol=symbol, value=Amount(angle, "angle"))
            )
            measured = found.posed.measured(angle, *links)
            board.result(
                f"transmission_angle.{name}", measured, "angle", symbol, tolerance=found.tolerance
            )


def _transmission_angle(
    posed: Posed, branch: Branch, loop: Loop, label: Words, outer: bool
) -> Number:
    space, board = posed.space, posed.space.board
    assert isinstance(loop.inner, Hinge)
    wrist, rod = space.points[loop.inner.point], space.line(loop.inner.point, loop.pin.point)
    if isinstance(loop.base, Hinge):
        other = space.line(loop.inner.point, loop.base.point)
    else:
        other = space.direction(branch.linkage.frame, loop.normal(branch.linkage), wrist, True)
        board.lay_off(wrist, other, abs(space.points[loop.pin.point].at - wrist.at) / 4)
    angle = board.angle(other, rod)
    start = cmath.phase(other.value.direction)
    board.draw(Angle(wrist, start, angle.value, label, "accent", 13.0 if outer else 8.0))
    return abs(angle)
