"""The paths of points, from numbered positions."""

from constructions.kinds import Method
from constructions.linkages.analytic.paths import coupler_curve, coupler_outlines
from constructions.linkages.cycle_question import ONE_DRIVER, has_cycle
from constructions.linkages.methods.cycle.coupler_curve import construct

METHOD = Method(
    construct,
    coupler_curve,
    lambda mechanism: has_cycle(mechanism.linkage),
    ONE_DRIVER,
    asked=lambda mechanism: mechanism.linkage.file.cycle.method == "coupler-curve",
    outlines=coupler_outlines,
    solvable=lambda _: True,
)
