"""Whether the given speeds fix a train: neither too few, nor at odds with each other."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction

from constructions.gears.train import Mesh
from constructions.problems.fields import FieldError, Key

Row = list[Fraction]  # a coefficient for each unknown, then the right-hand side


class Equations:
    """Linear equations in reduced echelon form. Fractions keep the count of them exact."""

    def __init__(self, names: list[str]) -> None:
        self.names = names
        self.rows: dict[int, Row] = {}

    def _reduced(self, terms: Sequence[tuple[str, int | Fraction]], value: float | Fraction) -> Row:
        row = [Fraction(sum(n for s, n in terms if s == name)) for name in self.names]
        row.append(Fraction(value))
        for pivot, known in self.rows.items():
            row = _less(row, known, pivot)
        return row

    def add(
        self, terms: Sequence[tuple[str, int | Fraction]], value: float | Fraction = 0.0
    ) -> bool:
        """Whether it says anything new. If not, it is left out."""
        row = self._reduced(terms, value)
        pivot = next((i for i, entry in enumerate(row[:-1]) if entry), None)
        if pivot is not None:
            row = [entry / row[pivot] for entry in row]
            self.rows = {p: _less(known, row, pivot) for p, known in self.rows.items()}
            self.rows[pivot] = row
        return pivot is not None

    def value(self, name: str) -> float | None:
        """What the equations so far make it, if they fix it."""
        *rest, value = self._reduced([(name, 1)], 0.0)
        return None if any(rest) else -float(value) + 0.0


def _less(row: Row, other: Row, pivot: int) -> Row:
    return [a - row[pivot] * b for a, b in zip(row, other, strict=True)] if row[pivot] else row


def meshed(shafts: list[str], meshes: Sequence[Mesh]) -> tuple[Equations, list[Mesh]]:
    """Willis's equations, and the meshes without those that repeat others."""
    equations, needed = Equations(shafts), []
    for mesh in meshes:
        a, b = mesh.first.teeth, -mesh.sign * mesh.second.teeth
        carried = [(mesh.carrier, -a - b)] if mesh.carrier else []
        if equations.add([(mesh.first.shaft, a), (mesh.second.shaft, b), *carried]):
            needed.append(mesh)
    return equations, needed


def needed_speeds(
    shafts: list[str], meshes: Sequence[Mesh], given: Sequence[tuple[Key, str, float]]
) -> tuple[dict[str, float], dict[str, float]]:
    """The given speeds without those that follow from the others, and the speeds of all."""
    equations, _ = meshed(shafts, meshes)
    freedom = len(shafts) - len(equations.rows)
    if not freedom:
        raise FieldError(
            ("meshes",),
            "The train is locked: its meshes contradict each other, so nothing can turn. "
            "Check the teeth, and which gears are internal or ride on a carrier.",
        )
    needed = {}
    for key, shaft, speed in given:
        follows = equations.value(shaft)
        if follows is None:
            needed[shaft] = speed
            equations.add([(shaft, 1)], speed)
        elif not math.isclose(follows, speed, rel_tol=1e-9):
            raise FieldError(
                key,
                f"The speeds contradict each other: the train needs only {freedom}, and with "
                f"those before it {shaft} turns at {follows * 60 / math.tau:.6g} rpm. "
                "Leave one out, or check the teeth and the senses.",
            )
    speeds = {shaft: equations.value(shaft) for shaft in shafts}
    if free := [shaft for shaft, speed in speeds.items() if speed is None]:
        raise FieldError(
            ("speeds",),
            f"Too few speeds: this train needs {freedom} and has {len(needed)}. Under [speeds], "
            f'add one for any of {", ".join(free)}; a gear that is held has "0 rpm".',
        )
    if not any(needed.values()):
        raise FieldError(("speeds",), "Nothing turns. Give one gear a speed other than zero.")
    return needed, {shaft: speed or 0.0 for shaft, speed in speeds.items()}
