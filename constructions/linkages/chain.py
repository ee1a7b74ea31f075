"""A chain of links that need not be a working mechanism: only its mobility is asked."""

from __future__ import annotations

from typing import NamedTuple

from msgspec.structs import replace

from constructions.linkages.assembly.moving import Mover, State
from constructions.linkages.building import build
from constructions.linkages.equivalent import equivalent
from constructions.linkages.keys.file import LinkageFile
from constructions.linkages.model import Linkage, Pose
from constructions.problems.fields import FieldError

_MOST_LINKS = 60


class Chain(NamedTuple):
    linkage: Linkage
    pose: Pose
    drivers: int


def read_chain(file: LinkageFile) -> Chain:
    """With no [lengths], the sketch is taken as it is drawn."""
    if len(file.links) > _MOST_LINKS:
        raise FieldError(("links",), f"A chain has up to {_MOST_LINKS} links here. Give fewer.")
    bare = replace(file, driver=[], pose=[])
    if not file.lengths and not file.angles:
        bare = replace(bare, points=file.sketch | file.points, sketch={})
    linkage = build(bare)
    mover = Mover(equivalent(linkage))
    state = mover.as_shown() if linkage.all_exact else mover.close([], tries=12)
    if not isinstance(state, State):
        raise FieldError(
            ("lengths",),
            f"Links {', '.join(state.group)} cannot be put together with these lengths. Correct "
            "them, or leave [lengths] out to take the sketch as it is.",
        )
    return Chain(linkage, state.pose, len(file.driver))
