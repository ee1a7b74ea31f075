"""Forces and couples as a draughtsman holds them: a size, and a line to set the square to."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from constructions.captions import say
from constructions.dynamics.joints import Joint
from constructions.dynamics.loading import Load
from constructions.linkages.methods.space import Space
from constructions.linkages.model import Driver
from graphic.geometry import Vec
from graphic.recording import Line, Node, Number, Vector
from graphic.recording.operations import CALCULATOR
from graphic.text.words import Amount, Name, Phrase, Words, joined

TOLERANCE = 1e-8  # a long chain of dyads loses a digit more than its kinematics does
# As shares of the linkage's size, or of the typical force or speed:
NOTHING = 1e-9
NO_ARM = 1e-10  # a shorter arm has no term in a sum of moments
NO_WORK = 1e-7  # with a shorter arm, or at a smaller angle, an unknown load balances nothing


@dataclass(eq=False, repr=False)
class Force:
    link: str
    point: str
    line: Line
    size: Number  # signed, along the line
    symbol: Phrase
    vector: Vector | None = None  # as it was measured in a polygon
    joint: Joint | None = None  # that exerts it

    @property
    def direction(self) -> Vec:
        return self.line.value.direction * (-1 if self.size.value < 0 else 1)

    def reaction(self, link: str, symbol: Phrase) -> Force:
        vector = -self.vector if self.vector else None
        return replace(self, link=link, size=-self.size, symbol=symbol, vector=vector)


@dataclass(eq=False, repr=False)
class Couple:
    link: str
    size: Number
    symbol: Phrase


Action = Force | Couple


def stated(action: Action) -> Words:
    """Its symbol and its size."""
    size = action.size.value
    turns = isinstance(action, Couple)
    value = Amount(size, "torque", sense=True) if turns else Amount(abs(size), "force")
    return say("forces.equals", symbol=action.symbol, value=value)


def joint_symbol(space: Space, by: str, on: str, key: str = "force") -> Phrase:
    """F₃₄, in the colour of the link that exerts it."""
    pair = joined([by, on], "" if len(by + on) == 2 else ",")
    return say(f"forces.symbol.{key}", pair=pair).tinted(space.colour(by))


def effort_symbol(effort: Driver | Load) -> Phrase:
    if isinstance(effort, Load):
        return say("forces.symbol.load", name=Name(effort.name)).tinted("accent")
    key = "driver_force" if effort.slider else "driver_torque"
    return say(f"forces.symbol.{key}", link=effort.link).tinted("accent")


def effort_line(space: Space, effort: Driver | Load) -> tuple[str, Line] | None:
    """Where an effort acts and which way, unless it is a torque."""
    if isinstance(effort, Driver):
        return (effort.slider.point, space.guide(effort.slider)) if effort.slider else None
    if effort.point is None:
        return None
    return effort.point, space.board.line_at(space.points[effort.point], effort.angle, ruled=False)


def exert(space: Space, effort: Driver | Load, size: Number) -> list[Action]:
    """An effort of known size, and a sliding driver's reaction on its guide."""
    symbol, acting = effort_symbol(effort), effort_line(space, effort)
    if acting is None:
        return [Couple(effort.link, size, symbol)]
    force = Force(effort.link, *acting, size, symbol)
    if isinstance(effort, Driver) and effort.slider and effort.slider.guide != space.linkage.frame:
        return [force, force.reaction(effort.slider.guide, symbol)]
    return [force]


def vector_of(space: Space, force: Force) -> Vector:
    """Of a force that is in no polygon."""
    start, length = space.points[force.point], space.linkage.size
    way = space.board.vector(start, space.board.lay_off(start, force.line, length))
    return way * (force.size / length)


def by_formula(value: Node) -> bool:
    """Whether it comes from the data by arithmetic alone, with nothing measured."""
    waiting, seen = [value], {value.index}
    while waiting:
        node = waiting.pop()
        if node.op not in CALCULATOR:
            return False
        fresh = [arg for arg in node.args if isinstance(arg, Node) and arg.index not in seen]
        seen.update(arg.index for arg in fresh)
        waiting += fresh
    return True


class Term(NamedTuple):
    """A moment in an equation: its value, and how its size is written."""

    value: float
    symbols: Words
    numbers: Words


def signed_sum(terms: Sequence[tuple[float, Words]]) -> Words:
    """a − b + c, each term with the sign of its number."""
    parts: list[Words] = []
    for value, words in terms:
        minus, plus = (" − ", " + ") if parts else ("−", "")
        parts += [minus if value < 0 else plus, words]
    return joined(parts, "")


def written_out(terms: Sequence[Term], sign: int = 1) -> list[Words]:
    """The sum of the terms times `sign`: in symbols, and in numbers."""
    return [
        signed_sum([(sign * term.value, term.symbols) for term in terms]),
        signed_sum([(sign * term.value, term.numbers) for term in terms]),
    ]
