"""The captions of all methods: `say("vectors.pole")` is `pole` in `captions/vectors.toml`."""

from pathlib import Path

from graphic.words import Catalogue

say = Catalogue(Path(__file__).parent / "captions")
