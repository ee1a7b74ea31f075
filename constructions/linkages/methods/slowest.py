"""A link's slowest point is the one whose image is nearest to the pole."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import combinations, permutations

from constructions.captions import say
from constructions.linkages.methods.finished import Corner, Finished
from constructions.linkages.picture import colour_of
from constructions.problems.quantities import Term
from graphic.geometry import Vec, cross
from graphic.marks import Curve, Dot, RightAngle
from graphic.recording import Number, Point, Vector
from graphic.text.words import Amount, Name, Words, joined

_MOST_POINTS = 12  # of one link
_TRANSLATES = 1e-7  # of a point's speed: a link whose points differ by less does not turn
_FLAT = 1e-9  # a share of the polygon's size that is only rounding


def slowest_points(velocity: Finished) -> Iterator[Term]:
    """Of each link with no fixed pivot: its velocity, and its distance from the first point."""
    for link in list(velocity.linkage.links.values())[1:]:
        pivoted = any(map(velocity.linkage.fixed, link.points))
        if link.equivalent or pivoted or not 1 < len(link.points) <= _MOST_POINTS:
            continue
        found = ((velocity.on(link.name, p), velocity.place(p)) for p in link.points)
        places = {corner: place for corner, place in found if corner and place}
        if len(places) == len(link.points):
            yield from _Slowest(velocity, link.name, places).terms()


def _share(pole: Vec, p: Vec, q: Vec) -> complex:
    """Where the pole is, if the side from `p` to `q` is taken to run from 0 to 1."""
    return (pole - p) / (q - p) if abs(q - p) > _TRANSLATES * abs(p - pole) else 0j


def _on_side(share: complex) -> float:
    return min(max(share.real, 0.0), 1.0)


def _holds_origin(a: Vec, b: Vec, c: Vec) -> bool:
    turns = [cross(a, b), cross(b, c), cross(c, a)]
    least = _FLAT * max(abs(a), abs(b), abs(c)) ** 2
    return abs(sum(turns)) > least and (min(turns) >= 0 or max(turns) <= 0)


class _Slowest:
    def __init__(self, velocity: Finished, link: str, places: dict[Corner, Point]) -> None:
        self.velocity, self.board, self.link, self.places = velocity, velocity.board, link, places
        self.first = next(iter(places))
        self.side = min(combinations(places, 2), key=self._remoteness)
        images = [corner.point.at for corner in places]
        if not any(_share(0j, images[0], image) for image in images):
            self.side = next(combinations(places, 2))  # the first point is as slow as any
        self.inside = any(_holds_origin(*three) for three in combinations(images, 3))
        taken = velocity.linkage.links_at
        self.name = Name(next((letter for letter in "SLMN" if letter not in taken), "S′"))
        self.symbol = say("asked.slowest.symbol", link=link).tinted("accent")

    def _remoteness(self, side: tuple[Corner, Corner]) -> tuple[int, float]:
        """From the pole. Of sides that are in line, the longest comes first."""
        a, b = (corner.point.at for corner in side)
        nearest = a + (b - a) * _on_side(_share(0j, a, b))
        return round(abs(nearest) / (_FLAT * self.velocity.diagram.size or 1)), -abs(b - a)

    def terms(self) -> Iterator[Term]:
        velocity, (p, q), name = self.velocity, self.side, f"slowest.{self.link}"

        def share(*images: Vec) -> complex:
            return _share(*images) if self.inside else _on_side(_share(*images))

        def speed(pole: Vec, a: Vec, b: Vec) -> Vec:
            return a + (b - a) * share(pole, a, b) - pole

        def distance(pole: Vec, a: Vec, b: Vec, first: Vec, start: Vec, end: Vec) -> float:
            return abs(start + (end - start) * share(pole, a, b) - first)

        images = (velocity.pole, p.point, q.point)
        pairs = (a.name.text + b.name.text for a, b in permutations(self.places, 2))
        quantity = velocity.quantity(name, self.symbol, images, speed)
        yield Term(quantity, "slowest", (self.link, *pairs), ("",), lambda _: self._drawn[0])
        nodes = (*images, *(self.places[each] for each in (self.first, p, q)))
        line = joined([self.first.name, self.name], "")
        quantity = velocity.quantity(f"{name}.distance", line, nodes, distance, "length")
        yield Term(quantity, "slowest", (), (), lambda _: self._drawn[1])

    @cached_property
    def _drawn(self) -> tuple[Vector, Number]:
        board, velocity = self.board, self.velocity
        with board.step():
            image, place, name = self._locate()
            speed = velocity.measured(velocity.pole, image, self.symbol)
            distance = board.distance(self.places[self.first], place)
            words: dict[str, Words] = {"first": self.first.name, "x": name}
            if place.op != "between" or self.side[0] != self.first:  # or it is told already
                length = Amount(distance, "length")
                board.explain(say("asked.slowest.distance", distance=length, **words))
        return speed, distance

    def _locate(self) -> tuple[Point, Point, Name]:
        """The image, the point on the mechanism, and its name."""
        board, velocity, pole = self.board, self.velocity, self.velocity.pole
        share = _share(pole.at, *(corner.point.at for corner in self.side))
        p, q = self.side[::-1] if share.real >= 1 and not self.inside else self.side
        a, b, start, end = p.point, q.point, self.places[p], self.places[q]
        colour = colour_of(velocity.linkage, self.link)
        words: dict[str, Words] = {
            "link": say("linkage.link", link=self.link).tinted(colour),
            "start": velocity.image(p.name),
            "end": velocity.image(q.name),
            "line": joined([p.name, q.name], ""),
        }
        if not share or not (self.inside or 0 < share.real < 1):
            key = "end" if share or a.at == pole.at else "alike"
            board.explain(say(f"asked.slowest.{key}", x=p.name, **words))
            return a, start, p.name
        words |= {"x": self.name, "image": velocity.image(self.name)}
        side = board.line(a, b, ruled=False)
        if self.inside:
            like, base = (side, board.line(a, pole)), board.line(start, end, ruled=False)
            reach = board.distance(start, end) * board.distance(a, pole) / board.distance(a, b)
            image, place = pole, board.lay_off(start, board.copy_angle(start, base, like), reach)
            board.explain(say("asked.slowest.inside", **words))
        else:
            image = board.crossing(side, board.perpendicular(side, pole))
            ratio = board.distance(a, image) / board.distance(a, b)
            place = board.between(start, end, ratio)
            board.draw(RightAngle(image, pole, a))
            if not (velocity.is_drawn(a, b) or velocity.is_drawn(b, a)):
                board.draw(Curve([a, b], None, colour, "hairline"))
            words |= {"near": joined([p.name, self.name], ""), "ratio": Amount(ratio)}
            words["distance"] = Amount(board.distance(start, place), "length")
            board.explain(say("asked.slowest.foot", **words), say("asked.slowest.divides", **words))
        board.draw(Dot(image, words["image"], radius=0.4), Dot(place, self.name, "accent", 0.7))
        return image, place, self.name
