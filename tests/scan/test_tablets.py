"""Drawings as tablets and CAD programs save them. All are simulated."""

import cmath
import math
from itertools import pairwise

import ezdxf
import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image, ImageDraw

from graphic.scan import SUFFIXES, markers, read_pages

LINE = '<path d="M20 190L120 140"/>'
KEPT = [(20, 20), (120, 70)]
SCRIBBLE = [150 + 30j + (100 + 60j) * n / 60 + 5j * (-1) ** n for n in range(61)]
OTHER = 'd="M150 30L250 90"'


@pytest.fixture
def svg(tmp_path):
    def read(body, root=""):
        (path := tmp_path / "drawing.svg").write_text(
            '<svg xmlns="http://www.w3.org/2000/svg" stroke="black" stroke-width="0.4" fill="none" '
            f'width="297mm" height="210mm" viewBox="0 0 297 210" {root}>{body}</svg>'
        )
        return next(read_pages(path))

    return read


@pytest.fixture
def dxf(tmp_path):
    def read(document):
        document.saveas(tmp_path / "drawing.dxf")
        return next(read_pages(tmp_path / "drawing.dxf"))

    return read


def ends(page):
    return sorted((round(p.real), round(p.imag)) for line in page.segments for p in line[:2])


def path_through(points):
    return "M" + " ".join(f"{p.real:.3f},{p.imag:.3f}" for p in points)


@pytest.mark.parametrize(
    "rubber",
    [
        f'<path {OTHER} stroke="#fff" stroke-width="4"/>',
        f'<path {OTHER} stroke="rgb(99%, 99%, 99%)"/>',
        '<rect x="140" y="20" width="120" height="80" fill="White" stroke="none"/>',
        f'<path stroke="white" stroke-width="5" d="{path_through(SCRIBBLE)}"/>',
    ],
    ids=["along", "as-thin", "patch", "scribble"],
)
def test_white_rubs_out_what_is_under_it_and_not_what_is_over_it(svg, rubber):
    assert ends(svg(f"{LINE}<path {OTHER}/>{rubber}")) == KEPT
    assert len(svg(f"{LINE}{rubber}<path {OTHER}/>").segments) == 2


@pytest.mark.parametrize(
    "white",
    [
        'd="M70 140V190" stroke-width="6"',
        'd="M20 190L120 140" stroke-width="0.1"',
        'd="M20 190L120 140" stroke-width="4" opacity="0.3"',
    ],
    ids=["across", "narrower", "veil"],
)
def test_a_line_that_still_shows_stays_whole(svg, white):
    assert ends(svg(f'{LINE}<path stroke="#fff" {white}/>')) == KEPT


def test_a_line_is_shortened_by_rubbing(svg):
    patch = '<rect x="120" y="100" width="60" height="50" fill="#fff" stroke="none"/>'
    assert ends(svg(f'<path d="M20 190L160 120"/>{patch}')) == KEPT


@pytest.mark.parametrize(
    ("page", "root"),
    [
        ('<rect width="297" height="210" fill="#123" stroke="none"/>', ""),
        ('<rect width="100%" height="100%" fill="#123" stroke="none"/>', ""),
        ("", 'style="background-color: #123"'),
    ],
)
def test_on_a_dark_page_white_is_ink_and_dark_rubs_out(svg, page, root):
    ink = f'<g stroke="#fff">{LINE}<path {OTHER}/></g>'
    assert ends(svg(f'{page}{ink}<path {OTHER} stroke="#112233" stroke-width="3"/>', root)) == KEPT


@pytest.mark.parametrize(
    "rules",
    [
        "#a{display:none}",
        ".old path{visibility:hidden}",
        "svg > g path.x.y{opacity:0}",
        "text, #a, .z{stroke:transparent}",
        "/* { first try } */ .x{/* gone; */stroke:none}",
        ".x{stroke:none !important} #a{stroke:red}",
        "#a{stroke-width:0px} .x{stroke-width:1}",
        "[id='a']{stroke:rgba(0,0,0,0)}",
        ".old{color:#fff;stroke:currentColor}",
        ":root{--ink:white} .x{stroke:var(--ink)}",
        "@media screen{.x{display:none}} @media print{path{display:none}}",
        ".x{stroke:red} .y{stroke:none} svg > a path, path:hover{display:none}",
    ],
)
def test_lines_hidden_by_a_style_sheet(svg, rules):
    page = svg(f'<style>{rules}</style>{LINE}<g class="old"><path id="a" class="y x" {OTHER}/></g>')
    assert ends(page) == KEPT and not page.doubt


def test_a_mask_rubs_out_and_a_clipping_path_cuts(svg):
    mask = f'<rect width="297" height="210" fill="#fff"/><path {OTHER} stroke="#000"/>'
    assert (
        ends(svg(f'<mask id="M">{mask}</mask><g mask="url(#M)">{LINE}<path {OTHER}/></g>')) == KEPT
    )
    window = '<clipPath id="C"><rect width="120" height="210"/></clipPath>'
    lines = f'<path d="M20 190L160 120"/><path {OTHER}/>'
    assert ends(svg(f'{window}<g style="clip-path:url(#C)">{lines}</g>')) == KEPT


def test_a_rule_that_is_not_understood_is_a_doubt(svg):
    assert "style" in svg(f"<style>path:nth-child(2){{display:none}}</style>{LINE}").doubt


