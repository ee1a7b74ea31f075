"""Forced vibration: the polygon of spring, damping, inertia and driving forces."""

from __future__ import annotations

from constructions.catalogue import say
from constructions.dynamics.methods.vibration.system import (
    DAMPER,
    FORCE,
    INERTIA,
    SPRING,
    draw_system,
    symbol,
)
from constructions.dynamics.vibration import Oscillator
from graphic.board import Board
from graphic.errors import ProblemError
from graphic.marks import Angle, Arrow, Curve, Dot, RightAngle
from graphic.words import Amount, OnPaper, Phrase, Words


def construct(system: Oscillator) -> Board:
    board = Board(say("vibration.forced.title"))
    m, k, c, _, _ = draw_system(board, system)
    dimension, moved = system.dimension("force"), system.dimension("length")
    trial = board.diagram("trial", dimension, title=say("vibration.forced.trial"), weight=0.75)
    true = board.diagram("forces", dimension, title=say("vibration.forced.true"))
    force = board.given(system.force or 0.0)
    omega = board.given(system.frequency).tagged("driver-speed", "angular")
    guess = force / k
    letters: dict[str, Words] = {key: symbol(system, key) for key in ("m", "k", "c", "X", "F")}
    tried = letters | {key: say("vibration.forced.tried", symbol=letters[key]) for key in "XF"}
    sides = [("spring", SPRING, k * guess), ("damping", DAMPER, c * omega * guess)]
    sides.append(("inertia", INERTIA, m * omega * omega * guess))

    def term(name: str, colour: int, words: dict[str, Words]) -> Phrase:
        return say(f"vibration.forced.term.{name}", **words).tinted(colour)

    corners = [board.point(trial)]
    line = level = board.line_at(corners[0], 0, ruled=False)
    for name, colour, size in sides:
        with board.step():
            if name == "spring":
                board.draw(Dot(corners[0], radius=0.8))
                board.explain(
                    say(
                        "vibration.forced.guess",
                        **tried,
                        force=letters["F"],
                        value=Amount(guess, moved),
                    )
                )
            else:
                line = board.perpendicular(line, corners[-1], ruled=False)
            corners.append(board.lay_off(corners[-1], line, size))
            label = term(name, colour, tried)
            board.draw(Arrow(corners[-2], corners[-1], label, colour))
            value, paper = Amount(size, dimension), OnPaper(size, trial)
            board.explain(say(f"vibration.forced.{name}", term=label, value=value, paper=paper))
    with board.step():
        needed = board.distance(corners[0], corners[-1])
        if needed.value < 1e-6 * force.value:
            raise ProblemError(
                "The forcing is at the natural frequency and nothing damps it, so the amplitude "
                "grows without limit. Add damping, or change the frequency."
            )
        board.draw(Arrow(corners[0], corners[-1], tried["F"], FORCE))
        value, paper = Amount(needed, dimension), OnPaper(needed, trial)
        board.explain(say("vibration.forced.close", **tried, value=value, paper=paper))
    with board.step():
        ratio, pole = force / needed, board.point(true)
        spring, damper, end = (board.transfer(pole, corners[0], at, ratio) for at in corners[1:])
        ends = zip((pole, spring, damper), (spring, damper, end), sides, strict=True)
        board.draw(
            *(Arrow(a, b, term(name, colour, letters), colour) for a, b, (name, colour, _) in ends)
        )
        board.draw(Dot(pole, radius=0.8), Arrow(pole, end, letters["F"], FORCE))
        board.draw(RightAngle(spring, pole, damper), RightAngle(damper, spring, end))
        side = board.distance(pole, spring)
        amplitude = side / k
        words = letters | {
            "tried": tried["F"],
            "ratio": Amount(ratio),
            "term": term("spring", SPRING, letters),
        }
        words |= {"side": Amount(side, dimension), "value": Amount(amplitude, moved)}
        board.explain(say("vibration.forced.enlarge", **words))
        board.result("amplitude", amplitude, moved, letters["X"])
        board.result(
            "magnification", ratio, "number", say("vibration.symbol.magnification", **letters)
        )
    with board.step():
        phase, name = (
            abs(board.angle(level, board.line(pole, end, ruled=False))),
            say("vibration.symbol.phase"),
        )
        passed, label = board.distance(pole, damper), say("vibration.symbol.transmitted", **letters)
        board.draw(*[Angle(pole, 0, phase.value, name)] * bool(phase.value))
        board.draw(
            *[Curve([pole, damper], label, "ink", "hairline", "dashed")] * bool(system.damping)
        )
        board.explain(say("vibration.forced.phase", symbol=name, value=Amount(phase, "angle")))
        board.explain(
            say("vibration.forced.transmitted", symbol=label, value=Amount(passed, dimension))
        )
        board.result("phase", phase, "angle", name)
        board.result("transmitted", passed, dimension, label)
        share = say("vibration.symbol.transmissibility", **letters)
        board.result("transmissibility", passed / force, "number", share, rank=2)
    return board
