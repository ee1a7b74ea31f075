"""The range of one link's length that keeps a four-bar a crank-rocker."""

from constructions.design.analytic.grashof import analyse
from constructions.design.grashof import GrashofFile, read_open_length
from constructions.design.methods.grashof import construct
from constructions.kinds import Kind, Method

KIND = Kind(
    GrashofFile,
    read_open_length,
    {"range": lambda: Method(construct, analyse, solvable=lambda _: True)},
)
