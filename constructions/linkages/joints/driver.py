"""A driver: it takes one freedom, by giving a link's turn or a block's place on its guide."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from constructions.linkages.joints import Places, Quantity, TurnOf
from constructions.linkages.joints.reader import Reader
from constructions.linkages.joints.slider import Slider
from constructions.linkages.keys.file import DriverTable
from constructions.problems.fields import FieldError, Key
from graphic.errors import ProblemError
from graphic.geometry import dot
from graphic.units import dimension_of
from graphic.units.quantities import take_apart

_MOST_TURNS = 10
_SAME_ANGLE = 1e-9


@dataclass(frozen=True, eq=False)
class Driver:
    link: str
    slider: Slider | None  # the guide that it is driven along; None if it turns
    value: float  # its turn from its own coordinates, or its block's place along the guide line
    datum: float  # what to add to a turn to get the link's angle
    speed: float | None
    acceleration: float

    @property
    def links(self) -> tuple[str, ...]:
        return self.slider.links if self.slider else (self.link,)

    def gap(self, pose: Places, turn: TurnOf, size: float, value: Quantity) -> Quantity:
        """How far it is from `value`, as one of `Joint.gaps`."""
        if self.slider:
            return (self.slider.on_guide(pose).real - value) * (1 / size)
        return turn(self.link) - value


def read_drivers(reader: Reader, sliders: Sequence[Slider]) -> tuple[Driver, ...]:
    drivers = [_driver(reader, i, table, sliders) for i, table in enumerate(reader.file.driver)]
    if len({(driver.link, driver.slider) for driver in drivers}) < len(drivers):
        raise FieldError(("driver",), "One link is named as the driver twice. Keep one table.")
    return tuple(drivers)


def _driver(reader: Reader, index: int, table: DriverTable, sliders: Sequence[Slider]) -> Driver:
    key = ("driver", index)
    if table.dead_centre:
        raise FieldError(key, "Give the angle from +x.")
    if table.link is None:
        raise FieldError(key, 'The key "link" is missing. Name the link that drives.')
    link = reader.link(table.link, (*key, "link"))
    if link == reader.frame:
        raise FieldError((*key, "link"), f"Link {link} is the frame. Name a link that moves.")
    slider = next((slider for slider in sliders if slider.block == link), None)
    if not _slides(table, key, slider is not None):
        slider = None
    elif slider is None:
        guided = next((each.block for each in sliders if each.guide == link), None)
        other = f", or drive its block, link {guided}" if guided else ""
        other += (
            ". A wheel's is its centre's speed over its radius"
            if reader.file.radii and not guided
            else ""
        )
        raise FieldError(
            key, f"Link {link} is no block, so it turns. Give its speed in rad/s{other}."
        )
    prefix = "" if slider else "angular_"
    speed, acceleration = (
        None if typed is None else reader.file.quantity((*key, name), typed, prefix + dimension)
        for name, dimension, typed in (
            ("speed", "velocity", table.speed),
            ("acceleration", "acceleration", table.acceleration),
        )
    )
    if speed is None and acceleration is not None:
        raise FieldError(key, 'The key "speed" is missing. Write speed = 0 for a start from rest.')
    value = _travel(reader, table, slider, key) if slider else _turn(reader, table, link, key)
    return Driver(link, slider, value, reader.angle(link), speed, acceleration or 0.0)


def _slides(table: DriverTable, key: Key, is_block: bool) -> bool:
    for name, typed in (("speed", table.speed), ("acceleration", table.acceleration)):
        try:
            typed_unit = take_apart(typed or "0").unit
        except ProblemError as error:
            raise FieldError((*key, name), str(error)) from None
        if typed_unit:
            return dimension_of(typed_unit, ("velocity", "acceleration")) is not None
    return is_block and table.angle is None


def _travel(reader: Reader, table: DriverTable, slider: Slider, key: Key) -> float:
    if table.angle is not None:
        raise FieldError((*key, "angle"), 'This driver slides. Give its "position" instead.')
    if table.position is not None:
        return table.position
    if slider.point not in reader.shapes.exact or not reader.in_place(slider.guide):
        raise FieldError(
            key, 'The driver\'s place is missing. Add "position", its distance along the guide.'
        )
    return dot(slider.rider - slider.line.origin, slider.line.direction)


def _turn(reader: Reader, table: DriverTable, link: str, key: Key) -> float:
    if table.position is not None:
        raise FieldError((*key, "position"), 'This driver turns. Give its "angle" instead.')
    if table.angle is None and link not in reader.posed:
        raise FieldError(key, f'The angle of link {link} is missing. Add "angle" to the driver.')
    if table.angle is not None and len(reader.points[link]) < 2:
        raise FieldError((*key, "angle"), f"Link {link} has no angle. Give it a second point.")
    if abs(table.angle or 0.0) > _MOST_TURNS * math.tau:
        raise FieldError((*key, "angle"), f"Give an angle within {_MOST_TURNS} turns of zero.")
    turn = 0.0 if table.angle is None else table.angle - reader.angle(link)
    # An angle that only repeats what exact points say leaves them where they are.
    repeated = link in reader.posed and abs(turn) < _SAME_ANGLE
    return 0.0 if repeated else turn
