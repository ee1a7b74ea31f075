"""The catalogue of captions as a whole: a style's changes, a language, a user's translation."""

from __future__ import annotations

import json
import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path

from constructions.captions import say
from constructions.problems.fields import FieldError
from constructions.problems.spelling import choose
from constructions.problems.toml_text import parse_toml
from graphic.files.reading import read_text
from graphic.text import words
from graphic.text.notation import Notation
from graphic.text.words import Words, flatten, joined, keys_in

_HEAD = """\
# The captions of graphic-constructions. Translate the texts, and leave the keys as they are.
# A line that is left out stays as it is. Keep each {name}: a symbol or a number goes there.
# *italic*  **bold**  _[subscript]  ^[superscript]  <name:words in that item's colour>
"""
# Russian courses write units in their own letters. The other three use the Latin ones.
_CYRILLIC = {
    "mm": "мм", "cm": "см", "m": "м", "km": "км", "s": "с", "min": "мин", "h": "ч", "rad": "рад",
    "rpm": "об/мин", "kg": "кг", "N": "Н", "kN": "кН",
}  # fmt: skip
_NO_WORD = re.compile(r"\{[^}]*\}|<\w+:|[_^]\[[^\]]*\]|\*\w{1,2}\*")


def worded(
    notation: Notation, style: str | None, language: str | None, captions: Path | None
) -> Notation:
    """The language lies on the style, whose symbols it keeps, and the user's captions on both."""
    styled = style_templates(style) if style else {}
    own = read_translation(captions) if captions else {}
    if language is None or language == "en":
        return replace(notation, templates=styled | own, language=language or "")
    translated = language_templates(language) | own
    return replace(
        notation,
        templates=styled | translated,
        language=language,
        untranslated=keys_with_words().difference(translated),
        english=styled | own,
        unit_symbols=_CYRILLIC if language == "ru" else {},
    )


@cache
def language_templates(language: str) -> dict[str, str]:
    path = Path(__file__).parent / "languages" / f"{language}.toml"
    return flatten(tomllib.loads(path.read_text("utf-8")))


@cache
def keys_with_words() -> frozenset[str]:
    """The captions that need translating. The rest are symbols and formulas."""
    bare = {key: _NO_WORD.sub("", text) for key, text in english().items()}
    return frozenset(key for key, text in bare.items() if re.search("[A-Za-z]{2}", text))


def fallback_notice(notation: Notation, captions: Iterable[Words]) -> str:
    """What to tell the user if some of these captions come out in English."""
    if notation.untranslated.isdisjoint(keys_in(joined(captions))):
        return ""
    return (
        f'Some captions of this method have no "{notation.language}" translation, and are in '
        f"English. To add them, start from: graphic captions --language {notation.language}"
    )


def english() -> dict[str, str]:
    return words.say.templates() | say.templates()


def style_templates(style: str) -> dict[str, str]:
    """A style has templates of its own, and its `wording` swaps terms in the others."""
    table = tomllib.loads((Path(__file__).parent / "styles" / f"{style}.toml").read_text("utf-8"))
    wording = table.pop("wording")
    # Arguments' names are not words to swap.
    terms = re.compile(r"\{[^}]*\}|<\w+:|" + "|".join(map(re.escape, wording)))
    swapped = {
        key: terms.sub(lambda match: wording.get(match[0], match[0]), text)
        for key, text in english().items()
    }
    return swapped | flatten(table)


def read_translation(path: Path) -> dict[str, str]:
    known, typed = english(), flatten(parse_toml(read_text(path), path.name))
    try:
        return {choose(key, known, (), "caption"): text for key, text in typed.items()}
    except FieldError as error:
        raise FieldError(("notation", "captions"), f"In {path.name}: {error}") from None


def catalogue_text(changed: Mapping[str, str]) -> str:
    """The whole catalogue as one TOML file."""
    lines, section = [_HEAD], ""
    for key, text in (english() | dict(changed)).items():
        head, _, rest = key.partition(".")
        if head != section:
            section = head
            lines.append(f"\n[{head}]\n")
        name = rest if re.fullmatch(r"[\w.-]+", rest, re.ASCII) else json.dumps(rest)
        lines.append(f"{name} = {json.dumps(text, ensure_ascii=False)}\n")
    return "".join(lines)
