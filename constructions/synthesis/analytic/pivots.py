"""The pivots, from the equations that keep each link's length the same in all positions."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

import numpy as np

from constructions.synthesis.model import (
    FARTHEST,
    FIXED,
    SAME,
    SWINGS,
    USUAL_ROD,
    AtLength,
    Body,
    Dyad,
    FourBar,
    Generator,
    Guidance,
    OnLine,
    Rocking,
    Side,
    Task,
)
from constructions.synthesis.reading_angles import press
from graphic.errors import ProblemError
from graphic.geometry import Vec, dot, polar, unit

_SHORTEST = 1e-3  # link, of the longest
_LEAST_ROD = 1.01  # of a dyad, in cranks


def four_bar(task: Task) -> FourBar:
    if isinstance(task, Guidance):
        (o2, pins), (o4, wrists) = (
            link(task.body, s, n) for s, n in zip(task.sides, FIXED, strict=True)
        )
        found = FourBar((o2, o4), (pins, wrists))
    else:
        found = _rocking(task) if isinstance(task, Rocking) else _generator(task)
    lengths = found.lengths
    if min(lengths.values()) < _SHORTEST * max(lengths.values()):
        name = min(lengths, key=lengths.__getitem__)
        hint = ' If the body only turns about one point, two positions and body = "rocker" do.'
        raise ProblemError(
            f"The {name} comes out with next to no length, so this is no four-bar. Change a "
            f"position, a pivot or a length.{hint * isinstance(task, Guidance)}"
        )
    return found


def carried(body: Body, point: Vec, start: int, end: int) -> Vec:
    """A point of the body in one position, as it is in another."""
    (p, q), (r, s) = body.places[start], body.places[end]
    return r + (point - p) * (s - r) / (q - p)


def link(body: Body, side: Side, fixed: str) -> tuple[Vec, list[Vec]]:
    """A link's fixed pivot, and the places of its moving one."""
    every = range(len(body.places))
    if side.moving is not None:
        places = [carried(body, side.moving, 0, each) for each in every]
        return centre(places, side.rule, body.size, side.name, fixed), places
    assert side.fixed is not None
    seen = [carried(body, side.fixed, each, 0) for each in every]
    pin = centre(seen, side.rule, body.size, f"{fixed}, as the body sees it,", side.name)
    return side.fixed, [carried(body, pin, 0, each) for each in every]


def centre(
    places: Sequence[Vec], rule: OnLine | AtLength | None, size: float, of: str, name: str
) -> Vec:
    """The pivot `name`, which is equally far from all places of the point `of`."""
    first = places[0]
    chords = [
        place - first
        for index, place in enumerate(places)
        if index and all(abs(place - earlier) > SAME * size for earlier in places[:index])
    ]
    rows = [(unit(chord), abs(chord) / 2) for chord in chords]
    if not chords or (len(chords) == 1 and rule is None):
        raise ProblemError(f"{of} does not move, so it fixes no pivot {name}. Take another point.")
    if len(chords) == 1 and isinstance(rule, AtLength):
        way, half = rows[0]
        if rule.length < half:
            raise ProblemError(
                f"The link at {name} is too short: it must be at least half as long as the way "
                f"that {of} moves. Lengthen it."
            )
        return first + way * complex(half, rule.side * math.sqrt(rule.length**2 - half**2))
    if len(chords) == 1 and isinstance(rule, OnLine):
        normal = polar(1, rule.angle + math.pi / 2)
        rows.append((normal, dot(rule.through - first, normal)))
    found = _solved([[way.real, way.imag] for way, _ in rows], [value for _, value in rows])
    if not abs(complex(*found)) < FARTHEST * size:
        cause = (
            "lie in a straight line, or nearly" if chords[1:] else "have a bisector along that line"
        )
        raise ProblemError(
            f"The places of {of} {cause}, so {name} is out of reach: that takes a slider. Move a "
            "position, or take another pivot."
        )
    return first + complex(*found)


def _solved(rows: Sequence[Sequence[float]], values: Sequence[float]) -> list[float]:
    if np.linalg.cond(rows) > 1 / SAME:
        return [math.inf] * len(values)
    return [float(each) for each in np.linalg.solve(rows, values)]


def pole(body: Body) -> tuple[Vec, float] | None:
    """The point about which the body turns from position 1 to position 2, and by how much."""
    (p, q), (r, s) = body.places[:2]
    turn = (s - r) / (q - p)
    if abs(r - p) >= FARTHEST * body.size * abs(1 - turn):
        return None
    return (r - p * turn) / (1 - turn), cmath.phase(turn)


