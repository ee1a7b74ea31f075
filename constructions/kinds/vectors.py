"""A vector equation with two unknowns."""

from constructions.kinds import Kind, Method
from constructions.vectors.analytic import analyse, outlines, solvable
from constructions.vectors.methods.polygon import construct
from constructions.vectors.model import VectorsFile, read_equation

KIND = Kind(
    VectorsFile,
    read_equation,
    {"polygon": lambda: Method(construct, analyse, outlines=outlines, solvable=solvable)},
    units=lambda equation: {equation.dimension: equation.unit},
)
