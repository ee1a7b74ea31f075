"""The solver's table of joints: each kind's constraint equations Φ(q) = 0, results and reactions.

They share nothing with `Joint.gaps`, from which a construction learns its assembly.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import singledispatch
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from constructions.linkages.analytic.coordinates import Coordinates, Term
from constructions.linkages.joints import Joint
from constructions.linkages.joints.contact import Circle, Contact, Edge, RollingContact
from constructions.linkages.joints.cord import Run, legs_of
from constructions.linkages.joints.driver import Driver
from constructions.linkages.joints.pin import Pin
from constructions.linkages.joints.slider import Slider
from graphic.geometry import unit
from graphic.geometry.arrays import Floats
from graphic.recording.results import Value

Results = Iterator[tuple[str, Value]]

_ANY_WAY = [(1 + 0j, 0.0), (1j, 0.0)]


class Reactions(NamedTuple):
    at: complex
    ways: list[tuple[complex, float]]  # a force and a couple, for each way of holding a link
    apart: complex = 0j  # what teeth add on the joint's first link, for each unit of that force


class Equations(Coordinates):
    def system(self, last: Sequence[Joint] = ()) -> tuple[Floats, Floats, Floats]:
        """Φ, its Jacobian, and the velocity-squared terms.

        The drivers' rows come last, or in their place those of `last`.
        """
        linkage = self.linkage
        pins = (pin for point, at in linkage.links_at.items() for pin in linkage.pins(point, at))
        joints: list[Joint | Driver] = [*pins, *linkage.joints, *(last or linkage.drivers)]
        rows = (row for joint in joints for row in constraints(joint, self))
        values, gradients, curvatures = zip(*rows, strict=True)
        return np.real(values), np.real(gradients), np.real(curvatures)


@singledispatch
def constraints(joint: Joint | Driver, q: Coordinates) -> Iterator[Term]:
    """Terms whose real parts are zero."""
    raise NotImplementedError(type(joint))


@singledispatch
def joint_results(joint: Joint, q: Coordinates) -> Results:
    yield from ()


@singledispatch
def reactions(joint: Joint, q: Coordinates) -> Reactions:
    raise NotImplementedError(type(joint))


@constraints.register(Pin)
def _pin(pin: Pin, q: Coordinates) -> Iterator[Term]:
    gap = q.point(pin.link, pin.at).plus(q.point(pin.holder, pin.held_at), -1)
    yield from (gap, gap.times(-1j))


@reactions.register(Pin)
def _pin_reactions(pin: Pin, q: Coordinates) -> Reactions:
    return Reactions(q.point(pin.link, pin.at).value, _ANY_WAY)


@constraints.register(Driver)
def _driver(driver: Driver, q: Coordinates) -> Iterator[Term]:
    if driver.slider:
        yield _on_guide(driver.slider, q).less(driver.value)
    else:
        yield q.as_length(q.turn(driver.link).less(driver.value))


def _on_guide(slider: Slider, q: Coordinates) -> Term:
    return q.on_line(q.named(slider.block, slider.point), slider.guide, slider.line)


@constraints.register(Slider)
def _slider(slider: Slider, q: Coordinates) -> Iterator[Term]:
    yield _on_guide(slider, q).times(-1j)
    yield q.as_length(q.turn(slider.block).plus(q.turn(slider.guide), -1))


def _along(slider: Slider, q: Coordinates) -> complex:
    return slider.line.direction * cmath.exp(1j * q.turn(slider.guide).value)


@reactions.register(Slider)
def _slider_reactions(slider: Slider, q: Coordinates) -> Reactions:
    at = q.named(slider.block, slider.point).value
    return Reactions(at, [(1j * _along(slider, q), 0.0), (0j, q.linkage.size)])


@joint_results.register(Slider)
def _slider_results(slider: Slider, q: Coordinates) -> Results:
    _, slip, gain = q.motion(_on_guide(slider, q))
    along, pair = _along(slider, q), ".".join(slider.links)
    yield f"slip.{pair}", slip.real * along
    yield f"slip_acceleration.{pair}", gain.real * along
    yield f"coriolis.{pair}", 2j * q.omega(slider.guide) * slip.real * along


@constraints.register(Contact)
def _contact(contact: Contact, q: Coordinates) -> Iterator[Term]:
    (link, _, at, radius), other = contact.circle, contact.other
    centre, rolls = q.point(link, at), isinstance(contact, RollingContact)
    if isinstance(other, Edge):
        place = q.on_line(centre, *other)
        yield place.times(-1j).less(radius)
        if rolls:
            start = (at - other.line.origin) / other.line.direction
            yield place.less(start).plus(q.turn(link).plus(q.turn(other.link), -1), radius)
        return
    apart, arm = contact.apart, q.point(other.link, other.at).plus(centre, -1)
    # The logarithm of the line of centres holds both its length and its angle.
    log = Term(
        cmath.log(arm.value / unit(other.at - at) / apart),
        arm.gradient / arm.value,
        arm.curvature / arm.value - (q.rate(arm) / arm.value) ** 2,
    )
    yield log.times(apart)
    if rolls:
        rolled = q.turn(link).times(radius).plus(q.turn(other.link), other.radius)
        yield q.as_length(log.times(-1j).plus(rolled, -1 / apart))


def _touching(contact: Contact, q: Coordinates) -> tuple[complex, complex]:
    """The point of contact, and the common normal."""
    (link, _, at, radius), other = contact.circle, contact.other
    centre = q.point(link, at).value
    if isinstance(other, Edge):
        normal = -1j * other.line.direction * cmath.exp(1j * q.turn(other.link).value)
    else:
        normal = unit(q.point(other.link, other.at).value - centre)
    return centre + normal * radius, normal


@reactions.register(Contact)
def _contact_reactions(contact: Contact, q: Coordinates) -> Reactions:
    place, normal = _touching(contact, q)
    if not isinstance(contact, RollingContact):
        return Reactions(place, [(normal, 0.0)])
    if not contact.geared:
        return Reactions(place, _ANY_WAY)
    # Wheels are pushed apart, and a pinion and its ring towards having one centre.
    inside = isinstance(contact.other, Circle) and min(c.radius for c in contact.circles) < 0
    gives = 1.0 if inside else -math.copysign(1, contact.circle.radius)
    return Reactions(place, [(1j * normal, 0.0)], normal * gives * math.tan(contact.pressure_angle))


@joint_results.register(Contact)
def _contact_results(contact: Contact, q: Coordinates) -> Results:
    place, _ = _touching(contact, q)
    for a, b in (contact.links, contact.links[::-1]):
        yield f"slip.{a}.{b}", q.velocity_at(a, place) - q.velocity_at(b, place)
        if omega := q.omega(b):
            yield f"speed_ratio.{a}.{b}", q.omega(a) / omega


@constraints.register(Run)
def _cord(run: Run, q: Coordinates) -> Iterator[Term]:
    """Its straight lengths, with what is wound on the two links, add up as in the file's pose."""
    first, last = run.ends
    total = q.turn(last.link).times(last.radius).plus(q.turn(first.link), -first.radius)
    for (a, b), was in zip(pairwise(run.stops), legs_of(run.stops), strict=True):
        arm, step = q.point(b.link, b.at).plus(q.point(a.link, a.at), -1), b.radius - a.radius
        lean = cmath.asin(step / abs(arm.value)).real
        along, length = unit(arm.value) * cmath.exp(-1j * lean), abs(arm.value) * cmath.cos(lean)
        gained = length - abs(was.end - was.start) - step * cmath.phase(along / was.direction)
        swing = (q.rate(arm) / along).imag
        total = total.plus(
            Term(gained, arm.gradient / along, arm.curvature / along + swing**2 / length)
        )
    yield total


@reactions.register(Run)
def _cord_reactions(run: Run, q: Coordinates) -> Reactions:
    start, end = (q.point(stop.link, stop.at).value for stop in run.ends)
    first, last = run.ends
    along = unit(end - start) * cmath.exp(
        -1j * math.asin((last.radius - first.radius) / abs(end - start))
    )
    return Reactions(start - 1j * along * first.radius, [(along, 0.0)])
