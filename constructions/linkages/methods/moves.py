"""The moves by which a polygon's points are found."""

from __future__ import annotations

from typing import NamedTuple

from constructions.linkages.joints import Joint
from constructions.linkages.joints.cord import Run
from constructions.linkages.model import Driver, Slider


class Site(NamedTuple):
    """A named point, or with a `link` that link's point which is now at the same place."""

    place: str
    link: str = ""


class Turn(NamedTuple):
    """A site turns with `link` about `base`: its line is square to the two."""

    link: str
    base: Site


class Slide(NamedTuple):
    """A site of `link` slides past `base`, which is on the slider's other link."""

    link: str
    base: Site
    slider: Slider


class Pull(NamedTuple):
    """A cord from `base` leaves `link` at `place`, and so gives the link's motion along it."""

    link: str
    base: Site
    run: Run
    place: str


Locus = Turn | Slide | Pull


class Cross(NamedTuple):
    site: Site
    loci: tuple[Locus, Locus]


class Carry(NamedTuple):
    """From `base`, on a link whose rate of turning is known."""

    site: Site
    link: str
    base: Site


class Image(NamedTuple):
    site: Site
    link: str
    bases: tuple[Site, Site]


class Shift(NamedTuple):
    """From the coincident `base`, across a joint whose relative motion is known."""

    site: Site
    link: str
    base: Site
    joint: Driver | Joint


class Rate(NamedTuple):
    """Measure how fast links turn, each between two of its sites."""

    spans: tuple[tuple[str, Site, Site], ...]


class Spin(NamedTuple):
    """Measure how fast a link turns between two parallel cords."""

    link: str
    pulls: tuple[Pull, Pull]


class Slip(NamedTuple):
    """Measure a block's motion along its guide, between coincident sites."""

    slider: Slider
    block: Site
    guide: Site


class Guess(NamedTuple):
    """Try a site on its one line, follow the `trial`, and see which of the `checks` fails."""

    site: Site
    locus: Locus
    trial: tuple[Move, ...]
    checks: tuple[tuple[Site, Locus | Carry | Shift], ...]


Move = Cross | Carry | Image | Shift | Rate | Spin | Slip | Guess
