"""The forces in a dyad's three joints, whichever of them are pins and whichever slide."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from constructions.captions import say
from constructions.dynamics.joints import Joint
from constructions.dynamics.methods.forces.actions import Force
from constructions.dynamics.methods.forces.balance import Balance
from constructions.dynamics.methods.forces.members import Aimed, hold
from constructions.dynamics.methods.forces.order import Dyad, Member
from constructions.dynamics.methods.forces.polygon import ForcePolygon
from graphic.geometry import dot
from graphic.marks import RightAngle
from graphic.recording import Line, Point
from graphic.text.words import Name, Phrase

_IN_LINE = 1e-12  # of the linkage's size: how far a pin may be off the normal to a guide


class Outer(NamedTuple):
    """An outer joint's force: the part that moments gave, and the direction of the rest."""

    across: list[Force]
    rest: tuple[Line, Phrase]


def solve_dyad(balance: Balance, dyad: Dyad) -> None:
    """Its links are already set free."""
    # Of a dyad that slides twice, the link with both sliders has to come first.
    first, second = sorted(dyad.members, key=lambda member: not member.outer.slider)
    if not balance.actions(dyad.links):
        balance.board.explain(say("forces.unloaded", link=balance.names(dyad.links)))
        for joint in (first.outer, dyad.inner, second.outer):
            balance.settle_nothing(joint)
    elif not (
        _by_two_force_member(balance, dyad, second, first)
        or _by_two_force_member(balance, dyad, first, second)
    ):
        if dyad.inner.slider:
            _about_slider(balance, dyad, first, second)
        else:
            _about_pin(balance, dyad, second, first)
    if dyad.inner.slider:
        balance.guide_couple(dyad.inner, second.links)
    for member in (first, second):
        if member.outer.slider:
            balance.guide_couple(member.outer, member.links)


def _two_force_line(balance: Balance, member: Member, inner: Joint) -> Line | None:
    """The line of both forces on a member that carries nothing else, not even a guide's couple."""
    space, seats, outer = balance.space, balance.seats, member.outer
    slider = next((joint for joint in (inner, outer) if joint.slider), None)
    if balance.actions(member.links) or (inner.slider and outer.slider):
        return None
    if slider is None:
        seats.touch_both(outer, inner)
        return space.line(outer.point, inner.point)
    apart = space.points[inner.centre].at - space.points[outer.centre].at
    if abs(dot(seats.surface(slider), apart)) >= _IN_LINE * space.linkage.size:
        return None
    normal = balance.normal(slider)
    seats.touch_along(outer if slider is inner else inner, normal)
    return normal


def _by_two_force_member(balance: Balance, dyad: Dyad, idle: Member, loaded: Member) -> bool:
    board, inner = balance.board, dyad.inner
    line = _two_force_line(balance, idle, inner)
    if line is None:
        return False
    on, held = loaded.end(inner), idle.end(idle.outer)
    symbol = balance.symbol(inner, on)
    pin = idle.outer.point if inner.slider else inner.point
    rough = balance.seats.rubs(inner) or balance.seats.rubs(idle.outer)
    key = "two_force_block" if inner.slider or idle.outer.slider else "two_force"
    board.explain(
        say(
            f"friction.{key}" if rough else f"forces.{key}",
            link=balance.names(idle.links),
            line=balance.space.pair(idle.outer.point, inner.point),
            p=Name(pin),
            symbol=symbol,
        )
    )
    if rough and idle.links[0] in balance.bodies and key == "two_force":
        body = balance.bodies[idle.links[0]]
        board.line(body.point(idle.outer.point), body.point(inner.point))
    aimed = Aimed(on, pin if rough else inner.point, line, symbol)
    force = hold(balance, loaded.links, loaded.outer, aimed, loaded.links)
    balance.settle(inner, force)
    balance.settle(idle.outer, replace(force, link=held))
    passed = balance.symbol(idle.outer, held)
    board.explain(
        say("forces.passes_on", link=balance.names(idle.links), first=passed, second=symbol)
    )
    return True


