"""A lecture in parts: which diagrams a slide has, how large they are, and what it says."""

import statistics

import pytest
from support import worked

from graphic import Arrow, Board, Dot
from graphic.geometry import Box
from graphic.layout.deck import lay_out_deck, stretches
from graphic.layout.look import Look
from graphic.layout.problem import lay_out_problem
from graphic.output.figure import Figure
from graphic.sheet import Text
from graphic.sheet.style import THEMES
from graphic.text.typesetting import plain

SLIDES = Look(THEMES["slide"])


@pytest.fixture(scope="module")
def lever():
    figure = worked("slotted-lever").figure()
    return lay_out_deck(figure.board, SLIDES, figure.analytic)


def said(page):
    return [plain(shape.runs) for shape, _ in page.sheet.view(page.step) if isinstance(shape, Text)]


def shown(board):
    return [" ".join(part.diagrams) for part in stretches(board, SLIDES)]


def test_a_linkage_has_three_parts_and_a_summary(lever):
    sheets = {id(page.sheet): list(page.sheet.panels) for page in lever}
    assert list(sheets.values()) == [
        ["position"],
        ["position", "velocity"],
        ["position", "acceleration"],
        ["position", "velocity", "acceleration"],
    ]
    assert [page.step for page in lever] == [*range(1, len(lever)), None]


def test_the_acceleration_slides_list_the_velocities_that_they_use(lever):
    (line,) = (line for line in said(lever[-2]) if line.startswith("Found before"))
    # The crank pin's 2.4 m/s, resolved along the lever and across it.
    for value in ("v_A2/A4 = 1.72 m/s", "v_A4 = 1.67 m/s", "ω_4 = 18.2 rad/s ccw"):
        assert value in line


def test_nothing_is_called_found_before_it_is():
    look = Look(THEMES["slide"], only=("position", "velocity"))
    assert not any(part.data for part in stretches(worked("slotted-lever").board, look))


def test_the_drawing_fills_the_median_slide_and_its_labels_are_large(lever):
    spans = []
    for sheet, step in lever:
        drawn = (shape for shape, _ in sheet.view(step) if shape.role != "furniture")
        box = Box.around(point for shape in drawn for point in shape.outline())
        spans.append(box.width * box.height / sheet.width / sheet.height)
        assert 960 * sheet.theme.text_size / sheet.width > 17.9  # points
    assert statistics.median(spans) > 0.35


def test_a_cam_s_diagram_comes_before_its_profile_and_a_dyad_stands_alone():
    assert shown(worked("cam-roller").board)[:2] == ["displacement", "cam"]
    for part in shown(worked("four-bar-forces").board):
        assert not ("link-2" in part and "link-4" in part)


def test_one_s_own_construction_is_parted_by_what_its_steps_use():
    board = Board("Own")
    space, forces, moments = (board.diagram(name) for name in ("space", "forces", "moments"))
    with board.step("A bar."):
        bar = board.line(board.point(space, name="A"), board.point(space, 3, 4, name="B"))
    with board.step("Along the bar."):
        pole = board.point(forces)
        tip = board.lay_off(pole, bar, 2)
        board.draw(Arrow(pole, tip, "F"))
    with board.step("Twice as much."):
        board.point(moments, 2 * board.distance(pole, tip), name="M")
    assert shown(board) == ["space", "space forces", "moments"]
    assert [plain(item) for item in stretches(board, SLIDES)[2].data] == [
        "Found before:  F = 2000 mm"
    ]


def test_a_slide_has_one_value_unless_the_two_differ_or_both_are_asked_for():
    board = Board("Values")
    with board.step("Two lengths."):
        plan = board.diagram("plan")
        o, p, q = (board.point(plan, x, name=n) for x, n in ((0, "O"), (0.03, "P"), (0.05, "Q")))
        board.result("p", board.distance(o, p))
        board.result("q", board.distance(o, q))
    analytic = {"p": 0.03, "q": 0.05002}
    last = said(lay_out_deck(board, SLIDES, analytic)[-1])
    assert {"30 mm", "50 mm (by calculation 50.02 mm)"} <= set(last)
    assert "analytic" not in last and sum("checked" in line for line in last) == 1
    both = said(Figure(board, analytic).sheet(theme="slide", analytic=True).pages()[-1])
    assert "analytic" in both and "30" in both
    # What was not checked is not said to be.
    for given in ({}, {"p": 0.03}):
        assert not any("checked" in line for line in said(lay_out_deck(board, SLIDES, given)[-1]))


def test_results_go_on_over_further_slides(triangle):
    board = triangle()
    for n in range(90):
        board.result(f"r{n}", None, "velocity", f"result {n}")
    pages = lay_out_deck(board, SLIDES, dict.fromkeys(board.results, 3 + 4j))
    lines = [line for page in pages if page.step is None for line in said(page)]
    assert [line for line in lines if line.startswith("result ")] == [
        f"result {n}" for n in range(90)
    ]
    for page in pages:
        for shape in page.sheet.summary:
            assert shape.size / page.sheet.width > 0.018 and shape.box.bottom > 0
            assert shape.box.right < page.sheet.width


@pytest.mark.parametrize("drawn", [False, True])
def test_a_long_statement_stays_on_its_slide(drawn):
    problem = Board("Long")
    with problem.step(*["A sentence of the statement, which says what is given. " * 3] * 8):
        if drawn:
            problem.draw(Arrow(0j, 1 + 1j, "v"), Dot(0j, "O"), on=problem.diagram("figure"))
    sheet = lay_out_problem(problem, SLIDES)
    assert " ".join(said(sheet.pages()[-1])).count("given") == 24
    page = Box(0, 0, sheet.width, sheet.height)
    assert all(page.holds(corner) for shape in sheet.summary for corner in shape.box.corners)


def test_a_sheet_loses_its_empty_height_unless_paper_is_named():
    board = Board("Wide")
    board.draw(Arrow(0j, 0.2 + 0.02j, "v"), on=board.diagram("plan"))
    assert Figure(board).sheet().height < 120
    assert Figure(board).sheet(paper="A4").height == 210
