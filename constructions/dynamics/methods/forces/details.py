"""Each joint that has friction, enlarged: its friction circle or angle, its motion, its force."""

from __future__ import annotations

import cmath
import math

from constructions.captions import say
from constructions.dynamics.joints import Joint
from constructions.dynamics.methods.forces.actions import Force, joint_symbol
from constructions.dynamics.methods.forces.seats import Seats
from graphic.geometry import Vec, dot, polar
from graphic.kit.dimension import DimensionArc
from graphic.kit.polygon import colour_of
from graphic.marks import Angle, Arrow, Curve, Dot, Mark, Note, RightAngle, Ring
from graphic.text.words import Name

# In radii of the largest friction circle:
_PITCH = 6.4 - 5.2j  # from one joint to the next
_ARROW, _BEYOND, _ROUND = 2.2, 1.4, 0.5  # a force; its line past the circle; a turn outside it
_BLOCK = 1.0 + 0.8j  # half its length, and its height
_SWEEP = 1.7  # of a turning arrow, in radians
_SCHEMATIC = 8.0  # the radius that stands in where no pin has friction
_ANGLE = 11.0  # the radius of an angle's arc, on paper
_IN_A_ROW = 3


class Details:
    def __init__(self, seats: Seats) -> None:
        self.seats = seats
        self.space = seats.space
        self.board = seats.board
        self.centres: dict[Joint, Vec] = {}

    def draw(self) -> None:
        seats = self.seats
        radii = [size.value for joint, size in seats.sizes.items() if joint.any_way]
        self.unit = max(radii, default=_SCHEMATIC)
        title = say("friction.circles" if radii else "friction.angles")
        self.diagram = self.board.diagram("friction", "length" if radii else None, title=title)
        count = len(seats.sizes)
        columns = count if count <= _IN_A_ROW else math.ceil(math.sqrt(count))
        self.diagram.weight = 0.7 + 0.15 * min(count, 2 * _IN_A_ROW)
        for n, (joint, size) in enumerate(seats.sizes.items()):
            row, column = divmod(n, columns)
            at = self.centres[joint] = self.unit * complex(column * _PITCH.real, row * _PITCH.imag)
            if joint.any_way:
                ring = Ring(at, size.value, None, "accent", "hairline", shaded=True)
                self._draw(ring, Dot(at), Note(at, Name(joint.centre), towards=self._free(joint)))
            else:
                self._surface(joint, at)

    def _draw(self, *marks: Mark, passing: bool = False) -> None:
        self.board.draw(*marks, on=self.diagram, passing=passing)

    def _free(self, joint: Joint) -> Vec:
        """The side of a friction circle that its force does not touch."""
        return -1j * (self.seats.senses[joint] * self.seats.ways[joint] or 1)

    def _up(self, joint: Joint) -> Vec:
        """Along the normal force on the second link, a unit long."""
        return self.unit * (self.seats.ways.get(joint) or 1j * self.seats.surface(joint))

    def _surface(self, joint: Joint, at: Vec) -> None:
        """The second link rests on the face of the first that bears."""
        up, (first, second) = self._up(joint), map(self.space.colour, joint.links)
        half, top = 1j * up * _BLOCK.real, up * _BLOCK.imag
        block = [at - half, at + half, at + half + top, at - half + top]
        self._draw(
            Curve(block, None, second, closed=True, shaded=True),
            Curve([at - 1.8 * half, at + 1.8 * half], None, first, "vector"),
            Curve([at, at - up * _ARROW], None, "faint", "construction", "dashed"),
            Dot(at, Name(joint.centre)),
        )

    def show_motion(self, joint: Joint) -> None:
        at, sense, (first, second) = self.centres[joint], self.seats.senses[joint], joint.links
        key = "turn" if joint.any_way else "slip"
        label = say(f"friction.symbol.{key}", link=second, other=first)
        colour = self.space.colour(second)
        if sense and joint.any_way:
            middle = cmath.phase(self._free(joint))
            radius, sweep = self.seats.sizes[joint].value + _ROUND * self.unit, _SWEEP * sense
            self._draw(DimensionArc(at, radius, middle - sweep / 2, sweep, label, colour, True))
        elif sense:
            above = at + self._up(joint) * (_BLOCK.imag + _ROUND / 2)
            half = self.seats.surface(joint) * sense * self.unit * _BLOCK.real
            self._draw(Arrow(above - half, above + half, label, colour, "hairline"))

    def show_force(self, joint: Joint, force: Force, passing: bool = False) -> None:
        """The force on the joint's second link. A `passing` one is the force without friction."""
        if not self.seats.rubs(joint):
            return
        at, size, sense = (
            self.centres[joint],
            self.seats.sizes[joint].value,
            self.seats.senses[joint],
        )
        symbol, way = joint_symbol(self.space, *joint.links), force.direction
        marks: list[Mark]
        if joint.any_way:
            centre, at = at, at + 1j * way * size * sense
            marks = [
                Curve(
                    [at, at + way * self.unit * _BEYOND], None, "faint", "construction", "dashed"
                ),
                Curve([centre, at], None, "ink", "hairline"),
                RightAngle(at, centre, at + way * self.unit),
                Dot(at),
                Note(at, Name(joint.point), towards=at - centre),
            ]
        else:
            up = self._up(joint)
            lean = size * sense * math.copysign(1, dot(up, 1j * self.seats.surface(joint)))
            way = polar(1, cmath.phase(up) + lean) if passing else way
            name = joint_symbol(self.space, *joint.links, "friction_angle")
            marks = [Angle(at, cmath.phase(-up), lean, name, radius=_ANGLE)]
        tail, colour = at - way * self.unit * _ARROW, colour_of(symbol)
        marks += [Arrow(tail, at, None, colour), Note(tail, symbol, colour, -way)]
        self._draw(*marks, passing=passing)
