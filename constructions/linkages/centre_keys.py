"""The `[centres]` table of a linkage file."""

from constructions.problems.fields import Table


class CentresTable(Table):
    """Which instant centres to find, and what to do with them."""
