"""An auxiliary velocity polygon, kept off the sheet, from which the work is planned.

It tells which links have no relative motion, and which crossings are too flat to trust.
"""

from __future__ import annotations

import math

from constructions.linkages.assembly import Mechanism
from constructions.linkages.centre_question import STILL, Pair, driver_speeds, has_speed, turns
from constructions.linkages.methods.moves import Site
from constructions.linkages.methods.plan import Plan
from constructions.linkages.methods.position import draw_position
from constructions.linkages.methods.velocity import VelocityPolygon
from constructions.linkages.model import Driver
from graphic.board import Board
from graphic.errors import NoCrossing
from graphic.geometry import AtInfinity, Straight, Vec, cross, unit
from graphic.recording import Number

Place = Vec | AtInfinity
_Triple = tuple[float, float, float]  # homogeneous coordinates

_USABLE = 1e-10  # the greatest `miss` of a crossing that is taken for a centre
_ASTRAY = 1e-4  # and the farthest that it may be from it, in linkage sizes
_CONTRADICTION = 1e-6  # a `miss` at a joint that no rounding explains


class AuxiliaryPolygon(VelocityPolygon):
    """A polygon that needs no given speed, and leaves the mechanism's drawing clear."""

    def given(self, driver: Driver) -> Number:
        if has_speed(self.linkage):
            return super().given(driver)
        return self.board.given(driver_speeds(self.linkage)[0])

    def show_rate(self, link: str, base: Site, site: Site) -> None:
        pass


class RelativeMotions:
    """How each link moves on each other one, and measures of nearness that hold at infinity."""

    def __init__(self, mechanism: Mechanism) -> None:
        linkage, space = mechanism.linkage, draw_position(Board(), mechanism, brief=True)
        polygon = AuxiliaryPolygon(Plan(space))
        polygon.draw()
        places = [space.points[point].at for point in linkage.links_at]
        self.middle, self.size = sum(places) / len(places), linkage.size
        self.top_speed = max(abs(polygon.at(Site(point)).at) for point in linkage.links_at)
        # A link's motion is its centre with the frame, weighted by its speed.
        motions: list[tuple[Vec, float]] = [(0j, 0.0)]
        for link in list(linkage.links.values())[1:]:
            point, omega = next(iter(link.points)), polygon.rates[link.name].value
            arm = space.points[point].at - self.middle
            motions.append((1j * polygon.at(Site(point)).at + omega * arm, omega * self.size))
        fastest = max(math.hypot(abs(place), weight) for place, weight in motions)
        self._motions = [(place / fastest, weight / fastest) for place, weight in motions]

    def _relative(self, links: Pair) -> _Triple:
        (p, u), (q, v) = self._motions[links[0]], self._motions[links[1]]
        return (q - p).real, (q - p).imag, v - u

    def still(self, links: Pair) -> bool:
        return math.hypot(*self._relative(links)) < STILL

    def turning(self, links: Pair) -> bool:
        relative = self._relative(links)
        return turns(relative[2], math.hypot(*relative))

    def centre(self, links: Pair) -> Place:
        x, y, weight = self._relative(links)
        if not self.turning(links):
            return AtInfinity(unit(complex(x, y)))
        return self.middle + complex(x, y) / weight * self.size

    def miss(self, links: Pair, place: Place) -> float:
        """The links' relative motion about `place`, as a share of the fastest link's."""
        return _sine(self._point(place), self._relative(links))

    def confirm(self, links: Pair, joint: Place | Straight) -> None:
        """Two links must move about their joint, or about a point of their common normal.

        If they do not, one drawing is wrong, and the plan would pass over every true crossing.
        """
        if isinstance(joint, Straight):
            (dx, dy, offset), (x, y, weight) = self._line(joint), self._relative(links)
            miss = abs(dx * y - dy * x - offset * weight)
        else:
            miss = self.miss(links, joint)
        if miss > _CONTRADICTION:
            raise NoCrossing("The velocity polygon does not fit the linkage's joints.")

    def sound(self, links: Pair, place: Place) -> bool:
        """Whether `place` will do for the links' centre, however slight their motion."""
        relative = self._relative(links)
        weight = abs(relative[2]) if self.turning(links) else math.hypot(*relative)
        return self.miss(links, place) < min(_USABLE, _ASTRAY * weight)

    def apart(self, p: Place, q: Place) -> float:
        """From 0 for one point to 1 for two that are well apart, at infinity or not."""
        return _sine(self._point(p), self._point(q))

    def crossing(self, a: Straight, b: Straight) -> float:
        """From 0 for one line to 1 for two that cross sharply or are far apart."""
        return _sine(self._line(a), self._line(b))

    def remoteness(self, place: Place) -> float:
        """From the linkage's middle, in linkage sizes."""
        return math.inf if isinstance(place, AtInfinity) else abs(place - self.middle) / self.size

    def _point(self, place: Place) -> _Triple:
        if isinstance(place, AtInfinity):
            return _normalised(place.direction, 0.0)
        return _normalised(place - self.middle, self.size)

    def _line(self, line: Straight) -> _Triple:
        if not line.direction:
            return 0.0, 0.0, 1.0
        offset = cross(line.direction, line.origin - self.middle)
        return _normalised(line.direction, offset / self.size)


def _normalised(place: Vec, weight: float) -> _Triple:
    length = math.hypot(place.real, place.imag, weight)
    return place.real / length, place.imag / length, weight / length


def _sine(a: _Triple, b: _Triple) -> float:
    (x, y, z), (u, v, w) = a, b
    return math.hypot(y * w - z * v, z * u - x * w, x * v - y * u)
