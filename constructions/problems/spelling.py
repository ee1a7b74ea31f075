"""Keys and keywords in any letter case, with a likely word for one that is misspelt."""

from __future__ import annotations

import difflib
import unicodedata
from collections.abc import Iterable

from constructions.problems.fields import FieldError, Key
from graphic.units.quantities import tidy

_MOST_LISTED = 30


def fold(word: str) -> str:
    """The form in which keys and keywords are compared."""
    spaced = (
        unicodedata.normalize("NFKC", tidy(word)).casefold().replace("-", " ").replace("_", " ")
    )
    return "".join(spaced.replace("center", "centre").split())


def choose(word: object, options: Iterable[str], key: Key, noun: str = "choice") -> str:
    """The option that `word` spells."""
    listed = list(options)
    if word in listed:
        return str(word)
    folded = {fold(option): option for option in listed}
    if fold(str(word)) in folded:
        return folded[fold(str(word))]
    shown = str(word)[:60]
    if likely := difflib.get_close_matches(fold(shown), folded, 1):
        mend = f'Did you mean "{folded[likely[0]]}"?'
    elif not listed:
        mend = "Remove it."
    else:
        mend = f"Use: {', '.join(listed[:_MOST_LISTED])}{'…' if listed[_MOST_LISTED:] else '.'}"
    raise FieldError(key, f'There is no {noun} "{shown}". {mend}')