@pytest.mark.parametrize("outlined", [False, True])
def test_a_pressure_pen(svg, outlined):
    middle = np.linspace(20 + 190j, 120 + 140j, 250)
    widths = 0.6 + 0.8 * np.sin(np.linspace(0, math.pi, 250))
    aside = widths / 2 * cmath.rect(1, cmath.phase(100 - 50j)) * 1j
    outline = path_through([*(middle + aside), *(middle - aside)[::-1]])
    pieces = (f'<path d="{path_through(piece)}"/>' for piece in pairwise(middle))
    page = svg(f'<path d="{outline}Z" fill="#00f" stroke="none"/>' if outlined else "".join(pieces))
    (line,) = page.segments
    assert max(line.distance(point) for point in (21 + 20.5j, 119 + 69.5j)) < 0.15
    assert line.length == pytest.approx(111.8, abs=1)


@pytest.mark.parametrize(("rule", "sense"), [("evenodd", 1), ("nonzero", -1)])
def test_a_closed_pen_stroke_is_a_ring(svg, rule, sense):
    corners = np.exp(1j * math.tau * np.arange(3) / 3)
    rings = (100 + 100j + 41 * corners, (100 + 100j + 39 * corners)[::sense])
    outline = "".join(path_through(ring) + "Z" for ring in rings)
    page = svg(f'<path d="{outline}" fill="red" fill-rule="{rule}" stroke="none"/>')
    assert [line.length for line in page.segments] == pytest.approx([40 * 3**0.5] * 3, abs=1.2)


def test_lines_that_end_together_beside_the_page_are_not_cut(svg):
    page = svg('<path d="M20 190L600 100M20 30L600 100"/>')
    assert [line.length for line in page.segments] == pytest.approx([586.9, 584.2], abs=0.1)


def test_a_line_right_across_the_page_is_cut_to_it(svg):
    page = svg(f'{LINE}<path d="M-2000 100H2000"/>')
    assert page.true_size and ends(page) == sorted([*KEPT, (0, 110), (297, 110)])


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize(
    "moved", ["translate(17 -9)", "translate(30 20) scale(0.6)", "rotate(90 100 100) scale(0.5)"]
)
def test_a_worksheet_is_found_wherever_it_lies(svg, paper, moved):
    width, height = markers.SHEETS[paper]
    cells = "".join(
        f'<rect x="{b.left}" y="{height - b.top}" width="{b.width}" height="{b.height}"/>'
        for b in markers.black_boxes(width, height, [b"code", b"Student Alpha"])
    )
    line = f'<path d="M60 {height - 60}l100-50"/>'
    page = svg(f'<g transform="{moved}"><g fill="#000" stroke="none">{cells}</g>{line}</g>')
    assert page.codes == [b"code", b"Student Alpha"]
    assert page.segments[0][:2] == pytest.approx((60 + 60j, 160 + 110j), abs=0.05)


@pytest.mark.parametrize(("page", "ink"), [("black", "white"), ("#2b2d3a", "#4080ff")])
def test_a_dark_screenshot(tmp_path, page, ink):
    image = Image.new("RGB", (1188, 840), page)
    ImageDraw.Draw(image).line([80, 760, 480, 560], ink, 3)
    image.save(path := tmp_path / "screen.jfif", quality=90)
    assert path.suffix in SUFFIXES
    assert next(read_pages(path)).segments[0].length == pytest.approx(111.8, abs=1.5)


@pytest.mark.parametrize("size", [(420, 297), (215.9, 279.4)])
def test_a_pdf_is_read_at_its_own_size(tmp_path, size):
    figure = Figure(figsize=np.array(size) / 25.4)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, size[0]), ylim=(0, size[1]))
    axes.set_axis_off()
    axes.plot([20, 120], [20, 70], "k", linewidth=1)
    figure.savefig(tmp_path / "drawing.pdf")
    page = next(read_pages(tmp_path / "drawing.pdf"))
    assert page.true_size and page.segments[0].length == pytest.approx(111.8, abs=1)


def test_construction_lines_reach_their_crossing_and_a_ray_starts_at_its_start(dxf):
    document = ezdxf.new(units=ezdxf.units.MM)
    space = document.modelspace()
    space.add_line((0, 0), (60, 0))
    space.add_xline((0, 0), (-1, -2))
    space.add_ray((60, 0), (0, 1))
    page = dxf(document)
    line, ray, given = page.segments
    assert page.true_size and ray.start == pytest.approx(given.end)
    assert max(each.distance(given.start + 60 + 120j) for each in (line, ray)) < 0.01


def triangle(space, at=0j, size=1.0):
    for a, b in pairwise(at + size * np.array([0, 80, 80 + 60j, 0])):
        space.add_line((a.real, a.imag), (b.real, b.imag))


def test_a_very_long_line_is_cut_to_the_drawing(dxf):
    document = ezdxf.new(units=ezdxf.units.MM)
    triangle(document.modelspace())
    document.modelspace().add_line((-3000, 30), (3000, 30))
    page = dxf(document)
    assert page.true_size and 100 < page.segments[0].length < 150


def test_a_stray_line_is_left_out_but_not_a_far_polygon(dxf):
    document = ezdxf.new(units=ezdxf.units.MM)
    triangle(document.modelspace())
    triangle(document.modelspace(), 100j)
    document.modelspace().add_line((5000, 5000), (5010, 5000))
    page = dxf(document)
    assert page.true_size and len(page.segments) == 6
    triangle(document.modelspace(), 3000j, 2)
    assert len(dxf(document).segments) > 6


def test_paper_space_is_read_if_model_space_is_empty(dxf):
    document = ezdxf.new(units=ezdxf.units.MM)
    triangle(document.paperspace())
    assert [line.length for line in dxf(document).segments] == pytest.approx([100, 80, 60])
    triangle(document.modelspace(), size=2)
    assert [line.length for line in dxf(document).segments] == pytest.approx([200, 160, 120])
