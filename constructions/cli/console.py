"""Output that survives a console which is not UTF-8."""

from __future__ import annotations

import codecs
import io
import sys
import unicodedata

_SPELT = {"−": "-", "²": "^2", "³": "^3", "°": " deg", "√": "sqrt", "∞": "infinity", "′": "'"}
_SPELT |= {"×": "x", "·": " ", "–": "-", "…": "...", "\u00a0": " ", "⁻": "^-"}


def _spell(char: str) -> str:
    name = unicodedata.name(char, "")
    if name.startswith("GREEK SMALL LETTER "):
        return name.split()[3].lower()
    bare = unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode()
    return _SPELT.get(char) or bare or "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spell, error.object[error.start : error.end])), error.end


def spell_what_cannot_be_shown() -> None:
    codecs.register_error("spell-out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell-out")
