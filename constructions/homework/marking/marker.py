"""Mark one submission."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from constructions.captions import say
from constructions.homework.keys.entries import Entry
from constructions.homework.keys.key import Key, Outcome
from constructions.homework.keys.scheme import Scheme
from constructions.homework.marking import remarks
from constructions.homework.marking.answers import Answer
from constructions.homework.marking.carried import fresh_errors
from constructions.homework.marking.costs import extra_cost
from constructions.homework.marking.diagnosis import Diagnosis, close_call, diagnose
from constructions.homework.marking.verdicts import Finding, Marked, Status
from constructions.homework.submissions.submission import Submission
from graphic.text.typesetting import Run, Runs, Typesetter
from graphic.text.words import Amount, Words, joined


def mark(scheme: Scheme, submission: Submission) -> Marked:
    return Marking(scheme, submission).marked


class Marking:
    """A submission, marked. It keeps what a report needs in order to draw the student's work."""

    def __init__(self, scheme: Scheme, submission: Submission) -> None:
        self.scheme, self.submission = scheme, submission
        self.setter = Typesetter(scheme.problem.notation)
        self.marked = Marked(submission.answer, submission.student, submission.variant)
        blank = replace(submission, rows=(), readings=())
        self.answer = Answer(scheme, blank if submission.unclear else submission)
        self.key = next(iter(self.answer.entries), None) or self._drawn_key()  # for the report
        if submission.unclear:
            self.marked = replace(self.marked, doubt=submission.unclear)
            return
        self.parts = [_Part(self, key, entries) for key, entries in self.answer.entries.items()]
        findings = [finding for part in self.parts for finding in part.findings()]
        findings += [*self._unread(), *self._absent()]
        self.marked = replace(self.marked, findings=tuple(findings), doubt=self._doubt(findings))
        if faulty := [part for part in self.parts if part.wrong]:
            self.key = faulty[0].key
            names = (name for part in faulty for name in part.diagnosis.outcome.mistake.names)
            self.marked = replace(
                self.marked,
                mistakes=tuple(dict.fromkeys(names)),
                step=faulty[0].step,
                step_caption=faulty[0].caption(),
                advice=tuple(
                    dict.fromkeys(self.setter.runs(w) for p in faulty for w in p.advice())
                ),
            )
            self.marked = replace(self.marked, extra_cost=extra_cost(scheme, self.marked))

    def marks(self, name: str) -> float:
        questions = self.scheme.questions
        return 1.0 if not questions else questions[name].marks if name in questions else 0.0

    def _drawn_key(self) -> Key:
        """The method whose diagrams are on the page, if any are."""
        placed = self.submission.picture.placed if self.submission.picture else {}
        keys = self.scheme.each_key() if placed else ()
        showing = (key for key in keys if set(placed) <= {d.name for d in key.board.diagrams})
        return next(showing, self.scheme.main)

    def _unread(self) -> Iterator[Finding]:
        for row, reason in self.answer.unread:
            name, given = row.name[:80], " ".join(filter(None, row[1:4]))[:80]
            message = self.setter.runs(say("homework.on_line", line=row.line, reason=reason))
            yield Finding(name, "unread", self.setter.runs(name), given, message=message)

    def _absent(self) -> Iterator[Finding]:
        """What is asked for and not given, and diagrams that are not on the page."""
        given = {e.quantity.name for entries in self.answer.entries.values() for e in entries}
        lost = self.submission.missing
        for name in lost:
            message = self.setter.runs(say("homework.not_found", diagram=name))
            yield Finding(name, "not-found", (Run(name),), message=message)
        for name, question in self.scheme.questions.items() if given else ():
            quantity = question.quantity
            status: Status = "missing"
            if name in given or f"{name}.2" in given or {f"{name}.x", f"{name}.y"} <= given:
                continue
            if self.submission.drawn and not (quantity.diagram and quantity.diagram.name in lost):
                if not question.named:
                    continue
                status = "unread"
            yield Finding(
                name,
                status,
                self.setter.runs(quantity.result.symbol),
                expected=self.setter.plain(
                    quantity.result.words(quantity.true, self.setter.notation)
                ),
                message=self.setter.runs(
                    say(f"homework.{status}", quantity=quantity.result.symbol)
                ),
                step=quantity.result.step,
                marks=question.marks if status == "missing" else 0.0,
            )

    def _doubt(self, findings: list[Finding]) -> str:
        unread = ["".join(run.text for run in f.message) for f in findings if f.status == "unread"]
        if not unread and not any(finding.marks for finding in findings):
            return self.setter.plain(say("homework.nothing"))
        if self.submission.readings and not any(part.wrong for part in self.parts):
            # No person has seen this drawing, and a small mistake can hide in a pencil's errors.
            suspected = (close_call(part.key, part.entries, part.stated) for part in self.parts)
            for name in filter(None, suspected):
                mistake = say(f"homework.mistake.{name}")
                unread.append(self.setter.plain(say("homework.close_call", mistake=mistake)))
            if not unread and self.submission.suspect:
                return self.submission.suspect
        return " ".join(unread[:3])


