"""Velocity and acceleration polygons for a sheet that only needs their outcome."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from constructions.linkages.methods.plan import Plan
from constructions.linkages.methods.velocity import VelocityPolygon
from constructions.linkages.model import Driver
from graphic.board import Board
from graphic.recording import Diagram, Number


@contextmanager
def aside(board: Board, shown: Diagram | None = None) -> Iterator[None]:
    """Fold all that is done inside into the current step. Only the diagram `shown` keeps marks."""
    recording, results = board.recording, dict(board.results)
    step, nodes, marks = recording.step, len(recording.nodes), len(board.marks)
    yield
    board.marks[marks:] = [
        drawn._replace(step=step)
        for drawn in board.marks[marks:]
        if drawn.diagram is shown and not drawn.passing
    ]
    del board.captions[step:]
    recording.step, board.results = step, results
    for node in recording.nodes[nodes:]:
        node.step = step


class VirtualVelocities(VelocityPolygon):
    """The velocity polygon for speeds that may be other than the drivers' own."""

    def __init__(self, plan: Plan, speeds: Sequence[float]) -> None:
        super().__init__(plan)
        self.speeds = dict(zip(plan.linkage.drivers, speeds, strict=True))
        self.real = all(driver.speed == speed for driver, speed in self.speeds.items())

    def given(self, driver: Driver) -> Number:
        return super().given(driver) if self.real else self.board.given(self.speeds[driver])
