"""The stroke of any ram, and where the crank is when the ram has made a given part of it."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from constructions.linkages.assembly import assemble
from constructions.linkages.branch import Branch, branch_of
from constructions.linkages.branch.extremes import Extreme, displacement, limits_of
from constructions.linkages.cycle_question import Output, outputs
from constructions.linkages.givens.conditions import RamTravel
from constructions.linkages.model import Driver, Linkage
from constructions.numerics.newton import roots_between
from constructions.problems.fields import FieldError
from graphic.geometry import dot
from graphic.geometry.arrays import Floats
from graphic.units import si_factor

_SAMPLES = 360  # of a turn, between which the ram is looked for
_AT_END = 1e-6  # of the stroke
_ALIKE = 1e-3  # two ends, or two strokes, that differ by less than this share are not told apart


class Stroke(NamedTuple):
    branch: Branch
    output: Output
    start: Extreme  # the end that the travel is measured from
    end: Extreme

    @property
    def way(self) -> int:
        """Along the guide line, or against it."""
        return 1 if self.end.height > self.start.height else -1

    @property
    def length(self) -> float:
        return abs(self.end.height - self.start.height)


def stroke_of(linkage: Linkage, given: RamTravel) -> Stroke:
    crank = Driver(given.crank.link, None, 0.0, given.crank.datum, float(given.sense), 0.0)
    branch = branch_of(assemble(replace(linkage, drivers=(crank,), poses=())))
    output = outputs(linkage)[given.slider.block]
    if not branch.closed or output not in (travels := limits_of(branch).travels):
        raise FieldError(
            given.key,
            f"Link {crank.link} does not make full turns and move link {output.link} both ways, "
            'so there is no stroke to measure along. Give a "position".',
        )
    low, high = travels[output]
    period, along = branch.high - branch.low, given.slider.line.direction
    if isinstance(given.since, complex):
        higher = dot(given.since, along)
    elif given.since in ("cutting", "return"):
        # The cutting stroke is the slow one.
        higher = (low.value - high.value) * given.sense % period / period - 0.5
        higher *= 1 if given.since == "cutting" else -1
    else:
        shaft = dot(linkage.place(outputs(linkage)[crank.link].point, branch.mechanism.pose), along)
        beside = not low.height < shaft < high.height
        higher = beside * math.copysign(1, low.height - shaft) * (1 if given.since == "far" else -1)
    if abs(higher) < _ALIKE:
        ends = "left end" if abs(along.real) > abs(along.imag) else "top end"
        raise FieldError(
            (*given.key, "from"),
            f'That does not tell the two ends of this stroke apart. Write from = "{ends}", or '
            "the other.",
        )
    return Stroke(branch, output, *((high, low) if higher > 0 else (low, high)))


def with_ram_placed(linkage: Linkage, given: RamTravel) -> Linkage:
    stroke = stroke_of(linkage, given)
    branch, output, start, _ = stroke
    travel = given.travel if given.fraction is None else given.fraction * stroke.length
    assert travel is not None
    if not _AT_END < travel / stroke.length < 1 - _AT_END:
        unit = linkage.file.unit
        first, last = (math.degrees(e.value + given.crank.datum) % 360 for e in stroke[2:])
        raise FieldError(
            (*given.key, "travel"),
            f"The stroke is {stroke.length / si_factor(unit, 'length'):.6g} {unit}. Give a travel "
            f"between 0 and that. For an end, give the angle {first:.6g}° or {last:.6g}°.",
        )
    height, period = start.height + stroke.way * travel, branch.high - branch.low

    def passed(values: Floats) -> tuple[Floats, Floats]:
        found = displacement(branch, output, (values - branch.low) % period + branch.low, 1)
        return (found[0] - height) * stroke.way, found[1] * stroke.way

    # Coming to the end is leaving it with the crank turned backwards.
    turning = given.sense * (1 if given.leaving else -1)
    there = (stroke.end.value - start.value) * turning % period
    values = start.value + turning * np.linspace(0, there, _SAMPLES)
    first_past = int(np.argmax(passed(values)[0] > 0))
    (value,) = roots_between(passed, values[[first_past - 1]], values[[first_past]])
    line = given.slider.line
    placed = replace(
        given,
        crank=replace(given.crank, value=math.remainder(value, math.tau)),
        place=height - dot(line.origin, line.direction),
    )
    return replace(linkage, poses=(placed,))
