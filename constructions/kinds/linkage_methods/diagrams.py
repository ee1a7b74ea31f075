"""Displacement, velocity and acceleration diagrams, by graphical differentiation."""

from constructions.kinds import Method
from constructions.linkages.analytic.diagrams import chord_graphs, diagrams, output_motion
from constructions.linkages.assembly import Mechanism
from constructions.linkages.cycle_question import ONE_DRIVER, has_cycle
from constructions.linkages.methods.cycle.diagrams import construct

METHOD: Method[Mechanism] = Method(
    lambda mechanism: construct(mechanism, output_motion),
    diagrams,
    lambda mechanism: has_cycle(mechanism.linkage),
    ONE_DRIVER,
    asked=lambda mechanism: bool(mechanism.linkage.file.cycle.output),
    outlines=chord_graphs,
)
