"""Balancing of rotors, and the loads on their bearings."""

from constructions.dynamics.analytic.rotor import analyse, outlines, solvable
from constructions.dynamics.methods.rotor.balancing import construct
from constructions.dynamics.rotor import Rotor, RotorFile, read_rotor
from constructions.kinds import Kind, Method

_BALANCE: Method[Rotor] = Method(
    construct,
    analyse,
    lambda rotor: rotor.unknowns > 0,
    "a mass, angle or plane to be left out",
    outlines=outlines,
    solvable=solvable,
)
_BEARINGS: Method[Rotor] = Method(
    lambda rotor: construct(rotor.on_bearings()),
    lambda rotor: analyse(rotor.on_bearings()),
    lambda rotor: bool(rotor.bearings) and any(not mass.unknowns for mass in rotor.masses),
    "a speed, [bearings], and one mass at least that is wholly given",
    outlines=lambda rotor: outlines(rotor.on_bearings()),
    solvable=lambda _: True,
)

KIND = Kind(
    RotorFile,
    read_rotor,
    {"balance": lambda: _BALANCE, "bearings": lambda: _BEARINGS},
    drawn=lambda rotor: None if rotor.unknowns else "bearings",
)
