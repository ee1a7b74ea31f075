"""The names that students give to quantities: vB, V_B/A, ω3, a^n_BA, I13."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import permutations, product

from constructions.problems.other_names import OTHER_NAMES
from constructions.problems.parts import part_names
from constructions.problems.quantities import Quantity, Term
from graphic.errors import ProblemError
from graphic.recording.results import Result
from graphic.text.notation import Notation
from graphic.text.typesetting import Typesetter
from graphic.text.words import Phrase
from graphic.units.quantities import tidy

_LONGEST = 80
_MISSPELT = 0.75  # how like a known name another must be, for that to be offered
_MOST_KEPT = 30_000  # spellings, which the variants of a problem share
_TEX = re.compile(r"\\(vec|bar|mathbf|mathrm|boldsymbol|text|overrightarrow)|[\\${}|*\u20d7\u0304]")
_RAISED = str.maketrans({"ⁿ": "^n", "ᵗ": "^t", "ᶜ": "^c", "ˢ": "^s", "ʳ": "^r", "ᵏ": "^k"})
# Cyrillic letters that look like Latin ones, as a keyboard left in the other layout gives them.
_ALIKE = str.maketrans("АВСЕНКМОРТХавсеорх", "ABCEHKMOPTXabceopx")
_FILLER = re.compile(r"(?i)\b(of|the|point|link)\b")
_RELATIVE = re.compile(r"(?i)\b(rel(ative)?\.?( to)?|with respect to|wrt)\b")

_ACCELERATION = ("a", "A", "f")
_HEADS = {
    "velocity": ("v", "V", "vel", "velocity", "speed"),
    "acceleration": (*_ACCELERATION, "acc", "accel", "acceleration"),
    "omega": ("ω", "w", "N", "angular velocity", "angular speed"),
    "alpha": ("α", "ε", "angular acceleration"),
    "position": ("", "r"),
    "centre": ("I", "IC", "P", "O", "instant centre", "instantaneous centre"),
    "force": ("F", "R"),
    "vector": ("",),
    "slip": ("v", "V", "v^s", "v^r", "v slip", "sliding velocity", "slip velocity"),
    "rubbing": ("v rub", "rubbing velocity", "rubbing speed", "rubbing velocity at", "rubbing at"),
    "slowest": ("v min", "least velocity", "slowest point on", "slowest"),
}
_PARTS = {
    "normal": ("n", "r", "normal", "radial", "centripetal"),
    "tangential": ("t", "τ", "tan", "tangential"),
    "coriolis": ("c", "k", "cor", "coriolis"),
    "slip_acceleration": ("s", "slip", "sliding"),
}

_BY_SORT_ALONE = ("coriolis", "slip_acceleration", "slowest")  # terms, if there is only one


@lru_cache(maxsize=_MOST_KEPT)
def strict(name: str) -> str:
    """Without the signs that only set a name's type. Case, ^ and / still tell names apart."""
    text = unicodedata.normalize("NFKC", tidy(name).translate(_RAISED)).translate(_ALIKE)
    text = _RELATIVE.sub("/", _TEX.sub("", text))
    return re.sub(r"[\s_()\[\]=:]", "", _FILLER.sub("", text)).replace(",", ".")


@lru_cache(maxsize=_MOST_KEPT)
def loose(name: str) -> str:
    letters = (c for c in strict(name).casefold() if c.isalnum() or c == "'")
    return "".join(map(_spelt, letters)).replace("center", "centre")


def _spelt(letter: str) -> str:
    name = unicodedata.name(letter, "") if letter > "z" else ""
    return name.split()[-1].lower() if name.startswith("GREEK") else letter


