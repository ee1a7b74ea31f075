"""What a closing side says of its mass: the results, and the sums that lead to them."""

from __future__ import annotations

from constructions.captions import say
from constructions.dynamics.methods.rotor.polygon import RotorPolygon
from constructions.dynamics.methods.rotor.state import Known
from constructions.dynamics.rotor import Mass, Rotor, suffix
from graphic.recording import Number, Vector
from graphic.text.words import Amount, Words, joined

_DIMENSIONS = {
    "unbalance": "unbalance",
    "mass": "mass",
    "radius": "length",
    "angle": "angle",
    "plane": "length",
    "reaction": "force",
}


class Findings:
    """`radius` is the size of the end view, and `forces` the force polygon."""

    def __init__(self, rotor: Rotor, forces: RotorPolygon, radius: float) -> None:
        self.rotor = rotor
        self.board = forces.board
        self.forces = forces
        self.radius = radius

    def report(
        self, before: Known, after: Known, polygon: RotorPolygon, solution: int
    ) -> list[Words]:
        """Make results of what a side has settled, and give the sentence that says so."""
        mass, found, said = after.mass, self._found(before, after), list[Words]()
        for key, value in found.items():
            symbol, dimension = after.symbol(key, solution), _DIMENSIONS[key]
            if key != "unbalance" or not mass.bearing:
                self.board.result(
                    f"{key}.{mass.name}{suffix(solution)}",
                    value,
                    dimension,
                    symbol,
                    rank=3 if key == "unbalance" and (mass.radius or mass.mass) else 1,
                    tolerance=self.rotor.tolerance,
                    size=self._size(dimension, mass),
                )
            # A side of the force polygon is m r itself.
            if key != "unbalance" or polygon is not self.forces:
                amount = Amount(
                    abs(value.value) if key == "reaction" else value.value.real, dimension
                )
                said.append(say(f"rotor.found.{key}", symbol=symbol, value=amount))
        if after.unbalance is not None and not after.unbalance.value:
            return [say("rotor.needless", mass=after.name(solution))]
        return [say("rotor.so", found=joined(said))] if said else []

    def _found(self, before: Known, after: Known) -> dict[str, Number | Vector]:
        board, mass = self.board, after.mass
        found: dict[str, Number | Vector] = {}
        if before.unbalance is None and after.unbalance is not None and after.line:
            found["unbalance"] = after.unbalance
            if mass.bearing:
                speed = board.given(self.rotor.speed or 0.0).tagged("driver-speed", "angular")
                hub = board.point(self.forces.diagram)
                side = board.vector(hub, board.lay_off(hub, after.line, after.unbalance))
                found["reaction"] = side * (speed * speed)
            elif mass.radius:
                found["mass"] = after.unbalance / mass.radius
            elif mass.mass:
                found["radius"] = after.unbalance / mass.mass
        turned = before.line is None or before.either_way
        if turned and after.line and not after.either_way and not mass.bearing:
            found["angle"] = board.bearing(after.line)
        if before.plane is None and after.plane is not None:
            found["plane"] = after.plane
        return found

    def _size(self, dimension: str, mass: Mass) -> float:
        """What a result that comes out as zero is to be compared with."""
        largest = self.rotor.largest
        sizes = {
            "unbalance": largest,
            "mass": largest / (mass.radius or 1),
            "force": largest * (self.rotor.speed or 0) ** 2,
        }
        return sizes.get(dimension, self.radius)
