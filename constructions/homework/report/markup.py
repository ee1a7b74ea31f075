"""The HTML that a student's page and the class's summary share."""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Iterable
from functools import cache
from html import escape
from pathlib import Path

from constructions.homework.report.destinations import GENERATOR
from graphic.text import bidi
from graphic.text.notation import Notation
from graphic.text.typesetting import Runs


@cache
def source(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


def document(notation: Notation, title: str, body: str, script: str = "") -> str:
    """Its policy lets the page fetch nothing, and run no script but its own."""
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; "
    policy += f"script-src 'sha256-{digest}'"
    page = (
        f'<!DOCTYPE html>\n<html lang="{notation.language}" dir="{notation.direction}">\n'
        f'<head>\n<meta charset="utf-8">\n{GENERATOR}\n'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>\n{source('report.css')}</style>\n</head>\n"
        f"<body>\n{body}\n{f'<script>{script}</script>' if script else ''}</body>\n</html>\n"
    )
    return page.encode(errors="replace").decode()  # a file's name need not be valid Unicode


def typeset(runs: Runs) -> str:
    return bidi.as_html(runs, _styled)


def _styled(runs: Runs) -> str:
    parts = []
    for run in runs:
        text = escape(run.text)
        for tag, on in (("i", run.italic), ("sub", run.script < 0), ("sup", run.script > 0)):
            text = f"<{tag}>{text}</{tag}>" if on else text
        parts.append(text)
    return "".join(parts)


def paragraph(runs: Runs) -> str:
    return f'<p dir="{"rtl" if bidi.is_rtl(runs) else "ltr"}">{typeset(runs)}</p>'


def table(headings: Iterable[str], rows: Iterable[tuple[str, Iterable[str]]]) -> str:
    """Each row is its class and its cells, which are HTML already."""
    head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in headings)
    body = "".join(
        f'<tr class="{kind}">'
        + "".join(f'<td dir="auto">{cell}</td>' for cell in cells)
        + "</tr>\n"
        for kind, cells in rows
    )
    return f'<div class="table"><table>\n<thead><tr>{head}</tr></thead>\n{body}</table></div>'
