"""The manual's pictures of a problem figure and of a worked solution."""

from dataclasses import replace
from pathlib import Path

from constructions.examples import gallery
from constructions.solving.problem import Problem
from constructions.solving.solution import work
from graphic.layout.flow import Flow
from graphic.layout.handout import write_handout
from graphic.layout.look import Look
from graphic.layout.plates import moved
from graphic.render.svg import SvgWriter
from graphic.sheet import Shape, Stroke

WIDTH, HEIGHT, GAP = 210.0, 297.0, 6.0


def redraw(docs: Path) -> None:
    figure = work(Problem.read(gallery()["four-bar-coupler-point"])).figure()
    figure.save(docs / "problem.svg", only="problem")
    figure, look = work(Problem.read(gallery()["four-bar"])).figure(), Look()
    blocks = write_handout(figure.board, look, figure.analytic, (WIDTH, HEIGHT))
    pages = Flow((WIDTH, HEIGHT), look.theme).set(blocks).sheets("A worked solution")
    edge = Stroke((0j, complex(WIDTH), complex(WIDTH, HEIGHT), HEIGHT * 1j), True, width=0.3)
    shapes: list[Shape] = [
        moved(shape, complex(GAP + n * (WIDTH + GAP), GAP))
        for n, page in enumerate(pages)
        for shape in (edge, *page.shapes)
    ]
    across = GAP + len(pages) * (WIDTH + GAP)
    spread = replace(pages[0], width=across, height=HEIGHT + 2 * GAP, shapes=tuple(shapes))
    (docs / "solution.svg").write_text(SvgWriter(spread).view(), encoding="utf-8", newline="\n")
