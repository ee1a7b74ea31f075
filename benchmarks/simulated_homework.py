"""Simulated homework: a problem, a student and a sheet of paper, with what is truly on it."""

import cmath
import random
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np
import simulated_photos as photos
from simulated_students import POLYGONS, Student, overlap, slips

from constructions.homework.keys.dealing import Dealer
from constructions.homework.keys.variants import variant_of
from constructions.homework.submissions import roster
from constructions.homework.submissions.submission import Placed
from constructions.homework.worksheet.composing import compose
from constructions.problems.source import Source
from constructions.solving.problem import Problem
from graphic.geometry import Box
from graphic.recording import Point
from graphic.render import mpl
from graphic.sheet.scales import round_up

_FOUR_BAR = {"kind": "four-bar", "ground": 110, "crank": 45, "coupler": 105, "rocker": 75}
_LEVER = {
    "kind": "linkage",
    "points": {"O2": [0, 0], "O4": [0, -90]},
    "sketch": {"A": [40, 20], "C": [50, 50]},
    "links": {"1": ["O2", "O4"], "2": ["O2", "A"], "3": ["A"], "4": ["O4", "C"]},
    "lengths": {"O2-A": 45, "O4-C": 160},
    "slider": [{"block": "3", "guide": "4", "along": ["O4", "C"]}],
    "driver": {"link": "2", "angle": 10, "speed": "300 rpm"},
}
PROBLEMS = {
    "four-bar": _FOUR_BAR | {"driver": {"angle": 65, "speed": "20 rad/s"}},
    "coupler-point": _FOUR_BAR
    | {
        "carried": {"C": {"on": ["A", "B"], "distance": 55, "angle": 35}},
        "driver": {"angle": 25, "speed": "12 rad/s cw", "acceleration": "70 rad/s^2"},
    },
    "slider-crank": {
        "kind": "slider-crank",
        "crank": 50,
        "rod": 120,
        "driver": {"angle": 50, "speed": "900 rpm cw"},
    },
    "slotted-lever": _LEVER,
    "shaper": _LEVER
    | {
        "sketch": _LEVER["sketch"] | {"D": [-20, 85]},
        "links": _LEVER["links"] | {"5": ["C", "D"], "6": ["D"]},
        "lengths": _LEVER["lengths"] | {"C-D": 80},
        "slider": [*_LEVER["slider"], {"block": "6", "guide": "1", "through": [0, 85], "angle": 0}],
    },
    "vectors": {
        "kind": "vectors",
        "equation": "R = A + B - C",
        "vectors": {
            "A": {"magnitude": 30, "angle": 20},
            "B": {"magnitude": 22, "angle": 105},
            "C": {"magnitude": 18, "angle": 330},
        },
    },
    "centres": _FOUR_BAR
    | {
        "method": "centres",
        "coupler": 55,
        "rocker": 75,
        "crank": 50,
        "driver": {"angle": 55, "speed": "9 rad/s"},
    },
}


class NoRoom(Exception):
    """No drawing of the problem fits the paper."""


class Homework(NamedTuple):
    problem: Problem
    paper: np.ndarray  # see simulated_photos
    strokes: list
    mistake: str  # empty for an honest drawing
    drawn: dict  # by result: the student's value, and the SI value of a millimetre


@lru_cache(maxsize=8)
def problem_named(name):
    """One of `PROBLEMS`. With a number, as "shaper 12", it is dealt in any pose."""
    kind, _, number = name.partition(" ")
    table = PROBLEMS[kind] | {"title": kind.capitalize()}
    if not number:
        return Problem(Source(Path(f"{kind}.toml"), "", table))
    angles = [f"vectors.{v}.angle" for v in table.get("vectors", ())] or ["driver.angle"]
    vary = {key: [0, 359] for key in angles}
    problem = Problem(Source(Path(f"{kind}.toml"), "", table | {"homework": {"vary": vary}}))
    return Dealer(problem).deal(roster.Student(number, "")).problem


