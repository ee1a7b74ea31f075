"""The worked solution."""

import re
import subprocess

import pypdfium2
import pytest
from support import program, worked

from constructions import solve
from graphic.geometry import Box
from graphic.layout.flow import MARGIN, Flow
from graphic.layout.handout import write_handout
from graphic.layout.look import Look
from graphic.sheet import Text
from graphic.text.typesetting import plain

A4 = (210.0, 297.0)


def sheets(name):
    figure = worked(name).figure()
    look = Look(notation=figure.notation)
    return (
        Flow(A4, look.theme).set(write_handout(figure.board, look, figure.analytic, A4)).sheets("")
    )


def pages(path):
    document = pypdfium2.PdfDocument(path.read_bytes())
    sizes = [tuple(round(side * 25.4 / 72) for side in page.get_size()) for page in document]
    return sizes, " ".join(" ".join(p.get_textpage().get_text_range().split()) for p in document)


@pytest.mark.parametrize("name", ["slotted-lever", "cam-roller", "engine-forces", "hydraulic-ram"])
def test_two_or_three_pages_with_nothing_overlapping_or_in_the_margin(name):
    made = sheets(name)
    assert 2 <= len(made) <= 3
    for sheet in made:
        inside = Box(0, 0, *A4).grown(2 - MARGIN)
        assert all(inside.holds(at) for shape in sheet.shapes[:-1] for at in shape.outline())
        boxes = [s.box.grown(-0.6) for s in sheet.shapes if isinstance(s, Text)]
        for n, a in enumerate(boxes):
            for b in boxes[:n]:
                assert a.right < b.left or b.right < a.left or a.top < b.bottom or b.top < a.bottom


def test_a_ruler_on_the_diagram_reads_what_the_step_says():
    shapes = [shape for sheet in sheets("four-bar") for shape in sheet.shapes]
    text = " ".join(plain(shape.runs) for shape in shapes if isinstance(shape, Text))
    stated = float(re.search(r"v_B measures ([\d.]+) mm, which is 0.517 m/s", text)[1])
    shaft, head = (s for s in shapes if s.term == "v_B" and s.role == "vector")
    assert abs(head.points[0] - shaft.points[0]) == pytest.approx(stated, abs=0.05)


def test_the_pdf_has_the_problem_every_step_and_the_answers(graphic, tmp_path):
    assert graphic("draw", "four-bar", "--solution", "--paper", "Letter").status == 0
    sizes, text = pages(tmp_path / "four-bar-solution.pdf")
    assert set(sizes) == {(216, 279)}
    steps = [f" {n}. " for n in range(1, len(worked("four-bar").board.captions) + 1)]
    order = ["The figure shows", "Solution", *steps, "Answers", "5.743 rad/s"]
    assert re.search(".*".join(map(re.escape, order)).replace(r"\ .*\ ", r"\ (.*\ )?"), text)


def test_with_ask_only_those_answers(tmp_path):
    solve("four-bar", changes={"ask": ["omega.4"]}).save(tmp_path / "a.pdf", solution=True)
    answers = pages(tmp_path / "a.pdf")[1].partition("Answers")[2]
    assert "5.743" in answers and "m/s" not in answers


@pytest.mark.parametrize(
    ("name", "changes", "larger"),
    [
        ("four-bar", {"statement": r"50 % of $x_1 & \input{none} #2 {"}, []),
        ("four-bar", {"statement": "Кривошип вращается."}, []),
        ("gear-template", {"teeth": 50}, [(297, 420)]),
    ],
)
def test_the_tex_compiles(tmp_path, name, changes, larger):
    solve(name, changes=changes).save(tmp_path / "a.tex", solution=True)
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=300)
    assert done.returncode == 0 and b"Overfull" not in done.stdout, done.stdout[-2000:]
    sizes, text = pages(tmp_path / "a.pdf")
    assert [size for size in sizes if size != (210, 297)] == larger
    assert 2 <= len(sizes) <= 3 and "Solution" in text
    if "%" in changes.get("statement", ""):
        assert changes["statement"] in text


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["-o", "a.svg"], "is for .pdf, .tex"),
        (["--steps"], "clash"),
        (["--theme", "dark"], "for printing"),
        (["--no-captions"], "captions"),
        (["--only", "problem"], "has the problem already"),
    ],
)
def test_refusals(graphic, tmp_path, options, said):
    ran = graphic("draw", "four-bar", "--solution", *options)
    assert ran.status == 2 and said in " ".join(ran.err.split())
    assert list(tmp_path.iterdir()) == []
