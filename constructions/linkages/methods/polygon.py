"""A linkage's velocity or acceleration polygon: its points, and the verbs that find them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import ClassVar, NamedTuple, Unpack

from constructions.captions import say
from constructions.linkages.methods.moves import (
    Carry,
    Locus,
    Move,
    Shift,
    Site,
    Slide,
    Turn,
)
from constructions.linkages.methods.naming import Naming
from constructions.linkages.methods.plan import Plan
from constructions.linkages.model import Slider
from graphic.kit import polygon as kit
from graphic.marks import Curve, Dot, Mark
from graphic.recording import Line, Number, Point
from graphic.symbols.links import Turning
from graphic.text.words import Colour, Phrase, Words

_ARROW_AT = {"velocity": 0.3, "acceleration": 0.72}  # how far along its link a sense arrow is
_FEW_LINKS = 4


class Ruling(NamedTuple):
    """A locus as it is drawn: from `start`, the end of whatever part is known."""

    locus: Locus
    start: Point
    line: Line


class Polygon(kit.Polygon, ABC):
    quantity: ClassVar[str]
    velocities: Polygon  # the velocity polygon, which may be this one

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.space = plan.space
        self.linkage = plan.linkage
        self.names = Naming(plan, self.quantity)
        board, title = plan.space.board, say(f"linkage.{self.quantity}.title")
        super().__init__(board, board.diagram(self.quantity, self.quantity, title=title))
        self.points: dict[Site, Point] = {}
        self.rates: dict[str, Number] = {}  # ω or α, by link
        self.trials = 0  # how deep in trial polygons the pencil is: they get no steps or results
        self.squares: dict[tuple[Site, Site], Line] = {}  # the lines ruled across links
        self._arrowed: set[str] = set()

    @abstractmethod
    def rule(self, site: Site, locus: Locus) -> Ruling:
        """Lay off what is known of a site's relative motion, and rule the line of the rest."""

    @abstractmethod
    def complete(self, site: Site, ruling: Ruling) -> bool:
        """Draw the part that was unknown. Whether that is the site's whole motion, too."""

    @abstractmethod
    def carry(self, move: Carry) -> tuple[Point, bool]:
        """The site's point, and whether its vector from the pole is drawn."""

    @abstractmethod
    def shift(self, move: Shift) -> tuple[Point, bool]:
        """The site's point, and whether its vector from the pole is drawn."""

    @abstractmethod
    def follow(self, moves: Iterable[Move]) -> None:
        """Make these moves of a plan."""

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
        if self.shown:
            self.board.explain(self.say(key, **args))

    def mark(self, *marks: Mark, passing: bool = False) -> None:
        if self.shown:
            self.board.draw(*marks, passing=passing)

    @contextmanager
    def trial(self) -> Iterator[None]:
        """The points and rates that are found inside are forgotten afterwards."""
        before = dict(self.points), dict(self.rates), self.trials, self.shown
        self.trials, self.shown = self.trials + 1, False
        yield
        self.points, self.rates, self.trials, self.shown = before

    def arrow(
        self, tail: Point, tip: Point, label: Words | None = None, **style: Unpack[kit.Style]
    ) -> None:
        super().arrow(tail, tip, label, **style)
        if self.trials == 1:
            colour = kit.colour_of(label)
            self.board.draw(Curve([tail, tip], None, colour, "construction", "dotted"))

    def measured(self, tail: Point, tip: Point, label: Phrase) -> None:
        """Draw a vector that was unknown, and say how long it came out."""
        side = self.measure(tail, tip, label)
        if self.shown:
            size = side.size
            key = "measured" if size.value else "zero"
            self.board.explain(say(f"linkage.{key}", vector=label, **self.sized(size)))

    def across(self, link: str, base: Site, site: Site, through: Point, ruled: bool = True) -> Line:
        """The line square to a link, pointing where a counter-clockwise turn takes `site`."""
        arm, colour = self.space.line(base.place, site.place), self.space.colour(link)
        line = self.board.perpendicular(arm, through, colour=colour, ruled=ruled and self.shown)
        if self.shown:
            self.squares[base, site] = line
        return line.tagged("across")

    def along(self, slider: Slider, through: Point, ruled: bool = True) -> Line:
        guide, colour = self.space.guide(slider), self.space.colour(slider.block)
        return self.board.parallel(guide, through, colour=colour, ruled=ruled and self.shown)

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

    def on_guide(self, key: str, slider: Slider, **args: Words) -> None:
        """Explain a block's motion. A cord's free end has no guide to speak of."""
        if slider.symbol != "load":
            self.explain(key, **args)
        elif self.shown:
            key = "driven" if key.startswith("driven") else "hangs"
            self.board.explain(say(f"cord.{self.quantity}.{key}", **args))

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
            name = f"{self.quantity}.{site.place}"
            self.board.result(name, vector, self.quantity, symbol, size=self.least)

    def usual_rate(self) -> float:
        """The ω or α that the drivers make usual, against which a true zero is judged."""
        usual, size = 0.0, self.linkage.size
        for driver in self.linkage.drivers:
            speed, gain = (
                abs(given) / (size if driver.slider else 1)
                for given in (driver.speed or 0.0, driver.acceleration)
            )
            usual = max(usual, speed if self.quantity == "velocity" else speed**2 + gain)
        return usual

    @property
    def least(self) -> float:
        """The size against which a zero vector is judged, if no other result may have one."""
        return self.space.least * self.usual_rate()

    def show_rate(self, link: str, base: Site, site: Site) -> None:
        """A sense arrow on the mechanism."""
        if self.trials or link in self._arrowed or self.linkage.links[link].equivalent:
            return
        self._arrowed |= self.plan.turning_with(link)
        pivot, towards = self._arm(link, base, site)
        second, colour = self.quantity == "acceleration", self.space.colour(link)
        sense = self.rates[link].value
        arrow = Turning(
            pivot, towards, sense, self.names.rate(link), colour, _ARROW_AT[self.quantity]
        )
        # On a large linkage two arrows a link would bury it.
        self.mark(arrow, passing=second and len(self.linkage.links) > _FEW_LINKS)

    def _arm(self, link: str, base: Site, site: Site) -> tuple[Point, Point]:
        """Two points for a sense arrow: these, unless the link is not drawn between them."""
        real, points = self.space.mechanism.linkage, self.space.points
        drawn = [*real.links[link].points, *(s.point for s in real.sliders if s.guide == link)]
        pivot, towards = points[base.place], points[site.place]
        if base.place in drawn and site.place not in drawn:
            apart = (points[name] for name in drawn if points[name].at != pivot.at)
            towards = next(apart, towards)
        return pivot, towards
