import ezdxf
import pytest

from graphic.errors import ProblemError
from graphic.scan import read_pages
from graphic.scan.strokes import Segment, merge, straighten

A4 = 'width="297mm" height="210mm" viewBox="0 0 297 210"'


@pytest.fixture
def svg(tmp_path):
    def read(body, root=A4, head=""):
        path = tmp_path / "drawing.svg"
        path.write_text(
            f'{head}<svg xmlns="http://www.w3.org/2000/svg" stroke="black" fill="none" '
            f'xmlns:xlink="http://www.w3.org/1999/xlink" {root}>{body}</svg>'
        )
        return next(read_pages(path))

    return read


@pytest.fixture
def dxf(tmp_path):
    def read(document, **saving):
        document.saveas(tmp_path / "drawing.dxf", **saving)
        return next(read_pages(tmp_path / "drawing.dxf"))

    return read


def ends(page):
    points = (end for line in page.segments for end in line[:2])
    return sorted((round(p.real, 1), round(p.imag, 1)) for p in points)


@pytest.mark.parametrize(
    "body",
    [
        '<line x1="20" y1="190" x2="120" y2="140"/>',
        '<path d="m20,190l50-25 50-25"/>',
        '<path d="M20 190C40 180 80 160 120 140"/>',
        '<polyline points="20,190 70,165 120,140"/>',
        '<g transform="translate(20 190) scale(10)"><path d="M0 0L10-5"/></g>',
        '<path transform="rotate(90 20 190)" d="M20 190l-50-100"/>',
        '<path transform="matrix(1 -0.5 0 1 20 190)" d="M0 0H100"/>',
        '<defs><path id="a" d="M0 0l100-50"/></defs><use xlink:href="#a" x="20" y="190"/>',
        '<symbol id="a" viewBox="0 0 2 1"><path d="M0 1L2 0"/></symbol>'
        '<use href="#a" x="20" y="140" width="100" height="50"/>',
        '<path d="M20 190l40-20M61 169.5L120 140"/>',
    ],
)
def test_one_line_however_it_is_written(svg, body):
    assert ends(svg(body)) == [(20, 20), (120, 70)]


@pytest.mark.parametrize(
    "root",
    ['width="10in" height="5in" viewBox="0 0 100 50"', 'width="25.4cm" viewBox="0 0 100 50"'],
)
def test_units_and_view_box(svg, root):
    page = svg('<path d="M10 10H60V40"/>', root)
    assert page.true_size
    assert [line.length for line in page.segments] == pytest.approx([127, 76.2])


def test_pixels_are_no_known_size(svg):
    assert not svg('<path d="M10 10H600"/>', 'width="800" height="600"').true_size


@pytest.mark.parametrize(
    "hidden",
    [
        '<path d="M0 0L99 99" style="display:none"/>',
        '<g opacity="0"><path d="M0 0L99 99"/></g>',
        '<path d="M0 0L99 99" stroke="#fff"/>',
        '<style>.a{stroke:none}</style><path class="a" d="M0 0L99 99"/>',
        '<clipPath><path d="M0 0L99 99"/></clipPath>',
        '<circle cx="99" cy="99" r="50"/>',
    ],
)
def test_what_is_unseen_or_round_is_no_line(svg, hidden):
    assert [line for line in svg(hidden).segments if line.length > 10] == []


def test_a_freehand_stroke_is_one_line():
    wobbly = [complex(x, 0.5 * x + 0.3 * (-1) ** (x // 7)) for x in range(101)]
    (line,) = merge(straighten(wobbly))
    assert Segment(0j, 100 + 50j).distance(line.end) < 0.3
    assert line.length == pytest.approx(111.8, abs=0.5)


def test_arrowheads_open_and_solid(svg):
    page = svg(
        '<path d="M10 10H60M57 9L60 10L57 11M10 50H58"/>'
        '<path d="M60 50L57 49V51Z" fill="black" stroke="none"/>'
    )
    assert {(round(h.end.real), round(h.end.imag)) for h in page.heads} == {(60, 200), (60, 160)}


@pytest.mark.parametrize("entity", ['"aaaa"', 'SYSTEM "other.txt"'])
def test_entities_are_refused(svg, entity):
    with pytest.raises(ProblemError, match="entities"):
        svg("<text>&a;</text>", head=f"<!DOCTYPE svg [<!ENTITY a {entity}>]>")


def test_nothing_but_geometry_reaches_the_picture(svg, tmp_path):
    (tmp_path / "other.svg").write_text('<svg><path id="a" d="M0 0L50 70" stroke="red"/></svg>')
    page = svg(
        '<script>alert(1)</script><image href="other.svg"/><use href="other.svg#a"/>'
        '<text>alert</text><path onclick="alert(1)" d="M20 190L120 140"/>'
    )
    assert ends(page) == [(20, 20), (120, 70)]
    picture, _ = page.picture()
    assert b"alert" not in picture and b"other" not in picture


@pytest.mark.parametrize(
    "body",
    [
        '<g id="a"><use href="#a"/></g>',
        "<g>" * 500 + "</g>" * 500,
        '<g id="n0"/>'
        + "".join(f'<g id="n{n + 1}">' + f'<use href="#n{n}"/>' * 9 + "</g>" for n in range(9)),
    ],
    ids=["loop", "deep", "multiplying"],
)
def test_nesting_is_bounded(svg, body, monkeypatch):
    monkeypatch.setattr("graphic.scan.svg.MOST_ELEMENTS", 3000)
    with pytest.raises(ProblemError, match="over the limit"):
        svg(body)


@pytest.mark.parametrize("body", ["<g>", '<path d="L"/>', '<line x1="1e999"/>'])
def test_damaged_svg(svg, body):
    with pytest.raises(ProblemError, match="damaged"):
        svg(body)


@pytest.mark.parametrize("saving", [{}, {"fmt": "bin"}])
def test_dxf_units_blocks_and_polylines(dxf, saving):
    document = ezdxf.new(units=ezdxf.units.CM)
    document.blocks.new("corner").add_lwpolyline([(0, 0), (3, 0), (3, 2)])
    document.modelspace().add_blockref("corner", (5, 5), {"xscale": 2, "yscale": 2, "rotation": 90})
    document.layers.add("scrap").off()
    document.modelspace().add_line((0, 0), (9, 7), {"layer": "scrap"})
    page = dxf(document, **saving)
    assert page.true_size
    assert [line.length for line in page.segments] == pytest.approx([60, 40])
    assert page.segments[0].direction.real == pytest.approx(0, abs=1e-9)


def test_dxf_in_the_quantity_s_own_units_is_enlarged(dxf):
    document = ezdxf.new(units=ezdxf.units.MM)
    document.modelspace().add_line((0, 0), (0.9, 0.4))
    page = dxf(document)
    assert not page.true_size and page.segments[0].length > 100


def test_dxf_blocks_are_bounded(dxf):
    looped, grid = ezdxf.new(), ezdxf.new()
    looped.blocks.new("a").add_blockref("a", (1, 0))
    looped.modelspace().add_blockref("a", (0, 0))
    grid.blocks.new("a").add_line((0, 0), (1, 1))
    grid.modelspace().add_blockref("a", (0, 0)).grid((30000, 30000), (1, 1))
    for document in (looped, grid):
        with pytest.raises(ProblemError, match="over the limit"):
            dxf(document)


def test_damaged_dxf(tmp_path):
    (tmp_path / "a.dxf").write_bytes(b"\x89PNG\r\n\x00\xff" * 9)
    with pytest.raises(ProblemError, match="damaged"):
        next(read_pages(tmp_path / "a.dxf"))
