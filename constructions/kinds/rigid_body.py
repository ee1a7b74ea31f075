"""A lone rigid body, with velocities or accelerations of its points."""

from constructions.bodies.analytic import analyse
from constructions.bodies.file import RigidBodyFile
from constructions.bodies.methods.sheet import construct
from constructions.bodies.model import read_body
from constructions.kinds import Kind, Method

KIND = Kind(
    RigidBodyFile,
    read_body,
    {"polygons": lambda: Method(construct, analyse, solvable=lambda body: bool(analyse(body)))},
)
