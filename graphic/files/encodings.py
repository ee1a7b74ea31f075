"""Bytes to text, for files from any editor or spreadsheet. An encoding is never guessed."""

from __future__ import annotations

import codecs
import re

from graphic.errors import ProblemError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_MEND = 'Save it as UTF-8: in Excel choose "CSV UTF-8", and in Notepad "Save as", "UTF-8".'
_STRING_OR_COMMENT = rb"""(?s)(\"{3}.*?\"{3}|'{3}.*?'{3}|"(?:\\.|[^"\n])*"|'[^'\n]*')|#[^\n]*"""


def decode(data: bytes, name: str) -> str:
    """The text of the file that is called `name`."""
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if marked is None and data.count(0) > len(data) / 8:
        marked = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        texts = [data.decode(marked or "utf-8")]
    except UnicodeDecodeError:
        # UTF-8 with a damaged byte is not a code page, though it would decode as one.
        texts = [] if marked or _mostly_utf8(data) else _by_code_page(data, name)
    if not texts or "\0" in texts[0]:
        raise ProblemError(f"{name} is not text, or its encoding cannot be told. {_MEND}")
    if texts[1:]:
        raise ProblemError(f"{name} does not say how it is encoded. {_doubt(*texts[:2])} {_MEND}")
    return texts[0]


def _mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    return sum(not char.isascii() for char in text) >= 2 * text.count("\ufffd")


def _by_code_page(data: bytes, name: str) -> list[str]:
    from graphic.files.code_pages import readings

    texts = readings(data)
    if len(texts) == 1 or not name.lower().endswith(".toml"):
        return texts
    # A doubt that touches only comments changes nothing.
    bare = re.sub(_STRING_OR_COMMENT, lambda found: found[1] or b"", data)
    return [bare.decode()] if bare.isascii() else readings(bare)


def _doubt(first: str, second: str) -> str:
    lines = enumerate(zip(first.split("\n"), second.split("\n"), strict=False), 1)
    number, pair = next((n, pair) for n, pair in lines if pair[0] != pair[1])
    words = zip(*(re.split(r"""[ \t\r,;"']+""", line) for line in pair), strict=False)
    one, other = next(((a, b) for a, b in words if a != b), pair)
    return f'Line {number} could read "{one[:40]}" or "{other[:40]}".'
