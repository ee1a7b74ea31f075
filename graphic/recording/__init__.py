"""The recording: every operation of a construction, in order, with what it was made from."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Self, TypeVar

from graphic.geometry import AtInfinity, Round, Straight, Vec
from graphic.recording.operations import OPERATIONS
from graphic.text.words import Words


@dataclass(eq=False)
class Diagram:
    """One drawing on the sheet, recorded in the SI unit of `dimension`.

    A diagram with no dimension is schematic: it is recorded in millimetres and has no scale.
    """

    name: str
    dimension: str | None
    title: Words
    scale: float | None = None  # SI units to the millimetre; None leaves it to the layout
    weight: float = 1.0  # its claim on the sheet, against the other diagrams
    # Further quantities that share the drawing: (label, dimension, SI value of one recorded unit).
    also: list[tuple[Words, str, float]] = field(default_factory=list)
    same_scale_as: Diagram | None = None
    to_scale: bool = True  # a sketch grows to fill its room like any drawing, but states no scale
    size: float = 0.0  # how far from the origin its points reach


class Node:
    """One operation and the value that it gave."""

    value: Any

    def __init__(
        self, recording: Recording, op: str, args: tuple[Any, ...], diagram: Diagram | None
    ) -> None:
        self.recording = recording
        self.op = op
        self.args = args
        self.diagram = diagram
        self.index = len(recording.nodes)
        self.step = recording.step
        self.tags: tuple[str, ...] = ()
        self.about: tuple[Node, ...] = ()
        self.stops: list[Point] = []  # points on a line or arc: they say how far to draw it
        self.value = OPERATIONS[op](*[a.value if isinstance(a, Node) else a for a in args])

    def tagged(self, *tags: str, about: tuple[Node, ...] = ()) -> Self:
        """Say what the operation is for, so that a replay can find it and do it differently.

        `about` are earlier nodes that such a replay needs, beyond the operation's arguments.
        """
        self.tags += tags
        self.about += about
        return self

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.op} {self.value}>"


class Number(Node):
    """A given or measured number. Arithmetic on it is recorded, as on a calculator."""

    value: float

    def apply(self, function: str, *others: Scalar) -> Number:
        """A calculator key: sqrt, sin, cos, tan, asin, acos, atan, exp, log, max or min."""
        return self.recording.add(Number, function, self, *others)

    def __add__(self, other: Scalar) -> Number:
        return self.apply("add", other)

    def __sub__(self, other: Scalar) -> Number:
        return self.apply("subtract", other)

    def __mul__(self, other: Scalar) -> Number:
        return self.apply("multiply", other)

    def __truediv__(self, other: Scalar) -> Number:
        return self.apply("divide", other)

    def __pow__(self, other: Scalar) -> Number:
        return self.apply("power", other)

    def __rsub__(self, other: float) -> Number:
        return self.recording.add(Number, "subtract", other, self)

    def __rtruediv__(self, other: float) -> Number:
        return self.recording.add(Number, "divide", other, self)

    def __neg__(self) -> Number:
        return self.apply("negate")

    def __abs__(self) -> Number:
        return self.apply("abs")

    __radd__ = __add__
    __rmul__ = __mul__


Scalar = Number | float


class Vector(Node):
    """A length and a direction, measured between two points."""

    value: Vec

    def __mul__(self, factor: Scalar) -> Vector:
        return self.recording.add(Vector, "multiply", self, factor)

    def __neg__(self) -> Vector:
        return self.recording.add(Vector, "negate", self)


class Point(Node):
    """A point of a diagram. Only `Board.meet` and `Board.at_infinity` give one at infinity."""

    value: Vec | AtInfinity

    @property
    def finite(self) -> bool:
        return not isinstance(self.value, AtInfinity)

    @property
    def at(self) -> Vec:
        if isinstance(self.value, AtInfinity):
            raise ValueError("a point at infinity has no place on the sheet")
        return self.value


class Line(Node):
    """A directed straight line."""

    value: Straight


class Circle(Node):
    """A circle, of which only the arcs that are used get drawn."""

    value: Round


N = TypeVar("N", bound=Node)

# Given an operation and its replayed arguments, gives its value.
Hand = Callable[[Node, Sequence[Any]], Any]


def true_hand(node: Node, args: Sequence[Any]) -> Any:
    """Does each operation as it was recorded."""
    return OPERATIONS[node.op](*args)


class Recording:
    """The operations of one construction."""

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self.step = 1

    def add(self, kind: type[N], op: str, *args: Any, on: Diagram | None = None) -> N:
        node = kind(self, op, args, on)
        self.nodes.append(node)
        return node

    def needed_for(self, targets: Iterable[Node]) -> list[Node]:
        """The targets and all that they were made from, in recorded order."""
        needed = {node.index for node in targets}
        for node in reversed(self.nodes):
            if node.index in needed:
                needed.update(a.index for a in node.args if isinstance(a, Node))
        return [node for node in self.nodes if node.index in needed]

    def replay(self, hand: Hand = true_hand, only: Iterable[Node] | None = None) -> list[Any]:
        """Do the construction again with `hand`. The values come back by `Node.index`."""
        values: list[Any] = [None] * len(self.nodes)
        for node in self.nodes if only is None else only:
            args = [values[a.index] if isinstance(a, Node) else a for a in node.args]
            values[node.index] = hand(node, args)
        return values
