"""Which code pages could have written some bytes. A page is ruled out, never picked as likeliest.

Statistical detectors misread a short class list about one time in five, so none is used.
"""

from __future__ import annotations

import re
import unicodedata
from functools import cache

_V = "aeiouyáéíóúýäöü"
_C_CARON = rf"[^{_V}ěůrl]č[^{_V}ůkntr]|.č[dgqrsvz]|č[lmnt]e$"  # where French has è
_CARONS = rf"{_C_CARON}|[^{_V}ěůščžsz]ň|[ďťňľ][eěií]"
# Each language's letters beyond ASCII, and the places in a word where it never has them.
_FRENCH = (
    "àâæçéèêëîïôùûüÿœ",
    rf"[èê][{_V}]|[ae]è|ç(?![aouâ])|ù.|[^o]ù|[^aeiou]ï|[æû]$|[^aeiouv]ë",
)
_GERMAN = ("äöüßé", r"(^|[^aeiouäöü])ß")
_NORDIC = ("æøåäöé", r"[aeou][æøå]|[æøå][ao]")
_FINNISH = ("äöšž", "")
_WESTERN = (
    *(_FRENCH, _GERMAN, _NORDIC, _FINNISH),
    ("áéíóúüñªº", rf"ñ(?![{_V}])|[ªº]."),  # Spanish
    ("áàâãçéêíóôõúüªº", r"ç(?![aouãõâáóú])|õ(?!e)|[ªº].|[^ln]ã[^oes]|ê[aiou]"),  # Portuguese
    ("àèéìòù", r"[àèìòù]."),  # Italian
    ("àçèéíïòóúü", rf"è[{_V}]|ç[^aouóòú]|[^aeiou]ï|[aei]ò$|[àèòéíóú].*[àèòéíóú]"),  # Catalan
    ("ëïé", r"[^aeiou][ëï]"),  # Dutch
)
_ICELANDIC = ("áéíóúýðþæö", rf"^ð|þ$|[^{_V}ærfg]ð|ý[aeiou]|ý.*ý")
_POLISH = (
    "ąćęłńóśźż",
    r"(^|[aeouy])[ąę]|[ąę][aeiouymn]|[ćńśź][aeiouyó]|(^|[^aeiouyóśź])ń|[^aeiouyąęóśźr]ć|łi",
)
_CENTRAL = (
    _GERMAN,
    ("áčďéěíňóřšťúůýž", rf"{_CARONS}|(^|[^bdfmnptv])ě|(^|[aeiou])[ůý]|ř[rl]"),  # Czech
    ("áäčďéíĺľňóôŕšťúýž", rf"{_CARONS}|(^|[{_V}])[ĺŕý]|[ĺŕ]([{_V}]|$)"),  # Slovak
    _POLISH,
    ("áéíóöőúüű", r"ő[ao]"),  # Hungarian
    ("čćđšž", rf"{_C_CARON}|[^aeiourvlnčšž]ć|^ć[^aeiou]|ć[dgrs]"),  # Croatian and Slovene
    ("ăâîşţ", r"ă[oe]"),  # Romanian
    ("çë", ""),  # Albanian
)
_TURKISH = ("çğıöşüâîû", r"^ğ|[^aeiouıöüâ]ğ|[aeiouıöü]ı|ı[aeiouıöü]")
_BALTIC = (
    *(_GERMAN, _NORDIC),
    ("ąčęėįšūųž", rf"{_C_CARON}|[ąę][^sšžtlj]|[^ij]ų.|[^r]į.|[^aeiouyėūšžrnlkm]č"),  # Lithuanian
    (
        "āčēģīķļņšūž",
        rf"{_C_CARON}|[aeou][āēī]|[āēī][aeu]|[ķģ]$|[bcdfmtv]ķ|[^aeiouāēīūrnlkmp]č",
    ),  # Latvian
    ("äöõüšž", r"õ$"),  # Estonian
)
_LATIN = {
    "cp1252": (*_WESTERN, _ICELANDIC),
    "cp1250": _CENTRAL,
    "cp1254": (*_WESTERN, _TURKISH),
    "cp1257": _BALTIC,
    "iso8859_2": _CENTRAL,
    "mac_roman": _WESTERN,  # Excel's "CSV (Macintosh)"
    "cp850": _WESTERN,  # and its "CSV (MS-DOS)"
    "cp852": _CENTRAL,
}
_SIGNS = "°±·×÷²³¼½¾µ§€£©«»“”„‘’‚–—…•´¿¡Øø\xa0\xad"
_SHORT_WORDS = (*"àáéèíåø", "üç")  # any other word has a plain letter in it
_LETTER = r"[^\W\d_²³¼½¾µ]"
_SIGN_OUT_OF_PLACE = re.compile(
    rf"{_LETTER}(?:[^\w\0-\x7f·×’´–—°…\xa0\xad]|[²³¼½¾µ]){_LETTER}|{_LETTER}[§«¿¡£©¼½¾]|°[a-z]{{2}}"
)
# The letters that make up about two thirds of a text in each script.
_COMMON_LETTERS = {
    "cp1251": "оеаинтсрвлкм",
    "cp1253": "αοιετσνηυρπκάίέόςλ",
    "cp1255": "יוהלרמאתבנש",
    "cp1256": "اليمونرتبدهع",
    "cp874": "านรอกเงมยลวัิี่้ส",
    "cp949": "김이박최정강조윤장임한오서신권황안송전홍민지현준영수진은우호성희경미재상동연주하예"
    "도유원승숙자순기구사절의학번름다는을에가고로리속크링",
}
_LIKE = 0.45  # the share of common letters from which a script is possible
_LIKE_IF_PAIRED = 0.65  # Chinese and Japanese take two bytes a sign, and can pass for letters
_LEAD = 0.18  # a script that is this far behind another is ruled out
_NO_GREEK = r"ς.|σ$|^.[α-ωϊϋ]{5,}$"  # a sigma out of place, or a long word with no accent
_FEW = 16  # so few letters with no capital could be Hebrew, whatever else they look like
_ACCENTS = 4
_WORD = re.compile(f"{_LETTER}+")


