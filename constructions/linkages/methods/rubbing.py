"""Rubbing velocities at pins, from the angular velocities that the polygon gives."""

from __future__ import annotations

from functools import reduce
from itertools import combinations

from constructions.captions import say
from constructions.linkages.methods.moves import Site
from constructions.linkages.methods.polygon import Polygon
from graphic.marks import Ring
from graphic.recording import Number
from graphic.recording.operations import CALCULATOR
from graphic.text.words import Amount, Name, Words


def find_rubbing(velocity: Polygon) -> None:
    """Of three links at one pin, each pair has a result, and the pin has the greatest."""
    board, linkage = velocity.board, velocity.space.mechanism.linkage
    for point, radius in linkage.pin_radii.items():
        pairs, p = list(combinations(linkage.links_at[point], 2)), Name(point)
        symbol, speeds = say("asked.rubbing.symbol", p=p), []
        with board.step(say("asked.rubbing.rule", p=p)):
            board.draw(Ring(velocity.space.points[point], radius, None, "accent"), passing=True)
            for a, b in pairs:
                own = say("asked.rubbing.symbol_pair", p=p, first=a, second=b)
                speeds.append(_between(velocity, (a, b), radius, own if pairs[1:] else symbol))
                if pairs[1:]:
                    _report(velocity, f"rubbing.{point}.{a}.{b}", speeds[-1], own)
            greatest = reduce(lambda most, speed: most.apply("max", speed), speeds)
            if pairs[1:]:
                value = Amount(greatest, "velocity")
                board.explain(say("asked.rubbing.greatest", rubbing=symbol, value=value))
            _report(velocity, f"rubbing.{point}", greatest, symbol)


def _between(velocity: Polygon, links: tuple[str, str], radius: float, symbol: Words) -> Number:
    rates = {link: _rate(velocity, link) for link in links}
    fast, slow = sorted(links, key=lambda link: -abs(rates[link].value))
    speed = abs(rates[fast] - rates[slow]) * velocity.board.given(radius)
    senses = rates[fast].value * rates[slow].value
    velocity.board.explain(
        say(
            "asked.rubbing." + ("same" if senses > 0 else "opposite" if senses else "fixed"),
            rubbing=symbol,
            first=velocity.names.rate(fast),
            second=velocity.names.rate(slow),
            other=velocity.space.link_name(slow),
            one=Amount(abs(rates[fast].value), "angular_velocity"),
            two=Amount(abs(rates[slow].value), "angular_velocity"),
            radius=Amount(radius, "length"),
            value=Amount(speed, "velocity"),
        )
    )
    return speed


def _rate(velocity: Polygon, link: str) -> Number:
    """A driver's too is read back from its side of the polygon, if it has one."""
    rate, places = velocity.rates[link], velocity.linkage.links[link].points
    if rate.op == "given" and rate.value:
        for base, site in combinations(map(Site, places), 2):
            if (radius := velocity.radius(base, site)).value:
                line = velocity.across(link, base, site, velocity.at(base), ruled=False)
                return velocity.board.along(velocity.at(base), velocity.at(site), line) / radius
    return rate


def _report(velocity: Polygon, name: str, speed: Number, symbol: Words) -> None:
    by_formula = all(node.op in CALCULATOR for node in speed.recording.needed_for([speed]))
    velocity.board.result(name, speed, "velocity", symbol, calculated=by_formula)
