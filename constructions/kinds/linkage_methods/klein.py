"""Klein's construction for the slider-crank."""

from constructions.kinds import Method
from constructions.linkages.analytic.kinematics import analyse
from constructions.linkages.methods.klein import construct, slider_crank

METHOD = Method(
    construct,
    analyse,
    lambda mechanism: slider_crank(mechanism.linkage) is not None,
    "a slider-crank with a fixed guide, whose crank is the driver and has a speed",
    solvable=lambda _: True,  # once it is assembled
)
