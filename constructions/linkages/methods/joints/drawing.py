"""What a kind of joint may add to the constructions. By default it adds nothing."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Generic, NamedTuple, TypeVar

from constructions.linkages.joints import Joint
from constructions.linkages.methods.loci import Locus, Pencil
from constructions.linkages.methods.moves import Shift
from constructions.linkages.methods.polygon import Polygon
from constructions.linkages.methods.space import Space
from constructions.linkages.picture import Picture
from graphic.geometry import Vec
from graphic.recording import Line, Number, Point

Kind = TypeVar("Kind", bound=Joint)


class PrimaryCentre(NamedTuple):
    """An instant centre that is known by inspection."""

    caption: str
    place: str  # the point of the mechanism at which it is shown
    point: Point


class JointDrawing(Generic[Kind]):
    centre_caption = "centres.normal"  # why the centre of its links is on the line that it gives

    def __init__(self, space: Space, joint: Kind) -> None:
        self.space = space
        self.board = space.board
        self.joint = joint

    def loci(self, pencil: Pencil, link: str, point: str) -> Iterator[Locus]:
        """Where it lets a point of one of its links be, given what is placed."""
        yield from ()

    def advance(self, pencil: Pencil, link: str) -> bool:
        """A step that fixes more of one of its links, taken before any loci are crossed."""
        return False

    def aim(self, pencil: Pencil, link: str) -> bool:
        """The same, for when no loci cross."""
        return False

    def ink(self, picture: Picture, stand_ins: bool) -> None:
        """A step on the finished position. It notes any point of contact in `Space.touches`."""

    def velocity(self, polygon: Polygon, move: Shift) -> Point:
        """Lay off the relative velocity of its coincident points, if it has no stand-in."""
        raise NotImplementedError

    def acceleration(self, polygon: Polygon, velocity: Polygon, move: Shift) -> Point:
        """Likewise their relative acceleration."""
        raise NotImplementedError

    def read_off(self, velocity: Polygon) -> None:
        """Its results from the finished velocity polygon."""

    def primary_centre(self) -> PrimaryCentre | None:
        """Without one, its links' centre is on the normal that `Space.touches` has."""
        return None

    def turned(self, link: str) -> Number:
        axis, own = self.space.axes[link]
        return self.since(own, axis, self.space.mechanism.pose[link].turn)

    def since(self, own: Vec, now: Line, about: float) -> Number:
        """How far a line has turned. `about` tells the whole turns, which no protractor shows."""
        space = self.space
        angle = self.board.angle(space.direction(space.linkage.frame, own, space.origin), now)
        turns = round((about - angle.value) / math.tau)
        return angle + turns * math.tau if turns else angle
