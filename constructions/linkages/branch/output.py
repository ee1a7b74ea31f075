"""The output whose motion diagrams are drawn, and how both sides state its curves."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from constructions.linkages.branch import Branch
from constructions.linkages.branch.extremes import displacement
from constructions.linkages.cycle_question import Output, outputs
from constructions.problems.fields import FieldError
from constructions.problems.spelling import choose
from graphic.errors import ProblemError
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats

_STILL = 1e-7  # of the linkage's size, or in radians: a link that goes less far does not move
_LOOKS = 61  # positions in which it is looked at


def asked_output(branch: Branch) -> Output:
    """The one that is named, or else the last that moves and is not the driver."""
    linkage = branch.mechanism.linkage
    key, typed = ("cycle", "output"), linkage.file.cycle.output
    driven = {k: v for k, v in outputs(linkage).items() if k != branch.driver.link}
    moving = [link for link, output in driven.items() if _moves(branch, output)]
    if not moving:
        raise ProblemError(
            "Motion diagrams are drawn for a driven link that turns or slides on the frame, and "
            "this linkage has none that moves. To follow a point, use the method coupler-curve."
        )
    link = choose(typed, driven, key, "output link") if typed else moving[-1]
    if link not in moving:
        raise FieldError(key, f"Link {link} does not move. Name link {' or '.join(moving)}.")
    return driven[link]


def travel_size(branch: Branch, output: Output) -> float:
    """A displacement of the output that is large, by the problem's data."""
    return branch.linkage.size if output.along else 1.0


def chord_outline(
    branch: Branch, output: Output, order: int, shares: Floats, heights: Floats, seconds: float
) -> Sequence[Vec]:
    """A graph free of its scales: shares of the axis, and heights against what the data allow.

    `seconds` is the time of one step.
    """
    return list(map(complex, shares, heights * seconds**order / travel_size(branch, output)))


def _moves(branch: Branch, output: Output) -> bool:
    places = displacement(branch, output, branch.values(_LOOKS))[0]
    return bool(np.ptp(places) > _STILL * travel_size(branch, output))
