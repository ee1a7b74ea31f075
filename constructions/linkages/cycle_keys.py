"""The `[cycle]` table of a linkage file."""

from constructions.problems.fields import Table


class CycleTable(Table):
    """What to follow through the cycle."""
