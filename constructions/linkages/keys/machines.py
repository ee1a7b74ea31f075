"""The machines that every course sets. Each expands to a general linkage, whose crank is O2-A."""

from __future__ import annotations

import math
from typing import Any, Literal

from constructions.linkages.keys.file import (
    ContactTable,
    DriverTable,
    LinkageFile,
    SharedKeys,
    SliderTable,
    SurfaceTable,
)
from constructions.linkages.keys.shorthands import crank_angle, crank_driver, general
from constructions.problems.fields import Angle, FieldError, Length, Offset, Place
from graphic.geometry import Vec, cross, dot, polar, unit

_SKETCHED = 0.4  # radians from the frame: the crank's sketch, if another link gives the pose
_PARALLEL = 1e-3  # the sine of the least angle between a yoke's slot and its stroke
_ROUNDED = 5e-3  # how far a typed Geneva crank may be from its true length, as a share


class _Machine(SharedKeys, kw_only=True):
    def _crank(self, length: float, frame: float) -> tuple[DriverTable, Vec]:
        """The driver, and where the crank pin is sketched."""
        driver = crank_driver(self)
        return driver, polar(length, crank_angle(driver, frame + _SKETCHED))

    def _linkage(
        self, driver: DriverTable, o4: Vec | None, sketch: dict[str, Vec], **parts: Any
    ) -> LinkageFile:
        points = {"O2": 0j} if o4 is None else {"O2": 0j, "O4": o4}
        parts["links"] = {"1": list(points), "2": ["O2", "A"]} | parts["links"]
        places = ({name: _xy(at) for name, at in each.items()} for each in (points, sketch))
        return general(
            self, driver, **dict(zip(("points", "sketch"), places, strict=True)), **parts
        )


class _TwoPivots(_Machine, kw_only=True):
    @staticmethod
    def spelt_out(typed: dict[str, Any]) -> dict[str, Any]:
        """A quick-return design calls the distance `centres`, and a four-bar `ground`."""
        for name in ("centres", "ground"):
            if name in typed and not isinstance(typed[name], dict):
                rest = {key: value for key, value in typed.items() if key != name}
                return (
                    typed if "centre_distance" in typed else rest | {"centre_distance": typed[name]}
                )
        return typed


class SlottedLeverFile(_TwoPivots, kw_only=True):
    """A crank O2-A whose block slides in a lever, pivoted at O4. `lever` is the length O4-C."""

    crank: Length
    centre_distance: Length  # from O2 to O4
    lever: Length | None = None
    offset: Offset = 0.0  # of the slot, to the left of O4
    ground_angle: Angle = -math.pi / 2  # the direction from O2 to O4

    def expand(self) -> LinkageFile:
        driver, a = self._crank(self.crank, self.ground_angle + math.pi)
        o4, lengths = polar(self.centre_distance, self.ground_angle), {"O2-A": self.crank}
        sketch, lever = {"A": a}, ["O4"]
        if self.lever:
            sketch["C"] = o4 + _slot(o4, a, self.offset) * self.lever
            lengths["O4-C"], lever = self.lever, ["O4", "C"]
        along = ("O4", "C") if self.lever else None
        slot = SliderTable(block="3", guide="4", along=along, offset=self.offset)
        links = {"3": ["A"], "4": lever}
        return self._linkage(driver, o4, sketch, links=links, lengths=lengths, slider=[slot])


