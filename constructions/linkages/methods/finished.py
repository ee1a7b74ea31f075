"""A polygon as it stands on a finished board, whichever method drew it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from constructions.captions import say
from constructions.linkages.model import Linkage, Pose
from constructions.linkages.picture import colour_of
from constructions.problems.quantities import Quantity
from graphic.board import Board
from graphic.kit.polygon import POLE_RADIUS, Polygon
from graphic.marks import Arrow, Dot
from graphic.recording import Diagram, Node, Point, Vector
from graphic.recording.results import Result
from graphic.text.words import Colour, Name, Phrase, Words

_SAME_PLACE = 1e-9  # of the linkage's size


class Corner(NamedTuple):
    """A named point of a polygon."""

    name: Name
    point: Point
    links: tuple[str, ...]

    @property
    def spellings(self) -> tuple[str, ...]:
        place = self.name.text
        own = (place,) if self.name.suffix == "" else ()
        return (*own, *(f"{place}{link}" for link in self.links))

    @property
    def label(self) -> str:
        return self.name.text + self.name.suffix


class Finished(Polygon):
    def __init__(
        self, board: Board, diagram: Diagram, pole: Point, linkage: Linkage, pose: Pose | None
    ) -> None:
        super().__init__(board, diagram, pole)
        self.linkage, self.pose = linkage, pose
        own = [drawn for drawn in board.marks if drawn.diagram is diagram]
        self.moving = list(self._moving([drawn.mark for drawn in own]))
        pivots = linkage.links[linkage.frame].points
        self.fixed = [Corner(Name(p), pole, linkage.links_at[p]) for p in pivots]
        # The step of each labelled vector, by its sort (normal, coriolis…), its tail and its tip.
        self.arrows = {
            (mark.label.key.partition(".")[2].partition("_")[0], mark.tail, mark.tip): step
            for mark, _, step, _ in own
            if isinstance(mark, Arrow) and isinstance(mark.label, Phrase)
        }
        self._steps = {(tail, tip): step for (_, tail, tip), step in self.arrows.items()}

    def _moving(self, marks: list[Any]) -> Iterator[Corner]:
        for mark in marks:
            label = mark.label if isinstance(mark, Dot) and mark.radius != POLE_RADIUS else None
            if isinstance(label, Phrase) and label.key == f"symbol.{self.diagram.name}_point":
                name = label.args["p"]
                assert isinstance(name, Name)
                links = self.linkage.links_at.get(name.text, ())
                if isinstance(mark.at, Point):
                    own = name.suffix in ("", *links)
                    yield Corner(
                        Name(name.text) if own else name, mark.at, links if own else (name.suffix,)
                    )

    def on(self, link: str, place: str) -> Corner | None:
        """The corner for the point of a link that is at a named place."""
        corners = (c for c in self.moving + self.fixed if c.name.text == place and link in c.links)
        return next(corners, None)

    def place(self, name: str) -> Point | None:
        """A point of the space diagram."""
        linkage, result = self.linkage, self.board.results.get(f"position.{name}")
        if result and isinstance(result.measured, Point):
            return result.measured
        at = linkage.links[linkage.frame].points.get(name)
        if at is None and self.pose and name in linkage.links_at:
            at = linkage.place(name, self.pose)  # which plotted point it is, and no more
        for node in () if at is None else self.board.recording.nodes:
            plotted = node.op == "point" and node.diagram is self.board.diagrams[0]
            if plotted and abs(node.value - at) < _SAME_PLACE * linkage.size:
                assert isinstance(node, Point)
                return node
        return None

    def image(self, name: Name) -> Words:
        return say(f"symbol.{self.diagram.name}_point", p=name)

    def colour(self, site: Corner, base: Corner | None) -> Colour:
        shared = (link for link in site.links if base and link in base.links)
        return next((colour_of(self.linkage, link) for link in shared), "ink")

    def is_drawn(self, tail: Point, tip: Point) -> bool:
        return (tail, tip) in self._steps

    def read_off(self, tail: Point, tip: Point, label: Phrase, caption: Words | None) -> Vector:
        """Measure a side. With a caption it is shown too, unless it is there already."""
        if caption is None or self.is_drawn(tail, tip):
            self.board.recording.step = self._steps[tail, tip] if caption else 0
            return self.board.vector(tail, tip)
        with self.board.step(caption):
            return self.measured(tail, tip, label)

    def measured(self, tail: Point, tip: Point, label: Phrase) -> Vector:
        side = self.measure(tail, tip, label)
        self._steps[tail, tip] = self.board.recording.step
        key = "measured" if side.size.value else "zero"
        self.board.explain(say(f"linkage.{key}", vector=label, **self.sized(side.size)))
        return side.vector

    def quantity(
        self,
        name: str,
        symbol: Words,
        nodes: tuple[Node, ...],
        read: Callable[..., Any],
        dimension: str = "",
    ) -> Quantity:
        step, size = max(node.step for node in nodes), 0.0 if dimension else self.diagram.size
        dimension = dimension or self.diagram.name
        result = Result(name, None, dimension, symbol, step, False, 3, 0, size)
        return Quantity(result, read(*[node.value for node in nodes]), nodes, read)
