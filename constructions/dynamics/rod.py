"""A connecting rod AB, with its centre of mass at G."""

from __future__ import annotations

from typing import NamedTuple

from constructions.linkages.keys.loads import Inertia
from constructions.problems.common import ProblemFile
from constructions.problems.fields import FieldError, Length, Mass

# In lengths of the rod: the least arm or radius of gyration, and the greatest radius.
_LEAST, _MOST_RADIUS = 1e-3, 2


class RodFile(ProblemFile, kw_only=True):
    """A rod to be replaced by two masses. `centre` is measured from its end A."""

    mass: Mass
    length: Length
    centre: Length
    inertia: Inertia | None = None  # about the centre
    radius_of_gyration: Length | None = None


class Rod(NamedTuple):
    mass: float
    length: float
    centre: float
    radius: float | None  # of gyration


def read_rod(file: RodFile) -> Rod:
    if not _LEAST < file.centre / file.length < 1 - _LEAST:
        raise FieldError(("centre",), "The centre must lie between the ends. Measure it from A.")
    if file.inertia and file.radius_of_gyration:
        raise FieldError(("inertia",), 'Give "inertia" or "radius_of_gyration", not both.')
    radius = (file.inertia / file.mass) ** 0.5 if file.inertia else file.radius_of_gyration
    if radius and not _LEAST < radius / file.length < _MOST_RADIUS:
        key = "inertia" if file.inertia else "radius_of_gyration"
        raise FieldError((key,), "This is out of all proportion to the rod. Check its unit.")
    return Rod(file.mass, file.length, file.centre, radius)
