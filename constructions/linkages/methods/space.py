"""The space diagram: a linkage's points as drawn, and lines that are fixed in its links."""

from __future__ import annotations

import cmath
from collections.abc import Iterable

from constructions.captions import listed, say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.joints import Joint
from constructions.linkages.model import Slider
from constructions.linkages.picture import colour_of
from graphic.board import Board
from graphic.geometry import Vec, unit
from graphic.recording import Line, Point
from graphic.text.words import Colour, Name, Phrase, Words, joined

COINCIDENT = 1e-13  # an angle, or a share of the linkage's size, that is only rounding


class Space:
    def __init__(self, board: Board, mechanism: Mechanism) -> None:
        self.board = board
        self.mechanism = mechanism
        self.linkage = mechanism.equivalent
        title = say("linkage.position.title")
        self.diagram = board.diagram("position", "length", title=title, weight=1.05)
        self.origin = board.point(self.diagram)
        self.points: dict[str, Point] = {}  # the linkage's own, and those where links touch
        self.touches: dict[Joint, tuple[str, Line]] = {}  # the point's name, and the normal
        self.legs: dict[Joint, list[tuple[Point, Point]]] = {}  # the straight parts of cords
        # Wheels can turn while every named point is still, so those tell no size of their own.
        self.least = (
            self.linkage.size if self.linkage.higher_pairs or self.linkage.file.cord else 0.0
        )
        # For each link, a line that is fixed in it, with that line's direction in its own terms.
        self.axes: dict[str, tuple[Line, Vec]] = {}
        self.orient(self.linkage.frame, board.line_at(self.origin, 0, ruled=False), 1)

    def colour(self, link: str) -> Colour:
        return colour_of(self.linkage, link)

    def link_name(self, link: str) -> Phrase:
        return say("linkage.link", link=link).tinted(self.colour(link))

    def link_names(self, links: Iterable[str]) -> Words:
        return listed(map(self.link_name, links))

    def pair(self, p: str, q: str) -> Words:
        """The name of the line between two points: AB, or with a dash if a name is a word."""
        words = any(sum(map(str.isalpha, name)) > 1 for name in (p, q))
        return joined([Name(p), Name(q)], "\N{EN DASH}" if words else "")

    def line(self, p: str, q: str) -> Line:
        """The direction from one point to another, not ruled."""
        return self.board.line(self.points[p], self.points[q], ruled=False)

    def guide(self, slider: Slider) -> Line:
        """The direction of a guide, through its block's point, not ruled."""
        return self.direction(slider.guide, slider.line.direction, self.points[slider.point])

    def orient(self, link: str, line: Line, own: Vec) -> None:
        """Fix a link's turn, and with it that of its blocks and guides."""
        if link not in self.axes:
            self.axes[link] = (line, unit(own))
            for slider in self.linkage.sliders:
                for other in slider.links if link in slider.links else ():
                    self.orient(other, line, own)

    def direction(self, link: str, own: Vec, through: Point, ruled: bool = False) -> Line:
        """The line through a point that has the direction `own` in a link's own terms."""
        axis, along = self.axes[link]
        angle = cmath.phase(own / along)
        if abs(angle) < COINCIDENT:
            return self.board.parallel(axis, through, ruled=ruled)
        return self.board.line_at(through, angle, axis, ruled=ruled)

    def locate(self, link: str, own: Vec) -> Point:
        """The point of a placed link that has these coordinates in its own terms."""
        if link == self.linkage.frame:
            return self.board.point(self.diagram, own.real, own.imag)
        placed = {p: at for p, at in self.linkage.links[link].points.items() if p in self.points}
        base = min(placed, key=lambda point: abs(placed[point] - own))
        start, arm = self.points[base], own - placed[base]
        if abs(arm) < COINCIDENT * self.linkage.size:
            return start
        return self.board.lay_off(start, self.direction(link, arm, start), abs(arm))
