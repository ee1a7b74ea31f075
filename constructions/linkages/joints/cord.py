"""A taut cord, which neither stretches nor slips. Each run from link to link takes one freedom."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from constructions.linkages.joints import Fact, Holds, Joint, Places, Quantity, StandIn, TurnOf
from constructions.linkages.joints.contact import Circle, SlidingContact
from constructions.linkages.joints.slider import Slider
from constructions.numerics.derivatives import Varying, phase
from graphic.geometry import Vec, bearing, unit
from graphic.text.words import Amount, Name


class Leg(NamedTuple):
    """A straight part of a cord."""

    start: Vec
    end: Vec

    @property
    def direction(self) -> Vec:
        return unit(self.end - self.start)


def tangent(a: Circle, b: Circle) -> Leg | None:
    """From one circle to another. A radius is positive if the centre is to the cord's left."""
    reach, step = b.at - a.at, b.radius - a.radius
    if abs(reach) <= abs(step):
        return None
    right = -1j * unit(reach / complex(math.sqrt(abs(reach) ** 2 - step**2), step))
    return Leg(a.at + right * a.radius, b.at + right * b.radius)


def legs_of(stops: Sequence[Circle]) -> list[Leg]:
    """There are none if the circles leave no room for one of them."""
    legs = [leg for a, b in pairwise(stops) if (leg := tangent(a, b))]
    return legs if len(legs) == len(stops) - 1 else []


def wrap(arriving: Leg, pulley: Circle, leaving: Leg) -> float:
    """The angle through which a cord lies on a pulley, counter-clockwise positive."""
    sense = math.copysign(1, pulley.radius)
    return sense * (sense * bearing(leaving.direction / arriving.direction) % math.tau)


@dataclass(eq=False, repr=False)
class Run(Joint):
    """A cord between two links that grip it. Any stops between are fixed, and have no radius."""

    stops: tuple[Circle, ...]
    places: tuple[str, str]  # the names of the points at which it leaves the two links
    before: Run | None  # the same cord's run up to the first link

    has_centre = False

    @property
    def ends(self) -> tuple[Circle, Circle]:
        return self.stops[0], self.stops[-1]

    @property
    def links(self) -> tuple[str, str]:
        return self.stops[0].link, self.stops[-1].link

    @property
    def circles(self) -> list[Circle]:
        """Its pulleys and drums, but for one that the run before it has."""
        return [stop for stop in self.ends[bool(self.before) :] if stop.radius]

    @property
    def takes(self) -> int:
        return 1

    @property
    def holds(self) -> Holds | None:
        """Round a fixed stop, its pulls on the two links are not equal and opposite."""
        return Holds.CORD if self.direct else None

    @property
    def direct(self) -> bool:
        return len(self.stops) == 2

    @property
    def reach(self) -> float:
        return max(abs(stop.radius) for stop in self.stops)

    @property
    def bare_pins(self) -> list[str]:
        return [stop.centre for stop in self.stops if not stop.radius]

    def legs(self, pose: Places) -> list[Leg]:
        return legs_of([stop._replace(at=pose[stop.link].point(stop.at)) for stop in self.stops])

    def gaps(self, pose: Places, turn: TurnOf, size: float) -> tuple[Quantity]:
        """How much it has stretched since the file's pose."""
        first, last = self.ends
        start, end = (pose[stop.link].point(stop.at) for stop in self.ends)
        reaches = (
            {0: end - start}
            if self.direct
            else {0: (start - self.stops[1].at) * -1, len(self.stops) - 2: end - self.stops[-2].at}
        )
        stretch = turn(last.link) * last.radius - turn(first.link) * first.radius
        shown = legs_of(self.stops)
        for index, reach in reaches.items():
            step, was = self.stops[index + 1].radius - self.stops[index].radius, shown[index]
            square = (reach * reach.conjugate()).real - step**2
            length = square.root() if isinstance(square, Varying) else math.sqrt(max(square, 0))
            stretch = stretch + length - abs(was.end - was.start)
            if step:
                swing = phase(reach * (length - 1j * step) * was.direction.conjugate())
                stretch = stretch - swing * step
        return (stretch * (1 / size),)

    def facts(self, frame: str) -> Iterator[Fact]:
        first, last = (Name(stop.centre) for stop in self.ends)
        yield "cord", {"first": self.links[0], "second": self.links[1], "p": first, "q": last}
        for eye in self.stops[1:-1]:
            yield "cord_eye", {"p": Name(eye.centre)}
        for link, centre, _, radius in self.circles:
            size = Amount(abs(radius), "length")
            yield "circle", {"link": link, "centre": Name(centre), "radius": size}


class Hanging(SlidingContact):
    """A pulley in parallel cords, with no link for a load: its centre moves along them."""

    @property
    def holds(self) -> None:
        return None

    @property
    def bare_pins(self) -> list[str]:
        return []

    def stand_in(self, name: str) -> StandIn:
        points, (block,) = super().stand_in(name)
        assert isinstance(block, Slider)
        return StandIn(points, (replace(block, symbol="load"),))

    def facts(self, frame: str) -> Iterator[Fact]:
        yield "cord_pulley", {"link": self.circle.link}
