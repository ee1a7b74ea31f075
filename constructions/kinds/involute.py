"""The involute of a circle, and the gear that is made from it."""

from collections.abc import Callable

from constructions.gears.analytic import outlines
from constructions.gears.analytic.involutes import analyse_involute, analyse_tooth
from constructions.gears.methods import tooth, unwinding
from constructions.gears.model import Gear, Involute
from constructions.gears.reading import InvoluteFile, pointed_teeth, read_involute, typed_units
from constructions.kinds import Kind, Method
from graphic.board import Board
from graphic.geometry import Vec


def _of_gear(
    construct: Callable[[Gear], Board], curves: Callable[[Gear], dict[str, list[Vec]]]
) -> Method[Involute]:
    def gear(involute: Involute) -> Gear:
        assert involute.gear
        return involute.gear

    return Method(
        lambda involute: construct(gear(involute)),
        lambda involute: analyse_tooth(gear(involute)),
        outlines=lambda involute: curves(gear(involute)),
        solvable=lambda _: True,
        applies=lambda involute: involute.gear is not None,
        needs='a gear\'s "teeth" and "module" in place of "base_radius"',
    )


KIND = Kind(
    InvoluteFile,
    read_involute,
    {
        "unwinding": lambda: Method(
            unwinding.construct, analyse_involute, outlines=outlines.string, solvable=lambda _: True
        ),
        "tooth": lambda: _of_gear(tooth.construct, outlines.cutting),
        "template": lambda: _of_gear(tooth.construct_template, outlines.template),
    },
    units=typed_units,
    warnings=pointed_teeth,
)
