"""A problem of any kind from a seed, and what becomes of it. Odd seeds give round numbers."""

import traceback
from pathlib import Path
from typing import NamedTuple

from spoiling import LOOSEST
from support import problem

from constructions.solving.solution import Disagreement, work
from graphic.errors import ProblemError
from random_problems import engines, linkages, machines, others, synthesis
from random_problems.dice import Dice

# Each kind's generator, and its share of the seeds in per cent. A linkage has up to 17 methods, and
# costs as much as fifty problems of most other kinds.
KINDS = {
    "four-bar": (linkages.four_bar, 3),
    "slider-crank": (linkages.slider_crank, 2),
    "linkage": (linkages.linkage, 3),
    **{kind: (generator, 1) for kind, generator in machines.KINDS.items()},
    "mobility": (linkages.mobility, 7),
    "cam": (others.cam, 2),
    "tangent-cam": (others.tangent_cam, 2),
    "circular-arc-cam": (others.circular_arc_cam, 2),
    "connecting-rod": (others.connecting_rod, 4),
    "engine": (engines.engine, 6),
    "flywheel": (others.flywheel, 9),
    "gear-pair": (others.gear_pair, 6),
    "gear-train": (others.gear_train, 8),
    "grashof": (others.grashof, 5),
    "hooke-joint": (others.hooke_joint, 4),
    "involute": (others.involute, 5),
    "quick-return": (others.quick_return, 10),
    "rigid-body": (others.rigid_body, 8),
    "rotor": (others.rotor, 8),
    "synthesis": (synthesis.synthesis, 6),
    "vectors": (others.vectors, 9),
    "vibration": (others.vibration, 7),
}
_TURNS = [kind for kind, (_, share) in KINDS.items() for _ in range(share)]


class Outcome(NamedTuple):
    method: str  # "" if the problem itself is not read
    verdict: str  # "agrees", "refused" or "FAILS"
    detail: str = ""


def kind_of(seed):
    return _TURNS[seed // 2 % len(_TURNS)]


def random_problem(seed):
    kind = kind_of(seed)
    return KINDS[kind][0](Dice(seed)) | {"kind": kind}


def outcomes(table, drawn=False, only=None):
    """Work every method that applies, asked for or not. `drawn` lays out its figure too."""
    try:
        posed = problem(table)
        methods = [name for name in posed.kind.methods if posed.method(name).applies(posed.model)]
    except Exception as error:
        return [_stopped("", error)]
    return [_outcome(posed, method, drawn) for method in methods if method in (only or methods)]


def _outcome(posed, method, drawn):
    try:
        done = work(posed, method, "full")
        if done.disagreements:
            raise Disagreement(done.disagreements)
        if drawn:
            done.figure()._repr_html_()
    except Exception as error:
        return _stopped(method, error)
    loose = [name for name, result in done.board.results.items() if result.tolerance > LOOSEST]
    if loose:
        return Outcome(method, "FAILS", f"The tolerance is over the cap: {', '.join(loose)}")
    return Outcome(method, "agrees")


def _stopped(method, error):
    """The kernel's "they do not meet" is no clear refusal: it names nothing in the user's file."""
    raised_in = Path(traceback.extract_tb(error.__traceback__)[-1].filename).parent.name
    if isinstance(error, Disagreement):
        return Outcome(method, "FAILS", str(error).partition(". This is a fault")[0])
    if isinstance(error, ProblemError) and raised_in != "geometry":
        return Outcome(method, "refused", str(error))
    return Outcome(method, "FAILS", "".join(traceback.format_exception(error)).strip())
