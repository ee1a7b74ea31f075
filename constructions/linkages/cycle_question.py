"""What a problem asks about its cycle: which links are outputs, and which points are traced."""

from __future__ import annotations

import math
from typing import NamedTuple

from constructions.linkages.model import Linkage
from constructions.problems.fields import FieldError
from constructions.problems.spelling import choose
from graphic.geometry import Vec

MOST_LINKS = 12  # of a larger linkage, `solve` finds the limit positions only if it is told to
MOST_TRACED = 6
ONE_DRIVER = "exactly one driver, and no cord"
GRASHOF_SUMS = "s + l", "p + q"
EQUAL_SUMS = 1e-9  # of a four-bar's perimeter: sums that differ by less make a change point
_NEARLY_A_TURN = 1e-4  # an angle this short of a whole turn is told as about zero


class Output(NamedTuple):
    """A link that the frame carries: it turns about `point`, or slides with it `along` a line."""

    link: str
    point: str
    along: Vec | None

    @property
    def dimension(self) -> str:
        return "angle" if self.along is None else "length"

    @property
    def travel(self) -> str:
        return "swing" if self.along is None else "stroke"

    @property
    def rates(self) -> tuple[str, str]:
        """The names of its two derivatives."""
        return ("omega", "alpha") if self.along is None else ("velocity", "acceleration")


def has_cycle(linkage: Linkage) -> bool:
    """A cord runs out, or goes slack, so it is not followed."""
    return len(linkage.drivers) == 1 and not linkage.file.cord


def within_turn(angle: float) -> float:
    return (angle + _NEARLY_A_TURN) % math.tau - _NEARLY_A_TURN


def outputs(linkage: Linkage) -> dict[str, Output]:
    found = {}
    for name, link in list(linkage.links.items())[1:]:
        if pivot := next(filter(linkage.fixed, link.points), None):
            found[name] = Output(name, pivot, None)
        for slider in linkage.sliders:
            if set(slider.links) == {name, linkage.frame}:
                found[name] = Output(name, next(iter(link.points)), slider.line.direction)
    return found


def floating(linkage: Linkage) -> list[str]:
    """The links that neither turn nor slide on the frame."""
    carried = outputs(linkage)
    return [link for link in list(linkage.links)[1:] if link not in carried]


def traced_points(linkage: Linkage) -> list[str]:
    """Those that are named, or else the last coupler point, or else the last point that moves."""
    key, typed = ("cycle", "trace"), linkage.file.cycle.trace
    moving = [point for point in linkage.links_at if not linkage.fixed(point)]
    if not moving:
        raise FieldError(key, "No point of this linkage moves. Add one in a [carried] table.")
    if not typed:
        free = set(floating(linkage))
        coupled = [point for point in moving if free.issuperset(linkage.links_at[point])]
        return (coupled or moving)[-1:]
    names = [typed] if isinstance(typed, str) else typed
    if len(names) > MOST_TRACED:
        raise FieldError(key, f"One sheet traces up to {MOST_TRACED} points. Name fewer.")
    return list(dict.fromkeys(choose(name, moving, key, "moving point") for name in names))


class Lead(NamedTuple):
    """A link's `point` whose direction of motion is known from the link `by` that leads it.

    That link turns about `pivot`, or slides `along` the frame. With `slot`, it is rather the
    link's own line of that direction that slides through the fixed `point`.
    """

    point: str
    by: str
    pivot: str | None
    along: Vec | None
    slot: bool = False


def leads(linkage: Linkage, link: str) -> list[Lead]:
    """`linkage` is the equivalent one."""
    carried, found = outputs(linkage), []
    for point in linkage.links[link].points:
        if by := next((carried[k] for k in linkage.links_at[point] if k in carried), None):
            found.append(Lead(point, by.link, None if by.along else by.point, by.along))
    for slider in (slider for slider in linkage.sliders if link in slider.links):
        for by in (carried[k] for k in slider.links if k in carried and not carried[k].along):
            found.append(Lead(by.point, by.link, None, slider.line.direction, slot=True))
    return found


def centrode_link(linkage: Linkage) -> str:
    """The one that is named, or else the first floating link. `linkage` is the equivalent one."""
    key, typed = ("cycle", "centrodes"), linkage.file.cycle.centrodes
    real = [link for link in floating(linkage) if not linkage.links[link].equivalent]
    fit = [link for link in real if len(leads(linkage, link)) > 1]
    link = choose(typed, linkage.file.links, key, "link") if typed else next(iter(fit), "")
    if link not in fit:
        raise FieldError(
            key,
            "Centrodes are drawn for a floating link that is joined to two links of which each "
            "turns or slides on the frame. "
            + (f"Choose link {' or '.join(fit)}." if fit else "This linkage has none."),
        )
    return link


def four_bar(linkage: Linkage) -> list[tuple[str, float]] | None:
    """The links of a four-bar with their lengths, round the loop from the frame."""
    if len(linkage.links) != 4 or linkage.joints:
        return None
    pins = {
        name: [point for point in link.points if len(linkage.links_at[point]) == 2]
        for name, link in linkage.links.items()
    }
    if any(len(each) != 2 for each in pins.values()):
        return None
    loop, link, pin = [], linkage.frame, pins[linkage.frame][1]
    for _ in range(4):
        p, q = (linkage.links[link].points[point] for point in pins[link])
        loop.append((link, abs(q - p)))
        pin = next(point for point in pins[link] if point != pin)
        link = next(other for other in linkage.links_at[pin] if other != link)
    return loop if len(dict(loop)) == 4 and all(dict(loop).values()) else None
