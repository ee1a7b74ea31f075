"""What the velocity and acceleration polygons share: following the plan on the board."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import ClassVar, NamedTuple

from constructions.captions import say
from constructions.linkages.methods.false_position import false_position
from constructions.linkages.methods.images import draw_image
from constructions.linkages.methods.moves import (
    Carry,
    Cross,
    Guess,
    Image,
    Locus,
    Move,
    Rate,
    Shift,
    Site,
    Slide,
    Slip,
    Turn,
)
from constructions.linkages.methods.naming import Naming
from constructions.linkages.methods.plan import Plan
from constructions.linkages.model import Driver, Slider
from graphic.marks import Arrow, Curve, Dot, Mark
from graphic.recording import Line, Number, Point
from graphic.symbols.links import Turning
from graphic.text.words import Amount, Colour, OnPaper, Phrase, Words, joined


class Ruling(NamedTuple):
    """A locus as it is drawn: from `start`, the end of whatever part is known."""

    locus: Locus
    start: Point
    line: Line


class Polygon(ABC):
    quantity: ClassVar[str]
    rate_name: ClassVar[str]

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.space = plan.space
        self.board = plan.space.board
        self.linkage = plan.linkage
        self.names = Naming(plan, self.quantity)
        title = say(f"linkage.{self.quantity}.title")
        self.diagram = self.board.diagram(self.quantity, self.quantity, title=title)
        self.pole = self.board.point(self.diagram)
        self.points: dict[Site, Point] = {}
        self.rates: dict[str, Number] = {}  # ω or α, by link
        self.trials = 0  # how deep in trial polygons the pencil is: they get no steps or results
        self._across: dict[tuple[Site, Site], Line] = {}
        self._arrowed: set[str] = set()
        self._announced: set[str] = {self.linkage.frame}

    @abstractmethod
    def given(self, driver: Driver) -> Number:
        """A driver's speed or acceleration."""

    @abstractmethod
    def rule(self, site: Site, locus: Locus) -> Ruling:
        """Lay off what is known of a site's relative motion, and rule the line of the rest."""

    @abstractmethod
    def close(self, site: Site, ruling: Ruling) -> bool:
        """Draw the part that was unknown. Whether that is the site's whole motion, too."""

    @abstractmethod
    def carry(self, move: Carry) -> tuple[Point, bool]:
        """The site's point, and whether its vector from the pole is drawn."""

    @abstractmethod
    def shift(self, move: Shift) -> tuple[Point, bool]:
        """The site's point, and whether its vector from the pole is drawn."""

    @abstractmethod
    def slip(self, move: Slip) -> None:
        """Measure a block's motion along its guide."""

    def draw(self) -> None:
        with self.step(self.say("pole", pole=self.names.pole())):
            self.board.draw(Dot(self.pole, self.names.pole(), radius=0.8))
            self._set_rate(self.linkage.frame, self.board.given(0))
            for driver in self.linkage.drivers:
                if driver.slider is None:
                    self._set_rate(driver.link, self.given(driver))
                    self._explain_alike(driver.link)
            self._announce()
        self.follow(self.plan.moves)
        rates = [f"{self.rate_name}.{link}" for link in self._announced - {self.linkage.frame}]
        self.board.size_results(rates, self.diagram.size / self.linkage.size)

    def follow(self, moves: Iterable[Move]) -> None:
        for move in moves:
            match move:
                case Cross():
                    self._cross(move)
                case Carry() | Shift():
                    with self.step():
                        point, drawn = (
                            self.carry(move) if isinstance(move, Carry) else self.shift(move)
                        )
                        self.found(move.site, point, drawn)
                case Image():
                    with self.step():
                        self.found(
                            move.site, draw_image(self, move), colour=self._image_colour(move)
                        )
                case Rate():
                    self._measure_rates(move)
                case Slip():
                    self.slip(move)
                case Guess():
                    false_position(self, move)

    def at(self, site: Site) -> Point:
        return self.pole if self.plan.fixed(site) else self.points[site]

    def say(self, key: str, **args: Words) -> Phrase:
        return say(f"linkage.{self.quantity}.{key}", **args)

    @contextmanager
    def step(self, *caption: Words, joins: bool = False) -> Iterator[None]:
        """A step of its own, unless it is part of a trial or `joins` the current one."""
        if self.trials or joins:
            yield
        else:
            with self.board.step(*caption):
                yield

    def explain(self, key: str, **args: Words) -> None:
        if not self.trials:
            self.board.explain(self.say(key, **args))

    def mark(self, *marks: Mark, passing: bool = False) -> None:
        if not self.trials:
            self.board.draw(*marks, passing=passing)

    def arrow(self, tail: Point, tip: Point, label: Phrase) -> None:
        colour = "ink" if label.colour is None else label.colour
        self.mark(Arrow(tail, tip, label, colour))
        if self.trials == 1:
            self.board.draw(Curve([tail, tip], None, colour, "construction", "dotted"))

    def sized(self, value: Number | float) -> dict[str, Words]:
        """A caption's arguments for a vector's magnitude and its length on paper."""
        size = abs(value.value if isinstance(value, Number) else value)
        return {"value": Amount(size, self.quantity), "paper": OnPaper(size, self.diagram)}

    def measured(self, tail: Point, tip: Point, label: Phrase) -> None:
        """Draw a vector that was unknown, and say how long it came out."""
        self.arrow(tail, tip, label)
        if not self.trials:
            size = self.board.distance(tail, tip)
            key = "measured" if size.value else "zero"
            self.board.explain(say(f"linkage.{key}", vector=label, **self.sized(size)))

    def across(self, link: str, base: Site, site: Site, through: Point, ruled: bool = True) -> Line:
        """The line square to a link, pointing where a counter-clockwise turn takes `site`."""
        arm, colour = self.space.line(base.place, site.place), self.space.colour(link)
        line = self.board.perpendicular(
            arm, through, colour=colour, ruled=ruled and not self.trials
        )
        if not self.trials:
            self._across[base, site] = line
        return line.tagged("across")

    def along(self, slider: Slider, through: Point, ruled: bool = True) -> Line:
        guide, colour = self.space.guide(slider), self.space.colour(slider.block)
        return self.board.parallel(guide, through, colour=colour, ruled=ruled and not self.trials)

    def radius(self, base: Site, site: Site) -> Number:
        return self.board.distance(self.space.points[base.place], self.space.points[site.place])

    def sliding_sites(self, site: Site, slide: Slide) -> tuple[Site, Site]:
        """The site on the block, then the one on the guide."""
        return (site, slide.base) if slide.link == slide.slider.block else (slide.base, site)

    def turn_words(self, site: Site, turn: Turn | Carry) -> dict[str, Words]:
        """A caption's arguments for a site that turns about another."""
        return {
            "p": self.names.name(site),
            "q": self.names.name(turn.base),
            "link": self.space.link_name(turn.link),
            "line": self.space.pair(turn.base.place, site.place),
            "start": self.names.point(turn.base),
            "whole": self.names.vector(site),
            "base": self.names.vector(turn.base),
        }

    def slide_words(self, slider: Slider, block: Site, guide: Site) -> dict[str, Words]:
        """A caption's arguments for a block's site that slides past its guide's."""
        return {
            "p": self.names.name(block),
            "q": self.names.name(guide),
            "block": self.space.link_name(slider.block),
            "guide": self.space.link_name(slider.guide),
            "whole": self.names.vector(block),
            "base": self.names.vector(guide),
        }

    def found(self, site: Site, point: Point, drawn: bool = False, colour: Colour = "ink") -> None:
        """Name a new point, and unless it is `drawn`, join it to the pole."""
        self.points[site] = point
        if self.trials:
            return
        self.board.draw(Dot(point, self.names.point(site), radius=0.4))
        if not drawn:
            self.measured(self.pole, point, self.names.vector(site, colour=colour))
        if not site.link:
            vector, symbol = self.board.vector(self.pole, point), self.names.vector(site)
            self.board.result(f"{self.quantity}.{site.place}", vector, self.quantity, symbol)

    def _image_colour(self, move: Image) -> Colour:
        pivoted = self.quantity == "velocity" and any(map(self.plan.fixed, move.bases))
        return self.space.colour(move.link) if pivoted else "ink"

    def _cross(self, move: Cross) -> None:
        rulings = [self.rule(move.site, locus) for locus in move.loci]
        with self.step(say("linkage.crossing", point=self.names.point(move.site))):
            point = self.points[move.site] = self.board.crossing(rulings[0].line, rulings[1].line)
            drawn = [self.close(move.site, ruling) for ruling in rulings]
            self.found(move.site, point, any(drawn))

    def _measure_rates(self, move: Rate) -> None:
        board = self.board
        with self.step(self.say("rates")):
            for link, base, site in move.spans:
                line = self._across.get((base, site)) if not self.trials else None
                line = line or self.across(link, base, site, self.at(base), ruled=False)
                part = board.along(self.at(base), self.at(site), line).tagged("relative")
                radius = self.radius(base, site)
                rate = part / radius
                self._set_rate(link, rate)
                kind = "" if self.quantity == "velocity" else "tangential"
                self.explain(
                    "rate",
                    rate=self.names.rate(link),
                    part=self.names.vector(site, base, self.space.colour(link), kind),
                    line=self.space.pair(base.place, site.place),
                    value=Amount(abs(part.value), self.quantity),
                    radius=Amount(radius, "length"),
                    result=Amount(rate, f"angular_{self.quantity}", sense=True),
                )
                self._explain_alike(link)
                self.show_rate(link, base, site)
            self._announce()

    def _explain_alike(self, link: str) -> None:
        alike = self.plan.turning_with(link) - {link}
        others = [name for name in self.space.mechanism.linkage.links if name in alike]
        if others and not self.trials and not self.linkage.links[link].equivalent:
            rates = joined(map(self.names.rate, [*others, link]), " = ")
            self.board.explain(say("linkage.alike", rates=rates))

    def show_rate(self, link: str, base: Site, site: Site) -> None:
        """A sense arrow on the mechanism."""
        if self.trials or link in self._arrowed or self.linkage.links[link].equivalent:
            return
        self._arrowed |= self.plan.turning_with(link)
        pivot, towards = self._arm(link, base, site)
        second, colour = self.quantity == "acceleration", self.space.colour(link)
        sense = self.rates[link].value
        arrow = Turning(
            pivot, towards, sense, self.names.rate(link), colour, 0.72 if second else 0.3
        )
        # On a large linkage two arrows a link would bury it.
        self.mark(arrow, passing=second and len(self.linkage.links) > 4)

    def _arm(self, link: str, base: Site, site: Site) -> tuple[Point, Point]:
        """Two points for a sense arrow: these, unless the link is not drawn between them."""
        real, points = self.space.mechanism.linkage, self.space.points
        drawn = [*real.links[link].points, *(s.point for s in real.sliders if s.guide == link)]
        pivot, towards = points[base.place], points[site.place]
        if base.place in drawn and site.place not in drawn:
            apart = (points[name] for name in drawn if points[name].at != pivot.at)
            towards = next(apart, towards)
        return pivot, towards

    def _set_rate(self, link: str, rate: Number) -> None:
        for each in self.plan.turning_with(link):
            self.rates[each] = rate

    def _announce(self) -> None:
        """Make results of the rates that have just become known."""
        blocks = [slider.block for slider in self.linkage.sliders]
        drivers = [driver.link for driver in self.linkage.drivers]
        for link in () if self.trials else self.space.mechanism.linkage.links:
            if link in self.rates and link not in self._announced:
                self._announced.add(link)
                rate = self.rates[link]
                minor = link in blocks or link in drivers or rate is self.rates[self.linkage.frame]
                self.board.result(
                    f"{self.rate_name}.{link}",
                    rate,
                    f"angular_{self.quantity}",
                    self.names.rate(link),
                    sense=True,
                    rank=3 if minor else 1,
                )
