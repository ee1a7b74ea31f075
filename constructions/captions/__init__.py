"""The captions of all methods: `say("vectors.pole")` is `pole` in `vectors.toml`."""

from collections.abc import Iterable
from pathlib import Path

from graphic.text.words import Catalogue, Words, joined

say = Catalogue(Path(__file__).parent)


def listed(parts: Iterable[Words]) -> Words:
    """One or more, as in "a, b and c"."""
    *most, last = parts
    return say("list.and", most=joined(most), last=last) if most else last
