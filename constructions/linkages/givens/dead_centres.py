"""The dead centres of a slider-crank, from which books measure its crank and its piston."""

from __future__ import annotations

import cmath
import math
import re
from typing import NamedTuple

from constructions.linkages.joints.reader import Reader
from constructions.linkages.joints.slider import Slider
from constructions.problems.fields import FieldError, Key
from graphic.geometry import Vec, dot

_WORDS = (
    r"(?P<sense>cw|ccw|acw|(?:counter|anti)?clockwise)?"
    r"(?P<way>from|after|past|beyond|before|at|a(?=[tb]dc)|b(?=[tb]dc))?(?:the)?"
    r"(?:(?P<word>inner|outer|top|bottom)deadcent(?:re|er)(?:position)?|(?P<letter>[iotb])dc)"
    r"(?P<last>cw|ccw|acw|(?:counter|anti)?clockwise)?"
)
_NAMES = {"i": "inner", "o": "outer", "t": "top", "b": "bottom"}
_OPPOSITE = {"inner": "outer", "outer": "inner", "top": "bottom", "bottom": "top"}
_CENTRAL = 1e-12  # of the rod: a smaller offset is only rounding


class Reckoning(NamedTuple):
    """Words such as "before top dead centre"."""

    name: str  # inner, outer, top or bottom
    before: bool
    sense: int  # +1 counter-clockwise, −1 clockwise, 0 unsaid

    @property
    def far(self) -> bool:
        """Whether the piston is then farthest from the shaft."""
        return self.name in ("inner", "top")

    def turning(self, rotation: int) -> int:
        """The sense in which a crank that turns as `rotation` says is measured from there."""
        return (self.sense or rotation) * (-1 if self.before else 1)

    def opposite(self) -> Reckoning:
        return self._replace(name=_OPPOSITE[self.name])


def read_reckoning(text: str, key: Key) -> Reckoning:
    match = re.fullmatch(_WORDS, re.sub(r"[\W_]", "", text.casefold()))
    if not match:
        raise FieldError(
            key,
            f'"{text[:40]}" names no dead centre. Write "inner", "outer", "top" or "bottom dead '
            'centre", as in angle = "50 from inner dead centre" or "20 before TDC".',
        )
    said = match["sense"] or match["last"]
    sense = 0 if not said else -1 if said in ("cw", "clockwise") else 1
    name = match["word"] or _NAMES[match["letter"]]
    return Reckoning(name, match["way"] in ("before", "b"), sense)


class Engine(NamedTuple):
    """A crank on the frame, its rod, and a piston on a fixed guide."""

    crank: str
    pivot: str
    pin: str
    wrist: str
    slider: Slider
    radius: float
    rod: float
    shaft: Vec
    head: Vec  # along the line of stroke, away from the shaft
    offset: float  # of that line, to the left of the shaft
    lead: float  # from the crank's first two points to its arm
    wrist_arm: Vec  # from the block's first point to the wrist pin

    @property
    def central(self) -> bool:
        return abs(self.offset) < _CENTRAL * self.rod

    def reach(self, far: bool) -> float:
        """How far the piston is from the shaft at a dead centre."""
        return self.rod + (self.radius if far else -self.radius)

    def dead_centre(self, far: bool) -> Vec:
        along = math.sqrt(self.reach(far) ** 2 - self.offset**2)
        return self.shaft + self.head * complex(along, self.offset)

    def crank_angle(self, far: bool) -> float:
        """The direction of the crank's arm at a dead centre."""
        return cmath.phase((self.dead_centre(far) - self.shaft) * (1 if far else -1))

    @property
    def stroke(self) -> float:
        return abs(self.dead_centre(True) - self.dead_centre(False))


def engine_of(reader: Reader, sliders: tuple[Slider, ...], link: str, key: Key) -> Engine:
    """The first slider-crank in which `link` is the crank, the rod or the piston."""
    points, frame = reader.points, reader.points[reader.frame]
    chains = (
        (crank, pivot, pin, rod, wrist, slider)
        for slider in sliders
        if slider.guide == reader.frame
        for wrist in points[slider.block]
        for rod in points
        if rod != slider.block and wrist in points[rod]
        for pin in points[rod]
        for crank in points
        if pin != wrist and pin not in frame and crank != rod and pin in points[crank]
        for pivot in points[crank]
        if pivot in frame and link in (crank, rod, slider.block)
    )
    for crank, pivot, pin, rod, wrist, slider in chains:
        arm, shaft = points[crank][pin] - points[crank][pivot], frame[pivot]
        way = slider.line.direction
        head = way * math.copysign(1, dot(points[rod][wrist] - points[rod][pin], way))
        beside = points[slider.block][wrist] - slider.rider
        stroke_line = slider.line.origin + beside
        length, offset = abs(points[rod][wrist] - points[rod][pin]), (stroke_line - shaft) / head
        if length - abs(arm) > abs(offset.imag):
            lead = cmath.phase(arm) - reader.angle(crank)
            return Engine(
                crank,
                pivot,
                pin,
                wrist,
                slider,
                abs(arm),
                length,
                shaft,
                head,
                offset.imag,
                lead,
                beside,
            )
    raise FieldError(
        key,
        f"Link {link} has no dead centres to measure from: they need a crank that turns fully, a "
        'rod, and a piston on a fixed guide. Give a plain "angle" or "position".',
    )
