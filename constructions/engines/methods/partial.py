"""Partial balance: turning masses take a fraction of the primary force, and move it sideways."""

from __future__ import annotations

import math

from constructions.captions import say
from constructions.dynamics.methods.rotor.balancing import Balancing
from constructions.dynamics.methods.rotor.views import Bob
from constructions.engines.file import BalanceTable
from constructions.engines.methods.cranks import (
    DIMENSIONS,
    Crank,
    Unbalance,
    given_cranks,
    squared_speed,
)
from constructions.engines.methods.in_line import opening
from constructions.engines.methods.views import mechanism
from constructions.engines.model import Engine
from graphic.board import Board
from graphic.kit.polygon import Polygon, Side
from graphic.marks import Angle, Curve, RightAngle
from graphic.recording import Line, Number
from graphic.text.words import Amount, Name, Words

_SHOWN = math.radians(50)  # the crank's angle, where none is asked for
_PISTON, _BALANCE = 0, 1  # colours


def one_cylinder(engine: Engine) -> Board:
    board, table, (cylinder,) = Board(say("engine.partial.title")), engine.balance, engine.cylinders
    assert table
    angle = _SHOWN if engine.crank_angle is None else engine.crank_angle
    picture = board.diagram("engine", title=say("engine.view.engine"))
    with board.step(say("engine.partial.opening")):
        shaft = board.point(picture)
        stroke = board.line_at(shaft, 0, ruled=False)
        (crank,) = given_cranks(board, engine, stroke, angle - (cylinder.angle or 0.0))
        turned = Angle(shaft, 0, angle % math.tau, say("engine.table.angle"), radius=6.0)
        board.draw(*mechanism([crank], stroke), turned, on=picture)
    with board.step():
        share, radius = _balance_mass(board, engine, table, crank)
        at = -crank.line.value.direction * radius
        board.draw(Bob(0j, at, _BALANCE, say("engine.symbol.balance_primary_direct")), on=picture)
    _residual(board, engine, crank, stroke, share)
    return board


def _balance_mass(
    board: Board, engine: Engine, table: BalanceTable, crank: Crank
) -> tuple[Number, float]:
    """B b = c m r + the revolving m r, for whichever of the three is open. Gives c and b."""
    revolving = engine.revolving(crank.cylinder)
    if table.fraction is None:
        carried = board.given(table.mass or 0.0) * (table.radius or 0.0)
        share = found = (carried - revolving) / crank.unbalance
        name, dimension, symbol = "fraction", "number", say("engine.symbol.fraction")
    else:
        share = board.given(table.fraction)
        carried = share * crank.unbalance + revolving
        found = carried / (table.radius or table.mass or 1.0)
        name, dimension = ("balance_mass", "mass") if table.radius else ("balance_radius", "length")
        symbol = say(f"engine.symbol.{'balance_primary_direct' if table.radius else name}")
    board.result(name, found, dimension, symbol, calculated=True, size=float(name == "fraction"))
    board.explain(
        say(
            "engine.partial.mass_revolving" if revolving else "engine.partial.mass",
            share=Amount(share),
            piston=Amount(crank.unbalance, "unbalance"),
            revolving=Amount(revolving, "unbalance"),
            carried=Amount(carried, "unbalance"),
        ),
        say("engine.partial.so", symbol=symbol, value=Amount(found, dimension)),
    )
    return share, table.radius or found.value


