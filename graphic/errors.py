"""The errors that a user is meant to read."""


class ProblemError(Exception):
    """Bad input, or data with no solution. The message names the cause and the mend."""


class NoCrossing(ProblemError):
    """Two lines or arcs that a construction needs to cross do not."""
