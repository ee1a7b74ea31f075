"""`four-bar` and `slider-crank` files, which expand to a general linkage."""

from __future__ import annotations

from typing import Any, Literal

from msgspec.structs import replace

from constructions.linkages.keys.file import DriverTable, LinkageFile, SharedKeys, SliderTable
from constructions.problems.fields import Angle, FieldError, Length, Offset
from graphic.geometry import Vec, polar, unit


class FourBarFile(SharedKeys, kw_only=True):
    """A four-bar O2, A, B, O4. `open` puts B to the left of the line from A to O4."""

    ground: Length
    crank: Length
    coupler: Length
    rocker: Length
    ground_angle: Angle = 0.0
    assembly: Literal["open", "crossed"] = "open"

    def expand(self) -> LinkageFile:
        driver = crank_driver(self, ("2",))
        a, o4 = polar(self.crank, driver.angle or 0.0), polar(self.ground, self.ground_angle)
        side = 1j if self.assembly == "open" else -1j
        b = (a + o4) / 2 + side * unit(o4 - a) * min(self.coupler, self.rocker)
        return general(
            self,
            driver,
            points={"O2": (0.0, 0.0), "O4": _xy(o4)},
            sketch={"A": _xy(a), "B": _xy(b)},
            links={"1": ["O2", "O4"], "2": ["O2", "A"], "3": ["A", "B"], "4": ["O4", "B"]},
            lengths={"O2-A": self.crank, "A-B": self.coupler, "O4-B": self.rocker},
        )


class SliderCrankFile(SharedKeys, kw_only=True):
    """A slider-crank O2, A, B, whose slider is `ground_angle` from +x and `offset` to the left."""

    crank: Length
    rod: Length
    offset: Offset = 0.0
    ground_angle: Angle = 0.0

    def expand(self) -> LinkageFile:
        driver = crank_driver(self, ("2", "4"))
        along = polar(1, self.ground_angle)
        a = polar(self.crank, self.ground_angle + 1.0 if driver.angle is None else driver.angle)
        b, through = (
            along * complex((a / along).real + self.rod, self.offset),
            along * 1j * self.offset,
        )
        guide = SliderTable(block="4", guide="1", angle=self.ground_angle, through=_xy(through))
        return general(
            self,
            driver,
            points={"O2": (0.0, 0.0)},
            sketch={"A": _xy(a), "B": _xy(b)},
            links={"1": ["O2"], "2": ["O2", "A"], "3": ["A", "B"], "4": ["B"]},
            lengths={"O2-A": self.crank, "A-B": self.rod},
            slider=[guide],
        )


def _xy(point: Vec) -> tuple[float, float]:
    return point.real, point.imag


def crank_driver(file: SharedKeys, allowed: tuple[str, ...]) -> DriverTable:
    if len(file.driver) != 1:
        raise FieldError(("driver",), "This linkage has one driver. Give one [driver] table.")
    driver = replace(file.driver[0], link=file.driver[0].link or "2")
    if driver.link not in allowed:
        raise FieldError(
            ("driver", "link"),
            f'This shorthand is driven by link {" or ".join(allowed)}. Use kind = "linkage".',
        )
    return driver


def general(file: SharedKeys, driver: DriverTable, **parts: Any) -> LinkageFile:
    shared = {name: getattr(file, name) for name in SharedKeys.__struct_fields__}
    shared.update(parts, driver=[driver])
    return LinkageFile(**shared)
