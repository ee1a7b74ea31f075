"""What a linkage's polygons show beyond their results: relative motions, and their parts."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import permutations

from constructions.captions import say
from constructions.linkages.methods.finished import Corner, Finished
from constructions.linkages.methods.slowest import slowest_points
from constructions.linkages.model import Linkage, Pose
from constructions.problems.quantities import LISTED, ON_REQUEST, UNLISTED, Quantity, Term
from graphic.board import Board
from graphic.geometry import Vec, dot, unit
from graphic.marks import RightAngle
from graphic.recording import Point, Vector
from graphic.text.words import Name, Phrase, Words, joined

_MOST_POINTS = 30  # beyond this, only two points of one link or one place make a relative term
_STILL = 1e-9  # of the velocity polygon: a pin that slides more slowly shows no direction

Ends = tuple[Point, Point]
Part = tuple[Quantity, Callable[[bool], Vector]]
Labels = dict[str, Phrase]  # two terms by their names: one along a line, and one across it


def terms_of(board: Board, linkage: Linkage, pose: Pose | None = None) -> Iterator[Term]:
    """`pose` tells apart the points of a position that was found numerically."""
    polygons: dict[str, Finished] = {}
    for diagram in board.diagrams:
        pole = next((node for node in board.recording.nodes if node.diagram is diagram), None)
        if diagram.name in ("velocity", "acceleration") and isinstance(pole, Point):
            polygon = Finished(board, diagram, pole, linkage, pose)
            if polygon.moving:
                polygons[diagram.name] = polygon
                yield from _relatives(polygon)
    if "velocity" in polygons:
        yield from slowest_points(polygons["velocity"])
    if len(polygons) == 2:
        yield from _slots(polygons["velocity"], polygons["acceleration"])


def _relatives(polygon: Finished) -> Iterator[Term]:
    part, moving, fixed = polygon.diagram.name, polygon.moving, polygon.fixed
    # Beside a point that is called B4, the point of link 4 at B has no name of its own.
    moving = [c for c in moving if not (c.name.suffix and c.label in polygon.linkage.links_at)]
    for site in moving:
        symbol = say(f"symbol.{part}", p=site.name)
        caption = say("asked.side.whole", vector=symbol, end=polygon.image(site.name))
        ends = (polygon.pole, site.point)
        quantity, measure = _side(polygon, f"{part}.{site.label}", symbol, ends, caption)
        # A wheel's point of contact is K2, or just K if no other point is there.
        alone = [each.name.text for each in moving + fixed].count(site.name.text) == 1
        spellings = (*site.spellings, *([site.name.text] if alone and site.name.suffix else []))
        yield Term(quantity, part, spellings, ("",), measure, LISTED)
    still = set(map(id, fixed))
    for site, base in permutations(moving + fixed, 2):
        if id(site) in still and id(base) in still:
            continue
        shared = set(site.links) & set(base.links) - {polygon.linkage.frame}
        coincident = site.name.text == base.name.text
        # Books state a pair as it was drawn: the later point, as seen from the earlier.
        onward = site.point.index > base.point.index and not (site.name.suffix or base.name.suffix)
        if shared or coincident or len(moving) <= _MOST_POINTS:
            name, symbol = _named(polygon, part, site, base)
            words = _ends_in_words(polygon, site, base)
            caption = say(f"asked.side.{part}", vector=symbol, p=site.name, q=base.name, **words)
            quantity, measure = _side(polygon, name, symbol, (base.point, site.point), caption)
            usual = shared and onward and base not in fixed
            rank = LISTED if usual else UNLISTED if shared or coincident else ON_REQUEST
            yield Term(quantity, part, site.spellings, base.spellings, measure, rank)
        if shared and not coincident and part == "acceleration":
            bases = (*base.spellings, *([""] if base in fixed else []))
            parts = zip(("normal", "tangential"), _components(polygon, site, base), strict=False)
            for each, (quantity, measure) in parts:
                rank = LISTED if onward and quantity.ends else UNLISTED
                yield Term(quantity, each, site.spellings, bases, measure, rank)


def _named(polygon: Finished, part: str, site: Corner, base: Corner) -> tuple[str, Phrase]:
    symbol = say(f"symbol.{part}_relative", p=site.name, q=base.name)
    return f"{part}.{site.label}/{base.label}", symbol.tinted(polygon.colour(site, base))


def _ends_in_words(polygon: Finished, site: Corner, base: Corner) -> dict[str, Words]:
    return {"start": polygon.image(base.name), "end": polygon.image(site.name)}


def _side(polygon: Finished, name: str, symbol: Phrase, ends: Ends, caption: Words) -> Part:
    quantity = polygon.quantity(name, symbol, ends, lambda tail, tip: tip - tail)
    return quantity, lambda shown: polygon.read_off(*ends, symbol, caption if shown else None)


def _as_drawn(polygon: Finished, labels: Labels, sides: tuple[Ends, Ends]) -> list[Part]:
    return [
        _side(polygon, name, symbol, ends, say("asked.side.reversed", vector=symbol))
        for (name, symbol), ends in zip(labels.items(), sides, strict=True)
    ]


def _components(polygon: Finished, site: Corner, base: Corner) -> list[Part]:
    """The normal and the tangential term as they are drawn, or else resolved from the whole."""
    labels = dict(_named(polygon, part, site, base) for part in ("normal", "tangential"))
    p, q = site.point, base.point
    for part, start, corner in polygon.arrows:
        if part == "normal" and isinstance(corner, Point):
            if start is q and ("tangential", corner, p) in polygon.arrows:
                return _as_drawn(polygon, labels, ((q, corner), (corner, p)))
            if start is p and ("tangential", corner, q) in polygon.arrows:
                return _as_drawn(polygon, labels, ((corner, p), (q, corner)))
    first, second = (polygon.place(each.name.text) for each in (base, site))
    if not (first and second):
        return []
    line = joined([Name(base.name.text), Name(site.name.text)], "")
    caption = say("asked.side.resolved", line=line, **_ends_in_words(polygon, site, base))
    return _resolved(polygon, labels, (q, p), (first, second), caption)


def _slots(velocity: Finished, polygon: Finished) -> Iterator[Term]:
    """The sliding and the Coriolis term of a pin in a straight slot, whose block stands in."""
    linkage = polygon.linkage
    for slider in linkage.sliders:
        link, slot = linkage.links_at[slider.point][0], slider.guide
        pin, under, fast, slow = (
            each.on(k, slider.point) for each in (polygon, velocity) for k in (link, slot)
        )
        if not (linkage.links[slider.block].equivalent and pin and under and fast and slow):
            continue
        labels = {
            f"{name}.{link}.{slot}": _named(polygon, part, pin, under)[1]
            for name, part in (("slip_acceleration", "sliding"), ("coriolis", "coriolis"))
        }
        p, q, slip = pin.point, under.point, (slow.point, fast.point)
        for part, tail, tip in polygon.arrows:
            if part == "coriolis" and tail is q and isinstance(tip, Point):
                parts = _as_drawn(polygon, labels, ((tip, p), (q, tip)))
                break
            if part == "coriolis" and tip is p and isinstance(tail, Point):
                parts = _as_drawn(polygon, labels, ((q, tail), (tail, p)))
                break
        else:
            caption = say("asked.side.slot", **_ends_in_words(polygon, pin, under))
            slides = abs(slip[1].at - slip[0].at) > _STILL * velocity.diagram.size
            parts = _resolved(polygon, labels, (q, p), slip if slides else (q, p), caption)
        for part, (quantity, measure) in zip(("slip_acceleration", "coriolis"), parts, strict=True):
            yield Term(quantity, part, pin.spellings, (*under.spellings, ""), measure, LISTED)


def _resolved(
    polygon: Finished, labels: Labels, ends: Ends, arm: Ends, caption: Words
) -> list[Part]:
    """A side's parts along the line of `arm`, which is in any diagram, and across it."""
    board, (tail, tip), drawn = polygon.board, ends, list[Vector]()

    def corner(ruled: bool) -> Point:
        if arm[0].at == arm[1].at:
            return tip
        along = board.parallel(board.line(*arm, ruled=False), tail, ruled=ruled)
        return board.crossing(along, board.perpendicular(along, tip, ruled=ruled))

    def measure(index: int, shown: bool) -> Vector:
        if shown and not drawn:
            with board.step(caption):
                at = corner(True)
                sides = zip(((tail, at), (at, tip)), labels.values(), strict=True)
                drawn.extend(polygon.measured(*side, label) for side, label in sides)
                board.draw(RightAngle(at, tail, tip))
        return drawn[index] if drawn else board.vector(*(tail, corner(False), tip)[index:][:2])

    def read(turn: complex, tail: Vec, tip: Vec, base: Vec, point: Vec) -> Vec:
        way = unit(point - base) * turn
        return way * dot(tip - tail, way)

    return [
        (polygon.quantity(name, label, (*ends, *arm), partial(read, 1j**n)), partial(measure, n))
        for n, (name, label) in enumerate(labels.items())
    ]
