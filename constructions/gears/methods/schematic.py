"""The side view of a train: gears as bars, with their shafts, carriers and bearings."""

from __future__ import annotations

from collections import defaultdict

from constructions.captions import say
from constructions.gears.methods.section import Section
from constructions.gears.train import Train, Wheel
from graphic.geometry import Vec
from graphic.marks import Mark
from graphic.marks.pen import Pen
from graphic.records import record
from graphic.symbols.links import hatch
from graphic.text.words import Name, Words, joined

# Millimetres on paper.
_COLUMN, _MARGIN, _FACE, _SLEEVE, _STUB, _RIM = 18.0, 6.0, 1.5, 1.6, 6.5, 2.6


def colour(train: Train, shaft: str) -> int:
    return list(train.shafts).index(shaft)


def shaft_name(train: Train, shaft: str) -> Words:
    """A shaft goes by its gears' names, unless it is a carrier."""
    gears = [wheel.name for wheel in train.on(shaft)]
    names = [shaft] if shaft in train.carriers and shaft not in gears else []
    words = joined([Name(name) for name in names + gears], ", ")
    return say("gear.train.shaft", names=words).tinted(colour(train, shaft))


@record
class Schematic(Mark):
    """It stands to the left of `edge`. Heights are to scale, and widths are not."""

    section: Section
    edge: float
    untold: tuple[str, ...] = ()  # gears whose teeth are the answer

    def extent(self) -> list[Vec]:
        return [1j * y for wheel in self.section.train.wheels for y in self.section.reach(wheel)]

    def draw(self, pen: Pen) -> None:
        _Drawing(self.section, self.edge, self.untold, pen).draw()


