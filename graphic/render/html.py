"""A page that steps through a construction."""

from __future__ import annotations

from html import escape

from graphic.render.svg import SvgWriter
from graphic.sheet import Sheet


def page(sheet: Sheet) -> str:
    """One self-contained file."""
    writer = SvgWriter(sheet)
    views = "".join(
        f"<details name=step><summary>{step.number}</summary>{writer.view(step.number)}</details>"
        for step in sheet.steps
    )
    return f'<!doctype html><meta charset="utf-8"><title>{escape(sheet.title)}</title>{views}'


def inline(sheet: Sheet) -> str:
    """The page as a fragment for a notebook."""
    return f'<iframe srcdoc="{escape(page(sheet))}" style="width:100%;height:40em"></iframe>'
