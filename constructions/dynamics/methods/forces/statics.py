"""Every joint's force and the driver's effort, by free bodies and force polygons."""

from __future__ import annotations

from constructions.captions import say
from constructions.dynamics.joints import Joint, determinate, joints_of
from constructions.dynamics.loading import Loading
from constructions.dynamics.methods.forces import zhukovsky
from constructions.dynamics.methods.forces.actions import TOLERANCE, exert, joint_symbol
from constructions.dynamics.methods.forces.applied import Applied
from constructions.dynamics.methods.forces.balance import Balance
from constructions.dynamics.methods.forces.drive import draw_drive, report_effort
from constructions.dynamics.methods.forces.dyads import solve_dyad
from constructions.dynamics.methods.forces.members import solve_single
from constructions.dynamics.methods.forces.order import Dyad, Single, take_apart
from constructions.linkages.methods.position import draw_position
from graphic.board import Board
from graphic.recording import Vector
from graphic.text.words import Name


def construct(loading: Loading) -> Board:
    linkage, joints = loading.linkage, joints_of(loading.mechanism)
    board = Board(say("forces.heading"))
    applied = Applied(loading, draw_position(board, loading.mechanism, brief=True))
    applied.draw()
    parts = None
    if determinate(loading.mechanism):
        parts = take_apart(linkage, joints, loading.sought)
        # Seen from the unknown load it may not be made of dyads, though it is from its driver.
        if parts is None and (parts := take_apart(linkage, joints, linkage.drivers)):
            zhukovsky.find_efforts(applied, only_unknown_load=True)
            applied.forget_drivers()
    if parts is None:
        board.explain(say("forces.no_dyads"))
        zhukovsky.find_efforts(applied)
        if determinate(loading.mechanism):
            _computed_only(applied, joints)
    else:
        balance = Balance(applied)
        for part in parts:
            _solve(balance, part)
        _shared_pins(balance, joints)
        # The mechanism's scale is that of every free body too.
        applied.space.diagram.weight = 1.5
        board.put_last("force")
    draw_drive(applied)
    return board


def _solve(balance: Balance, part: Single | Dyad) -> None:
    rams = [] if isinstance(part, Single) else [each.ram for each in part.members if each.ram]
    with balance.board.step():
        if isinstance(part, Single) or rams or balance.actions(part.links):
            balance.board.explain(say("forces.free", link=balance.names(part.links)))
            balance.free(part.links)
    if isinstance(part, Dyad):
        solve_dyad(balance, part)
    for single in [part] if isinstance(part, Single) else rams:
        size = solve_single(balance, single)
        if single.effort not in balance.applied.sizes:
            report_effort(balance.applied, single.effort, size)
        for action in exert(balance.space, single.effort, size):
            balance.add(action)
        if single.joint.slider:
            balance.guide_couple(single.joint, single.links)


def _shared_pins(balance: Balance, joints: list[Joint]) -> None:
    """The force of a pin on each of its links, where it has more than two."""
    board = balance.board
    for point, links in balance.linkage.links_at.items():
        for link in links if len(links) > 2 else ():
            on_pin = (j for j in joints if j.point == point and link in j.links and not j.slider)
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
            for key in ("force", "couple") if joint.slider else ("force",):
                applied.board.result(
                    f"{key}.{by}.{on}",
                    None,
                    "force" if key == "force" else "torque",
                    joint_symbol(applied.space, by, on, key),
                    sense=key == "couple",
                    rank=2 if (by, on) == joint.links else 3,
                )