class _Part:
    """The entries that belong to one method's construction."""

    def __init__(self, marking: Marking, key: Key, entries: list[Entry]) -> None:
        self.marking, self.key, self.entries = marking, key, entries
        self.stated = marking.answer.scales(key)
        self.misses = {entry: key.right.miss(entry, self.stated) for entry in entries}
        self.wrong = [entry for entry in entries if not self.misses[entry].passes]
        self.diagnosis = Diagnosis(key.right)
        self.blamed: dict[Entry, str | None] = {}  # the entries that lose their marks
        if self.wrong:
            self.diagnosis = diagnose(key, entries, self.wrong, self.stated)
            if marking.submission.askew and (names := self.diagnosis.outcome.mistake.names):
                # The stray line explains the results too, so the fit may be chance.
                self.diagnosis = Diagnosis(key.right, rivals=names)
            self._blame()

    @property
    def step(self) -> int:
        """Where a named mistake is made, or else where the first wrong value is found."""
        quantity, mistake = self.wrong[0].quantity, self.diagnosis.outcome.mistake
        changed = self.key.behind(quantity) & set(mistake.changes)
        steps = [self.key.board.recording.nodes[index].step for index in changed]
        return min(steps) if steps and mistake.factor == 1 else quantity.result.step

    def caption(self) -> Runs:
        lines = self.key.board.captions[self.step - 1 : self.step]
        scales = {d: self.stated.get(d) or usual for d, usual in self.key.scales.items()}
        setter = replace(self.marking.setter, scales=scales)
        runs = setter.runs(joined((line for step in lines for line in step), " "))
        return tuple(run._replace(text=run.text.replace("\n", " ")) for run in runs)

    def advice(self) -> Iterator[Words]:
        mistake, first = self.diagnosis.outcome.mistake, self.wrong[0].quantity
        for entry, name in self.blamed.items():
            if name:
                factor = Amount(mistake.factor, digits=-3)
                quantity = entry.quantity.result.symbol
                yield say(f"homework.advice.{name}", quantity=quantity, factor=factor)
        if self.diagnosis.rivals:
            titles = [say(f"homework.mistake.{name}") for name in self.diagnosis.rivals]
            key = "homework.rivals" if titles[1:] else "homework.perhaps"
            yield say(key, quantity=first.result.symbol, mistakes=joined(titles, "; "))
        elif not mistake.names:
            behind = self.key.behind(first)
            sound = [
                entry.quantity.result
                for entry in self.entries[: self.entries.index(self.wrong[0])]
                if entry.quantity.order[0] in behind and entry.quantity.result.step < self.step
            ]
            last: dict[str, Words] = (
                {"sound": sound[-1].symbol, "step": sound[-1].step} if sound else {}
            )
            key = "after" if sound else "first" if first.nodes else "calculated"
            yield say(f"homework.slip.{key}", quantity=first.result.symbol, **last)

    def findings(self) -> Iterator[Finding]:
        repeats = Counter(entry.quantity.name for entry in self.entries)
        # An error that is written twice is not carried from itself.
        blamed = {entry.quantity.name: name for entry, name in reversed(self.blamed.items())}
        for entry in self.entries:
            result, each = entry.quantity.result, self.misses[entry]
            notation = self.marking.setter.notation
            if entry.unit and result.dimension != "number":
                notation = replace(notation, units={**notation.units, result.dimension: entry.unit})
            setter = Typesetter(notation)
            status: Status = (
                "correct" if each.passes else "wrong" if result.name in blamed else "carried"
            )
            yield Finding(
                result.name,
                status,
                setter.runs(result.symbol),
                entry.typed[:80] or setter.plain(result.words(entry.value, notation)),
                setter.plain(remarks.expected(entry, notation)),
                setter.plain(remarks.tolerance(entry, each)),
                setter.runs(remarks.how_wrong(entry, each, status)),
                result.step,
                self._marks(result.name) / repeats[result.name],
                blamed.get(result.name) if status == "wrong" else None,
            )

    def _marks(self, name: str) -> float:
        """A component, or a second solution, stands in for the quantity that is asked for."""
        whole, _, part = name.rpartition(".")
        shared = part in ("x", "y") or (part == "2" and name.startswith("vector."))
        marks = self.marking.marks
        return marks(name) or (marks(whole) / (1 if part == "2" else 2) if shared else 0.0)

    def _blame(self) -> None:
        """Each error costs one entry its marks: the first that it spoils of those that have any."""
        counted = [entry for entry in self.wrong if self._marks(entry.quantity.name)] or self.wrong
        final, first, _ = self.diagnosis
        for outcome in (first, final):
            if outcome and outcome.mistake.names:
                rest = [entry for entry in counted if not self._fits(entry, outcome)]
                if explained := [entry for entry in counted if entry not in rest]:
                    self.blamed[explained[0]] = outcome.mistake.names[-1]
                counted = rest
        self.blamed |= dict.fromkeys(fresh_errors(counted, final, self.stated))

    def _fits(self, entry: Entry, outcome: Outcome) -> bool:
        return outcome.miss(outcome.as_seen(entry), self.stated).passes