def resolve_outer(balance: Balance, member: Member, links: tuple[str, ...], pivot: str) -> Outer:
    """Moments about `pivot` on the `links` give a pin force's part square to the line to it."""
    board, joint = balance.board, member.outer
    on = member.end(joint)
    if joint.slider:
        return Outer([], (balance.normal(joint), balance.symbol(joint, on)))
    along = balance.space.line(joint.point, pivot)
    across, rest = (balance.symbol(joint, on, key) for key in ("tangential", "normal"))
    words = {"across": across, "rest": rest, "line": balance.space.pair(joint.point, pivot)}
    with board.step(
        say("forces.resolve", **words, whole=balance.symbol(joint, on), link=balance.names(links))
    ):
        square = board.perpendicular(along, balance.space.points[joint.point], ruled=False)
        force = balance.force(links, pivot, on, joint.point, square, across)
        if not balance.counts(force):
            return Outer([], (along, balance.symbol(joint, on)))
        balance.bodies[on].show(force, passing=True)
    return Outer([force], (along, rest))


def show_parts(
    polygon: ForcePolygon, outer: Outer, tail: Point, tip: Point, corner: Point, far: Point
) -> None:
    """The part along the link, thin, where a part across it is drawn too."""
    if outer.across:
        polygon.arrow(tail, tip, outer.rest[1], weight="hairline")
        polygon.board.draw(RightAngle(corner, tip if corner is tail else tail, far))


def _about_pin(balance: Balance, dyad: Dyad, first: Member, second: Member) -> None:
    board, inner = balance.board, dyad.inner
    before, after = (resolve_outer(balance, m, m.links, inner.point) for m in (first, second))
    polygon = ForcePolygon(board, dyad.links)
    with board.step(say("forces.polygon.dyad", link=balance.names(dyad.links))):
        begun = polygon.lay(before.across, "hairline")
        middle = polygon.lay(balance.forces(first.links))
        ended = polygon.lay(balance.forces(second.links))
        end = polygon.lay(after.across, "hairline")
        corner = polygon.cross(after.rest, before.rest)
    with board.step(say("forces.polygon.read_dyad", link=balance.names(first.links))):
        show_parts(polygon, before, corner, polygon.pole, polygon.pole, begun)
        show_parts(polygon, after, end, corner, end, ended)
        balance.measure(polygon, first.outer, first.end(first.outer), (corner, begun))
        balance.measure(polygon, second.outer, second.end(second.outer), (ended, corner))
        balance.measure(polygon, inner, first.end(inner), (middle, corner))


def _about_slider(balance: Balance, dyad: Dyad, first: Member, second: Member) -> None:
    board, inner = balance.board, dyad.inner
    before = resolve_outer(balance, first, dyad.links, second.outer.point)
    if not before.across and not balance.forces(dyad.links):
        board.explain(say("forces.only_couples", link=balance.names(dyad.links)))
        for joint in (first.outer, inner, second.outer):
            balance.settle_nothing(joint)
        return
    polygon, symbol = ForcePolygon(board, dyad.links), balance.symbol(inner, first.end(inner))
    rest = balance.forces(second.links)
    with board.step(balance.guided(inner, first.end(inner), first.links)):
        begun = polygon.lay(before.across, "hairline")
        middle = polygon.lay(balance.forces(first.links))
        corner = polygon.cross((balance.normal(inner), symbol), before.rest)
    with board.step(say("forces.polygon.read")):
        show_parts(polygon, before, corner, polygon.pole, polygon.pole, begun)
        balance.measure(polygon, first.outer, first.end(first.outer), (corner, begun))
        balance.measure(polygon, inner, first.end(inner), (middle, corner))
    on = second.end(second.outer)
    reaction = balance.symbol(inner, second.end(inner))
    with board.step(
        say(
            "forces.polygon.go_on",
            link=balance.names(second.links),
            reaction=reaction,
            symbol=symbol,
        )
    ):
        end = polygon.lay(rest)
        polygon.explain_laid()
        board.explain(say("forces.polygon.closing", symbol=balance.symbol(second.outer, on)))
        balance.measure(polygon, second.outer, on, (end, corner))
