"""The table of the joints' symbols: what each kind adds to the picture of its links."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import singledispatch

from constructions.linkages.joints import Joint
from constructions.linkages.joints.contact import Contact, Edge
from constructions.linkages.joints.cord import Hanging, Run, wrap
from constructions.linkages.joints.geneva import Geneva
from constructions.linkages.model import Linkage, Pose, Slider
from constructions.linkages.picture import geneva
from graphic.geometry import Straight, Vec, foot, polar, unit
from graphic.marks import Curve, Mark, Ring
from graphic.symbols.fittings import FixedCircle
from graphic.symbols.links import Body, CurvedSlot, FixedGuide, Rail
from graphic.text.words import Colour

IN_LINE = 1e-3  # of the linkage's size: a point this near to a line is drawn as on it
_CLEAR = 0.1  # of the linkage's size: a block this far from a flat face does not cover it
_ECCENTRIC = 0.8  # of its radius: a pivot this near to the centre is inside a disc
_WOUND = math.radians(100)  # how much of a cord's last turn on a drum is shown
_ARC_STEPS = 36


def colour_of(linkage: Linkage, link: str) -> Colour:
    """A link has one colour in every diagram."""
    return "ink" if link == linkage.frame else list(linkage.links).index(link) - 1


class Scene:
    """`linkage` has the real links, and `pose` places them all."""

    def __init__(self, linkage: Linkage, pose: Pose) -> None:
        self.linkage = linkage
        self.pose = pose
        self.places = {point: linkage.place(point, pose) for point in linkage.links_at}
        self.in_slots = {point for joint in linkage.joints for point in joint.bare_pins}

    def blocks_on(self, link: str) -> list[Vec]:
        sliders, frame = self.linkage.sliders, self.linkage.frame
        return [self.places[s.point] for s in sliders if s.guide == link and s.block != frame]

    def rail(
        self, name: str, line: Straight, at: Vec, label: str | None, slot: bool = False
    ) -> Iterator[Mark]:
        linkage, colour = self.linkage, colour_of(self.linkage, name)
        points = [self.places[point] for point in linkage.links[name].points]
        held = [p for p in points if abs(foot(p, line) - p) < IN_LINE * linkage.size]
        if not held:
            nearest = min(points, key=lambda p: round(abs(foot(p, line) - p) / linkage.size, 9))
            held = [foot(nearest, line)]
            yield Body([nearest, *held], colour)
        yield Rail(at, held, line.direction, colour, label, self.blocks_on(name), slot)


@singledispatch
def surfaces(joint: Joint, scene: Scene, link: str, label: str | None) -> Iterator[Mark]:
    """A higher pair's part of one of its links. The frame's comes with the link that touches it."""
    yield from ()


@singledispatch
def between(joint: Joint, scene: Scene) -> Iterator[Mark]:
    """A higher pair's part that belongs to neither of its links."""
    yield from ()


@singledispatch
def push_on(joint: Joint, scene: Scene, follower: Slider) -> tuple[Vec, float]:
    """Which way a joint that a block would cover pushes that block, and its roller's radius."""
    return 0j, 0.0


@surfaces.register(Contact)
def _contact(contact: Contact, scene: Scene, name: str, label: str | None) -> Iterator[Mark]:
    frame, circles = scene.linkage.frame, contact.circles
    for link, centre, _, radius in circles:
        colour, middle = colour_of(scene.linkage, link), scene.places[centre]
        if link not in (name, frame) or not radius:
            continue
        pins = [c.centre for c in circles if c.link != link and c.centre in scene.in_slots]
        if pins and not _eccentric(scene, link, middle, radius):
            yield CurvedSlot(scene.places[pins[0]], middle, colour, fixed=link == frame)
        else:
            hollow = min(circle.radius for circle in circles) < 0 < radius
            named, shaded = label if link == name else None, not hollow and link != frame
            yield Ring(middle, abs(radius), named, colour, "vector", shaded=shaded)
            if link == frame:
                yield FixedCircle(middle, abs(radius), hollow)
    (_, centre, _, radius), other = contact.circle, contact.other
    if isinstance(other, Edge) and other.link in (name, frame):
        edge = scene.pose[other.link].line(other.line)
        at = foot(scene.places[centre], edge)
        if other.link == name:
            yield from scene.rail(name, edge, at, label, slot=not radius)
        elif radius:
            yield FixedGuide(at, edge.direction * unit(radius), 35.0, 0.0)
        else:
            yield from (FixedGuide(at, edge.direction * way, gap=1.6) for way in (1, -1))


