"""A submission's rows and readings, as entries of a problem's quantities."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import replace

from constructions.homework.keys.entries import Entry, Habits, read_entry
from constructions.homework.keys.key import PRINTED, Key, Scales
from constructions.homework.keys.scheme import Scheme
from constructions.homework.marking.carried import derived
from constructions.homework.submissions.submission import Row, Submission
from constructions.problems.common import bare_unit
from constructions.problems.names import loose
from constructions.problems.quantities import Quantity
from constructions.solving.solution import Disagreement
from graphic.errors import ProblemError
from graphic.recording import Diagram
from graphic.sheet.scales import parse_scale
from graphic.units import DIMENSIONS, dimension_of
from graphic.units.quantities import tidy

_SCALE = re.compile(r"scale(.*)|(.+)scale|(?:mu|k)([vals])")
_SHORT = {"v": "velocity", "a": "acceleration", "f": "force"}
_SHORT |= dict.fromkeys(("l", "s", "space", "mechanism"), "length")
_MOST_ROUNDING = 0.05  # of a value: what two figures can hide
_GREEK = {"angular_velocity": "ω", "angular_acceleration": "α"}
_LOST_GREEK = re.compile(r"[?aùá][ _]?(\d+)")


def _unit_of(row: Row) -> str:
    return tidy(row.unit or next(iter(re.findall(r"\d\s*([^\W\d]\S*)", row.value)), ""))


def _with_greek(row: Row) -> str:
    """A code page makes ?3 of ω3, and a3 of α3. The unit tells which it was."""
    lost = _LOST_GREEK.fullmatch(row.name)
    measures = lost and dimension_of(_unit_of(row), tuple(_GREEK))
    return _GREEK[measures] + lost[1] if lost and measures else row.name


class Answer:
    def __init__(self, scheme: Scheme, submission: Submission) -> None:
        self.scheme, self.submission = scheme, submission
        self.entries: dict[Key, list[Entry]] = defaultdict(list)
        self.unread: list[tuple[Row, str]] = []
        self._scales = dict(submission.scales)  # by the name of a diagram or of its dimension
        rows = [row for row in submission.rows if row.value]
        scales = [row for row in rows if self._is_scale(row)]
        for row in scales + [row for row in rows if row not in scales]:
            try:
                self._read_scale(row) if row in scales else self._read_row(row)
            except Disagreement:
                raise
            except ProblemError as error:
                self.unread.append((row, str(error)))
        drawn: set[str] = set()
        for name, value, uncertainty in submission.readings:
            key, quantity = scheme.find(name)
            if quantity.name in drawn:  # a side may be read as a result and as a term
                continue
            drawn.add(quantity.name)
            angle = uncertainty / abs(value) if isinstance(value, complex) and value else 0.0
            self.entries[key].append(Entry(quantity, value, True, uncertainty, angle))
        for key, entries in self.entries.items():
            entries.sort(key=lambda entry: (entry.quantity.order, not entry.directed))
            if submission.drawn:
                self._derive(key, entries)
            self._pick_solution(key, entries)

    def scales(self, key: Key) -> Scales:
        """The scales that the student states, or that their drawing has."""
        named = {d: self._stated(d) for d in key.board.diagrams}
        scales = {diagram: scale for diagram, scale in named.items() if scale}
        if self.submission.on_worksheet:
            scales |= {d: PRINTED for d in key.board.diagrams if d.name == "position"}
        return scales

    def _stated(self, diagram: Diagram) -> float | None:
        return self._scales.get(diagram.name) or self._scales.get(diagram.dimension or "")

    def _is_scale(self, row: Row) -> bool:
        return bool(_SCALE.fullmatch(loose(row.name))) and not self.scheme.main.results.get(
            row.name
        )

    def _read_scale(self, row: Row) -> None:
        match = _SCALE.fullmatch(loose(row.name))
        assert match
        word = next(filter(None, match.groups()), "")
        word = _SHORT.get(word, word)
        text = tidy(f"{row.value} {row.unit}")
        text = text.replace(",", ".") if self.submission.decimal_comma else text
        fault = ProblemError(f'This problem has no diagram for "{row.name}". Check the name.')
        for key in self.scheme.each_key():
            for diagram in key.board.diagrams:
                dimension = diagram.dimension
                if dimension and word in ("", loose(diagram.name), loose(dimension)):
                    bare = bare_unit(dimension, self.scheme.problem.file.unit)
                    try:
                        scale = parse_scale(text, dimension, bare)
                    except ProblemError as error:
                        fault = error
                        continue
                    self._scales[diagram.name if word == loose(diagram.name) else dimension] = scale
                    return
        raise fault

    def _read_row(self, row: Row) -> None:
        key, quantity = self.scheme.find(_with_greek(row))
        if row.name.islower() and (side := key.names.side(row.name)) and self._means_side(row, key):
            quantity = side
        habits = Habits(
            self.scheme.problem.file.unit, self.submission.decimal_comma, self._scale_of
        )
        entry = read_entry(row, quantity, habits)
        self.entries[key].append(self._precise_enough(entry, key))

    def _precise_enough(self, entry: Entry, key: Key) -> Entry:
        """1 m/s may be 0.80 rounded, or a guess. Only a person can tell, so it earns no pass."""
        size = abs(entry.value) if isinstance(entry.value, float | complex) else 0.0
        if not size or entry.rounding <= _MOST_ROUNDING * size:
            return entry
        strict, scales = replace(entry, rounding=_MOST_ROUNDING * size), self.scales(key)
        if key.right.miss(entry, scales).passes and not key.right.miss(strict, scales).passes:
            raise ProblemError(f'"{entry.typed}" has too few figures to be judged. Give three.')
        return strict

    def _means_side(self, row: Row, key: Key) -> bool:
        """Whether ab is the velocity polygon's side, and not a_B: by its unit or by its company."""
        if measures := dimension_of(_unit_of(row), ("velocity", "acceleration")):
            return measures == "velocity"
        others = (each.name for each in self.submission.rows)
        return any(key.names.side(name) and not key.names.find(name) for name in others)

    def _scale_of(self, quantity: Quantity) -> float:
        diagram, dimension = quantity.diagram, quantity.dimension
        if not diagram or diagram.dimension != dimension:
            raise ProblemError(f"{quantity.name} is no length on paper. Give it in its own unit.")
        refused = any(self._is_scale(row) for row, _ in self.unread)
        if scale := self._stated(diagram) or (None if refused else diagram.scale):
            return scale
        raise ProblemError(
            f"{quantity.name} is given as a length on paper, so it needs its scale. "
            f"Add a row scale.{dimension}, written like 1 cm = 5 {DIMENSIONS[dimension].si}."
        )

    def _derive(self, key: Key, entries: list[Entry]) -> None:
        """A drawing shows what is asked for, such as ω, through its points."""
        given = {entry.quantity.name for entry in entries}
        asked = [q.quantity for q in self.scheme.questions.values() if q.key is key]
        found = [derived(q, entries, key.right) for q in asked if q.name not in given]
        entries += filter(None, found)
        entries.sort(key=lambda entry: entry.quantity.order)

    def _pick_solution(self, key: Key, entries: list[Entry]) -> None:
        """Of a vector equation's two solutions, a student may call either the first."""

        def other(entry: Entry) -> Entry:
            name = entry.quantity.name
            twin = name.removesuffix(".2") if name.endswith(".2") else f"{name}.2"
            paired = name.startswith("vector.") and twin in key.results
            return replace(entry, quantity=key.results[twin]) if paired else entry

        def right(listed: list[Entry]) -> int:
            return sum(key.right.miss(entry, self.scales(key)).passes for entry in listed)

        swapped = list(map(other, entries))
        if swapped != entries and right(swapped) > right(entries):
            entries[:] = swapped
