"""The groups that close by formula: a driver on its own, and the five kinds of dyad."""

from __future__ import annotations

import cmath
from collections.abc import Mapping
from collections.abc import Set as AbstractSet
from typing import NamedTuple

import numpy as np

from constructions.linkages.model import Linkage, Placement, Pose
from constructions.linkages.structure import Group, holds
from constructions.numerics.derivatives import Placed, Poses, Varying
from graphic.geometry import Vec, cross, dot, polar
from graphic.geometry.arrays import Floats

_RUN_AWAY = 0.05  # the sine between two guides at which their crossing counts as gone
_COINCIDE = 1e-6  # of the linkage's size


class Hinge(NamedTuple):
    """A link's pin on its `host`: where it is in the link's own terms, and in the host's."""

    host: str
    point: str
    own: Vec
    hosts: Vec


class Track(NamedTuple):
    """A link's slide on its `host`: its point x keeps to the host's line through x + shift."""

    host: str
    shift: Vec
    direction: Vec

    def line(self, own: Vec, poses: Poses) -> tuple[Varying, Varying]:
        host = poses[self.host]
        return host.point(own + self.shift), host.spin * self.direction


LowerPair = Hinge | Track


def joints(linkage: Linkage, link: str, hosts: AbstractSet[str]) -> list[LowerPair]:
    """The pins and slides between a link and any of `hosts`."""
    found: list[LowerPair] = []
    for point, own in linkage.links[link].points.items():
        if host := next((k for k in linkage.links_at[point] if k in hosts), None):
            found.append(Hinge(host, point, own, linkage.links[host].points[point]))
    for slider in linkage.sliders:
        shift = slider.line.origin - slider.rider
        if slider.block == link and slider.guide in hosts:
            found.append(Track(slider.guide, shift, slider.line.direction))
        elif slider.guide == link and slider.block in hosts:
            found.append(Track(slider.block, -shift, slider.line.direction))
    return found


class Input(NamedTuple):
    """A driver that turns on a placed pin, or slides on a placed guide."""

    link: str
    joint: LowerPair
    rider: Vec  # the block's point
    driver: int  # which of the linkage's

    def place(self, value: Varying, poses: Poses) -> Poses:
        joint, host = self.joint, poses[self.joint.host]
        if isinstance(joint, Hinge):
            return {self.link: Placed(joint.own, host.point(joint.hosts), value.spin())}
        origin, along = joint.line(self.rider, poses)
        return {self.link: Placed(self.rider, origin + along * value, host.spin)}


class Dyad:
    """Two links, each with one `outer` joint. `inner` is the second's joint on the first."""

    def __init__(
        self,
        links: tuple[str, str],
        outer: tuple[LowerPair, LowerPair],
        inner: LowerPair,
        size: float,
    ) -> None:
        self.size = size
        self.links = links
        self.outer = outer
        self.inner = inner
        self.hand = 1.0  # which of its two closures it has, below its first change point
        self.changes: list[float] = []  # the driver's values at which it passes through a toggle
        self._gone = 0.0  # the sine between two guides at which it ends

    @classmethod
    def of(cls, linkage: Linkage, group: tuple[str, ...], known: AbstractSet[str]) -> Dyad | None:
        """The group as a dyad, if it is one. A pinned link comes before a sliding one."""
        held = {link: joints(linkage, link, known) for link in group}
        if len(group) != 2 or any(len(each) != 1 for each in held.values()):
            return None
        a, b = sorted(group, key=lambda link: isinstance(held[link][0], Track))
        outer, inner = (held[a][0], held[b][0]), joints(linkage, b, {a})
        if len(inner) != 1 or all(isinstance(joint, Track) for joint in (*outer, *inner)):
            return None
        return cls((a, b), outer, inner[0], linkage.size)

    @property
    def runs_away(self) -> bool:
        """Whether it ends with its pin going to infinity, rather than at a toggle."""
        return isinstance(self.outer[0], Track)

    def pins_coincide(self, pose: Pose) -> bool:
        pins = [pose[each.host].point(each.hosts) for each in self.outer if isinstance(each, Hinge)]
        return len(pins) == 2 and abs(pins[1] - pins[0]) < _COINCIDE * self.size

    def take_hand(self, pose: Pose) -> None:
        """Close as it does in `pose`."""
        (first, second), inner, (a, b) = self.outer, self.inner, (pose[k] for k in self.links)
        if isinstance(first, Track):
            assert isinstance(second, Track)
            side = cross(polar(1, a.turn) * first.direction, polar(1, b.turn) * second.direction)
            self._gone = min(_RUN_AWAY, abs(side) / 2)
        elif isinstance(inner, Track):
            reach = b.point(second.own) - a.point(first.own) if isinstance(second, Hinge) else 0j
            side = dot(reach, polar(1, a.turn) * inner.direction)
        elif isinstance(second, Hinge):
            side = cross(*(b.point(own) - a.point(first.own) for own in (second.own, inner.own)))
        else:
            side = dot(b.point(inner.own) - a.point(first.own), polar(1, b.turn) * second.direction)
        self.hand = -1.0 if side < 0 else 1.0

    def margin(self, value: Varying, poses: Poses) -> Floats:
        """About 1 where it closes well, zero at a toggle, and negative where it cannot close."""
        return np.zeros(value[0].shape) + self._close(poses, None)[0]

    def place(self, value: Varying, poses: Poses) -> Poses:
        passed = np.searchsorted(self.changes, value[0]) % 2 if self.changes else 0
        return dict(
            zip(self.links, self._close(poses, self.hand * (1 - 2 * passed))[1], strict=True)
        )

    def closures(self, poses: Poses) -> tuple[float, list[Poses]]:
        """In one pose: a margin that is negative if it cannot close, and both its closures."""
        margin = 0.0 if self.runs_away else np.min(self._close(poses, None)[0])
        return margin, [
            dict(zip(self.links, self._close(poses, h)[1], strict=True)) for h in (1, -1)
        ]

    def _close(self, poses: Poses, hand: Floats | float | None) -> tuple[Floats, list[Placed]]:
        """The margin, and given a `hand` both links."""
        (first, second), inner = self.outer, self.inner
        spin = poses[second.host].spin
        if isinstance(first, Track):
            assert isinstance(second, Track) and isinstance(inner, Hinge)
            pin, sine = _meet(first.line(inner.hosts, poses), second.line(inner.own, poses))
            both = [
                Placed(inner.hosts, pin, poses[first.host].spin),
                Placed(inner.own, pin, spin),
            ]
            return sine * self.hand - self._gone, both
        p = poses[first.host].point(first.hosts)
        if isinstance(second, Hinge):
            q = poses[second.host].point(second.hosts)
            margin, spins = _between_pins(q - p, first.own, second.own, inner, hand)
            ends = zip((first.own, second.own), (p, q), spins, strict=False)
            scale = self.size**2 if isinstance(inner, Track) else 1.0
            return margin / scale, [Placed(*each) for each in ends]
        if isinstance(inner, Track):
            block = Placed(first.own, p, spin)
            at, _ = _meet(inner.line(0j, {inner.host: block}), second.line(0j, poses))
            return np.ones(1), [block, Placed(0j, at, spin)]
        (origin, along), arm = second.line(inner.own, poses), inner.hosts - first.own
        aside = ((p - origin) * along.conjugate()).imag
        square = Varying(abs(arm) ** 2) - aside * aside
        if hand is None:
            return square[0] / abs(arm) ** 2, []
        rod = along * (square.root() * hand - aside * 1j)
        return square[0], [Placed(first.own, p, rod * (1 / arm)), Placed(inner.own, p + rod, spin)]


