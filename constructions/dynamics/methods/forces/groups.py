"""The forces in the joints of each part of a linkage. Any part beyond a triad is found by trial."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from constructions.captions import listed, say
from constructions.dynamics.joints import Joint
from constructions.dynamics.methods.forces.actions import (
    NO_WORK,
    Action,
    Couple,
    Force,
    exert,
    stated,
)
from constructions.dynamics.methods.forces.balance import Balance
from constructions.dynamics.methods.forces.dyads import solve_dyad
from constructions.dynamics.methods.forces.members import closing_force, solve_single
from constructions.dynamics.methods.forces.order import (
    Dyad,
    Effort,
    Group,
    Loose,
    Part,
    Triad,
    singles_in,
)
from constructions.dynamics.methods.forces.polygon import ForcePolygon, does_no_work
from constructions.dynamics.methods.forces.triads import solve_triad
from graphic.recording import Number
from graphic.text.words import Amount, Name, Words

Unknown = tuple[Joint | Effort, Action]  # what it is a part of, and a trial value of it


def solve_parts(balance: Balance, parts: Sequence[Part]) -> None:
    for part in parts:
        before = balance.settled()
        if isinstance(part, Group):
            _solve_group(balance, part)
        else:
            _solve(balance, part)
        new = (joint for joint in balance.settled() if joint not in before)
        guessed = [Name(joint.point) for joint in new if joint in balance.seats.guessed]
        if guessed and balance.seats.direct:
            with balance.board.step():
                words = {"points": listed(guessed), "n": balance.tries}
                balance.board.explain(say("friction.repeated", **words))


def _solve(balance: Balance, part: Part) -> None:
    board, singles = balance.board, singles_in(part)
    with board.step():
        if not isinstance(part, Dyad) or singles or balance.actions(part.links):
            board.explain(say("forces.free", link=balance.names(part.links)))
            balance.free(part.links, together=isinstance(part, Triad))
    if isinstance(part, Dyad):
        solve_dyad(balance, part)
    elif isinstance(part, Triad):
        solve_triad(balance, part)
    elif isinstance(part, Loose):
        _solve_loose(balance, part)
    for single in singles:
        if single.link not in balance.bodies:
            with board.step(say("forces.free", link=balance.names(single.links))):
                balance.free(single.links)
        solve_single(balance, single)


def _solve_loose(balance: Balance, loose: Loose) -> None:
    """Its joint's force closes its polygon. What the joint cannot hold is left over."""
    board, (link, joint) = balance.board, loose
    closing_force(balance, link, joint)
    if joint.slider:
        force = balance.joint_forces[joint, link]
        at, size = balance.space.points[joint.point], balance.linkage.size
        across = board.perpendicular(balance.normal(joint), at, ruled=False)
        over = force.size * board.along(at, board.lay_off(at, force.line, size), across)
        balance.guide_couple(joint, loose.links)
    else:
        over = balance.moment(loose.links, joint.point)
    balance.left_over.append(over)
    board.explain(say("groups.checked", link=balance.names(loose.links)))


