"""A Geneva wheel: a pin in a slot, for as long as the two are engaged."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass

from constructions.linkages.joints import Fact, Places
from constructions.linkages.joints.contact import Circle, Contact, Edge, SlidingContact
from constructions.linkages.joints.reader import Reader
from constructions.problems.fields import FieldError, Key
from graphic.geometry import Vec, cross
from graphic.text.words import Name

_SLOTS = range(3, 37)
_ROUNDED = 5e-3  # how far a crank may be from the length that enters without shock, as a share
_AT_MOUTH = 1e-3  # radians: a rounded angle of entry still counts as engaged


@dataclass(eq=False, repr=False)
class Geneva(SlidingContact):
    slots: int
    shaft: Vec  # the crank's pivot
    hub: Vec  # the wheel's

    @property
    def half_engaged(self) -> float:
        """The crank's angle to the line of centres as its pin enters a slot."""
        return math.pi / 2 - math.pi / self.slots

    @property
    def radius(self) -> float:
        return abs(self.hub - self.shaft) * math.cos(math.pi / self.slots)

    def _from_centres(self, pose: Places) -> float:
        pin = pose[self.circle.link].point(self.circle.at)
        return float(cmath.phase((pin - self.shaft) / (self.hub - self.shaft)))

    def check(self, pose: Places) -> None:
        half, middle = self.half_engaged, cmath.phase(self.hub - self.shaft)
        if abs(self._from_centres(pose)) > half + _AT_MOUTH:
            low, high = (f"{math.degrees(middle + way * half):.4g}°" for way in (-1, 1))
            raise FieldError(
                ("driver",),
                "The pin is out of engagement here, so the Geneva wheel is locked and at rest: "
                f"ω = 0 and α = 0, with nothing to construct. The pin is in a slot while the "
                f"crank is between {low} and {high}. Choose an angle there.",
            )

    def engaged(self, pose: Places, driver: str) -> tuple[float, float]:
        if driver != self.circle.link:
            raise FieldError(
                ("driver",), f"A Geneva wheel is followed by its crank. Drive link {self.links[0]}."
            )
        now = self._from_centres(pose)
        return min(0.0, -self.half_engaged - now), max(0.0, self.half_engaged - now)

    def facts(self, frame: str) -> Iterator[Fact]:
        crank, wheel = self.links
        pin = Name(self.circle.centre)
        yield "geneva", {"p": pin, "crank": crank, "wheel": wheel, "slots": self.slots}


def with_slots(reader: Reader, index: int, contact: Contact) -> Contact:
    """The contact of the file's table, as a Geneva wheel if that gives its slots."""
    key: Key = ("contact", index)
    counts = [side.slots for side in reader.file.contact[index].between if side.slots is not None]
    if not counts:
        return contact
    pin, slot, fixed = contact.circle, contact.other, reader.points[reader.frame]
    if counts[0] not in _SLOTS:
        raise FieldError(("slots",), f"A Geneva wheel has {_SLOTS[0]} to {_SLOTS[-1]} slots.")
    shaft, hub = (
        next((at for name, at in fixed.items() if name in reader.points[link]), None)
        for link in contact.links
    )
    if shaft is None or hub is None or not _radial(pin, slot, hub, reader.slack):
        raise FieldError(
            key,
            '"slots" is for a pin in a slot through its wheel\'s pivot, with both links pivoted '
            "on the frame. Leave it out.",
        )
    crank = abs(hub - shaft) * math.sin(math.pi / counts[0])
    if abs(abs(pin.at - shaft) - crank) > _ROUNDED * crank:
        raise FieldError(
            ("crank",),
            f"With {counts[0]} slots and these centres, the pin enters along a slot only if the "
            f"crank is {reader.shapes.written(crank)}. Correct one of them.",
        )
    return Geneva(pin, slot, counts[0], shaft, hub)


def _radial(pin: Circle, slot: Circle | Edge, hub: Vec, slack: float) -> bool:
    if pin.radius or not isinstance(slot, Edge):
        return False
    return abs(cross(slot.line.direction, hub - slot.line.origin)) <= slack
