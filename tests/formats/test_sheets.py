"""What goes on a sheet, and where: cropping, themes, the footer and crowded slides."""

import xml.etree.ElementTree as ET
from itertools import combinations

import pytest
from support import worked

from graphic import Arrow, Board, Dot, ProblemError, markup
from graphic.geometry import Box
from graphic.layout.deck import lay_out_deck
from graphic.layout.look import Look
from graphic.output.figure import Figure
from graphic.render.svg import SvgWriter
from graphic.sheet import Text
from graphic.sheet.style import THEMES
from graphic.text.typesetting import plain
from graphic.text.words import OnPaper

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(scope="module")
def four_bar():
    return worked("four-bar").figure()


def texts(sheet, step=None):
    return [shape for shape, _ in sheet.view(step) if isinstance(shape, Text)]


def said(sheet, step=None):
    return [plain(text.runs) for text in texts(sheet, step)]


def assert_clear(sheet, step=None):
    boxes = [text.box.grown(-0.05) for text in texts(sheet, step)]
    whole = Box.around(corner for box in boxes for corner in box.corners)
    assert min(whole.left, whole.bottom, sheet.width - whole.right, sheet.height - whole.top) > 0
    for a, b in combinations(boxes, 2):
        assert a.right < b.left or b.right < a.left or a.top < b.bottom or b.top < a.bottom


def test_the_title_is_text_in_svg(triangle, awkward_title):
    root = ET.fromstring(SvgWriter(Figure(triangle(awkward_title)).sheet()).view())
    assert awkward_title in ["".join(text.itertext()) for text in root.iter(f"{SVG}text")]


def test_svg_outlines_and_transparency(triangle):
    sheet = Figure(triangle()).sheet(transparent=True)
    root = ET.fromstring(SvgWriter(sheet, outlines=True).view())
    assert not [*root.iter(f"{SVG}text"), *root.iter(f"{SVG}rect")]
    assert len(root.find(f".//{SVG}g[@aria-label='Triangle']")[0].get("d")) > 1000


@pytest.mark.parametrize("only", ["velocity", "position,velocity", ""])
def test_cropping_leaves_little_spare_paper(four_bar, only):
    sheet = four_bar.sheet(only=only, crop=True, captions=False)
    ink = Box.around(point for shape, _ in sheet.view() for point in shape.outline())
    assert max(sheet.width - ink.width, sheet.height - ink.height) < 18
    assert sheet.title not in said(sheet)
    assert_clear(sheet)


def test_captions_and_construction_lines_can_be_left_out(four_bar):
    whole, bare = four_bar.sheet(crop=True), four_bar.sheet(captions=False, construction=False)
    for sheet, shown in ((whole, True), (bare, False)):
        assert any(line.startswith("Step 3") for line in said(sheet, 3)) == shown
        assert ("measured" in said(sheet)) == shown
        assert any(shape.role == "construction" for shape in sheet.shapes) == shown
        assert_clear(sheet, 3)


def test_black_and_white_tells_links_apart(four_bar):
    sheet = four_bar.sheet(theme="black-and-white")
    for role in ("link", "vector"):
        lines = [shape for shape in sheet.shapes if shape.role == role and shape.width]
        assert len({shape.dashes for shape in lines}) == 3
    colours = {sheet.theme.colour(shape.colour) for shape in sheet.shapes}
    assert all(colour[1:3] == colour[3:5] == colour[5:] for colour in colours)


def test_a_lone_tall_drawing_turns_the_paper_unless_paper_is_named():
    board = Board("Tall")
    board.draw(Arrow(0j, 0.02 + 0.2j, "v"), on=board.diagram("plan"))
    assert Figure(board).sheet().width == 210
    assert Figure(board).sheet(paper="A4").height == 210


@pytest.mark.parametrize("look", [{}, {"theme": "slide"}, {"crop": True}, {"paper": "A5"}])
@pytest.mark.parametrize("count", [3, 90])
def test_a_sheet_makes_room_for_every_main_result(triangle, look, count):
    board = triangle()
    for n in range(count):
        board.result(f"r{n}", None, "velocity", f"result {n} " + "long " * (n % 4))
    sheet = Figure(board, dict.fromkeys(board.results, 3 + 4j)).sheet(**look)
    assert sum(line.startswith("result ") for line in said(sheet)) == count
    assert_clear(sheet)


def test_no_length_is_stated_on_a_diagram_that_is_left_out(triangle):
    board = triangle()
    other = board.diagram("velocity", "velocity")
    board.draw(Arrow(0j, 2 + 1j), on=other)
    board.explain(markup("It is drawn {length} long.", length=OnPaper(2.0, other)))
    assert any("It is drawn" in line for line in said(Figure(board).sheet(), 2))
    assert not any("It is drawn" in line for line in said(Figure(board).sheet(only="plan"), 2))


def test_a_crowded_slide_shows_fewer_diagrams_rather_than_small_type():
    board = Board("Crowded")
    for name, size in (("first", 0.05), ("second", 0.16), ("third", 0.16), ("fourth", 0.16)):
        diagram = board.diagram(name, scale="1:1")
        with board.step(f"Draw the {name}."):
            board.draw(Arrow(0j, size + 0.08j, "v"), Dot(0j, "o"), on=diagram)
    pages = lay_out_deck(board, Look(THEMES["slide"]), {})
    assert [page.step for page in pages] == [1, 2, 3, 4, None]
    assert list(pages[2].sheet.panels) == ["third"]
    assert "Step 3 of 4. Draw the third." in said(*pages[2])
    assert all(page.sheet.width / page.sheet.theme.text_size < 54 for page in pages)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"colour": "red"}, 'no option "colour". Use: theme,'),
        ({"crop": "no"}, "crop must be True or False"),
        ({"step": 1.5}, "no step 1.5"),
        ({"dpi": "300"}, "dpi must be a number"),
    ],
)
def test_options_are_checked(triangle, tmp_path, options, message):
    with pytest.raises(ProblemError, match=message):
        triangle().save(tmp_path / "a.png", **options)
