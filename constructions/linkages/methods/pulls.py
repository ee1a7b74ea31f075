"""A cord in the polygons. It cannot stretch, so it gives a point's component along it.

Its ends move as those of a link would that was pinned where the cord leaves the two pulleys.
"""

from __future__ import annotations

from constructions.captions import say
from constructions.linkages.methods.moves import Pull, Site, Spin
from constructions.linkages.methods.polygon import Polygon, Ruling
from graphic.geometry import bearing
from graphic.marks import Curve, RightAngle
from graphic.recording import Line, Number, Point
from graphic.text.words import Amount, Name, Words

_NOTHING = 1e-9  # of the polygon's size: a term that is too small to speak of


def rule_pull(polygon: Polygon, site: Site, pull: Pull) -> Ruling:
    """The line perpendicular to the cord on which a site's point lies."""
    board, space = polygon.board, polygon.space
    with polygon.step():
        start, cord = _start(polygon, pull)
        if site.place != pull.place:
            start = _carry(polygon, site, pull, start, cord)
        colour = space.colour(pull.link)
        line = board.perpendicular(cord, start, colour=colour, ruled=polygon.shown)
        _explain(polygon, "rule", point=polygon.names.point(site), link=space.link_name(pull.link))
        return Ruling(pull, start, line)


def complete_pull(polygon: Polygon, site: Site, ruling: Ruling) -> bool:
    corner = polygon.board.foot(polygon.pole, ruling.line)
    polygon.mark(RightAngle(corner, polygon.pole, polygon.points[site]), passing=True)
    return False


def spin_rate(polygon: Polygon, spin: Spin) -> Number:
    """Of a link in two parallel cords: their components' difference, over their distance."""
    board, (first, second) = polygon.board, spin.pulls
    (start, cord), (end, _) = (_start(polygon, pull) for pull in spin.pulls)
    p, q = (polygon.space.points[pull.place] for pull in spin.pulls)
    apart = board.along(q, p, board.perpendicular(cord, p, ruled=False))
    difference = board.along(start, end, cord).tagged("relative")
    if polygon.velocities is not polygon:
        omega, ahead = polygon.velocities.rates[spin.link], board.along(p, q, cord)
        difference = difference + _inward(polygon, omega * omega * ahead, second, Site(first.place))
    rate = difference / apart
    _explain(
        polygon,
        "spin",
        link=polygon.space.link_name(spin.link),
        p=Name(first.place),
        q=Name(second.place),
        rate=polygon.names.rate(spin.link),
        value=Amount(abs(difference.value), polygon.quantity),
        apart=Amount(abs(apart.value), "length"),
        result=Amount(rate, f"angular_{polygon.quantity}", sense=True),
    )
    return rate


def _start(polygon: Polygon, pull: Pull) -> tuple[Point, Line]:
    """A point that has the same component as the cord's end has, and the cord's direction there."""
    board, space, run = polygon.board, polygon.space, pull.run
    legs, centres = space.legs[run], [Site(stop.centre) for stop in run.stops]
    if pull.link == run.links[0]:
        legs, centres = [(end, start) for start, end in reversed(legs)], centres[::-1]
    first, cord = (board.line(*legs[index], ruled=False) for index in (0, -1))
    start = polygon.at(pull.base)
    words: dict[str, Words] = {
        "p": Name(pull.place),
        "q": Name(pull.base.place),
        "start": polygon.names.point(pull.base),
    }
    size = board.along(polygon.pole, start, first)
    key = "tied" if polygon.plan.fixed(pull.base) else "same" if run.direct else "round"
    words["angle"] = Amount(bearing(first.value.direction * (size.value or 1)), "angle")
    _explain(polygon, key, **words, **polygon.sized(size))
    if not run.direct:
        corner = board.lay_off(polygon.pole, first, size)
        polygon.mark(Curve([polygon.pole, corner, start], None, "faint", "construction"))
        polygon.mark(RightAngle(corner, polygon.pole, start), passing=True)
        start = board.lay_off(polygon.pole, cord, size)
        polygon.mark(Curve([polygon.pole, start], None, "faint", "construction"))
    velocities = polygon.velocities
    if velocities is polygon:
        return start, cord
    for index in dict.fromkeys((0, len(legs) - 1)):
        # Across a cord, the point at which it leaves a pulley moves as the centre does.
        ends, near, far = legs[index], *map(velocities.at, centres[index : index + 2])
        across = board.perpendicular(board.line(*ends, ruled=False), near, ruled=False)
        speed, length = board.along(near, far, across), board.distance(*ends)
        term = (speed * speed / length).tagged("normal")
        start, before = board.lay_off(start, cord, -term), start
        if _worth_telling(polygon, term):
            part = say("cord.normal").tinted(space.colour(pull.link))
            polygon.arrow(before, start, part)
            sizes = {"speed": Amount(abs(speed), "velocity"), "length": Amount(length, "length")}
            _explain(polygon, "swing", part=part, **sizes, **polygon.sized(term))
    return start, cord


def _carry(polygon: Polygon, site: Site, pull: Pull, start: Point, cord: Line) -> Point:
    """From the cord's end to another point of its link, whose rate of turning is known."""
    board, rate = polygon.board, polygon.rates[pull.link]
    p, q = polygon.space.points[pull.place], polygon.space.points[site.place]
    aside = board.along(q, p, board.perpendicular(cord, p, ruled=False))
    change = rate * aside
    if rate is polygon.rates[polygon.linkage.frame]:
        words: dict[str, Words] = {"link": polygon.space.link_name(pull.link)}
        _explain(polygon, "alike", **words, p=Name(site.place), q=Name(pull.place))
        return start
    _explain(
        polygon,
        "carry",
        p=Name(site.place),
        q=Name(pull.place),
        rate=polygon.names.rate(pull.link),
        size=Amount(abs(rate.value), f"angular_{polygon.quantity}"),
        apart=Amount(abs(aside.value), "length"),
        **polygon.sized(change),
    )
    if polygon.velocities is not polygon:
        omega = polygon.velocities.rates[pull.link]
        change = change - _inward(polygon, omega * omega * board.along(p, q, cord), pull, site)
    end = board.lay_off(start, cord, change)
    polygon.mark(Curve([start, end], None, polygon.space.colour(pull.link), "construction"))
    return end


def _inward(polygon: Polygon, term: Number, pull: Pull, site: Site) -> Number:
    """The part along the cord of the normal term between two points of one link."""
    if _worth_telling(polygon, term):
        _explain(polygon, "inward", p=Name(site.place), q=Name(pull.place), **polygon.sized(term))
    return term.tagged("normal")


def _worth_telling(polygon: Polygon, term: Number) -> bool:
    usual = polygon.velocities.diagram.size**2 / polygon.linkage.size
    return abs(term.value) > _NOTHING * usual


def _explain(polygon: Polygon, key: str, **words: Words) -> None:
    if polygon.shown:
        polygon.board.explain(say(f"cord.{polygon.quantity}.{key}", **words))
