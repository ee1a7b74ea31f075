"""From a cam's file to its model, refusing what cannot be built."""

from __future__ import annotations

import math
import re
from dataclasses import replace

from constructions.cams.file import CamFile, FollowerTable, MotionTable
from constructions.cams.model import NEGLIGIBLE, Cam, Follower, Motion
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose, fold
from graphic.errors import ProblemError
from graphic.units import dimension_of
from graphic.units.quantities import take_apart, tidy

MOST_MOTIONS = 24
MOST_DIVISIONS = 36
_SHORTEST = math.radians(1)
_FASTEST_FACE = 0.98  # of the cam's speed, for a flat face that swings the way the cam turns
# Each law's peak velocity over its mean velocity, where that is not 2.
_PEAKS = {
    "uniform": 1.0,
    "harmonic": math.pi / 2,
    "double-harmonic": 3 * math.sqrt(3) * math.pi / 8,
    "polynomial": 15 / 8,
    "4-5-6-7": 35 / 16,
}

# Each name, with the other ways in which people write it.
_LAWS = {
    "uniform": "uniform velocity, constant velocity, linear, straight line, uniform speed, uv",
    "parabolic": "uniform acceleration, constant acceleration, uarm, uar, gravity, parabola, "
    "uniform acceleration and retardation, uniform acceleration and deceleration, "
    "constant acceleration and deceleration, uniformly accelerated",
    "harmonic": "simple harmonic, shm, cosine",
    "double-harmonic": "modified harmonic, modified double harmonic",
    "cycloidal": "cycloid, sine acceleration",
    "polynomial": "3-4-5, 3-4-5 polynomial, polynomial 3-4-5, quintic",
    "4-5-6-7": "4-5-6-7 polynomial, polynomial 4-5-6-7",
}
_FOLLOWERS = {
    "knife-edge": "knife, knife-edged, point",
    "roller": "roll",
    "flat-faced": "flat, flat-face, mushroom",
}


def read_cam(file: CamFile) -> Cam:
    follower = read_follower(file.follower)
    motions = _program(file, "length" if follower.pivot is None else "angle")
    base = _base_radius(file, follower)
    speed = abs(file.speed) if file.speed else None
    cam = Cam(
        base,
        read_sense(file.speed, file.sense),
        speed,
        follower,
        motions,
        _divisions(file, motions),
    )
    _check_reach(cam)
    return cam


def _named(typed: str, names: dict[str, str], key: Key, noun: str) -> str:
    def bare(text: str) -> str:
        return re.sub(r"\W|_|(motion|law|follower)$", "", fold(tidy(text).replace("&", " and ")))

    for name, others in names.items():
        if bare(typed) in map(bare, [name, *others.split(", ")]):
            return name
    # A near miss may well be another law, such as the modified sine, so all are listed.
    raise FieldError(key, f'There is no {noun} "{typed}". Use: {", ".join(names)}.')


def read_sense(speed: float | None, sense: str | None) -> int:
    if speed == 0:
        raise FieldError(("speed",), "The cam stands still. Give it a speed, or leave this out.")
    if speed and speed < 0 and sense == "ccw":
        raise FieldError(("sense",), "The speed is clockwise, and this is not. Keep one of them.")
    return -1 if sense == "cw" or (speed or 0) < 0 else 1


