"""A body of which three single components are known.

Where the lines of two of them cross, the body has a point whose whole vector they fix.
"""

from __future__ import annotations

import math
from itertools import count

from constructions.bodies.methods.polygon import NORMAL, BodyPolygon
from constructions.captions import say
from graphic.marks import Dot
from graphic.text.words import Amount, Name


class SpecialPointPolygon(BodyPolygon):
    def _fix(self) -> None:
        board, first, second = self.board, self.data.first, self.data.second
        third = self.data.third
        assert second and third
        pair, places = (first, second), self.places
        letter = "T" if self.second_order else "S"
        name = next(n for n in (letter + "′" * i for i in count()) if n not in places)
        with board.step():
            axes = [board.line_at(places[k.point], k.angle - math.pi / 2) for k in pair]
            special = board.crossing(axes[0], axes[1])
            board.draw(Dot(special, Name(name), "accent", 0.7))
            board.explain(
                say("body.special", s=Name(name), p=Name(first.point), q=Name(second.point))
            )
        lines = []
        for known, axis in zip(pair, axes, strict=True):
            with board.step():
                start, line = self._line(known)
                words = {"p": Name(known.point), "s": Name(name), "point": self._name(name)}
                if not known.component:
                    board.explain(
                        say(
                            "body.line",
                            whole=self.vector(known.point),
                            angle=Amount(known.angle, "angle"),
                        )
                    )
                if self.second_order and self.omega and self.omega.value:
                    normal = self.omega**2 * board.along(special, places[known.point], axis)
                    end = board.lay_off(start, axis, normal.tagged("normal"))
                    self.arrow(start, end, colour=NORMAL)
                    line = board.parallel(line, end)
                    board.explain(self.say("special", **words, **self.sized(normal)))
                else:
                    board.explain(say("body.special_alike", **words))
                lines.append(line)
        with board.step(say("linkage.crossing", point=self._name(name))):
            tip = self.points[name] = board.crossing(lines[0], lines[1])
            board.draw(Dot(tip, self._name(name), radius=0.4))
            size = self.measure(self.pole, tip, self.vector(name)).size
            board.explain(say("linkage.measured", vector=self.vector(name), **self.sized(size)))
        self.places, self.base = {**places, name: special}, name
        self._from_second(third)
        self.places, self.base = places, third.point
        del self.points[name]
