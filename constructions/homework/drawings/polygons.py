"""Read the vector, velocity and acceleration polygons of a page."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from constructions.homework.drawings.arrows import by_arrowheads, sense
from constructions.homework.drawings.found import Found, Paper, faintest, spare_lines
from constructions.homework.drawings.measuring import Measurer
from constructions.homework.drawings.pencil import ABOUT, LONG, NEAR, SHORT, Pencil, upright
from constructions.homework.drawings.tracing import Trace, Tracer
from constructions.homework.keys.outline import Outline, replayed
from constructions.homework.submissions.submission import POLYGONS, Placed
from constructions.linkages.model import Linkage
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import Vec, cross, dot, unit
from graphic.recording import Node, Point
from graphic.scan.strokes import Segment

MOST_POINTS = 40  # of one polygon
_OVERRUN = 18.0  # millimetres; a construction line seldom runs further past its crossing
_CLEAR = 1.2  # by how much the likeliest reading must outweigh any that differs from it

_BELIEVED = 4  # the least weight of a reading from a printed pole
_BELIEVED_ANYWHERE = 6  # and on plain paper
_SHRUNK = 0.985  # a smaller print's scale bar can be told from a ruler
_LEAST_SHRINK = 1.025  # how much too large a polygon seems on a print that was fitted to its page
_MOST_SHRINK = 1.14
_NEXT_PAPER = 0.06  # in steps from one size of paper to the next
_ALONG = 0.98  # squared cosine between an arrowhead and its line
_FLAT_POLYGON = 5 * LONG
_SAME_LINES = 1.5 * SHORT  # how far apart two readings of the same lines may put a point


def read_polygons(
    boards: Sequence[Board],
    pencil: Pencil,
    paper: Paper,
    linkage: Linkage | None = None,
    asked: Collection[str] = (),
) -> Found:
    """`boards` are the orders in which the construction may be drawn."""
    found = Found()
    traces: dict[str, Trace] = {}
    points: dict[Point, Vec] = {}
    for name in (diagram.name for diagram in boards[0].diagrams if diagram.name in POLYGONS):
        readings = [t for each in boards for t in _traces(each, name, points, pencil, paper)]
        earlier = {index for trace in traces.values() for index in trace.lines}
        if paper.without_mechanism and not any(trace.faults for trace in traces.values()):
            # A right polygon that is not the mechanism is not a mistaken one of another kind.
            readings = [t for t in readings if not (t.faults and t.lines and t.lines <= earlier)]
        readings.sort(key=lambda trace: -trace.weight)
        believed = [trace for trace in readings if _believable(trace, paper)]
        if not believed:
            found.missing.append(name)
            continue
        best = believed[0]
        if not paper.printed and (shown := by_arrowheads(believed, pencil)):
            # A letter can pass for an arrowhead, so one may change a mistake's name but no verdict.
            if best.faults and shown.faults:
                readings = [t for t in readings if not t.faults or sense(t, pencil) >= 0]
                best = shown
            else:
                found.doubts.append(f"The arrowheads of the {_title(name)} do not fit its lines.")
        elif linkage and best.faults and _backwards(best) and sense(best, pencil) < 0:
            found.doubts.append(f"The first arrow of the {_title(name)} points at its pole.")
        traces[name] = best = best.sharpened(pencil)
        found.certain |= set() if best.surprises else best.lines | best.joining
        found.odd += best.places if best.surprises else []
        if best.faults > 1 and _backwards(best) and not best.lines & earlier:
            found.backwards.append((best.lines | best.joining, best.places))
        placed = found.placed[name] = _placed(best, paper)
        points[best.outline.pole] = 0j
        points |= {p: _value(placed, candidate.at) for p, candidate in best.chosen.items()}
        found.askew |= best.askew
        if best.flawed:
            found.suspect = (
                f"The results are within tolerance, but a line of the {_title(name)} "
                "has the wrong direction or length."
            )
        found.doubts += _doubts(name, best, readings, placed, paper)
    if (ruler := _one_ruler(traces, paper)) is not None:
        printed = {n: p._replace(scale=p.scale * ruler) for n, p in paper.printed.items()}
        paper = replace(paper, printed=printed, shrink=1.0)
        return read_polygons(boards, pencil, paper, linkage, asked)
    found.doubts += _unaccounted(traces, found.missing, pencil, paper)
    if not paper.printed and len(traces) > 1 and all(map(_backwards, traces.values())):
        found.doubts.append("The page seems to be upside down. Photograph it upright.")
    if traces:
        measurer = Measurer(list(traces.values()), found.placed, points, pencil, paper.blur)
        found.readings = [*measurer.results(), *(measurer.terms(linkage, asked) if linkage else ())]
    return found


def _traces(
    board: Board, name: str, points: Mapping[Point, Vec], pencil: Pencil, paper: Paper
) -> list[Trace]:
    diagram = next(diagram for diagram in board.diagrams if diagram.name == name)
    outline = Outline(board, diagram)
    if len(outline.points) > MOST_POINTS:
        raise ProblemError(f"The {_title(name)} has too many points to read. Type the answers.")
    tracer = Tracer(outline, replayed(board, points), pencil)
    if name in paper.printed:
        return tracer.from_pole(paper.printed[name], paper.flat)
    return tracer.anywhere(diagram.scale if paper.true_size else None)


def _believable(trace: Trace, paper: Paper) -> bool:
    """Away from a printed pole, any lines can be read as a polygon that is wrong all over."""
    fitting = sum(len(candidate.turns) for candidate in trace.chosen.values())
    if not trace.whole or all(abs(at - trace.origin) < LONG for at in trace.seen.values()):
        return False
    if paper.printed:
        return trace.weight > _BELIEVED and trace.surprises <= fitting + 1
    closed = len(trace.lines | trace.joining) > 2
    return closed and trace.surprises < fitting and trace.weight > _BELIEVED_ANYWHERE


def _placed(trace: Trace, paper: Paper) -> Placed:
    diagram = trace.outline.diagram
    value, length = trace.given or (trace.scale, 1.0)
    if diagram.name in paper.printed:
        return Placed(trace.origin, paper.printed[diagram.name].scale * _ruler(trace, paper)[1])
    stated = diagram.scale if paper.true_size else None
    return Placed(trace.origin, stated or value / length, trace.turn)


def _ruler(trace: Trace, paper: Paper) -> tuple[float, float]:
    """By how much the given vector misses its length, and what it was best measured with.

    A scale bar shrinks with the print, and counts as 1. A ruler does not. Either may be used.
    """
    value, length = trace.given or (trace.scale * LONG, LONG)
    due = value / paper.printed[trace.outline.diagram.name].scale
    rulers = (1.0, paper.shrink if paper.shrink and paper.shrink < _SHRUNK else 1.0)
    return min((abs(due / ruler - length), ruler) for ruler in rulers)


def _one_ruler(traces: Mapping[str, Trace], paper: Paper) -> float | None:
    """The ruler of one polygon, if another's given vector is too far out to tell its own."""
    fits = sorted(_ruler(trace, paper) for name, trace in traces.items() if name in paper.printed)
    told = fits and fits[0][0] < NEAR and fits[-1][0] > 2 * NEAR and fits[0][1] != fits[-1][1]
    return fits[0][1] if told else None


