"""Every gallery problem. After a change to a figure, run tools/redraw.py and look at the result."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from matplotlib.testing.compare import compare_images
from support import collisions, problem, worked

from constructions.examples import gallery
from constructions.solving.solution import merge, work_all
from graphic.render import mpl
from graphic.render.svg import SvgWriter
from graphic.sheet import Stroke

BASELINES = Path(__file__).parent / "baseline"
DPI, TOLERANCE = 60, 0.5
each_problem = pytest.mark.parametrize("name", gallery())


@cache
def sheet(name, theme="print"):
    return worked(name).figure().sheet(theme=theme)


@each_problem
class TestProblem:
    def test_all_its_methods_agree_with_their_solvers(self, name):
        methods = work_all(problem(name))[0].values()
        assert merge(methods)
        assert [key for each in methods for key in each.disagreements] == []

    def test_its_figure_is_current(self, name):
        stored = gallery()[name].with_suffix(".svg").read_text(encoding="utf-8")
        assert stored == SvgWriter(sheet(name)).view(), "run tools/redraw.py"
        assert f"({name}.svg)" in (gallery()[name].parent / "README.md").read_text(encoding="utf-8")

    def test_no_label_collides(self, name, browser):
        with browser.new_page() as page:
            for theme in ("print", "slide"):
                writer = SvgWriter(sheet(name, theme))
                for step in (None, (len(writer.sheet.steps) + 1) // 2):
                    assert collisions(page, writer.view(step)) == [], (theme, step)


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(
            name,
            marks=pytest.mark.mpl_image_compare(
                baseline_dir="baseline",
                filename=f"{name}.png",
                tolerance=TOLERANCE,
                style="default",
                savefig_kwargs={"dpi": DPI},
            ),
        )
        for name in gallery()
    ],
)
def test_baseline(name):
    return mpl.figure(sheet(name))


def test_one_vector_shifted_by_a_millimetre_fails_its_baseline(tmp_path):
    true = sheet("four-bar")
    shapes = [
        replace(shape, points=tuple(point + 1j for point in shape.points))
        if isinstance(shape, Stroke) and shape.term == "v_B"
        else shape
        for shape in true.shapes
    ]
    for drawn, passes in ((true, True), (replace(true, shapes=tuple(shapes)), False)):
        mpl.figure(drawn).savefig(tmp_path / "drawn.png", dpi=DPI)
        fault = compare_images(BASELINES / "four-bar.png", tmp_path / "drawn.png", TOLERANCE)
        assert (fault is None) == passes


def test_nothing_is_left_of_a_problem_that_has_gone():
    folder = gallery()["four-bar"].parent
    for kept in (folder.glob("*.svg"), BASELINES.glob("*.png")):
        assert {path.stem for path in kept} == set(gallery())
