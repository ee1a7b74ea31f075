"""The acceleration polygon, with normal, tangential, sliding and Coriolis terms."""

from __future__ import annotations

from constructions.linkages.methods.following import PlannedPolygon
from constructions.linkages.methods.joints import drawing_of
from constructions.linkages.methods.moves import Carry, Locus, Pull, Shift, Site, Slide, Slip, Turn
from constructions.linkages.methods.normal_triangle import normal_by_triangle
from constructions.linkages.methods.polygon import Ruling
from constructions.linkages.methods.pulls import complete_pull, rule_pull
from constructions.linkages.methods.stated import direct_rate
from constructions.linkages.methods.velocity import VelocityPolygon
from constructions.linkages.model import Driver, Slider
from graphic.marks import RightAngle
from graphic.recording import Number, Point
from graphic.symbols.links import QuarterTurn
from graphic.text.words import Amount, Phrase


class AccelerationPolygon(PlannedPolygon):
    quantity = "acceleration"
    rate_name = "alpha"

    def __init__(self, velocity: VelocityPolygon) -> None:
        super().__init__(velocity.plan)
        self.diagram.weight = 1.2  # its terms are shorter, and lie closer together
        self.velocity = self.velocities = velocity
        self.proportion = velocity.proportion
        self._coriolis_ends: dict[Slider, tuple[Point, Point]] = {}

    def given(self, driver: Driver) -> Number:
        return direct_rate(self.space, driver, self.quantity)

    def rule(self, site: Site, locus: Locus) -> Ruling:
        if isinstance(locus, Pull):
            return rule_pull(self, site, locus)
        if isinstance(locus, Slide):
            start = self._coriolis(site, locus)
            block, guide = self.sliding_sites(site, locus)
            base = self.at(locus.base)
            plain, vanishes = start is base, start.at == base.at
            with self.step(joins=vanishes and not plain):
                self.on_guide(
                    self._plain_slide(guide) if plain else "slide_from" if vanishes else "slide",
                    locus.slider,
                    **self.slide_words(locus.slider, block, guide),
                    part=self._sliding(locus.slider, block, guide),
                    start=self.names.point(locus.base),
                )
                return Ruling(locus, start, self.along(locus.slider, start))
        size = self._normal_size(site, locus)
        with self.step():
            start = self._normal(site, locus, size)
            key = "across_from" if start.at == self.at(locus.base).at else "across"
            self.explain(key, **self.turn_words(site, locus), part=self._tangential(site, locus))
            return Ruling(locus, start, self.across(locus.link, locus.base, site, start))

    def complete(self, site: Site, ruling: Ruling) -> bool:
        locus, start, point = ruling.locus, ruling.start, self.points[site]
        if isinstance(locus, Pull):
            return complete_pull(self, site, ruling)
        base = self.at(locus.base)
        self.mark(RightAngle(start, base, point))
        if isinstance(locus, Turn):
            self.measured(start, point, self._tangential(site, locus))
            return False
        block, guide = self.sliding_sites(site, locus)
        ends = (start, point) if block == site else (point, start)
        self.measured(*ends, self._sliding(locus.slider, block, guide))
        return guide.link == self.linkage.frame

    def carry(self, move: Carry) -> tuple[Point, bool]:
        site, link, base = move.site, move.link, move.base
        alpha, radius, words = (
            self.rates[link],
            self.radius(base, site),
            self.turn_words(site, move),
        )
        if not radius.value or alpha is self.rates[self.linkage.frame]:
            self.explain("same", **words)
            return self.at(base), True
        whole = self.plan.fixed(base) and not alpha.value
        start = self._normal(site, move, None, whole)
        if not alpha.value:
            self.explain("steady", rate=self.names.rate(link))
            return start, whole
        size, part = alpha * radius, self._tangential(site, move)
        point = self.lay_off(
            size, self.across(link, base, site, start, ruled=False), part, tail=start
        )
        self.explain(
            "alpha_r",
            **words | self.sized(size),
            part=part,
            rate=self.names.rate(link),
            alpha=Amount(abs(alpha.value), "angular_acceleration"),
            radius=Amount(radius, "length"),
        )
        self.mark(RightAngle(start, self.at(base), point))
        self.show_rate(link, base, site)
        return point, False

    def shift(self, move: Shift) -> tuple[Point, bool]:
        site, joint = move.site, move.joint
        if not isinstance(joint, Driver):
            point = drawing_of(self.space, joint).acceleration(self, self.velocity, move)
            return point, self.plan.fixed(move.base)
        assert joint.slider
        slide = Slide(move.link, move.base, joint.slider)
        block, guide = self.sliding_sites(site, slide)
        start, size = self._coriolis(site, slide, own_step=False), self.given(joint)
        line = self.along(joint.slider, start, ruled=False)
        point = self.board.lay_off(start, line, size if block == site else -size)
        part = self._sliding(joint.slider, block, guide)
        words = self.slide_words(joint.slider, block, guide) | self.sized(size)
        self.on_guide(
            "driven" if size.value else "driven_steadily", joint.slider, **words, part=part
        )
        self.arrow(*((start, point) if block == site else (point, start)), part)
        return point, guide.link == self.linkage.frame

    def slip(self, move: Slip) -> None:
        slider, board = move.slider, self.board
        if self.trials or self.linkage.links[slider.block].equivalent:
            return
        block, guide = self.at(move.block), self.at(move.guide)
        # Where the polygon closed without this slider's line, its two terms are read off it.
        corner = board.foot(block, self.along(slider, guide, ruled=False))
        coriolis = board.vector(*self._coriolis_ends.get(slider, (corner, block)))
        turning = self.velocity.rates[slider.guide] is not self.velocity.rates[self.linkage.frame]
        pair = f"{slider.block}.{slider.guide}"
        symbol = self.names.vector(move.block, move.guide, "accent", "coriolis")
        board.result(f"coriolis.{pair}", coriolis, "acceleration", symbol, rank=1 if turning else 3)
        board.result(
            f"slip_acceleration.{pair}",
            board.vector(guide, corner),
            "acceleration",
            self._sliding(slider, move.block, move.guide),
            rank=3 if self.linkage.frame in slider.links else 2,
            size=self.least,
        )

    def _plain_slide(self, guide: Site) -> str:
        return "slide_fixed" if guide.link == self.linkage.frame else "slide_no_coriolis"

    def _tangential(self, site: Site, turn: Turn | Carry) -> Phrase:
        return self.names.vector(site, turn.base, self.space.colour(turn.link), "tangential")

    def _sliding(self, slider: Slider, block: Site, guide: Site) -> Phrase:
        part = "" if guide.link == self.linkage.frame else "sliding"
        return self.names.vector(block, guide, self.space.colour(slider.block), part)

    def _speed(self, site: Site, base: Site) -> Number:
        return self.board.distance(self.velocity.at(base), self.velocity.at(site))

    def _normal_size(self, site: Site, turn: Turn) -> Number | None:
        """The normal term by construction, in a step of its own, if the problem asks for that."""
        if self.trials or self.linkage.file.normal != "triangle":
            return None
        speed = self._speed(site, turn.base)
        return normal_by_triangle(self, site, turn, speed) if speed.value else None

    def _normal(
        self, site: Site, turn: Turn | Carry, size: Number | None, whole: bool = False
    ) -> Point:
        """Lay off the normal term from the base's point."""
        base, colour = turn.base, self.space.colour(turn.link)
        words, radius = self.turn_words(site, turn), self.radius(base, site)
        part = self.names.vector(site, base, colour, "normal")
        words |= {"part": part, "radius": Amount(radius, "length")}
        if size is not None:
            how = "normal_drawn"
        elif isinstance(turn, Carry) or site not in self.velocity.points:
            omega = self.velocity.rates[turn.link]
            size = omega * omega * radius
            rate, value = self.velocity.names.rate(turn.link), abs(omega.value)
            how = "omega2_r"
            words |= {"rate": rate, "omega": Amount(value, "angular_velocity")}
        else:
            speed = self._speed(site, base)
            size = speed * speed / radius
            velocity = self.velocity.names.vector(site, base, colour)
            how = "v2_over_r"
            words |= {"velocity": velocity, "speed": Amount(speed, "velocity")}
        key = ("turn" if size.value else "no_normal") + "_fixed" * self.plan.fixed(base)
        self.explain(key, **words, normal=part, tangential=self._tangential(site, turn))
        if size.value:
            self.explain(how, **words | self.sized(size))
        start, inward = self.at(base), self.space.line(site.place, base.place)
        line = self.board.parallel(inward, start, ruled=False)
        label = self.names.vector(site, colour=colour) if whole else part
        return self.lay_off(size.tagged("normal"), line, label, tail=start)

    def _coriolis(self, site: Site, slide: Slide, own_step: bool = True) -> Point:
        """Lay off the Coriolis term from the known site, and give its other end."""
        slider, known = slide.slider, self.at(slide.base)
        omega, slip = self.velocity.rates[slider.guide], self.velocity.slips[slider]
        if omega is self.velocity.rates[self.linkage.frame]:
            return known
        block, guide = self.sliding_sites(site, slide)
        colour, forward = self.space.colour(slider.block), block == site
        part = self.names.vector(block, guide, "accent", "coriolis")
        velocity = self.velocity.names.vector(block, guide, colour)
        with self.step(joins=not own_step):
            size = (2 * omega * slip).tagged("coriolis")
            along = self.space.guide(slider)
            line = self.board.perpendicular(along, known, ruled=False)
            end = self.board.lay_off(known, line, size if forward else -size)
            ends = (known, end) if forward else (end, known)
            words = self.slide_words(slider, block, guide) | self.sized(size)
            words |= {
                "part": part,
                "velocity": velocity,
                "rate": self.velocity.names.rate(slider.guide),
            }
            words["sliding"] = self._sliding(slider, block, guide)
            if not size.value:
                self.explain(
                    "no_coriolis", **words, zero=velocity if omega.value else words["rate"]
                )
            else:
                self.explain("coriolis", **words)
                key = "coriolis_from" if forward else "coriolis_to"
                self.explain(key, **words, point=self.names.point(slide.base))
                self.explain(
                    "two_omega_v",
                    **words,
                    omega=Amount(abs(omega.value), "angular_velocity"),
                    speed=Amount(abs(slip.value), "velocity"),
                )
                self.arrow(*ends, part)
                at, way = self.space.points[site.place], along.value.direction * slip.value
                self.mark(QuarterTurn(at, way, omega.value, (velocity, part), colour), passing=True)
        if self.shown:
            self._coriolis_ends[slider] = ends
        return end
