"""What is asked of a quick-return mechanism."""

from __future__ import annotations

import math
from typing import Literal

from constructions.problems.common import ProblemFile
from constructions.problems.fields import Angle, AngularVelocity, Distance, FieldError, Length, Text
from graphic.records import record
from graphic.units import si_factor

MOST_RATIO = 20.0
LARGEST = 1e3  # one length of a design against another
_LEAST_RATIO = 1.001  # but for exactly 1
_LEAST_LEVER_RATIO = 1.01
_SWINGS = math.radians(1), math.radians(179)
_CHORDS = 0.017, 1.99995  # of those swings, against the rocker

# For each type: the lengths of which one fixes its size, by each name that they go by.
_DATA = {
    "shaper": {"centres": "centres", "ground": "centres", "crank": "crank"},
    "crank-rocker": {
        "ground": "ground",
        "centres": "ground",
        "crank": "crank",
        "coupler": "coupler",
        "rod": "coupler",
    },
    "slider-crank": {"offset": "offset", "crank": "crank", "rod": "rod", "coupler": "rod"},
}
_DATA["whitworth"] = _DATA["shaper"]
_FURTHER = {"shaper": ["rod"], "whitworth": ["rod"], "crank-rocker": ["rocker", "swing"]}
_OPTIONAL = ("swing", "rocker", "centres", "ground", "crank", "coupler", "rod", "offset")


class QuickReturnFile(ProblemFile, kw_only=True):
    """A mechanism to be designed for a time ratio and a stroke."""

    type: Literal["shaper", "whitworth", "crank-rocker", "slider-crank"] = "shaper"
    time_ratio: Text  # 1.75, or "7:4"
    stroke: Length | None = None  # of a rocker: the chord between its pin's limits
    swing: Angle | None = None
    rocker: Length | None = None
    centres: Length | None = None
    ground: Length | None = None
    crank: Length | None = None
    coupler: Length | None = None
    rod: Length | None = None
    offset: Distance | None = None
    speed: AngularVelocity | None = None


@record
class Wanted:
    """`given` names the one further length that is known. Where none is, one is chosen."""

    file: QuickReturnFile
    ratio: float
    stroke: float
    rocker: float | None
    given: str | None
    length: float
    rod: float | None  # from a lever to its ram
    chosen: bool = False  # the given length was left open
    side: int = 1  # the crank's pivot is below the stroke's chord, or for −1 above it

    @property
    def has_lever(self) -> bool:
        return self.file.type in ("shaper", "whitworth")

    def written(self, length: float, digits: int = 4) -> str:
        return f"{length / si_factor(self.file.unit, 'length'):.{digits}g} {self.file.unit}"


def read_wanted(file: QuickReturnFile) -> Wanted:
    names, typed = _DATA[file.type], [key for key in _OPTIONAL if getattr(file, key) is not None]
    for key in typed:
        if key not in names and key not in _FURTHER.get(file.type, ()):
            raise FieldError((key,), f'A {file.type} design does not take "{key}". Remove it.')
    data, choices = (
        [key for key in typed if key in names],
        " or ".join(dict.fromkeys(names.values())),
    )
    if len(data) > 1:
        raise FieldError(
            (data[1],), f'"{data[0]}" and "{data[1]}" fix each other. Give only one of {choices}.'
        )
    stroke, rocker = _rocking(file) if file.type == "crank-rocker" else (file.stroke, None)
    if stroke is None:
        raise FieldError((), 'The key "stroke" is missing. Add the length of the stroke.')
    given, length = (names[data[0]], getattr(file, data[0])) if data else (None, 0.0)
    wanted = Wanted(file, _ratio(file), stroke, rocker, given, length, file.rod)
    if length and not 1 / LARGEST <= length / stroke <= LARGEST:
        raise FieldError(
            (data[0],),
            "This is over a thousand times larger or smaller than the stroke. Check its unit.",
        )
    if wanted.has_lever and given is None:
        raise FieldError(
            (),
            'The key "centres" is missing. Add the distance between the pivots, or else "crank".',
        )
    if wanted.has_lever and wanted.ratio < _LEAST_LEVER_RATIO:
        raise FieldError(
            ("time_ratio",),
            "A slotted lever always returns quicker. Ask for a time ratio of "
            f"{_LEAST_LEVER_RATIO} or more.",
        )
    if file.speed == 0:
        raise FieldError(
            ("speed",), "The crank has to turn. Give its speed, or leave this key out."
        )
    return wanted


def _ratio(file: QuickReturnFile) -> float:
    """The slower stroke's time over the quicker's, whichever way round it is typed."""
    key, (first, colon, second) = ("time_ratio",), file.time_ratio.partition(":")
    quick, slow = sorted(
        file.quantity(key, part, "number") for part in (first, second if colon else "1")
    )
    if quick <= 0 or slow > MOST_RATIO * quick or 1 < slow / quick < _LEAST_RATIO:
        raise FieldError(key, f"Give a time ratio of 1, or from {_LEAST_RATIO} to {MOST_RATIO:g}.")
    return slow / quick


def _rocking(file: QuickReturnFile) -> tuple[float, float]:
    """The chord and the rocker, from any two of stroke, rocker and swing."""
    stroke, rocker, swing = file.stroke, file.rocker, file.swing
    if [stroke, rocker, swing].count(None) != 1:
        raise FieldError((), 'Give two of "rocker", "swing" and "stroke": they fix the third.')
    if swing is not None:
        if not _SWINGS[0] <= swing <= _SWINGS[1]:
            raise FieldError(
                ("swing",), "A rocker swings less than half a turn. Give from 1° to 179°."
            )
        chord = 2 * math.sin(swing / 2)
        stroke, rocker = stroke or chord * (rocker or 0), rocker or (stroke or 0) / chord
    assert stroke and rocker
    if not _CHORDS[0] < stroke / rocker < _CHORDS[1]:
        raise FieldError(
            ("stroke",),
            "The stroke is a chord of the rocker's circle. Make it less than twice the "
            "rocker, and over a fiftieth of it.",
        )
    return stroke, rocker
