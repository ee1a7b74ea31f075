"""All the photographs here are simulated."""

import io
from functools import cache

import numpy as np
import pillow_heif
import pytest
import simulated_photos as photos
from PIL import Image
from simulated_homework import homework, printed, problem_named, worksheet_paper
from simulated_students import Student

from constructions.homework.drawings import count_pages, read_drawings
from constructions.homework.keys.scheme import Scheme
from constructions.homework.marking.marker import mark
from graphic.errors import ProblemError
from graphic.geometry import unit
from graphic.scan import markers


@pytest.fixture
def check(tmp_path):
    def marked(name, data, suffix="jpg"):
        (path := tmp_path / f"page.{suffix}").write_bytes(data)
        submission = next(read_drawings(path, problem_named(name)))
        return mark(Scheme(problem_named(name)), submission), submission

    return marked


def paper_of(name, seed, **how):
    work = homework(name, seed, **how)
    return work, photos.pencilled(work.paper, work.strokes, seed)


def worst_miss(work, submission):
    """In millimetres."""
    read = {reading.name: reading.value for reading in submission.readings}
    misses = [abs(read[key] - value) / mm for key, (value, mm) in work.drawn.items() if key in read]
    assert len(misses) > 1
    return max(misses)


@cache
def plain_photo():
    _, paper = paper_of("four-bar", 3, worksheet=False, wrong=False)
    return Image.open(io.BytesIO(photos.photographed(paper, 3, 2000)))


def saved(image, kind, **options):
    image.save(buffer := io.BytesIO(), kind, **options)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("name", "seed", "wrong"),
    [("slotted-lever", 1, False), ("slotted-lever", 2, True), ("centres", 4, False)],
)
def test_a_shrunk_worksheet_any_way_up(check, name, seed, wrong):
    work, paper = paper_of(name, seed, worksheet=True, wrong=wrong)
    photo = photos.photographed(photos.shrunk(paper, 0.93), seed, 2400, any_way_up=True)
    marked, submission = check(name, photo)
    assert marked.verdict == ("wrong" if wrong else "correct")
    assert worst_miss(work, submission) < 0.5


def test_the_dots_undo_a_curl_of_some_millimetres(check, monkeypatch):
    work, paper = paper_of("four-bar", 105, worksheet=True, wrong=False)
    photo = photos.photographed(paper, 105, 2400, curl=1.2)
    marked, submission = check("four-bar", photo)
    assert marked.verdict == "correct" and worst_miss(work, submission) < 0.3
    monkeypatch.setattr("graphic.scan.markers.dot_places", lambda *size: [])
    marked, submission = check("four-bar", photo)
    assert marked.verdict == "unclear" or worst_miss(work, submission) > 0.5


def test_a_worksheet_whose_dots_did_not_print_is_still_read(check):
    work = homework("four-bar", 8, worksheet=True, wrong=False)
    blank = printed("four-bar")[0].blank
    for at in markers.dot_places(blank.width, blank.height):
        row, column = (
            round((blank.height - at.imag) * photos.PER_MM),
            round(at.real * photos.PER_MM),
        )
        if blank.height / 4 < at.imag < 3 * blank.height / 4:
            work.paper[row - 4 : row + 4, column - 4 : column + 4] = 1
    photo = photos.photographed(photos.pencilled(work.paper, work.strokes, 8), 8, 2000)
    assert check("four-bar", photo)[0].verdict == "correct"


@pytest.mark.parametrize(("name", "seed"), [("four-bar", 651), ("slider-crank", 695)])
def test_a_wrong_first_length_is_read_as_it_is_drawn(check, name, seed):
    """One fits neither the shrunk scale bar nor a ruler. One strays out of the drawing area."""
    work, paper = paper_of(name, seed, worksheet=True, wrong=True)
    marked, submission = check(name, photos.photographed(photos.shrunk(paper, 0.94), seed, 2400))
    assert (work.mistake, marked.verdict) == ("wrong-length", "wrong")
    assert worst_miss(work, submission) < 0.5


def test_right_centres_do_not_pass_while_another_on_the_sheet_is_not_found(check):
    frame, student = printed("centres")[0].code.placed["centres"], Student(1)
    results = problem_named("centres").construct("centres").results

    def ruled(centre, *pins):
        for pin in pins:
            start, end = (results[f"centre.{links}"].drawn / frame.scale for links in (pin, centre))
            student.line(frame.origin + start, frame.origin + end + 5 * unit(end - start))
        paper = photos.pencilled(worksheet_paper("centres"), student.strokes, 1)
        return check("centres", photos.scanned(paper))[0]

    half = ruled("1.3", "2.3", "3.4")
    assert half.verdict == "unclear" and "falls on the sheet" in half.doubt
    assert ruled("2.4", "2.3", "1.4").verdict == "correct"


