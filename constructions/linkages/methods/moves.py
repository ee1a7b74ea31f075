"""The moves by which a polygon's points are found."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from constructions.linkages.model import Contact, Driver, Slider


class Site(NamedTuple):
    """A named point, or with a `link` that link's point which is now at the same place."""

    place: str
    link: str = ""


@dataclass(frozen=True)
class Turn:
    """A site turns with `link` about `base`: its line is square to the two."""

    link: str
    base: Site


@dataclass(frozen=True)
class Slide:
    """A site of `link` slides past `base`, which is on the slider's other link."""

    link: str
    base: Site
    slider: Slider


Locus = Turn | Slide


@dataclass(frozen=True)
class Cross:
    site: Site
    loci: tuple[Locus, Locus]


@dataclass(frozen=True)
class Carry:
    """From `base`, on a link whose rate of turning is known."""

    site: Site
    link: str
    base: Site


@dataclass(frozen=True)
class Image:
    site: Site
    link: str
    bases: tuple[Site, Site]


@dataclass(frozen=True)
class Shift:
    """From the coincident `base`, across a joint whose relative motion is known."""

    site: Site
    link: str
    base: Site
    joint: Driver | Contact


@dataclass(frozen=True)
class Rate:
    """Measure how fast links turn, each between two of its sites."""

    spans: tuple[tuple[str, Site, Site], ...]


@dataclass(frozen=True)
class Slip:
    """Measure a block's motion along its guide, between coincident sites."""

    slider: Slider
    block: Site
    guide: Site


@dataclass(frozen=True)
class Guess:
    """Try a site on its one line, follow the `trial`, and see which of the `checks` fails."""

    site: Site
    locus: Locus
    trial: tuple[Move, ...]
    checks: tuple[tuple[Site, Locus | Carry | Shift], ...]


Move = Cross | Carry | Image | Shift | Rate | Slip | Guess
