"""What a quick-return mechanism has to do. Its figure shows the type, and not the design."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import partial

from constructions.captions import say
from constructions.design.quick_return import Wanted
from constructions.statements import Statement, equals
from constructions.statements.dimensioning import centre_line
from constructions.statements.schematics import draw_schematic, four_bar
from graphic.geometry import Vec, polar, unit
from graphic.kit.dimension import DimensionArc, DimensionLine
from graphic.marks import Curve, Mark
from graphic.symbols.links import Block, Body, FixedGuide, Ground, Pin
from graphic.text.words import Words

_LENGTHS = ("stroke", "rocker", "centres", "ground", "crank", "coupler", "rod", "offset")


def state(statement: Statement, wanted: Wanted) -> None:
    file = wanted.file
    statement.tell(f"statement_design.type.{file.type}")
    ratio = (
        file.time_ratio if ":" in file.time_ratio else statement.typed(file.time_ratio, "number")
    )
    statement.note("statement_design.time_ratio", value=ratio)
    sizes = dict.fromkeys(_LENGTHS, "length") | {"swing": "angle"}
    statement.note_each("statement_design", file, **sizes, speed="angular_velocity")
    labels: dict[str, Words] = {}
    for key, dimension in (sizes | {"lever": "length"}).items():
        name, value = say(f"design.symbol.{key}"), getattr(file, key, None)
        labels[key] = equals(name, statement.amount(value, dimension)) if value else name
    # Each of these goes by two names.
    for one, other in (("centres", "ground"), ("coupler", "rod"))[: 1 if wanted.has_lever else 2]:
        for key in (key for key in (one, other) if getattr(file, key)):
            labels[one] = labels[other] = labels[key]
    statement.task.append(say("statement_design.task.design"))
    statement.find = say(f"statement_design.wanted.{'speeds' if file.speed else 'lengths'}")
    drawn = {"crank-rocker": _crank_rocker, "slider-crank": _slider_crank}.get(file.type)
    marks = drawn(labels) if drawn else _slotted_lever(labels, file.type == "whitworth")
    statement.figure = partial(draw_schematic, marks)


def _ram(at: Vec, stroke: Words) -> list[Mark]:
    return [
        FixedGuide(at, 1 + 0j, 22.0),
        Block(at, 1 + 0j, 4),
        DimensionLine(at - 20, at + 20, stroke, 9.0),
    ]


def _crank_rocker(labels: Mapping[str, Words]) -> list[Mark]:
    pivot, rocker, middle, half = 100 + 0j, 54.0, 1.75, 0.45
    ends = [pivot + polar(rocker, middle + side * half) for side in (1, -1)]
    return [
        *(Curve([pivot, end], None, 2, "hairline", "dashed") for end in ends),
        DimensionLine(ends[0], ends[1], labels["stroke"], 12.0),
        DimensionArc(pivot, 18.0, middle - half, 2 * half, labels["swing"]),
        *four_bar(labels, pivot + polar(rocker, middle)),
    ]


def _slider_crank(labels: Mapping[str, Words]) -> list[Mark]:
    a, b = polar(28, 1.9), 85 + 14j
    return [
        centre_line(b.imag * 1j + 30, b),
        centre_line(0j, 115 + 0j),
        DimensionLine(112 + 0j, complex(112, b.imag), labels["offset"], -2.0),
        Ground(0j),
        Body([0j, a], 0, labels["crank"]),
        Body([a, b], 1, labels["rod"]),
        *_ram(b, labels["stroke"]),
        *map(Pin, (0j, a, b)),
    ]


def _slotted_lever(labels: Mapping[str, Words], whitworth: bool) -> list[Mark]:
    """The lever turns about the origin. Whitworth's crank is longer than the centres are apart."""
    hub = -16j if whitworth else 38j
    a = hub + (polar(40, 2.5) if whitworth else polar(19, 0.3))
    tip = unit(a) * (-22 if whitworth else 72)
    end = unit(a) * (abs(a) + 12) if whitworth else 0j
    ram = complex(tip.real + 50, 0) if whitworth else complex(tip.real - 38, 76)
    left = complex(-46 if whitworth else -22)
    return [
        Ground(0j, 1j if whitworth else -1j),
        Ground(hub, -1j if whitworth else polar(1, math.pi)),
        *(centre_line(at, at + left) for at in (0j, hub)),
        DimensionLine(left, hub + left, labels["centres"], 0.0),
        Body([hub, a], 0, labels["crank"]),
        Body([end, tip], 2, labels["lever"], [a]),
        Block(a, unit(a), 1),
        Body([tip, ram], 3, labels["rod"]),
        *_ram(ram, labels["stroke"]),
        *map(Pin, (0j, hub, a, tip, ram)),
    ]