def test_a_mistake_that_a_stray_line_only_mimics_is_offered_and_not_claimed(check):
    work, paper = paper_of("four-bar 2233", 2233, worksheet=True, wrong=True)
    marked, _ = check("four-bar 2233", photos.scanned(paper))
    assert (work.mistake, marked.verdict, marked.mistakes) == ("askew", "wrong", ())
    assert "normal term left out" in "".join(run.text for line in marked.advice for run in line)


@pytest.mark.parametrize(
    ("name", "seed", "worksheet", "wrong", "side"),
    [
        pytest.param("coupler-point", 11089, True, False, 2800, id="tip in a shallow crossing"),
        pytest.param("shaper 11155", 11155, True, True, 3600, id="short term left out"),
        pytest.param("slotted-lever 11091", 11091, False, False, 2800, id="letter on a vector"),
    ],
)
def test_a_page_that_invites_a_false_verdict_gets_none(check, name, seed, worksheet, wrong, side):
    _, paper = paper_of(name, seed, worksheet=worksheet, wrong=wrong)
    marked, _ = check(name, photos.photographed(paper, seed, side, any_way_up=worksheet))
    assert marked.verdict != ("correct" if wrong else "wrong")


def test_a_true_ruler_on_a_shrunk_print_is_no_mistake(check):
    _, paper = paper_of("four-bar", 6, worksheet=True, wrong=False, ruler=0.9)
    assert (
        check("four-bar", photos.photographed(photos.shrunk(paper, 0.9), 6, 2000))[0].verdict
        == "correct"
    )
    assert check("four-bar", photos.scanned(paper))[0].verdict == "wrong"


def test_a_flat_scan_of_squared_paper(check):
    work = homework("slotted-lever", 5, worksheet=False, wrong=False)
    rows, columns = np.array(work.paper.shape[:2]) / photos.PER_MM
    squared = photos.blank_paper(columns, rows, "squared", 5)
    marked, submission = check(
        "slotted-lever", photos.scanned(photos.pencilled(squared, work.strokes, 5))
    )
    assert (marked.verdict, submission.missing) == ("correct", ())


def test_exif_says_which_way_is_up(check):
    exif = Image.Exif()
    exif[0x0112] = 6
    sideways = plain_photo().transpose(Image.Transpose.ROTATE_90)
    assert check("four-bar", saved(sideways, "JPEG", exif=exif, quality=92))[0].verdict == "correct"
    assert check("four-bar", saved(sideways, "JPEG", quality=92))[0].verdict == "unclear"


def test_heic(check):
    buffer = io.BytesIO()
    pillow_heif.from_pillow(plain_photo()).save(
        buffer, quality=70, enc_params={"preset": "ultrafast"}
    )
    assert check("four-bar", buffer.getvalue(), "heic")[0].verdict == "correct"


def test_each_page_of_a_pdf_is_a_submission(tmp_path):
    path, blank = tmp_path / "class.pdf", Image.new("RGB", (840, 594), "white")
    path.write_bytes(saved(blank, "PDF", save_all=True, append_images=[plain_photo()], quality=90))
    first, second = read_drawings(path, problem_named("four-bar"), picture=False)
    assert count_pages(path) == 2
    assert (first.unclear, second.unclear) == ("No construction was found on the page.", "")
    assert second.answer == "class.pdf, page 2"


def test_a_sheet_that_is_cut_off_is_unclear(check):
    width, height = plain_photo().size
    cut = plain_photo().crop((0, 0, width, height * 0.7))
    marked, submission = check("four-bar", saved(cut, "JPEG"))
    assert marked.verdict == "unclear" and "whole sheet" in marked.doubt
    assert submission.picture.media_type == "image/jpeg"


def test_worksheets_that_must_not_pass(check):
    paper = worksheet_paper("centres")
    assert "No construction" in check("centres", photos.scanned(paper))[0].doubt
    assert "another problem" in check("four-bar", photos.scanned(paper))[0].doubt
    paper[:200, :200] = 1
    assert "3 of the 4" in check("centres", photos.scanned(paper))[0].doubt


@pytest.mark.parametrize(
    "data", [b"", b"not a picture", b"%PDF-1.7 cut short", b"\xff\xd8\xff\xe0"]
)
def test_a_damaged_file(check, data):
    with pytest.raises(ProblemError, match="damaged"):
        check("four-bar", data)


def test_limits(check, monkeypatch):
    with pytest.raises(ProblemError, match="120 megapixels"):
        check("four-bar", saved(Image.new("1", (12000, 11000)), "PNG"), "png")
    monkeypatch.setattr("graphic.scan.pictures.MOST_PAGES", 2)
    page = Image.new("1", (9, 9))
    with pytest.raises(ProblemError, match="2 pages"):
        check("four-bar", saved(page, "PDF", save_all=True, append_images=[page] * 2), "pdf")
