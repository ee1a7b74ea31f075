"""What a finding says about one value."""

from __future__ import annotations

import math

from constructions.captions import say
from constructions.homework.keys.entries import Entry
from constructions.homework.keys.tolerance import Miss
from constructions.homework.marking.verdicts import Status
from constructions.problems.quantities import as_number
from graphic.text.notation import Notation
from graphic.text.words import Amount, Words, joined

_NO_TOLERANCE = 1e-8  # of the size of its like


def expected(entry: Entry, notation: Notation) -> Words:
    true = entry.quantity.true
    value = entry.quantity.result.words(true, notation)
    if entry.scale:
        paper = notation.on_paper(abs(as_number(true) or 0.0) / entry.scale)
        return say("homework.on_paper", value=value, paper=paper)
    return value


def tolerance(entry: Entry, each: Miss) -> Words:
    if not each.allowed or each.allowed < _NO_TOLERANCE * entry.quantity.result.size:
        return ""
    size = Amount(each.allowed, entry.quantity.dimension, digits=2)
    if 0 < each.allowed_angle < 1:
        angle = Amount(math.asin(each.allowed_angle), "angle", digits=2)
        return say("homework.tolerances", size=size, angle=angle)
    return say("homework.tolerance", size=size)


def how_wrong(entry: Entry, each: Miss, status: Status) -> Words:
    value, true = entry.value, entry.quantity.true
    if status != "wrong":
        return say("homework.carried") if status == "carried" else ""
    if not isinstance(value, float | complex) or not isinstance(true, float | complex):
        return say("homework.off.other")
    if entry.quantity.is_place or entry.quantity.dimension == "angle":
        return say("homework.off.place" if entry.quantity.is_place else "homework.off.other")
    parts: list[Words] = []
    if abs(abs(value) - abs(true)) > each.allowed:
        if abs(true) <= each.allowed:
            return say("homework.off.not_zero")
        ratio = abs(value) / abs(true)
        way = "times" if ratio >= 2 else "large" if ratio > 1 else "small"
        by = Amount(ratio if way == "times" else abs(ratio - 1) * 100, digits=2)
        parts.append(say(f"homework.off.{way}", by=by))
    if entry.directed and isinstance(true, float) and value.real * true < 0:
        parts.append(
            say("homework.off.sense" if entry.quantity.result.sense else "homework.off.sign")
        )
    elif each.direction > 1 and true:
        turn = value / true
        angle = Amount(abs(math.atan2(turn.imag, turn.real)), "angle", digits=2)
        parts.append(say("homework.off.direction", by=angle))
    return joined(parts, " ")
