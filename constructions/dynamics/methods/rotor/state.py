"""What is known of each mass as the construction goes on, and which polygon to draw next."""

from __future__ import annotations

from constructions.captions import say
from constructions.dynamics.rotor import Mass, Rotor
from graphic.errors import ProblemError
from graphic.recording import Line, Number
from graphic.records import record
from graphic.text.words import Colour, Name, Phrase


@record
class Known:
    mass: Mass
    colour: Colour
    unbalance: Number | None
    line: Line | None  # points from the shaft towards the mass
    plane: Number | None
    either_way: bool = False  # only the line is known so far, and not the side of the shaft
    couple: Number | None = None  # m r l along the line, when neither factor is known yet

    @property
    def vector(self) -> complex:
        """m r, once it is wholly known."""
        assert self.unbalance is not None and self.line
        return self.unbalance.value * self.line.value.direction

    def name(self, solution: int = 0) -> Phrase:
        return self.symbol("name", solution)

    def symbol(self, key: str, solution: int = 0) -> Phrase:
        name = Name(self.mass.name + "′" * solution)
        return say(f"rotor.symbol.{key}", mass=name).tinted(self.colour)


def order_of_polygons(rotor: Rotor) -> tuple[tuple[str, ...], float]:
    """The polygons in an order in which each has two unknowns, and the reference plane."""
    masses = rotor.masses
    planes = [
        m.plane for m in sorted(masses, key=lambda m: -len(m.unknowns)) if m.plane is not None
    ]
    if rotor.unknowns == 2:
        return ("force",), planes[0]
    for plane in planes:
        off = [mass for mass in masses if mass.plane != plane]
        if sum((m.angle is None) + (m.unbalance is None or m.plane is None) for m in off) == 2:
            return ("couple", "force"), plane
    if planes and sum((m.angle is None) + (m.unbalance is None) for m in masses) == 2:
        return ("force", "couple"), planes[0]
    raise ProblemError(
        "No reference plane leaves just two unknowns in the couple polygon, and the force polygon "
        "has more than two, so neither can be drawn. Choose other unknowns."
    )
