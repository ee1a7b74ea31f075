"""`[find]`: vary one number until a result has a value. Only the solvers search."""

from __future__ import annotations

import math

from constructions.captions import listed, say
from constructions.numerics.scanning import Scan
from constructions.problems.common import FindTable
from constructions.problems.conform import Units, conform
from constructions.problems.fields import FieldError
from constructions.problems.source import Source
from constructions.solving.goal import KEY, Goal, read_until
from constructions.solving.stated import Stated
from constructions.solving.varied import Varied
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.text.typesetting import Typesetter
from graphic.text.words import Words

_MOST_SOLUTIONS = 24
_ROUND = 1e-9  # of the range: a solution so near to a round number is that number
_ROUND_DIGITS = 4


def find_table(source: Source) -> FindTable:
    try:
        table = conform(source.get("find"), FindTable, Units("mm"))
    except FieldError as error:
        raise FieldError(("find", *error.key), str(error)) from None
    read_until(table.until)
    return table


class Found:
    """The solutions of a search. The first is the one nearest to the range's first end."""

    def __init__(self, source: Source) -> None:
        table = find_table(source)
        self.varied = varied = Varied(source, table)
        self._goal = goal = Goal(varied.probe, table.until)
        self._scan = Scan(self._value, varied.low, varied.high, varied.whole)
        self._solutions = self._search()
        self.source = varied.set_to(self._solutions[0])
        self.key, self.dimension, self.goal = varied.key, varied.dimension, goal.words
        self.symbol = say("asked.find.symbol", key=varied.name)
        self.results = {
            f"found.{n}".removesuffix(".1"): varied.si(at)
            for n, at in enumerate(self._solutions, 1)
        }
        self.value, self.about = self.results["found"], goal.names
        self.extreme = goal.names if goal.relation in ("greatest", "least") else []

    def _value(self, at: float) -> float | None:
        try:
            value = self._goal.value(Stated(self.varied.set_to(at)))
        except ProblemError:
            return None
        return value if value is not None and math.isfinite(value) else None

    def _search(self) -> list[float]:
        scan, goal, varied = self._scan, self._goal, self.varied
        if not scan.runs or (scan.is_level and goal.word is None):
            raise self._none()
        if goal.relation in ("greatest", "least"):
            found = scan.lowest(-1 if goal.relation == "greatest" else 1)
            if scan.is_unbounded(found[0]):
                raise self._refusal(
                    f"{self._plain(goal.reading.symbol)} has no {goal.relation} value: it has no "
                    f"limit near {varied.key} = {self._at(found[0])}. Narrow the range."
                )
        elif goal.relation == "equal" and goal.word is None:
            found = scan.roots(goal.level)
        else:
            found = scan.borders(goal.level, -1 if goal.relation == "at_most" else 1)
        if not found:
            raise self._none()
        if found[_MOST_SOLUTIONS:]:
            raise self._refusal(
                f"{self._plain(goal.words)} holds at more than {_MOST_SOLUTIONS} values, the first "
                f"being {self._at(found[0])}. Narrow the range."
            )
        found.sort(reverse=varied.start > varied.end)
        turned = abs(varied.si(found[-1] - found[0]))
        if varied.dimension == "angle" and math.isclose(turned, math.tau, rel_tol=1e-6):
            found.pop()  # 360° is 0° again
        return [self._rounded(at) for at in found]

    def _rounded(self, at: float) -> float:
        """At 89.99999999°, lines that should coincide would cross."""
        span = self._scan.span
        near = round(at, _ROUND_DIGITS - math.floor(math.log10(span))) + 0.0
        return near if abs(near - at) < _ROUND * span and self._scan.at(near) is not None else at

    def _none(self) -> FieldError:
        scan, goal, varied = self._scan, self._goal, self.varied
        where = f"from {self._at(varied.low)} to {self._at(varied.high)}"
        result, wanted = self._plain(goal.reading.symbol), self._plain(goal.words)
        mend = "Widen the range, or check the value."
        if not scan.runs:
            return self._refusal(
                f"No {varied.key} {where} gives {result} a value. Check the range."
            )
        if scan.is_level and goal.word is None:
            return self._refusal(
                f"{result} does not change with {varied.key}. Vary another number."
            )
        for sign in (1, -1):
            scan.lowest(sign)  # so that the values which it reaches are known
        least, most = scan.reached
        bound = goal.relation != "equal" or goal.word is not None
        if bound and (most <= goal.level if goal.relation == "at_most" else least >= goal.level):
            return self._refusal(f"{wanted} holds for every {varied.key} {where}. {mend}")
        reach = ""
        if goal.word is None:
            less = f" − {self._plain(goal.other.symbol)}" if goal.other else ""
            low, high = (self._plain(goal.amount(self._denoised(v))) for v in (least, most))
            reach = f" There {result}{less} goes from {low} to {high}."
        if not bound and least < goal.level < most:
            reach += " It jumps past the value that is wanted."
            mend = "To find where, write >= or <= in place of =."
        gaps = "".join(f" {self._plain(note)}" for note in self._gaps())
        return self._refusal(f"No {varied.key} {where} gives {wanted}.{reach}{gaps} {mend}")

    def _denoised(self, value: float) -> float:
        return value if abs(value) > _ROUND * self._scan.size else 0.0

    def _refusal(self, message: str) -> FieldError:
        return FieldError(KEY, message)

    def _plain(self, words: Words) -> str:
        return Typesetter(self.varied.probe.notation).plain(words)

    def _at(self, value: float) -> str:
        return self._plain(self.varied.words(value))

    def _gaps(self) -> list[Words]:
        """One pose in a toggle is not worth a mention."""
        words, wide = self.varied.words, 0 if self.varied.whole else self._scan.span / 200
        gaps = [(low, high) for low, high in self._scan.gaps if high - low >= wide]
        ranges = [say("asked.find.gap", low=words(low), high=words(high)) for low, high in gaps]
        return [say("asked.find.gaps", ranges=listed(ranges))] if ranges else []

    @property
    def notes(self) -> list[Words]:
        """What the search did, and what it found."""
        varied, (first, *others) = self.varied, self._solutions
        words = {"low": varied.start, "high": varied.end, "value": first}
        stated = {name: varied.words(value) for name, value in words.items()}
        notes: list[Words] = [say("asked.find.search", key=varied.name, goal=self.goal, **stated)]
        if self.extreme:
            if self._scan.is_at_gap(first):
                notes.append(say("asked.find.at_limit"))
            elif first in (varied.low, varied.high) and not self._is_whole_turn():
                notes.append(say("asked.find.at_end"))
        if others:
            notes.append(say("asked.find.others", values=listed(map(varied.words, others))))
        return notes + self._gaps()

    def _is_whole_turn(self) -> bool:
        return self.dimension == "angle" and abs(self.varied.si(self._scan.span)) >= math.tau

    def put_on(self, board: Board) -> None:
        """The solutions are results of the first step, whose caption tells of the search."""
        step, board.recording.step = board.recording.step, 1
        for n, name in enumerate(self.results, 1):
            further = say("asked.find.further", key=self.varied.name, n=n)
            symbol, sense = further if n > 1 else self.symbol, self.dimension == "angular_velocity"
            board.result(name, None, self.dimension, symbol, sense=sense, calculated=True)
        board.recording.step = step
        board.captions[0][:0] = self.notes[:1]
