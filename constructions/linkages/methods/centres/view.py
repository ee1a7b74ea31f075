"""How centres are shown: on the mechanism's drawing, and in the circle diagram."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from constructions.captions import say
from constructions.linkages.centre_question import Pair
from constructions.linkages.methods.centres.auxiliary import Place
from constructions.linkages.methods.space import Space
from graphic.geometry import AtInfinity, Box, Straight, Vec, dot, unit
from graphic.marks import Curve, Dot, Note, Ring
from graphic.sheet.scales import rank_above, round_number
from graphic.symbols.centres import (
    BrokenLine,
    CircleDiagram,
    KennedyLine,
    ToInfinity,
    Triple,
)
from graphic.text.words import Amount, Colour, Name, Phrase, Words, joined

_ROOM = 165.0 + 98.0j  # about what a sheet leaves for the drawing, in millimetres
_BREAK = 36.0 + 16.0j  # the room of a broken line and its label: a nearer centre needs none


class Window:
    """The part of the plane that is drawn: the mechanism, and the centres that fit beside it.

    To take more of them in, the mechanism's diagonal may shrink to `least` millimetres.
    """

    def __init__(self, outline: list[Vec], centres: Iterable[Place], least: float) -> None:
        finite = [centre for centre in centres if not isinstance(centre, AtInfinity)]
        first = rank_above(_scale_for(outline))
        scales = [round_number(first + step) for step in range(4)]
        scales = [s for s in scales if s == scales[0] or Box.around(outline).diagonal > least * s]
        shown = max((_fitting(outline, finite, scale) for scale in scales), key=len)
        box, scale = Box.around(shown), _scale_for(shown)
        # Spare width keeps the broken lines clear of the mechanism.
        spare = min(16 * scale, max(0.0, _ROOM.real * scale - box.width) / 2)
        self.box = box._replace(left=box.left - spare, right=box.right + spare).grown(3 * scale)

    def holds(self, place: Place) -> bool:
        return not isinstance(place, AtInfinity) and self.box.holds(place)

    def stretch(self, line: Straight) -> tuple[float, float]:
        """From where to where along a line it is inside. The first is the greater if it misses."""
        low, high = -math.inf, math.inf
        for axis in (1, 1j):
            rate = dot(line.direction, axis)
            ends = [dot(corner - line.origin, axis) for corner in self.box.corners]
            if abs(rate) > 1e-9:
                first, last = sorted(end / rate for end in ends)
                low, high = max(low, first), min(high, last)
            elif ends[0] > 0 or ends[1] < 0:
                return 1.0, 0.0
        return low, high


class View:
    def __init__(self, space: Space, centres: Sequence[Place], tried: Sequence[Place]) -> None:
        self.space = space
        self.board = board = space.board
        linkage = space.mechanism.linkage
        self.links = list(linkage.links)
        outline = [p for drawn in board.marks for p in drawn.mark.extent()]
        outline = outline if len(set(outline)) > 1 else [outline[0], outline[0] + linkage.size]
        # The more there is to label, the larger the mechanism must stay.
        crowded = len(self.links) > 5 and len(centres) > 6
        self.window = Window(outline, [*centres, *tried], 85.0 if crowded else 46.0)
        space.diagram.weight = 3.0 if crowded else 1.0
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
        if last - first < 0.02 * (high - low):
            first, last = first - 0.05 * (high - low), last + 0.05 * (high - low)
        if first < last:
            ends = line.origin + line.direction * first, line.origin + line.direction * last
            if stays:
                self.board.draw(KennedyLine(*ends), on=self.space.diagram)
            self.board.draw(KennedyLine(*ends, colour), on=self.space.diagram, passing=True)

    def guide_arrow(self, links: Pair, at: Vec, across: Vec) -> None:
        """A slider's centre: above a fixed guide, and otherwise away from the mechanism."""
        away = dot(across, at - self.window.box.centre)
        level = not links[0] and abs(across.imag) > 0.3
        way = _upwards(across) if level else across * math.copysign(1, away)
        label = say("centres.infinite_label", centre=self.symbol(links))
        self.board.draw(ToInfinity(at, way, label), on=self.space.diagram)

    def mark(self, links: Pair, place: Place, near: Sequence[tuple[Place, Words]] = ()) -> Words:
        """Mark a centre, and say where it is. `near` are named points on its lines."""
        symbol, on = self.symbol(links), self.space.diagram
        if not isinstance(place, AtInfinity) and self.window.holds(place):
            pinned = any(abs(p.at - place) < 1e-9 for p in self.space.points.values())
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


def _scale_for(places: list[Vec]) -> float:
    box = Box.around(places)
    return max(box.width / _ROOM.real, box.height / _ROOM.imag)


def _fitting(outline: list[Vec], centres: list[Vec], scale: float) -> list[Vec]:
    shown = list(outline)
    left: list[Vec] = []
    for centre in sorted(centres, key=lambda centre: _scale_for([*outline, centre])):
        (shown if _scale_for([*shown, centre]) <= scale else left).append(centre)
    low, high = Box.around(shown).corners
    near = Box.around([low - _BREAK * scale, high + _BREAK * scale])
    return shown + [centre for centre in left if near.holds(centre)]


def _upwards(direction: Vec) -> Vec:
    return direction if dot(direction, 1j + 1e-6) > 0 else -direction


def _way(start: Vec, place: Place) -> Vec:
    return _upwards(place.direction) if isinstance(place, AtInfinity) else unit(place - start)
