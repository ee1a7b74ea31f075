"""Friction circles and friction angles: the forces' senses first, then their true lines."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from constructions.captions import say
from constructions.dynamics.friction import JAMMED
from constructions.dynamics.joints import Joint
from constructions.dynamics.methods.forces.actions import (
    NOTHING,
    Force,
    exert,
    joint_symbol,
    stated,
)
from constructions.dynamics.methods.forces.applied import Applied
from constructions.dynamics.methods.forces.balance import Balance
from constructions.dynamics.methods.forces.details import Details
from constructions.dynamics.methods.forces.drive import report_effort
from constructions.dynamics.methods.forces.efficiency import (
    report_efficiency,
    report_frictionless,
    report_jam,
)
from constructions.dynamics.methods.forces.groups import solve_parts
from constructions.dynamics.methods.forces.order import Part
from constructions.dynamics.methods.forces.seats import Seats
from constructions.dynamics.methods.forces.virtual import VirtualVelocities
from constructions.linkages.methods.joints import drawing_of
from graphic.errors import NoCrossing
from graphic.geometry import Vec, dot, unit
from graphic.recording import Number
from graphic.text.words import Amount, Name, Words, joined

_MOST_TRIES = 25  # each doubles the true digits, so forces that still change will never settle
_SETTLED = 1e-13  # of the largest force: what the last try may have left out of account
_LISTED = 8  # joints in a caption


def with_friction(applied: Applied, seats: Seats, parts: list[Part]) -> Balance | None:
    """None if the linkage jams, so that there are no forces to find."""
    board, balance = applied.board, Balance(applied, seats)
    smooth = _without_friction(balance, parts)
    velocity = VirtualVelocities(applied.plan, applied.loading.going)
    _relative_motion(seats, velocity, applied.loading.typical_speed)
    first, largest = dict(seats.ways), max(map(abs, _forces(smooth).values()))
    pins = any(joint.any_way for joint in seats.senses)
    surfaces = not all(joint.any_way for joint in seats.senses)
    with board.step():
        # No operation uses the senses, but on which side a force goes does depend on them.
        sources = (*smooth.efforts.values(), *velocity.points.values())
        seats.sizes = {j: _size(applied, j).tagged(about=sources) for j in seats.senses}
        # The details show the faces that bear in the end, which friction may change.
        if not (moves := _settle(balance, parts, JAMMED * largest)):
            seats.ways = first
        details = Details(seats)
        details.draw()
    with board.step(*[say("friction.side")] * pins, *[say("friction.lean")] * surfaces):
        for joint in seats.senses:
            details.show_motion(joint)
            force = smooth.joint_forces[joint, joint.links[1]]
            if seats.rubs(joint) and dot(first[joint], seats.ways[joint]) < 0:
                board.explain(say("friction.reversed", force=force.symbol))
                force = replace(force, size=-force.size)
            if first[joint]:
                details.show_force(joint, force, smooth=True, passing=moves)
    if not moves:
        report_jam(applied)
        return None
    seats.begin()
    seats.direct = True
    balance.on_effort, balance.on_force = partial(report_effort, applied), details.show_force
    solve_parts(balance, parts)
    report_efficiency(applied, velocity, smooth.efforts)
    return balance


def _forces(balance: Balance) -> dict[Joint, Vec]:
    """On each joint's second link."""
    found = {joint: balance.joint_forces[joint, joint.links[1]] for joint in balance.seats.joints}
    return {j: f.line.value.direction * f.size.value * balance.counts(f) for j, f in found.items()}


def rehearse(balance: Balance, parts: list[Part]) -> tuple[float, float]:
    """One try on scrap paper. Gives its largest force, and the most that it left out of account."""
    seats, trial = balance.seats, balance.scrap()
    with balance.board.rehearsal():
        seats.begin()
        solve_parts(trial, parts)
        forces = _forces(trial)
    missed = [seats.learn(joint, force) for joint, force in forces.items() if seats.leans(joint)]
    return max(map(abs, forces.values())), max(missed, default=0.0)


def _settle(balance: Balance, parts: list[Part], limit: float) -> bool:
    """Try until the forces lie as they were assumed to."""
    while balance.tries < _MOST_TRIES:
        balance.tries += 1
        try:
            largest, missed = rehearse(balance, parts)
        except NoCrossing:
            return False
        if missed <= _SETTLED * largest:
            return largest <= limit
    return False


