"""A quick-return mechanism, designed for a time ratio and a stroke."""

from __future__ import annotations

import math
import tomllib

from constructions.design.analytic.quick_return import lengths, mean_speeds, settle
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
    design = tomllib.loads(problem_text(wanted, lengths(wanted)))
    kind = load_kind(design["kind"])
    swept = limits.analyse(kind.model(conform(design, kind.file, Units(design["unit"]))))
    output = "6" if wanted.has_lever else "4"
    results = swept | lengths(wanted) | mean_speeds(wanted)
    results["time_ratio"], results["return_angle"] = (
        swept[f"time_ratio.{output}"],
        math.tau / (1 + wanted.ratio),
    )
    if wanted.rocker:
        swing = results["swing"] = swept["swing.4"]
        assert isinstance(swing, float)
        return results | {"stroke": 2 * wanted.rocker * math.sin(swing / 2)}
    return results | {"stroke": swept[f"stroke.{output}"]}


def _saved(wanted: Wanted) -> str:
    """With the lengths as they are measured on the drawing."""
    drawn = {name: result.value for name, result in _construct(wanted).results.items()}
    return problem_text(wanted, {name: v for name, v in drawn.items() if isinstance(v, float)})


KIND = Kind(
    QuickReturnFile,
    lambda file: settle(read_wanted(file)),
    {"design": lambda: Method(_construct, _analyse)},
    exports={".toml": _saved},
)
