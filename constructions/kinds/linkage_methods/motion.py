"""The mechanism turning, with its polygons and centres beside it."""

from constructions.kinds import Method
from constructions.linkages.analytic.kinematics import analyse
from constructions.linkages.cycle_question import ONE_DRIVER, has_cycle
from constructions.linkages.methods.cycle.motion import construct

METHOD = Method(
    construct,
    analyse,
    lambda mechanism: has_cycle(mechanism.linkage),
    ONE_DRIVER,
    asked=lambda _: False,
)
