"""The sides of a linkage's polygons that are not results: relative, normal and tangential terms."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from itertools import permutations
from typing import TYPE_CHECKING, Any, NamedTuple

from constructions.captions import say
from constructions.problems.quantities import Quantity, Term
from graphic.board import Board
from graphic.geometry import Vec, dot, unit
from graphic.marks import Arrow, Dot
from graphic.recording import Diagram, Node, Point
from graphic.recording.results import Result
from graphic.text.words import Name, Phrase

if TYPE_CHECKING:
    from constructions.linkages.model import Linkage

_MOST_POINTS = 30  # beyond this, only two points of one link or one place make a relative term


class _Site(NamedTuple):
    """A point of a polygon."""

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


def terms_of(board: Board, linkage: Linkage) -> Iterator[Term]:
    for diagram in board.diagrams:
        if diagram.name in ("velocity", "acceleration"):
            yield from _Polygon(board, diagram, linkage).terms()


class _Polygon:
    def __init__(self, board: Board, diagram: Diagram, linkage: Linkage) -> None:
        self.board, self.diagram, self.linkage = board, diagram, linkage
        self.marks = [drawn.mark for drawn in board.marks if drawn.diagram is diagram]
        self.places: Mapping[str, Vec] = linkage.links[linkage.frame].points
        self.arrows = {
            (mark.label.key.partition(".")[2].partition("_")[0], mark.tail, mark.tip)
            for mark in self.marks
            if isinstance(mark, Arrow) and isinstance(mark.label, Phrase)
        }

    def terms(self) -> Iterator[Term]:
        nodes = (node for node in self.board.recording.nodes if node.diagram is self.diagram)
        pole, part = next(nodes, None), self.diagram.name
        moving = list(self._moving())
        if not moving or not isinstance(pole, Point):
            return
        fixed = [_Site(Name(p), pole, self.linkage.links_at[p]) for p in self.places]
        for site in moving:
            whole = self._quantity(part, site, None, (pole, site.point), _difference)
            yield Term(whole, part, site.spellings, ("",))
        for site, base in permutations(moving + fixed, 2):
            shared = set(site.links) & set(base.links) - {self.linkage.frame}
            coincident = site.name.text == base.name.text
            if site in fixed and base in fixed:
                continue
            if shared or coincident or len(moving) <= _MOST_POINTS:
                relative = self._quantity(part, site, base, (base.point, site.point), _difference)
                yield Term(relative, part, site.spellings, base.spellings)
            if shared and not coincident and part == "acceleration":
                bases = (*base.spellings, *([""] if base in fixed else []))
                for each, quantity in self._components(site, base):
                    yield Term(quantity, each, site.spellings, bases)

    def _moving(self) -> Iterator[_Site]:
        for mark in self.marks:
            label = mark.label if isinstance(mark, Dot) else None
            if isinstance(label, Phrase) and label.key == f"symbol.{self.diagram.name}_point":
                name = label.args["p"]
                assert isinstance(mark, Dot) and isinstance(name, Name)
                links = self.linkage.links_at.get(name.text, ())
                if isinstance(mark.at, Point):
                    own = name.suffix in ("", *links)
                    yield _Site(
                        Name(name.text) if own else name, mark.at, links if own else (name.suffix,)
                    )

    def _components(self, site: _Site, base: _Site) -> Iterator[tuple[str, Quantity]]:
        """The two terms as they are drawn, or else resolved from the whole."""
        p, q = site.point, base.point
        for part, start, corner in self.arrows:
            for tail, tip in ((q, p), (p, q)):
                if (
                    part == "normal"
                    and start is tail
                    and ("tangential", corner, tip) in self.arrows
                ):
                    assert isinstance(corner, Point)
                    for each, ends in (("normal", (tail, corner)), ("tangential", (corner, tip))):
                        drawn = ends if tail is q else ends[::-1]
                        yield each, self._quantity(each, site, base, drawn, _difference)
                    return
        arm = [self._place(each.name.text) for each in (base, site)]
        if arm[0] and arm[1]:
            nodes = (q, p, arm[0], arm[1])
            for each, turn in (("normal", 1), ("tangential", 1j)):
                yield each, self._quantity(each, site, base, nodes, _resolved(turn))

    def _place(self, name: str) -> Node | None:
        """A point of the space diagram."""
        if name in self.places:
            nodes = self.board.recording.nodes
            plotted = (n for n in nodes if n.op == "point" and n.diagram is self.board.diagrams[0])
            return next((node for node in plotted if node.value == self.places[name]), None)
        result = self.board.results.get(f"position.{name}")
        return result.measured if result and isinstance(result.measured, Point) else None

    def _quantity(
        self,
        part: str,
        site: _Site,
        base: _Site | None,
        nodes: tuple[Node, ...],
        read: Callable[..., Any],
    ) -> Quantity:
        if base is None:
            name, symbol = site.label, say(f"symbol.{part}", p=site.name)
        else:
            name = f"{site.label}/{base.label}"
            symbol = say(f"symbol.{part}_relative", p=site.name, q=base.name)
        step, size = max(node.step for node in nodes), self.diagram.size
        result = Result(f"{part}.{name}", None, self.diagram.name, symbol, step, False, 3, 0, size)
        return Quantity(result, read(*[node.value for node in nodes]), nodes, read)


def _difference(tail: Vec, tip: Vec) -> Vec:
    return tip - tail


def _resolved(turn: complex) -> Callable[..., Vec]:
    def read(tail: Vec, tip: Vec, base: Vec, point: Vec) -> Vec:
        way = unit(point - base) * turn
        return way * dot(tip - tail, way)

    return read