def _rocking(task: Rocking) -> FourBar:
    if task.body:
        found = pole(task.body)
        if not found or not SWINGS[0] <= abs(found[1]) <= SWINGS[1]:
            raise ProblemError(
                'A rocker turns the body by 1° to 179°, and these positions do not. Remove "body", '
                "to carry it on the coupler."
            )
        (o4, turn), points = found, task.body.places[0]
        arm = points[0] - o4 if abs(points[0] - o4) > SAME * task.body.size else points[1] - o4
    else:
        assert task.angles
        o4, arm, turn = task.pivot, polar(1, task.angles[0]), task.angles[1] - task.angles[0]
    by_crank = task.dyad.crank and task.dyad.crank / abs(math.sin(turn / 2))
    arm = unit(arm) * (task.file.rocker or by_crank or abs(arm))
    return driving(o4, o4 + arm, o4 + arm * polar(1, turn), task.dyad)


def driving(pivot: Vec, first: Vec, last: Vec, dyad: Dyad) -> FourBar:
    """The crank-rocker whose pin goes between two places, in equal times."""
    crank, middle, way = abs(first - last) / 2, (first + last) / 2, unit(first - last)
    rod = dyad.rod or USUAL_ROD * crank
    if dyad.ground:
        rod = math.sqrt(max(0.0, dyad.ground**2 - abs(middle - pivot) ** 2))
    if rod < _LEAST_ROD * crank:
        name, least = ("ground", "rocker") if dyad.ground else ("coupler", "crank: half the chord")
        raise ProblemError(f"The {name} must be longer than the {least}. Lengthen it.")
    shaft = middle + way * rod * dyad.side
    return FourBar((shaft, pivot), ([shaft + way * crank, shaft - way * crank], [first, last]))


def precision_points(task: Generator) -> list[tuple[float, float]]:
    """Each x and its y. Chebyshev's are the roots of his third polynomial."""
    assert task.function
    formula, (low, high), _, points, _ = task.function
    roots = np.polynomial.Chebyshev.basis(3).roots().real.tolist()
    places = points or [(low + high + root * (high - low)) / 2 for root in roots]
    return [(x, formula.at(x, press)) for x in places]


def angles(task: Generator) -> list[tuple[float, float]]:
    """Of the input and the output, in each position. A start that is open counts as 0."""
    turns = list(task.turns)
    if function := task.function:
        (x0, x1), (across, up) = function.x, function.ranges
        y0, y1 = (function.formula.at(x, press) for x in function.x)
        turns = [
            (across * (x - x0) / (x1 - x0), up * (y - y0) / (y1 - y0))
            for x, y in precision_points(task)
        ]
    first, second = (start or 0.0 for start in task.starts)
    return [(first + one, second + other) for one, other in turns]


def _generator(task: Generator) -> FourBar:
    pairs = angles(task)
    if task.starts[1] is not None and len(pairs) == 3:
        ground, crank, rocker = _freudenstein(task, pairs)
        arm = polar(rocker, pairs[0][1])
    else:
        ground, crank = task.lengths["ground"], task.lengths["crank"]
        seen = [(polar(crank, a) - ground) * polar(1, pairs[0][1] - b) for a, b in pairs]
        rule = None if task.starts[1] is None else OnLine(0j, pairs[0][1])
        arm = centre(seen, rule, ground + crank, "A, as the output sees it,", "B")
    pins = [polar(crank, a) for a, _ in pairs]
    wrists = [ground + arm * polar(1, b - pairs[0][1]) for _, b in pairs]
    return FourBar((0j, complex(ground)), (pins, wrists))


def _freudenstein(task: Generator, pairs: list[tuple[float, float]]) -> tuple[float, float, float]:
    """The ground, the crank and the rocker. A negative link points away from its angle."""
    rows = [[math.cos(b), -math.cos(a), 1.0] for a, b in pairs]
    k1, k2, _ = _solved(rows, [math.cos(a - b) for a, b in pairs])
    if not all(1 / FARTHEST < abs(k) < FARTHEST for k in (k1, k2)):
        raise ProblemError(
            "No one four-bar has these angles: a link comes out endless, of no length, or of any "
            "length. Start the input or the output at another angle."
        )
    coupler = abs(1 + polar(1 / k2, pairs[0][1]) - polar(1 / k1, pairs[0][0]))
    shape = {"ground": 1.0, "crank": abs(1 / k1), "coupler": coupler, "rocker": abs(1 / k2)}
    ((name, length),) = task.lengths.items()
    ground = length / shape[name]
    return ground, ground / k1, ground / k2
