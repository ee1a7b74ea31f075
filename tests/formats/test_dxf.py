import ezdxf
import pytest
from support import worked

from graphic import ProblemError


def read(drawing, path, **options):
    drawing.save(path, **options)
    document = ezdxf.readfile(path)
    audit = document.audit()
    assert not audit.errors
    assert not audit.fixes
    assert document.units == ezdxf.units.MM
    return document.modelspace()


def lengths(space):
    return {round(line.dxf.start.distance(line.dxf.end), 4) for line in space.query("LINE")}


def test_a_layer_a_diagram(tmp_path):
    space = read(worked("four-bar").figure(), tmp_path / "a.dxf")
    assert set(space.groupby("layer")) == {"position", "velocity", "acceleration", "sheet"}


def test_lines_have_their_length_on_paper_and_arcs_are_arcs(triangle, tmp_path):
    space = read(triangle(), tmp_path / "a.dxf")
    assert {100, 60} <= lengths(space)
    (arc,) = space.query("ARC")
    assert (arc.dxf.radius, arc.dxf.start_angle, arc.dxf.end_angle) == pytest.approx((8, 30, 90))


def test_full_size_is_about_the_diagrams_own_origin(triangle, tmp_path):
    space = read(triangle(), tmp_path / "a.dxf", full_size=True)
    assert lengths(space) == {200, 120}
    assert space.query("LINE")[0].dxf.start == (0, 0, 0)
    assert set(space.groupby("layer")) == {"plan", "plan-labels"}


def test_only_lengths_have_a_full_size(tmp_path):
    with pytest.raises(ProblemError, match="diagram of lengths"):
        worked("four-bar").figure().save(tmp_path / "a.dxf", only="velocity", full_size=True)


def test_a_profile_is_full_size_whatever_the_scale(tmp_path):
    outlines = []
    for scale, full_size in (("1:1", False), ("1:2", False), ("1:2", True)):
        figure = worked("cam-roller", **{"scales.length": scale}).figure()
        space = read(figure, tmp_path / "a.dxf", full_size=full_size)
        (profile,) = space.query("*[layer=='PROFILE']")
        assert profile.closed
        outlines.append([complex(*point) for point in profile.get_points("xy")])
    assert outlines[1] == pytest.approx(outlines[0], abs=1e-5)
    assert outlines[2] == pytest.approx(outlines[0], abs=1e-5)


def test_the_title_arrives(triangle, tmp_path, awkward_title):
    space = read(triangle(awkward_title), tmp_path / "a.dxf")
    assert awkward_title in [text.plain_text() for text in space.query("TEXT")]


def test_outlines_leave_no_text(triangle, tmp_path):
    space = read(triangle("OO"), tmp_path / "a.dxf", outlines=True, captions=False)
    assert not space.query("TEXT")
    assert len(space.query("LWPOLYLINE[layer=='sheet']")) == 4
