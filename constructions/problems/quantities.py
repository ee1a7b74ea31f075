"""What can be asked for: a result, or a side of a polygon that has no name of its own."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from constructions.captions import say
from graphic.geometry import AtInfinity
from graphic.recording import Diagram, Node, Number, Point, Vector
from graphic.recording.operations import MEASURES
from graphic.recording.results import Result, Value
from graphic.text.words import Words

# Ranks that no sheet shows: in the table of `solve`, only in its JSON, and only if it is asked for.
LISTED, UNLISTED, ON_REQUEST = 3, 4, 5

_SMALL = 0.15  # of the largest of its dimension: a number below it has the limit of one that size


@dataclass(eq=False, repr=False)
class Quantity:
    result: Result  # its name, symbol, dimension and step
    true: Value
    nodes: tuple[Node, ...] = ()  # what it is read from; none if no drawing gives it
    read: Callable[..., Any] = lambda value: value  # from the values of those nodes
    slack: float = 0.0  # how far a faultless drawing may be from the analytic value
    widest: float = math.inf  # that its tolerance may be, whatever the hand does

    @property
    def name(self) -> str:
        return self.result.name

    @property
    def dimension(self) -> str:
        return self.result.dimension

    @property
    def is_place(self) -> bool:
        unmeasured = not self.nodes and self.dimension == "length"
        located = isinstance(self.result.measured, Point) or unmeasured
        return located and isinstance(self.true, complex | AtInfinity)

    @property
    def is_vector(self) -> bool:
        return isinstance(self.true, complex) and not self.is_place

    @property
    def is_term(self) -> bool:
        return bool(self.nodes) and self.result.measured is None

    @cached_property
    def ends(self) -> tuple[Point, Point] | None:
        """The tail and tip of a vector that is measured between two points."""
        measured = self.result.measured
        ends = measured.args if isinstance(measured, Vector) else self.nodes
        points = [end for end in ends if isinstance(end, Point)]
        return (points[0], points[1]) if len(points) == len(ends) == 2 and self.is_vector else None

    @cached_property
    def source(self) -> Node | None:
        """The measurement or the point from which it comes, before any arithmetic."""
        found = list(_on_paper(self.nodes))
        return max(found, key=lambda node: node.index, default=None)

    @property
    def diagram(self) -> Diagram | None:
        return self.source.diagram if self.source else None

    @cached_property
    def order(self) -> tuple[int, bool]:
        """Sorts quantities as the construction comes to them."""
        return max((node.index for node in self.ends or self.nodes), default=-1), self.is_term

    def value(self, values: Sequence[Any]) -> Value:
        """What it comes to in a replay."""
        if not self.nodes:
            return self.true
        value: Value = self.read(*[values[node.index] for node in self.nodes])
        return value

    def component(self, axis: str) -> Quantity:
        def part(value: Any) -> float:
            return float(value.real if axis == "x" else value.imag)

        symbol = component_symbol(self.result.symbol, axis)
        result = replace(self.result, name=f"{self.name}.{axis}", symbol=symbol, measured=None)
        return replace(
            self, result=result, true=part(self.true), read=lambda *v: part(self.read(*v))
        )


class Term(NamedTuple):
    """A quantity that a finished drawing shows. It becomes a result only when it is wanted."""

    quantity: Quantity
    part: str  # such as velocity, normal or slowest
    points: tuple[str, ...]  # the ways in which its point and its base may be written
    bases: tuple[str, ...]  # "" for the frame
    # Records its measurement; if it is to be shown, in a step that draws it.
    measure: Callable[[bool], Number | Vector | Point]
    rank: int = ON_REQUEST


def component_symbol(vector: Words, axis: str) -> Words:
    return say("homework.component", vector=vector, axis=axis)


def as_number(value: Value) -> float | complex | None:
    """None for a yes or no, a word, or a point at infinity."""
    return value if isinstance(value, float | complex) else None


def of_result(result: Result, analytic: Value | None, widest: float = math.inf) -> Quantity:
    """`widest` limits a number's tolerance, as a share of it."""
    drawn = result.value
    true = analytic if drawn is None else drawn
    assert true is not None
    if isinstance(true, int) and not isinstance(true, bool):
        true = float(true)
    if not isinstance(result.measured, Node):
        return Quantity(result, true)
    slack = 0.0
    if isinstance(drawn, float | complex) and isinstance(analytic, float | complex):
        slack = max(abs(drawn - analytic), result.tolerance * abs(analytic))
    quantity = Quantity(result, true, (result.measured,), slack=slack)
    if isinstance(true, float) and widest < math.inf:
        return replace(quantity, widest=widest * max(abs(true), _SMALL * result.size))
    return quantity


def _on_paper(nodes: Sequence[Node]) -> Iterator[Node]:
    """The nearest measurements and points behind some nodes, leaving out a rate's radius."""
    waiting, seen = list(nodes), set()
    while waiting:
        node = waiting.pop()
        if node.op in MEASURES or isinstance(node, Point):
            yield node
        elif node.index not in seen:
            seen.add(node.index)
            args = [arg for arg in node.args if isinstance(arg, Node)]
            over = node.op == "divide" and args[0].op in MEASURES
            waiting += args[:1] if over else args
