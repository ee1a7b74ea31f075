import matplotlib
import numpy as np
import pypdfium2
import pytest
from matplotlib.figure import Figure as Canvas
from PIL import Image
from support import worked

from graphic import ProblemError

MM = 25.4 / 72
ORANGE = (0xD5, 0x5E, 0x00)


def text_of(page):
    return page.get_textpage().get_text_bounded()


def extent(image, colour):
    """The height and width in pixels of all that has the colour."""
    near = np.abs(np.asarray(image.convert("RGB"), dtype=int) - colour).sum(axis=2) < 150
    return [np.ptp(places) + 1 for places in np.nonzero(near)]


@pytest.mark.parametrize(
    ("paper", "size"),
    [("A4", (297, 210)), ("a3", (420, 297)), ("Letter portrait", (215.9, 279.4))],
)
def test_a_length_in_the_pdf_is_true(triangle, tmp_path, paper, size):
    with matplotlib.rc_context({"savefig.bbox": "tight"}):
        triangle().save(tmp_path / "a.pdf", paper=paper)
    (page,) = pypdfium2.PdfDocument(tmp_path / "a.pdf")
    width, height = (side * MM for side in page.get_size())
    assert (width, height) == pytest.approx(size, abs=0.01)
    # A strip through the middle of the sheet, at 25 pixels a millimetre.
    margins = [
        side / MM for side in (width / 2 + 40, height / 2 - 50, width / 2 - 60, height / 2 - 60)
    ]
    length, thickness = extent(page.render(scale=25 * MM, crop=margins).to_pil(), ORANGE)
    assert (length - thickness) / 25 == pytest.approx(60, abs=0.1)


def test_a_page_a_step(triangle, tmp_path):
    triangle().save(tmp_path / "a.pdf", steps=True)
    first, second, last = map(text_of, pypdfium2.PdfDocument(tmp_path / "a.pdf"))
    assert "Step 1 of 2. Lay off the base." in first
    assert "Raise the side." in second
    assert "Step" not in last


def test_the_title_is_text_in_a_pdf_and_in_a_png(triangle, tmp_path, awkward_title):
    for name in ("a.pdf", "a.png"):
        triangle(awkward_title).save(tmp_path / name)
    assert awkward_title in text_of(pypdfium2.PdfDocument(tmp_path / "a.pdf")[0])
    assert Image.open(tmp_path / "a.png").info["Title"] == awkward_title


def test_outlines_look_like_the_text_and_leave_none(triangle, tmp_path):
    pictures = []
    for outlines in (False, True):
        triangle("$x$ = 2 × ω").save(tmp_path / f"{outlines}.pdf", outlines=outlines, step=1)
        (page,) = pypdfium2.PdfDocument(tmp_path / f"{outlines}.pdf")
        assert bool(text_of(page)) != outlines
        pictures.append(np.asarray(page.render(scale=3).to_pil().convert("L").reduce(4), dtype=int))
    assert np.abs(pictures[0] - pictures[1]).max() < 90


def test_a_pdf_on_larger_paper_says_so(tmp_path, caplog):
    figure = worked("four-bar", **{"scales.velocity": "1 cm = 0.025 m/s"}).figure()
    figure.save(tmp_path / "a.pdf")
    assert "need A3 paper" in caplog.text


def test_png_resolution(triangle, tmp_path):
    triangle().save(tmp_path / "a.png", theme="slide", dpi=144)
    assert Image.open(tmp_path / "a.png").size == (1920, 1080)
    with pytest.raises(ProblemError, match=r"Use 1\d\d\d dpi or less"):
        triangle().save(tmp_path / "b.png", dpi=5000)


@pytest.mark.parametrize(
    ("options", "corner"), [({}, (255,) * 4), ({"theme": "dark"}, (21, 24, 29, 255))]
)
def test_background(triangle, tmp_path, options, corner):
    triangle().save(tmp_path / "a.png", dpi=30, **options)
    triangle().save(tmp_path / "b.png", dpi=30, transparent=True, **options)
    assert Image.open(tmp_path / "a.png").getpixel((1, 1)) == corner
    assert Image.open(tmp_path / "b.png").getpixel((1, 1))[3] == 0


def test_lines_grow_with_the_users_axes(triangle, tmp_path):
    canvas = Canvas()
    triangle().plot(canvas.add_subplot(), step=2)
    sizes = []
    for inches in (5, 15):
        canvas.set_size_inches(inches, inches * 0.7)
        canvas.savefig(tmp_path / "a.png", dpi=200)
        sizes.append(extent(Image.open(tmp_path / "a.png"), ORANGE))
    assert np.divide(sizes[1], sizes[0]) == pytest.approx([3, 3], rel=0.25)


def test_plot_refuses_what_it_cannot_draw(triangle):
    with pytest.raises(ProblemError, match="from 1 to 2"):
        triangle().plot(Canvas().add_subplot(), step=3)
    with pytest.raises(ProblemError, match="needs matplotlib axes"):
        triangle().plot(Canvas())
