"""A link with one joint left to find: the three-force member, and the driver."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from constructions.captions import say
from constructions.dynamics.joints import Joint
from constructions.dynamics.methods.forces.actions import (
    NOTHING,
    Force,
    effort_line,
    effort_symbol,
    vector_of,
)
from constructions.dynamics.methods.forces.balance import Balance
from constructions.dynamics.methods.forces.order import Effort, Single
from constructions.dynamics.methods.forces.polygon import ForcePolygon
from constructions.linkages.joints import Holds
from constructions.linkages.joints.contact import RollingContact
from constructions.linkages.model import Driver
from graphic.geometry import AtInfinity, cross, meet, unit
from graphic.kit.polygon import colour_of
from graphic.marks import Dot
from graphic.recording import Line, Number
from graphic.text.words import Amount, Name, Phrase, Words

_CLEAN = 0.12  # the sine of the least angle at which two lines of action cross cleanly
_STRAIGHT = 1e-3  # the sine of the greatest angle at which a force counts as along a guide
# How far from the pin three forces may meet: in sizes of the linkage, and in reaches of the link.
_NEAREST, _FARTHEST = 1e-3, 2.2


class Aimed(NamedTuple):
    """A force of which only the line of action is known."""

    link: str
    point: str
    line: Line
    symbol: Phrase


def hold(
    balance: Balance, links: Sequence[str], joint: Joint, aimed: Aimed, titled: Sequence[str]
) -> Force:
    """Find the force on a known line, and that of the joint, which together hold some links."""
    board, on = balance.board, next(link for link in joint.links if link in links)
    polygon, symbol = ForcePolygon(board, titled), balance.symbol(joint, on)
    line = balance.normal(joint) if joint.slider else _concurrent(balance, links, joint, aimed)
    if line is None:
        words = {"link": balance.names(links), "p": Name(joint.point)}
        with board.step(say("forces.moments.about_pin", **words, reaction=symbol)):
            force = balance.force(links, joint.point, *aimed)
            balance.bodies[aimed.link].show(force, passing=True)
            if not balance.forces(links) and balance.counts(force):
                force = replace(force, vector=vector_of(balance.space, force))
                board.explain(say("forces.opposite", symbol=symbol, other=force.symbol))
                balance.settle(joint, force.reaction(on, symbol))
                return force
        with board.step(say("forces.polygon.balance", link=balance.names(links))):
            tail, tip = polygon.lay(balance.forces(links)), polygon.lay([force])
            polygon.explain_laid()
            board.explain(say("forces.polygon.closing", symbol=symbol))
            balance.measure(polygon, joint, on, (tip, polygon.pole))
        return replace(force, vector=board.vector(tail, tip))
    balanced = say("forces.polygon.balance", link=balance.names(links))
    with board.step(balance.guided(joint, on, links) if joint.slider else balanced):
        tail = polygon.lay(balance.forces(links))
        corner = polygon.cross((aimed.line, aimed.symbol), (line, symbol))
    with board.step(say("forces.polygon.read")):
        force = polygon.read(tail, corner, aimed.link, aimed.point, aimed.symbol)
        balance.measure(polygon, joint, on, (corner, polygon.pole))
    return replace(force, line=aimed.line, size=board.along(tail, corner, aimed.line))


def _concurrent(balance: Balance, links: Sequence[str], joint: Joint, aimed: Aimed) -> Line | None:
    """The line of a pin's force on a three-force member, if the other two cross near by."""
    board, points, size = balance.board, balance.space.points, balance.linkage.size
    actions = balance.actions(links)
    if len(actions) != 1 or len(links) > 1 or not isinstance(known := actions[0], Force):
        return None
    first, second = (f.line.value._replace(origin=points[f.point].at) for f in (known, aimed))
    place, pin = meet(first, second), points[joint.point].at
    reach = max(abs(points[f.point].at - pin) for f in (known, aimed))
    if isinstance(place, AtInfinity) or not _NEAREST * size < abs(place - pin) < _FARTHEST * reach:
        return None
    if (
        min(abs(cross(second.direction, way)) for way in (first.direction, unit(place - pin)))
        < _CLEAN
    ):
        return None
    body, symbol = balance.bodies[links[0]], balance.symbol(joint, links[0])
    own = balance.linkage.links[links[0]].points
    named = next((Name(p) for p in own if abs(points[p].at - place) < NOTHING * size), None)
    name = named or say("forces.symbol.concurrence", link=links[0])
    words = {"known": known.symbol, "aimed": aimed.symbol, "reaction": symbol, "point": name}
    key = "friction.three_force" if balance.seats.rubs(joint) else "forces.three_force"
    with board.step(say(key, **words, link=balance.names(links), p=Name(joint.point))):
        a, b = (body.rule(f.point, f.line, colour_of(f.symbol)) for f in (known, aimed))
        point = board.crossing(a, b)
        if not named:
            board.draw(Dot(point, name))
        if balance.seats.rubs(joint):
            balance.seats.touch_from(
                joint, board.transfer(balance.space.origin, body.origin, point)
            )
        return board.line(body.point(joint.point), point, colour=colour_of(symbol))