class ShaperFile(_TwoPivots, kw_only=True):
    """A crank and slotted lever O4-C, whose rod C-D drives the ram."""

    crank: Length
    centre_distance: Length  # from O2 to O4
    lever: Length
    rod: Length
    ram_height: Offset | None = None  # of the line of stroke, from O4 towards O2
    ram: Literal["left", "right"] = "right"  # of C, as seen with O2 above O4
    lever_angle: Angle = 0.0  # from the slot to O4-C
    ground_angle: Angle = -math.pi / 2  # the direction from O2 to O4

    def line_of_stroke(self) -> float:
        """Unless it is given, it passes through the two extreme positions of C."""
        if self.crank >= self.centre_distance:
            raise FieldError(
                ("crank",),
                "A shaper's lever rocks, so its crank is shorter than the distance between the "
                'centres. Correct one of them, or write kind = "whitworth".',
            )
        swung = self.lever * math.sqrt(1 - (self.crank / self.centre_distance) ** 2)
        return swung if self.ram_height is None else self.ram_height

    def expand(self) -> LinkageFile:
        driver, a = self._crank(self.crank, self.ground_angle + math.pi)
        o4, across = polar(self.centre_distance, self.ground_angle), self.ground_angle + math.pi / 2
        way, through = polar(1, across), o4 - unit(o4) * self.line_of_stroke()
        c = o4 + _slot(o4, a, 0.0) * polar(self.lever, self.lever_angle)
        d = _wrist(c, self.rod, through, way if self.ram == "right" else -way)
        return self._linkage(
            driver,
            o4,
            {"A": a, "C": c, "D": d},
            links={"3": ["A"], "4": ["O4", "C"], "5": ["C", "D"], "6": ["D"]},
            lengths={"O2-A": self.crank, "O4-C": self.lever, "C-D": self.rod},
            slider=[
                SliderTable(block="3", guide="4", along=("O4", "C"), tilt=-self.lever_angle),
                SliderTable(block="6", guide="1", angle=across, through=_xy(through)),
            ],
        )


class WhitworthFile(ShaperFile, kw_only=True):
    """A crank that turns a slotted link right round. Its arm O4-C and a rod drive the ram."""

    lever_angle: Angle = math.pi

    def line_of_stroke(self) -> float:
        if self.crank <= self.centre_distance:
            raise FieldError(
                ("crank",),
                "A Whitworth's slotted link makes full turns, so its crank is longer than the "
                'distance between the centres. Correct one of them, or write kind = "shaper".',
            )
        return self.ram_height or 0.0


class OscillatingCylinderFile(_TwoPivots, kw_only=True):
    """A crank O2-A whose piston rod slides in a cylinder on trunnions at O4."""

    crank: Length
    centre_distance: Length  # from O2 to O4
    rod: Length | None = None  # from A to the piston, P
    offset: Offset = 0.0  # of the cylinder's axis, to the left of O4 as one looks towards A
    ground_angle: Angle = 0.0  # the direction from O2 to O4

    def expand(self) -> LinkageFile:
        driver, a = self._crank(self.crank, self.ground_angle)
        o4, lengths = polar(self.centre_distance, self.ground_angle), {"O2-A": self.crank}
        sketch, rod = {"A": a}, ["A"]
        if self.rod:
            sketch["P"] = a - _slot(o4, a, self.offset) * self.rod
            lengths["A-P"], rod = self.rod, ["A", "P"]
        bore = SliderTable(
            block="3", guide="4", offset=self.offset, block_angle=math.pi, symbol="cylinder"
        )
        links = {"3": rod, "4": ["O4"]}
        return self._linkage(driver, o4, sketch, links=links, lengths=lengths, slider=[bore])


class ScotchYokeFile(_Machine, kw_only=True):
    """A crank O2-A whose block slides in a yoke. The slot crosses the line of stroke at B."""

    crank: Length
    slot_angle: Angle = math.pi / 2  # from the line of stroke
    ground_angle: Angle = 0.0  # of the line of stroke

    def expand(self) -> LinkageFile:
        driver, a = self._crank(self.crank, self.ground_angle)
        way, slot = polar(1, self.ground_angle), self.ground_angle + self.slot_angle
        if abs(math.sin(self.slot_angle)) < _PARALLEL:
            raise FieldError(("slot_angle",), "The slot must cross the line of stroke. Correct it.")
        return self._linkage(
            driver,
            None,
            {"A": a, "B": way * cross(a, polar(1, slot)) / math.sin(self.slot_angle)},
            links={"3": ["A"], "4": ["B"]},
            lengths={"O2-A": self.crank},
            slider=[
                SliderTable(block="3", guide="4", angle=slot, through="B"),
                SliderTable(
                    block="4", guide="1", angle=self.ground_angle, through="O2", symbol="stem"
                ),
            ],
        )


