"""Klein's construction: a slider-crank's velocity and acceleration polygons, on its own drawing.

The polygons come out at the scale that makes the crank its own vector. The velocity triangle is
turned through 90°, and the acceleration polygon is read towards the crank's pivot.
"""

from __future__ import annotations

from typing import NamedTuple

from constructions.captions import say
from constructions.linkages.assembly import Mechanism
from constructions.linkages.methods.position import draw_position
from constructions.linkages.methods.stated import direct_rate
from constructions.linkages.model import Linkage, Slider
from graphic.board import Board
from graphic.marks import Arrow, Curve, Dot, RightAngle, Ruled
from graphic.recording import Number, Point
from graphic.symbols.centres import Swing
from graphic.symbols.links import Turning
from graphic.text.words import Amount, Colour, Name, Phrase, Words

# Klein's circle, as a share of the rod: outside these, its chord is too short to rule.
_SMALLEST_CIRCLE, _LARGEST_CIRCLE = 1e-3, 0.99


class SliderCrank(NamedTuple):
    crank: str
    rod: str
    slider: Slider
    pivot: str
    crank_pin: str
    wrist_pin: str


def slider_crank(linkage: Linkage) -> SliderCrank | None:
    """The parts of a slider-crank whose crank is driven, whatever the file calls them."""
    if (len(linkage.links), len(linkage.sliders), len(linkage.drivers)) != (4, 1, 1):
        return None
    (slider,), (driver,) = linkage.sliders, linkage.drivers
    rods = set(linkage.links) - {driver.link, *slider.links}
    if slider.guide != linkage.frame or len(rods) != 1 or linkage.higher_pairs or not driver.speed:
        return None
    rod = rods.pop()
    joints = ({linkage.frame, driver.link}, {driver.link, rod}, {rod, slider.block})
    pins = [p for joint in joints for p, at in linkage.links_at.items() if set(at) == joint]
    return SliderCrank(driver.link, rod, slider, *pins) if len(pins) == 3 else None


def construct(mechanism: Mechanism) -> Board:
    parts = slider_crank(mechanism.linkage)
    assert parts
    board = Board(say("klein.title"))
    _Klein(board, mechanism, parts).draw()
    return board


