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
        driver = _crank_driver(self, ("2",))
        a, o4 = polar(self.crank, driver.angle or 0.0), polar(self.ground, self.ground_angle)
        side = 1j if self.assembly == "open" else -1j
        b = (a + o4) / 2 + side * unit(o4 - a) * min(self.coupler, self.rocker)
        return _general(
            self,
            driver,
            points={"O2": (0.0, 0.0), "O4": _xy(o4)},
            sketch={"A": _xy(a), "B": _xy(b)},
            links={"1": ["O2", "O4"], "2": ["O2", "A"], "3": ["A", "B"], "4": ["O4", "B"]},
            lengths={"O2-A": self.crank, "A-B": self.coupler, "O4-B": self.rocker},
        )


class SliderCrankFile(SharedKeys, kw_only=True):
    """A slider-crank O2, A, B, with its slider on the +x side, `offset` above the crank's pivot."""

    crank: Length
    rod: Length
    offset: Offset = 0.0

    def expand(self) -> LinkageFile:
        driver = _crank_driver(self, ("2", "4"))
        a = polar(self.crank, 1.0 if driver.angle is None else driver.angle)
        return _general(
            self,
            driver,
            points={"O2": (0.0, 0.0)},
            sketch={"A": _xy(a), "B": (a.real + self.rod, self.offset)},
            links={"1": ["O2"], "2": ["O2", "A"], "3": ["A", "B"], "4": ["B"]},
            lengths={"O2-A": self.crank, "A-B": self.rod},
            slider=[SliderTable(block="4", guide="1", angle=0.0, through=(0.0, self.offset))],
        )


def _xy(point: Vec) -> tuple[float, float]:
    return point.real, point.imag


def _crank_driver(file: SharedKeys, allowed: tuple[str, ...]) -> DriverTable:
    if len(file.driver) != 1:
        raise FieldError(("driver",), "This linkage has one driver. Give one [driver] table.")
    driver = replace(file.driver[0], link=file.driver[0].link or "2")
    if driver.link not in allowed:
        raise FieldError(
            ("driver", "link"),
            f'This shorthand is driven by link {" or ".join(allowed)}. Use kind = "linkage".',
        )
    return driver


def _general(file: SharedKeys, driver: DriverTable, **parts: Any) -> LinkageFile:
    shared = {name: getattr(file, name) for name in SharedKeys.__struct_fields__}
    shared.update(parts, driver=[driver])
    return LinkageFile(**shared)