def _eccentric(scene: Scene, link: str, centre: Vec, radius: float) -> bool:
    """Whether a circle turns about a pivot inside it, so that a point rides on its rim."""
    linkage, near = scene.linkage, _ECCENTRIC * abs(radius)
    pivots = [scene.places[p] for p in linkage.links[link].points if linkage.fixed(p)]
    return link != linkage.frame and any(abs(pivot - centre) < near for pivot in pivots)


@push_on.register(Contact)
def _cam(contact: Contact, scene: Scene, follower: Slider) -> tuple[Vec, float]:
    at, circle, other = scene.places[follower.point], contact.circle, contact.other
    if isinstance(other, Edge):
        edge, centre = scene.pose[other.link].line(other.line), scene.places[circle.centre]
        covered = abs(foot(at, edge) - at) <= _CLEAR * scene.linkage.size
        return foot(centre, edge) - centre if covered and other.link == follower.block else 0j, 0.0
    for roller, cam in ((other, circle), (circle, other)):
        if roller.centre == follower.point:
            return at - scene.places[cam.centre], abs(roller.radius)
    return 0j, 0.0


@surfaces.register(Geneva)
def _geneva(joint: Geneva, scene: Scene, name: str, label: str | None) -> Iterator[Mark]:
    pin, colour = scene.places[joint.circle.centre], colour_of(scene.linkage, name)
    if name == joint.circle.link:
        yield Curve(geneva.locking_disc(joint, pin), None, colour, closed=True, shaded=True)
    else:
        yield Curve(geneva.wheel(joint, pin), label, colour, closed=True, shaded=True)


@surfaces.register(Hanging)
def _hanging(joint: Hanging, scene: Scene, name: str, label: str | None) -> Iterator[Mark]:
    yield from ()


@push_on.register(Hanging)
def _no_push(joint: Hanging, scene: Scene, follower: Slider) -> tuple[Vec, float]:
    return 0j, 0.0


@surfaces.register(Run)
def _pulley(run: Run, scene: Scene, name: str, label: str | None) -> Iterator[Mark]:
    for link, centre, _, radius in run.circles:
        if link == name:
            colour = colour_of(scene.linkage, link)
            yield Ring(scene.places[centre], abs(radius), label, colour, "outline", shaded=True)


@between.register(Run)
def _cord(run: Run, scene: Scene) -> Iterator[Mark]:
    legs, (first, last) = run.legs(scene.pose), run.ends
    if not legs:
        return

    def round_about(centre: str, start: Vec, angle: float) -> list[Vec]:
        middle = scene.places[centre]
        turns = (polar(1, angle * step / _ARC_STEPS) for step in range(1, _ARC_STEPS + 1))
        return [middle + (start - middle) * turn for turn in turns if start != middle]

    arriving = run.before.legs(scene.pose) if run.before else []
    back = wrap(arriving[-1], first, legs[0]) if arriving else math.copysign(_WOUND, first.radius)
    path = [*round_about(first.centre, legs[0].start, -back)[::-1], legs[0].start]
    path += [leg.end for leg in legs]
    if not any(isinstance(j, Run) and j.before is run for j in scene.linkage.joints):
        path += round_about(last.centre, legs[-1].end, math.copysign(_WOUND, last.radius))
    yield Curve(path, None, "ink", "vector")
