"""How much of a slide its drawing spans, and how large its labels are.

The span is the area of the box round all that the steps so far have drawn, as a share of the
slide. Titles, headings, scale bars and captions do not count. Names of gallery problems replace
the five usual decks, and "all" takes the whole gallery.
"""

import statistics
import sys

from constructions.examples import gallery
from constructions.solving.problem import Problem
from constructions.solving.solution import work
from graphic.geometry import Box
from graphic.layout.deck import lay_out_deck
from graphic.layout.look import Look
from graphic.sheet import Page
from graphic.sheet.style import THEMES

DECKS = ("four-bar", "slotted-lever", "shaper", "four-bar-forces", "cam-roller")
SLIDE_POINTS = 960  # the width of a 16:9 slide


def span(page: Page) -> float:
    drawn = (shape for shape, _ in page.sheet.view(page.step) if shape.role != "furniture")
    box = Box.around(point for shape in drawn for point in shape.outline())
    return box.width * box.height / (page.sheet.width * page.sheet.height)


def main() -> None:
    names = list(gallery()) if sys.argv[1:] == ["all"] else sys.argv[1:] or DECKS
    spans: list[float] = []
    print(f"{'deck':26}{'slides':>7}{'median span':>13}{'least labels':>14}")
    for name in names:
        figure = work(Problem.read(gallery()[name])).figure()
        pages = lay_out_deck(figure.board, Look(THEMES["slide"], figure.notation), figure.analytic)
        own = [span(page) for page in pages]
        points = min(SLIDE_POINTS * sheet.theme.text_size / sheet.width for sheet, _ in pages)
        print(f"{name:26}{len(own):7}{statistics.median(own):13.0%}{points:11.1f} pt")
        spans += own
    print(f"{'all':26}{len(spans):7}{statistics.median(spans):13.0%}")


if __name__ == "__main__":
    main()
