"""Limit and dead positions: swing, stroke, time ratio and transmission angle."""

from constructions.kinds import Method
from constructions.linkages.analytic.limits import analyse, extreme_poses
from constructions.linkages.cycle_question import MOST_LINKS, ONE_DRIVER, has_cycle
from constructions.linkages.methods.cycle.limits import construct, has_limits

METHOD = Method(
    construct,
    analyse,
    lambda mechanism: has_cycle(mechanism.linkage),
    ONE_DRIVER,
    optional=True,
    asked=lambda mechanism: len(mechanism.linkage.links) <= MOST_LINKS and has_limits(mechanism),
    outlines=extreme_poses,
    solvable=lambda _: True,
)
