"""A slider in the constructions.

Sliding, like turning, is a motion that the polygons themselves know: see `moves.Slide`.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from constructions.linkages.joints.slider import Slider
from constructions.linkages.methods.joints.drawing import JointDrawing, PrimaryCentre
from constructions.linkages.methods.loci import Along, Locus, Pencil
from constructions.linkages.methods.space import COINCIDENT
from graphic.geometry import Straight, cross, dot
from graphic.text.words import Name, Words


class SliderDrawing(JointDrawing[Slider]):
    def loci(self, pencil: Pencil, link: str, point: str) -> Iterator[Locus]:
        slider, own = self.joint, pencil.shapes[link][point]
        if pencil.placed.isdisjoint(slider.links):
            return
        origin, direction = slider.line
        other, base, arm = (
            (slider.guide, origin, own - slider.rider)
            if link == slider.block
            else (slider.block, slider.rider, own - origin)
        )
        path = Straight(base + 1j * direction * cross(direction, arm), direction)
        yield Along(link, other, path, "path")

    def aim(self, pencil: Pencil, link: str) -> bool:
        """A guide and its block, each with one placed point."""
        board, space, slider = self.board, self.space, self.joint
        if link != slider.guide or link in space.axes or not all(map(pencil.known, slider.links)):
            return False
        pivot, pin = pencil.known(link)[0], pencil.known(slider.block)[0]
        (origin, direction), block = slider.line, pencil.shapes[slider.block]
        offset = cross(
            direction, block[pin] - block[slider.point] - pencil.shapes[link][pivot] + origin
        )
        lies, start, end = (
            pencil.pose[link].line(slider.line).direction,
            space.points[pivot],
            space.points[pin],
        )
        with pencil.step():
            names: dict[str, Words] = {
                "link": space.link_name(link),
                "pivot": Name(pivot),
                "pin": Name(pin),
            }
            if abs(offset) > COINCIDENT * pencil.linkage.size:
                ruled, middle = not pencil.brief, board.between(start, end)
                small = board.circle(start, board.given(abs(offset)), ruled=ruled, whole=True)
                thales = board.circle(middle, board.distance(middle, end), ruled=ruled)
                start = pencil.nearest(small, thales, start.at + 1j * lies * offset)
                pencil.explain("tangent", **names, **pencil.length(abs(offset)))
            else:
                pencil.explain("aim", **names)
            line = board.line(start, end, ruled=not pencil.brief)
            space.orient(link, line, direction * math.copysign(1, dot(line.value.direction, lies)))
            if unknown := [
                point for point in pencil.unknown(link) if point not in pencil.linkage.file.carried
            ]:
                pencil.lay_off(link, pivot, unknown[0])
        return True

    def primary_centre(self) -> PrimaryCentre:
        board, space, slider = self.board, self.space, self.joint
        across = board.perpendicular(space.guide(slider), space.points[slider.point], ruled=False)
        return PrimaryCentre("slider", slider.point, board.at_infinity(across))