def _solve_group(balance: Balance, group: Group) -> None:
    """What is left over is linear in the unknowns, so a trial for each gives them all."""
    board, applied, seats = balance.board, balance.applied, balance.seats
    direct, seats.direct = seats.direct, False  # the forces must act at the same points in all
    loose = [part for part in group.parts if isinstance(part, Loose)]
    with board.step():
        unknowns = list(_unknowns(balance, group))
        symbols = listed(action.symbol for _, action in unknowns)
        words = {"unknowns": symbols, "loose": balance.names(each.link for each in loose)}
        board.explain(say("groups.cut", link=balance.names(group.links), **words))
    tried = []
    for chosen in (None, *unknowns):
        shares = [board.given(unknown is chosen) for unknown in unknowns]
        with board.step():
            trial = balance.scrap()
            with board.aside(), board.step():
                _assume(trial, unknowns, shares)
                solve_parts(trial, group.parts)
            tried.append(trial.left_over)
            over = listed(map(_left_over, [balance] * len(loose), loose, trial.left_over))
            if chosen:
                board.draw(applied.arrows.mark(chosen[1], keep=False), passing=True)
                board.explain(say("groups.trial", trial=stated(chosen[1]), over=over))
            else:
                board.explain(say("groups.loads_alone", unknowns=symbols, over=over))
    rows = [[*(each - base for each in row), -base] for base, *row in zip(*tried, strict=True)]
    shares = _eliminate(rows, (balance.typical or 1.0) * balance.linkage.size)
    with board.step():
        found = (
            say("groups.share", value=stated(_times(a, k)), share=Amount(k.value))
            for (_, a), k in zip(unknowns, shares, strict=True)
        )
        board.explain(say("groups.superposed", values=listed(found)))
        _assume(balance, unknowns, shares)
    solve_parts(balance, group.parts)
    seats.direct = direct


def _left_over(balance: Balance, loose: Loose, moment: Number) -> Words:
    value = Amount(moment.value, "torque", sense=True)
    if loose.joint.slider:
        value = Amount(moment.value / balance.linkage.size, "force")
    return say("groups.over", value=value, link=balance.names(loose.links))


def _unknowns(balance: Balance, group: Group) -> Iterator[Unknown]:
    board, space = balance.board, balance.space
    force, couple = (
        board.given(10.0 ** round(math.log10((balance.typical or 1.0) * arm)))
        for arm in (1, balance.linkage.size)
    )
    for cut in group.cut:
        if not isinstance(cut, Joint):
            action = exert(space, cut, force)[0]
            yield cut, action if isinstance(action, Force) else replace(action, size=couple)
            continue
        on = cut.links[1]
        if cut.any_way:
            for key, angle in (("x", 0.0), ("y", math.pi / 2)):
                line = board.line_at(space.points[cut.point], angle, ruled=False)
                yield (
                    cut,
                    Force(on, cut.point, line, force, balance.symbol(cut, on, key), joint=cut),
                )
        else:
            yield cut, Force(on, cut.point, balance.normal(cut), force, balance.symbol(cut, on))
        if cut.slider and not cut.closes_loop:
            yield cut, Couple(on, couple, balance.symbol(cut, on, "couple"))


def _times(action: Action, share: Number) -> Action:
    return replace(action, size=action.size * share)


def _assume(balance: Balance, unknowns: list[Unknown], shares: list[Number]) -> None:
    """Put each unknown on the linkage, at a share of its trial value."""
    parts: dict[Joint, list[Force]] = {}
    for (cut, trial), share in zip(unknowns, shares, strict=True):
        action = _times(trial, share)
        if not isinstance(cut, Joint):
            balance.exert(cut, action.size)
        elif isinstance(action, Couple):
            balance.settle_couple(cut, action.link, action.size)
        else:
            parts.setdefault(cut, []).append(action)
    for joint, forces in parts.items():
        with balance.board.aside(), balance.board.step():
            polygon, on = ForcePolygon(balance.board, joint.links), forces[0].link
            whole = polygon.read(
                polygon.pole, polygon.lay(forces), on, joint.point, forces[0].symbol
            )
        balance.settle(joint, whole)


def _eliminate(rows: list[list[Number]], typical: float) -> list[Number]:
    """Gauss–Jordan elimination on the calculator. Each row ends with its right-hand side."""
    for n in range(len(rows)):
        rows[n:] = sorted(rows[n:], key=lambda row: -abs(row[n].value))
        if abs(rows[n][n].value) < NO_WORK * typical:
            raise does_no_work()
        pivot = [each / rows[n][n] for each in rows[n]]
        rows = [[a - row[n] * b for a, b in zip(row, pivot, strict=True)] for row in rows]
        rows[n] = pivot
    return [row[-1] for row in rows]
