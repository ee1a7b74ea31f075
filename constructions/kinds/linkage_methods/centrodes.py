"""The fixed and moving centrodes of a link."""

from constructions.kinds import Method
from constructions.linkages.analytic.paths import centrode_outlines, centrodes
from constructions.linkages.cycle_question import ONE_DRIVER, has_cycle
from constructions.linkages.methods.cycle.centrodes import construct

METHOD = Method(
    construct,
    centrodes,
    lambda mechanism: has_cycle(mechanism.linkage),
    ONE_DRIVER,
    asked=lambda mechanism: bool(mechanism.linkage.file.cycle.centrodes),
    outlines=centrode_outlines,
    solvable=lambda _: True,
)
