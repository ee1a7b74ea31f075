"""A flywheel's duty: the torques as they are given, with no mean line."""

from __future__ import annotations

import math
from functools import partial

import numpy as np

from constructions.captions import listed, say
from constructions.dynamics.flywheels.duty import Duty, Torque
from constructions.dynamics.flywheels.file import TorqueTable
from constructions.statements import Statement
from constructions.statements.linkage_loads import corners_in_words, tell_geared
from constructions.statements.schematics import draw_schematic
from graphic.board import Board
from graphic.geometry.arrays import Floats
from graphic.kit.axes import Axes, Range
from graphic.marks import Curve, Mark, Note
from graphic.text.words import Words, joined

_WORDS = "statement_dynamics.flywheel"
_TALL = 0.7  # of the sheet
_SAMPLES = 361
_WIDE, _HIGH = 150.0, 26.0  # the loops in a row, and the largest of them


def state(statement: Statement, duty: Duty) -> None:
    file = statement.file
    for side in ("drive", "resistance"):
        _torque(statement, side, getattr(file, side))
    speeds = dict.fromkeys(("speed", "max_speed", "min_speed"), "angular_velocity")
    statement.note_each(_WORDS, file, cycle="angle", **speeds, power="power", mass="mass")
    statement.note_each(_WORDS, file, radius_of_gyration="length")
    statement.note_each(
        "statement_loads.flywheel", file, inertia="inertia", speed_fluctuation="number"
    )
    tell_geared(statement, file.geared)
    task = "loops" if duty.loops else statement.method
    statement.task.append(say(f"{_WORDS}.task.{task}"))
    if duty.loops:
        table = next(each for each in (file.drive, file.resistance) if each and each.areas)
        statement.figure = partial(draw_schematic, _loops(statement, table.areas))
    else:
        statement.figure = partial(_draw, statement, duty)


def _torque(statement: Statement, side: str, table: TorqueTable | None) -> None:
    if table is None or not (table.harmonics or table.curve or table.csv or table.areas):
        statement.tell(f"{_WORDS}.{side}.steady")
    elif table.harmonics and not (table.curve or table.csv):
        statement.note(f"{_WORDS}.{side}.harmonics", sum=_series(statement, table))
        return _cylinders(statement, table)
    elif table.curve:
        corners = corners_in_words(statement, table.curve, table.unit or "")
        statement.note(f"{_WORDS}.{side}.curve", corners=corners)
    elif table.csv:
        statement.note(f"{_WORDS}.{side}.table", file=table.csv)
    else:
        areas = listed(statement.amount(area, "number") for area in table.areas)
        statement.note(f"{_WORDS}.areas", areas=areas, unit=table.unit or "mm²")
        for key in ("torque_scale", "angle_scale"):
            if scale := getattr(table, key):
                statement.note(f"{_WORDS}.{key}", value=scale)
    if table and table.harmonics:
        statement.note(f"{_WORDS}.added", sum=_series(statement, table))
    else:
        statement.note_each(_WORDS, table, mean="torque")
    return _cylinders(statement, table)


def _cylinders(statement: Statement, table: TorqueTable | None) -> None:
    if table and table.cylinders > 1:
        statement.note(f"{_WORDS}.cylinders", count=table.cylinders)


def _series(statement: Statement, table: TorqueTable) -> Words:
    parts: list[Words] = [statement.amount(table.mean, "torque")] if table.mean else []
    for each in table.harmonics:
        order = "" if each.order == 1 else statement.amount(each.order, "number")
        for key in ("sin", "cos", "amplitude"):
            if size := getattr(each, key):
                amount, phase = statement.amount(abs(size), "torque"), statement.angle(each.phase)
                term = say(f"{_WORDS}.term.{key}", size=amount, order=order, phase=phase)
                parts += [" − " if size < 0 else " + " * bool(parts), term]
    return joined(parts, "")


def _loops(statement: Statement, areas: list[float]) -> list[Mark]:
    """Each loop is half a sine wave, as wide as it is high."""
    sides = [math.sqrt(abs(area)) for area in areas]
    marks: list[Mark] = [Curve([-5 + 0j, complex(_WIDE + 5)], weight="hairline")]
    left, shares = 0.0, np.linspace(0, 1, 25)
    for area, side in zip(areas, sides, strict=True):
        width, height = _WIDE * side / sum(sides), math.copysign(_HIGH * side / max(sides), area)
        wave = (left + width * shares + 1j * height * np.sin(math.pi * shares)).tolist()
        marks.append(Curve(wave, None, 0 if area > 0 else 2, shaded=True))
        marks.append(Note(wave[12], statement.amount(area, "number"), towards=1j * area))
        left += width
    return marks


def _curve(duty: Duty, torque: Torque, mean: float | None) -> tuple[Floats, Floats]:
    corners = torque.corners
    if corners and not torque.harmonics:
        return np.array(corners.angles), np.array(corners.values)
    angles = np.linspace(duty.start, duty.start + duty.cycle, _SAMPLES)
    values = np.array([corners.at(at) if corners else mean or 0.0 for at in angles])
    for order, sin, cos in torque.harmonics:
        values += sin * np.sin(order * angles) + cos * np.cos(order * angles)
    return angles, values


def _draw(statement: Statement, duty: Duty, board: Board) -> None:
    curves = {
        side: _curve(duty, torque, getattr(getattr(statement.file, side), "mean", None))
        for side, torque in (("drive", duty.drive), ("resistance", duty.resistance))
        if torque.varies
    }
    if not curves:
        return
    x = Range.of(say(f"{_WORDS}.angle"), "angle", *(angles for angles, _ in curves.values()))
    y = Range.of(say(f"{_WORDS}.torque"), "torque", [0.0], *(ys for _, ys in curves.values()))
    axes = Axes.first(board, "problem", x, y, height=_TALL)
    axes.draw(axes.abscissa(), axes.ordinate(axes.round_values()))
    for colour, (side, (angles, values)) in zip((0, 2), curves.items(), strict=False):
        places = axes.places(angles, values).tolist()
        name = Note(max(places, key=lambda at: at.imag), say(f"{_WORDS}.{side}.name"), colour, 1j)
        axes.draw(Curve(places, None, colour, "vector"), name)
