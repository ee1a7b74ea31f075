"""The styles of an SVG file's elements, by the cascade of CSS. Nothing is imported or fetched."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from PIL import ImageColor

Style = dict[str, str]
Colour = tuple[float, ...]  # red, green, blue and opacity, each from 0 to 1

_INHERITED = (
    *("fill", "fill-opacity", "fill-rule", "stroke", "stroke-opacity", "stroke-width"),
    *("color", "visibility"),
)
_LINKS = ("clip-path", "mask")  # they name an element, so their capitals matter
_WANTED = (
    *_INHERITED,
    *_LINKS,
    *("display", "opacity", "background", "background-color", "vector-effect"),
)
_MOST_TESTS = 3_000_000  # of an element against a selector
_MOST_STEPS = 30  # of one selector

_SIMPLE = re.compile(r"""([#.]?)([\w-]+)|\[([\w-]+)(?:=["']?([^\]"']*)["']?)?\]|\*|:root""")
_STEP = re.compile(r"\s*(>?)\s*((?:\[[^\[\]]*\]|[^\s>\[])+)")
_AT_REST = re.compile(r":(hover|focus|active|target|visited)|::")
_ON_SCREEN = re.compile(r"@media\s+(only\s+)?(all|screen)\s*(,|$)|@layer|@supports")
_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,([^()]*))?\)")
_IMPORTANT = re.compile(r"!\s*important$", re.IGNORECASE)
_CHANNEL = re.compile(r"(\d*\.?\d+)(%?)")


class _Step(NamedTuple):
    """What one element of a selector must have."""

    child: bool  # of the step before, and not just a descendant
    names: frozenset[str]  # see `_names`


class _Rule(NamedTuple):
    rank: tuple[int, ...]
    steps: list[_Step]
    usual: Style
    important: Style


class Cascade:
    def __init__(self, root: Element) -> None:
        self.root = root
        self.parents = {child: parent for parent in root.iter() for child in parent}
        self.rules: dict[str, list[_Rule]] = defaultdict(list)
        self.unread = False  # whether a rule that may hide a line was not understood
        self.tests = 0
        self.names: dict[Element, set[str]] = {}
        sheets = ("".join(each.itertext()) for each in root.iter() if tag_of(each) == "style")
        for order, (selectors, body) in enumerate(_blocks("\n".join(sheets))):
            usual, important = _declarations(body)
            for selector in selectors.split(",") if usual or important else ():
                if steps := _steps(selector.strip()):
                    kinds = [name[0] for step in steps for name in step.names]
                    rank = (kinds.count("#"), sum(k in ".[:" for k in kinds), len(kinds), order)
                    key = min(steps[-1].names, default="")
                    self.rules[key].append(_Rule(rank, steps, usual, important))
                elif not _AT_REST.search(selector):
                    self.unread = True

    def style(self, element: Element, above: Style) -> Style:
        own = {key: _value(key, value) for key, value in element.items() if key in _WANTED}
        usual, important = _declarations(element.get("style", ""))
        keys = ("", *self._names(element)) if self.rules else ()
        near = (rule for key in keys for rule in self.rules.get(key, ()))
        rules = sorted((r for r in near if self._fits(element, r.steps)), key=lambda r: r.rank)
        for layer in (*(r.usual for r in rules), usual, *(r.important for r in rules), important):
            own |= layer
        style = {k: v for k, v in above.items() if k in _INHERITED or k.startswith("--")}
        style |= {key: value for key, value in own.items() if value not in ("inherit", "unset")}
        for key, value in style.items():
            if found := _VARIABLE.fullmatch(value):
                style[key] = style.get(found[1], found[2] or "").strip()
        return style

    def _fits(self, element: Element, steps: list[_Step]) -> bool:
        self.tests += 1
        if self.tests > _MOST_TESTS:
            self.unread, self.rules = True, {}
            return False
        fits = steps[-1].names <= self._names(element)
        if not fits or len(steps) == 1:
            return fits
        while (parent := self.parents.get(element)) is not None:
            if (fits := self._fits(parent, steps[:-1])) or steps[-1].child:
                return fits
            element = parent
        return False

    def _names(self, element: Element) -> set[str]:
        """Each simple selector that picks the element."""
        if element not in self.names:
            self.names[element] = {
                tag_of(element).lower(),
                f"#{element.get('id', '')}",
                *(f".{name}" for name in element.get("class", "").split()),
                *(f"[{key}{end}" for key, value in element.items() for end in ("", f"={value}")),
                *([":root"] if element is self.root else []),
            }
        return self.names[element]


def tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def colour_of(text: str) -> Colour | None:
    """None for a gradient, a pattern or anything else that is not one colour."""
    if text in ("none", "transparent"):
        return (0.0, 0.0, 0.0, 0.0)
    if text.startswith("rgb"):
        parts = zip(_CHANNEL.findall(text[:100]), (255, 255, 255, 1), strict=False)
        channels = [float(number) / (100 if percent else full) for (number, percent), full in parts]
    else:
        try:
            channels = [channel / 255 for channel in ImageColor.getrgb(text)]
        except ValueError:
            return None
    return (*channels, 1.0)[:4] if len(channels) > 2 else None


def _blocks(sheet: str) -> Iterator[tuple[str, str]]:
    """The selectors and declarations of the rules that hold on an ordinary screen."""
    heads: list[str] = []
    pieces = re.split(r"([{}])", _without_comments(sheet))
    for text, brace in zip(pieces[::2], pieces[1::2], strict=False):
        if brace == "{":
            heads.append(text.rpartition(";")[2].strip())
        elif heads:
            head = heads.pop()
            shown = len(heads) < _MOST_STEPS and all(map(_ON_SCREEN.match, heads))
            if shown and not head.startswith("@"):
                yield head, text


def _steps(selector: str) -> list[_Step]:
    """Empty for a selector of a kind that is not read."""
    steps = []
    if len(selector) > _MOST_STEPS**2 or _STEP.sub("", selector):
        return []
    for child, compound in _STEP.findall(selector):
        if _SIMPLE.sub("", compound):
            return []
        names = set()
        for found in _SIMPLE.finditer(compound):
            if found[3]:
                names.add(f"[{found[3]}" + ("" if found[4] is None else f"={found[4]}"))
            else:
                names.add(found[0] if found[1] else found[0].lower())
        steps.append(_Step(bool(child), frozenset(names - {"*"})))
    return steps if len(steps) <= _MOST_STEPS else []


def _declarations(text: str) -> tuple[Style, Style]:
    """The usual ones, and the important ones."""
    both: tuple[Style, Style] = ({}, {})
    for part in _without_comments(text).split(";"):
        key, _, value = (piece.strip() for piece in part.partition(":"))
        key = key.lower()
        if key in _WANTED or key.startswith("--"):
            value, important = _IMPORTANT.subn("", value)
            both[important][key] = _value(key, value)
    return both


def _value(key: str, text: str) -> str:
    return text.strip() if key in _LINKS else text.strip().lower()


def _without_comments(text: str) -> str:
    return re.sub(r"/\*.*?(?:\*/|\Z)", "", text, flags=re.DOTALL)
