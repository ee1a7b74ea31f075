"""The `[cycle]` table of a linkage file."""

from __future__ import annotations

from constructions.problems.fields import FieldError, Length, Table, Text

MOST_POSES = 1_000_000
_STATIONS = range(6, 73)


class CycleTable(Table):
    """What to follow through the cycle."""

    trace: list[Text] | Text = []  # the points whose paths are drawn
    deviation: Length | None = None  # how far the straight part of a path may stray from its line
    centrodes: Text | None = None  # the link whose centrodes are drawn
    output: Text | None = None  # the link whose motion diagrams are drawn
    stations: int | None = None  # numbered positions of the driver
    poses: int = 360  # rows of the sweep

    @property
    def method(self) -> str | None:
        """The sheet that these keys ask for."""
        if self.trace or self.deviation:
            return "coupler-curve"
        return "centrodes" if self.centrodes else "diagrams" if self.output else None

    def station_count(self, usual: int) -> int:
        if self.stations is not None and self.stations not in _STATIONS:
            raise FieldError(
                ("cycle", "stations"), f"Give from {_STATIONS[0]} to {_STATIONS[-1]} stations."
            )
        return self.stations or usual
