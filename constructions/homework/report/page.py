"""A student's page: the verdict, what went wrong, and the right construction."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from html import escape

from constructions.homework.keys.key import Key
from constructions.homework.marking.marker import Marking
from constructions.homework.marking.verdicts import Marked
from constructions.homework.report.figures import over_picture, with_values
from constructions.homework.report.markup import document, paragraph, source, table, typeset
from constructions.homework.report.picker import picker
from constructions.homework.report.wording import Wording
from graphic.errors import ProblemError
from graphic.render.svg import SvgWriter
from graphic.text.typesetting import Run


class Reporter:
    """Writes pages. A class that shares its numbers has its sheet laid out once."""

    def __init__(self) -> None:
        self._writer_for = lru_cache(maxsize=2)(_writer)

    def page(self, marking: Marking) -> str:
        marked, words = marking.marked, Wording(marking.scheme.problem.notation)
        title = words.plain(marking.scheme.main.board.title)
        variant = marked.variant and words("report.variant", code=marked.variant)
        about = " · ".join(filter(None, (title, marked.student and marked.answer, variant)))
        name = marked.student or marked.answer
        parts = [
            f'<header><div><h1 dir="auto">{escape(name)}</h1>'
            f'<p class="about" dir="auto">{escape(about)}</p></div>'
            f'<div class="verdict {marked.verdict}">{escape(words.verdict(marked))}</div></header>',
            _advice(marked, words),
            _findings(marked, words),
        ]
        drawing = self._drawing(marking, words)
        parts += [drawing, self._construction(marking, words)]
        script = source("picker.js") if 'id="picker"' in drawing else ""
        body = "\n".join(filter(None, parts))
        return document(words.setter.notation, f"{name}: {title}", body, script)

    def _drawing(self, marking: Marking, words: Wording) -> str:
        picture, key = marking.submission.picture, marking.key
        if picture is None:
            return ""
        pictures = [picture, *marking.submission.more_pictures]
        if marking.submission.on_worksheet:  # its mechanism is printed, and right already
            pictures = [
                replace(each, placed={n: at for n, at in each.placed.items() if n != "position"})
                for each in pictures
            ]
        entries = marking.answer.entries.get(key, [])
        svg = "</figure><figure>".join(
            over_picture(each, key, marking.marked.step, entries) for each in pictures
        )
        laid = any(d.name in each.placed for each in pictures for d in key.board.diagrams)
        heading = escape(words("report.overlay" if laid else "report.drawing"))
        switch = (
            f'<p class="key">{escape(words("report.overlay_key"))}</p><label>'
            f'<input id="show" type="checkbox" checked> '
            f"{escape(words('report.show_overlay'))}</label>"
        )
        tool = picker(marking, key, words)
        return f"<h2>{heading}</h2>{switch if laid else ''}{tool}<figure>{svg}</figure>"

    def _construction(self, marking: Marking, words: Wording) -> str:
        """The first wrong step, and then the whole. Work that has no verdict is shown no answer."""
        marked, key = marking.marked, marking.key
        writer = self._writer_for(key) if marked.verdict != "unclear" else None
        if writer is None:
            return ""
        faulty = {f.quantity for f in marked.findings if f.status in ("wrong", "carried")}
        wrong = [e for e in marking.answer.entries.get(key, []) if e.quantity.name in faulty]
        parts = []
        if marked.step and marked.step <= len(writer.sheet.steps):
            view = writer.view(marked.step).replace(' id="step-', ' data-step="')
            parts.append(f"<h2>{escape(words('report.at_step'))}</h2><figure>{view}</figure>")
        parts.append(f"<h2>{escape(words('report.construction'))}</h2>")
        if any(entry.quantity.ends for entry in wrong):
            parts.append(f'<p class="key">{escape(words("report.construction_key"))}</p>')
        return "".join(parts) + f"<figure>{with_values(writer, wrong)}</figure>"


def _writer(key: Key) -> SvgWriter | None:
    try:
        return SvgWriter(key.worked.figure().sheet())
    except ProblemError:  # it fits no paper, but its marks still stand
        return None


def _advice(marked: Marked, words: Wording) -> str:
    parts = []
    if marked.reason:
        parts.append(f'<div class="advice unclear"><p dir="auto">{escape(marked.reason)}</p></div>')
    if marked.told and not marked.step:
        parts.append(f'<div class="advice">{"".join(map(paragraph, marked.told))}</div>')
    if marked.step:
        heading = "; ".join(map(words.mistake, marked.mistakes))
        parts += [
            '<div class="advice wrong">',
            f"<h2>{escape(heading[0].upper() + heading[1:])}</h2>" if heading else "",
            *map(paragraph, marked.told),
            f"<p><b>{escape(words('first_step', step=marked.step))}</b></p>",
            f"{paragraph(marked.step_caption)}</div>",
        ]
    return "".join(parts)


def _findings(marked: Marked, words: Wording) -> str:
    rows = [
        (
            finding.status,
            (
                typeset(finding.symbol),
                *(typeset((Run(x),)) for x in (finding.given, finding.expected, finding.tolerance)),
                str(finding.step or ""),
                f"<b>{escape(words.status(finding))}</b><br>{typeset(finding.message)}",
            ),
        )
        for finding in marked.findings
    ]
    columns = ("quantity", "given", "expected", "tolerance", "step", "finding")
    listed = table(map(words.column, columns), rows)
    return f"<h2>{escape(words('report.values'))}</h2>{listed}" if rows else ""
