"""A construction cut down to what a question asks."""

from __future__ import annotations

import copy
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from graphic.board import Board
from graphic.marks import Dot
from graphic.recording import Diagram, Node, Point
from graphic.recording.results import Result

_SUBJECT = "position"  # the diagram of the thing itself, which is always drawn whole


def leading_with_asked(board: Board) -> Board:
    """A copy whose asked results come first, and are the only ones that must be on the sheet."""
    led, results = copy.copy(board), board.results
    led.results = {name: replace(results[name], rank=1) for name in board.asked}
    led.results |= {
        name: replace(result, rank=max(result.rank, 2))
        for name, result in results.items()
        if name not in led.results
    }
    return led


def without_needless_steps(board: Board) -> Board:
    """A copy with only the steps that its asked results need. The recording is renumbered."""
    if board.motion:
        return board
    kept = sorted(_Steps(board).needed([board.results[name] for name in board.asked]))
    number = {step: n for n, step in enumerate(kept, 1)}
    cut = copy.copy(board)
    cut.captions = [board.captions[step - 1] for step in kept]
    cut.marks = [d._replace(step=number[d.step]) for d in board.marks if d.step in number]
    cut.results = {
        name: replace(result, step=number[result.step])
        for name, result in board.results.items()
        if result.step in number
    }
    for node in board.recording.nodes:
        node.step = number.get(node.step, 0)
    for node in board.recording.nodes:
        node.stops = [stop for stop in node.stops if stop.step or not node.step]
    return cut


class _Steps:
    def __init__(self, board: Board) -> None:
        self.board = board
        self.all = range(1, len(board.captions) + 1)
        self.uses: dict[int, set[int]] = defaultdict(set)  # the steps on which each builds
        self.diagrams: dict[int, set[Diagram]] = defaultdict(set)
        for mark, _, step, _ in reversed(board.marks):
            # A pole is often recorded before the step that marks it.
            if isinstance(mark, Dot) and isinstance(mark.at, Node) and not _steps_of(mark.at.args):
                mark.at.step = step if mark.at.step == step - 1 else mark.at.step
        for node in board.recording.nodes:
            self.uses[node.step] |= _steps_of([*node.args, *node.about])
        for mark, diagram, step, _ in board.marks:
            self.uses[step] |= _steps_of(vars(mark).values())
            self.diagrams[step].add(diagram)

    def behind(self, results: Iterable[Result]) -> set[int]:
        """Where no recorded operation gives a result, any earlier step may be behind it."""
        waiting: set[int] = set()
        for result in results:
            traced = isinstance(result.measured, Node) and not result.calculated
            waiting |= _steps_of([result.measured]) if traced else set(range(result.step))
            waiting.add(result.step)
        return self._with_their_sources(waiting)

    def _with_their_sources(self, waiting: set[int]) -> set[int]:
        found: set[int] = set()
        while waiting:
            found |= waiting
            waiting = {used for step in waiting - {0} for used in self.uses[step]} - found
        return found - {0}

    def needed(self, asked: list[Result]) -> set[int]:
        subject = {1}
        for step in self.all:
            if any(diagram.name != _SUBJECT for diagram in self.diagrams[step]):
                break
            subject.add(step)
        kept = self.behind(asked) | self._with_their_sources(subject)
        # Some results only give a name to a point that is there, as a primary centre does.
        used = self.board.recording.needed_for(
            result.measured for result in asked if isinstance(result.measured, Node)
        )
        points = {node for node in used if isinstance(node, Point)}
        kept |= self.behind(r for r in self.board.results.values() if r.measured in points)
        measured = (r for r in self.board.results.values() if isinstance(r.measured, Node))
        useful = self.behind(r for r in measured if not r.calculated)
        useful |= {result.step for result in self.board.results.values()}
        shown, last = {d for step in kept for d in self.diagrams[step]}, max(kept)
        finding = {node.step for node in self.board.recording.nodes if isinstance(node, Point)}
        # Of a step that draws from plain numbers alone, nothing tells what builds on it.
        finding &= {d.step for d in self.board.marks if _steps_of(vars(d.mark).values())}
        # A step that serves no result, or finds no point on the way to one that is asked, inks,
        # names or explains what is there. It stays if that does.
        for step in self.all:
            on = self.diagrams[step]
            aside = bool(on) and all(diagram.name == _SUBJECT for diagram in on)
            explains = step < last and step not in finding and not aside
            inks = step not in useful and bool(on)
            if (explains or inks) and on <= shown and self.uses[step] <= {0, step, *kept}:
                kept.add(step)
        return kept


def _steps_of(parts: Iterable[object]) -> set[int]:
    flat = (each for part in parts for each in (part if isinstance(part, list | tuple) else [part]))
    return {each.step for each in flat if isinstance(each, Node)}
