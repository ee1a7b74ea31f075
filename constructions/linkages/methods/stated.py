"""From a speed that is given on a point, or between two links, to the rate of a link."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from constructions.captions import say
from constructions.linkages.joints.driver import Driver, Motor, PointSpeed
from constructions.linkages.methods.moves import Site
from constructions.linkages.methods.polygon import Polygon
from constructions.linkages.methods.space import Space
from graphic.geometry import dot
from graphic.marks import Curve, Dot
from graphic.recording import Line, Number
from graphic.sheet.scales import round_up
from graphic.text.words import Amount, Name, Words, joined

_TRIAL_SIZE = 0.3  # of the true polygon, at least; rounding up makes it at most twice that


class Proportion(NamedTuple):
    """What the trial velocity polygon has shown."""

    ratio: Number  # of the given speed to the rate of the driver's link
    tangent: Line | None  # to the given point's path


def _given(space: Space, stated: PointSpeed | Motor, quantity: str) -> Number:
    if quantity == "acceleration":
        return space.board.given(stated.acceleration).tagged("driver-acceleration")
    tags = ("driver-speed", "angular") if isinstance(stated, Motor) else ("driver-speed",)
    return space.board.given(stated.speed).tagged(*tags)


def _symbol(stated: PointSpeed | Motor, quantity: str) -> Words:
    if isinstance(stated, Motor):
        return _rate(f"{stated.link}/{stated.other}", quantity)
    if stated.point is None:
        return say(f"givens.{quantity}.rim_symbol")
    return say(
        "symbol." + ("velocity" if quantity == "velocity" else "tangential"), p=Name(stated.point)
    )


def _rate(link: str, quantity: str) -> Words:
    return say("symbol.omega" if quantity == "velocity" else "symbol.alpha", link=link)


def direct_rate(space: Space, driver: Driver, quantity: str, explained: bool = True) -> Number:
    """A driver's own speed or acceleration: as it is given, or by one line on the calculator."""
    board, stated = space.board, driver.stated
    if stated is None:
        if quantity == "acceleration":
            return board.given(driver.acceleration).tagged("driver-acceleration")
        tags = ("driver-speed",) if driver.slider else ("driver-speed", "angular")
        return board.given(driver.speed or 0.0).tagged(*tags)
    given, angular = _given(space, stated, quantity), f"angular_{quantity}"
    words: dict[str, Words] = {
        "link": space.link_name(driver.link),
        "given": _symbol(stated, quantity),
    }
    if isinstance(stated, Motor):
        below = next(each for each in space.linkage.drivers if each.links == (stated.other,))
        base = direct_rate(space, below, quantity, explained=False)
        rate, key = base + given, "motor"
        words |= {"other": space.link_name(stated.other), "base": _rate(stated.other, quantity)}
        words |= {
            "first": Amount(base, angular, sense=True),
            "value": Amount(given, angular, sense=True),
        }
    else:
        radius = board.given(stated.radius or 0.0)
        rate = given / radius * stated.sense
        key = "rim" if stated.point is None else "wheel" if stated.rolls else "crank"
        words |= {"p": Name(stated.point or ""), "radius": Amount(radius, "length")}
        words["value"] = Amount(abs(given.value), quantity)
    if explained and (rate.value or quantity == "velocity"):
        words |= {"rate": _rate(driver.link, quantity), "result": Amount(rate, angular, sense=True)}
        if quantity == "velocity":
            board.explain(say(f"givens.velocity.{key}", **words))
        board.explain(say("givens.sum" if key == "motor" else "givens.quotient", **words))
    return rate


def rate_by_trial(
    polygon: Polygon, driver: Driver, set_rate: Callable[[Number], None], known: Proportion | None
) -> tuple[Number, Proportion]:
    """Velocities grow in proportion to the driver's ω, and accelerations grow alike with its α."""
    board, stated, quantity = polygon.board, driver.stated, polygon.quantity
    assert stated
    angular = f"angular_{quantity}"
    dimension = angular if isinstance(stated, Motor) else quantity
    rough = driver.speed or 1.0
    tried = board.given(0.0 if known else math.copysign(round_up(_TRIAL_SIZE * abs(rough)), rough))
    words: dict[str, Words] = {
        "rate": polygon.names.rate(driver.link),
        "given": _symbol(stated, quantity),
        "tried": Amount(tried, angular, sense=True),
    }
    with board.step(say(f"givens.{quantity}.trial", **words)):
        with polygon.trial():
            set_rate(tried)
            polygon.follow(polygon.plan.moves)
            found, tangent = _measure(polygon, stated, known)
            stars = {site: point for site, point in polygon.points.items() if not site.link}
        if isinstance(stated, PointSpeed):
            tip = stars[Site(stated.point or "")]
            board.draw(
                Curve([polygon.pole, tip], None, "accent", "outline", "dotted"), passing=True
            )
        for site, point in stars.items():
            board.draw(
                Dot(point, joined([polygon.names.point(site), "*"], ""), "faint"), passing=True
            )
        words["found"] = Amount(found, dimension, sense=isinstance(stated, Motor))
        board.explain(say(f"givens.{quantity}.found", **words))
    given = _given(polygon.space, stated, quantity)
    proportion = known or Proportion(found / tried, tangent)
    rate = (given - found if known else given) / proportion.ratio
    words |= {
        "value": Amount(given, dimension, sense=isinstance(stated, Motor)),
        "ratio": Amount(proportion.ratio, "number" if isinstance(stated, Motor) else "length"),
        "omega": _rate(driver.link, "velocity"),
        "speed": _symbol(stated, "velocity"),
        "result": Amount(rate, angular, sense=True),
    }
    with board.step(say(f"givens.{quantity}.scaled", **words)):
        return rate, proportion


def _measure(
    polygon: Polygon, stated: PointSpeed | Motor, known: Proportion | None
) -> tuple[Number, Line | None]:
    """The given quantity, as a trial polygon has it."""
    if isinstance(stated, Motor):
        return polygon.rates[stated.link] - polygon.rates[stated.other], None
    board, pole, point = polygon.board, polygon.pole, polygon.at(Site(stated.point or ""))
    forwards = dot(point.at - pole.at, stated.way or 0j) > 0
    ends = (pole, point) if forwards else (point, pole)
    tangent = (known and known.tangent) or board.line(*ends, ruled=False)
    return board.along(pole, point, tangent), tangent
