"""Velocity and acceleration polygons."""

from constructions.kinds import Method
from constructions.linkages.analytic.kinematics import analyse
from constructions.linkages.methods.polygons import construct

METHOD = Method(construct, analyse, solvable=lambda _: True)  # once it is assembled
