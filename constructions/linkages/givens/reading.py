"""The drivers of a linkage file, and the conditions that fix its pose."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

from msgspec import structs

from constructions.linkages.givens.conditions import Condition, Setting
from constructions.linkages.givens.poses import PoseReader
from constructions.linkages.givens.speeds import SpeedReader
from constructions.linkages.joints import Joint
from constructions.linkages.joints.driver import Driver, Motor, PointSpeed
from constructions.linkages.joints.reader import Reader
from constructions.linkages.joints.slider import Slider
from constructions.linkages.keys.file import DriverTable, LinkageFile, PlaceKeys, PointTable
from constructions.problems.fields import FieldError, Key
from graphic.geometry import dot, polar


def read_givens(
    reader: Reader, joints: Sequence[Joint]
) -> tuple[tuple[Driver, ...], tuple[Condition, ...]]:
    """There are no conditions if each driver gives its own place and its own speed."""
    tables, speeds = reader.file.driver, SpeedReader(reader, joints)
    drivers = [speeds.driver(table, ("driver", i)) for i, table in enumerate(tables)]
    if len({(driver.link, driver.slider) for driver in drivers}) < len(drivers):
        raise FieldError(("driver",), "One link is named as the driver twice. Keep one table.")
    senses = {driver.link: sense for driver in drivers if (sense := _sense(driver))}
    poses = PoseReader(reader, tuple(speeds.sliders), senses)
    apart = list(poses.apart_from_drivers()) if tables else []
    conditions = list(apart)
    for index, (table, driver) in enumerate(zip(tables, drivers, strict=True)):
        key = ("driver", index)
        if table.angle is not None or table.position is not None:
            conditions.append(_own_place(poses, table, driver, key))
        elif table.dead_centre:
            raise FieldError(key, 'The key "angle" is missing. Add it.')
        elif not apart:
            conditions.append(_as_shown(reader, driver, key))
    if len(conditions) != len(drivers):
        raise FieldError(
            apart[-1].key,
            f"The pose is given {len(conditions)} times, and the linkage has {len(drivers)} "
            f"driver{'s' * (len(drivers) != 1)}. Give it once for each: by [pose], by an angle "
            'between two links, or by the driver\'s own "angle" or "position".',
        )
    own = [
        replace(driver, value=each.driver.value)
        for driver, each in zip(drivers, conditions, strict=True)
        if isinstance(each, Setting) and each.links == driver.links and not driver.stated
    ]
    # A shorthand's sketch shows only the crank's angle, so another link's is searched for.
    unsketched = reader.file.is_shorthand and any(
        table.angle is not None and driver.link != list(reader.points)[1]
        for table, driver in zip(tables, drivers, strict=True)
    )
    plain = len(own) == len(drivers) and not apart and not unsketched
    return (tuple(own), ()) if plain else (tuple(drivers), tuple(conditions))


def _sense(driver: Driver) -> int:
    """In which a driver turns, or 0 if that is not plainly given."""
    if driver.slider or not driver.speed or isinstance(driver.stated, Motor):
        return 0
    stated = driver.stated.sense if isinstance(driver.stated, PointSpeed) else 1
    return stated * int(math.copysign(1, driver.speed))


def _own_place(poses: PoseReader, table: DriverTable, driver: Driver, key: Key) -> Condition:
    link = poses.reader.link(table.link, (*key, "link")) if table.link else driver.link
    if table.angle is not None and driver.slider and link == driver.link and not table.dead_centre:
        raise FieldError(
            (*key, "angle"),
            'This driver slides. Give its "position" instead, or another link\'s angle as '
            'pose = { link = "2", angle = 60 }.',
        )
    if table.position is not None and (not driver.slider or table.angle is not None):
        raise FieldError((*key, "position"), 'This driver turns. Give its "angle" instead.')
    if table.point and not table.link and driver.by_trial:
        raise FieldError(key, 'The key "link" is missing. Name the link whose angle this is.')
    return poses.place(table, link, driver.slider, key)


def _as_shown(reader: Reader, driver: Driver, key: Key) -> Condition:
    """Where exact points put a driver."""
    slider: Slider | None = driver.slider
    value = 0.0
    if slider:
        if slider.point not in reader.shapes.exact or not reader.in_place(slider.guide):
            raise FieldError(
                key,
                'The driver\'s place is missing. Add "position", its distance along the guide, or '
                "give another link's angle in [pose].",
            )
        value = dot(slider.rider - slider.line.origin, slider.line.direction)
    elif driver.link not in reader.posed:
        raise FieldError(
            key,
            f'The angle of link {driver.link} is missing. Add "angle" to the driver, or a [pose].',
        )
    return Setting(key, Driver(driver.link, slider, value, driver.datum, None, 0.0), typed=False)


def with_a_driver(reader: Reader) -> Reader:
    """A pose with no driver is that of a linkage at rest, whose first moving link would drive."""
    file, shapes = reader.file, reader.shapes
    posed = file.pose or not all(shapes.on_one_link(corner.points) for corner in shapes.corners)
    if file.driver or not posed:
        return reader
    return Reader(structs.replace(file, driver=[DriverTable(link=list(file.links)[1])]))


def with_gears_in_phase(reader: Reader) -> Reader:
    """Links that roll need exact points, which their lengths and their given angles fix."""
    rolling = [
        [reader.link(side.link, ("contact", index)) for side in contact.between]
        for index, contact in enumerate(reader.file.contact)
        if contact.motion == "rolling"
    ]
    driven = [table.link for table in reader.file.driver]
    # A bare wheel may have rolled any distance without changing the pose.
    bare = {k for k, own in reader.points.items() if len(own) == 1} - {reader.frame, *driven}
    geared = [link for pair in rolling if bare.isdisjoint(pair) for link in pair]
    while not all(map(reader.in_place, geared)):
        tables = [*reader.file.driver, *reader.file.pose]
        laid = next(filter(None, (_laid(reader, table) for table in tables)), None)
        if laid is None:
            break
        reader = Reader(laid)
    return reader


def _laid(reader: Reader, table: PlaceKeys) -> LinkageFile | None:
    """The file with the table's link set exactly at its angle, if it has one exact point."""
    file, link = reader.file, table.link
    if link not in reader.points or table.angle is None or table.dead_centre or table.relative_to:
        return None
    own, exact = reader.points[link], reader.shapes.exact
    pivots = [point for point in own if point in exact]
    rough = [point for point in own if point in file.sketch]
    if len(pivots) != 1 or not rough:
        return None
    spin, pivot = polar(1, table.angle - reader.angle(link)), pivots[0]
    arms = {point: cmath.polar((own[point] - own[pivot]) * spin) for point in rough}
    moved = {p: PointTable(start=pivot, radius=r, angle=angle) for p, (r, angle) in arms.items()}
    # An angle beyond those that the drivers need has now done its work.
    given = len(file.pose) + sum(d.angle is not None or d.position is not None for d in file.driver)
    return structs.replace(
        file,
        points={**file.points, **moved},
        sketch={point: at for point, at in file.sketch.items() if point not in moved},
        pose=[each for each in file.pose if each is not table or given <= len(file.driver)],
    )
