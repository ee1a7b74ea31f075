"""The kinds of joint. Each module reads one kind from the file, and says what it does to a linkage.

A kind also has an entry in three tables: `methods.joints` draws its constructions,
`picture.joints` has its symbols, and `analytic.constraints` has the solver's own equations.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from enum import Enum, auto
from typing import Any, NamedTuple, Protocol

from graphic.geometry import Straight, Vec
from graphic.text.words import Words

Quantity = Any  # a number for one pose, or a `Varying` for many poses with their derivatives
TurnOf = Callable[[str], Quantity]  # a link's turn, whole turns included
Fact = tuple[str, Mapping[str, Words | Vec]]  # a caption of the given data, and its arguments


class Located(Protocol):
    """A link that has been put somewhere."""

    @property
    def spin(self) -> Quantity: ...

    def point(self, own: Vec) -> Quantity: ...


Places = Mapping[str, Located]  # by link


class StandIn(NamedTuple):
    """A link that replaces a higher pair: its pins, and its other joints."""

    points: Mapping[str, Vec]
    joints: tuple[Joint, ...] = ()


class Holds(Enum):
    """The reactions that a joint can have."""

    POINT = auto()  # any force through its point
    GUIDE = auto()  # a force along the normal, and a couple
    NORMAL = auto()  # a force along the common normal
    TEETH = auto()  # a force at the pressure angle to the common tangent
    CORD = auto()  # a pull along the cord


class Joint(ABC):
    """Its dimensions are in the own coordinates of its links."""

    lower = False  # a pin or a slider
    has_centre = True  # the instant centre of its links is at the joint, and needs no construction

    @property
    @abstractmethod
    def links(self) -> tuple[str, ...]:
        """Those that it joins."""

    @property
    def holds(self) -> Holds | None:
        """If it does not say, the joints' forces of its linkage are not found."""
        return None

    @property
    def takes(self) -> int:
        """How many freedoms, in Kutzbach's count."""
        return 2

    @property
    def direct(self) -> bool:
        """Whether it ties its links to each other, and not by way of the frame."""
        return True

    @property
    def reach(self) -> float:
        """Its greatest dimension, which counts towards the linkage's size."""
        return 0.0

    @property
    def bare_pins(self) -> Iterable[str]:
        """Points that are pins for this joint, though only one link has them."""
        return ()

    def gaps(self, pose: Places, turn: TurnOf, size: float) -> Iterable[Quantity]:
        """What is zero when it is closed: angles, and lengths as shares of `size`."""
        raise NotImplementedError("A joint with no equations needs a stand-in.")

    def check(self, pose: Places) -> None:  # noqa: B027
        """Refuse a pose in which it has come apart."""

    def engaged(self, pose: Places, driver: str) -> tuple[float, float] | None:
        """If it comes apart, how far the driving link can turn back and on before that."""
        return None

    def stand_in(self, name: str) -> StandIn | None:
        """The link that replaces it in the equivalent linkage, if one does."""
        return None

    def facts(self, frame: str) -> Iterable[Fact]:
        """How a worksheet states it."""
        return ()


def on_line(at: Quantity, link: Located, line: Straight) -> Quantity:
    """A point's place along a link's line (real) and to its left (imaginary)."""
    return (at - link.point(line.origin)) * (link.spin * line.direction).conjugate()
