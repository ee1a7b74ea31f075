"""Persian and Arabic: joined, from the right, and with formulas kept whole."""

import numpy as np
import pytest
from pptx import Presentation

from graphic.output.figure import Figure
from graphic.render import glyphs
from graphic.render.svg import SvgWriter
from graphic.sheet import Text
from graphic.text.bidi import from_the_left, is_rtl
from graphic.text.metrics import measure, place, wrap
from graphic.text.typesetting import Run

SPEED, LINK, IS = "سرعت", "لینک", "است"


def order(text):
    return [run.text.strip() for run, _ in from_the_left((Run(text),))]


@pytest.mark.parametrize(
    ("text", "from_left"),
    [
        (f"{SPEED} 2 × 19 = 38 m/s {IS}", [IS, "2 × 19 = 38 m/s", SPEED]),
        (f"{SPEED} −30° {IS}", [IS, "−30°", SPEED]),
        (f"{SPEED} (four-bar) {IS}", [IS, "(four-bar)", SPEED]),
        (f"{SPEED} ({LINK} 2).", [").", "2", f"{SPEED} ({LINK}"]),
        (f"{LINK} ۱۲ {IS}", [IS, "۱۲", LINK]),
        (f"The words {SPEED} 4 {LINK} are Persian", ["The words", LINK, "4", SPEED, "are Persian"]),
    ],
)
def test_order_on_the_page(text, from_left):
    assert order(text) == from_left


def test_a_sentence_that_starts_with_a_symbol_still_reads_from_the_right():
    line = place((Run("v", italic=True), Run("B", script=-1), Run(f" {IS}")), 4)
    assert [placed.run.text.strip() for placed in line] == [IS, "v", "B"]


def test_every_line_keeps_the_direction_of_its_paragraph():
    lines = wrap((Run(f"{SPEED} {LINK} velocity polygon drawn here."),), 4, 30)
    assert len(lines) > 1
    assert all(map(is_rtl, lines))


def ink(text):
    return glyphs.outlines(Text((Run(text),), 0j, 10.0))[0][1]


def test_letters_are_joined():
    def gap(path):
        spans = sorted(
            (min(p.real for p in c), max(p.real for p in c)) for c in glyphs.polygons(path)
        )
        ends = np.maximum.accumulate([end for _, end in spans])
        return max(start - end for (start, _), end in zip(spans[1:], ends, strict=False))

    assert gap(ink("سلم")) <= 0 < gap(ink("س\u200cل\u200cم"))


def test_the_first_letter_is_drawn_on_the_right():
    points = ink("اسس").vertices  # the alef is the only tall letter
    assert points[points[:, 1].argmax(), 0] > 0.9 * points[:, 0].max()


@pytest.mark.parametrize(
    "text",
    ["v = 2 × 19.1 + √2 − 3 = 38.2 m/s²", "Скорость шарнира ж", "ω ⊥ α → ∞", f"{SPEED} 12 m {IS}"],
)
@pytest.mark.parametrize("style", [{}, {"italic": True}, {"bold": True}])
def test_letters_fill_the_room_that_the_layout_left(text, style):
    runs = (Run(text, **style),)
    width = measure(runs, 4).width
    xs = glyphs.outlines(Text(runs, 0j, 4.0))[0][1].vertices[:, 0]
    assert xs.min() > -0.5
    assert 0.85 * width < xs.max() < width + 0.9


def test_a_letter_that_no_font_has_is_reported(caplog):
    ink("a\U00013001\U00018b01")
    assert "boxes" in caplog.text


def test_order_in_a_browser(browser, triangle):
    sheet = Figure(triangle(f"{SPEED} 12 m/s {IS}.")).sheet()
    page = browser.new_page()
    page.set_content(SvgWriter(sheet).view())
    places = page.evaluate(
        """(parts) => { const title = document.querySelector('text');
          return parts.map(p => title.getExtentOfChar(title.textContent.indexOf(p)).x); }""",
        [".", IS, "12", "m/s", "ع", SPEED],
    )
    page.close()
    assert places == sorted(places)
    assert places[-1] > 0.9 * sheet.width


def test_slides_keep_the_reading_order_and_say_their_direction(triangle, tmp_path):
    triangle(f"{SPEED} {LINK} 2").save(tmp_path / "talk.pptx")
    title = Presentation(tmp_path / "talk.pptx").slides[0].shapes.title
    assert title.text == f"{SPEED} {LINK} 2"
    assert title.element.xpath(".//a:pPr[@rtl='1'][@algn='r']")
    assert title.element.xpath(".//a:rPr[@lang='fa-IR']")
