"""The parts of a lecture: runs of steps that work on the same diagrams."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import chain
from typing import NamedTuple

from graphic.board import Board
from graphic.errors import ProblemError
from graphic.layout.script import measured_on
from graphic.marks import Arrow
from graphic.recording import Diagram, Line, Node, Number, Point, Vector
from graphic.text.words import Amount, Words, say

_LONG_RUN = 4  # steps; a diagram that so many no longer need gives up its room
_MOST_CARRIED = 10


class Part(NamedTuple):
    """What one sheet has of a board."""

    diagrams: Sequence[Diagram]
    steps: Sequence[int]  # those that it has the captions of
    tabled: bool = True  # the finished figure has the table of results
    data: Sequence[Words] = ()  # the values under its title


def whole(board: Board, only: Sequence[str]) -> Part:
    """All the diagrams, or `only` those named. A step that draws on none but others is left out."""
    used = {drawn.diagram for drawn in board.marks}
    diagrams = [diagram for diagram in board.diagrams if diagram in used]
    if not diagrams:
        raise ProblemError("Nothing is drawn on the board yet. Mark a point or rule a line.")
    names = [diagram.name for diagram in diagrams]
    for name in only:
        if name not in names:
            raise ProblemError(f'There is no diagram "{name}". Choose from: {", ".join(names)}.')
    diagrams = [diagram for diagram in diagrams if not only or diagram.name in only]
    shown = {drawn.step for drawn in board.marks if drawn.diagram in diagrams}
    hidden = {drawn.step for drawn in board.marks} - shown
    steps = [n for n in range(1, max(1, len(board.captions)) + 1) if n not in hidden]
    return Part(diagrams, steps, True, board.data)


def parts(board: Board, all_of_it: Part) -> list[Part]:
    """A part begins where a diagram is begun, and where a long run needs fewer diagrams.

    It shows what its steps draw on or take a direction from. The numbers that they read off
    other diagrams are its data.
    """
    needs, begun = _needs(board, all_of_it)
    runs: list[list[int]] = []
    for step in all_of_it.steps:
        if not runs or (step in begun and any(needs[each] for each in runs[-1])):
            runs.append([])
        runs[-1].append(step)
    found = []
    for steps in (piece for run in runs for piece in _cut(run, needs)):
        wanted = set().union(*(needs[step] for step in steps))
        if not any(diagram.dimension for diagram in wanted):  # a table, beside what it is about
            wanted.add(all_of_it.diagrams[0])
        shown = [diagram for diagram in all_of_it.diagrams if diagram in wanted]
        found.append(Part(shown, steps, False, _carried(board, shown, steps)))
    return found


def _needs(board: Board, all_of_it: Part) -> tuple[dict[int, set[Diagram]], set[int]]:
    """The diagrams that each step must show, and the steps that begin one."""
    needs: dict[int, set[Diagram]] = defaultdict(set)
    first: dict[Diagram, int] = {}
    for _, diagram, step, _ in board.marks:
        if diagram in all_of_it.diagrams:
            needs[step].add(diagram)
            first[diagram] = min(step, first.get(diagram, step))
    drawing = set(needs)
    for node in board.recording.nodes:
        # A step that only measures must show what it measures.
        if not isinstance(node, Number | Vector) or node.step not in drawing:
            sources = (arg.diagram for arg in node.args if isinstance(arg, Point | Line))
            needs[node.step].update(d for d in sources if d in first and first[d] <= node.step)
    for step, caption in enumerate(board.captions, 1):
        stated = [diagram for line in caption for diagram in measured_on(line)]
        needs[step].update(diagram for diagram in first if diagram in stated)
    return needs, set(first.values())


def _cut(run: list[int], needs: dict[int, set[Diagram]]) -> list[list[int]]:
    """Part the longest stretch that needs fewer diagrams from the end or the start of a run."""

    def needed(steps: list[int]) -> set[Diagram]:
        return set().union(*(needs[step] for step in steps))

    sizes = range(len(run) - 1, _LONG_RUN - 1, -1)
    ends = ((n, run[n:]) for n in (len(run) - size for size in sizes))
    all_needed = needed(run)
    for n, stretch in chain(ends, ((size, run[:size]) for size in sizes)):
        if needs[run[n]] and set() < needed(stretch) < all_needed:
            return [*_cut(run[:n], needs), *_cut(run[n:], needs)]
    return [run]


def _carried(board: Board, shown: Collection[Diagram], steps: Sequence[int]) -> list[Words]:
    """The lengths of vectors, and the earlier results, that come from diagrams not shown."""
    results = {r.measured: r for r in board.results.values() if r.step < steps[0]}
    labels = {
        (diagram, frozenset(mark.extent())): mark.label
        for mark, diagram, step, _ in board.marks
        if isinstance(mark, Arrow) and mark.label is not None and step < steps[0]
    }
    foreign: set[Node] = set()  # readings of those diagrams, and what is calculated from them
    for node in board.recording.nodes:
        if isinstance(node, Number) and (
            node.diagram not in shown
            if node.diagram
            else any(arg in foreign for arg in node.args if isinstance(arg, Node))
        ):
            foreign.add(node)
    own = [node for node in board.recording.nodes if node.step in steps]
    used: dict[object, Words] = {}
    waiting = [arg for node in reversed(own) for arg in reversed(node.args)]
    while waiting:
        node = waiting.pop()
        if not isinstance(node, Number) or node not in foreign:
            continue
        foreign.remove(node)
        ends = frozenset(arg.at for arg in node.args if isinstance(arg, Point) and arg.finite)
        if result := results.get(node):
            value = Amount(node, result.dimension, result.sense)
            used[node] = say("sheet.carried", symbol=result.symbol, value=value)
        elif node.diagram and (label := labels.get((node.diagram, ends))):
            length = abs(node.args[1].at - node.args[0].at)
            value = Amount(length, node.diagram.dimension or "number")
            used[ends] = say("sheet.carried", symbol=label, value=value)
        else:
            waiting += node.args
    items = list(used.values())[:_MOST_CARRIED]
    return [say("sheet.found_before", first=items[0]), *items[1:]] if items else []
