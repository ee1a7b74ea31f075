"""Simulated students: a construction replayed with an unsteady hand, as pencil strokes in mm."""

import cmath
import math
import random
from functools import partial
from typing import NamedTuple

import numpy as np

from constructions.homework.submissions.submission import Placed
from constructions.linkages.picture import Picture
from graphic.errors import NoCrossing
from graphic.geometry import Box, Straight, dot, unit
from graphic.marks import Arrow, Curve, Dot, Ruled
from graphic.marks.pen import Pen
from graphic.recording import Point, true_hand
from graphic.sheet import Text
from graphic.sheet.style import Theme
from graphic.text.typesetting import Typesetter

POLYGONS = ("vectors", "velocity", "acceleration")


class Stroke(NamedTuple):
    points: np.ndarray
    darkness: float  # optical density at its middle
    width: float


class Slip(NamedTuple):
    """One operation done wrong."""

    name: str
    node: object
    change: object  # from the right value, and the operation's arguments, to the wrong one


def slips(board, stated_scale):
    """The mistakes that can be made in a construction. The first length counts only at a scale."""
    nodes = board.recording.nodes
    crossed = {arg for node in nodes if node.op == "cross_lines" for arg in node.args}
    met = {arg for node in nodes if node.op == "meet" for arg in node.args}
    first = {}
    for node in nodes:
        name = node.diagram and node.diagram.name
        if "coriolis" in node.tags:
            for word, times in (("omitted", 0), ("reversed", -1), ("halved", 0.5)):
                yield Slip(f"coriolis-{word}", node, lambda v, _, k=times: v * k)
        elif "normal" in node.tags and first.setdefault("normal", node) is not node:
            for word, times in (("omitted", 0), ("reversed", -1)):
                yield Slip(f"normal-{word}", node, lambda v, _, k=times: v * k)
        elif "driver-speed" in node.tags:
            yield Slip("driver-reversed", node, lambda v, _: -v)
        elif "relative" in node.tags and node.op == "negate":
            yield Slip("relative-reversed", node, lambda v, _: -v)
        if name in POLYGONS and node in crossed:
            if "across" in node.tags:
                yield Slip("parallel-for-perpendicular", node, lambda v, _: _turned(v, 90))
            yield Slip("askew", node, lambda v, _: _turned(v, 11))
        if node in met:
            yield Slip("askew", node, lambda v, _: _turned(v, 11))
        if "image" in node.tags:
            yield Slip("image-mirrored", node, partial(_mirrored, node))
        laid_off = name in POLYGONS and node.op in ("lay_off", "between")
        if laid_off and (first.setdefault(name, node) is not node or stated_scale):
            yield Slip("wrong-length", node, lambda v, args: args[0] + (v - args[0]) * 1.35)


def _mirrored(image, right, _):
    start, end = (base.at for base in image.about)
    return start + (end - start) * ((right - start) / (end - start)).conjugate()


def _turned(line, degrees):
    return Straight(line.origin, line.direction * cmath.rect(1, math.radians(degrees)))