class ToggleFile(_Machine, kw_only=True):
    """A four-bar O2, A, B, O4, whose knee B drives a ram by the rod B-D."""

    crank: Length
    coupler: Length
    rocker: Length
    rod: Length
    stroke_angle: Angle  # the direction in which the ram lies from the knee, along its guide
    pivot: Place | None = None  # O4, from O2
    ground: Length | None = None  # or else its distance
    ground_angle: Angle = 0.0  # and its direction
    offset: Offset = 0.0  # of the line of stroke, to the left of O4
    assembly: Literal["open", "crossed"] | None = None  # by default, B is on the ram's side

    def expand(self) -> LinkageFile:
        o4 = complex(*self.pivot) if self.pivot else polar(self.ground or 0.0, self.ground_angle)
        if not o4 or (self.pivot and (self.ground or self.ground_angle)):
            raise FieldError((), 'Place O4 by pivot = [x, y], or else by "ground" and its angle.')
        (driver, a), way = self._crank(self.crank, 1.0), polar(1, self.stroke_angle)
        left = self.assembly == "open" if self.assembly else cross(o4, way) >= 0
        reach, through = abs(o4 - a) or self.rocker, o4 + 1j * way * self.offset
        ahead = (reach**2 + self.coupler**2 - self.rocker**2) / (2 * reach)
        aside = math.sqrt(max(self.coupler**2 - ahead**2, (self.coupler / 10) ** 2))
        b = a + unit(o4 - a) * complex(ahead, aside if left else -aside)
        return self._linkage(
            driver,
            o4,
            {"A": a, "B": b, "D": _wrist(b, self.rod, through, way)},
            links={"3": ["A", "B"], "4": ["O4", "B"], "5": ["B", "D"], "6": ["D"]},
            lengths={"O2-A": self.crank, "A-B": self.coupler, "O4-B": self.rocker, "B-D": self.rod},
            slider=[
                SliderTable(block="6", guide="1", angle=self.stroke_angle, through=_xy(through))
            ],
        )


class GenevaWheelFile(_TwoPivots, kw_only=True):
    """A crank O2-A whose pin enters the slots of a wheel at O3. Give one of the two lengths."""

    slots: int
    centre_distance: Length | None = None  # from O2 to O3
    crank: Length | None = None
    ground_angle: Angle = 0.0  # the direction from O2 to O3

    def expand(self) -> LinkageFile:
        if not (self.centre_distance or self.crank):
            raise FieldError((), 'The size is missing. Add "centre_distance" or "crank".')
        # The pin enters along the slot, which is then perpendicular to the crank.
        sine = math.sin(math.pi / max(self.slots, 3))
        centres = self.centre_distance or (self.crank or 0.0) / sine
        crank = self.crank or centres * sine
        if self.centre_distance and abs(crank / (centres * sine) - 1) < _ROUNDED:
            crank = centres * sine
        driver, a = self._crank(crank, self.ground_angle)
        sides = SurfaceTable(link="2", centre="A"), SurfaceTable(link="3", slots=self.slots)
        return general(
            self,
            driver,
            points={"O2": (0.0, 0.0), "O3": _xy(polar(centres, self.ground_angle))},
            sketch={"A": _xy(a)},
            links={"1": ["O2", "O3"], "2": ["O2", "A"], "3": ["O3"]},
            lengths={"O2-A": crank},
            contact=[ContactTable(between=sides)],
        )


def _xy(point: Vec) -> tuple[float, float]:
    return point.real, point.imag


def _slot(pivot: Vec, pin: Vec, offset: float) -> Vec:
    """The direction of a slot that passes `offset` to the left of its pivot."""
    reach = max(abs(pin - pivot), abs(offset))
    return unit(pin - pivot) * polar(1, -math.asin(offset / reach)) if pin != pivot else 1j


def _wrist(pin: Vec, rod: float, through: Vec, way: Vec) -> Vec:
    """Where a rod from `pin` meets a guide, or roughly so if it is too short."""
    run = math.sqrt(max(rod**2 - cross(way, pin - through) ** 2, (rod / 10) ** 2))
    return through + way * (dot(pin - through, way) + run)
