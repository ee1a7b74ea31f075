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
        driver = crank_driver(self)
        a = polar(self.crank, crank_angle(driver, self.ground_angle + 1.0))
        o4 = polar(self.ground, self.ground_angle)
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
        driver = crank_driver(self)
        along = polar(1, self.ground_angle)
        a = polar(self.crank, crank_angle(driver, self.ground_angle + 1.0))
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


def crank_driver(file: SharedKeys) -> DriverTable:
    """The one driver, which is the crank unless the file says otherwise."""
    drivers = file.driver or ([DriverTable()] if file.pose or file.angles else [])
    if len(drivers) != 1:
        raise FieldError(("driver",), "This linkage has one driver. Give one [driver] table.")
    driver = drivers[0]
    return (
        driver
        if driver.link or (driver.point and driver.angle is None)
        else replace(driver, link="2")
    )


def crank_angle(driver: DriverTable, otherwise: float) -> float:
    """Where to sketch the crank."""
    plain = driver.link == "2" and not driver.dead_centre and not driver.relative_to
    return driver.angle if plain and driver.angle is not None else otherwise


def general(file: SharedKeys, driver: DriverTable, **parts: Any) -> LinkageFile:
    shared = {name: getattr(file, name) for name in SharedKeys.__struct_fields__}
    shared.update(parts, driver=[driver])
    return LinkageFile(**shared)