def solve_single(balance: Balance, single: Single) -> None:
    """Its link is already set free."""
    link, joint, effort = single
    if isinstance(effort, Joint):
        _contact_force(balance, link, joint, effort)
    else:
        balance.exert(effort, _effort(balance, link, joint, effort))
    if joint.slider:
        balance.guide_couple(joint, single.links)


def _contact_force(balance: Balance, link: str, joint: Joint, contact: Joint) -> None:
    symbol, pair, point = balance.symbol(contact, link), contact.pair, contact.point_on(link)
    words: dict[str, Words] = {"symbol": symbol, "p": Name(point)}
    if isinstance(pair, RollingContact):
        caption = say("groups.teeth", **words, angle=Amount(pair.pressure_angle, "angle"))
    elif pair.holds is Holds.CORD:
        caption = say("groups.cord", **words)
    else:
        caption = say(
            "friction.contact" if balance.seats.rubs(contact) else "groups.contact", **words
        )
    balance.board.explain(caption)
    if not balance.actions([link]):
        balance.board.explain(say("forces.zero", symbol=symbol))
        balance.settle_nothing(contact)
        balance.settle_nothing(joint)
        return
    aimed = Aimed(link, point, balance.normal(contact), symbol)
    balance.bodies[link].rule(point, aimed.line, colour_of(symbol))
    balance.settle(contact, hold(balance, [link], joint, aimed, [link]))


def _effort(balance: Balance, link: str, joint: Joint, effort: Effort) -> Number:
    board = balance.board
    acting, symbol = effort_line(balance.space, effort), effort_symbol(effort)
    if acting is None:
        closing_force(balance, link, joint)
        key = "forces.driver" if isinstance(effort, Driver) else "forces.unknown_torque"
        with board.step(say(key, link=balance.names([link]), symbol=symbol)):
            return balance.couple([link], joint.point, symbol)
    aimed = Aimed(link, *acting, symbol)
    force = _in_line(balance, joint, aimed) or hold(balance, [link], joint, aimed, [link])
    # A sliding driver's force is the one on its block; on its guide acts the reaction.
    return force.size if link == effort.link else -force.size


def _in_line(balance: Balance, joint: Joint, aimed: Aimed) -> Force | None:
    """The force that holds a lone load along a guide, as in a ram. It needs no polygon."""
    board, link, size = balance.board, aimed.link, balance.linkage.size
    forces = balance.forces([link])
    if not joint.slider or len(forces) != 1:
        return None
    known, guide = forces[0], balance.space.guide(joint.slider).value.direction
    if max(abs(cross(guide, each.line.value.direction)) for each in (known, aimed)) > _STRAIGHT:
        return None
    # Rounded coordinates leave the load a hair off the guide, and the guide takes that up.
    at, normal = balance.space.points[joint.point], balance.normal(joint)
    square = board.perpendicular(aimed.line, at, ruled=False)
    tip, up = (board.lay_off(at, line, size) for line in (known.line, normal))
    across = -known.size * board.along(at, tip, square) / board.along(at, up, square)
    along = (
        -known.size * board.along(at, tip, aimed.line) - across * board.along(at, up, aimed.line)
    ) / size
    vector = board.vector(at, up) * (across / size)
    words = {"other": known.symbol, "symbol": aimed.symbol, "link": balance.names([link])}
    with board.step(say("forces.in_line", **words, value=Amount(abs(along.value), "force"))):
        balance.settle(joint, Force(link, joint.point, normal, across, aimed.symbol, vector))
    return Force(link, aimed.point, aimed.line, along, aimed.symbol)


def closing_force(balance: Balance, link: str, joint: Joint) -> None:
    """The force of a joint on a link whose other forces are all known."""
    board, symbol = balance.board, balance.symbol(joint, link)
    forces = balance.forces([link])
    if len(forces) == 1 and forces[0].vector:
        board.explain(say("forces.opposite", symbol=symbol, other=forces[0].symbol))
        force = forces[0].reaction(link, symbol)
    elif not forces:
        board.explain(say("forces.zero", symbol=symbol))
        balance.settle_nothing(joint)
        return
    else:
        with board.step(say("forces.polygon.balance", link=balance.names([link]))):
            polygon = ForcePolygon(board, [link])
            tip = polygon.lay(forces)
            polygon.explain_laid()
            board.explain(say("forces.polygon.closing", symbol=symbol))
            force = polygon.read(tip, polygon.pole, link, joint.point, symbol)
    if joint.any_way and balance.seats.rubs(joint):
        balance.seats.touch_along(joint, force.line)
        board.explain(say("friction.parallel", symbol=symbol, p=Name(joint.point)))
    balance.settle(joint, force)
