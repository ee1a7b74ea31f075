"""From a synthesis file to what is asked. What the file leaves open is chosen later."""

from __future__ import annotations

import math
import re
from itertools import combinations

from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import fold
from constructions.synthesis.file import SynthesisFile
from constructions.synthesis.model import (
    FIXED,
    SAME,
    SWINGS,
    AtLength,
    Body,
    Dyad,
    Guidance,
    OnLine,
    Rocking,
    Side,
    Task,
    spare_names,
)
from constructions.synthesis.reading_angles import read_generator
from graphic.geometry import Vec, polar, unit

_RIGID = 0.01  # by how much of its length a body's line may differ, as rounded figures make it
_LENGTHS = ("ground", "crank", "coupler", "rocker")
_ANGLES = ("pairs", "input", "output", "function", "x", "precision_points")
_TAKES = {
    "positions of a coupler": {"positions", "pivots", "frame_line", "dyad", "sense", *_LENGTHS[1:]},
    "positions of a rocker": {"positions", "body", *_LENGTHS},
    "a rocker's swing": {"swing", "body", "pivots", *_LENGTHS},
    "a function generator": {*_ANGLES, *_LENGTHS},
}


def read_task(file: SynthesisFile) -> Task:
    blank, keys = SynthesisFile(kind=""), sorted(set().union(*_TAKES.values()))
    typed = [key for key in keys if getattr(file, key) != getattr(blank, key)]
    if file.positions:
        asked = f"positions of a {file.body}"
    elif file.swing is not None:
        asked = "a rocker's swing"
    elif set(typed) & set(_ANGLES):
        asked = "a function generator"
    else:
        raise FieldError(
            (),
            'Say what the linkage is to do. Give "positions" of a body, the "swing" of a rocker, '
            '"pairs" of angles, or a "function".',
        )
    if extra := [key for key in typed if key not in _TAKES[asked]]:
        raise FieldError(
            (extra[0],), f'A design for {asked} does not take "{extra[0]}". Remove it.'
        )
    if asked == "a function generator":
        return read_generator(file)
    return _guidance(file) if asked == "positions of a coupler" else _rocking(file)


def _body(file: SynthesisFile) -> Body:
    if len(file.positions) not in (2, 3):
        raise FieldError(("positions",), f"Give 2 or 3 positions, not {len(file.positions)}.")
    read = [_position(file, index) for index in range(len(file.positions))]
    names = list(dict.fromkeys(name for points, _ in read for name in points))
    if len(names) > 2 or set(names) & set(FIXED) or not all(n.isalnum() for n in names):
        raise FieldError(
            ("positions",),
            "Call the body's two points by the same letters in every position, such as A and B.",
        )
    if len(names) == 1:
        names.append({"A": "B", "C": "D", "P": "Q"}.get(names[0], "Q" if names[0] != "Q" else "R"))
    first, second = names
    spans = [abs(points[second] - points[first]) for points, _ in read if len(points) == 2]
    length = spans[0] if spans else _stated_length(file, [points[first] for points, _ in read])
    stated = [file.coupler] if file.coupler and file.body == "coupler" else []
    if not length or any(abs(span - length) > _RIGID * length for span in (*spans, *stated)):
        raise FieldError(
            ("positions",),
            f"The body is rigid, so {first} and {second} must be apart, and equally far apart "
            "everywhere. Check the coordinates, or give one point and the angle.",
        )
    places = []
    for points, angle in read:
        way = unit(points[second] - points[first]) if angle is None else polar(1, angle)
        start = points[first] if first in points else points[second] - way * length
        places.append((start, start + way * length))
    for (i, p), (j, q) in combinations(enumerate(places, 1), 2):
        if abs(p[0] - q[0]) + abs(p[1] - q[1]) <= SAME * length:
            raise FieldError(("positions",), f"Positions {i} and {j} are the same. Change one.")
    return Body((first, second), tuple(places))


