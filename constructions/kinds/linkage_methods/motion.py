"""The mechanism turning, with its polygons and centres beside it."""

from constructions.kinds import Method
from constructions.linkages.analytic import centres, kinematics
from constructions.linkages.analytic.paths import traced_outlines
from constructions.linkages.assembly import Mechanism
from constructions.linkages.cycle_question import ONE_DRIVER, has_cycle
from constructions.linkages.methods.cycle import motion
from graphic.board import Board
from graphic.board.crosscheck import compare
from graphic.errors import Disagreement

_TOLERANCE = 1e-4  # of an instant, which may fall next to a toggle


def _construct(mechanism: Mechanism) -> Board:
    """Every instant is compared with the solver, as a problem of its own would be."""
    board, instants = motion.construct(mechanism)
    for number, instant in enumerate(instants):
        for drawn, solver in ((instant.board, kinematics), (instant.centres, centres)):
            if drawn:
                drawn.allow(lambda _: _TOLERANCE)
                compared = compare(drawn, solver.analyse(instant.mechanism))
                if wrong := [name for name, each in compared.items() if not each.agrees]:
                    raise Disagreement([f"{', '.join(wrong)} at instant {number} of the motion"])
    return board


METHOD = Method(
    _construct,
    kinematics.analyse,
    lambda mechanism: has_cycle(mechanism.linkage),
    ONE_DRIVER,
    asked=lambda _: False,
    outlines=traced_outlines,
    solvable=lambda _: True,
)
