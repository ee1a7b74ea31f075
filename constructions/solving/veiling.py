"""The problem figure of a search, which must not show the number that is searched for.

The problem is stated at two arbitrary values of that number. Whatever differs between the two
depends on it, and is written as a question mark.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields, is_dataclass, replace
from itertools import islice
from typing import Any

from constructions.captions import say
from constructions.solving.finding import Found
from constructions.solving.stated import Stated
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.text.words import Amount, Joined, Phrase

_GOLDEN = 0.6180339887  # its multiples spread evenly over a range, and none is a round number
_TRIES, _COMPARED = 60, 5


class _Unlike(Exception):
    """The two statements are not built alike, so they cannot be compared part by part."""


def veiled(found: Found, pose: Callable[[Stated], Board]) -> Board:
    boards: list[Board] = []
    for board in islice(_trials(found, pose), _COMPARED):
        for other in boards:
            try:
                return _merged(other, board)
            except _Unlike:
                continue
        boards.append(board)
    # With too few values that can be stated, only the question is left.
    at_answer = pose(Stated(found.source))
    bare = Board(at_answer.title)
    with bare.step(at_answer.captions[0][-1]):
        return bare


def _trials(found: Found, pose: Callable[[Stated], Board]) -> Iterator[Board]:
    varied = found.varied
    values = (varied.low + (varied.high - varied.low) * (n * _GOLDEN % 1) for n in range(2, _TRIES))
    for value in dict.fromkeys(map(round, values) if varied.whole else values):
        try:
            yield pose(Stated(varied.set_to(value)))
        except ProblemError:
            continue


def _merged(first: Board, second: Board) -> Board:
    captions = _veil(first.captions, second.captions)
    try:
        marks = _veil([each.mark for each in first.marks], [each.mark for each in second.marks])
    except _Unlike:
        marks = []  # the words must do
    first.captions = captions
    first.marks = [each._replace(mark=mark) for each, mark in zip(first.marks, marks, strict=False)]
    for nth, diagram in enumerate(first.diagrams):
        diagram.to_scale = False
        diagram.title = diagram.title or ("" if nth else say("statement.not_to_scale"))
    return first


def _veil(one: Any, other: Any) -> Any:
    """The first, with a question mark for each value in words that the other does not share."""
    if isinstance(one, float | complex) or one == other:
        return one
    if isinstance(one, Amount | int | str) and isinstance(other, Amount | int | str):
        return say("statement.sought")
    if type(one) is not type(other) or (isinstance(one, Phrase) and one.key != other.key):
        raise _Unlike
    if isinstance(one, Joined) and isinstance(one.parts[0], Amount) and one.separator == "":
        return say("statement.sought")  # with its unit and its sense
    if isinstance(one, list | tuple) and len(one) == len(other):
        return [*map(_veil, one, other)] if isinstance(one, list) else (*map(_veil, one, other),)
    if isinstance(one, Mapping) and one.keys() == other.keys():
        return {key: _veil(value, other[key]) for key, value in one.items()}
    if is_dataclass(one) and not isinstance(one, type):
        parts = {f.name: _veil(getattr(one, f.name), getattr(other, f.name)) for f in fields(one)}
        return replace(one, **parts)
    raise _Unlike
