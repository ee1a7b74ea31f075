"""Masses on a turning shaft. What a file leaves out is to be found."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from constructions.problems import fields
from constructions.problems.common import ProblemFile
from constructions.problems.fields import (
    Angle,
    AngularVelocity,
    FieldError,
    Key,
    Length,
    Offset,
    Table,
    Unbalance,
)
from graphic.geometry import GRAZING_TOLERANCE, TOLERANCE
from graphic.records import record

MOST_MASSES = 40
ANGLE_DIGITS = 6  # that count when solutions are put in order of their angles
_NEAREST = 1e-3  # two planes that carry unknowns, as a share of the farthest plane


class RotorMassTable(Table):
    """A mass on the shaft. With no plane on any, they all lie in one."""

    mass: fields.Mass | None = None
    radius: Length | None = None
    unbalance: Unbalance | None = None
    angle: Angle | None = None
    plane: Offset | None = None


class RotorFile(ProblemFile, kw_only=True):
    """A rotor to be balanced, or the loads on its bearings."""

    masses: dict[str, RotorMassTable]
    bearings: dict[str, Offset] | list[Offset] = {}  # their planes
    speed: AngularVelocity | None = None


@record
class Mass:
    name: str
    mass: float | None
    radius: float | None
    unbalance: float | None
    angle: float | None
    plane: float | None
    bearing: bool = False  # a bearing's reaction is found like a balancing mass

    @property
    def unknowns(self) -> list[str]:
        return [key for key in ("unbalance", "angle", "plane") if getattr(self, key) is None]


@record
class Rotor:
    masses: tuple[Mass, ...]
    bearings: tuple[Mass, ...]
    speed: float | None

    @property
    def unknowns(self) -> int:
        return sum(len(mass.unknowns) for mass in self.masses)

    @property
    def in_one_plane(self) -> bool:
        return len({mass.plane for mass in self.masses}) == 1

    @property
    def largest(self) -> float:
        """Of the unbalances that are given."""
        return max(mass.unbalance or 0.0 for mass in self.masses)

    @property
    def tolerance(self) -> float:
        by_arc = any(mass.angle is None and mass.unbalance for mass in self.masses)
        return GRAZING_TOLERANCE if by_arc else TOLERANCE

    def on_bearings(self) -> Rotor:
        """The wholly given masses, which the bearings have to hold."""
        given = tuple(mass for mass in self.masses if not mass.unknowns)
        return replace(self, masses=given + self.bearings)


def suffix(solution: int) -> str:
    """What a result's name ends with in each solution, counted from 0."""
    return f".{solution + 1}" if solution else ""


def read_rotor(file: RotorFile) -> Rotor:
    if not 1 <= len(file.masses) <= MOST_MASSES:
        raise FieldError(("masses",), f"Give 1 to {MOST_MASSES} masses, not {len(file.masses)}.")
    flat = all(table.plane is None for table in file.masses.values())
    masses = tuple(_mass(name, table, flat) for name, table in file.masses.items())
    rotor = Rotor(masses, _bearings(file, flat), file.speed)
    if not any(mass.unbalance and mass.angle is not None for mass in masses):
        raise FieldError(("masses",), "Give the mass, radius and angle of one mass at least.")
    allowed = (2,) if rotor.in_one_plane else (2, 4)
    if rotor.unknowns not in allowed and (rotor.unknowns or not rotor.bearings):
        listed = [f"the {key} of {m.name}" for m in masses for key in m.unknowns]
        named = f" ({', '.join(listed).replace('unbalance', 'mass')})" if listed else ""
        raise FieldError(
            ("masses",),
            f"Balancing finds 2 unknowns in one plane and 4 in several, and this has "
            f"{rotor.unknowns}{named}. Leave out just what is to be found, or give a speed and "
            "[bearings] to find their loads.",
        )
    if rotor.unknowns == 2 and any(mass.plane is None for mass in masses):
        raise FieldError(("masses",), "A plane is found only with 4 unknowns. Give every plane.")
    check_planes(("masses",), [m for m in masses if m.unknowns and rotor.unknowns == 4], masses)
    check_planes(("bearings",), rotor.bearings, masses)
    return rotor


def check_planes(key: Key, sought: Sequence[Mass], masses: Sequence[Mass]) -> None:
    farthest = max(abs(mass.plane or 0.0) for mass in (*masses, *sought))
    planes = sorted((mass.plane, mass.name) for mass in sought if mass.plane is not None)
    for (left, first), (right, second) in pairwise(planes):
        if 0 < right - left < _NEAREST * farthest:
            raise FieldError(
                key,
                f"The planes of {first} and {second} are too close together, for the length of "
                "this shaft, to hold a couple. Check the planes and their units.",
            )


def _mass(name: str, table: RotorMassTable, flat: bool) -> Mass:
    unbalance = table.unbalance
    if table.mass and table.radius:
        if unbalance:
            raise FieldError(("masses", name), "Give mass and radius, or unbalance, not all three.")
        unbalance = table.mass * table.radius
    return Mass(
        name, table.mass, table.radius, unbalance, table.angle, 0.0 if flat else table.plane
    )


def _bearings(file: RotorFile, flat: bool) -> tuple[Mass, ...]:
    listed = file.bearings
    planes = listed if isinstance(listed, dict) else {str(i): at for i, at in enumerate(listed, 1)}
    if flat and not planes and file.speed is not None:
        planes = {"shaft": 0.0}
    elif planes and (flat or len(planes) != 2 or len(set(planes.values())) != 2):
        raise FieldError(
            ("bearings",), "Give two bearings in different planes, and each mass its plane."
        )
    if planes and file.speed is None:
        raise FieldError(
            ("bearings",), 'The loads on bearings need a speed. Add speed = "300 rpm".'
        )
    if shared := set(planes) & set(file.masses):
        raise FieldError(("bearings",), f"{shared.pop()} is a mass too. Give it another name.")
    return tuple(Mass(name, None, None, None, None, at, True) for name, at in planes.items())
