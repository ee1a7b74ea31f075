"""A rigid body's velocity or acceleration polygon. The two differ only by the normal terms."""

from __future__ import annotations

import math
from collections.abc import Mapping

from constructions.bodies.model import STILL, Body, Data, Known
from constructions.captions import say
from graphic.board import Board
from graphic.kit.polygon import Polygon
from graphic.marks import Curve, Dot
from graphic.recording import Line, Number, Point
from graphic.symbols.links import hull
from graphic.text.words import Amount, Colour, Name, Phrase, Words, joined

BODY, NORMAL, TANGENTIAL = 0, 1, 2  # colours
_WORTH_TELLING = 1e-4  # of the largest vector: a misfit of spare data that the caption states


class BodyPolygon(Polygon):
    def __init__(
        self,
        board: Board,
        body: Body,
        places: Mapping[str, Point],
        data: Data,
        omega: Number | None,
    ) -> None:
        self.body, self.places, self.data = body, places, data
        self.quantity = data.quantity
        self.second_order = data.quantity == "acceleration"
        self.rate_name = "alpha" if self.second_order else "omega"
        self.omega = omega  # for the normal terms
        super().__init__(
            board, board.diagram(self.quantity, self.quantity, title=self.say("title"))
        )
        self.points: dict[str, Point] = {}
        self.base = data.first.point
        self.typical = body.typical_rate(data) * body.size  # what a zero vector is compared with

    def say(self, key: str, **args: Words) -> Phrase:
        return say(f"body.{self.quantity}.{key}", **args)

    def vector(self, point: str, part: str = "", colour: Colour | None = None) -> Phrase:
        """A point's own vector, or a `part` of that as seen from the base."""
        key = f"symbol.{part or self.quantity}"
        if part and self.base != self.body.pivot:
            return say(f"{key}_relative", p=Name(point), q=Name(self.base)).tinted(colour)
        return say(key, p=Name(point)).tinted(colour)

    def draw(self) -> None:
        with self.board.step():
            self._start()
        self._fix()
        for name in self.places:
            if name not in self.points:
                with self.board.step():
                    self._found(name, self._carry(name, self.points[self.base]))
        if len(self.points) > 2 and not self.body.hub:
            image = Curve(hull([p.at for p in self.points.values()]), None, BODY, None, shaded=True)
            self.board.draw(image, on=self.diagram)
        self._tell_misfits()

    def _fix(self) -> None:
        """Find the base point and the rate, as far as they are not given."""
        data = self.data
        if data.first.magnitude is None:
            self._from_two_lines()
        elif data.second and (data.rate is None or (self.second_order and not self.omega)):
            self._from_second(data.second)

    def _start(self) -> None:
        board, data, first = self.board, self.data, self.data.first
        pole = say(f"symbol.{self.quantity}_point", p=Name(self.body.pivot or self._pole_letter()))
        self.mark_pole(pole)
        board.explain(self.say("pole", pole=pole))
        if first.magnitude is not None:
            tip, symbol = self._given(first), self.vector(first.point)
            key = "body.given" if first.magnitude else "body.given_zero"
            words = self.sized(first.magnitude) | {"angle": Amount(first.angle, "angle")}
            board.explain(say(key, vector=symbol, point=self._name(first.point), **words))
            self._found(first.point, tip, measure=False)
        if data.rate is not None:
            rate = board.given(data.rate)
            self._set_rate(rate if self.second_order else rate.tagged("driver-speed", "angular"))
        if self.second_order and self.body.steady:
            board.explain(say("body.steady"))

    def _given(self, known: Known) -> Point:
        line = self.board.line_at(self.pole, known.angle, ruled=False)
        return self.board.lay_off(self.pole, line, self.board.given(known.magnitude or 0.0))

    def _line(self, known: Known) -> tuple[Point, Line]:
        """Where the known part of a vector ends, and the line through there that has its tip."""
        board = self.board
        if not known.component:
            return self.pole, board.line_at(self.pole, known.angle)
        size, angle = known.component
        axis = board.line_at(self.pole, angle, ruled=False)
        start = board.lay_off(self.pole, axis, board.given(size))
        self.arrow(self.pole, start, colour="faint", weight="hairline")
        words = self.sized(size) | {"angle": Amount(angle + math.pi * (size < 0), "angle")}
        point, vector = self._name(known.point), self.vector(known.point)
        board.explain(say("body.component", vector=vector, point=point, **words))
        return start, board.perpendicular(axis, start)

    def _from_two_lines(self) -> None:
        """The relative vector is known: slide it between the two lines."""
        board, first, second = self.board, self.data.first, self.data.second
        assert second
        names = {"first": self._name(first.point), "second": self._name(second.point)}
        relative = self.vector(second.point, self.quantity)
        with board.step():
            (start, line), (_, other) = map(self._line, (first, second))
            lines, plain = [line, other], not (first.component or second.component)
            key = "body.two_lines" if plain else "body.two_components"
            board.explain(say(key, relative=relative, **names))
            trial = self._carry(second.point, start, passing=True)
        with board.step(say("body.slide", relative=relative, **names)):
            tip = board.crossing(board.parallel(lines[0], trial), lines[1])
            tail = board.transfer(tip, trial, start)
            lines[0].stops.append(tail)
            self.arrow(tail, tip, relative, colour=BODY)
            self._found(first.point, tail)
            self._found(second.point, tip)

    def _from_second(self, known: Known) -> None:
        board, name, base = self.board, known.point, self.points[self.base]
        arm, radius = self._arm(name)
        words = self._words(name)
        if self.second_order and not self.omega:
            self._measure_omega(known)
        if self.data.rate is not None:
            return
        with board.step(self._relation(words)):
            start = self._normal(name, base)
            across = board.perpendicular(arm, start, colour=TANGENTIAL).tagged("across")
            board.explain(say("body.across", **words))
        with board.step():
            angle = Amount(known.angle, "angle")
            if known.magnitude is None:
                tip = board.crossing(across, self._line(known)[1])
                key = "body.crossing_component" if known.component else "body.crossing"
                board.explain(say(key, angle=angle, **words))
            else:
                tip = board.foot(self._given(known), across)
                board.explain(
                    say("body.second", angle=angle, **words | self.sized(known.magnitude))
                )
            self.arrow(start, tip, words["part"])
            self._found(name, tip, measure=known.magnitude is None)
            part = board.along(start, tip, across).tagged("relative")
            self._set_rate(part / radius)
            words |= {"value": Amount(abs(part.value), self.quantity)}
            result = Amount(self.rate, f"angular_{self.quantity}", sense=True)
            board.explain(say("body.rate", result=result, **words))

    def _measure_omega(self, known: Known) -> None:
        """With no velocities, the normal term gives ω, but not its sense."""
        board, (arm, radius) = self.board, self._arm(known.point)
        with board.step():
            tip, base = self._given(known), self.points[self.base]
            normal = board.along(tip, base, arm)
            largest = max(known.magnitude or 0, self.data.first.magnitude or 0)
            self.omega = board.given(0)
            if normal.value > STILL * largest:
                self.omega = (normal / radius).apply("sqrt")
            relative = self.vector(known.point, self.quantity)
            self.arrow(self.pole, tip, self.vector(known.point), passing=True)
            self.arrow(base, tip, colour=BODY, passing=True)
            words = self._words(known.point) | {"relative": relative}
            words["value"] = Amount(max(0.0, normal.value), self.quantity)
            board.explain(self.say("omega", result=Amount(self.omega, "angular_velocity"), **words))
            symbol, size = say("body.angular_speed"), (largest / radius.value) ** 0.5
            board.result("angular_speed", self.omega, "angular_velocity", symbol, size=size)

    def _carry(self, name: str, base: Point, passing: bool = False) -> Point:
        """Lay off from `base` a point's motion about the base point."""
        board, (arm, radius), words = self.board, self._arm(name), self._words(name)
        if not passing:
            board.explain(self._relation(words))
        # A disc's components are drawn on the disc.
        passing = passing or (self.second_order and bool(self.body.hub))
        start, length = self._normal(name, base, passing), self.rate * radius
        across = board.perpendicular(arm, start, ruled=False).tagged("across")
        tip = board.lay_off(start, across, length)
        if self.second_order or self.base != self.body.pivot:
            self.arrow(start, tip, words["part"], passing=passing)
        words["speed"] = Amount(abs(self.rate.value), f"angular_{self.quantity}")
        if length.value:
            board.explain(say("body.rate_r", **words | self.sized(length.value)))
        return tip

    def _normal(self, name: str, base: Point, passing: bool = False) -> Point:
        if not self.second_order or not self.omega or not self.omega.value:
            return base
        (arm, radius), words = self._arm(name), self._words(name)
        length = self.omega**2 * radius
        tip = self.lay_off(-length, arm, words["normal"], tail=base, passing=passing).tagged(
            "normal"
        )
        words["speed"] = Amount(abs(self.omega.value), "angular_velocity")
        self.board.explain(self.say("normal", **words | self.sized(length.value)))
        return tip

    def _found(self, name: str, point: Point, measure: bool = True) -> None:
        board, symbol = self.board, self.vector(name)
        self.points[name], vector = point, self.measure(self.pole, point, symbol).vector
        board.draw(Dot(point, self._name(name), radius=0.4))
        if measure:
            key = "measured" if vector.value else "zero"
            board.explain(say(f"linkage.{key}", vector=symbol, **self.sized(abs(vector.value))))
        board.result(
            f"{self.quantity}.{name}",
            vector,
            self.quantity,
            symbol,
            rank=1 if measure else 3,
            size=self.typical,
        )

    def _set_rate(self, rate: Number) -> None:
        self.rate = rate
        self.board.result(
            self.rate_name,
            rate,
            f"angular_{self.quantity}",
            say(f"body.{self.rate_name}"),
            sense=True,
            rank=1 if self.data.rate is None else 3,
            size=self.body.typical_rate(self.data),
        )

    def _tell_misfits(self) -> None:
        """Data to spare may be off by rounding. The solver refuses any that are off by more."""
        board, sizes = self.board, [abs(known.vector) for known in self.data.known]
        largest = max(*sizes, *(abs(point.at) for point in self.points.values()))
        for known in self.data.known:
            point = self.points[known.point]
            if known.magnitude is None:
                start = self.pole
                if known.component:
                    size, angle = known.component
                    start = board.lay_off(start, board.line_at(start, angle, ruled=False), size)
                stated = board.foot(point, board.line_at(start, known.angle, ruled=False))
            else:
                stated = self._given(known)
            gap = board.distance(point, stated).value
            if gap > _WORTH_TELLING * largest:
                value = Amount(gap, self.quantity, digits=2)
                board.explain(say("body.rounding", vector=self.vector(known.point), value=value))

    def _relation(self, words: dict[str, Words]) -> Phrase:
        return self.say("pivoted" if self.base == self.body.pivot else "relative", **words)

    def _arm(self, name: str) -> tuple[Line, Number]:
        ends = self.places[self.base], self.places[name]
        return self.board.line(*ends, ruled=False), self.board.distance(*ends)

    def _words(self, name: str) -> dict[str, Words]:
        part = "tangential" if self.second_order else "velocity"
        whole, base = self.vector(name), self.vector(self.base)
        normal, across = self.vector(name, "normal", NORMAL), self.vector(name, part, TANGENTIAL)
        terms = [base] * (self.base != self.body.pivot) + [normal] * self.second_order + [across]
        return {
            "p": Name(name),
            "q": Name(self.base),
            "point": self._name(name),
            "whole": whole,
            "sum": joined(terms, " + "),
            "normal": normal,
            "part": across,
            "rate": say(f"body.{self.rate_name}"),
            "omega": say("body.omega"),
            "radius": Amount(abs(self.places[name].at - self.places[self.base].at), "length"),
        }

    def _name(self, point: str) -> Words:
        return say(f"symbol.{self.quantity}_point", p=Name(point))

    def _pole_letter(self) -> str:
        return next((n for n in "OPZ" if n not in self.places), "O0")
