"""A force polygon: known forces head to tail, closed by what is unknown."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from constructions.captions import say
from constructions.dynamics.methods.forces.actions import Force, colour_of
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.geometry import cross
from graphic.marks import Arrow, Dot
from graphic.recording import Line, Point
from graphic.text.words import Amount, OnPaper, Phrase, Words, joined

_LISTED = 5  # forces in a caption


def does_no_work() -> ProblemError:
    return ProblemError(
        "In this pose the unknown load does no work when the driver moves, so no size of it "
        "balances the driver. Change its direction, or move the driver off the dead centre."
    )


class ForcePolygon:
    def __init__(self, board: Board, links: Sequence[str]) -> None:
        self.board = board
        key = "forces.polygon.title" + "_many" * (len(links) > 1)
        title = say(key, links=joined(links))
        self.diagram = board.diagram("-".join(("forces", *links)), "force", title=title, weight=0.8)
        self.start = self.end = board.point(self.diagram)
        self._laid: list[Words] = []

    def lay(self, forces: Iterable[Force], weight: str = "vector") -> Point:
        """Go on from the last tip, and give the new one."""
        for force in forces:
            tail, self.end = self.end, self.board.lay_off(self.end, force.line, force.size)
            self.board.draw(Arrow(tail, self.end, force.symbol, colour_of(force.symbol), weight))
            if tail is self.start:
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
        if abs(cross(after[0].value.direction, before[0].value.direction)) < 1e-7:
            raise does_no_work()
        self.explain_laid()
        self.board.explain(say("forces.polygon.cross", after=after[1], before=before[1]))
        first, second = (
            self.board.parallel(line, through, colour=colour_of(symbol))
            for (line, symbol), through in ((after, self.end), (before, self.start))
        )
        return self.board.crossing(first, second)

    def measure(self, tail: Point, tip: Point, link: str, point: str, symbol: Phrase) -> Force:
        """Draw a force that was unknown, and read it off."""
        board = self.board
        size = board.distance(tail, tip)
        line = board.line(tail, tip, ruled=False) if size.value else None
        line = line or board.line_at(tail, 0, ruled=False)
        board.draw(Arrow(tail, tip, symbol, colour_of(symbol)))
        paper, value = OnPaper(size, self.diagram), Amount(size, "force")
        key = "forces.polygon.measured" if size.value else "forces.zero"
        board.explain(say(key, symbol=symbol, paper=paper, value=value))
        return Force(link, point, line, size, symbol, board.vector(tail, tip))
