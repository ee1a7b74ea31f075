"""The usual mistakes, each as a way of replaying a construction wrongly."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from constructions.homework.keys.replays import FAILURES, Change, altered
from constructions.homework.keys.tolerance import ROUNDING
from constructions.problems.quantities import Quantity
from graphic.board import Board
from graphic.geometry import Straight, cross, foot, join
from graphic.recording import Diagram, Node, Number, Recording, true_hand

# What is left when one round scale is taken for another, or one unit of length for another.
_SCALE_FACTORS = (2, 2.5, 2.54, 4, 5, 10, 12, 20, 25, 25.4, 40, 50, 100, 200, 500, 1000)
_NEAR = 0.15

_SAME_TO = 9  # decimals to which two values are the same


@dataclass(frozen=True, eq=False)
class Mistake:
    names: tuple[str, ...] = ()  # more than one when mistakes are made together; none for none
    changes: Mapping[int, Change] = field(default_factory=dict)  # by `Node.index`
    misread: Callable[[Quantity], float] = lambda _: 1.0  # a factor on what is written down
    keeps_sums: bool = False  # a term may be worked out rightly, though it is not drawn so
    keeps_senses: bool = True  # whether cw and ccw still mean anything
    factor: float = 1.0  # of a wrong scale
    local: bool = False  # it is claimed only on a value that it spoils directly

    @property
    def name(self) -> str:
        return self.names[0]

    @property
    def keeps_shape(self) -> bool:
        """Whether the drawing is the right one, and only misread."""
        return set(self.names) <= {"wrong-scale"} or not self.changes

    def replay(self, recording: Recording, only: Sequence[Node] | None = None) -> list[Any] | None:
        """The values by `Node.index`, or None if the construction cannot be finished this way."""
        try:
            return recording.replay(altered(self.changes), only)
        except FAILURES:
            return None

    def __add__(self, other: Mistake) -> Mistake:
        return Mistake(
            self.names + other.names,
            {**self.changes, **other.changes},
            lambda quantity: self.misread(quantity) * other.misread(quantity),
            self.keeps_sums or other.keeps_sums,
            self.keeps_senses and other.keeps_senses,
            self.factor * other.factor,
        )


def candidates(board: Board, rpm: bool = True) -> list[Mistake]:
    """Each mistake in each place where it can be made. `rpm`: a speed was given in that unit."""
    tagged: dict[str, list[Node]] = defaultdict(list)
    for node in board.recording.nodes:
        for tag in node.tags:
            tagged[tag].append(node)
    speeds = tagged["driver-speed"]
    ways: list[tuple[str, list[Node], Change]] = [
        ("coriolis-omitted", tagged["coriolis"], _times(0)),
        ("coriolis-reversed", tagged["coriolis"], _times(-1)),
        ("coriolis-halved", tagged["coriolis"], _times(0.5)),
        ("normal-omitted", tagged["normal"], _times(0)),
        ("normal-reversed", tagged["normal"], _times(-1)),
        ("parallel-for-perpendicular", tagged["across"], _turned(1j)),
        ("parallel-for-perpendicular", tagged["across"], _turned(-1j)),
        ("image-mirrored", tagged["image"], _mirrored),
        ("driver-reversed", speeds, _times(-1)),
        ("driver-reversed", speeds + tagged["driver-acceleration"] if speeds else [], _times(-1)),
        (
            "rpm-as-rad-per-s",
            [n for n in speeds if rpm and "angular" in n.tags],
            _times(30 / math.pi),
        ),
        ("wrong-assembly", [n for n in tagged["assembly"] if n.op != "cross_lines"], _other_side),
    ]
    found = [
        Mistake(
            (name,),
            dict.fromkeys(group, change),
            keeps_sums=name.endswith("omitted"),
            keeps_senses=not name.startswith("parallel"),
        )
        for name, nodes, change in ways
        for group in _groups(nodes)
        if name != "driver-reversed" or any(node.index in group for node in speeds)
    ]
    if similar := by_similarity(board.recording):
        found += [
            replace(each, changes={**each.changes, **similar})
            for each in found
            if each.name == "parallel-for-perpendicular"
        ]
    return [*found, *_swapped(board), *_relatives_reversed(tagged["relative"], board.recording)]


def by_similarity(recording: Recording) -> dict[int, Change]:
    """Images as similar figures, where two lines were used. After an error the two ways differ."""

    def similar(node: Node, _: object, seen: Mapping[int, Any]) -> Any:
        first, second = node.about[:2]
        ratio = (node.value - first.value) / (second.value - first.value)
        return seen[first.index] + (seen[second.index] - seen[first.index]) * ratio

    return {
        n.index: similar for n in recording.nodes if "image" in n.tags and n.op == "cross_lines"
    }


def wrong_scales(board: Board, ratio: float) -> Iterator[tuple[tuple[str, float], Mistake]]:
    """The ways in which a round factor near `ratio` can come from a scale, each with a key."""
    for k in (k for round_one in _SCALE_FACTORS for k in (round_one, 1 / round_one)):
        if abs(ratio / k - 1) > _NEAR:
            continue
        for diagram in board.diagrams:
            for way, mistake in enumerate(_scaled(board, diagram, k)):
                yield (f"{diagram.name} {way}", k), mistake
        everywhere = _misread(k, lambda q: q.dimension not in ("length", "angle", "number"))
        yield ("", k), Mistake(("wrong-scale",), {}, everywhere, keeps_sums=True, factor=k)


def _scaled(board: Board, diagram: Diagram, k: float) -> Iterator[Mistake]:
    """The wrong values are used further on, or only written down, with or without their rates."""
    read = ("distance", "along", "x", "y", "vector")
    nodes = [n.index for n in board.recording.nodes if n.diagram is diagram and n.op in read]
    ways: list[tuple[list[int], Callable[[Quantity], bool]]] = [
        (nodes, lambda q: q.diagram is diagram and (q.is_term or q.is_place)),
        ([], lambda q: q.diagram is diagram and q.dimension not in ("angle", "number")),
        ([], lambda q: q.diagram is diagram and q.dimension == diagram.dimension),
    ]
    for changed, chosen in ways:
        changes = dict.fromkeys(changed, _times(k))
        yield Mistake(("wrong-scale",), changes, _misread(k, chosen), keeps_sums=True, factor=k)


def _swapped(board: Board) -> Iterator[Mistake]:
    """At a block, the line along the guide and the line square to it change places."""
    for node in board.recording.nodes:
        lines = node.args if node.op == "cross_lines" else ()
        if any("across" in line.tags for line in lines) and any(n.op == "parallel" for n in lines):
            for turn in (1j, -1j):
                changes = {line.index: _turned(turn) for line in lines}
                yield Mistake(("parallel-for-perpendicular",), changes, keeps_senses=False)


def _relatives_reversed(nodes: list[Node], recording: Recording) -> Iterator[Mistake]:
    """A relative vector is read from the wrong end, and so is the sense that follows from it."""
    name = ("relative-reversed",)
    moving = [node for node in nodes if node.op != "along" or node.args[0].op != "point"]
    for group in dict.fromkeys([*_groups(nodes), *_groups(moving)]):
        rates = [node for index in group if (node := recording.nodes[index]).op == "along"]
        sides = {
            frozenset((end, n.args[1])) for n in rates for end in (n.args[0], n.args[2].args[0])
        }
        changes = dict.fromkeys(group, _times(-1))
        # A sense that is seen only through the Coriolis term is that term's mistake.
        yield Mistake(name, changes, local=bool(rates))
        if sides:
            turned = _misread(-1, _among(sides))
            yield from (Mistake(name, changes, turned, local=True), Mistake(name, {}, turned))
    slips = _misread(-1, lambda q: q.name.startswith("slip."))
    yield Mistake(name, {}, slips)


def _among(sides: set[frozenset[Node]]) -> Callable[[Quantity], bool]:
    return lambda q: q.is_term and "/" in q.name and frozenset(q.ends or ()) in sides


def _misread(k: float, chosen: Callable[[Quantity], bool]) -> Callable[[Quantity], float]:
    return lambda quantity: k if chosen(quantity) else 1.0


def _groups(nodes: list[Node]) -> list[tuple[int, ...]]:
    """Where a mistake may be made: once, in one diagram or always; perhaps not at the driver."""
    alike: dict[object, list[Node]] = defaultdict(list)
    for node in nodes:
        # False position works the same term once in each trial.
        alike[round(node.value, _SAME_TO) if isinstance(node, Number) else node].append(node)
    groups = [*([node] for node in nodes), *alike.values(), nodes, nodes[1:]]
    for diagram in dict.fromkeys(node.diagram for node in nodes):
        within = [node for node in nodes if node.diagram is diagram]
        groups += [within, within[1:]]
    return list(dict.fromkeys(tuple(node.index for node in group) for group in groups if group))


def _times(factor: float) -> Change:
    return lambda node, args, _: true_hand(node, args) * factor


def _turned(turn: complex) -> Change:
    def change(node: Node, args: Sequence[Any], _: object) -> Straight:
        origin, direction = true_hand(node, args)
        return Straight(origin, direction * turn)

    return change


def _other_side(node: Node, args: Sequence[Any], _: object) -> Any:
    return true_hand(node, [*args[:2], -args[2]])


def _mirrored(node: Node, args: Sequence[Any], seen: Mapping[int, Any]) -> Any:
    """In the image's base; or, for a point on that base, end for end."""
    point = true_hand(node, args)
    start, end = (seen.get(each.index, each.value) for each in node.about[:2])
    first, second = (each.value for each in node.about[:2])
    if abs(cross(second - first, node.value - first)) > ROUNDING * abs(second - first) ** 2:
        return 2 * foot(point, join(start, end)) - point
    return point if any(each.op == "point" for each in node.about) else start + end - point
