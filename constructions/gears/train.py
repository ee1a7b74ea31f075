"""A gear train: gears on shafts, some of which ride on carriers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from graphic.records import record

T = TypeVar("T")


@record
class Wheel:
    name: str
    teeth: int
    shaft: str
    internal: bool
    module: float | None


@record
class Mesh:
    first: Wheel
    second: Wheel
    carrier: str | None  # on which both axes stand still; None is the frame

    @property
    def sign(self) -> int:
        """+1 if the two turn the same way, as seen from the carrier."""
        return 1 if self.first.internal or self.second.internal else -1


@record
class Loads:
    """What acts on the train from outside, by shaft."""

    torques: Mapping[str, float]
    powers: Mapping[str, float]  # positive where it enters
    unknown: tuple[str, ...]  # the other shafts that take a torque
    meshes: tuple[Mesh, ...]  # that carry it: of several like planets, one takes all
    efficiency: float
    losing: tuple[str, int] | None  # the shaft whose torque goes with this power of the efficiency


@record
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
    found: tuple[str, ...] = ()  # gears whose teeth the file leaves open
    wanted: float | None = None  # the size of the ratio for which they were chosen
    loads: Loads | None = None

    @property
    def has_frame(self) -> bool:
        """Whether anything that stands still takes a torque."""
        return 0 in self.speeds.values() or any(not mesh.carrier for mesh in self.meshes)

    @property
    def casing(self) -> str | None:
        """The held shaft, if it alone takes the holding torque."""
        held = [shaft for shaft, speed in self.speeds.items() if not speed]
        return held[0] if len(held) == 1 and all(mesh.carrier for mesh in self.meshes) else None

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


def module_of(wheel: Wheel, wheels: Sequence[Wheel], meshes: Sequence[Mesh]) -> float | None:
    """That of a gear in its plane, or else the first that is given."""
    planes = groups((w.name for w in wheels), ([m.first.name, m.second.name] for m in meshes))
    plane = next(plane for plane in planes if wheel.name in plane)
    given = sorted((w for w in wheels if w.module), key=lambda w: w.name not in plane)
    return given[0].module if given else None


def same_span(
    meshes: Sequence[Mesh], axes: Sequence[frozenset[str]]
) -> Iterator[tuple[Mesh, Mesh]]:
    """Pairs of meshes between the same two axes, and so with one centre distance."""
    firsts: dict[frozenset[frozenset[str]], Mesh] = {}
    for mesh in meshes:
        ends = frozenset(axis for axis in axes if axis & {mesh.first.shaft, mesh.second.shaft})
        if firsts.setdefault(ends, mesh) != mesh:
            yield firsts[ends], mesh


def groups(items: Iterable[T], links: Iterable[Iterable[T]]) -> list[frozenset[T]]:
    """The items that the links join, directly or not, in order of first appearance."""
    found = [frozenset([item]) for item in items]
    for link in map(frozenset, links):
        first, *others = [group for group in found if group & link]
        found = [first.union(*others) if g == first else g for g in found if g not in others]
    return found
