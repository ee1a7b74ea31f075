"""Divide a paper between the title, the diagrams and the footer."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from graphic.geometry import Box
from graphic.layout import heading
from graphic.layout.arrange import Arrangement, arrange
from graphic.layout.cropping import close_up
from graphic.layout.footer import Footer
from graphic.layout.look import Look, Size
from graphic.layout.panels import PanelPlan, lowered
from graphic.layout.parts import Part
from graphic.layout.script import Script
from graphic.recording import Diagram
from graphic.sheet import Shape
from graphic.text.words import Words

# How much larger the drawings must come out: for captions at their side, for scales by their
# headings, and for upright paper.
_WORTH_A_COLUMN, _WORTH_LOWERING, _WORTH_TURNING = 1.01, 1.08, 1.3
_AMPLE = 105.0  # with longer diagonals than this, drawings stay on the usual paper
_MOST_REARRANGED = 4  # diagrams; more fill a sheet well in the usual way
_CROP_MARGIN = 3.0
_TABLE_ROOM = 0.27  # of a sheet's height: a table that needs more takes smaller type
_LEAST_TABLE_ROOM = 0.1
_AIR = 2.5  # in type sizes: the spare height that trimming leaves
_WORTH_TRIMMING = 0.08  # of the height

Plans = Mapping[Diagram, PanelPlan]


class Frame(NamedTuple):
    size: Size
    furniture: list[Shape]
    plans: Plans
    found: Arrangement
    footer: Footer
    corner: complex  # the footer's upper left
    depth: float  # the footer's height
    column: bool = False  # the footer is at the side


class Divider:
    """Makes the frames of one part. The `script` need only be as long as the final one."""

    def __init__(self, title: Words, part: Part, plans: Plans, script: Script, look: Look) -> None:
        self.title = title
        self.part = part
        self.plans = plans
        self.script = script
        self.look = look
        self._footers: dict[tuple[float, float, float, bool], Footer] = {}

    def frames(self, sizes: Sequence[Size]) -> Iterator[Frame]:
        """The frames to try, in turn."""
        for size in sizes:
            found = self.divisions(size)
            if found and self.look.crop:
                yield from (self._cropped(found[0], spare) for spare in (0.0, 8.0, 24.0))
            elif found and not (size == sizes[0] != sizes[-1] and self._crowded(found[0])):
                for frame in found:
                    yield from filter(None, (self._trimmed(frame), frame))

    def divisions(self, size: Size) -> list[Frame]:
        """The ways to divide a paper. The usual one is first, unless another serves better."""
        look, plans, count = self.look, self.plans, len(self.plans)
        if look.for_slides and count < 3:  # such a slide has width to spare, and never height
            plans = lowered(plans)
        found: list[Frame] = []

        def offer(frame: Frame | None, worth: float = 1.0) -> None:
            if frame:
                # Fixed scales make a tie, which only a slide's column wins.
                lead = found[0].found.smallness - frame.found.smallness * worth if found else 0
                wins = lead > 0 or (lead == 0 and worth == 1)
                found.insert(0 if wins else len(found), frame)

        offer(self._divide(size, plans))
        beside = count <= 1 + look.for_slides and look.captions and size[0] > size[1]
        if beside and not look.crop:
            offer(self._divide(size, plans, True), 1.0 if look.for_slides else _WORTH_A_COLUMN)
        ample = found and found[0].found.smallest >= _AMPLE * look.magnified
        if ample or count > _MOST_REARRANGED:
            return found
        if plans is self.plans and count > 1 and not look.crop:
            offer(self._divide(size, lowered(plans)), _WORTH_LOWERING)
        usual = not found or found[0].plans is plans
        if usual and not look.paper and not look.for_slides and (count == 1 or not look.crop):
            offer(self._divide((size[1], size[0]), plans), _WORTH_TURNING)
        return found

    def _crowded(self, frame: Frame) -> bool:
        """Whether larger paper is called for, though the labels might find places on this."""
        levels, plans = frame.found.levels, frame.plans.values()
        return not self.look.for_slides and any(p.crowded(levels[p.claim]) for p in plans)

    def _trimmed(self, frame: Frame) -> Frame | None:
        """The same, without the height that round scales leave empty."""
        (width, height), look = frame.size, self.look
        spare = int(frame.found.spare_height - _AIR * look.theme.text_size)
        if not look.trim or look.paper or look.for_slides or spare < _WORTH_TRIMMING * height:
            return None
        share = _TABLE_ROOM * height / (height - spare)
        less = self._divide((width, height - spare), frame.plans, frame.column, share)
        return less if less and less.found.smallness <= frame.found.smallness else None

    def _divide(
        self, size: Size, plans: Plans, column: bool = False, share: float = _TABLE_ROOM
    ) -> Frame | None:
        look, theme = self.look, self.look.theme
        # A slide that has grown is shown smaller, so its words grow with it.
        text = theme.text_size * (size[0] / look.sizes()[0][0] if look.for_slides else 1)
        data = self.part.data if look.captions else ()
        furniture, area = heading.head(self.title, data, size, text, look)
        if area.height < 3 * text:
            return None
        room = area.height - text if column else share * size[1]
        across = area.width * ((0.38 if len(plans) == 1 else 0.3) if column else 1)
        if (key := (text, across, room, column)) not in self._footers:
            tabled = room * self.part.tabled
            self._footers[key] = Footer(self.script, 0.95 * text, across, tabled, column)
        footer = self._footers[key]
        if column:
            depth = room
            if footer.height > depth or footer.shrunk:
                return None
            corner = complex(area.right - footer.width, area.top - 0.2 * text)
            area = area._replace(right=corner.real - 2.4 * text)
            start = corner - (1.2 + 0.5j) * text
            furniture.append(heading.rule(start, complex(start.real, area.bottom), theme))
        else:
            depth = footer.height if look.captions else 0.0
            corner = complex(area.left, area.bottom + 0.5 + depth)
            if depth:
                furniture.append(heading.rule(corner + 0.5j, corner + 0.5j + across, theme))
                area = area._replace(bottom=corner.imag + 1.5)
        claims = [plan.claim for plan in plans.values()]
        if found := arrange(claims, area) if area.height > 0 else None:
            return Frame(size, furniture, plans, found, footer, corner, depth, column)
        # On paper that cannot grow, a long table yields to the drawings.
        yields = look.paper and not column and share > _LEAST_TABLE_ROOM
        return self._divide(size, plans, column, 0.7 * share) if yields else None

    def _cropped(self, frame: Frame, spare: float) -> Frame:
        """The same scales, on no more paper than the diagrams and their captions need."""
        look, text, margin = self.look, self.look.theme.text_size, _CROP_MARGIN
        least = 27 * text if look.captions else 0.0
        width = _around(close_up(frame.found, spare, least, 0j)).width
        footer = Footer(self.script, 0.95 * text, width, 20 * text * self.part.tabled)
        depth = footer.height if look.captions else 0.0
        corner = complex(margin, margin + depth)
        furniture: list[Shape] = []
        if depth:
            furniture.append(heading.rule(corner + 0.5j, corner + 0.5j + width, look.theme))
        found = close_up(frame.found, spare, least, corner + 1.5j * bool(depth))
        size = (width + 2 * margin, _around(found).top + margin)
        return Frame(size, furniture, frame.plans, found, footer, corner, depth)


def _around(found: Arrangement) -> Box:
    return Box.around(corner for cell in found.cells.values() for corner in cell.corners)