def formula_for(linkage: Linkage, group: Group, known: AbstractSet[str]) -> Input | Dyad | None:
    if any(holds(joint.links, group, known) for joint in linkage.higher_pairs):
        return None
    driven = [i for i, driver in enumerate(linkage.drivers) if holds(driver.links, group, known)]
    if not driven:
        return Dyad.of(linkage, group, known)
    driver = linkage.drivers[driven[0]]
    held, slider = joints(linkage, driver.link, known), driver.slider
    alone = len(driven) == len(held) == 1 and group == (driver.link,)
    if alone and isinstance(held[0], Hinge) == (slider is None):
        return Input(driver.link, held[0], slider.rider if slider else 0j, driven[0])
    return None


def placed(pose: Pose) -> Poses:
    """One pose, as the formulas take it."""
    return {
        link: Placed(0j, Varying(each.shift), Varying(each.spin)) for link, each in pose.items()
    }


def placements(poses: Poses, about: Mapping[str, float], index: int = 0) -> Pose:
    """One of many poses, with each link's turn within half a turn of `about`."""
    pose = {}
    for link, (own, *motion) in poses.items():
        at, spin = (complex(each[0][index] if np.ndim(each[0]) else each[0]) for each in motion)
        turn = about[link] + cmath.phase(spin * polar(1, -about[link]))
        pose[link] = Placement(turn, at - own * spin)
    return pose


def _between_pins(
    reach: Varying, first: Vec, second: Vec, inner: LowerPair, hand: Floats | float | None
) -> tuple[Floats, list[Varying]]:
    """The margin and both spins of a dyad whose outer pins are `reach` apart."""
    apart = reach.squared_length()
    if isinstance(inner, Track):
        offset = cross(inner.direction, second + inner.shift - first)
        square = apart - offset**2
        if hand is None:
            return square[0], []
        return square[0], [reach / ((square.root() * hand + 1j * offset) * inner.direction)] * 2
    arms = inner.hosts - first, inner.own - second
    r, s = map(abs, arms)
    heron = (Varying((r + s) ** 2) - apart) * (apart - (r - s) ** 2)
    if hand is None:
        return heron[0] / (2 * r * s) ** 2, []
    arm = reach * ((apart + (r - s) * (r + s)) / apart + heron.root() / apart * Varying(1j * hand))
    return heron[0], [arm * (0.5 / arms[0]), (arm - reach * 2) * (0.5 / arms[1])]


def _meet(a: tuple[Varying, Varying], b: tuple[Varying, Varying]) -> tuple[Varying, Floats]:
    """Where two lines cross, and the sine from the first to the second."""
    sine = (a[1].conjugate() * b[1]).imag
    return a[0] + a[1] * (((b[0] - a[0]).conjugate() * b[1]).imag / sine), sine[0]