class _Drawing:
    def __init__(self, section: Section, edge: float, untold: tuple[str, ...], pen: Pen) -> None:
        self.edge, self.untold = edge, untold
        self.section, self.train, self.pen = section, section.train, pen
        self.x: dict[str, float] = {}  # of each gear
        self.faces: dict[str, float] = {}  # how far to the right a wide gear reaches
        self.arms: dict[str, float] = {}
        self.hubs: dict[str, list[float]] = defaultdict(list)  # where things join each shaft
        self._columns()

    def _columns(self) -> None:
        """A column for each plane of gears, and one for each arm after its last planet."""
        train, x = self.train, 0.0
        for plane in self.section.planes:
            x = self._plane(plane, x)
            for carrier in train.carriers:
                planets = [w.name for w in train.wheels if train.shafts[w.shaft] == carrier]
                if carrier not in self.arms and set(planets) <= set(self.x):
                    x += 0.5 * _COLUMN
                    self.arms[carrier] = x
                    x += 0.35 * _COLUMN  # room for a ring's web
            x += _COLUMN
        self.right = max([*self.x.values(), *self.arms.values()]) + 1.6 * _STUB
        for wheel in train.wheels:
            if not self._anchored(wheel):
                self.hubs[wheel.shaft].append(self._web(wheel))
        for carrier, x in self.arms.items():
            self.hubs[carrier].append(x)

    def _plane(self, names: frozenset[str], x: float) -> float:
        """The suns of one planet stand side by side under it. Gives the last one's place."""
        train, last = self.train, x
        self.x |= dict.fromkeys(names, x)
        for planet in (w for w in train.wheels if w.name in names and train.shafts[w.shaft]):
            pairs = [(m.first, m.second) for m in train.meshes if planet in (m.first, m.second)]
            mates = [b if a == planet else a for a, b in pairs]
            suns = [mate for mate in mates if not mate.internal and not train.shafts[mate.shaft]]
            for index, sun in enumerate(suns):
                self.x[sun.name] = self.faces[planet.name] = x + index * _COLUMN
                last = max(last, self.x[sun.name])
        return last

    def _held(self, shaft: str) -> bool:
        return self.train.speeds.get(shaft) == 0 and not self.train.shafts[shaft]

    def _anchored(self, wheel: Wheel) -> bool:
        """A held internal gear is part of the casing, and needs no shaft."""
        return wheel.internal and self._held(wheel.shaft)

    def _web(self, wheel: Wheel) -> float:
        """An internal gear joins its shaft by a web: beyond the arm, or before the first gears."""
        x = self.x[wheel.name]
        if not wheel.internal:
            return x
        others = [self.x[w.name] for w in self.train.on(wheel.shaft) if w != wheel]
        others += [self.arms[wheel.shaft]] if wheel.shaft in self.arms else []
        if (others and max(others) < x) or (not others and x == 0):
            return x - 0.35 * _COLUMN
        return x + _COLUMN * (
            0.8 if any(0 < arm - x < _COLUMN for arm in self.arms.values()) else 0.35
        )

    def _at(self, x: float, height: float, raised: float = 0.0) -> Vec:
        return (
            self.pen.at(complex(self.edge, height))
            + complex(x - self.right - _MARGIN, raised) * self.pen.zoom
        )

    def draw(self) -> None:
        self._levels()
        raised: dict[str, float] = {}
        in_line = defaultdict(list)
        for shaft, carrier in self.train.shafts.items():
            if self.hubs[shaft]:
                in_line[shaft if carrier else round(self.section.height(shaft), 12)].append(shaft)
        for shafts in in_line.values():
            raised |= self._shafts(shafts)
        for carrier, x in self.arms.items():
            self._arm(carrier, x, raised[carrier])
        for wheel in self.train.wheels:
            self._gear(wheel, raised.get(wheel.shaft, 0.0))

    def _levels(self) -> None:
        """Lines that carry each axis and pitch point across to the line of centres."""
        section, starts = self.section, dict[tuple[float, str], float]()
        places = [(p, self.x[m.first.name], "solid") for m, p in section.pitch_points.items()]
        places += [(section.axes[s], min(xs), "chain") for s, xs in self.hubs.items() if xs]
        for point, x, dash in places:
            key = round(point.at.imag, 12), dash
            starts[key] = min(x, starts.get(key, x))
        for (height, dash), x in starts.items():
            ends = self._at(x, height), self.pen.at(1j * height) + 2
            self.pen.line(ends, "construction", "faint", dash=dash)

    def _shafts(self, shafts: list[str]) -> dict[str, float]:
        """Shafts in line. One that has another through it is a sleeve, and is drawn above it."""
        train, pen, spans = self.train, self.pen, {}
        carrier = train.shafts[shafts[0]]
        low = min(x for shaft in shafts for x in self.hubs[shaft])
        high = max(x for shaft in shafts for x in self.hubs[shaft])
        for shaft in shafts:
            start, end = min(self.hubs[shaft]), max(self.hubs[shaft])
            if carrier:
                spans[shaft] = start - 2 * _FACE, max(end, self.arms[carrier])
                continue
            if shaft in self.arms and end == self.arms[shaft] and high - end < 0.4 * _COLUMN:
                end = high
            if start == 0:
                start = low
            inner = any(w.internal for w in train.on(shaft)) and len(self.hubs[shaft]) == 1
            before = _STUB * (0.5 if inner else 1.4) if start == low else 0
            after = _STUB * (0.5 if inner else 1.4) if end == high else 0
            middle = not before and not after and start == end
            spans[shaft] = start - before - middle * _STUB * 0.6, end + after
        raised: dict[str, float] = {}
        for shaft in sorted(shafts, key=lambda s: spans[s][0] - spans[s][1]):
            start, end = spans[shaft]
            under = [raised[s] for s in raised if spans[s][0] < end + 1 and start < spans[s][1] + 1]
            raised[shaft] = max(under, default=-_SLEEVE) + _SLEEVE
            ends = [self._at(x, self.section.height(shaft), raised[shaft]) for x in (start, end)]
            pen.line(ends, "link", colour(train, shaft))
            if self._held(shaft):
                tip, way = (ends[1], 1) if end > high and start >= low else (ends[0], -1)
                hatch(pen, tip - 2.6j * way * pen.zoom, tip + 2.6j * way * pen.zoom)
            elif not carrier and not raised[shaft]:
                self._bearings(
                    [e for e, out in zip(ends, (start < low, end > high), strict=True) if out], ends
                )
        return raised

    def _bearings(self, outer: list[Vec], ends: list[Vec]) -> None:
        zoom = self.pen.zoom
        for end in outer:
            middle = end + (3 if end == ends[0] else -3) * zoom
            above, below = middle + 1.1j * zoom, middle - 1.1j * zoom
            self.pen.line((above - 1.9 * zoom, above + 1.9 * zoom))
            hatch(self.pen, below - 1.9 * zoom, below + 1.9 * zoom)

    def _arm(self, carrier: str, x: float, raised: float) -> None:
        train, section, tint = self.train, self.section, colour(self.train, carrier)
        pins = [self._at(x, section.height(s)) for s, on in train.shafts.items() if on == carrier]
        hub, top = self._at(x, section.height(carrier), raised), max(pins, key=lambda p: p.imag)
        self.pen.line((hub, top), "link", tint)
        for pin in pins:
            self.pen.arc(pin, 1.0 * self.pen.zoom, "outline", tint, fill="paper")
        self.pen.label(Name(carrier), hub, top, tint, towards=1, size=0.9)

    def _gear(self, wheel: Wheel, raised: float) -> None:
        pen, tint, x = self.pen, colour(self.train, wheel.shaft), self.x[wheel.name]
        axis, (low, high) = self.section.height(wheel.shaft), self.section.reach(wheel)
        teeth: Words = "?" if wheel.name in self.untold else wheel.teeth
        words = say("gear.train.teeth", name=Name(wheel.name), teeth=teeth)
        half = _FACE * pen.zoom
        if not wheel.internal:
            bottom, top = self._at(x, low, raised if low == axis else 0), self._at(x, high)
            self._bar(bottom, top, tint, self.faces.get(wheel.name, x) - x)
            start = self._at(x, axis) - half
            pen.label(words, start, top - half, tint, towards=-1, size=0.9)
            return
        for height, way in [(high, 1)] + ([] if low == axis else [(low, -1)]):
            back = self._at(x, height, way * _RIM)
            self._bar(self._at(x, height), back, tint)
            if self._anchored(wheel):
                hatch(pen, back + 2.4 * half * way, back - 2.4 * half * way)
            else:
                web, out = self._web(wheel), way * (_RIM + 1.5)
                corners = [self._at(x, height, out), self._at(web, height, out)]
                pen.line([back, *corners, self._at(web, axis, raised)], "vector", tint)
        pen.label(words, self._at(x, high, _RIM + 1.8), None, tint, towards=1j, size=0.9)

    def _bar(self, start: Vec, end: Vec, tint: int, wider: float = 0.0) -> None:
        left, right = _FACE * self.pen.zoom, (_FACE + wider) * self.pen.zoom
        corners = [start - left, start + right, end + right, end - left]
        self.pen.line(corners, "outline", tint, fill=tint, tint=0.25)
