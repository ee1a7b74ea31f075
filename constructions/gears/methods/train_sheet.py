"""A train's sheet: its side view, its velocity lines, the speeds that they give, and the table."""

from __future__ import annotations

from constructions.captions import say
from constructions.gears.methods.kutzbach import Known, Move, Ruling, VelocityLines
from constructions.gears.methods.moments import Moments
from constructions.gears.methods.schematic import Schematic, colour, shaft_name
from constructions.gears.methods.section import Section
from constructions.gears.methods.tabular import Tabular
from constructions.gears.model import NEGLIGIBLE
from constructions.gears.train import Mesh, Train, same_span
from graphic.board import Board
from graphic.marks import Arrow, Curve, Dot, Mark, Note
from graphic.recording import Number, Point
from graphic.sheet.scales import round_up
from graphic.text.words import Amount, Name, OnPaper, Phrase, Words, joined


def construct(train: Train) -> Board:
    return _Sheet(train).draw()


class _Sheet:
    def __init__(self, train: Train) -> None:
        self.train = train
        self.board = board = Board()
        self.diagram = board.diagram("train", title=say("gear.train.lines"), weight=1.5)
        self.fan = board.diagram(
            "speeds", "angular_velocity", title=say("gear.train.speeds"), weight=1.1
        )
        self.section = Section(board, self.diagram, train)
        self.lines = VelocityLines(self.section)
        self.board.title = say(f"gear.title.{self._family()}")
        heights = [y for wheel in train.wheels for y in self.section.reach(wheel)]
        self.low, self.high = min(heights), max(heights)
        self.given = {shaft: board.given(speed) for shaft, speed in train.speeds.items()}
        for speed in self.given.values():
            if speed.value:
                speed.tagged("driver-speed", "angular")

    def _family(self) -> str:
        if self.train.carriers:
            return "epicyclic"
        if self.section.reverted or len(self.train.axes) < len(self.train.shafts):
            return "reverted"
        return "compound" if len(self.train.shafts) < len(self.train.wheels) else "simple"

    def _put(self, *marks: Mark) -> None:
        self.board.draw(*marks, on=self.diagram)

    def draw(self) -> Board:
        board = self.board
        with board.rehearsal():
            exposure, left = self._exposure()
        self.diagram.also.append((say("gear.train.velocity"), "velocity", 1 / exposure))
        self.exposure = exposure
        with board.step(say("gear.train.section"), *self._remarks()):
            self._side_view(left)
            self._teeth()
            for name in (*self.train.guessed, *self.train.doubtful):
                words = say("gear.train.internal", name=Name(name))
                board.result(f"internal.{name}", None, symbol=words)
        speeds = self.given | self.lines.tried(self.given, exposure)
        self.rulings = self.lines.rule(speeds, exposure)
        for move in self.lines.moves:
            with board.step():
                self._line(move, speeds.get(move.shaft))
        with board.step(say("gear.train.fan")):
            measured = self._speeds()
        Tabular(board, self.train).draw()
        if self.train.loads:
            Moments(self.section, self.train.loads, measured).draw()
        return board

    def _stops(self, shaft: str, ruling: Ruling) -> list[Point]:
        """The ends of the velocities that are drawn for a shaft."""
        return [self.lines.tip(ruling.line, known.at) for known in self.lines.shared(shaft)]

    def _exposure(self) -> tuple[float, float]:
        """A round time that makes the diagram about as wide as high, and its left edge then."""
        trial = 1 / max(abs(speed) for speed in self.train.speeds.values())
        rulings = self.lines.rule(self.given | self.lines.tried(self.given, trial), trial)
        reach = [0.0, *(p.at.real / trial for s, r in rulings.items() for p in self._stops(s, r))]
        fastest = max(max(reach) - min(reach), 1e-3 * self.lines.span / trial)
        exposure = 1 / round_up(fastest / (0.9 * (self.high - self.low)))
        return exposure, min(reach) * exposure

    def _remarks(self) -> list[Words]:
        train, remarks = self.train, list[Words]()
        refitted = [f"{m.first.name}–{m.second.name}" for m in self.section.refitted]
        for key, names in (
            ("guessed", train.guessed),
            ("doubtful", train.doubtful),
            ("refitted", refitted),
        ):
            if names:
                remarks.append(say(f"gear.train.{key}", names=joined(map(Name, names))))
        if not any(wheel.module for wheel in train.wheels):
            remarks.append(say("gear.train.no_module"))
        return [joined(remarks, " ")] if remarks else []

    def _teeth(self) -> None:
        """Say why the teeth that were open are as they are."""
        board, train, found = self.board, self.train, list[Words]()
        for wheel in train.wheels:
            if wheel.name in train.found:
                symbol = say("gear.teeth.symbol", name=Name(wheel.name))
                board.result(f"teeth.{wheel.name}", None, symbol=symbol)
                found.append(say("gear.table.is", symbol=symbol, speed=wheel.teeth))
        if not found:
            return
        spans = [
            say("gear.teeth.equal", first=self._span(first), second=self._span(second))
            for first, second in same_span(train.meshes, train.axes)
        ]
        said = [say("gear.teeth.spans", spans=joined(spans))] if spans else []
        if train.wanted:
            said.append(say("gear.teeth.ratio", ratio=Amount(train.wanted, digits=5)))
        board.explain(joined([*said, say("gear.teeth.found", found=joined(found))], " "))

    def _span(self, mesh: Mesh) -> Words:
        pair = sorted((mesh.first, mesh.second), key=lambda wheel: not wheel.internal)
        first, second = (say("gear.teeth.symbol", name=Name(wheel.name)) for wheel in pair)
        span = say(f"gear.teeth.{'sum' if mesh.sign < 0 else 'less'}", first=first, second=second)
        if len({self.section.module(wheel) for wheel in self.train.wheels}) == 1:
            return span
        return say(
            "gear.teeth.times", module=Amount(self.section.module(mesh.first), "length"), span=span
        )

    def _side_view(self, left: float) -> None:
        section = self.section
        self._put(Schematic(section, left))
        self._put(Curve([1j * self.low, 1j * self.high], weight="hairline"))

    def _symbol(self, name: str, shaft: str) -> Phrase:
        return say("symbol.omega", link=Name(name)).tinted(colour(self.train, shaft))

    def _why(self, known: Known) -> Words:
        other = shaft_name(self.train, known.other) if known.other else ""
        return say(f"gear.train.point.{known.why}", other=other)

    def _line(self, move: Move, speed: Number | None) -> None:
        board, shaft, ruling = self.board, move.shaft, self.rulings[move.shaft]
        name, tint = shaft_name(self.train, shaft), colour(self.train, shaft)
        stops = sorted(self._stops(shaft, ruling), key=lambda point: point.at.imag)
        whys = [self._why(known) for known in move.points]
        if speed is None:
            board.explain(say("gear.train.two_points", name=name, first=whys[0], second=whys[1]))
        else:
            key = "trial" if shaft in self.lines.trials else "given" if speed.value else "held"
            turning = Amount(speed, "angular_velocity", sense=True, digits=4)
            board.explain(say(f"gear.train.{key}", name=name, speed=turning, point=whys[0]))
        self._put(Curve([stops[0], stops[-1]], name, tint, "vector"))
        fresh = [
            p
            for p in stops
            if all(abs(p.at - tip.at) > NEGLIGIBLE * self.lines.span for tip in ruling.tips)
        ]
        self._put(
            *(Dot(p, radius=0.7) for p in stops if abs(p.at.real) < NEGLIGIBLE * self.lines.span)
        )
        for point in fresh:
            self._put(Arrow(1j * point.at.imag, point, weight="outline"))
        if fresh:
            width = max(abs(point.at.real) for point in fresh)
            if width > NEGLIGIBLE * self.lines.span:
                velocity = Amount(width / self.exposure, "velocity")
                board.explain(
                    say("gear.train.gives", velocity=velocity, paper=OnPaper(width, self.diagram))
                )

    def _speeds(self) -> dict[str, Number]:
        board, train = self.board, self.train
        zero = board.point(self.fan)
        scale = board.line_at(zero, 0, ruled=False)
        pole = board.point(self.fan, 0, 1 / self.exposure)
        ends, speeds = {}, {}
        for shaft, ruling in self.rulings.items():
            ends[shaft] = board.crossing(board.parallel(ruling.line, pole, ruled=False), scale)
            speeds[shaft] = board.along(zero, ends[shaft], scale)
        reach = [0.0, *(end.at.real for end in ends.values())]
        past = 0.06 * (max(reach) - min(reach))
        line = Curve([complex(min(reach) - past), complex(max(reach) + past)], weight="hairline")
        board.draw(line, Curve([pole, zero], None, "faint", "construction"), on=self.fan)
        for shaft, end in ends.items():
            tint = colour(train, shaft)
            board.draw(Curve([pole, end], None, tint, "vector"), Dot(end, None, tint, 0.7))
            board.draw(Note(end, shaft_name(train, shaft), tint, -1j, 0.9))
        board.draw(Dot(pole, say("gear.train.pole"), radius=0.7), Dot(zero))
        listed = set()
        for name, shaft in sorted(train.names.items(), key=lambda n: n[0] not in train.carriers):
            rank = 3 if shaft in listed else 2 if shaft in train.speeds else 1
            listed.add(shaft)
            symbol = self._symbol(name, shaft)
            board.result(
                f"omega.{name}", speeds[shaft], "angular_velocity", symbol, sense=True, rank=rank
            )
        if train.ratio:
            ratio = speeds[train.ratio[0]] / speeds[train.ratio[1]]
            board.result(
                "speed_ratio", ratio, symbol=say("gear.symbol.speed_ratio"), tolerance=1e-6
            )
        return speeds
