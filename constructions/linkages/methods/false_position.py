"""False position: two trial polygons show where a point must lie for the true one to close."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from constructions.captions import say
from constructions.linkages.methods.moves import Carry, Guess, Locus, Shift, Site
from constructions.linkages.methods.polygon import Polygon, Ruling
from graphic.errors import ProblemError
from graphic.geometry import Vec
from graphic.marks import Curve, Dot
from graphic.recording import Number, Point
from graphic.sheet.scales import round_up
from graphic.text.words import Amount, joined

_Check = tuple[Site, Locus | Carry | Shift, int]  # and which component, where there are two
_FLAT = 1e-7  # a gap that changes less than this with the guess cannot be closed
_STEEP = 0.1  # of the steepest: the first gap that changes as much is the one shown
_STRIDE = 0.3  # of the polygon's extent: how far the first trial moves any point
_GUESSES = (1, -0.7)  # in strides from the truth; uneven, so that it is not simply midway
_SLOPE = 0.6  # gaps are enlarged until the line of errors is this steep


def false_position(polygon: Polygon, guess: Guess) -> None:
    board, name = polygon.board, polygon.names.point(guess.site)
    ruling = polygon.rule(guess.site, guess.locus)
    check, distances, enlarged = _rehearse(polygon, guess, ruling)
    ends: list[Point] = []
    for count, distance in enumerate(distances, 1):
        label = joined([name, "*" * count], "")
        with polygon.step(say(f"linkage.trial.number{count}", point=name, trial=label)):
            with _trial(polygon, guess, ruling, distance) as tried:
                gap = _gap(polygon, check)
            square = board.perpendicular(ruling.line, tried, ruled=False)
            ends.append(board.lay_off(tried, square, gap * enlarged))
            polygon.mark(Dot(tried, label, "faint"), Curve([tried, ends[-1]], None, "accent"))
            if polygon.shown:
                words = polygon.sized(gap)
                words |= {"times": Amount(enlarged), "trial": label}
                missed = polygon.names.point(check[0])
                key = "gap" if enlarged == 1 else "enlarged_gap"
                board.explain(say(f"linkage.trial.{key}", point=missed, **words))
                if count == 1 and any(isinstance(move, Guess) for move in guess.trial):
                    board.explain(say("linkage.trial.nested"))
    with polygon.step(say("linkage.trial.truth", point=name)):
        errors = board.line(ends[0], ends[1], colour="accent", ruled=polygon.shown)
        point = polygon.points[guess.site] = board.crossing(ruling.line, errors)
        polygon.found(guess.site, point, polygon.complete(guess.site, ruling))


@contextmanager
def _trial(polygon: Polygon, guess: Guess, ruling: Ruling, distance: float) -> Iterator[Point]:
    with polygon.trial():
        tried = polygon.board.lay_off(ruling.start, ruling.line, distance)
        polygon.points[guess.site] = tried
        polygon.follow(guess.trial)
        yield tried


def _gap(polygon: Polygon, check: _Check) -> Number:
    """By how much a trial polygon misses a condition."""
    board, (site, how, component) = polygon.board, check
    if isinstance(how, Carry | Shift):
        start, _ = polygon.carry(how) if isinstance(how, Carry) else polygon.shift(how)
        normal = board.line_at(start, 0, ruled=False)
    else:
        _, start, normal = polygon.rule(site, how)
    if component:
        normal = board.perpendicular(normal, start, ruled=False)
    return board.along(start, polygon.at(site), normal)


def _rehearse(
    polygon: Polygon, guess: Guess, ruling: Ruling
) -> tuple[_Check, tuple[float, float], float]:
    """A rehearsal: which condition fails, and which guesses will stay on the sheet."""
    checks = [
        (site, how, component)
        for site, how in guess.checks
        for component in ((0, 1) if isinstance(how, Carry | Shift) else (1,))
    ]
    size = polygon.diagram.size or 1.0
    gaps: list[list[float]] = []
    places: list[list[Vec]] = []
    for distance in (0.0, size):
        with polygon.board.rehearsal(), _trial(polygon, guess, ruling, distance):
            gaps.append([_gap(polygon, check).value for check in checks])
            places.append([point.at for point in polygon.points.values()])
    slopes = [(b - a) / size for a, b in zip(*gaps, strict=True)]
    steepest = max(map(abs, slopes), default=0.0)
    if steepest < _FLAT:
        raise ProblemError(
            "This is a toggle (dead) pose: no trial polygon closes. Move the driver."
        )
    index = next(i for i, slope in enumerate(slopes) if abs(slope) > _STEEP * steepest)
    true = -gaps[0][index] / slopes[index]
    moves = [(b - a) / size for a, b in zip(*places, strict=True)]
    extent = max(abs(at + move * true) for at, move in zip(places[0], moves, strict=True)) or size
    stride = _STRIDE * extent / max(map(abs, moves))
    enlarged = max(1.0, round_up(_SLOPE / abs(slopes[index])))
    first, second = (
        round((true + way * stride) / (grain := round_up(stride / 20))) * grain for way in _GUESSES
    )
    return checks[index], (first, second), enlarged
