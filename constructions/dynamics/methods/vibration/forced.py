"""Forced vibration: the polygon of spring, damping, inertia and driving forces."""

from __future__ import annotations

from itertools import pairwise

from constructions.captions import say
from constructions.dynamics.methods.vibration.system import draw_system, symbol
from constructions.dynamics.vibration import RESONANT, Oscillator
from graphic.board import Board
from graphic.errors import NoCrossing
from graphic.kit.polygon import Polygon
from graphic.marks import Angle, Curve, RightAngle
from graphic.recording import Number, Point
from graphic.symbols.vibration import DAMPER, FORCE, INERTIA, SPRING
from graphic.text.words import Amount, Phrase, Words

_COLOURS = {"spring": SPRING, "damping": DAMPER, "inertia": INERTIA}


def construct(system: Oscillator) -> Board:
    return _Polygons(system).draw()


def _term(name: str, letters: dict[str, Words]) -> Phrase:
    return say(f"vibration.forced.term.{name}", **letters).tinted(_COLOURS[name])


class _Polygons:
    def __init__(self, system: Oscillator) -> None:
        self.system = system
        self.board = board = Board(say("vibration.forced.title"))
        self.constants = draw_system(board, system)
        self.dimension = dimension = system.dimension("force")
        self.trial, self.true = (
            Polygon(board, board.diagram(name, dimension, title=say(title), weight=weight))
            for name, title, weight in (
                ("trial", "vibration.forced.trial", 0.75),
                ("forces", "vibration.forced.true", 1.0),
            )
        )
        self.force = board.given(system.force or 0.0)
        self.letters: dict[str, Words] = {key: symbol(system, key) for key in "mkcXF"}
        self.tried = self.letters | {
            key: say("vibration.forced.tried", symbol=self.letters[key]) for key in "XF"
        }
        self.level = board.line_at(self.trial.pole, 0, ruled=False)

    def draw(self) -> Board:
        board, corners = self.board, self._try()
        with board.step():
            ratio = self.force / self._close()
        with board.step():
            pole, _, damper, end = self._enlarge(corners, ratio)
        with board.step():
            self._phase(pole, end)
            self._transmitted(pole, damper)
        return board

    def _try(self) -> list[Point]:
        """The three terms, tip to tail, for the static amplitude."""
        board, system, (m, k, c, _, _) = self.board, self.system, self.constants
        omega = board.given(system.frequency).tagged("driver-speed", "angular")
        guess, corners, line = self.force / k, [self.trial.pole], self.level
        sizes = k * guess, c * omega * guess, m * omega * omega * guess
        for name, size in zip(_COLOURS, sizes, strict=True):
            if name == "damping" and not system.damping:
                corners.append(corners[-1])
            else:
                with board.step():
                    if name == "spring":
                        self._guess(guess)
                    term, sized = _term(name, self.tried), self.trial.sized(size)
                    corners.append(self.trial.lay_off(size, line, term))
                    board.explain(say(f"vibration.forced.{name}", term=term, **sized))
            line = board.perpendicular(line, corners[-1], ruled=False)
        return corners

    def _guess(self, guess: Number) -> None:
        system = self.system
        self.trial.mark_pole()
        self.board.explain(
            say(
                "vibration.forced.guess",
                **self.tried,
                force=self.letters["F"],
                size=Amount(self.force, self.dimension),
                omega=Amount(system.frequency, "angular_velocity"),
                value=Amount(guess, system.dimension("length")),
            )
        )

    def _close(self) -> Number:
        needed = self.trial.resultant(self.tried["F"], colour=FORCE).size
        if needed.value < RESONANT * self.force.value:
            raise NoCrossing(
                "The forcing is at the natural frequency and nothing damps it, so the amplitude "
                "grows without limit. Add damping, or change the frequency."
            )
        self.board.explain(say("vibration.forced.close", **self.tried, **self.trial.sized(needed)))
        return needed

    def _enlarge(self, trial: list[Point], ratio: Number) -> list[Point]:
        board, letters, moved = self.board, self.letters, self.system.dimension("length")
        pole = self.true.pole
        corners = [pole, *(board.transfer(pole, trial[0], at, ratio) for at in trial[1:])]
        _, spring, damper, end = corners
        for name, (tail, tip) in zip(_COLOURS, pairwise(corners), strict=True):
            self.true.arrow(tail, tip, _term(name, letters))
        self.true.mark_pole()
        self.true.arrow(pole, end, letters["F"], colour=FORCE)
        board.draw(RightAngle(spring, pole, damper), RightAngle(damper, spring, end))
        side = board.distance(pole, spring)
        amplitude = side / self.constants.stiffness
        board.explain(
            say(
                "vibration.forced.enlarge",
                **letters,
                tried=self.tried["F"],
                ratio=Amount(ratio),
                term=_term("spring", letters),
                side=Amount(side, self.dimension),
                value=Amount(amplitude, moved),
            )
        )
        board.result("amplitude", amplitude, moved, letters["X"])
        gain = say("vibration.symbol.magnification", **letters)
        board.result("magnification", side / self.force, "number", gain)
        return corners

    def _phase(self, pole: Point, end: Point) -> None:
        board, name = self.board, say("vibration.symbol.phase")
        phase = abs(board.angle(self.level, board.line(pole, end, ruled=False)))
        if phase.value:
            board.draw(Angle(pole, 0, phase.value, name))
        board.explain(say("vibration.forced.phase", symbol=name, value=Amount(phase, "angle")))
        board.result("phase", phase, "angle", name)

    def _transmitted(self, pole: Point, damper: Point) -> None:
        board, label = self.board, say("vibration.symbol.transmitted", **self.letters)
        passed, key = board.distance(pole, damper), "by_spring"
        if self.system.damping:
            board.draw(Curve([pole, damper], label, "ink", "hairline", "dashed"))
            key = "transmitted"
        value = Amount(passed, self.dimension)
        board.explain(say(f"vibration.forced.{key}", symbol=label, value=value))
        board.result("transmitted", passed, self.dimension, label)
        share = say("vibration.symbol.transmissibility", **self.letters)
        board.result("transmissibility", passed / self.force, "number", share, rank=2)
