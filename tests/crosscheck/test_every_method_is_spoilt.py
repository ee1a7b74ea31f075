"""A new method must bring a case that shows that its cross-check can fail."""

import runpy
from pathlib import Path

from support import problem

from constructions.kinds import kind_names, load_kind
from constructions.solving.solution import work
from graphic.board.crosscheck import compare


def family(kind):
    """The shorthands of a linkage share its methods."""
    return frozenset(kind.methods)


def test_no_method_of_any_kind_lacks_a_case():
    files = Path(__file__).parent.glob("test_spoilt_*.py")
    cases = [case for path in files for case in runpy.run_path(str(path))["CASES"]]
    tried = {(family(problem(source).kind), method) for source, method, *_ in cases}
    kinds = {name: load_kind(name) for name in kind_names()}
    lacking = [
        (name, method)
        for name, kind in kinds.items()
        for method in kind.methods
        if (family(kind), method) not in tried
    ]
    assert lacking == []


def test_no_tolerance_counts_for_more_than_one_per_cent():
    board = work(problem("vector-sum")).board
    name, result = next(iter(board.results.items()))
    board.result(name, result.measured, result.dimension, tolerance=0.5)
    assert compare(board, {name: result.value * 1.005})[name].agrees
    board.result(name, result.measured, result.dimension, tolerance=0.5)
    assert not compare(board, {name: result.value * 1.02})[name].agrees
