"""A gear train: gears on shafts, some of which ride on carriers."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Wheel:
    name: str
    teeth: int
    shaft: str
    internal: bool
    module: float | None


@dataclass(frozen=True)
class Mesh:
    first: Wheel
    second: Wheel
    carrier: str | None  # on which both axes stand still; None is the frame

    @property
    def sign(self) -> int:
        """+1 if the two turn the same way, as seen from the carrier."""
        return 1 if self.first.internal or self.second.internal else -1


@dataclass(frozen=True)
class Train:
    wheels: tuple[Wheel, ...]
    shafts: Mapping[str, str | None]  # each shaft and carrier, with the carrier that it rides on
    meshes: tuple[Mesh, ...]
    speeds: Mapping[str, float]  # the given ones, by shaft, with none to spare
    axes: tuple[frozenset[str], ...]  # shafts that are in line
    unit: str  # in which the speeds were typed
    ratio: tuple[str, str] | None  # the input and output shafts
    guessed: tuple[str, ...]  # gears that are taken to be internal, though the file does not say
    doubtful: tuple[str, ...]  # gears that are taken to be external, though either would fit

    @property
    def carriers(self) -> list[str]:
        return [shaft for shaft in self.shafts if shaft in self.shafts.values()]

    @property
    def names(self) -> dict[str, str]:
        """Every name that has a speed, with its shaft."""
        return {wheel.name: wheel.shaft for wheel in self.wheels} | {s: s for s in self.shafts}

    def on(self, shaft: str) -> list[Wheel]:
        return [wheel for wheel in self.wheels if wheel.shaft == shaft]

    def axis(self, shaft: str) -> frozenset[str]:
        return next(axis for axis in self.axes if shaft in axis)


def groups(items: Iterable[T], links: Iterable[Iterable[T]]) -> list[frozenset[T]]:
    """The items that the links join, directly or not, in order of first appearance."""
    found = [frozenset([item]) for item in items]
    for link in map(frozenset, links):
        first, *others = [group for group in found if group & link]
        found = [first.union(*others) if g == first else g for g in found if g not in others]
    return found
