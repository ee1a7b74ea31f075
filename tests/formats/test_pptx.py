import subprocess
import sys

import numpy as np
import pypdfium2
import pytest
from PIL import Image, ImageFilter
from pptx import Presentation
from support import program, worked

from graphic import ProblemError


@pytest.fixture(scope="module")
def talk(tmp_path_factory):
    path = tmp_path_factory.mktemp("slides") / "talk.pptx"
    figure = worked("four-bar").figure()
    figure.save(path)
    return path, figure


def test_a_slide_a_step_with_its_explanation_in_the_notes(talk):
    path, figure = talk
    deck, count = Presentation(path), len(figure.board.captions)
    assert deck.slide_width / deck.slide_height == pytest.approx(16 / 9)
    notes = [slide.notes_slide.notes_text_frame.text for slide in deck.slides]
    notes = notes[bool(figure.board.problem) :]
    assert len(notes) == count + 1
    assert all(note.startswith(f"Step {n} of {count}.") for n, note in enumerate(notes[:-1], 1))
    assert "rad/s" in notes[-1]


def test_the_notes_master_is_listed_where_the_schema_has_it(talk):
    deck = Presentation(talk[0])
    (name,) = deck.element.xpath("p:sldMasterIdLst/following-sibling::*[1]/p:notesMasterId/@r:id")
    assert deck.part.related_part(name) is deck.part.notes_master_part


def test_shapes_are_native_and_move_only_between_parts(talk):
    before, moves = set(), 0
    for slide in Presentation(talk[0]).slides:
        assert not slide.element.xpath(".//p:pic")
        ids = slide.element.xpath(".//p:cNvPr/@id")
        assert len(ids) == len(set(ids))
        solid = (s for s in slide.shapes if " link" in s.name or " vector" in s.name)
        now = {(s.name, s.left, s.top, s.width, s.height) for s in solid}
        moves += not before <= now
        before = now
    assert len(before) > 8
    assert moves == 3 + bool(talk[1].board.problem)


def test_labels_are_large_text_with_true_subscripts(talk):
    slide = Presentation(talk[0]).slides[-1]
    pivot = next(shape for shape in slide.shapes if shape.name == "O_2")
    letter, index = pivot.text_frame.paragraphs[0].runs
    assert (letter.text, letter.font.italic, index.text) == ("O", True, "2")
    assert letter.font.size.pt > 15.5
    assert int(index.font._element.get("baseline")) < 0


def test_the_title_arrives(triangle, tmp_path, awkward_title):
    triangle(awkward_title, awkward_title).save(tmp_path / "a.pptx")
    slide = Presentation(tmp_path / "a.pptx").slides[0]
    assert slide.shapes.title.text == awkward_title
    assert awkward_title in slide.notes_slide.notes_text_frame.text


def test_libreoffice_shows_what_the_png_shows(talk, tmp_path):
    path, figure = talk
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = [program("soffice"), profile, "--headless", "--convert-to", "pdf", str(path)]
    subprocess.run(convert, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    figure.save(tmp_path / "a.png", theme="slide", step=9, dpi=100)
    ours = Image.open(tmp_path / "a.png").convert("L")
    page = list(pypdfium2.PdfDocument(tmp_path / "talk.pdf"))[9]  # the problem is the first page
    theirs = page.render(scale=ours.width / page.get_width()).to_pil().convert("L")
    theirs = theirs.resize(ours.size)
    for one, other in ((ours, theirs), (theirs, ours)):
        near = np.asarray(other.filter(ImageFilter.MinFilter(7))) < 220  # within 0.8 mm of ink
        assert near[np.asarray(one) < 150].mean() > 0.97


def test_a_missing_extra_says_what_to_install(triangle, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pptx", None)
    monkeypatch.delitem(sys.modules, "graphic.render.pptx", raising=False)
    monkeypatch.delattr("graphic.render.pptx", raising=False)
    with pytest.raises(ProblemError, match=r"pip install .*\[slides\]"):
        triangle().save(tmp_path / "a.pptx")
    assert not list(tmp_path.iterdir())
