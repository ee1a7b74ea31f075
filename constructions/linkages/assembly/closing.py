"""Close one group of links numerically, to learn how the sketch is meant to go together."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from constructions.linkages.model import Contact, Linkage, Placement, Pose, Slider
from constructions.linkages.structure import Group
from constructions.numerics.newton import newton
from graphic.geometry import Vec, polar
from graphic.geometry.arrays import Floats

_CLOSED = 1e-10
_TRIES = 150
_LONGEST_TURN = 0.6  # in one step of Newton's method, in radians


def on_guide(linkage: Linkage, slider: Slider, pose: Pose) -> Vec:
    """Where a block's point is: along its guide line (real) and to the left of it (imaginary)."""
    origin, direction = pose[slider.guide].line(slider.line)
    at = pose[slider.block].point(linkage.links[slider.block].points[slider.point])
    return (at - origin) / direction


class Closure:
    """The gaps in a group's joints, as a function of where its links are put."""

    def __init__(self, linkage: Linkage, group: Group, known: set[str]) -> None:
        self.linkage = linkage
        self.group = group
        present = known | set(group)

        def inside(links: Sequence[str]) -> bool:
            return present.issuperset(links) and not known.issuperset(links)

        self.pins: list[tuple[str, Vec, str, Vec]] = []
        for point in dict.fromkeys(p for link in group for p in linkage.links[link].points):
            at = linkage.links_at[point]
            first, *rest = [k for k in at if k in known][:1] + [k for k in at if k in group]
            own = {link: linkage.links[link].points[point] for link in (first, *rest)}
            self.pins += [(first, own[first], link, own[link]) for link in rest]
        self.sliders = [slider for slider in linkage.sliders if inside(slider.links)]
        self.contacts = [contact for contact in linkage.contacts if inside(contact.links)]
        self.drivers = [
            (index, driver)
            for index, driver in enumerate(linkage.drivers)
            if inside(driver.slider.links if driver.slider else (driver.link,))
        ]
        places = [list(linkage.links[link].points.values()) for link in group]
        self.middles = [sum(own) / len(own) for own in places]
        reaches = [max(abs(p - own[0]) for p in own) for own in places]
        self.size = max(reaches) or linkage.size
        joined = [link for slider in self.sliders for link in slider.links]
        joined += [link for contact in self.contacts for link in contact.links]
        joined += [link for pin in self.pins for link in pin[::2]]
        self.held = {link for link in joined if link in known}

    def solve(self, start: Pose, values: Sequence[float]) -> Pose | None:
        """The group's placements, by Newton's method. `start` has the known links too."""
        x, gap = newton(
            lambda x: self._linear(x, start, values),
            self._pack(start),
            longest=np.tile([_LONGEST_TURN, math.inf, math.inf], len(self.group)),
            downhill=lambda x: self._gaps(x, start, values),
        )
        return self._unpack(x) if gap < _CLOSED else None

    def nearest(self, known: Pose, values: Sequence[float], tries: int = _TRIES) -> Pose | None:
        """The closure that is handed as the sketch is and, among several, nearest to it."""
        sketch = dict.fromkeys([*self.held, *self.group], Placement())
        hand = self._hand(sketch, values)
        found: list[tuple[bool, float, Pose]] = []
        for _, start in zip(range(tries), self._starts(known), strict=False):
            pose = self.solve({**known, **start}, values)
            if pose is None:
                continue
            wrong = hand * self._hand({**known, **pose}, values) < 0
            found.append((wrong, self._away(pose), pose))
            # A dyad has one closure of each hand, and a close fit leaves no room for a closer.
            if not wrong and (len(self.group) <= 2 or found[-1][1] < 0.15):
                break
        # A larger group's hand can flip under a rough sketch, so there it only breaks a near tie.
        penalty = math.inf if len(self.group) <= 2 else 0.2
        best = min(found, key=lambda f: f[1] + (penalty if f[0] else 0), default=None)
        return best[2] if best else None

    def firmness(self, pose: Pose, values: Sequence[float]) -> float:
        """How firmly the joints hold the group: about the sine of its angle from a toggle."""
        slopes = self._linear(self._pack(pose), pose, values)[1]
        if len(slopes) < 3 * len(self.group):
            return 0.0
        slopes = slopes / np.maximum(np.linalg.norm(slopes, axis=0), 1e-3)
        return float(np.linalg.svd(slopes, compute_uv=False)[-1])

    def _hand(self, pose: Pose, values: Sequence[float]) -> float:
        slopes = self._linear(self._pack(pose), pose, values)[1]
        if len(slopes) != slopes.shape[1]:
            return 0.0
        determinant = float(np.linalg.det(slopes))
        return 0.0 if abs(determinant) < 1e-7 else math.copysign(1, determinant)

    def _away(self, pose: Pose) -> float:
        own = ((link, at) for link in self.group for at in self.linkage.links[link].points.values())
        return max(abs(pose[link].point(at) - at) for link, at in own) / self.size

    def _starts(self, known: Pose) -> Iterator[Pose]:
        quarter_turns = (0.0, math.pi / 2, -math.pi / 2, math.pi)
        if len(self.group) <= 2:
            turns: Iterator[Sequence[float]] = product(quarter_turns, repeat=len(self.group))
        else:
            random = np.random.default_rng(0)
            turns = (random.normal(0, 0.03 * i, len(self.group)).tolist() for i in range(_TRIES))
        for each in turns:
            start = {}
            for link, turn, middle in zip(self.group, each, self.middles, strict=True):
                pins = (
                    (known[a].point(p), q) for a, p, b, q in self.pins if b == link and a in known
                )
                at, own = next(pins, (middle, middle))
                start[link] = Placement(turn, at - own * polar(1, turn))
            yield start

    def _pack(self, pose: Pose) -> Floats:
        x = []
        for link, middle in zip(self.group, self.middles, strict=True):
            at = pose[link].point(middle) / self.size
            x += [pose[link].turn, at.real, at.imag]
        return np.array(x)

    def _unpack(self, x: Floats) -> dict[str, Placement]:
        rows = zip(self.group, self.middles, x.reshape(-1, 3).tolist(), strict=True)
        return {
            link: Placement(turn, complex(across, up) * self.size - middle * polar(1, turn))
            for link, middle, (turn, across, up) in rows
        }

    def _linear(self, x: Floats, known: Pose, values: Sequence[float]) -> tuple[Floats, Floats]:
        here = self._gaps(x, known, values)
        nudged = [self._gaps(x + nudge, known, values) for nudge in 1e-7 * np.eye(len(x))]
        return here, (np.array(nudged) - here).T / 1e-7

    def _gaps(self, x: Floats, known: Pose, values: Sequence[float]) -> Floats:
        pose = {link: known[link] for link in self.held} | self._unpack(x)
        gaps: list[float] = []
        for a, p, b, q in self.pins:
            gap = (pose[a].point(p) - pose[b].point(q)) / self.size
            gaps += (gap.real, gap.imag)
        for slider in self.sliders:
            gaps.append(on_guide(self.linkage, slider, pose).imag / self.size)
            gaps.append(math.remainder(pose[slider.block].turn - pose[slider.guide].turn, math.tau))
        for contact in self.contacts:
            gaps += (gap / self.size for gap in self._rolling(contact, pose))
        for index, driver in self.drivers:
            if driver.slider:
                travel = on_guide(self.linkage, driver.slider, pose).real
                gaps.append((travel - values[index]) / self.size)
            else:
                gaps.append(pose[driver.link].turn - values[index])
        return np.array(gaps)

    def _rolling(self, contact: Contact, pose: Pose) -> tuple[float, float]:
        """How far apart the surfaces are, and how far they have slipped since the file's pose."""
        own, other = pose[contact.link], pose[contact.other]
        centre = self.linkage.links[contact.link].points[contact.centre]
        if contact.edge:
            origin, direction = other.line(contact.edge)
            now = (own.point(centre) - origin) / direction
            then = (centre - contact.edge.origin) / contact.edge.direction
            rolled = contact.radius * (own.turn - other.turn)
            return now.imag - contact.radius, now.real - then.real + rolled
        far = self.linkage.links[contact.other].points[contact.other_centre or ""]
        now, apart = other.point(far) - own.point(centre), contact.centre_distance
        swung = (contact.radius * own.turn + contact.other_radius * other.turn) / apart
        return abs(now) - apart, apart * cmath.phase(now / (far - centre) / polar(1, swung))
