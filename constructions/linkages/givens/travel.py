"""Read how far a piston or a ram has gone from an end of its stroke."""

from __future__ import annotations

import cmath
import math
import re
from collections.abc import Mapping
from contextlib import suppress

from constructions.linkages.givens.conditions import Condition, CrankAngle, PistonTravel, RamTravel
from constructions.linkages.givens.dead_centres import Engine, engine_of, read_reckoning
from constructions.linkages.joints.driver import Driver
from constructions.linkages.joints.reader import Reader
from constructions.linkages.joints.slider import Slider
from constructions.linkages.keys.file import PoseTable
from constructions.problems.fields import FieldError, Key
from graphic.geometry import Round, Vec, cross_circles

_AT_END = 1e-9  # of the stroke: a piston this near to a dead centre is there
_SLIDER_CRANK = 4  # links
_OF_STROKE = r"(?i)(.*?)\s*(?:of )?(?:the |its )?(?:(cutting|working|return) )?stroke|(.*%)"
_SHARES = {"half": "1/2", "mid": "1/2", "mid-": "1/2", "a third": "1/3", "a quarter": "1/4"}
_END = r"(?i)\b(left|right|cutting|working|return|(?:top|upper|bottom|lower)(?= end))"
_SAME = {"working": "cutting", "upper": "top", "lower": "bottom"}
_WAYS: dict[str, Vec] = {"left": -1 + 0j, "right": 1 + 0j, "top": 1j, "bottom": -1j}


def read_travel(
    reader: Reader,
    sliders: tuple[Slider, ...],
    senses: Mapping[str, int],
    table: PoseTable,
    link: str,
    key: Key,
) -> Condition:
    typed, at, since = table.travel or "", (*key, "travel"), table.dead_centre or ""
    travel = fraction = None
    if share := re.fullmatch(_OF_STROKE, typed):
        words, since = share[1] or share[3] or "", since or share[2] or ""
        fraction = reader.file.quantity(at, _SHARES.get(words.lower(), words), "number")
    elif re.fullmatch(r"\d+/\d+", typed):
        raise FieldError(at, f'Write "{typed} of the stroke", or "{typed} {reader.file.unit}".')
    else:
        travel = reader.file.quantity(at, typed, "length")
    engine = None
    with suppress(FieldError):
        engine = engine_of(reader, sliders, link, key)
    end = re.search(_END, since)
    if engine and not end and (engine.crank in senses or len(reader.points) == _SLIDER_CRANK):
        length = travel if travel is not None else (fraction or 0.0) * engine.stroke
        return _piston(reader, engine, senses.get(engine.crank, 1), table, length, fraction, key)
    slider = next((s for s in sliders if s.links == (link, reader.frame)), None)
    frame = reader.points[reader.frame].keys()
    cranks = [k for k in [*senses, *list(reader.points)[1:]] if frame & reader.points[k].keys()]
    if not slider or not cranks or len(reader.file.driver) != 1:
        raise FieldError(
            at, 'A travel needs one crank, and a block on a fixed guide. Give a "position".'
        )
    if not since:
        raise FieldError(key, 'From which end of its stroke? Add from = "left end", or the like.')
    way: Vec | str
    if end:
        name = _SAME.get(end[1].lower(), end[1].lower())
        way, words, before = _WAYS.get(name, name), f"givens.end.{name}", "before" in since.lower()
    else:
        dead = read_reckoning(since, (*key, "from"))
        way, words, before = "far" if dead.far else "near", f"givens.dead.{dead.name}", dead.before
    crank = Driver(cranks[0], None, 0.0, reader.angle(cranks[0]), None, 0.0)
    leaving, sense = before == table.second, senses.get(crank.link, 1)
    return RamTravel(key, slider, way, words, travel, fraction, leaving, sense, crank)


def _piston(
    reader: Reader,
    engine: Engine,
    rotation: int,
    table: PoseTable,
    travel: float,
    fraction: float | None,
    key: Key,
) -> Condition:
    upright = abs(engine.head.imag) > abs(engine.head.real)
    since = read_reckoning(table.dead_centre or ("TDC" if upright else "IDC"), (*key, "from"))
    stroke, datum = engine.stroke, reader.angle(engine.crank)
    if not -_AT_END <= travel / stroke <= 1 + _AT_END:
        raise FieldError(
            (*key, "travel"),
            f"The stroke is {reader.shapes.written(stroke)}. Give a travel from 0 to that.",
        )
    if min(travel, stroke - travel) < _AT_END * stroke:
        there = since if travel < stroke / 2 else since.opposite()
        return CrankAngle(key, engine, there, 0.0, datum)
    wrist = engine.dead_centre(since.far) + engine.head * travel * (-1 if since.far else 1)
    arcs = Round(engine.shaft, engine.radius), Round(wrist, engine.rod)
    start, way = engine.crank_angle(since.far), since.turning(rotation)
    angles = sorted(
        (cmath.phase(cross_circles(*arcs, side) - engine.shaft) for side in (1, -1)),
        key=lambda angle: (angle - start) * way % math.tau,
    )
    turn = math.remainder(angles[table.second] - engine.lead - datum, math.tau)
    crank = Driver(engine.crank, None, turn, datum, None, 0.0)
    return PistonTravel(key, engine, since, travel, fraction, crank, since.before == table.second)
