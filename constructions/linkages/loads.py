"""The keys of a linkage file that a force analysis reads."""

from constructions.problems.common import ProblemFile
from constructions.problems.fields import Table


class LoadTable(Table):
    """A force or a torque on a link."""


class LoadKeys(ProblemFile, kw_only=True):
    load: list[LoadTable] = []

    @property
    def loaded(self) -> bool:
        """Whether `graphic draw` should draw the forces."""
        return bool(self.load)
