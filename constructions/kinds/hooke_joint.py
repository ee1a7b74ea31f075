"""Hooke's joint."""

from constructions.design.analytic.hooke import analyse, curves
from constructions.design.hooke import HookeFile, read_joint
from constructions.design.methods.hooke import construct
from constructions.kinds import Kind, Method

KIND = Kind(
    HookeFile,
    read_joint,
    {"projection": lambda: Method(construct, analyse, outlines=curves, solvable=lambda _: True)},
)
