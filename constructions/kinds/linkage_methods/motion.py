"""The mechanism turning, with its polygons and centres beside it."""

from collections.abc import Mapping

from constructions.kinds import Method
from constructions.linkages.analytic import centres, kinematics
from constructions.linkages.analytic.paths import traced_outlines
from constructions.linkages.assembly import Mechanism
from constructions.linkages.cycle_question import ONE_DRIVER, has_cycle
from constructions.linkages.methods.cycle import motion
from graphic.board import Board
from graphic.board.crosscheck import compare
from graphic.recording.results import Value

_TOLERANCE = 1e-4  # of an instant, which may fall next to a toggle


def _construct(mechanism: Mechanism) -> Board:
    """Every instant is compared with the solver, as a problem of its own would be."""
    board, instants = motion.construct(mechanism)
    frames: list[Board] = []
    for number, instant in enumerate(instants):
        if wrong := _wrong(instant.board, kinematics.analyse(instant.mechanism)) or (
            instant.centres and _wrong(instant.centres, centres.analyse(instant.mechanism))
        ):
            # The solver has no result of this name, so the sheet's own cross-check fails on it.
            board.result(f"{wrong} at instant {number}", None)
            break
        frames.append(instant.board)
    board.motion = lambda: frames
    return board


def _wrong(board: Board, analytic: Mapping[str, Value]) -> str | None:
    board.allow(lambda _: _TOLERANCE)
    return next((name for name, each in compare(board, analytic).items() if not each.agrees), None)


METHOD = Method(
    _construct,
    kinematics.analyse,
    lambda mechanism: has_cycle(mechanism.linkage),
    ONE_DRIVER,
    asked=lambda _: False,
    outlines=traced_outlines,
    solvable=lambda _: True,
)
