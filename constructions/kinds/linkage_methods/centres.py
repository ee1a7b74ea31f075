"""Instant centres by Kennedy's theorem."""

from constructions.kinds import Method
from constructions.linkages.analytic.centres import analyse, tolerances
from constructions.linkages.centre_question import MOST_LINKS, has_centres
from constructions.linkages.methods.centres.sheet import construct

METHOD = Method(
    construct,
    analyse,
    lambda mechanism: has_centres(mechanism.linkage),
    f"the speeds of the drivers if there are several, and with more than {MOST_LINKS} links, "
    "the centres to find in a [centres] table",
    optional=True,
    tolerances=tolerances,
    solvable=lambda _: True,  # once it is assembled
)