def _stated_length(file: SynthesisFile, places: list[Vec]) -> float:
    """With both links' pivots given, the body's line only shows its angle."""
    if file.coupler and file.body == "coupler":
        return file.coupler
    if (len(file.pivots) < 2 and file.body == "coupler") or len(set(places)) == 1:
        raise FieldError(
            ("positions",),
            'Add the length of the "coupler", or give both of its points in a position.',
        )
    return max(abs(place - places[0]) for place in places) / 2


def _position(file: SynthesisFile, index: int) -> tuple[dict[str, Vec], float | None]:
    points, angle = {}, None
    for name, value in file.positions[index].items():
        if isinstance(value, tuple) == (fold(name) == "angle"):
            break
        if isinstance(value, tuple):
            points[re.sub(rf"(?<=\D){index + 1}$", "", name)] = complex(*value)  # A1, A2, A3
        else:
            angle = value
    else:
        if len(points) + (angle is not None) == 2:
            return points, angle
    raise FieldError(
        ("positions", index),
        "Give two points, as in { A = [0, 60], B = [70, 60] }, or one point and the angle of the "
        "body, as in { A = [0, 60], angle = 10 }.",
    )


def _guidance(file: SynthesisFile) -> Guidance:
    body, pivots = _body(file), {name: complex(*at) for name, at in file.pivots.items()}
    others = [name for name in pivots if name not in FIXED]
    if len(pivots) > 2 or any(n in body.names or n[0] in "Oo0" or not n.isalnum() for n in others):
        raise FieldError(
            ("pivots",),
            "Give one pivot of each of the two links at most: the fixed O2 and O4, or else moving "
            "ones under new names such as E and F.",
        )
    spare, sides = spare_names((*body.names, *pivots)), []
    for index, (fixed, key) in enumerate(zip(FIXED, ("crank", "rocker"), strict=True)):
        if fixed in pivots:
            side = Side(spare[index], pivots[fixed], None)
        elif others:
            side = Side(name := others.pop(0), None, pivots[name])
        else:
            side = Side(body.names[index], None, body.places[0][index])
        sides.append(side._replace(rule=_rule(file, key, side)))
    return Guidance(file, body, (sides[0], sides[1]), Dyad() if file.dyad else None)


def _rule(file: SynthesisFile, key: str, side: Side) -> OnLine | AtLength | None:
    length, line = getattr(file, key), file.frame_line
    at: Key = (key,) if length else ("frame_line",)
    if len(file.positions) == 3 and (length or line):
        raise FieldError(at, "Three positions fix the pivots, and leave no choice. Remove this.")
    if line and (length or set(file.pivots) >= set(FIXED)):
        raise FieldError(at, "This is fixed twice. Give the line, the length or the pivot.")
    if line and side.fixed is None:
        return OnLine(complex(*line.through), line.angle)
    return AtLength(length, 1) if length else None


def _rocking(file: SynthesisFile) -> Rocking:
    dyad = Dyad(file.coupler, file.ground, file.crank)
    if file.coupler and file.ground:
        raise FieldError(("ground",), 'Give "coupler" or "ground": each fixes the other.')
    if file.crank and file.rocker:
        raise FieldError(("crank",), 'Give "crank" or "rocker": each fixes the other.')
    if file.positions:
        if len(file.positions) != 2:
            raise FieldError(("positions",), "A rocker takes a body to 2 positions. Give two.")
        return Rocking(file, _body(file), None, 0j, dyad)
    if not (file.rocker or file.crank):
        raise FieldError((), 'Add the length of the "rocker", from its pivot to its pin.')
    if set(file.pivots) - {"O4"}:
        raise FieldError(("pivots",), "Only the rocker's pivot O4 can be given. Remove the rest.")
    swing = file.swing or 0.0
    angles = swing if isinstance(swing, tuple) else ((math.pi - swing) / 2, (math.pi + swing) / 2)
    turn = math.remainder(angles[1] - angles[0], math.tau) if isinstance(swing, tuple) else swing
    if not SWINGS[0] <= abs(turn) <= SWINGS[1]:
        raise FieldError(("swing",), "A rocker swings less than half a turn. Give 1° to 179°.")
    return Rocking(file, None, angles, complex(*file.pivots.get("O4", (0, 0))), dyad)
