"""The files of a tangent cam and of a circular-arc cam."""

from __future__ import annotations

import math
from typing import Literal

from msgspec import field

from constructions.cams.analytic.arc_cams import dimensions
from constructions.cams.arc_cam import ArcCam
from constructions.cams.file import FollowerTable
from constructions.cams.model import NEGLIGIBLE
from constructions.cams.reading import read_follower, read_sense
from constructions.problems.common import ProblemFile
from constructions.problems.fields import Angle, AngularVelocity, FieldError, Length, Table

MOST_ANGLES = 4
_LEAST = 1e-3  # of the base radius: the least nose, lift or curving of a flank that is drawn
_LARGEST = 200  # base radii, for a flank or a lift


class InLineFollower(Table):
    """It is a roller if it has a size. Otherwise that of a circular-arc cam is flat-faced."""

    type: str | None = None
    radius: Length | None = None
    diameter: Length | None = None


class TangentCamFile(ProblemFile, kw_only=True):
    """A symmetrical cam with straight flanks and a circular nose."""

    base_radius: Length | None = None
    base_diameter: Length | None = None
    nose_radius: Length | None = None
    centre_distance: Length | None = None  # from the cam's axis to the centre of the nose
    lift: Length | None = None
    ascent: Angle | None = None
    action: Angle | None = None  # ascent, dwell and descent together
    dwell: Angle = 0.0
    speed: AngularVelocity | None = None
    sense: Literal["cw", "ccw"] | None = None
    follower: InLineFollower = field(default_factory=InLineFollower)
    angles: list[Angle] | Angle = []


class ArcCamFile(TangentCamFile, kw_only=True):
    """A symmetrical cam whose flanks and nose are circular arcs."""

    flank_radius: Length | None = None
    flank_angle: Angle | None = None  # for which a flat face accelerates


def read_arc_cam(file: TangentCamFile) -> ArcCam:
    flank = (file.flank_radius, file.flank_angle) if isinstance(file, ArcCamFile) else None
    angles = file.angles if isinstance(file.angles, list) else [file.angles]
    if len(angles) > MOST_ANGLES or not all(0 <= angle <= math.tau for angle in angles):
        raise FieldError(("angles",), f"Give at most {MOST_ANGLES} angles, from 0° to 360°.")
    cam = ArcCam(
        flank is None,
        _base_radius(file),
        file.nose_radius,
        file.centre_distance,
        file.lift,
        _ascent(file),
        *(flank or (None, None)),
        file.dwell,
        _roller(file.follower, flank is None),
        read_sense(file.speed, file.sense),
        abs(file.speed) if file.speed else None,
        tuple(angles),
    )
    _count(file, cam)
    _check_shape(cam)
    return cam


def _base_radius(file: TangentCamFile) -> float:
    if file.base_radius and file.base_diameter:
        raise FieldError(("base_diameter",), "Give the radius or the diameter, not both.")
    base = file.base_radius or (file.base_diameter or 0) / 2
    if file.nose_radius and file.centre_distance and file.lift:
        if base:
            raise FieldError(("lift",), "The other three lengths fix the lift. Leave one out.")
        base = file.centre_distance + file.nose_radius - file.lift
    elif not base:
        raise FieldError((), 'The key "base_radius" is missing. Add the cam\'s least radius.')
    if not 1e-4 <= base <= 100:
        raise FieldError((), "The base radius must be from 0.1 mm to 100 m. Check the lengths.")
    return base


def _ascent(file: TangentCamFile) -> float | None:
    if file.ascent is not None and file.action is not None:
        raise FieldError(("action",), "Give the angle of ascent or of action, not both.")
    if not 0 <= file.dwell < math.tau:
        raise FieldError(("dwell",), "Give the dwell at full lift, from 0° to 360°.")
    ascent = file.ascent if file.action is None else (file.action - file.dwell) / 2
    if ascent is not None and not math.radians(1) <= ascent < math.pi:
        key = "ascent" if file.action is None else "action"
        raise FieldError((key,), "The ascent must take from 1° to 180°. Check this angle.")
    return ascent


def _roller(table: InLineFollower, straight: bool) -> float | None:
    usual = "roller" if straight or table.radius or table.diameter else "flat-faced"
    typed = FollowerTable(type=table.type or usual, radius=table.radius, diameter=table.diameter)
    follower = read_follower(typed)
    if follower.flat and straight:
        raise FieldError(
            ("follower", "type"),
            'A flat face would slap a straight flank. Use a roller, or kind = "circular-arc-cam".',
        )
    return None if follower.flat else follower.radius


def _count(file: TangentCamFile, cam: ArcCam) -> None:
    """The base circle and two dimensions fix a tangent cam. Curved flanks need one more."""
    keys = ["lift", "nose_radius", "centre_distance", "ascent"]
    keys += [] if cam.straight else ["flank_radius"]
    given = [key for key in keys if getattr(cam, key)]
    if cam.flank_angle is not None:
        if given != ["lift", "ascent"] or cam.roller is not None:
            raise FieldError(
                ("flank_angle",),
                "This needs a flat-faced follower, and just the base radius, the lift and the "
                'angle of ascent. Otherwise give "flank_radius".',
            )
        if not 0 < cam.flank_angle < (cam.ascent or 0):
            raise FieldError(("flank_angle",), "Give a part of the angle of ascent.")
        return
    count, needed = len(given) - (not file.base_radius and not file.base_diameter), len(keys) - 2
    if count != needed:
        mend = "Leave out what is to be found." if count > needed else "Add what is missing."
        raise FieldError(
            (),
            f"Besides its base radius, this cam needs {needed} of: {', '.join(keys)}. "
            f"It has {count}. {mend}",
        )


def _check_shape(cam: ArcCam) -> None:
    base, least = cam.base_radius, _LEAST * cam.base_radius
    if (cam.nose_radius or 0) > base - least:
        raise FieldError(("nose_radius",), "The nose must be smaller than the base circle.")
    if cam.flank_radius and cam.flank_radius < base + least:
        raise FieldError(("flank_radius",), "The flank must be larger than the base circle.")
    if cam.straight and (cam.ascent or 0) >= math.pi / 2 - NEGLIGIBLE:
        raise FieldError(
            (),
            "Straight flanks meet only if the ascent is under 90°. Lessen it, or if this is the "
            'whole angle of action, call it "action".',
        )
    try:
        found = dimensions(cam)
    except (ValueError, ZeroDivisionError):
        found = None
    if (
        not found
        or not least < found.nose < base - least
        or not least < found.lift < _LARGEST * base
    ):
        raise FieldError(
            (),
            "No nose fits between these flanks and gives a lift. Give less lift, a larger angle "
            "of ascent or a larger base circle, and check the other lengths.",
        )
    if not cam.straight and not base + least < found.flank < _LARGEST * base:
        raise FieldError(
            (),
            "No convex flank joins this nose to the base circle. Give less lift, a smaller nose "
            "or a larger angle of ascent.",
        )
    if 2 * found.ascent + cam.dwell >= math.tau:
        raise FieldError(("dwell",), "Ascent, dwell and descent take over 360°. Shorten the dwell.")
