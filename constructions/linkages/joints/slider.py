"""A block that slides on a straight guide, and so turns with it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from constructions.linkages.joints import Fact, Holds, Joint, Places, Quantity, TurnOf, on_line
from constructions.linkages.joints.reader import Reader
from constructions.linkages.keys.file import SliderTable
from constructions.numerics.derivatives import phase
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import fold
from graphic.geometry import Straight, Vec, bearing, cross, foot, polar, unit
from graphic.text.words import Amount, Name, joined


@dataclass(eq=False, repr=False)
class Slider(Joint):
    block: str
    guide: str
    point: str  # the block's point that stays on the line
    rider: Vec  # that point, in the block's coordinates
    line: Straight  # in the guide's coordinates
    symbol: str | None = None  # as the file asks, or "load" for the free end of a cord
    lie: tuple[Fact, ...] = ()  # how the line lies on a guide that moves

    lower, holds = True, Holds.GUIDE

    @property
    def links(self) -> tuple[str, str]:
        return self.block, self.guide

    def on_guide(self, pose: Places) -> Quantity:
        """Where the block is: along the guide line (real) and to the left of it (imaginary)."""
        return on_line(pose[self.block].point(self.rider), pose[self.guide], self.line)

    def gaps(self, pose: Places, turn: TurnOf, size: float) -> tuple[Quantity, Quantity]:
        askew = pose[self.block].spin * pose[self.guide].spin.conjugate()
        return self.on_guide(pose).imag * (1 / size), phase(askew)

    def facts(self, frame: str) -> Iterator[Fact]:
        angle, through = Amount(bearing(self.line.direction), "angle"), foot(0j, self.line)
        key = "slides_fixed" if self.guide == frame else "slides"
        key = "cord_end" if self.symbol == "load" else key
        yield key, {"block": self.block, "guide": self.guide, "angle": angle, "place": through}
        yield from self.lie


def read_sliders(reader: Reader) -> tuple[Slider, ...]:
    tables = dict(enumerate(reader.file.slider))
    made: dict[int, Slider] = {}
    while tables:
        # A block takes its turn from its guide, so a guide that is itself a block comes first.
        blocks = [table.block for table in tables.values()]
        index = next((i for i, t in tables.items() if t.guide not in blocks), min(tables))
        table = tables.pop(index)
        held = any(fold(slider.block) == fold(table.block) for slider in made.values())
        made[index] = _slider(reader, table, ("slider", index), held)
    return tuple(made[index] for index in sorted(made))


def _slider(reader: Reader, table: SliderTable, key: Key, held: bool) -> Slider:
    """A block that is `held` has its turn already, from another guide."""
    block = reader.link(table.block, (*key, "block"))
    guide = reader.link(table.guide, (*key, "guide"))
    if block == guide or not reader.points[block]:
        raise FieldError(key, "A block needs a point, and another link as its guide.")
    point, *others = reader.points[block]
    at = reader.points[block][point]
    exact = point in reader.shapes.exact and reader.in_place(guide)
    line = reader.line(table, guide, key, at if exact else None, point)
    if held or block == reader.frame:
        if not (block in reader.posed and guide in reader.posed):
            rough = guide if block in reader.posed else block
            raise FieldError(
                key,
                f"The angle between link {block} and this guide is missing: [sketch] points "
                f"are only rough. Give the points of link {rough}, and of any guide that it "
                f"slides on, in [points], or make link {guide} the block.",
            )
    elif others and table.block_angle is not None:
        lies = unit(reader.points[block][others[0]] - at) / line.direction
        turn = polar(1, table.block_angle) / lies
        reader.points[block] = {n: at + (p - at) * turn for n, p in reader.points[block].items()}
    elif others and not (block in reader.posed and guide in reader.posed):
        raise FieldError(
            key,
            f"The angle of block {block} to its guide is missing: [sketch] points are only "
            f"rough. Add block_angle (0 if {point}-{others[0]} lies along the guide).",
        )
    if guide in reader.posed:
        reader.posed.add(block)
    else:
        reader.posed.discard(block)
    if exact:
        miss = cross(line.direction, at - line.origin)
        if abs(miss) > reader.slack:
            raise FieldError(
                key,
                f"{point} is {reader.shapes.written(abs(miss))} off the guide line of block "
                f"{block}, so the dimensions contradict each other. Correct one of them.",
            )
        line = Straight(line.origin + 1j * line.direction * miss, line.direction)
    lie = () if guide == reader.frame else tuple(_lie(table, guide, reader))
    return Slider(block, guide, point, at, line, table.symbol, lie)


def _lie(table: SliderTable, guide: str, reader: Reader) -> Iterator[Fact]:
    """Whatever the guide's own points do not show of its line."""
    start = table.through if isinstance(table.through, str) else None
    if guide in reader.axes:
        start = next(iter(reader.points[guide]))
    if table.along and math.remainder(table.tilt, math.pi):
        line = joined(map(Name, table.along), "")
        yield "guide_tilted", {"angle": Amount(table.tilt, "angle"), "line": line}
    if table.offset and (start := start or (table.along or [None])[0]):
        side, offset = "left" if table.offset > 0 else "right", Amount(abs(table.offset), "length")
        yield f"guide_{side}", {"p": Name(start), "offset": offset}
    elif start and table.angle is None:
        yield "guide_through", {"p": Name(start)}
