"""Velocities from instant centres."""

from constructions.kinds import Method
from constructions.linkages.analytic.centres import analyse, tolerances
from constructions.linkages.centre_question import MOST_LINKS, has_velocities
from constructions.linkages.methods.centres.velocities import construct

METHOD = Method(
    construct,
    analyse,
    lambda mechanism: has_velocities(mechanism.linkage),
    f"the speed of a driver that turns or has a fixed guide, and at most {MOST_LINKS} links",
    optional=True,
    tolerances=tolerances,
    solvable=lambda _: True,  # once it is assembled
)
