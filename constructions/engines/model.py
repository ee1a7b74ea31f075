"""An engine: its cylinders, and what is asked of them."""

from __future__ import annotations

import math

from constructions.dynamics.rotor import Mass, Rotor
from constructions.engines.file import BalanceTable
from graphic.records import record

ORDERS = {1: "primary", 2: "secondary"}
CLOSED = 1e-8  # of the sum of its sides: a polygon with a smaller gap is closed
_SHORT = 1e-6  # radians: an angle that is closer to its period is 0


@record
class Cylinder:
    """Angles are counter-clockwise from the engine's centre line. None is to be found."""

    name: str
    mass: float | None
    crank: float
    rod: float | None
    angle: float | None
    plane: float | None
    axis: float

    @property
    def known(self) -> bool:
        return None not in (self.mass, self.angle, self.plane)


@record
class Engine:
    cylinders: tuple[Cylinder, ...]
    speed: float | None
    reference: float
    crank_angle: float | None
    datum: int  # the cylinder by whose crank the shaft's position is told
    balance: BalanceTable | None

    @property
    def in_line(self) -> bool:
        return not any(each.axis for each in self.cylinders)

    @property
    def known(self) -> bool:
        return all(each.known for each in self.cylinders)

    @property
    def in_one_plane(self) -> bool:
        return len({each.plane for each in self.cylinders}) == 1

    @property
    def orders(self) -> tuple[int, ...]:
        """Without the rods there are only primary forces."""
        return (1, 2) if self.cylinders[0].rod else (1,)

    @property
    def effects(self) -> tuple[str, ...]:
        return ("force",) if self.in_one_plane else ("force", "couple")

    def size(self, effect: str) -> float:
        """The sum of the given m r, or of m r l: what a result of zero is compared with."""
        arm = max(abs(c.plane - self.reference) for c in self.cylinders if c.plane is not None)
        total = sum((each.mass or 0.0) * each.crank for each in self.cylinders)
        return total * arm if effect == "couple" else total

    def rotor(self) -> Rotor:
        """The primary forces are those of the same masses at the crank pins."""
        masses = (
            Mass(c.name, c.mass, c.crank, c.mass and c.mass * c.crank, c.angle, c.plane)
            for c in self.cylinders
        )
        return Rotor(tuple(masses), (), None)

    def balanced_rotor(self) -> Rotor:
        """The masses that are to be balanced, at the crank pins, and the two that balance them."""
        table = self.balance
        assert table and table.fraction is not None
        masses = []
        for each in self.cylinders:
            carried = table.fraction * (each.mass or 0.0) * each.crank + self.revolving(each)
            mass = carried / each.crank
            masses.append(Mass(each.name, mass, each.crank, carried, each.angle, each.plane))
        for name, plane in table.planes.items():
            masses.append(Mass(name, table.mass, table.radius, None, None, plane))
        return Rotor(tuple(masses), (), None)

    def revolving(self, cylinder: Cylinder) -> float:
        """The m r of the revolving parts at a cylinder's crank."""
        assert self.balance
        return (self.balance.revolving or 0.0) * (self.balance.revolving_radius or cylinder.crank)


def whole_periods(angle: float, order: int) -> float:
    """What to take from a crank angle, to leave the first at which an order's peak comes."""
    period = math.pi / order
    return period * math.floor((angle + _SHORT) / period)