def _value(placed: Placed, at: Vec) -> Vec:
    return (at - placed.origin) / placed.turn * placed.scale


def _backwards(trace: Trace) -> bool:
    first = next(iter(trace.seen))
    return dot(trace.seen[first] - trace.origin, first.at) < 0


def _doubts(
    name: str, best: Trace, readings: Sequence[Trace], placed: Placed, paper: Paper
) -> Iterator[str]:
    title = _title(name)
    free = not paper.printed and not (paper.true_size and best.outline.diagram.scale)
    # A drawing is called wrong only if it is far from being read as right.
    margins = (_CLEAR * (3 if best.faults and not t.faults else 1) for t in readings)
    rivals = (t for t, by in zip(readings, margins, strict=True) if t.weight > best.weight - by)
    if readings[0].weight > best.weight + _CLEAR:
        yield f"The {title} is unfinished, or some of its lines are too faint to follow."
    elif any(
        _believable(t, paper) and (_differ(best, t, free) or _truer(t, best, paper)) for t in rivals
    ):
        yield f"The lines of the {title} can be read in more than one way."
    laid = [
        candidate
        for point, candidate in best.chosen.items()
        if point.op == "lay_off" and candidate.lines
    ]
    flat = Counter(candidate.lines[0] for candidate in laid)
    if any(candidate.mismeasured and flat[candidate.lines[0]] > 1 for candidate in laid[1:]):
        yield f"Vectors of the {title} lie on each other, so their ends cannot be told."
    value, length = best.given or (best.scale, 1.0)
    times = placed.scale * length / value
    if paper.shrink is None and _LEAST_SHRINK + NEAR / length < times < _MOST_SHRINK:
        yield f"The {title} is a little too large, unless the worksheet was printed too small."
    if not paper.printed and abs(abs(math.log(times, math.sqrt(2))) - 1) < _NEXT_PAPER:
        yield f"The {title} is not to scale, unless the paper is of another size. Check its size."


def _differ(a: Trace, b: Trace, free: bool) -> bool:
    """Whether two readings give different answers. If the scale is `free`, size is no matter."""
    ours, theirs, times = _answers(a), _answers(b), b.scale / a.scale if free else 1.0
    # The same lines may meet at a slightly different place: that is no other drawing.
    apart = _SAME_LINES if a.lines == b.lines else 3 * NEAR
    return any(abs(ours[name] - theirs[name] * times) > apart for name in ours.keys() & theirs)


