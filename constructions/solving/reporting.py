"""Make results of a finished drawing's terms, and of the components of any vector or point."""

from __future__ import annotations

import math
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from typing import Any

from constructions.captions import say
from constructions.kinds import Method
from constructions.problems.quantities import ON_REQUEST, UNLISTED, Term, component_symbol
from graphic.board import Board
from graphic.kit.polygon import colour_of
from graphic.marks import Arrow
from graphic.recording import Number, Point, Vector
from graphic.recording.results import Result, Value
from graphic.text.words import Amount, Words

_AXES = ("x", "y")


def whole_of(name: str, known: Container[str]) -> str:
    """velocity.B, of velocity.B.x. Any other name is its own whole."""
    whole, _, axis = name.rpartition(".")
    return whole if name not in known and axis in _AXES else name


def part_of(value: Value | None, axis: str) -> float | None:
    return (value.real if axis == "x" else value.imag) if isinstance(value, complex) else None


def report(
    board: Board,
    method: Method[Any],
    model: object,
    analytic: Mapping[str, Value],
    asked: Sequence[str],
    fully: bool,
) -> dict[str, Value]:
    """Draw and measure what is `asked`; `fully`, measure the usual terms too.

    Gives the analytic values, with those of all that is new.
    """
    terms: dict[str, Term] = {}
    for term in method.terms(model, board):
        if term.quantity.name not in board.results:
            terms.setdefault(term.quantity.name, term)
    wholes = {name: whole_of(name, terms.keys() | board.results.keys()) for name in asked}
    wanted = dict.fromkeys((name for name in wholes.values() if name in terms), True)
    for name, term in terms.items() if fully else ():
        if term.rank < ON_REQUEST:
            wanted.setdefault(name, False)
    values = {**analytic, **(method.analyse_terms(model, wanted) if wanted else {})}
    tolerance = max((result.tolerance for result in board.results.values()), default=0.0)
    for name in (name for name in wanted if name in values):
        board.recording.step = 0  # no step's, unless it is shown
        term = terms[name]
        node, rank = term.measure(wanted[name]), min(term.rank, UNLISTED)
        board.results[name] = replace(
            term.quantity.result,
            measured=node,
            step=node.step,
            rank=rank,
            tolerance=tolerance,
            size=0.0,
        )
    for whole in dict.fromkeys(w for name, w in wholes.items() if w != name and w in board.results):
        parts = {axis: part_of(values.get(whole), axis) for axis in _AXES}
        known = {a: part for a, part in parts.items() if part is not None}
        _resolve(board, board.results[whole], [a for a in known if f"{whole}.{a}" in wholes])
        values |= {f"{whole}.{axis}": part for axis, part in known.items()}
    return values


def _resolve(board: Board, whole: Result, axes: Sequence[str]) -> None:
    node, symbols = whole.measured, {axis: component_symbol(whole.symbol, axis) for axis in axes}
    parts: dict[str, Number | None] = dict.fromkeys(axes)
    board.recording.step = whole.step
    if axes and isinstance(node, Vector | Point) and not whole.calculated:
        key = "resolve" if isinstance(node, Vector) else "place"
        with board.step(say(f"asked.component.{key}", vector=whole.symbol)):
            for axis, part in _measure(board, node, symbols).items():
                value, parts[axis] = Amount(part, whole.dimension), part
                board.explain(say("asked.component.measured", part=symbols[axis], value=value))
    for axis, measured in parts.items():
        name, step = f"{whole.name}.{axis}", board.recording.step
        board.results[name] = replace(
            whole, name=name, measured=measured, symbol=symbols[axis], step=step, rank=UNLISTED
        )


def _measure(board: Board, node: Vector | Point, symbols: dict[str, Words]) -> dict[str, Number]:
    """A vector that lies between two points is drawn with its components."""
    if node.op != "vector" or not node.value:
        return {axis: board.recording.add(Number, axis, node, on=node.diagram) for axis in symbols}
    tail, tip = node.args
    level, upright = board.line_at(tail, 0), board.line_at(tip, math.pi / 2)
    corner = board.crossing(level, upright)
    sides = {"x": (tail, corner, level), "y": (corner, tip, upright)}
    for axis, symbol in symbols.items():
        board.draw(Arrow(*sides[axis][:2], symbol, colour_of(symbol), dash="dashed"))
    return {axis: board.along(*sides[axis]) for axis in symbols}
