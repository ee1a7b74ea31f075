"""The `[homework]` table of a problem file."""

from constructions.problems.fields import Table


class HomeworkTable(Table):
    """What is asked for, and how it is marked."""