def _truer(rival: Trace, best: Trace, paper: Paper) -> bool:
    """Whether only the rival gives the first vector its length: a shallow crossing hides a tip."""
    if best.outline.diagram.name not in paper.printed or not rival.given:
        return False
    return _ruler(rival, paper)[0] < NEAR and _ruler(best, paper)[0] > 3 * NEAR


def _answers(trace: Trace) -> dict[str, Vec]:
    places = {trace.outline.pole: trace.origin, **trace.seen}
    answers = {}
    for name, result in trace.outline.board.results.items():
        node = result.measured
        if isinstance(node, Node) and node.op == "vector" and all(p in places for p in node.args):
            answers[name] = places[node.args[1]] - places[node.args[0]]
    return answers


def _unaccounted(
    traces: Mapping[str, Trace], missing: Sequence[str], pencil: Pencil, paper: Paper
) -> Iterator[str]:
    """A verdict needs every line about a polygon explained, and no other drawing left over."""
    used = {index for trace in traces.values() for index in trace.lines | trace.joining}
    # A rubbed-out line may join two points too, so it is no guide to how faint a line can be.
    least = faintest(pencil, {index for trace in traces.values() for index in trace.lines})
    spare = spare_lines(pencil, used, least)
    if (
        len(traces) > 1
        and not paper.printed
        and set.intersection(*(trace.lines for trace in traces.values()))
    ):
        yield "The velocity polygon cannot be told from the acceleration polygon."
    for name, trace in traces.items():
        if any(_intrudes(index, trace, pencil) for index in spare):
            yield f"The {_title(name)} has lines that are no part of any construction known here."
        unsure = any(c.guessed or (c.odd and not c.lines) for c in trace.chosen.values())
        # With no printed scale, a first vector that is read too short makes the rest look wrong.
        unsure |= not paper.printed and any(c.mismeasured for c in trace.chosen.values())
        if unsure and any(_stray_head(head, trace, pencil) for head in pencil.heads):
            yield f"The {_title(name)} has an arrowhead where no point of it was found."
        if any(_runs_on(trace, point, pencil) for point in trace.chosen.keys() - trace.seen.keys()):
            yield f"A line of the {_title(name)} runs on, with no arrowhead to show where it ends."
    slanted = {index for index in spare if not upright(pencil.lines[index])}
    for name in missing:
        if name in paper.printed:
            begun = spare.intersection(pencil.through(paper.printed[name].origin, 2 * NEAR))
        else:
            begun = set()
        # A flat polygon may show as one long line.
        flat = any(pencil.lines[index].length > _FLAT_POLYGON for index in slanted)
        if begun or flat or any(len(pencil.joined_to([index], spare)) > 2 for index in slanted):
            yield f"There are lines that may be the {_title(name)}, but they cannot be followed."


def _intrudes(index: int, trace: Trace, pencil: Pencil) -> bool:
    line = pencil.lines[index]
    if _is_compass_arc(line, trace):
        return False
    touched = [at for at in trace.places if index in pencil.through(at, 2 * NEAR)]
    if touched and max(abs(at - touched[0]) for at in touched) > 0.5 * LONG:
        return False
    crosses = line.length > 2 * LONG and len(trace.lines.intersection(pencil.meeting(index))) > 1
    return not upright(line) and (bool(touched) or crosses)


def _is_compass_arc(line: Segment, trace: Trace) -> bool:
    """A short stretch of a large arc passes for a straight line."""
    swung = (at for point, at in trace.seen.items() if "circle" in point.op)
    return any(
        all(abs(abs(end - centre) - abs(at - centre)) < ABOUT for end in line[:2])
        for at in swung
        for centre in trace.places
    )


def _stray_head(head: Segment, trace: Trace, pencil: Pencil) -> bool:
    """Whether one of the polygon's own lines ends in an arrowhead that is not accounted for."""
    lines = (pencil.lines[index] for index in trace.lines | trace.joining)
    ends = (
        end
        for line in lines
        if dot(line.direction, head.direction) ** 2 > _ALONG
        for end in line[:2]
    )
    far = all(abs(head.end - at) > 2 * SHORT for at in trace.places)
    return far and any(abs(head.end - end) < NEAR for end in ends)


def _runs_on(trace: Trace, point: Point, pencil: Pencil) -> bool:
    """Whether a line is drawn out towards a point of an image that is not seen."""
    candidate = trace.chosen[point]
    for index in trace.lines | trace.joining if point in trace.outline.last_images else ():
        line = pencil.lines[index]
        on = [at for at in (trace.origin, *trace.seen.values()) if line.distance(at) < 2 * NEAR]
        if on and abs(cross(line.direction, candidate.at - line.start)) < 2 * NEAR:
            last = min(on, key=lambda at: abs(at - candidate.at))
            if max(dot(end - last, unit(candidate.at - last)) for end in line[:2]) > _OVERRUN and (
                all(dot(at - last, candidate.at - last) <= 0 for at in on)
            ):
                return True
    return False


def _title(name: str) -> str:
    return "vector polygon" if name == "vectors" else f"{name} polygon"
