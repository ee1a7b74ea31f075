"""A train laid out in one plane: the height of each axis and of each pitch point."""

from __future__ import annotations

import math

from constructions.gears.train import Mesh, Train, Wheel, groups, module_of
from graphic.board import Board
from graphic.recording import Diagram, Point

_MODULE = 1e-3  # where none is given, since only ratios matter


class Section:
    """Each point lies on the upright line of centres, which passes through the origin."""

    def __init__(self, board: Board, diagram: Diagram, train: Train) -> None:
        self.board, self.train = board, train
        origin = board.point(diagram)
        self.upright = board.line_at(origin, math.pi / 2, ruled=False)
        self.axes: dict[str, Point] = {}
        self.pitch_points: dict[Mesh, Point] = {}
        self.refitted: list[Mesh] = []  # their centre distance calls for another module
        self.reverted = False
        names = [wheel.name for wheel in train.wheels]
        self.planes = groups(names, ([m.first.name, m.second.name] for m in train.meshes))
        first = train.meshes[0]
        self._place(first.carrier or first.first.shaft, origin)
        waiting = list(train.meshes)
        while waiting:
            # Planets go first, so that each stands outside its sun.
            mesh = max(waiting, key=lambda m: (bool(self._placed(m)), m.carrier is not None))
            waiting.remove(mesh)
            self._lay_out(mesh)

    def _placed(self, mesh: Mesh) -> list[Wheel]:
        return [wheel for wheel in (mesh.first, mesh.second) if wheel.shaft in self.axes]

    def _place(self, shaft: str, point: Point) -> None:
        self.axes |= dict.fromkeys(sorted(self.train.axis(shaft)), point)

    def height(self, shaft: str) -> float:
        return self.axes[shaft].at.imag

    def module(self, wheel: Wheel) -> float:
        return module_of(wheel, self.train.wheels, self.train.meshes) or _MODULE

    def _lay_out(self, mesh: Mesh) -> None:
        board = self.board
        near, *others = self._placed(mesh)
        far = mesh.second if near == mesh.first else mesh.first
        teeth = board.given(near.teeth)
        span = teeth - mesh.sign * board.given(far.teeth)
        apart = abs(span) * self.module(near) / 2
        if not others:
            way = self._way(mesh, near, far, apart.value)
            self._place(far.shaft, board.lay_off(self.axes[near.shaft], self.upright, apart * way))
        elif not math.isclose(abs(self.height(far.shaft) - self.height(near.shaft)), apart.value):
            self.refitted.append(mesh)
        ends = self.axes[near.shaft], self.axes[far.shaft]
        self.pitch_points[mesh] = board.between(*ends, teeth / span)

    def _way(self, mesh: Mesh, near: Wheel, far: Wheel, apart: float) -> float:
        """Up, unless down brings a compound train back in line with an earlier shaft."""
        here = self.height(near.shaft)
        meets = {
            wheel.shaft
            for other in self.train.meshes
            if self.train.axis(far.shaft) & {other.first.shaft, other.second.shaft}
            for wheel in self._placed(other)
        }
        back = [s for s in self.axes if math.isclose(here - self.height(s), apart)]
        alone = all(near not in (m.first, m.second) for m in self.pitch_points)
        if back and alone and not mesh.carrier and not meets & set(back):
            self.reverted = True
            return -1.0
        # Two axes that mesh must not fall on each other, or their mesh could not be drawn.
        stretch = 1.0
        while any(abs(here + stretch * apart - self.height(s)) < 0.02 * apart for s in meets):
            stretch += 0.25
        if stretch > 1:
            self.refitted.append(mesh)
        return stretch

    def radius(self, wheel: Wheel) -> float:
        points = [p for m, p in self.pitch_points.items() if wheel in (m.first, m.second)]
        radii = [abs(point.at.imag - self.height(wheel.shaft)) for point in points]
        return max(radii, default=wheel.teeth * self.module(wheel) / 2)

    def reach(self, wheel: Wheel) -> tuple[float, float]:
        """The lowest and highest place drawn. Round a carrier's axis, only the upper half is."""
        axis, radius = self.height(wheel.shaft), self.radius(wheel)
        heights = [p.at.imag for m, p in self.pitch_points.items() if wheel in (m.first, m.second)]
        halved = self.train.axis(wheel.shaft) & set(self.train.carriers)
        if halved and min(heights, default=axis) >= axis:
            return axis, axis + radius
        if (
            self.train.shafts[wheel.shaft]
            and len(heights) > 1
            and min(heights) < axis < max(heights)
        ):
            return min(heights), max(heights)
        return axis - radius, axis + radius