class _Klein:
    def __init__(self, board: Board, mechanism: Mechanism, parts: SliderCrank) -> None:
        self.board, self.parts = board, parts
        self.space = space = draw_position(board, mechanism, brief=True)
        space.diagram.name, space.diagram.title = "klein", ""
        driver = space.linkage.drivers[0]
        self.omega = direct_rate(space, driver, "velocity")
        self.alpha = direct_rate(space, driver, "acceleration")
        named = {"o": parts.pivot, "a": parts.crank_pin, "b": parts.wrist_pin}
        self.o, self.a, self.b = (space.points[name] for name in named.values())
        named |= {letter: self._free(letter.upper()) for letter in "mln"}
        self.words: dict[str, Words] = {key: Name(name) for key, name in named.items()}
        self.words["rate"] = self._rate("omega", parts.crank)
        self.words["omega"] = Amount(abs(self.omega.value), "angular_velocity")
        self.rod = board.line(self.a, self.b, ruled=False)
        self.stroke = board.parallel(space.guide(parts.slider), self.o, ruled=False)
        self.length = board.distance(self.a, self.b)

    def draw(self) -> None:
        self.space.diagram.also += [
            (say("klein.velocity_scale"), "velocity", abs(self.omega.value)),
            (say("klein.acceleration_scale"), "acceleration", self.omega.value**2),
        ]
        m = self._velocities()
        foot, n = self._chord(m)
        self._accelerations(m, foot, n)
        parts, linkage = self.parts, self.space.linkage
        for point in linkage.links[parts.rod].points:
            if point not in (parts.crank_pin, parts.wrist_pin):
                self._rod_point(point, m, n)

    def _velocities(self) -> Point:
        board, parts, o, a = self.board, self.parts, self.o, self.a
        with board.step(self._say("triangle")):
            m = board.crossing(self.rod, board.perpendicular(self.stroke, o), name=self.words["m"])
            board.draw(
                Ruled(self.rod),
                Ruled(self.stroke),
                Turning(
                    o, a, self.omega.value, self.words["rate"], self._colour(parts.crank), 0.45
                ),
                Curve([o, a, m], None, "faint", "hairline", closed=True, shaded=True),
            )
        with board.step(self._say("velocity_scale_is")):
            self._velocity(parts.crank_pin, a, 3)
            speed = self._velocity(parts.wrist_pin, m, 1)
            rod_rate = self.omega * board.along(a, m, self.rod) / self.length
            board.explain(
                self._say(
                    "slider_speed",
                    vector=self._vector("velocity", parts.wrist_pin),
                    length=Amount(board.distance(o, m), "length"),
                    value=Amount(speed, "velocity"),
                ),
                self._say(
                    "rod_speed",
                    rod=self._rate("omega", parts.rod),
                    part=Amount(board.distance(a, m), "length"),
                    length=Amount(self.length, "length"),
                    value=Amount(rod_rate, "angular_velocity", sense=True),
                ),
            )
            self._report_rate("omega", rod_rate)
        return m

    def _chord(self, m: Point) -> tuple[Point, Point]:
        """Where the common chord of Klein's circles crosses the rod, and the line of stroke."""
        board, a = self.board, self.a
        radius = board.distance(a, m)
        if _SMALLEST_CIRCLE < radius.value / self.length.value < _LARGEST_CIRCLE:
            with board.step(self._say("circles")):
                klein = board.circle(a, radius, colour="accent", whole=True)
                middle = board.between(a, self.b)
                on_rod = board.circle(middle, self.length / 2)
                ends = [board.crossing(klein, on_rod, side) for side in (1, -1)]
                # All of this circle would leave the crank's end of the drawing small.
                board.draw(Dot(middle), *(Swing(middle, a, end, "faint") for end in ends))
            with board.step(self._say("chord")):
                chord = board.line(ends[0], ends[1])
                foot = board.crossing(chord, self.rod, name=self.words["l"])
                n = board.crossing(chord, self.stroke, name=self.words["n"])
                board.draw(RightAngle(foot, self.b, n))
            return foot, n
        reach = radius**2 / self.length
        with board.step(self._say("no_chord", length=Amount(reach, "length"))):
            foot = board.lay_off(a, self.rod, reach, name=self.words["l"])
            chord = board.perpendicular(self.rod, foot)
            return foot, board.crossing(chord, self.stroke, name=self.words["n"])

    def _accelerations(self, m: Point, foot: Point, n: Point) -> None:
        board, parts, o, a = self.board, self.parts, self.o, self.a
        ends = {"p": Name(parts.wrist_pin), "q": Name(parts.crank_pin)}
        terms = {
            part: say(f"symbol.{part}_relative", **ends).tinted(self._colour(parts.rod))
            for part in ("normal", "tangential")
        }
        terms["crank"] = self._vector("normal", parts.crank_pin).tinted(self._colour(parts.crank))
        terms["whole"] = self._vector("acceleration", parts.wrist_pin).tinted("accent")
        with board.step(self._say("polygon", **terms)):
            board.draw(Curve([o, a, foot, n], None, "accent", None, closed=True, shaded=True))
            sides = {"crank": (a, o), "normal": (foot, a), "tangential": (n, foot), "whole": (n, o)}
            for key, (tail, tip) in sides.items():
                board.draw(Arrow(tail, tip, terms[key], terms[key].colour or 0))
        square, across = self.omega**2, board.perpendicular(self.rod, foot, ruled=False)
        rod_rate = square * board.along(n, foot, across) / self.length
        with board.step(
            self._say(
                "slider_acceleration",
                vector=terms["whole"],
                length=Amount(board.distance(n, o), "length"),
                value=Amount(square * board.distance(n, o), "acceleration"),
            ),
            self._say(
                "rod_acceleration",
                rod=self._rate("alpha", parts.rod),
                part=Amount(board.distance(n, foot), "length"),
                length=Amount(self.length, "length"),
                value=Amount(rod_rate, "angular_acceleration", sense=True),
            ),
        ):
            if not self.alpha.value:
                self._report_accelerations(m, n, rod_rate)
        if self.alpha.value:
            with board.step():
                rod_rate += self.alpha * board.along(a, m, self.rod) / self.length
                total = self._report_accelerations(m, n, rod_rate)
                board.explain(
                    self._say(
                        "gaining",
                        gain=self._rate("alpha", parts.crank),
                        alpha=Amount(self.alpha, "angular_acceleration", sense=True),
                        vector=terms["whole"],
                        value=Amount(total, "acceleration"),
                        rod=self._rate("alpha", parts.rod),
                        rod_value=Amount(rod_rate, "angular_acceleration", sense=True),
                    )
                )

    def _report_accelerations(self, m: Point, n: Point, rod_rate: Number) -> float:
        self._acceleration(self.parts.crank_pin, self.a, self.a, 3)
        self._report_rate("alpha", rod_rate)
        return self._acceleration(self.parts.wrist_pin, m, n, 1)

    def _rod_point(self, name: str, m: Point, n: Point) -> None:
        """The rod's images are AM and AN, and a further point divides them as it does the rod."""
        board, a, point = self.board, self.a, self.space.points[name]
        share, images = board.distance(a, point) / self.length, []
        labels = {"first": Name(name, "v"), "second": Name(name, "a")}
        with board.step(self._say("image", p=Name(name), **labels)):
            for end, label in zip((m, n), labels.values(), strict=True):
                image = a
                if share.value and (span := board.distance(a, end)).value:
                    like = (self.rod, board.line(a, point, ruled=False))
                    ray = board.copy_angle(a, board.line(a, end, ruled=end is n), like)
                    image = board.lay_off(a, ray, span * share)
                board.draw(Dot(image, label), Curve([image, self.o], None, "ink", "hairline"))
                images.append(image)
            speed = self._velocity(name, images[0], 1)
            gain = self._acceleration(name, images[0], images[1], 1)
            board.explain(
                self._say(
                    "image_gaining" if self.alpha.value else "image_values",
                    velocity=self._vector("velocity", name),
                    speed=Amount(speed, "velocity"),
                    acceleration=self._vector("acceleration", name),
                    value=Amount(gain, "acceleration"),
                    **labels,
                )
            )

    def _turned(self, start: Point, image: Point, ratio: Number | float) -> Point:
        """From `start`, the line from the pivot to a velocity image, turned counter-clockwise."""
        board = self.board
        length = board.distance(self.o, image)
        if not length.value:
            return start
        across = board.perpendicular(board.line(self.o, image, ruled=False), start, ruled=False)
        return board.lay_off(start, across, length * ratio)

    def _velocity(self, name: str, image: Point, rank: int) -> float:
        vector = self.board.vector(self.o, self._turned(self.o, image, 1)) * self.omega
        symbol = self._vector("velocity", name)
        size = abs(self.omega.value * (self.a.at - self.o.at))
        self.board.result(f"velocity.{name}", vector, "velocity", symbol, rank=rank, size=size)
        return abs(vector.value)

    def _acceleration(self, name: str, velocity_image: Point, image: Point, rank: int) -> float:
        square, tip = self.omega**2, self.o
        if self.alpha.value:
            with self.board.off_sheet(self.space.diagram):
                tip = self._turned(self.o, velocity_image, self.alpha / square)
        vector, symbol = self.board.vector(image, tip) * square, self._vector("acceleration", name)
        crank = (square.value + abs(self.alpha.value)) * abs(self.a.at - self.o.at)
        key = f"acceleration.{name}"
        self.board.result(key, vector, "acceleration", symbol, rank=rank, size=crank)
        return abs(vector.value)

    def _report_rate(self, key: str, rate: Number) -> None:
        first, rod = key == "omega", self.parts.rod
        dimension = "angular_velocity" if first else "angular_acceleration"
        size = abs(self.omega.value) if first else self.omega.value**2 + abs(self.alpha.value)
        symbol = self._rate(key, rod)
        self.board.result(f"{key}.{rod}", rate, dimension, symbol, sense=True, size=size)

    def _free(self, letter: str) -> str:
        while letter in self.space.points:
            letter += "′"
        return letter

    def _say(self, key: str, **args: Words) -> Phrase:
        return say(f"klein.{key}", **self.words, **args)

    def _colour(self, link: str) -> Colour:
        return self.space.colour(link)

    def _rate(self, key: str, link: str) -> Phrase:
        return say(f"symbol.{key}", link=link).tinted(self._colour(link))

    def _vector(self, key: str, point: str) -> Phrase:
        return say(f"symbol.{key}", p=Name(point))