class Student:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.noise = np.random.default_rng(seed)
        pick, uniform = self.random.choice, self.random.uniform
        self.darkness = math.exp(uniform(math.log(0.22), math.log(1.1)))  # hard pencil to ballpoint
        self.light = uniform(0.5, 0.9)  # construction lines against vectors
        self.width = uniform(0.22, 0.5)
        self.overshoot = pick([2, 5, 9, 15])
        self.heads = pick(["open", "open", "open", "solid", "none"])
        self.thorough = self.random.random() < 0.5  # draws the absolute vectors and the images too
        self.strokes = []

    def replay(self, board, placed, slip=None):
        """The values of the student's construction, or None if it does not close."""
        gauss = self.random.gauss

        def hand(node, args):
            value = true_hand(node, args)
            if slip and node is slip.node:
                value = slip.change(value, args)
            frame = placed.get(node.diagram.name) if node.diagram else None
            if (
                frame is None
                or node.diagram.name == "position"
                or (node.diagram.name == "centres" and not (node.op == "line" and node.step > 1))
            ):
                return value
            if isinstance(value, Straight):
                origin = value.origin + complex(gauss(0, 0.1), gauss(0, 0.1)) * frame.scale
                return Straight(origin, value.direction * cmath.rect(1, gauss(0, 0.004)))
            if node.op in ("lay_off", "between") and value != args[0]:
                return value + unit(value - args[0]) * gauss(0, 0.18) * frame.scale
            return value

        try:
            return board.recording.replay(hand)
        except (NoCrossing, ArithmeticError):
            return None

    def draw(self, board, values, placed):
        """Put the construction on paper, and give the places of the points that are drawn."""
        images = {n for n in board.recording.nodes if "image" in n.tags}
        crossings = [n for n in board.recording.nodes if n.op in ("cross_lines", "meet")]
        needed = set(board.recording.needed_for(n for n in crossings if n not in images))
        second = [
            n for n in board.recording.nodes if "assembly" in n.tags and n.diagram.name == "vectors"
        ][1:]
        skipped = {*second, *(() if self.thorough else images - needed)}
        drawn = {}

        def at(point):
            frame = placed[point.diagram.name]
            return frame.origin + frame.turn * values[point.index] / frame.scale

        for centre in (node for node in crossings if node.op == "meet"):
            for line in centre.args:
                direction = values[line.index].direction * placed["centres"].turn
                ends = [at(centre), *(at(end) for end in line.args if end.finite)]
                start = placed["centres"].origin + placed["centres"].turn * (
                    values[line.index].origin / placed["centres"].scale
                )
                self._rule([start, *ends], direction)
            drawn[centre] = at(centre)
            self.write(at(centre) + 2 + 2j, 3)
        for mark, diagram, _, passing in board.marks:
            if passing or diagram.name not in placed or diagram.name not in POLYGONS:
                continue
            parts = [p for v in vars(mark).values() for p in (v if isinstance(v, list) else [v])]
            points = mark.line.stops if isinstance(mark, Ruled) else parts
            points = [p for p in points if isinstance(p, Point) and p.finite]
            if isinstance(mark, Ruled):
                points = [p for p in points if p not in skipped]
                if len(points) > 1:
                    direction = values[mark.line.index].direction * placed[diagram.name].turn
                    self._rule(list(map(at, points)), direction)
            elif not points or skipped.intersection(points):
                continue
            elif isinstance(mark, Arrow) and len(points) == 2:
                if self.thorough or mark.colour != "ink" or mark.tip in images:
                    self.arrow(*map(at, points))
                    drawn |= {point: at(point) for point in points}
            elif isinstance(mark, Curve):
                corners = list(map(at, points))
                for p, q in zip(corners, corners[1:] + corners[: len(corners) > 2], strict=False):
                    self.line(p, q, self.light)
            elif isinstance(mark, Dot):
                drawn[mark.at] = at(mark.at)
                self.write(at(mark.at) + cmath.rect(4, self.random.uniform(0, 7)) - 1 - 1j, 2)
        return drawn

    def _rule(self, places, direction):
        reach = [dot(place - places[0], direction) for place in places]
        before, after = (self.random.uniform(0, self.overshoot) for _ in "ab")
        start = places[0] + direction * (min(reach) - before)
        end = places[0] + direction * (max(reach) + after)
        if abs(end - start) < 600:
            self.line(start, end, self.light)

    def line(self, start, end, pressure=1.0, wobble=0.05, width=None):
        count = max(2, int(min(abs(end - start), 1000) / 1.5))
        along = np.linspace(0, 1, count)
        knots = self.noise.normal(0, wobble, 3 + count // 12)
        aside = np.interp(along, np.linspace(0, 1, len(knots)), knots)
        points = start + (end - start) * along + 1j * unit(end - start) * aside
        darkness = self.darkness * pressure * self.random.uniform(0.85, 1.15)
        self.strokes.append(Stroke(points, darkness, width or self.width))

    def arrow(self, tail, tip):
        if abs(tip - tail) < 0.7:
            return
        self.line(tail, tip)
        uniform = self.random.uniform
        length = min(uniform(2.2, 4), 0.6 * abs(tip - tail))
        spread = uniform(0.3, 0.5)
        angles = {"open": (-1, 1), "solid": (-1, -0.5, 0.5, 1), "none": ()}[self.heads]
        for side in angles:
            barb = unit(tail - tip) * cmath.rect(length * uniform(0.85, 1.15), side * spread)
            self.line(tip, tip + barb)
        if abs(tip - tail) > 20 and self.random.random() < 0.6:
            self.write((tail + tip) / 2 + 5j * unit(tip - tail) - 2 - 1j, 3)

    def rub_out(self, places):
        """The ghosts of first attempts."""
        for _ in range(self.random.choice([0, 1, 2, 3]) if places else 0):
            start, other = self.random.choice(places), self.random.choice(places)
            reach = (other - start or 40) * cmath.rect(1, self.random.uniform(-0.6, 0.6))
            left = self.random.uniform(0.1, 0.3)  # of the graphite, smeared twice as wide
            self.line(start, start + reach, left / 2, width=2 * self.width)

    def write(self, at, letters):
        """Something like handwriting: loops, stems and bars."""
        uniform, size = self.random.uniform, self.random.uniform(2, 3.5)
        for _ in range(letters):
            kind = self.random.random()
            if kind < 0.3:
                self.line(at, at + size * uniform(1, 1.7) * (0.2 + 1j), wobble=0.12)
            elif kind < 0.42:
                self.line(at + 0.5j * size, at + size * (0.9 + 0.5j), wobble=0.1)
            if kind > 0.15:
                t = np.linspace(0, uniform(4, 8), 22) + uniform(0, 6)
                loop = 0.35 * np.cos(t) + 0.5j * np.sin(t * self.random.choice([1, 1, 0.5, 2]))
                points = at + size * (loop + 0.4 + 0.5j + 0.2 * loop.imag)
                self.strokes.append(Stroke(points, self.darkness, self.width))
            at += size * uniform(0.7, 1.1) + 1j * uniform(-0.2, 0.2)

    def write_around(self, width, height, taken):
        """Lines of working wherever there is room, some underlined."""
        for _ in range(self.random.randint(4, 22)):
            at = complex(self.random.uniform(8, width - 50), self.random.uniform(8, height - 12))
            letters = self.random.randint(5, 16)
            box = Box(at.real, at.imag - 2, at.real + 3 * letters, at.imag + 6)
            if not any(overlap(box, other) for other in taken):
                taken = [*taken, box]
                self.write(at, letters)
                if self.random.random() < 0.25:
                    self.line(at - 1.5j, at + 2.6 * letters - 1.5j, wobble=0.2)

    def copy_mechanism(self, mechanism, diagram, frame: Placed):
        pen = Pen(diagram, {diagram: (0j, frame.scale)}, Theme(), Typesetter())
        for mark in Picture(mechanism.linkage, mechanism.pose).whole():
            mark.draw(pen)
        for shape in pen.shapes:
            if not isinstance(shape, Text):
                miss = complex(*self.noise.normal(0, 0.15, 2))
                points = frame.origin + frame.turn * np.array(shape.outline()) + miss
                self.strokes.append(Stroke(points, self.darkness, self.width))

    def scribble(self, width, height, poles=()):
        """Ruled lines and scrawls with no meaning, many of them from the poles."""
        uniform = self.random.uniform
        places = [
            *poles,
            *(complex(uniform(20, width - 20), uniform(30, height - 30)) for _ in "ab"),
        ]
        for _ in range(self.random.choice([4, 8, 16, 40])):
            start = self.random.choice(places)
            places.append(start + cmath.rect(uniform(15, 80), uniform(0, 7)))
            self.arrow(start, self.random.choice([places[-1], self.random.choice(places)]))
        for _ in range(self.random.randint(0, 4)):
            steps = np.exp(1j * np.cumsum(self.noise.normal(0, 0.3, 200))) * 1.5
            self.strokes.append(Stroke(self.random.choice(places) + np.cumsum(steps), 0.5, 0.35))


def overlap(a, b):
    return a.left < b.right and b.left < a.right and a.bottom < b.top and b.bottom < a.top
