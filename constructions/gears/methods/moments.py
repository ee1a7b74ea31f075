"""A train's torques, by the moment line of each tooth force.

A tooth force acts across the line of centres, at its pitch point. Its moment about a point of
that line grows with the distance, so it is drawn by a straight line through the pitch point. On the
level of a shaft's axis, these lines cut off the moments that balance the shaft's torque.
"""

from __future__ import annotations

from collections.abc import Mapping

from constructions.captions import say
from constructions.gears.methods.proportion import solve_linear
from constructions.gears.methods.schematic import colour, shaft_name
from constructions.gears.methods.section import Section
from constructions.gears.train import Loads, Mesh
from graphic.marks import Arrow, Curve, Dot, Mark, Note
from graphic.recording import Line, Number, Point, Scalar
from graphic.sheet.scales import round_up
from graphic.text.words import Amount, Name, OnPaper, Phrase, Words, joined

_APART = 1e-9  # of the train's height: two points nearer than this fix no line
_TOLERANCE = 1e-6  # a train that is nearly locked magnifies rounding
_WIDTH = 1.3  # of the diagram, in its heights


class Moments:
    def __init__(self, section: Section, loads: Loads, speeds: Mapping[str, Number]) -> None:
        self.section, self.loads, self.speeds = section, loads, speeds
        self.train, self.board = section.train, section.board
        board = self.board
        self.diagram = board.diagram("torques", title=say("gear.torque.title"))
        self.axes = {s: board.point(self.diagram, 0, board.y(p)) for s, p in section.axes.items()}
        self.pitch = {
            mesh: board.point(self.diagram, 0, board.y(section.pitch_points[mesh]))
            for mesh in loads.meshes
        }
        self.level = board.line_at(board.point(self.diagram), 0, ruled=False)
        self.heights = [p.at.imag for p in (*self.axes.values(), *self.pitch.values())]
        self.span = max(self.heights) - min(self.heights)
        self.given = {shaft: board.given(torque) for shaft, torque in loads.torques.items()}
        self.given |= {s: board.given(power) / speeds[s] for s, power in loads.powers.items()}
        self.balanced = [shaft for shaft in self.train.shafts if shaft not in loads.unknown]
        self.finders: dict[Mesh, str] = {}  # a line shows the force that this shaft exerts
        self.trials: list[Mesh] = []
        self._plan()

    def _side(self, shaft: str, mesh: Mesh) -> int:
        """+1 if the mesh's first gear is on this shaft or its planets, and −1 for the second."""
        first, second = (
            shaft in (wheel.shaft, self.train.shafts[wheel.shaft])
            for wheel in (mesh.first, mesh.second)
        )
        return first - second

    def _meshes(self, shaft: str) -> list[Mesh]:
        return [mesh for mesh in self.pitch if self._side(shaft, mesh)]

    def _plan(self) -> None:
        while waiting := [mesh for mesh in self.pitch if mesh not in self.finders]:
            for shaft in self.balanced:
                left = [mesh for mesh in self._meshes(shaft) if mesh in waiting]
                arms = [abs(self.pitch[mesh].at - self.axes[shaft].at) for mesh in left]
                if len(left) == 1 and arms[0] > _APART * self.span:
                    self.finders[left[0]] = shaft
                    break
            else:
                self.trials.append(waiting[0])
                self.finders[waiting[0]] = waiting[0].first.shaft

    def _cut(self, line: Line, shaft: str) -> Point:
        level = self.board.parallel(self.level, self.axes[shaft], ruled=False)
        return self.board.crossing(line, level)

    def _ends(self, shaft: str, lines: Mapping[Mesh, Line]) -> list[Point]:
        """The moments that a shaft takes and those that it passes on, each laid end to end."""
        axis = self.axes[shaft]
        ends = [axis, axis]
        for mesh in self._meshes(shaft):
            if mesh in lines:
                passes = self._side(shaft, mesh) == self._side(self.finders[mesh], mesh)
                cut, end = self._cut(lines[mesh], shaft), ends[passes]
                ends[passes] = cut if end is axis else self.board.transfer(end, axis, cut)
        return ends

    def _rule(self, tried: Mapping[Mesh, Scalar], scale: float) -> dict[Mesh, Line]:
        board, lines = self.board, dict[Mesh, Line]()
        for mesh, shaft in self.finders.items():
            if mesh in tried:
                through = board.lay_off(self.axes[shaft], self.level, tried[mesh] * scale)
            else:
                taken, passed = self._ends(shaft, lines)
                through = board.transfer(taken, passed, self.axes[shaft])
                if shaft in self.given:
                    through = board.lay_off(through, self.level, self.given[shaft] * scale)
            lines[mesh] = board.line(self.pitch[mesh], through, ruled=False)
        return lines

    def _torque(self, shaft: str, lines: Mapping[Mesh, Line], scale: float) -> Number:
        taken, passed = self._ends(shaft, lines)
        return self.board.along(taken, passed, self.level) / scale

    def _lines(self, scale: float) -> dict[Mesh, Line]:
        """Every miss is linear in the moments that are tried, so proportion finds them."""
        if not self.trials:
            return self._rule({}, scale)

        def misses(tried: Mapping[Mesh, Scalar]) -> list[Number]:
            lines = self._rule(tried, scale)
            return [self._torque(s, lines, scale) - self.given.get(s, 0.0) for s in self.balanced]

        none, guess = dict.fromkeys(self.trials, 0.0), self.span / scale
        start, moved = misses(none), [misses(none | {mesh: guess}) for mesh in self.trials]
        rows = [[*((m[i] - miss) / guess for m in moved), -miss] for i, miss in enumerate(start)]
        return self._rule(dict(zip(self.trials, solve_linear(rows), strict=True)), scale)

    def _stops(self, mesh: Mesh, line: Line) -> list[Point]:
        cuts = [self._cut(line, shaft) for shaft in self.axes if self._side(shaft, mesh)]
        return sorted([self.pitch[mesh], *cuts], key=lambda point: point.at.imag)

    def _scale(self) -> float:
        """The length that stands for a unit of torque: round, and about fills the diagram."""
        trial = self.span / max(abs(torque.value) for torque in self.given.values())
        with self.board.rehearsal():
            lines = self._lines(trial)
            reach = [p.at.real for mesh, line in lines.items() for p in self._stops(mesh, line)]
        widest = max(max(reach) - min(reach), self.span) / trial
        return 1 / round_up(widest / (_WIDTH * self.span))

    def _put(self, *marks: Mark) -> None:
        self.board.draw(*marks, on=self.diagram)

    def _symbol(self, key: str, name: str) -> Phrase:
        words = say(f"gear.torque.symbol.{key}", name=Name(name))
        return words.tinted(colour(self.train, self.train.names[name]))

    def draw(self) -> None:
        board, self.scale = self.board, self._scale()
        self.diagram.also.append((say("gear.train.velocity"), "torque", 1 / self.scale))
        with board.step(say("gear.torque.lever")):
            self.lines = self._lines(self.scale)
            self._put(Curve([1j * min(self.heights), 1j * max(self.heights)], weight="hairline"))
            self._put(*(Dot(point, radius=0.7) for point in self.pitch.values()))
            for axis in self.train.axes:
                if not axis & {*self.given, *self.loads.unknown}:
                    name = say("gear.torque.axis", name=shaft_name(self.train, min(axis)))
                    self._put(Dot(self.axes[min(axis)], name))
            self._givens()
        for mesh, shaft in self.finders.items():
            with board.step():
                self._line(mesh, shaft)
        with board.step():
            ports = [*self.given, *self.loads.unknown]
            torques = {shaft: self._torque(shaft, self.lines, self.scale) for shaft in ports}
            for shaft in self.loads.unknown:
                self._arrow(shaft)
            found = joined(self._is(shaft, torques[shaft]) for shaft in self.loads.unknown)
            board.explain(say("gear.torque.read", found=found))
            if not self.loads.losing:
                self._report(torques)
                self._forces()
        if self.loads.losing:
            with board.step():
                self._losses(torques, *self.loads.losing)

    def _is(self, shaft: str, torque: Number) -> Words:
        return say("gear.table.is", symbol=self._symbol("torque", shaft), speed=_torque(torque))

    def _arrow(self, shaft: str) -> None:
        taken, passed = self._ends(shaft, self.lines)
        self._put(Arrow(taken, passed, self._symbol("torque", shaft), colour(self.train, shaft)))

    def _givens(self) -> None:
        for shaft, torque in self.given.items():
            if shaft in self.loads.powers:
                power = Amount(abs(self.loads.powers[shaft]), "power")
                self.board.explain(say("gear.torque.power", power=power))
            paper = OnPaper(abs(torque.value) * self.scale, self.diagram)
            self.board.explain(
                say("gear.torque.given", torque=self._is(shaft, torque), paper=paper)
            )
            self._arrow(shaft)
        if len(self.loads.meshes) < len(self.train.meshes):
            self.board.explain(say("gear.torque.one_path"))

    def _line(self, mesh: Mesh, shaft: str) -> None:
        stops, tint = self._stops(mesh, self.lines[mesh]), colour(self.train, shaft)
        name = say("gear.torque.mesh", first=Name(mesh.first.name), second=Name(mesh.second.name))
        self._put(Curve([stops[0], stops[-1]], None, tint), Note(self.pitch[mesh], name, size=0.9))
        for stop in stops:
            self._put(Curve([1j * stop.at.imag, stop], None, "faint", "construction", "chain"))
            self._put(Dot(stop, None, tint))
        key = "trial" if mesh in self.trials else "loaded" if shaft in self.given else "idle"
        on = shaft_name(self.train, shaft)
        self.board.explain(say(f"gear.torque.{key}", mesh=name, name=on))

    def _forces(self) -> None:
        if not any(wheel.module for wheel in self.train.wheels):
            return
        board = self.board
        for mesh, line in self.lines.items():
            axis, (first, second) = self.axes[mesh.first.shaft], (mesh.first, mesh.second)
            moment = board.distance(axis, self._cut(line, first.shaft)) / self.scale
            board.result(
                f"tooth_force.{first.name}.{second.name}",
                moment / (self.section.module(first) * first.teeth / 2),
                "force",
                say("gear.torque.symbol.force", first=Name(first.name), second=Name(second.name)),
                rank=2,
                tolerance=_TOLERANCE,
            )
        board.explain(say("gear.torque.forces"))

    def _losses(self, torques: dict[str, Number], shaft: str, power: int) -> None:
        moving = {s: torque for s, torque in torques.items() if self.train.speeds.get(s) != 0}
        moving[shaft] = moving[shaft] * self.board.given(self.loads.efficiency) ** power
        holding = self._report(moving)
        self.board.explain(
            say(
                "gear.torque.output_less" if power > 0 else "gear.torque.input_more",
                efficiency=Amount(100 * self.loads.efficiency),
                torque=self._is(shaft, moving[shaft]),
                holding=_torque(holding),
            )
        )

    def _report(self, torques: dict[str, Number]) -> Number:
        """The holding torque balances those of the shafts that turn."""
        board, train = self.board, self.train
        moving = {s: torque for s, torque in torques.items() if train.speeds.get(s) != 0}
        holding = -sum(moving.values(), board.given(0.0))
        if train.casing:
            torques = {train.casing: holding} | torques
        rank = 3 if train.casing or not train.has_frame else 1
        words = say("gear.torque.symbol.holding")
        board.result(
            "holding_torque", holding, "torque", words, sense=True, rank=rank, tolerance=_TOLERANCE
        )
        listed = set()
        for name, shaft in sorted(train.names.items(), key=lambda n: n[0] not in train.carriers):
            rank = 3 if shaft in listed else 2 if shaft in self.loads.torques else 1
            listed.add(shaft)
            found = {"torque": torques[shaft]} if shaft in torques else {}
            found |= {"power": torques[shaft] * self.speeds[shaft]} if shaft in moving else {}
            for key, value in found.items():
                board.result(
                    f"{key}.{name}",
                    value,
                    key,
                    self._symbol(key, name),
                    sense=key == "torque",
                    rank=rank if key == "torque" else 3,
                    tolerance=_TOLERANCE,
                )
        return holding


def _torque(value: Number) -> Amount:
    return Amount(value, "torque", sense=True, digits=4)