def read_follower(table: FollowerTable) -> Follower:
    kind = _named(table.type, _FOLLOWERS, ("follower", "type"), "follower")
    radius = table.radius or (table.diameter or 0.0) / 2
    if table.radius and table.diameter:
        raise FieldError(("follower", "diameter"), "Give the radius or the diameter, not both.")
    if kind == "roller" and not radius:
        raise FieldError(("follower",), 'A roller needs its "radius". Add it.')
    if kind != "roller" and radius:
        raise FieldError(
            ("follower",), f'A {kind} follower has no radius. Leave it out, or say type = "roller".'
        )
    pivot = None
    if table.pivot is not None:
        pivot = complex(*table.pivot) if isinstance(table.pivot, tuple) else complex(table.pivot)
        if kind != "flat-faced" and not table.arm:
            raise FieldError(("follower",), 'A swinging follower needs its "arm" length. Add it.')
        if kind != "flat-faced" and table.offset:
            raise FieldError(
                ("follower", "offset"), "The pivot and the arm place this follower. Leave this out."
            )
    elif table.arm:
        raise FieldError(
            ("follower",), 'An arm needs its "pivot": the distance from the cam\'s axis. Add it.'
        )
    return Follower(kind, radius, table.offset, pivot, table.arm or 0.0)


def _base_radius(file: CamFile, follower: Follower) -> float:
    if file.base_radius and file.prime_radius:
        raise FieldError(("prime_radius",), "Give base_radius or prime_radius, not both.")
    if file.prime_radius and file.prime_radius <= follower.radius:
        raise FieldError(("prime_radius",), "The prime circle must be larger than the roller.")
    if file.prime_radius:
        return file.prime_radius - follower.radius
    if not file.base_radius:
        raise FieldError((), 'The key "base_radius" is missing. Add the cam\'s least radius.')
    return file.base_radius


def _program(file: CamFile, travel: str) -> tuple[Motion, ...]:
    if not 2 <= len(file.motion) <= MOST_MOTIONS:
        raise FieldError(
            ("motion",),
            f"A cam has 2 to {MOST_MOTIONS} [[motion]] tables, with a rise and a return. "
            f"This has {len(file.motion)}.",
        )
    motions, start, level = [], 0.0, 0.0
    for index, table in enumerate(file.motion):
        law, over, lift = _motion(file, table, index, travel, math.tau - start)
        if over:
            motions.append(Motion(index + 1, law, start, over, level, lift))
        start, level = start + over, level + lift
    if abs(start - math.tau) > 1e-6:
        mend = "Add a dwell for the rest." if start < math.tau else "Shorten one."
        raise FieldError(
            ("motion",), f"The motions take {math.degrees(start):.7g}°, not 360°. {mend}"
        )
    if not any(motion.lift for motion in motions):
        raise FieldError(("motion",), "The follower never moves. Add a rise and a return.")
    if abs(level) > NEGLIGIBLE * max(abs(motion.lift) for motion in motions):
        raise FieldError(
            ("motion",),
            f"The follower ends {'above' if level > 0 else 'below'} its start, so the profile "
            "does not close. Make the returns add up to the rises.",
        )
    lowest = min(motion.level for motion in motions)
    return tuple(replace(motion, level=motion.level - lowest) for motion in motions)


def _motion(
    file: CamFile, table: MotionTable, index: int, travel: str, rest: float
) -> tuple[str, float, float]:
    """Its law, its cam angle and its lift."""
    key = ("motion", index)
    typed = {"rise": table.rise, "return": table.return_, "fall": table.fall, "dwell": table.dwell}
    given = [(name, text) for name, text in typed.items() if text is not None]
    if len(given) != 1:
        raise FieldError(key, 'A motion is a "rise", a "return" or a "dwell". Give just one.')
    name, text = given[0]
    if name == "dwell":
        if table.over or table.law:
            raise FieldError(key, "A dwell has only its angle. Write it like dwell = 60.")
        if text.isalpha():
            choose(text, ["rest"], (*key, name), "dwell")
        over = rest if text.isalpha() else _cam_angle(file, (*key, name), text)
        # A dwell of nothing keeps its number, and takes no part in the cam.
        return "dwell", _long_enough(over, (*key, name)) if abs(over) > NEGLIGIBLE else 0.0, 0.0
    if table.over is None:
        raise FieldError(key, f'This {name} needs "over", the cam angle that it takes. Add it.')
    if table.law is None:
        raise FieldError(key, f'This {name} needs its "law". Add one of: {", ".join(_LAWS)}.')
    lift = file.quantity((*key, name), text, travel)
    if lift <= 0:
        raise FieldError((*key, name), f"A {name} is given by its size. Give a positive value.")
    law = _named(table.law, _LAWS, (*key, "law"), "law")
    over = _long_enough(_cam_angle(file, (*key, "over"), table.over), (*key, "over"))
    return law, over, lift if name == "rise" else -lift


