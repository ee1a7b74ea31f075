"""Bytes to text, for files from any editor or spreadsheet."""

from __future__ import annotations

import codecs
import locale
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_LATIN_PAGES = ("cp1250", "cp1252", "cp1254", "cp1257")
# The letters that make up about two thirds of a text in each script.
_COMMON_LETTERS = {"cp1251": "оеаинтсрвлкм", "cp1256": "اليمونرتبدهع", "cp1253": "αοιετσνηυρπκ"}
_SURE = 0.18  # the lead in common letters that settles which script it is


def decode(data: bytes) -> str | None:
    """The text, or None if the bytes are not text or their code page cannot be told."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if marked is None and data.count(0) > len(data) / 8:
        marked = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    text = _try(data, marked or "utf-8")
    # UTF-8 with a damaged byte is not a code page, though it would decode as one.
    if text is None and marked is None and not _mostly_utf8(data):
        text = _by_code_page(data)
    return None if text is None or "\0" in text else text


def _try(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    return sum(not char.isascii() for char in text) >= 2 * text.count("\ufffd")


def _by_code_page(data: bytes) -> str | None:
    # Latin scripts have an accent here and there; the others have whole words of high bytes.
    words = re.findall(rb"(?<![A-Za-z\x80-\xff])[\xc0-\xff][\x80-\xff]{2,}(?![A-Za-z])", data)
    runs = re.findall(rb"[\x80-\xff]{3,}", data)
    # Chinese and Korean take two bytes a character, and can pass for letters by chance.
    paired = all(len(run) % 2 == 0 and _try(run, "gbk") for run in runs)
    if words:
        shares = {page: _likeness(words, page) for page in _COMMON_LETTERS}
        best, second, _ = sorted(shares, key=shares.__getitem__, reverse=True)
        sure = shares[best] > (0.65 if paired else 0.45) and shares[best] - shares[second] > _SURE
        return _try(data, best) if sure else None
    if any(len(run) > 3 for run in runs):
        return None
    own = locale.getencoding().lower()
    for page in ([own] if own in _LATIN_PAGES else []) + ["cp1252", "cp1250"]:
        text = _try(data, page)
        # A sign in the middle of a word shows that this is the wrong page.
        if text is not None and not re.search(r"[^\W\d_][£¥³¹¼¾¿¯‡ˆ˜‰‚ƒ†][^\W\d_]", text):
            return text
    return None


def _likeness(words: list[bytes], page: str) -> float:
    """The share of common letters. A capital inside a word counts against the page."""
    read = [_try(word, page) or "" for word in words]
    plain = [word.lower() if word.isupper() or word.istitle() else word for word in read]
    return sum(c in _COMMON_LETTERS[page] for word in plain for c in word) / sum(map(len, words))
