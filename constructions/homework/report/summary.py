"""The page for a class: its common mistakes, and a link to each student's page."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from html import escape
from urllib.parse import quote

from constructions.homework.keys.scheme import Scheme
from constructions.homework.report.destinations import Destinations
from constructions.homework.report.gradebook import Gradebook
from constructions.homework.report.markup import document, table, typeset
from constructions.homework.report.wording import Wording


def summary_page(book: Gradebook, destinations: Destinations, scheme: Scheme) -> str:
    words = Wording(scheme.problem.notation)
    title = words("summary.title", title=scheme.main.board.title)

    def tally(heading: str, column: str, counts: Counter[str], show: Callable[[str], str]) -> str:
        bar = '<div class="bar"><div style="width:{:.0%}"></div></div>'
        rows = [
            ("", (show(name), str(count), bar.format(count / len(book.lines))))
            for name, count in counts.most_common()
        ]
        listed = table((words.column(column), words.column("students"), ""), rows)
        return f"<section><h2>{escape(words(heading))}</h2>{listed}</section>" if rows else ""

    rows = []
    for line, doubt, page in zip(book.lines, book.doubts, destinations.pages, strict=True):
        assert page and destinations.summary
        link = quote(page.relative_to(destinations.summary.parent).as_posix())
        mistakes = "; ".join(map(words.mistake, line["mistakes"].split()))
        remark = f"{mistakes}. {doubt}".removesuffix(". ") if mistakes else line["remark"]
        cells = map(escape, (*words.cells(line), remark))
        rows.append((line["verdict"], (f'<a href="{link}">{escape(words.who(line))}</a>', *cells)))
    columns = map(words.column, ("answer", "verdict", "score", "step", "remark"))
    mistakes = tally(
        "summary.mistakes", "mistake", book.mistakes, lambda n: escape(words.mistake(n))
    )
    lost = tally("summary.quantities", "quantity", book.lost, lambda n: typeset(book.symbols[n]))
    absent = ", ".join(map(str, book.absent))
    told = f"{words.counts(book)} {absent and words('summary.absent', students=absent)}".strip()
    return document(
        words.setter.notation,
        title,
        f'<header><h1 dir="auto">{escape(title)}</h1></header>\n'
        f"<p>{escape(told)}</p>\n"
        f'<div class="beside">{mistakes}{lost}</div>\n'
        f"<h2>{escape(words('summary.answers'))}</h2>\n"
        f'<div class="answers">{table(columns, rows)}</div>',
    )
