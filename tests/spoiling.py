"""Work a method with one kind of operation done wrongly, and see whether the cross-check tells."""

import cmath
import sys
from collections import Counter
from contextlib import contextmanager
from unittest.mock import patch

import numpy as np
from support import problem

from constructions.solving.solution import work
from graphic.board.crosscheck import compare, stray_outlines
from graphic.errors import ProblemError
from graphic.geometry import AtInfinity, Round, Straight
from graphic.recording import Node, Number
from graphic.recording.operations import CALCULATOR, OPERATIONS

SLIP = 0.05
LOOSEST = 0.01  # the widest tolerance that the manual allows any result


def spoilt(value, slip):
    """Slips differ from one use to the next, or two of them would cancel in a ratio."""
    turn = cmath.rect(1, slip)
    if isinstance(value, AtInfinity | Straight):
        return value._replace(direction=value.direction * turn)
    if isinstance(value, Round):
        return value._replace(radius=value.radius * (1 + slip))
    return value * (1 + slip) * (turn if isinstance(value, complex) else 1)


def forget():
    """Empty the methods' caches, so that no true drawing is taken for a spoilt one."""
    for name, module in list(sys.modules.items()):
        if name.startswith("constructions.") and ".methods." in name:
            for each in vars(module).values():
                if hasattr(each, "cache_clear") and ".methods." in each.__module__:
                    each.cache_clear()


@contextmanager
def operations(changed):
    forget()
    try:
        with patch.dict(OPERATIONS, changed):
            yield
    finally:
        forget()


def spoiling(op, slip=SLIP):
    true, uses = OPERATIONS[op], Counter()

    def wrong(*args):
        uses[op] += 1
        return spoilt(true(*args), slip * (1 + uses[op] * 0.618 % 1))

    return operations({op: wrong})


def _noting(used):
    def noted(op, true):
        return lambda *args: used.add(op) or true(*args)

    return operations({op: noted(op, true) for op, true in OPERATIONS.items()})


def _moved(board, true):
    """Whether any result or outline differs from the true drawing's."""
    if board.results.keys() != true.results.keys() or board.outlines.keys() != true.outlines.keys():
        return True
    for name, result in board.results.items():
        a, b = result.value, true.results[name].value
        numbers = isinstance(a, float | complex) and isinstance(b, float | complex)
        if abs(a - b) > 1e-9 * max(abs(b), true.results[name].size) if numbers else a != b:
            return True
    return not all(
        np.array_equal(outline.points, true.outlines[name].points)
        for name, outline in board.outlines.items()
    )


def outcomes(source, method, **changes):
    """For each operation that the method uses: "caught", "no effect" or "missed".

    A spoilt drawing that cannot be finished is caught too, since no figure is written.
    """
    posed, used = problem(source, **changes), set()
    with _noting(used):
        true = work(posed, method)
    assert not true.disagreements
    curves, found = posed.method(method).outlines(posed.model), {}
    for op in sorted(used):
        try:
            with spoiling(op):
                board = posed.construct(method)
        except ProblemError:
            found[op] = "caught"
            continue
        agrees = all(each.agrees for each in compare(board, true.analytic).values())
        if not agrees or stray_outlines(board, curves):
            found[op] = "caught"
        else:
            found[op] = "missed" if _moved(board, true.board) else "no effect"
    return true, found


def assert_check_can_fail(source, method, decoration="", **changes):
    """`decoration` names the operations that move no result or outline of this problem."""
    true, found = outcomes(source, method, **changes)
    idle = dict.fromkeys(decoration.split(), "no effect")
    assert {op: outcome for op, outcome in found.items() if outcome != "caught"} == idle
    assert "caught" in found.values()
    for name, result in true.board.results.items():
        assert result.tolerance <= LOOSEST, name
        assert not _by_formula(result), f"{name} is shown as measured"


def _by_formula(result):
    """A given rate that is only restated, such as the driver's, is no formula."""
    node = result.measured
    if result.calculated or not isinstance(node, Node):
        return False
    restated = isinstance(node, Number) and result.name.split(".")[0] in ("omega", "alpha")
    return not restated and all(n.op in CALCULATOR for n in node.recording.needed_for([node]))
