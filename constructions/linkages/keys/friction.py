"""The keys of a linkage file that give its joints friction."""

from __future__ import annotations

from typing import Literal

from constructions.problems.fields import Length, Table, Text


class FrictionTable(Table):
    """Coefficients, or friction angles such as "6 deg": one for all, or joint by joint."""

    pins: dict[str, Text] | Text = {}  # by point
    circles: dict[str, Length] | Length = {}  # the friction circles' radii, by point
    guides: dict[str, Text] | Text = {}  # all that slides, by the name of either link
    # Which way a driver that has no speed is about to move.
    sense: Literal["cw", "ccw", "forwards", "backwards"] | None = None