@lru_cache(maxsize=8)
def printed(name):
    """A worksheet, and its pixels."""
    problem = problem_named(name)
    sheet = compose(variant_of(problem, ""), problem.drawn_method)
    png = np.frombuffer(mpl.png(sheet.blank, None, photos.PER_MM * 25.4), np.uint8)
    return sheet, cv2.imdecode(png, cv2.IMREAD_COLOR_RGB)


def worksheet_paper(name):
    return printed(name)[1] * np.float32(0.92 / 255) + np.float32(0.08)


def homework(name, seed, *, worksheet, wrong, ruler=1.0):
    """A wrong drawing has one mistake, which moves a point by 5 mm or more.

    `ruler` is the size of a worksheet's print, for a student who measures with a true ruler.
    """
    problem, pick = problem_named(name), random.Random(seed)
    board = problem.construct(problem.drawn_method)
    for attempt in range(200):
        student = Student(1000 * seed + attempt)
        if worksheet:
            sheet = printed(name)[0]
            placed, size = sheet.code.placed, (sheet.blank.width, sheet.blank.height)
            placed = {
                key: each._replace(scale=each.scale * ruler) if key in POLYGONS else each
                for key, each in placed.items()
            }
        else:
            size = pick.choice([(297, 210), (210, 297)])
            placed, taken = _anywhere(board, size, pick)
            if placed is None:
                continue
        slip = pick.choice(list(slips(board, worksheet))) if wrong else None
        values = student.replay(board, placed, slip)
        if values is None:
            continue
        points = student.draw(board, values, placed)
        drawn = _results(board, values, points, placed)
        moved = max(
            (abs(v - board.results[k].drawn) / mm for k, (v, mm) in drawn.items()), default=0
        )
        room = Box(0, 0, *size).grown(-8)
        room = Box(8, 32, size[0] - 8, size[1] - 36) if worksheet else room
        if (wrong and moved < 5) or not all(
            overlap(room, Box.around([p])) for p in points.values()
        ):
            continue
        student.rub_out(list(points.values()))
        if worksheet:
            paper = worksheet_paper(name)
        else:
            for diagram in (
                d for d in board.diagrams if d.name in placed and d.name not in POLYGONS
            ):
                student.copy_mechanism(problem.model, diagram, placed[diagram.name])
            student.write_around(*size, taken)
            paper = photos.blank_paper(
                *size, pick.choice(["plain", "squared", "squared", "lined"]), seed
            )
        return Homework(problem, paper, student.strokes, slip.name if slip else "", drawn)
    raise NoRoom(name)


def _anywhere(board, size, pick):
    """Scales and places as a student might choose them, or none if these do not fit."""
    placed, taken = {}, []
    turn = cmath.rect(1, pick.gauss(0, 0.008))
    for diagram in board.diagrams:
        if diagram.name == "circle" or (diagram.name == "position" and pick.random() < 0.3):
            continue
        marks = (drawn.mark for drawn in board.marks if drawn.diagram is diagram)
        box = Box.around(at for mark in marks for at in mark.extent())
        span = pick.uniform(100, 150) * (1.6 if diagram.name == "centres" else 1)
        scale = diagram.scale or round_up(box.diagonal / span)
        for _ in range(30):
            origin = (
                complex(pick.uniform(0, size[0]), pick.uniform(0, size[1])) - box.centre / scale
            )
            own = Box.around(origin + corner / scale for corner in box.corners).grown(12)
            inside = min(own.left, own.bottom, size[0] - own.right, size[1] - own.top) > 0
            if inside and not any(overlap(own, other) for other in taken):
                placed[diagram.name] = Placed(origin, scale, turn)
                taken.append(own)
                break
        else:
            return None, None
    return placed, taken


def _results(board, values, points, placed):
    drawn = {}
    for name, result in board.results.items():
        node = result.measured
        if getattr(node, "diagram", None) and node.diagram.name in placed.keys() - {"position"}:
            ends = (
                [node] if isinstance(node, Point) else node.args if node.op == "vector" else [None]
            )
            if all(end in points for end in ends):
                drawn[name] = values[node.index], placed[node.diagram.name].scale
    return drawn
