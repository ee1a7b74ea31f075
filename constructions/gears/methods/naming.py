"""The words and colours that the gear sheets share."""

from __future__ import annotations

from constructions.captions import say
from constructions.gears.model import Gear, Pair
from graphic.board import Board
from graphic.geometry import Vec
from graphic.marks import Mark
from graphic.recording import Number, Scalar
from graphic.symbols.gears import NamedArc
from graphic.text.words import Amount, Phrase

_DEEPEST_SHOWN = 3.2  # modules inside the pitch circle
DASHES = {"pitch": "chain", "base": "dashed", "addendum": "solid", "root": "solid"}


def colour(gear: Gear) -> int:
    return 2 if gear.suffix == ".2" else 0


def symbol(key: str, gear: Gear) -> Phrase:
    """A symbol with the gear's number, if it is one of a pair."""
    return say(f"gear.symbol.{key}", n=gear.suffix[1:]).tinted(colour(gear))


def report(
    board: Board, pair: Pair, name: str, value: Number, dimension: str = "length", rank: int = 3
) -> Amount:
    """Name a result by the symbol of the same name, and give it back for a caption."""
    key, _, index = name.partition(".")
    words = (
        symbol(key, pair.gears[int(index) - 1]) if index.isdigit() else say(f"gear.symbol.{name}")
    )
    board.result(name, value, dimension, words, rank=rank, sense=key == "omega")
    return Amount(value, dimension, key == "omega", digits=4)


def length(value: Scalar) -> Amount:
    return Amount(value, "length", digits=4)


def size(gear: Gear) -> Phrase:
    """The size of its teeth, as it was given."""
    pitch = Amount(0.0254 / gear.module)
    key = "gear.by_pitch" if gear.by_pitch else "gear.by_module"
    return say(key, module=length(gear.module), pitch=pitch)


def circle(gear: Gear, name: str, centre: Vec, radius: float, span: tuple[float, float]) -> Mark:
    words = say(f"gear.circle.{name}")
    return NamedArc(centre, radius, *span, words, colour(gear), DASHES[name])


def base_in_view(gear: Gear, base_radius: float) -> bool:
    """A large gear's base circle is far below its teeth."""
    return gear.radius - base_radius < _DEEPEST_SHOWN * gear.module
