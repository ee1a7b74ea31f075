"""What a named mistake costs, where the problem says."""

from __future__ import annotations

import math

from constructions.homework.keys.scheme import Scheme
from constructions.homework.marking.verdicts import Marked
from constructions.problems.fields import FieldError
from constructions.solving.problem import Problem

MISTAKES = (
    "coriolis-omitted",
    "coriolis-reversed",
    "coriolis-halved",
    "normal-omitted",
    "normal-reversed",
    "relative-reversed",
    "parallel-for-perpendicular",
    "image-mirrored",
    "driver-reversed",
    "rpm-as-rad-per-s",
    "wrong-scale",
    "wrong-assembly",
)


def check_costs(problem: Problem) -> None:
    with problem.located():
        for name, cost in problem.file.homework.costs.items():
            key = ("homework", "costs", name)
            if name not in MISTAKES:
                raise FieldError(key, f"No mistake has that name. Use: {', '.join(MISTAKES)}.")
            if not 0 <= _share(cost, 1.0) < math.inf:
                raise FieldError(key, 'Give marks, such as 2, or a share, such as "50 %".')


def extra_cost(scheme: Scheme, marked: Marked) -> float:
    """A stated cost takes the place of the marks of the value that the mistake first spoils."""
    costs = scheme.problem.file.homework.costs
    priced = [name for name in marked.mistakes if name in costs]
    out_of = sum(finding.marks for finding in marked.findings)
    if not priced or not out_of or marked.verdict != "wrong":
        return 0.0
    lost = sum(finding.marks for finding in marked.findings if finding.mistake in priced)
    return sum(_share(costs[name], scheme.total) for name in priced) - lost / out_of


def _share(cost: str, total: float) -> float:
    text = cost.strip().replace(",", ".")
    try:
        return float(text[:-1]) / 100 if text.endswith("%") else float(text) / total
    except ValueError:
        return math.nan
