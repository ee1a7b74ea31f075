"""One student's work, typed or read from a drawing, before it is marked."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from graphic.geometry import Vec
from graphic.recording.results import Value

POLYGONS = ("vectors", "velocity", "acceleration")  # the diagrams that are read as polygons
NOTHING_DRAWN = "No construction was found"  # how the reason begins, for a page that has none
NO_VALUE = "?"  # in a row that says something, but not in the cell for its value


class Row(NamedTuple):
    """A quantity as it was typed."""

    name: str
    value: str
    unit: str = ""
    direction: str = ""
    line: int = 0


class Reading(NamedTuple):
    """A quantity as it was read from a drawing, in SI."""

    name: str  # a result's name, such as velocity.B
    value: Value
    uncertainty: float = 0.0  # the most that the reading, not the student, may have added


class Placed(NamedTuple):
    """Where a diagram lies on a page: its point p is at `origin + turn * p / scale`."""

    origin: Vec
    scale: float
    turn: Vec = 1 + 0j


@dataclass(frozen=True)
class Picture:
    """A page, straightened. Places are millimetres from its lower left corner, with y upwards."""

    data: bytes  # made from the submission, never the submitted bytes themselves
    media_type: str
    width: float
    height: float
    placed: Mapping[str, Placed] = field(default_factory=dict)  # by diagram


@dataclass(frozen=True)
class Submission:
    answer: str  # the file's name, with the page if it has several
    student: str = ""
    variant: str = ""  # its code; none for the problem's own numbers
    rows: tuple[Row, ...] = ()
    decimal_comma: bool = False  # the habit of the table that the rows come from
    readings: tuple[Reading, ...] = ()
    scales: Mapping[str, float] = field(default_factory=dict)  # SI to the millimetre, by diagram
    missing: tuple[str, ...] = ()  # diagrams that were looked for and are not on the page
    unclear: str = ""  # why it cannot be marked with confidence
    suspect: str = ""  # why a drawing should not pass without a look, even if its results do
    askew: bool = False  # a line is seen to run in a direction that no usual mistake gives
    picture: Picture | None = None
    clicked: bool = False  # its rows are points that a person clicked on a drawing
    from_roster: bool = False  # its variant was looked up, and is not printed on the page
    more_pictures: tuple[Picture, ...] = ()  # of its other pages

    @property
    def blank(self) -> bool:
        """Whether it is a page with no construction on it, such as a cover or a page of text."""
        return self.unclear.startswith(NOTHING_DRAWN)

    @property
    def on_worksheet(self) -> bool:
        return bool(self.readings and self.variant) and not self.from_roster

    @property
    def drawn(self) -> bool:
        return self.clicked or bool(self.readings)
