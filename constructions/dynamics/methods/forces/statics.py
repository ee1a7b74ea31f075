"""Every joint's force and the driver's effort, by free bodies and force polygons."""

from __future__ import annotations

from functools import partial

from constructions.captions import say
from constructions.dynamics.joints import Joint
from constructions.dynamics.loading import NEEDS_JOINT_FORCES, Loading
from constructions.dynamics.methods.forces import zhukovsky
from constructions.dynamics.methods.forces.actions import TOLERANCE, joint_symbol
from constructions.dynamics.methods.forces.applied import Applied
from constructions.dynamics.methods.forces.balance import Balance
from constructions.dynamics.methods.forces.drive import draw_drive, report_effort
from constructions.dynamics.methods.forces.friction import rehearse, with_friction
from constructions.dynamics.methods.forces.groups import solve_parts
from constructions.dynamics.methods.forces.order import Effort, Group, Part, take_apart
from constructions.dynamics.methods.forces.seats import Seats
from constructions.linkages.joints import Holds
from constructions.linkages.methods.position import draw_position
from constructions.problems.fields import FieldError
from graphic.board import Board
from graphic.recording import Number, Vector
from graphic.text.words import Name


def construct(loading: Loading) -> Board:
    mechanism = loading.mechanism
    board = Board(say("friction.heading" if loading.rough else "forces.heading"))
    applied = Applied(loading, draw_position(board, mechanism, brief=True))
    applied.draw()
    seats = Seats(applied.space, loading.joints)
    parts = take_apart(mechanism, seats.joints, loading.sought) if loading.determinate else None
    if parts is None:
        if loading.rough:
            raise FieldError(("friction",), NEEDS_JOINT_FORCES)
        board.explain(say("groups.undrawn" if loading.determinate else "groups.redundant"))
        zhukovsky.find_efforts(applied)
        if loading.determinate:
            _computed_only(applied, seats.joints)
    else:
        # The mechanism's scale is that of every free body too.
        applied.space.diagram.weight = 1.5
        if loading.rough:
            balance = with_friction(applied, seats, parts)
        else:
            balance = _without_friction(applied, seats, parts)
        board.put_last("force")
        if balance is None:
            return board
        _shared_pins(balance, seats.joints)
    draw_drive(applied)
    return board


def _without_friction(applied: Applied, seats: Seats, parts: list[Part]) -> Balance:
    loading = applied.loading
    if loading.unknown and any(isinstance(part, Group) for part in parts):
        # Seen from the unknown load it needs trials, though from its driver it may not.
        plain = take_apart(loading.mechanism, seats.joints, loading.linkage.drivers)
        if plain and not any(isinstance(part, Group) for part in plain):
            zhukovsky.find_efforts(applied, only_unknown_load=True)
            applied.forget_drivers()
            parts = plain
    balance = Balance(applied, seats)
    if any(joint.pair.holds is Holds.TEETH for joint in seats.joints):
        rehearse(balance, parts)  # to learn which flanks bear
    balance.on_effort = partial(_report, applied)
    solve_parts(balance, parts)
    return balance


def _report(applied: Applied, effort: Effort, size: Number) -> None:
    if effort not in applied.sizes:
        report_effort(applied, effort, size)


def _shared_pins(balance: Balance, joints: list[Joint]) -> None:
    """The force of a pin on each of its links, where it has more than two."""
    board = balance.board
    for point, links in balance.linkage.links_at.items():
        for link in links if len(links) > 2 else ():
            on_pin = (
                j
                for j in joints
                if j.centre == point and link in j.links and j.pair.lower and j.any_way
            )
            first, *others = (balance.joint_forces[joint, link].vector for joint in on_pin)
            assert first
            for other in others:
                first = board.recording.add(Vector, "add", first, other)
            symbol = say("forces.symbol.pin", p=Name(point), link=link)
            name = f"pin.{point}.{link}"
            board.result(
                name, first, "force", symbol, rank=3, tolerance=TOLERANCE, size=balance.typical
            )


def _computed_only(applied: Applied, joints: list[Joint]) -> None:
    for joint in joints:
        for by, on in (joint.links, joint.links[::-1]):
            for key in ("force", "couple") if joint.slider and not joint.in_loop else ("force",):
                applied.board.result(
                    f"{key}.{by}.{on}",
                    None,
                    "force" if key == "force" else "torque",
                    joint_symbol(applied.space, by, on, key),
                    sense=key == "couple",
                    rank=2 if (by, on) == joint.links else 3,
                )
