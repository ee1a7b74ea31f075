"""Each joint that has friction, enlarged: its friction circle or angle, its motion, its force.

At true scale a friction circle would be lost in its pin, so here all have one size.
"""

from __future__ import annotations

import cmath
import math

from constructions.captions import say
from constructions.dynamics.joints import Joint
from constructions.dynamics.methods.forces.actions import Force, joint_symbol
from constructions.dynamics.methods.forces.seats import Seats
from graphic.geometry import Vec, dot, polar
from graphic.kit.polygon import colour_of
from graphic.marks import Angle, Arrow, Curve, Dot, Mark, Note, RightAngle, Ring, Sense
from graphic.text.words import Name

# The sizes of the symbols:
_CIRCLE, _TURN, _ANGLE = 6.5, 9.5, 11.0  # radii
_ARROW, _BEYOND = 14.0, 9.0  # a force, and its line past the circle
_BLOCK, _FACE, _SLIP = (
    6.0 + 5.5j,
    11.0,
    7.5,
)  # a block's corner, its guide's end, its arrow's height
_PITCH = 40.0 - 32.0j  # from one joint to the next
_IN_A_ROW = 3


class Details:
    def __init__(self, seats: Seats) -> None:
        self.seats = seats
        self.space = seats.space
        self.board = seats.board
        joints, count = list(seats.senses), len(seats.senses)
        title = say("friction.circles" if any(j.any_way for j in joints) else "friction.angles")
        self.diagram = self.board.diagram("friction", None, title=title)
        columns = count if count <= _IN_A_ROW else math.ceil(math.sqrt(count))
        self.centres = {
            joint: complex(n % columns * _PITCH.real, n // columns * _PITCH.imag)
            for n, joint in enumerate(joints)
        }

    def draw(self) -> None:
        for joint, at in self.centres.items():
            name = Name(joint.centre)
            if joint.any_way:
                ring = Ring(at, _CIRCLE, None, "accent", "hairline", shaded=True)
                self._draw(ring, Dot(at), Note(at, name, towards=self._free(joint)))
                continue
            # The second link rests on the face of the first that bears.
            up, (first, second) = self._up(joint), map(self.space.colour, joint.links)
            corners = (-_BLOCK.real, _BLOCK.real, _BLOCK, -_BLOCK.conjugate())
            self._draw(
                Curve([at - 1j * up * c for c in corners], None, second, closed=True, shaded=True),
                Curve([at - 1j * up * _FACE, at + 1j * up * _FACE], None, first, "vector"),
                Curve([at, at - up * _ARROW], None, "faint", "construction", "dashed"),
                Note(at, name, towards=up),
            )

    def _draw(self, *marks: Mark, passing: bool = False) -> None:
        self.board.draw(*marks, on=self.diagram, passing=passing)

    def _free(self, joint: Joint) -> Vec:
        """The side of a friction circle that its force does not touch."""
        return -1j * (self.seats.senses[joint] * self.seats.ways[joint] or 1)

    def _up(self, joint: Joint) -> Vec:
        """Along the normal force on the second link."""
        return self.seats.ways[joint] or 1j * self.seats.surface(joint)

    def show_motion(self, joint: Joint) -> None:
        at, sense, (first, second) = self.centres[joint], self.seats.senses[joint], joint.links
        key = "turn" if joint.any_way else "slip"
        label = say(f"friction.symbol.{key}", link=second, other=first)
        colour = self.space.colour(second)
        if joint.any_way:
            self._draw(Sense(at, self._free(joint), sense, label, colour, _TURN))
        elif sense:
            above, half = at + self._up(joint) * _SLIP, self.seats.surface(joint) * _BLOCK.real
            self._draw(Arrow(above - half * sense, above + half * sense, label, colour, "hairline"))

    def show_force(
        self, joint: Joint, force: Force, smooth: bool = False, passing: bool = False
    ) -> None:
        """The force on the joint's second link. A `smooth` one was found without friction."""
        if not self.seats.rubs(joint):
            return
        at, sense, way = self.centres[joint], self.seats.senses[joint], force.direction
        marks: list[Mark]
        if joint.any_way:
            centre, at = at, at + 1j * way * _CIRCLE * sense
            marks = [
                Curve([at, at + way * _BEYOND], None, "faint", "construction", "dashed"),
                Curve([centre, at], None, "ink", "hairline"),
                RightAngle(at, centre, at + way * _BEYOND),
                Dot(at),
                Note(at, Name(joint.point), towards=at - centre),
            ]
        else:
            up, angle = self._up(joint), self.seats.sizes[joint].value
            lean = math.copysign(angle, sense * dot(up, 1j * self.seats.surface(joint)))
            way = up * polar(1, lean) if smooth else way
            name = joint_symbol(self.space, *joint.links, "friction_angle")
            marks = [Angle(at, cmath.phase(-up), lean, name, radius=_ANGLE)]
        symbol = joint_symbol(self.space, *joint.links)
        tail, colour = at - way * _ARROW, colour_of(symbol)
        marks += [Arrow(tail, at, None, colour), Note(tail, symbol, colour, -way)]
        self._draw(*marks, passing=passing)
