"""Several things in a sentence."""

from __future__ import annotations

from collections.abc import Iterable

from constructions.catalogue import say
from graphic.words import Words, joined


def listed(parts: Iterable[Words]) -> Words:
    """One or more, as in "a, b and c"."""
    *most, last = parts
    return say("list.and", most=joined(most), last=last) if most else last
