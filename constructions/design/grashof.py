"""A crank-rocker with one length left open."""

from __future__ import annotations

from typing import NamedTuple

from constructions.problems.common import ProblemFile
from constructions.problems.fields import FieldError, Length

_LINKS = ("ground", "crank", "coupler", "rocker")
_NEARLY = 1 - 1e-9  # lengths that are equal but for rounding leave no range


class GrashofFile(ProblemFile, kw_only=True):
    """Three lengths of a four-bar. The range of the fourth keeps it a crank-rocker."""

    ground: Length | None = None
    crank: Length | None = None
    coupler: Length | None = None
    rocker: Length | None = None


class OpenLength(NamedTuple):
    name: str
    crank: float | None
    others: list[tuple[str, float]]  # the longest first


def read_open_length(file: GrashofFile) -> OpenLength:
    missing = [name for name in _LINKS if getattr(file, name) is None]
    if len(missing) != 1:
        raise FieldError(
            (),
            "Give three of ground, crank, coupler and rocker, to find the range of the fourth. "
            'For the class of a linkage with all four, write kind = "four-bar".',
        )
    given = [(name, getattr(file, name)) for name in _LINKS if name not in (*missing, "crank")]
    others = sorted(given, key=lambda link: -link[1])
    (longest, length), *rest = others
    if file.crank is None and length >= sum(each for _, each in rest) * _NEARLY:
        raise FieldError(
            (longest,),
            f"No crank can turn. Make the {longest} shorter than the other two together.",
        )
    if file.crank and file.crank >= rest[0][1] * _NEARLY:
        raise FieldError(
            ("crank",),
            f"A crank-rocker's crank is its shortest link. Make it shorter than the {rest[0][0]}.",
        )
    return OpenLength(missing[0], file.crank, others)
