"""Follow the plan, move by move. This much is the same in both polygons."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from functools import partial
from typing import ClassVar

from constructions.captions import say
from constructions.linkages.methods.false_position import false_position
from constructions.linkages.methods.images import draw_image
from constructions.linkages.methods.moves import (
    Carry,
    Cross,
    Guess,
    Image,
    Move,
    Rate,
    Shift,
    Site,
    Slip,
    Spin,
)
from constructions.linkages.methods.plan import Plan
from constructions.linkages.methods.polygon import Polygon
from constructions.linkages.methods.pulls import spin_rate
from constructions.linkages.methods.stated import Proportion, rate_by_trial
from constructions.linkages.model import Driver
from graphic.recording import Number
from graphic.text.words import Amount, Colour, joined


class PlannedPolygon(Polygon):
    rate_name: ClassVar[str]

    def __init__(self, plan: Plan) -> None:
        super().__init__(plan)
        self._announced: set[str] = {self.linkage.frame}
        self.proportion: Proportion | None = None

    @abstractmethod
    def given(self, driver: Driver) -> Number:
        """A driver's speed or acceleration."""

    @abstractmethod
    def slip(self, move: Slip) -> None:
        """Measure a block's motion along its guide."""

    def draw(self) -> None:
        with self.step(self.say("pole", pole=self.names.pole())):
            self.mark_pole(self.names.pole())
            self._set_rate(self.linkage.frame, self.board.given(0))
            for driver in self.linkage.drivers:
                if driver.slider is None and not driver.by_trial:
                    self._set_rate(driver.link, self.given(driver))
                    self._explain_alike(driver.link)
            self._announce()
        for driver in (driver for driver in self.linkage.drivers if driver.by_trial):
            set_rate = partial(self._set_rate, driver.link)
            rate, self.proportion = rate_by_trial(self, driver, set_rate, self.proportion)
            set_rate(rate)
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
                case Spin():
                    with self.step():
                        self._set_rate(move.link, spin_rate(self, move))
                        self._announce()
                        hub = Site(next(iter(self.linkage.links[move.link].points)))
                        self.show_rate(move.link, hub, Site(move.pulls[1].place))
                case Slip():
                    self.slip(move)
                case Guess():
                    false_position(self, move)

    def _image_colour(self, move: Image) -> Colour:
        pivoted = self.quantity == "velocity" and any(map(self.plan.fixed, move.bases))
        return self.space.colour(move.link) if pivoted else "ink"

    def _cross(self, move: Cross) -> None:
        rulings = [self.rule(move.site, locus) for locus in move.loci]
        with self.step(say("linkage.crossing", point=self.names.point(move.site))):
            point = self.points[move.site] = self.board.crossing(rulings[0].line, rulings[1].line)
            drawn = [self.complete(move.site, ruling) for ruling in rulings]
            self.found(move.site, point, any(drawn))

    def _measure_rates(self, move: Rate) -> None:
        board = self.board
        with self.step(self.say("rates")):
            for link, base, site in move.spans:
                line = self.squares.get((base, site)) if self.shown else None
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
        if others and self.shown and not self.linkage.links[link].equivalent:
            rates = joined(map(self.names.rate, [*others, link]), " = ")
            self.board.explain(say("linkage.alike", rates=rates))

    def _set_rate(self, link: str, rate: Number) -> None:
        for each in self.plan.turning_with(link):
            self.rates[each] = rate

    def _announce(self) -> None:
        """Make results of the rates that have just become known."""
        blocks = [slider.block for slider in self.linkage.sliders]
        drivers = [driver.link for driver in self.linkage.drivers if not driver.stated]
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
                    size=self.usual_rate(),
                )
