"""A quick-return mechanism, designed for a time ratio and a stroke."""

from __future__ import annotations

import math
import tomllib

from constructions.design.analytic.quick_return import lengths, timing
from constructions.design.choices import choose
from constructions.design.methods import crank_and_coupler, slotted_lever
from constructions.design.quick_return import QuickReturnFile, Wanted, read_wanted
from constructions.design.saving import problem_text
from constructions.kinds import Kind, Method, load_kind
from constructions.linkages.analytic import limits
from constructions.problems.conform import Units, conform
from graphic.board import Board
from graphic.recording.results import Value


def _construct(wanted: Wanted) -> Board:
    method = slotted_lever.construct if wanted.has_lever else crank_and_coupler.construct
    return method(wanted)


def _analyse(wanted: Wanted) -> dict[str, Value]:
    """The time ratio and the stroke are not the given ones: they come from the design's sweep."""
    table = tomllib.loads(problem_text(wanted, lengths(wanted)))
    kind = load_kind(table["kind"])
    swept = limits.analyse(kind.model(conform(table, kind.file, Units(table["unit"]))))
    output = "6" if wanted.has_lever else "4"
    ratio = swept[f"time_ratio.{output}"]
    travel = swept[f"{'swing' if wanted.rocker else 'stroke'}.{output}"]
    assert isinstance(ratio, float) and isinstance(travel, float)
    stroke = 2 * wanted.rocker * math.sin(travel / 2) if wanted.rocker else travel
    return {**swept, **lengths(wanted), **timing(wanted, ratio, stroke), "swing": travel}


def _saved(wanted: Wanted) -> str:
    """With the lengths as they are measured on the drawing."""
    drawn = {name: result.value for name, result in _construct(wanted).results.items()}
    return problem_text(wanted, {name: v for name, v in drawn.items() if isinstance(v, float)})


KIND = Kind(
    QuickReturnFile,
    lambda file: choose(read_wanted(file)),
    {"design": lambda: Method(_construct, _analyse, solvable=lambda _: True)},
    exports={".toml": _saved},
)
