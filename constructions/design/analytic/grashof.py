"""The range of a length, from Grashof's inequalities."""

from __future__ import annotations

from constructions.design.grashof import OpenLength
from graphic.recording.results import Value


def analyse(link: OpenLength) -> dict[str, Value]:
    longest, *rest = (length for _, length in link.others)
    if link.crank is None:
        return {"crank.min": 0.0, "crank.max": sum(rest) - longest}
    return {
        f"{link.name}.min": longest - rest[0] + link.crank,
        f"{link.name}.max": longest + rest[0] - link.crank,
    }
