"""A rigid body's points, and which of the data fix its motion."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import combinations

from constructions.bodies.file import PolarTable, RigidBodyFile
from constructions.bodies.known import FLAT, read_known
from constructions.bodies.known import Known as Known
from constructions.problems.fields import FieldError
from constructions.problems.spelling import choose
from graphic.geometry import Box, Vec, cross, dot, polar
from graphic.records import record

MOST_POINTS = 50
ROUNDING = 0.01  # data to spare may be off by this share of the largest vector
STILL = 1e-9  # turning that adds less than this share to the largest vector is none
UNDEFINED = "undefined"
_ONE_PLACE = 1e-5  # of the body's size


@record
class Data:
    """The velocities or the accelerations that are given.

    The motion is found from `first` and `rate` if that will do, and otherwise with `second`.
    With neither a rate nor a whole vector it takes a `third`.
    """

    quantity: str
    rate: float | None
    first: Known
    second: Known | None
    known: tuple[Known, ...]
    third: Known | None = None


@record
class Body:
    points: Mapping[str, Vec]
    pivot: str | None
    hub: str | None  # a disc's centre
    radius: float
    velocities: Data | None
    accelerations: Data | None
    omega: float | None
    steady: bool  # α is not given, and is taken to be zero

    @property
    def size(self) -> float:
        return max(Box.around(self.points.values()).diagonal, 2 * self.radius)

    def typical_rate(self, data: Data) -> float:
        """How large the data suggest that ω or α could be. A zero is compared with it."""
        rates = [abs(known.vector) / self.size for known in data.known]
        if data is self.accelerations:
            turning = self.typical_rate(self.velocities) if self.velocities else self.omega
            rates.append((turning or 0.0) ** 2)
        return max(*rates, abs(data.rate or 0.0))


def read_body(file: RigidBodyFile) -> Body:
    if not 2 <= len(file.points) <= MOST_POINTS:
        raise FieldError(("points",), f"Give 2 to {MOST_POINTS} points, not {len(file.points)}.")
    pivot = choose(file.pivot, file.points, ("pivot",), "point") if file.pivot else None
    hub = choose(file.disc.centre, file.points, ("disc", "centre"), "point") if file.disc else None
    points = _points(file, hub or pivot)
    radius = 0.0
    if file.disc and hub:
        radius = file.disc.radius or max(abs(at - points[hub]) for at in points.values())
    velocities = accelerations = None
    if file.velocity or (pivot and file.omega is not None):
        velocities = _data(file, "velocity", file.omega, points, pivot, hub)
    steady = bool(pivot and velocities) and file.alpha is None and not file.acceleration
    if file.acceleration or file.alpha is not None or steady:
        accelerations = _data(
            file, "acceleration", 0.0 if steady else file.alpha, points, pivot, hub
        )
        second = accelerations.second
        measurable = second and None not in (second.magnitude, accelerations.first.magnitude)
        if not velocities and file.omega is None and not measurable:
            raise FieldError(
                ("acceleration",),
                "The normal terms need the angular velocity. Give omega, or velocities, or the "
                "whole accelerations of two points.",
            )
    if not velocities and not accelerations:
        raise FieldError((), "No motion is given. Add a [velocity] or an [acceleration] table.")
    return Body(points, pivot, hub, radius, velocities, accelerations, file.omega, steady)


def _points(file: RigidBodyFile, pole: str | None) -> dict[str, Vec]:
    origin = file.points[pole] if pole else (0.0, 0.0)
    if isinstance(origin, PolarTable):
        raise FieldError(("points", pole or ""), "Radii start from this point. Give it as [x, y].")
    points = {
        name: complex(*origin) + polar(at.radius, at.angle)
        if isinstance(at, PolarTable)
        else complex(*at)
        for name, at in file.points.items()
    }
    size = Box.around(points.values()).diagonal
    for a, b in combinations(points, 2):
        if abs(points[a] - points[b]) <= _ONE_PLACE * size:
            raise FieldError(("points", b), f"{a} and {b} are at one place. Keep one of them.")
    return points


def _data(
    file: RigidBodyFile,
    quantity: str,
    rate: float | None,
    points: Mapping[str, Vec],
    pivot: str | None,
    hub: str | None,
) -> Data:
    known = [Known(pivot, 0.0, 0.0)] if pivot else []
    for name, typed in (file.velocity if quantity == "velocity" else file.acceleration).items():
        point = choose(name, points, (quantity, name), "point")
        outwards = points[point] - points[hub or pivot or point]
        known.append(read_known(file, (quantity, name), point, typed, outwards))
    whole = [each for each in known if each.magnitude is not None]
    rate_key = "omega" if quantity == "velocity" else "alpha"
    # Directions alone give no size, unless the normal terms do.
    scaled = quantity == "acceleration" or any(each.component for each in known)
    if whole:
        first = whole[0]

        def hold(other: Known) -> tuple[bool, float]:
            """How firmly another point's data fix the turning about the first."""
            arm = points[other.point] - points[first.point]
            if other.magnitude is not None:
                return bool(arm), abs(arm)
            along = abs(dot(arm, other.direction))
            return False, along if along > FLAT * abs(arm) else 0.0

        second = max(known, key=hold)
        if hold(second)[1] or rate is not None:
            return Data(quantity, rate, first, second if hold(second)[1] else None, tuple(known))
        if square := next((each for each in known if each.point != first.point), None):
            if square.component:
                raise FieldError(
                    (quantity, square.point),
                    f"This component is along {first.point}{square.point}, so it tells nothing "
                    f"of the turning. Give another component, or {rate_key}.",
                )
            raise FieldError(
                (quantity, square.point),
                f"This line is perpendicular to {first.point}{square.point}, so the data are "
                f"either inconsistent or too few. Give its magnitude too, or {rate_key}.",
            )
    elif rate is not None:
        for a, b in combinations(known, 2):
            if abs(cross(a.direction, b.direction)) > FLAT:
                return Data(quantity, rate, a, b, tuple(known))
    elif scaled and (three := _firmest_three(known, points)):
        return Data(quantity, None, three[0], three[1], tuple(known), three[2])
    raise FieldError(
        (quantity,),
        f"Too little is known to fix every {quantity}. Give one point's whole {quantity} with "
        f"{rate_key} or another point's direction, or {rate_key} with two directions that cross, "
        "or one component at each of three points, on lines that do not meet in one point.",
    )


def _firmest_three(known: list[Known], points: Mapping[str, Vec]) -> list[Known] | None:
    """Three components that fix the motion, with the two that cross most squarely first."""

    def sine(pair: tuple[Known, ...]) -> float:
        return abs(cross(pair[0].direction, pair[1].direction))

    def firmness(three: tuple[Known, ...]) -> float:
        a, b, c = three
        turns = (a, b, c), (b, c, a), (c, a, b)
        terms = (
            dot(points[p.point], p.direction) * cross(q.direction, r.direction) for p, q, r in turns
        )
        return abs(sum(terms))

    three = max(combinations(known, 3), key=firmness, default=None)
    if three is None or firmness(three) < FLAT * Box.around(points.values()).diagonal:
        return None
    pair = max(combinations(three, 2), key=sine)
    return [*pair, *(each for each in three if each not in pair)]
