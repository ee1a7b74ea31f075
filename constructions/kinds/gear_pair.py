"""Two involute spur gears in mesh."""

from constructions.gears.analytic import outlines
from constructions.gears.analytic.involutes import analyse_pair, analyse_tooth
from constructions.gears.methods import mesh, tooth
from constructions.gears.model import EXTERNAL, Gear, Pair
from constructions.gears.pair_reading import PairFile, read_pair
from constructions.gears.reading import pointed_teeth, typed_units
from constructions.kinds import Kind, Method


def _tooth(place: int) -> Method[Pair]:
    def gear(pair: Pair) -> Gear:
        return sorted(pair.gears, key=lambda each: each is not pair.pinion)[place]

    return Method(
        lambda pair: tooth.construct(gear(pair)),
        lambda pair: analyse_tooth(gear(pair)),
        applies=lambda pair: gear(pair).bend == EXTERNAL,
        needs="an external wheel, since no rack can cut an internal gear or another rack",
        outlines=lambda pair: outlines.cutting(gear(pair)),
        solvable=lambda _: True,
    )


KIND = Kind(
    PairFile,
    read_pair,
    {
        "mesh": lambda: Method(
            mesh.construct, analyse_pair, outlines=outlines.mesh, solvable=lambda _: True
        ),
        "pinion-tooth": lambda: _tooth(0),
        "wheel-tooth": lambda: _tooth(1),
    },
    units=typed_units,
    warnings=pointed_teeth,
)
