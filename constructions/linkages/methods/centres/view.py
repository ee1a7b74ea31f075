"""How centres are shown: on the mechanism's drawing, and in the circle diagram."""

from __future__ import annotations

import math
from collections.abc import Sequence

from constructions.captions import say
from constructions.linkages.centre_question import Pair
from constructions.linkages.methods.centres.auxiliary import Place
from constructions.linkages.methods.space import Space
from graphic.geometry import AtInfinity, Straight, Vec, dot, unit
from graphic.kit.window import Window
from graphic.marks import Curve, Dot, Note, Ring
from graphic.symbols.centres import (
    BrokenLine,
    CircleDiagram,
    KennedyLine,
    ToInfinity,
    Triple,
)
from graphic.text.words import Amount, Colour, Name, Phrase, Words, joined

_MANY_LINKS, _MANY_CENTRES = 5, 6  # with more of both, the mechanism must stay large for its labels
_CROWDED_WEIGHT = 3.0  # its claim on the sheet then, against the circle diagram
# As shares of a line's stretch across the window: one shorter than the first grows by the second.
_STUB, _OVERRUN = 0.02, 0.05
_UPRIGHT = 0.3  # the least sine of a slope that still reads as "above"
_ON_PIN = 1e-9  # metres
_UP = 1j + 1e-6  # leans a little, so that a level line points to the right


class View:
    def __init__(self, space: Space, centres: Sequence[Place], tried: Sequence[Place]) -> None:
        self.space = space
        self.board = board = space.board
        linkage = space.mechanism.linkage
        self.links = list(linkage.links)
        outline = board.extent()
        outline = outline if len(set(outline)) > 1 else [outline[0], outline[0] + linkage.size]
        crowded = len(self.links) > _MANY_LINKS and len(centres) > _MANY_CENTRES
        self.window = Window(outline, [*centres, *tried], crowded)
        space.diagram.weight = _CROWDED_WEIGHT if crowded else 1.0
        self.circle = CircleDiagram(len(self.links))
        self.diagram = board.diagram("circle", None, title=say("centres.circle"))
        self._far: list[tuple[Place, Vec, Words]] = []

    def symbol(self, links: Pair) -> Phrase:
        i, j = (self.links[link] for link in links)
        both = joined([i, j], "" if len(i) == len(j) == 1 else ",")
        return say("centres.symbol", links=both, i=i, j=j)

    def link(self, index: int) -> Phrase:
        return self.space.link_name(self.links[index])

    def colour(self, index: int | None) -> Colour:
        return "accent" if index is None else self.space.colour(self.links[index])

    def draw_circle(self) -> None:
        marks = [Ring(0j, self.circle.radius, None, "faint", "hairline")]
        self.board.draw(*marks, on=self.diagram)
        for index, at in enumerate(self.circle.points):
            colour = self.colour(index)
            named = Note(at, self.links[index], colour, towards=at)
            self.board.draw(Dot(at, None, colour, 0.7), named, on=self.diagram)

    def chord(self, links: Pair, dash: str) -> None:
        """Solid for a primary centre, dashed for one that is found, dotted for none."""
        ends = [self.circle.points[link] for link in links]
        colour = "accent" if dash == "dashed" else "ink"
        self.board.draw(Curve(ends, None, colour, "outline", dash), on=self.diagram)

    def triple(self, links: Pair, third: int) -> None:
        corners = [self.circle.points[link] for link in (*links, third)]
        self.board.draw(Triple(corners, self.colour(third)), on=self.diagram, passing=True)

    def rule(self, line: Straight, places: Sequence[Place], colour: Colour, stays: bool) -> None:
        """Rule as much of a line as its points need. The last of them is the one to be found."""
        low, high = self.window.stretch(line)
        if not line.direction or low >= high:
            return
        finite = [place for place in places if not isinstance(place, AtInfinity)]
        reach = [dot(place - line.origin, line.direction) for place in finite]
        if isinstance(places[-1], AtInfinity):
            reach.append(math.copysign(math.inf, dot(_upwards(line.direction), line.direction)))
        first, last = max(low, min(reach)), min(high, max(reach))
        if last - first < _STUB * (high - low):
            first, last = first - _OVERRUN * (high - low), last + _OVERRUN * (high - low)
        if first < last:
            ends = line.origin + line.direction * first, line.origin + line.direction * last
            if stays:
                self.board.draw(KennedyLine(*ends), on=self.space.diagram)
            self.board.draw(KennedyLine(*ends, colour), on=self.space.diagram, passing=True)

    def guide_arrow(self, links: Pair, at: Vec, across: Vec) -> None:
        """A slider's centre: above a fixed guide, and otherwise away from the mechanism."""
        away = dot(across, at - self.window.box.centre)
        level = not links[0] and abs(across.imag) > _UPRIGHT
        way = _upwards(across) if level else across * math.copysign(1, away)
        label = say("centres.infinite_label", centre=self.symbol(links))
        self.board.draw(ToInfinity(at, way, label), on=self.space.diagram)

    def mark(self, links: Pair, place: Place, near: Sequence[tuple[Place, Words]] = ()) -> Words:
        """Mark a centre, and say where it is. `near` are named points on its lines."""
        symbol, on = self.symbol(links), self.space.diagram
        if not isinstance(place, AtInfinity) and self.window.holds(place):
            pinned = any(abs(p.at - place) < _ON_PIN for p in self.space.points.values())
            self.board.draw(Dot(place, symbol, "accent", 0.0 if pinned else 0.7), on=on)
            return say("centres.near", centre=symbol)
        start, origin = self._start(place, near)
        way = _way(start, place)
        edge = start + way * self.window.stretch(Straight(start, way))[1]
        if isinstance(place, AtInfinity):
            label = say("centres.infinite_label", centre=symbol)
            self.board.draw(ToInfinity(edge, way, label), on=on)
            return say("centres.infinite", centre=symbol)
        words: dict[str, Words] = {"centre": symbol, "origin": origin}
        words["distance"] = Amount(abs(place - start), "length")
        self.board.draw(BrokenLine(start, edge, way, say("centres.far_label", **words)), on=on)
        return say("centres.far", **words)

    def _start(self, place: Place, near: Sequence[tuple[Place, Words]]) -> tuple[Vec, Words]:
        """The named point from which the way to a centre off the sheet is shortest."""

        def run(option: tuple[Vec, Words]) -> float:
            return self.window.stretch(Straight(option[0], _way(option[0], place)))[1]

        for other, start, origin in self._far:
            if other == place:
                return start, origin
        options = [(p, n) for p, n in near if isinstance(p, complex) and self.window.holds(p)]
        named: list[tuple[Vec, Words]] = [(p.at, Name(n)) for n, p in self.space.points.items()]
        start, origin = min(options or named, key=run)
        self._far.append((place, start, origin))
        return start, origin


def _upwards(direction: Vec) -> Vec:
    return direction if dot(direction, _UP) > 0 else -direction


def _way(start: Vec, place: Place) -> Vec:
    return _upwards(place.direction) if isinstance(place, AtInfinity) else unit(place - start)