def readings(data: bytes) -> list[str]:
    """Each different text that the bytes could be."""
    pages = (*_latin_pages(data), *_other_scripts(data))
    return list(dict.fromkeys(data.decode(page) for page in pages))


def _latin_pages(data: bytes) -> list[str]:
    needed = {}  # one language, or more
    pieces = b" ".join(set(re.findall(rb"[A-Za-z\x80-\xff]*[\x80-\xff][A-Za-z\x80-\xff]*", data)))
    # With no whole word to judge by, bytes in pairs may be a short Chinese name.
    wordless = re.search(rb"[\x80-\xff]{2}", pieces) and not re.search(rb"[A-Za-z][a-z]", pieces)
    if wordless and (decoded(data, "gbk") or decoded(data, "big5")):
        return []
    for page in _LATIN:
        text = decoded(pieces, page)
        if text is None or _SIGN_OUT_OF_PLACE.search(text):
            continue
        signs = all(sign.isascii() or sign in _SIGNS for sign in _WORD.sub("", text))
        languages = [_languages(word, page) for word in _WORD.findall(text)]
        if signs and all(languages):
            needed[page] = 1 if set(_LATIN[page]).intersection(*languages) else 2
    # Several kinds of accent do not fall into one language by chance.
    settled = len({byte for byte in pieces if byte > 0x7F}) >= _ACCENTS
    return [page for page in needed if not settled or needed[page] == min(needed.values())]


def _languages(word: str, page: str) -> list[tuple[str, str]]:
    """Those of the page's languages that could spell the word."""
    small = word.replace("İ", "i").lower()
    if word.isascii() or small in _SHORT_WORDS:
        return list(_LATIN[page])
    if re.search(r"[^\0-\x7f]{5}|^[^\0-\x7f]+$", word) or _has_stray_capital(word):
        return []
    return [language for language in _LATIN[page] if _spelling(*language).match(small)]


@cache
def _spelling(letters: str, never: str) -> re.Pattern[str]:
    return re.compile(f"(?!.*(?:{never or '(?!)'}))[a-z{letters}]+$")


def _has_stray_capital(word: str) -> bool:
    """McDonald has a capital inside it, but not an accented one."""
    plain = word.replace("ß", "")
    marked = [n for n, letter in enumerate(plain) if n and not letter.isascii()]
    if plain[:2].isupper() and plain[-1].isupper():
        return any(plain[n].islower() for n in marked)
    return any(plain[n].isupper() for n in marked)


def _other_scripts(data: bytes) -> list[str]:
    # Latin scripts have an accent here and there; the others have whole words of high bytes.
    words = re.findall(rb"(?<![A-Za-z\x80-\xff])[\x80-\xff]{3,}(?![A-Za-z\x80-\xff])", data)
    if sum(map(len, words)) < sum(byte > 0x7F for byte in data) / 2:
        return []
    paired = all(decoded(word, "gbk") for word in words)
    shares = {page: _likeness(words, page) for page in _COMMON_LETTERS if decoded(data, page)}
    best = max(shares.values(), default=0.0)
    if best == shares.get("cp874") and sum(map(len, words)) < _FEW / 2:
        return []
    if best <= (_LIKE_IF_PAIRED if paired and best != shares.get("cp949") else _LIKE):
        return []
    if sum(map(len, words)) < _FEW and "cp1255" in shares and min(b"".join(words)) >= 0xE0:
        shares["cp1255"] = best
    return [page for page, share in shares.items() if best - share <= _LEAD]


def _likeness(words: list[bytes], page: str) -> float:
    """The share of common letters. A capital or a sign inside a word counts against the page."""
    common = letters = 0
    for word in (part for each in words for part in _pieces(decoded(each, page) or "?")):
        letters += len(word)
        cased = word.lower() != word.upper()
        spelt = all(unicodedata.category(letter)[0] in "LM" for letter in word)
        spelt = spelt and not re.search(_NO_GREEK, word)
        if spelt and (word.istitle() or word.isupper() or word.islower() or not cased):
            common += sum(letter in _COMMON_LETTERS[page] for letter in word.lower())
    return common / max(letters, 1)


def _pieces(text: str) -> list[str]:
    return re.findall(r"[^«»“”„–—…،؛№\u200c\xa0]+", text)


def decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None
