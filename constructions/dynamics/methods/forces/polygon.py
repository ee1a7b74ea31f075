"""A force polygon: known forces head to tail, closed by what is unknown."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from constructions.captions import say
from constructions.dynamics.methods.forces.actions import NO_WORK, Force
from graphic.board import Board
from graphic.errors import NoCrossing
from graphic.geometry import cross
from graphic.kit.polygon import Polygon, Unknown
from graphic.marks import Dot
from graphic.recording import Line, Point
from graphic.text.words import OnPaper, Phrase, Words, joined

_LISTED = 5  # forces in a caption


def does_no_work() -> NoCrossing:
    return NoCrossing(
        "In this pose the unknown load does no work when the driver moves, so no value of it "
        "balances the driver. Change its direction, or move the driver off the dead centre."
    )


class ForcePolygon(Polygon):
    def __init__(self, board: Board, links: Sequence[str]) -> None:
        key = "forces.polygon.title" + "_many" * (len(links) > 1)
        title = say(key, links=joined(links))
        name = "-".join(("forces", *links))
        super().__init__(board, board.diagram(name, "force", title=title, weight=0.8))
        self._laid: list[Words] = []

    def lay(self, forces: Iterable[Force], weight: str = "vector") -> Point:
        """Go on from the last tip, and give the new one."""
        for force in forces:
            tail = self.end
            self.lay_off(force.size, force.line, force.symbol, weight=weight)
            if tail is self.pole:
                self.board.draw(Dot(tail))
            paper = OnPaper(force.size, self.diagram)
            self._laid.append(say("forces.polygon.laid", symbol=force.symbol, paper=paper))
        return self.end

    def explain_laid(self) -> None:
        laid, self._laid = self._laid, []
        if laid:
            listed = joined([*laid[:_LISTED], *["…"][: len(laid) > _LISTED]])
            key = "forces.polygon.lay" + "_many" * (len(laid) > 1)
            self.board.explain(say(key, forces=listed))

    def cross(self, after: tuple[Line, Phrase], before: tuple[Line, Phrase]) -> Point:
        """Close it with two forces of known direction: one after the last, one before the first."""
        if abs(cross(after[0].value.direction, before[0].value.direction)) < NO_WORK:
            raise does_no_work()
        self.explain_laid()
        self.board.explain(say("forces.polygon.cross", after=after[1], before=before[1]))
        first = self.locus(self.end, Unknown(after[1], after[0]))
        return self.board.crossing(first, self.locus(self.pole, Unknown(before[1], before[0])))

    def read(self, tail: Point, tip: Point, link: str, point: str, symbol: Phrase) -> Force:
        """Draw a force that was unknown, and read it off."""
        side = self.measure(tail, tip, symbol)
        key = "forces.polygon.measured" if side.size.value else "forces.zero"
        self.board.explain(say(key, symbol=symbol, **self.sized(side.size)))
        return Force(link, point, side.line, side.size, symbol, side.vector)
