"""A position from a ram's travel: first its limit positions, then the linkage back from the ram."""

from __future__ import annotations

from contextlib import nullcontext
from copy import copy

from constructions.captions import say
from constructions.linkages.branch.extremes import Extreme
from constructions.linkages.branch.stroke import Stroke, stroke_of
from constructions.linkages.givens.conditions import RamTravel
from constructions.linkages.methods.placing import Position
from constructions.linkages.methods.poses.drawing import Poses
from constructions.linkages.methods.poses.finding import Finder
from constructions.linkages.structure import Group
from graphic.marks import Dot
from graphic.recording import Point
from graphic.text.words import Name


class FromEndOfStroke(Position):
    def _advance(self, group: Group) -> bool:
        given = self.conditions[0]
        assert isinstance(given, RamTravel)
        if given.slider.block not in group or given.slider.point in self.space.points:
            return super()._advance(group)
        board, space, point = self.board, self.space, given.slider.point
        stroke = stroke_of(space.mechanism.linkage, given)
        finder = Finder(Poses(board, stroke.branch, frame=copy(space)))
        start = self._limit(finder, stroke, stroke.start)
        end = None if given.fraction is None else self._limit(finder, stroke, stroke.end)
        with self.step():
            way = given.slider.line.direction * stroke.way
            guide = space.direction(self.linkage.frame, way, start, not self.brief)
            travel = self.posing.travel(start, end, given.travel or 0.0, given.fraction)
            self.mark(point, board.lay_off(start, guide, travel))
            words = self.length(travel.value) | {"dead": Name(point, "1")}
            self.posing.explain("travel", p=Name(point), **words)
            self.posing.explain("ram_side")
        self._settle(group)
        return True

    def _limit(self, finder: Finder, stroke: Stroke, extreme: Extreme) -> Point:
        board, output, diagram = self.board, stroke.output, self.space.diagram
        hidden = board.aside() if self.brief else nullcontext()
        with hidden, board.step(say("givens.pose.limit", p=Name(output.point))):
            with board.passing_on(diagram):
                posed, suffix, _ = finder.find(extreme, output)
                board.draw(*posed.phantom(self.linkage.links, suffix), on=diagram)
            point = posed.space.points[output.point]
        if not self.brief:
            board.draw(Dot(point, Name(output.point, suffix)), step=board.recording.step + 1)
        self.numeric |= output.link in posed.plotted
        return point