class Names:
    """Finds the quantity that a typed name means."""

    def __init__(
        self,
        results: Mapping[str, Quantity],
        terms: Iterable[Term],
        links: Mapping[str, Iterable[str]],
        notation: Notation,
        kind: str = "",
    ) -> None:
        self._results = results
        self._spellings: list[tuple[str, Quantity]] = []
        self._sides: list[tuple[Term, Quantity]] = []
        self._found: dict[str, Quantity | None] = {}
        heads = Counter(name.partition(".")[0] for name, q in results.items() if q.result.rank < 3)
        for name, quantity in results.items():
            symbols = {Typesetter(n).plain(quantity.result.symbol) for n in (notation, Notation())}
            alone = heads[name.partition(".")[0]] == 1 and quantity.result.rank < 3
            self._add(quantity, name, *symbols, *_result_spellings(name, links, alone))
        if found := results.get("found"):
            self._add(found, *_varied_spellings(found))
        measured: dict[object, Quantity] = {
            q.ends: q for q in reversed([*results.values()]) if q.ends
        }
        for term in terms:
            quantity = results.get(term.quantity.name) or measured.get(
                term.quantity.ends, term.quantity
            )
            for point, base in product(term.points, term.bases):
                self._add(quantity, *_written(term.part, f"{point}/{base}" if base else point))
            self._add(quantity, term.quantity.name)
            if term.part in _BY_SORT_ALONE and term.points and not heads[term.part]:
                self._add(quantity, *(each for each in _written(term.part, "") if len(each) > 3))
            if term.part in ("velocity", "acceleration"):
                self._sides.append((term, quantity))
            if quantity.name.startswith("slip."):
                self._add_sliding_terms(quantity.name.partition(".")[2], term)
        for quantity in {quantity.name: quantity for _, quantity in self._spellings}.values():
            for part in part_names(kind, quantity.name):
                head = quantity.name.partition(".")[0]
                self._add(quantity, *_written(head, f" {part}"), f"{part} {head}")
        self._tables: list[dict[str, list[Quantity]]] = []

    def find(self, typed: str) -> Quantity | None:
        if len(typed) > _LONGEST:
            return None
        if typed not in self._found:
            self._found[typed] = self._whole(typed) or self._component(typed)
        return self._found[typed]

    def side(self, typed: str) -> Quantity | None:
        """A side of a polygon by its ends: ob, ab, or o′b′ for an acceleration."""
        return self._by_ends.get(strict(typed[:_LONGEST]))

    @cached_property
    def _by_ends(self) -> dict[str, Quantity]:
        found: dict[str, Quantity] = {}
        for term, quantity in self._sides:
            prime = "'" * (term.part == "acceleration")
            tails = ("o", "p") if term.bases == ("",) else term.bases
            for tail, tip in product(tails, term.points):
                found.setdefault(f"{tail}{prime}{tip}{prime}".lower(), quantity)
        return found

    def _add(self, quantity: Quantity, *spellings: str) -> None:
        self._spellings += [(spelling, quantity) for spelling in spellings]

    def _add_sliding_terms(self, pair: str, slip: Term) -> None:
        """A slider's Coriolis and sliding terms go by the same two points as its slip."""
        for part in ("coriolis", "slip_acceleration"):
            if quantity := self._results.get(f"{part}.{pair}"):
                for point, base in product(slip.points, slip.bases):
                    self._add(quantity, *_written(part, f"{point}/{base}"), *_written(part, point))

    def _whole(self, typed: str) -> Quantity | None:
        for tier, form in enumerate((strict, loose)):
            if tier == len(self._tables):
                self._tables.append(defaultdict(list))
                for spelling, quantity in self._spellings:
                    self._tables[tier][form(spelling)].append(quantity)
            if form(typed) and (found := self._tables[tier].get(form(typed))):
                return _likeliest(typed, found)
        return None

    def _component(self, typed: str) -> Quantity | None:
        name = strict(typed)
        for rest, axis in ((name[:-1], name[-1:]), (name[1:], name[:1])):
            whole = self._whole(rest.strip(".^")) if axis in ("x", "y") else None
            if whole and isinstance(whole.true, complex):
                return whole.component(axis)
        return None


def unknown_name(typed: str, results: Sequence[Result]) -> ProblemError:
    """`results` are all that the problem has, those of its main method first."""
    known, name = {loose(result.name): result.name for result in results}, loose(typed[:_LONGEST])
    if name.startswith(("rubbing", "vrub")):
        mend = "A rubbing velocity needs the pin's diameter, as in pins = { A = 50 }."
    elif name.startswith("timeratio") and not any(each.startswith("timeratio") for each in known):
        mend = "A time ratio needs a crank that turns fully, and a link that goes to and fro."
    elif likely := difflib.get_close_matches(name, known, 1, _MISSPELT):
        mend = f"Did you mean {known[likely[0]]}?"
    else:
        main = dict.fromkeys(r.name for r in sorted(results, key=lambda result: result.rank))
        mend = f"Use a name such as {', '.join(list(main)[:4])}."
    return ProblemError(f'This problem has no quantity "{typed[:_LONGEST]}". {mend}')


def _likeliest(typed: str, found: list[Quantity]) -> Quantity:
    """Of two readings, aC is a point's acceleration before it is the Coriolis term."""

    def doubt(quantity: Quantity) -> tuple[bool, bool]:
        return quantity.name.partition(".")[0] in (*_PARTS, "slip"), quantity.is_term

    least = min(map(doubt, found))
    best = {quantity.name: quantity for quantity in found if doubt(quantity) == least}
    if len(best) > 1:
        raise ProblemError(f'"{typed}" could be {" or ".join(list(best)[:4])}. Write one of those.')
    return next(iter(best.values()))


def _result_spellings(name: str, links: Mapping[str, Iterable[str]], alone: bool) -> Iterator[str]:
    yield from OTHER_NAMES.get(name, ())
    head, *parts = name.split(".")
    tails = [".".join(parts)] if parts else []
    if head == "centre":
        tails.append(".".join(reversed(parts)))
    elif head in ("omega", "alpha") and len(parts) == 1:
        tails += [f"{p}/{q}" for p, q in permutations(links.get(parts[0], ()), 2)]
    yield name.replace("_", " ")  # so that its "of" is dropped, as that of a typed name is
    for tail in tails:
        yield from _written(head, tail)
        yield from (f"{head} {word} {tail}" for word in ("at", "on"))
    if alone and parts and head not in ("velocity", "acceleration", "vector", "position"):
        yield from (each for each in _written(head, "") if len(each) > 1 or not each.isascii())


def _varied_spellings(found: Quantity) -> list[str]:
    """The number that a search finds goes by its key too: driver angle, angle, or θ."""
    symbol = found.result.symbol
    key = str(symbol.args["key"]) if isinstance(symbol, Phrase) else found.name
    angles = ["θ", "θ2", "crank angle"] if key == "driver angle" else []
    return [key, key.rpartition(" ")[2], *angles] if key[-1].isalpha() else [key]


def _written(head: str, tail: str) -> Iterator[str]:
    yield f"{head}.{tail}" if tail else head
    for letter in _HEADS.get(head, ()):
        yield letter + tail
    for mark in _PARTS.get(head, ()):
        for letter in _ACCELERATION:
            yield from (f"{letter}^{mark}{tail}", f"{letter}{tail}^{mark}")
        if len(mark) > 3:
            yield from (f"{mark} {noun}{tail}" for noun in ("acceleration", "component", "term"))
