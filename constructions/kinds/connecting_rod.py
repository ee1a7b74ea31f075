"""A connecting rod replaced by two masses."""

from constructions.dynamics.analytic.rod import analyse
from constructions.dynamics.methods.forces.two_masses import construct
from constructions.dynamics.rod import RodFile, read_rod
from constructions.kinds import Kind, Method

KIND = Kind(
    RodFile, read_rod, {"two-masses": lambda: Method(construct, analyse, solvable=lambda _: True)}
)
