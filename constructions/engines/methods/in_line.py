"""An in-line engine: the polygons of its primary and secondary forces and couples."""

from __future__ import annotations

from collections.abc import Sequence

from constructions.captions import say
from constructions.dynamics.methods.rotor.balancing import Balancing
from constructions.engines.methods.cranks import Crank, Unbalance, given_cranks
from constructions.engines.methods.views import EndView, reference_plane, side_view, tabulate
from constructions.engines.model import Engine
from graphic.board import Board
from graphic.kit.polygon import Side
from graphic.marks import Curve, Dot, RightAngle
from graphic.recording import Line, Number
from graphic.text.words import Amount, Name, Words


def construct(engine: Engine) -> Board:
    board = Board(say("engine.in_line.title"))
    table = board.diagram("table", None, title=say("engine.table.title"))
    with board.step(say("engine.in_line.opening"), *opening(engine)):
        view = EndView(board, "primary")
        cranks = given_cranks(board, engine, view.centre_line)
        tabulate(board, engine, cranks, table)
        if not engine.in_one_plane:
            side_view(board, engine, cranks, view.centre_line)
        view.draw(cranks, [crank.line for crank in cranks], engine.speed or 1)
    for effect in engine.effects:
        _polygon(Unbalance(board, engine, 1, effect), cranks, [crank.line for crank in cranks])
    _secondary(board, engine, cranks)
    return board


def primary_balance(engine: Engine) -> Board:
    """Find what is left out, as for a rotor, and then the secondary unbalance that remains."""
    balancing = Balancing(engine.rotor(), say("engine.balance.opening"))
    board = balancing.draw()
    board.title = say("engine.balance.title")
    cranks = []
    for colour, known in enumerate(balancing.solutions[0]):
        assert known.unbalance and known.line and known.plane
        cylinder = engine.cylinders[colour]
        cranks.append(Crank(cylinder, colour, known.unbalance, known.line, known.plane))
    notes = [say("engine.balance.first")] * (len(balancing.solutions) > 1)
    start = len(board.captions) + 1
    _secondary(board, engine, cranks, *notes, *opening(engine)[1:])
    if 2 in engine.orders and not engine.in_one_plane:
        high = max(each.crank for each in engine.cylinders)
        board.draw(*reference_plane(engine, 2 * high, high), on=balancing.views.side, step=start)
    return board


def opening(engine: Engine) -> list[Words]:
    """What the polygons stand for, and about which plane the couples are."""
    speed = Amount(abs(engine.speed or 0.0), "angular_velocity")
    lines: list[Words] = [say("engine.speed" if engine.speed else "engine.no_speed", speed=speed)]
    if not engine.in_one_plane:
        first = next(each for each in engine.cylinders if each.plane is not None)
        arm = Amount((first.plane or 0.0) - engine.reference, "length")
        lines.append(say("engine.reference", cylinder=Name(first.name), arm=arm))
    return lines


def _secondary(board: Board, engine: Engine, cranks: Sequence[Crank], *notes: Words) -> None:
    if 2 not in engine.orders:
        return
    with board.step(say("engine.in_line.secondary"), *notes):
        view = EndView(board, "secondary")
        lines = [
            board.copy_angle(view.shaft, crank.line, (view.centre_line, crank.line), ruled=False)
            for crank in cranks
        ]
        view.draw(cranks, lines, engine.speed or 1)
    for effect in engine.effects:
        _polygon(Unbalance(board, engine, 2, effect), cranks, lines)


def _polygon(polygon: Unbalance, cranks: Sequence[Crank], lines: Sequence[Line]) -> None:
    board, engine, symbol = polygon.board, polygon.engine, polygon.symbol
    with board.step(say(f"engine.lay_off.{polygon.name}")):
        total = polygon.add(cranks, lines)
        if closed := polygon.closes(total):
            polygon.report("", total.size, symbol)
            board.explain(say("engine.closed", symbol=symbol))
            if engine.crank_angle is not None:
                polygon.report("at", total.size, _now(polygon), rank=2)
    if closed:
        return
    datum = board.bearing(cranks[engine.datum].line)
    with board.step():
        polygon.show(total, symbol)
        greatest = polygon.report("", total.size, symbol)
        board.explain(
            say("engine.in_line.gap", symbol=symbol, result=greatest, **polygon.sized(total.size)),
            polygon.report_peak(datum - board.bearing(total.line) / polygon.order),
        )
    if engine.crank_angle is not None:
        with board.step():
            _project(polygon, total, (engine.crank_angle - datum) * polygon.order)


def _project(polygon: Unbalance, total: Side, turn: Number) -> None:
    """In place of turning the whole polygon on, turn the line of stroke back."""
    board, engine = polygon.board, polygon.engine
    stroke = board.line_at(polygon.pole, -turn, colour="accent")
    foot = board.foot(total.tip, stroke)
    board.draw(Curve([total.tip, foot], None, "accent", "hairline", "dashed"))
    board.draw(RightAngle(foot, total.tip, polygon.pole), Dot(foot, None, "accent", 0.7))
    value = polygon.report("at", board.along(polygon.pole, foot, stroke), _now(polygon))
    board.explain(
        say(
            "engine.in_line.project",
            crank=Name(engine.cylinders[engine.datum].name),
            angle=Amount(engine.crank_angle or 0.0, "angle"),
            turn=Amount(turn, "angle"),
            symbol=_now(polygon),
            value=value,
        )
    )


def _now(polygon: Unbalance) -> Words:
    return say("engine.symbol.at", symbol=polygon.symbol)