def _residual(board: Board, engine: Engine, crank: Crank, stroke: Line, share: Number) -> None:
    if engine.speed is None:
        return
    polygon = Polygon(board, board.diagram("force", "force", title=say("rotor.force.title")))
    whole, pole = crank.unbalance * squared_speed(board, engine), polygon.pole
    size = engine.size("force") * engine.speed**2

    def report(part: str, value: Number, rank: int, calculated: bool = False) -> Words:
        name, symbol = f"residual_force.{part}".rstrip("."), say(f"engine.symbol.residual_{part}")
        if calculated or engine.crank_angle is not None:
            board.result(name, value, "force", symbol, rank=rank, size=size, calculated=calculated)
        return Amount(value, "force")

    with board.step(say("engine.partial.primary", **polygon.sized(whole))):
        polygon.mark_pole()
        tip = board.lay_off(pole, crank.line, whole)
        polygon.arrow(pole, tip, say("engine.symbol.whole"), weight="hairline", dash="dashed")
        level = board.parallel(stroke, pole)
        foot = board.foot(tip, level)
        board.draw(Curve([tip, foot], None, "faint", "construction"), RightAngle(foot, tip, pole))
        polygon.arrow(pole, foot, say("engine.symbol.piston").tinted(_PISTON))
    with board.step(say("engine.partial.pull", **polygon.sized(share * whole))):
        pull = say("engine.symbol.pull").tinted(_BALANCE)
        polygon.lay_off(-share * whole, crank.line, pull, tail=foot)
    with board.step():
        left = polygon.resultant(say("engine.symbol.residual_"), colour="accent")
        upright = board.perpendicular(level, pole, ruled=False)
        report("", left.size, 1)
        along = report("along", board.along(pole, left.tip, level), 2)
        across = report("across", board.along(pole, left.tip, upright), 2)
        ends = abs(1 - share) * whole, abs(share) * whole
        most, least = (report(end, ends[0].apply(end, ends[1]), 2, True) for end in ("max", "min"))
        angle = Amount(board.bearing(crank.line), "angle")
        sizes = polygon.sized(left.size)
        board.explain(
            say("engine.partial.residual", angle=angle, along=along, across=across, **sizes),
            say("engine.partial.range", most=most, least=least),
        )


def two_planes(engine: Engine) -> Board:
    """Balance masses in two planes, as in the wheels of a locomotive."""
    table = engine.balance
    assert table and table.fraction is not None
    first = say("engine.wheels.opening", share=Amount(table.fraction))
    balancing = Balancing(engine.balanced_rotor(), first)
    board = balancing.draw()
    board.title = say("engine.wheels.title")
    if engine.speed is None:
        return board
    with board.step(say("engine.wheels.left"), *opening(engine)):
        level = board.line_at(board.point(balancing.views.end), 0, ruled=False)
        cranks = given_cranks(board, engine, level)
        squared = squared_speed(board, engine)
        sums = {effect: _sum(board, engine, cranks, effect) for effect in engine.effects}
    with board.step():
        for effect, polygon in sums.items():
            total, symbol = (
                Side(board, polygon.pole, polygon.end),
                say(f"engine.symbol.left_{effect}"),
            )
            if not polygon.closes(total):
                polygon.show(total, say(f"engine.symbol.sum_{effect}"))
            value, dimension = total.size * squared * (1 - table.fraction), DIMENSIONS[effect][1]
            size = engine.size(effect) * engine.speed**2
            board.result(f"residual_{effect}", value, dimension, symbol, size=size)
            words = {"result": Amount(value, dimension), **polygon.sized(total.size)}
            board.explain(say(f"engine.wheels.{effect}", symbol=symbol, **words))
    forces, couples = sums.values()
    for name, other in zip(table.planes, reversed(table.planes.values()), strict=True):
        with board.step():
            # About another plane, the couple gains the force times the distance to it.
            tip = board.transfer(couples.end, forces.pole, forces.end, engine.reference - other)
            moved = couples.measure(
                couples.pole,
                tip,
                say("engine.symbol.for_plane", plane=Name(name)),
                colour="accent",
                dash="dashed",
            )
            board.draw(Curve([couples.end, tip], None, "faint", "construction"))
            blow = moved.size * squared * table.fraction / abs(table.planes[name] - other)
            symbol = say("engine.symbol.hammer_blow", plane=Name(name))
            size = engine.size("force") * engine.speed**2
            board.result(f"hammer_blow.{name}", blow, "force", symbol, size=size)
            words = {"result": Amount(blow, "force"), **couples.sized(moved.size)}
            board.explain(say("engine.wheels.blow", plane=Name(name), symbol=symbol, **words))
    return board


def _sum(board: Board, engine: Engine, cranks: list[Crank], effect: str) -> Unbalance:
    polygon = Unbalance(board, engine, 1, effect)
    polygon.add(cranks, [crank.line for crank in cranks])
    return polygon