def _cam_angle(file: CamFile, key: Key, text: str) -> float:
    try:
        unit = take_apart(text).unit
    except ProblemError as error:
        raise FieldError(key, str(error)) from None
    if not unit or not dimension_of(unit, ("time",)):
        return file.quantity(key, text, "angle")
    if not file.speed:
        raise FieldError(key, 'A time needs the cam\'s "speed". Add it, or give an angle here.')
    return file.quantity(key, text, "time") * abs(file.speed)


def _long_enough(angle: float, key: Key) -> float:
    if angle < _SHORTEST * (1 - NEGLIGIBLE):
        raise FieldError(
            key, f"This takes {math.degrees(angle):.4g}° of the turn. Give each motion 1° or more."
        )
    return angle


def _divisions(file: CamFile, motions: tuple[Motion, ...]) -> int:
    moves = sum(1 for motion in motions if motion.lift)
    if file.divisions is not None:
        if file.divisions % 2 or not 6 <= file.divisions <= MOST_DIVISIONS:
            raise FieldError(("divisions",), f"Give an even number from 6 to {MOST_DIVISIONS}.")
        return file.divisions
    if not 12 <= file.stations <= MOST_DIVISIONS * moves:
        raise FieldError(("stations",), f"Give from 12 to {MOST_DIVISIONS * moves} stations.")
    return max(6, 2 * math.ceil(file.stations / moves / 2))


def _check_reach(cam: Cam) -> None:
    follower, prime = cam.follower, cam.prime_radius
    if not 1e-4 <= cam.base_radius <= 100:
        raise FieldError(("base_radius",), "Give a base radius from 0.1 mm to 100 m.")
    if not 1e-4 <= cam.stroke / (1 if cam.swinging else prime) <= 100:
        raise FieldError(("motion",), "The stroke is out of all proportion. Check its unit.")
    if follower.pivot is None:
        if not follower.flat and abs(follower.offset) >= prime * (1 - 1e-6):
            raise FieldError(
                ("follower", "offset"),
                "The line of stroke misses the prime circle. Make the offset smaller than the "
                "base radius plus the roller's.",
            )
        return
    apart = abs(follower.pivot)
    if apart <= max(cam.base_radius, abs(prime - follower.offset)):
        raise FieldError(("follower", "pivot"), "The pivot is too near the cam. Move it out.")
    if follower.flat:
        spare = math.acos((prime - follower.offset) / apart)
    else:
        cosine = (apart**2 + follower.arm**2 - prime**2) / (2 * apart * follower.arm)
        if abs(cosine) >= 1 - NEGLIGIBLE:
            raise FieldError(
                ("follower", "arm"),
                "The arm cannot bring the follower onto the base circle. Its length must differ "
                "from the pivot's distance by less than the base radius plus the roller's.",
            )
        spare = math.pi - math.acos(cosine)
    if cam.stroke >= spare:
        raise FieldError(
            ("motion",),
            f"The cam cannot swing this follower more than {math.degrees(spare):.1f}°. "
            "A swinging follower's rise is an angle: make it smaller.",
        )
    rates = (m.lift / m.over * _PEAKS.get(m.law, 2.0) for m in cam.motions)
    if follower.flat and any(-rate * cam.sense * follower.hand > _FASTEST_FACE for rate in rates):
        raise FieldError(
            ("motion",),
            "The flat face would swing as fast as the cam turns, so no profile can drive it. "
            "Make the swing smaller, or give it more cam angle.",
        )
