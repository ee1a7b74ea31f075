"""A six-bar in a new pose, as when its crank is dragged: read, constructed, checked and written.

The peer is our own full layout of the same poses, in the same run.
"""

import statistics
import time
from collections.abc import Callable

from constructions.examples import gallery
from constructions.solving.problem import Problem
from constructions.solving.solution import work
from graphic.board import Board
from graphic.layout.compose import lay_out
from graphic.layout.look import Look
from graphic.layout.redraw import Redraw
from graphic.render.svg import SvgWriter
from graphic.sheet import Sheet

ANGLES = {"watt-six-bar": range(40, 100), "shaper": range(120, 180)}


def milliseconds(name: str, layout: Callable[[Board], Sheet]) -> list[float]:
    source, taken = Problem.read(gallery()[name]).source, []
    for angle in ANGLES[name]:
        start = time.process_time()
        figure = work(Problem(source.changed({"driver.angle": angle}))).figure()
        SvgWriter(layout(figure.board)).view()
        taken.append(1000 * (time.process_time() - start))
    return taken[1:]  # the first pose is laid out in full either way


def main() -> None:
    for name in ANGLES:
        redraw = Redraw(Look())
        kept = milliseconds(name, redraw.sheet)
        full = statistics.median(milliseconds(name, lambda board: lay_out(board, Look())))
        median = statistics.median(kept)
        print(
            f"{name}: {median:.1f} ms with the layout kept, {full:.0f} ms afresh, ratio "
            f"{median / full:.2f}; {redraw.layouts - 1} of {len(kept)} poses outgrew their scales"
        )


if __name__ == "__main__":
    main()
