"""The energy from loop to loop, where only the loops' areas are known."""

from __future__ import annotations

import math
from itertools import accumulate, pairwise
from string import ascii_lowercase

import numpy as np

from constructions.captions import say
from constructions.dynamics.flywheels.duty import Duty
from constructions.dynamics.methods.flywheels.curves import (
    DRIVE,
    ENERGY,
    RESISTANCE,
    shown,
)
from constructions.dynamics.methods.flywheels.signs import Sign
from constructions.dynamics.methods.flywheels.sizing import Sizing
from graphic.board import Board
from graphic.kit.axes import Axes
from graphic.marks import Arrow, Curve, Dot, Note
from graphic.marks.charts import Axis
from graphic.recording import Point
from graphic.text.words import Amount, Name, Words, joined

_TALLEST = 27.0  # millimetres, of the largest loop in the sketch
_MOST_LISTED = 14
_WIDTH = 0.72  # of the room for graphs
_EXACT = 1e-9
_CHORDS = 48  # to a loop, which then keep within 0.05 mm of it


def construct(duty: Duty) -> Board:
    board, loops = Board(say("flywheel.heading")), duty.loops
    sizing = Sizing(board, duty.wheel, _EXACT)
    angles = shown("angle", "angle", (0.0, math.tau))._replace(scaled=False)  # widths are not known
    energies = shown("energy", "energy", [0.0, *accumulate(loops)])
    scales = {name: scale for name, scale in duty.scales.items() if name != "angle"}
    graph = Axes.first(board, "energy", angles, energies, width=_WIDTH, scales=scales)
    widths = np.sqrt(np.abs(loops))
    edges = [0.0, *map(float, np.cumsum(widths) * math.tau / widths.sum())]
    names: list[Words] = [*map(Name, ascii_lowercase[: len(loops)]), Name("a")]
    names = names if len(loops) <= _MOST_LISTED else [""] * len(edges)
    line = graph.y.high + (_TALLEST + 12) * graph.millimetre
    with board.step(say("flywheel.areas.sketch")):
        _sketch(graph, line, edges, loops, names)
        if duty.energy_of_area:
            board.explain(say("flywheel.areas.scale", value=Amount(duty.energy_of_area, "energy")))
        if duty.mean is not None:
            sizing.mean(board.given(duty.mean), duty.cycle, abs(duty.mean), calculated=True)
    with board.step(say("flywheel.areas.step_off")):
        points = _step_off(graph, line, edges, loops, names)
        if len(loops) <= _MOST_LISTED:
            levels = (Amount(graph.value(point), "energy", unit=False) for point in points[1:-1])
            listed = joined(
                [Amount(0), *levels, Amount(round(graph.value(points[-1]), 6), "energy")]
            )
            board.explain(say("flywheel.areas.levels", levels=listed))
    with board.step(say("flywheel.areas.extremes")):
        low_point, high_point = (pick(points[:-1], key=graph.value) for pick in (min, max))
        fluctuation = graph.rise(low_point, high_point)
        words = sizing.report("energy_fluctuation", fluctuation, "energy")
        graph.call_out(low_point, high_point, words["symbol"], near=True)
        sizing.explain("measured", **words, paper=graph.paper(fluctuation.value))
        if duty.mean:
            sizing.coefficient(fluctuation, board.given(duty.mean) * duty.cycle)
    sizing.flywheel(fluctuation)
    return board


def _step_off(
    graph: Axes, line: float, edges: list[float], loops: tuple[float, ...], names: list[Words]
) -> list[Point]:
    """The energy at each crossing: every loop's area is laid off from the level before it."""
    board, points = graph.board, [graph.point(0.0, 0.0)]
    upright, across = (board.line_at(points[0], a, ruled=False) for a in (math.pi / 2, 0))
    bottom, top = (graph.place(0, value) for value in (graph.y.low, graph.y.high))
    axis = Axis(bottom, top, say("flywheel.symbol.energy"), [(points[0], Amount(0))])
    graph.draw(axis, graph.level(0.0))
    for (low, high), energy, name in zip(pairwise(edges), loops, names[:-1], strict=True):
        start = board.lay_off(points[-1], across, (high - low) * graph.per_x)
        points.append(board.lay_off(start, upright, board.given(energy)))
        higher = max(start.at, points[-1].at, key=lambda at: at.imag)
        graph.draw(
            Curve([graph.place(high, line), higher], None, "faint", "construction", "dashed"),
            Curve([points[-2], start], name, ENERGY, "outline"),
            Arrow(start, points[-1], None, DRIVE if energy > 0 else RESISTANCE),
            Dot(points[-1]),
        )
    return points


def _sketch(
    graph: Axes, line: float, edges: list[float], loops: tuple[float, ...], names: list[Words]
) -> None:
    """Half a sine wave for each loop, with areas in the right proportion."""
    largest = max(map(abs, loops))
    graph.draw(graph.level(line, "ink", "outline"))
    for (low, high), energy in zip(pairwise(edges), loops, strict=True):
        height = (
            math.copysign(_TALLEST * math.sqrt(abs(energy) / largest), energy) * graph.millimetre
        )
        shares = [n / _CHORDS for n in range(_CHORDS + 1)]
        wave = [
            graph.place(low + (high - low) * s, line + height * math.sin(math.pi * s))
            for s in shares
        ]
        colour = DRIVE if energy > 0 else RESISTANCE
        graph.draw(
            Curve(wave, None, colour, None, shaded=True), Curve(wave, None, colour, "vector")
        )
        if abs(height) > 6 * graph.millimetre and len(loops) <= _MOST_LISTED:
            graph.draw(Sign(wave[_CHORDS // 2] - 0.55j * height, energy > 0))
        if len(loops) <= _MOST_LISTED:
            graph.draw(
                Note(wave[_CHORDS // 2], Amount(abs(energy), "energy"), colour, 1j * height, 0.85)
            )
    graph.draw(
        *(Dot(graph.place(angle, line), name) for angle, name in zip(edges, names, strict=True))
    )