def _without_friction(balance: Balance, parts: list[Part]) -> Balance:
    board, applied, seats, smooth = balance.board, balance.applied, balance.seats, balance.scrap()
    if any(map(seats.leans, seats.joints)):
        rehearse(balance, parts)  # to learn which flanks of its teeth bear
    with board.step(say("friction.first")):
        with board.aside():
            solve_parts(smooth, parts)
        rough = [joint for joint in seats.joints if joint.friction]
        forces: list[Force] = [smooth.joint_forces[joint, joint.links[1]] for joint in rough]
        for force in filter(smooth.counts, forces):
            board.draw(applied.arrows.mark(force, keep=False), passing=True)
        efforts = [exert(applied.space, *each)[0] for each in smooth.efforts.items()]
        found = [*map(stated, forces[:_LISTED]), *["…"][: len(forces) > _LISTED]]
        board.explain(say("friction.found", values=joined([*found, *map(stated, efforts)])))
        report_frictionless(applied, smooth.efforts)
    for joint, vector in _forces(smooth).items():
        seats.learn(joint, vector)
    seats.centred = {joint for joint, each in smooth.couples.items() if not smooth.counts(each)}
    return smooth


def _relative_motion(seats: Seats, velocity: VirtualVelocities, typical: float) -> None:
    board, space = seats.board, seats.space
    velocity.diagram.weight = 0.6
    with board.step(say("friction.motion" if velocity.real else "friction.virtual")):
        with board.aside(velocity.diagram):
            velocity.draw()
            for joint in seats.joints:
                if joint.friction and not joint.pair.lower:
                    drawing_of(space, joint.pair).read_off(velocity)
        told, still = list[Words](), list[Words]()
        for joint in (joint for joint in seats.joints if joint.friction):
            first, second = joint.links
            if joint.any_way:
                rate = velocity.rates[second].value - velocity.rates[first].value
                key, speed = "turns", rate * space.linkage.size
                value = Amount(rate, "angular_velocity", sense=True)
            else:
                key, speed = "slides", _slip(seats, velocity, joint)
                value = Amount(abs(speed), "velocity")
            seats.senses[joint] = int(unit(speed).real) if abs(speed) > NOTHING * typical else 0
            names = {"link": space.link_name(second), "other": space.link_name(first)}
            if seats.senses[joint]:
                told.append(say(f"friction.{key}", p=Name(joint.centre), **names, value=value))
            else:
                still.append(say("friction.still", p=Name(joint.centre), **names))
        board.explain(joined([*told[:_LISTED], *["…"][: len(told) > _LISTED]], " "))
        for each in still:
            board.remark(each)


def _slip(seats: Seats, velocity: VirtualVelocities, joint: Joint) -> float:
    if joint.slider:
        return velocity.slips[joint.slider].value
    first, second = (velocity.at(velocity.plan.site(link, joint.centre)) for link in joint.links)
    return dot(second.at - first.at, seats.surface(joint))


def _size(applied: Applied, joint: Joint) -> Number:
    """A pin's friction circle, or a surface's friction angle. Each is told once."""
    board, given = applied.board, joint.friction
    assert given
    angle = board.given(given.coefficient).apply("atan") + given.angle
    words: dict[str, Words] = {"p": Name(joint.centre), "angle": Amount(angle, "angle")}
    words["mu"] = Amount(given.coefficient)
    if joint.any_way:
        size = angle.apply("sin") * given.pin_radius + given.circle
        name, dimension = f"friction_circle.{joint.centre}", "length"
        symbol = say("friction.symbol.circle", p=Name(joint.centre))
        key = "circle_given" if given.circle else "circle_of_angle" if given.angle else "circle"
        words |= {"radius": Amount(given.pin_radius, "length"), "value": Amount(size, "length")}
    else:
        size, name, dimension = angle, "friction_angle.{}.{}".format(*joint.links), "angle"
        symbol = joint_symbol(applied.space, *joint.links, "friction_angle")
        key = "angle_given" if given.angle else "angle"
    if name not in board.results:
        board.result(name, size, dimension, symbol, rank=2, calculated=True)
        board.explain(say(f"friction.{key}", symbol=symbol, **words))
    return size
