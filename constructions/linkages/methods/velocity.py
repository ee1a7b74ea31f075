"""The velocity polygon."""

from __future__ import annotations

from constructions.captions import say
from constructions.linkages.methods.following import PlannedPolygon
from constructions.linkages.methods.joints import drawing_of
from constructions.linkages.methods.moves import Carry, Locus, Pull, Shift, Site, Slip, Turn
from constructions.linkages.methods.plan import Plan
from constructions.linkages.methods.polygon import Ruling
from constructions.linkages.methods.pulls import complete_pull, rule_pull
from constructions.linkages.methods.stated import direct_rate
from constructions.linkages.model import Driver, Slider
from graphic.geometry import dot, unit
from graphic.marks import RightAngle
from graphic.recording import Number, Point
from graphic.text.words import Amount, Name

_SQUARE = 1e-9  # the cosine of an angle that gets a right-angle mark


class VelocityPolygon(PlannedPolygon):
    quantity = "velocity"
    rate_name = "omega"

    def __init__(self, plan: Plan) -> None:
        super().__init__(plan)
        self.velocities = self
        self.slips: dict[Slider, Number] = {}  # along each guide's direction
        self._speeds: dict[Driver, Number] = {}
        self._sides: dict[Site, Point] = {}

    def given(self, driver: Driver) -> Number:
        if driver not in self._speeds:
            self._speeds[driver] = direct_rate(self.space, driver, self.quantity)
        return self._speeds[driver]

    def rule(self, site: Site, locus: Locus) -> Ruling:
        if isinstance(locus, Pull):
            return rule_pull(self, site, locus)
        start, fixed = self.at(locus.base), "_fixed" if self.plan.fixed(locus.base) else ""
        with self.step():
            if isinstance(locus, Turn):
                part = self.names.vector(site, locus.base, self.space.colour(locus.link))
                self.explain(f"turn{fixed}", **self.turn_words(site, locus), part=part)
                return Ruling(locus, start, self.across(locus.link, locus.base, site, start))
            block, guide = self.sliding_sites(site, locus)
            self.on_guide(
                "slide_fixed" if guide.link == self.linkage.frame else "slide",
                locus.slider,
                **self.slide_words(locus.slider, block, guide),
                part=self.names.vector(block, guide, self.space.colour(locus.slider.block)),
                start=self.names.point(locus.base),
            )
            return Ruling(locus, start, self.along(locus.slider, start))

    def complete(self, site: Site, ruling: Ruling) -> bool:
        locus, point = ruling.locus, self.points[site]
        if isinstance(locus, Pull):
            return complete_pull(self, site, ruling)
        if isinstance(locus, Turn):
            moving, base, link = site, locus.base, locus.link
        else:
            (moving, base), link = self.sliding_sites(site, locus), locus.slider.block
        part = self.names.vector(moving, base, self.space.colour(link))
        self.measured(self.at(base), self.at(moving), part)
        if self.shown:
            other = self._sides.setdefault(site, ruling.start)
            if abs(dot(unit(other.at - point.at), ruling.line.value.direction)) < _SQUARE:
                self.mark(RightAngle(point, other, ruling.start))
        return ruling.start is self.pole

    def carry(self, move: Carry) -> tuple[Point, bool]:
        site, link, base = move.site, move.link, move.base
        start, omega, radius = self.at(base), self.rates[link], self.radius(base, site)
        words, fixed = self.turn_words(site, move), start is self.pole
        if not radius.value or omega is self.rates[self.linkage.frame]:
            self.explain("same", **words)
            return start, True
        speed = omega * radius
        part = self.names.vector(site, None if fixed else base, self.space.colour(link))
        point = self.board.lay_off(start, self.across(link, base, site, start, ruled=False), speed)
        if not omega.value:
            self.explain("still", **words, rate=self.names.rate(link))
            return point, fixed
        self.explain(
            "carry_fixed" if fixed else "carry", **words, part=part, rate=self.names.rate(link)
        )
        self.explain(
            "omega_r",
            **words | self.sized(speed),
            part=part,
            rate=self.names.rate(link),
            omega=Amount(abs(omega.value), "angular_velocity"),
            radius=Amount(radius, "length"),
        )
        self.arrow(start, point, part)
        self.show_rate(link, base, site)
        return point, fixed

    def shift(self, move: Shift) -> tuple[Point, bool]:
        site, joint, start = move.site, move.joint, self.at(move.base)
        if not isinstance(joint, Driver):
            point = drawing_of(self.space, joint).velocity(self, move)
            return point, point is start
        assert joint.slider
        forward, speed = move.link == joint.slider.block, self.given(joint)
        block, guide = (site, move.base) if forward else (move.base, site)
        line = self.along(joint.slider, start, ruled=False)
        point = self.points[site] = self.board.lay_off(start, line, speed if forward else -speed)
        part = self.names.vector(block, guide, self.space.colour(joint.slider.block))
        words = self.slide_words(joint.slider, block, guide) | self.sized(speed)
        key = "driven_still" if not speed.value else "driven" if forward else "driven_back"
        if site.link and self.shown:
            link, name = self.space.link_name(site.link), self.names.name(site)
            self.board.explain(say("linkage.coincident", x=name, link=link, p=Name(site.place)))
        self.on_guide(key, joint.slider, **words, part=part, start=self.names.point(move.base))
        self.arrow(self.at(guide), self.at(block), part)
        return point, self.plan.fixed(move.base)

    def slip(self, move: Slip) -> None:
        slider, block, guide = move.slider, self.at(move.block), self.at(move.guide)
        if self.trials:
            return
        self.slips[slider] = self.board.along(guide, block, self.space.guide(slider))
        if not self.linkage.links[slider.block].equivalent:
            self.board.result(
                f"slip.{slider.block}.{slider.guide}",
                self.board.vector(guide, block),
                "velocity",
                self.names.vector(move.block, move.guide, self.space.colour(slider.block)),
                rank=3 if self.linkage.frame in slider.links else 1,
                size=self.least,
            )
