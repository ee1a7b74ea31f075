"""Decide what a page is, a worksheet or plain paper, and read what is drawn on it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import permutations, product

from constructions.homework.drawings.centres import read_centres
from constructions.homework.drawings.found import Found, Paper
from constructions.homework.drawings.mechanism import (
    find_mechanism,
    joints_among,
    part_of,
    printed_lines,
    sketches,
)
from constructions.homework.drawings.pencil import LONG, NEAR, Pencil, upright
from constructions.homework.drawings.polygons import read_polygons
from constructions.homework.keys.variants import variant_of
from constructions.homework.submissions.submission import Picture, Submission
from constructions.homework.worksheet.code import Code
from constructions.homework.worksheet.task import asked_for, drawn_method
from constructions.linkages.assembly import Mechanism
from constructions.solving.problem import Problem
from constructions.vectors.model import Equation
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import Box
from graphic.scan.strokes import Page, Segment

MOST_LINES = 150  # that are long and slanted
_MOST_REORDERED = 4  # vectors on one side of an equation
_TRACE = 0.16  # a line with less than this share of the usual strength is a smudge
_BLUR = {"worksheet": 0.3, "plain": 0.4}  # millimetres
_MECHANISM_OR_POLYGON = "The mechanism's own lines cannot be told from a polygon."


def read_page(answer: str, page: Page, problem: Problem, picture: bool) -> Submission:
    variant, found = "", Found()
    try:
        code = Code.unpack(page.codes[0]) if page.codes else None
        if code:
            problem, variant = variant_of(problem, code.variant).problem, code.variant
            found.placed = dict(code.placed)
        if page.doubt:
            raise ProblemError(page.doubt)
        drawn = _read(page, problem, code)
        found = replace(drawn, placed=found.placed | drawn.placed)
        if not found.readings:
            raise ProblemError("No construction was found on the page.")
    except ProblemError as error:
        found.doubts.append(str(error))
    return Submission(
        answer,
        student=page.codes[1].decode(errors="ignore") if len(page.codes) > 1 else "",
        variant=variant,
        readings=() if found.doubts else tuple(found.readings),
        scales={name: placed.scale for name, placed in found.placed.items()},
        missing=() if found.doubts else tuple(found.missing),
        unclear=next(iter(found.doubts), ""),
        suspect=found.suspect,
        askew=found.askew,
        picture=Picture(*page.picture(), page.width, page.height, found.placed)
        if picture
        else None,
    )


def _read(page: Page, problem: Problem, code: Code | None) -> Found:
    lines = _students_lines(page, problem, code) if code else page.segments
    if sum(line.length > LONG and not upright(line) for line in lines) > MOST_LINES:
        raise ProblemError("The page has too many lines to tell the construction from the rest.")
    pencil, model = Pencil(lines, page.heads), problem.model
    method = code.method if code else drawn_method(problem)
    blur = _BLUR["worksheet" if code else "plain"]
    poles, area = (code.placed, code.area) if code else ({}, Box(0, 0, page.width, page.height))
    paper = Paper(poles, area, page.true_size, page.shrink, page.flat, blur)
    asked = [] if isinstance(model, Equation) else asked_for(problem)
    if method == "centres":
        placed = code.placed.get(method) if code else find_mechanism(model, pencil)
        if placed is None:
            raise ProblemError("The mechanism cannot be found on the page, so nor can its centres.")
        return read_centres(model, problem.construct(method), pencil, placed, paper, asked)
    pencil = pencil.without(i for i, s in enumerate(lines) if s.strength < _TRACE * pencil.usual)
    if isinstance(model, Equation):
        return read_polygons(list(_in_any_order(problem, method)), pencil, paper)
    board = problem.construct(method)
    found = read_polygons([board], pencil, paper, model.linkage, asked)
    if code:
        return found
    settled = bool(found.readings) and not found.doubts
    _doubt_the_mechanism(found, model, pencil)
    if settled and not found.odd:
        return found
    # The lines that made no sense may be the student's copy of the mechanism.
    placed = find_mechanism(model, pencil.without(found.certain))
    if placed is None:
        return found
    # A link has the direction of its normal acceleration, so a mechanism can pass for a polygon.
    if settled and joints_among(model, placed, found.odd) < 2:
        return found
    if settled:
        found.doubts.append(_MECHANISM_OR_POLYGON)
    elif not found.certain and problem.method("centres").applies(model):
        centres = read_centres(model, problem.construct("centres"), pencil, placed, paper)
        if centres.readings and not centres.doubts:
            return centres
    printed = printed_lines(model, placed)
    links = {index for index, line in enumerate(pencil.lines) if part_of(printed, line)}
    around = {other for index in links for other in pencil.meeting(index)}
    rest = pencil.without((links | around) - found.certain)
    paper = replace(paper, without_mechanism=True)
    again = read_polygons([board], rest, paper, model.linkage, asked)
    _doubt_the_mechanism(again, model, rest)
    # An acceleration polygon has lines along the links too, but it has long ones across them.
    across = (pencil.lines[index] for index in around - links - found.certain)
    if again.missing and any(line.length > 3 * LONG and not upright(line) for line in across):
        return found
    return again


def _doubt_the_mechanism(found: Found, mechanism: Mechanism, pencil: Pencil) -> None:
    """Doubt any polygon that may be the student's copy of the mechanism.

    Normal accelerations point back along the links. So the mechanism reads as an acceleration
    polygon that starts the wrong way, and may hold nothing but usual mistakes.
    """
    for own, places in found.backwards:
        if sketches(mechanism, [pencil.lines[index] for index in own]):
            found.certain -= own
            found.odd += places
            found.doubts.append(_MECHANISM_OR_POLYGON)


def _students_lines(page: Page, problem: Problem, code: Code) -> list[Segment]:
    """Those in the drawing area, and any that have strayed from there."""
    placed, beside = code.placed.get("position"), code.area._replace(left=0)
    printed = printed_lines(problem.model, placed) if placed else []
    inside = [line for line in page.segments if any(map(code.area.holds, line[:2]))]
    ends = [line for line in inside if not all(map(code.area.holds, line[:2]))]

    def strayed(line: Segment) -> bool:
        if line.length < LONG or part_of(printed, line):
            return False
        if beside.holds(line.start):
            return line.length > 2 * LONG
        joined = (any(other.distance(end) < NEAR for end in line[:2]) for other in ends)
        return not upright(line) and any(joined)

    return [line for line in page.segments if line in inside or strayed(line)]


def _in_any_order(problem: Problem, method: str) -> Iterator[Board]:
    """Vectors add in any order, and each order is another polygon."""
    equation: Equation = problem.model
    sides = [[term for term in equation.terms if term.left == left] for left in (True, False)]
    orders = [permutations(s) if len(s) <= _MOST_REORDERED else [tuple(s)] for s in sides]
    written, tried = problem.construct(method), set()
    names = {name: result.drawn for name, result in written.results.items()}
    for left, right in product(*orders):
        terms = (*left, *right)
        shape = tuple(sorted(terms, key=lambda term: (term.known, term.known and term.left)))
        if shape not in tried:
            tried.add(shape)
            board = problem.method(method).construct(replace(equation, terms=terms))
            board.diagrams[0].scale = written.diagrams[0].scale
            yield _numbered_like(board, names)


def _numbered_like(board: Board, written: Mapping[str, object]) -> Board:
    """Another order may put the two solutions the other way round."""

    def apart(name: str, other: str) -> float:
        ours, theirs = board.results[name].drawn, written[other]
        assert isinstance(ours, complex) and isinstance(theirs, complex)
        return abs(ours - theirs)

    firsts = [name for name in board.results if f"{name}.2" in board.results]
    if sum(apart(name, name) - apart(name, f"{name}.2") for name in firsts) > 0:
        for name in firsts:
            results = board.results
            results[name], results[f"{name}.2"] = results[f"{name}.2"], results[name]
    return board
