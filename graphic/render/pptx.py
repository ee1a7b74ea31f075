"""Slides of native shapes and text, 16:9, with the explanation in the speaker's notes."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterable, Sequence
from typing import Any

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Emu

from graphic.render.drawingml import Slide, paragraph
from graphic.sheet import Page, Sheet, Text
from graphic.text.bidi import is_rtl
from graphic.text.typesetting import Run, Runs

_WIDTH, _HEIGHT = 12_192_000, 6_858_000
_TITLE_ONLY, _BLANK = 5, 6  # among the layouts of python-pptx's template


def presentation(pages: Sequence[Page]) -> bytes:
    deck = _widescreen()
    # The format allows no more than 255 characters here.
    deck.core_properties.title = pages[0].sheet.title[:255]
    deck.core_properties.last_modified_by = deck.core_properties.comments = ""
    for sheet, step in pages:
        titled = any(isinstance(shape, Text) and shape.block == "title" for shape in sheet.shapes)
        slide = deck.slides.add_slide(deck.slide_layouts[_TITLE_ONLY if titled else _BLANK])
        tree = slide.shapes.element
        for placeholder in list(slide.placeholders):
            tree.remove(placeholder.element)
        tree.extend(_parsed(Slide(sheet, _WIDTH, _HEIGHT).shapes(step)))
        if not sheet.transparent:
            paper = RGBColor.from_string(sheet.theme.paper[1:])  # type: ignore[no-untyped-call]
            slide.background.fill.solid()
            slide.background.fill.fore_color.rgb = paper
        if lines := _notes(sheet, step):
            empty = slide.notes_slide.notes_text_frame.paragraphs[0]._element
            body = empty.getparent()
            body.remove(empty)
            body.extend(_parsed(paragraph(runs, is_rtl(runs)) for runs in lines))
    _list_notes_master(deck)
    buffer = io.BytesIO()
    deck.save(buffer)
    return _undated(buffer)


def _widescreen() -> Any:
    """The template is 4:3. Stretch its layouts, for the slides that the lecturer will add."""
    deck: Any = Presentation()
    stretch = _WIDTH / deck.slide_width
    for layout in (deck.slide_master, *deck.slide_layouts):
        for shape in layout.placeholders:
            if shape.element.xfrm is not None:
                shape.left, shape.width = round(shape.left * stretch), round(shape.width * stretch)
    deck.slide_width, deck.slide_height = Emu(_WIDTH), Emu(_HEIGHT)
    deck.element.sldSz.attrib.pop("type", None)
    return deck


def _list_notes_master(deck: Any) -> None:
    """python-pptx adds the notes' master without listing it, and Keynote is said to need that."""
    for name, relation in deck.part.rels.items():
        if relation.reltype == RELATIONSHIP_TYPE.NOTES_MASTER:
            entry = f'<p:notesMasterIdLst><p:notesMasterId r:id="{name}"/></p:notesMasterIdLst>'
            deck.element.sldMasterIdLst.addnext(*_parsed([entry]))


def _notes(sheet: Sheet, step: int | None) -> list[Runs]:
    """The step's caption and results, or for the finished figure every result."""
    if sheet.statement:
        return list(sheet.statement)
    rows = (row for row in sheet.rows if step in (None, row.step))
    results = [(*row.symbol, Run(" = "), *row.single) for row in rows]
    return [*(sheet.steps[step - 1].caption if step else ()), *results]


def _parsed(elements: Iterable[str]) -> list[Any]:
    return list(parse_xml(f"<all {nsdecls('a', 'p', 'r')}>{''.join(elements)}</all>"))


def _undated(package: io.BytesIO) -> bytes:
    """The same archive with no times in it, so that the same input gives the same bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(package) as source, zipfile.ZipFile(buffer, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
