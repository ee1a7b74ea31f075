"""The catalogue of captions as a whole: a style's changes to it, and a user's translation."""

from __future__ import annotations

import json
import re
import tomllib
from pathlib import Path

from constructions.captions import say
from constructions.problems.fields import FieldError
from constructions.problems.spelling import choose
from constructions.problems.toml_text import parse_toml
from graphic.files.reading import read_text
from graphic.text import words
from graphic.text.words import flatten

_HEAD = """\
# The captions of graphic-constructions. Translate the texts, and leave the keys as they are.
# A line that is left out stays in English. Keep each {name}: a symbol or a number goes there.
# *italic*  **bold**  _[subscript]  ^[superscript]  <name:words in that item's colour>
"""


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


def catalogue_text(style: str | None) -> str:
    """The whole catalogue as one TOML file."""
    lines, section = [_HEAD], ""
    for key, text in (style_templates(style) if style else english()).items():
        head, _, rest = key.partition(".")
        if head != section:
            section = head
            lines.append(f"\n[{head}]\n")
        name = rest if re.fullmatch(r"[\w.-]+", rest, re.ASCII) else json.dumps(rest)
        lines.append(f"{name} = {json.dumps(text, ensure_ascii=False)}\n")
    return "".join(lines)
