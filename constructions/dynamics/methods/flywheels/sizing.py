"""From the fluctuation of energy to that of speed, or to the flywheel that is needed."""

from __future__ import annotations

import math
from collections.abc import Mapping

from constructions.captions import say
from constructions.dynamics.flywheels.duty import Wheel
from graphic.board import Board
from graphic.recording import Number
from graphic.text.words import Amount, Words

_FINEST = 1e-9  # of any tolerance
_SMALL_MEAN = 0.1  # of the peak torque: a mean below it is checked as if it were so large


class Sizing:
    """The calculator's part. Every result has the `tolerance` of the drawing that it rests on."""

    def __init__(
        self, board: Board, wheel: Wheel, tolerance: float, names: Mapping[str, str] | None = None
    ) -> None:
        self.names = names or {}  # for results that go by another
        self.board = board
        self.wheel = wheel
        self.tolerance = tolerance
        speed = board.given(wheel.speed or 0.0)
        self.speed = speed.tagged("driver-speed", "angular") if wheel.speed else speed
        self.omega = Amount(self.speed, "angular_velocity")

    def report(
        self,
        name: str,
        value: Number,
        dimension: str,
        rank: int = 1,
        size: float = 0.0,
        share: float = 1.0,
        calculated: bool = False,
    ) -> dict[str, Words]:
        """Make a result, and give a caption's arguments for it.

        The cross-check goes by the largest result of its dimension. Of that, it is `share`.
        """
        symbol = say(f"flywheel.symbol.{name}")
        self.board.result(
            self.names.get(name, name),
            value,
            dimension,
            symbol,
            rank=rank,
            tolerance=max(_FINEST, self.tolerance * min(1.0, share)),
            calculated=calculated,
            size=size,
        )
        return {"symbol": symbol, "value": Amount(value, dimension)}

    def explain(self, key: str, **words: Words) -> None:
        self.board.explain(say(f"flywheel.{key}", omega=self.omega, **words))

    def go_on(self, key: str, **words: Words) -> None:
        """Explain on the caption's last line, since a slide has room for few."""
        self.board.go_on(say(f"flywheel.{key}", omega=self.omega, **words))

    def mean(self, mean: Number, cycle: float, peak: float, calculated: bool = False) -> None:
        """`peak` is the largest torque, against which the mean may be nothing."""
        size = _SMALL_MEAN * peak
        self.report("mean_torque", mean, "torque", size=size, calculated=calculated)
        torque = Amount(mean, "torque")
        work = self.report("work", mean * cycle, "energy", 2, size * cycle, calculated=calculated)
        self.explain("work", **work, torque=torque, cycle=Amount(cycle))
        if self.wheel.speed:
            power = self.report(
                "power",
                mean * self.speed,
                "power",
                size=size * self.wheel.speed,
                calculated=calculated,
            )
            self.go_on("power", **power, torque=torque)

    def coefficient(self, energy: Number, work: Number) -> None:
        share = self.report("energy_coefficient", energy / abs(work), "number", 2)
        self.go_on("coefficient", **share, work=Amount(abs(work.value), "energy"))

    def flywheel(self, energy: Number) -> Number | None:
        """The whole inertia on the shaft, if the problem fixes it."""
        wheel, amount = self.wheel, Amount(energy, "energy")
        others = Amount(wheel.others, "inertia")
        if wheel.fluctuation:
            with self.board.step(say("flywheel.stores")):
                whole = energy / (self.speed * self.speed * wheel.fluctuation)
                own = (whole - wheel.others).apply("max", 0.0)
                words = self.report("inertia", own, "inertia", size=whole.value)
                share, value = Amount(wheel.fluctuation), Amount(whole, "inertia")
                self.explain("inertia", energy=amount, share=share, value=value)
                if wheel.others:
                    self.go_on("less_others" if own.value else "enough", **words, others=others)
                if wheel.radius:
                    mass = self.report(
                        "mass", own / wheel.radius**2, "mass", size=whole.value / wheel.radius**2
                    )
                    self.go_on(
                        "mass",
                        **mass,
                        inertia=words["value"],
                        radius=Amount(wheel.radius, "length"),
                    )
            return own + wheel.others
        if wheel.inertia is None:
            return None
        whole = self.board.given(wheel.inertia) + wheel.others
        if not wheel.speed:
            return whole
        with self.board.step(
            say("flywheel.with_others", others=others) if wheel.others else say("flywheel.stores")
        ):
            fluctuation = energy / (whole * self.speed * self.speed)
            words = self.report("speed_fluctuation", fluctuation, "number")
            self.explain("fluctuation", **words, energy=amount, inertia=Amount(whole, "inertia"))
            self._extremes(fluctuation)
        return whole

    def extreme_speeds(
        self, fluctuation: Number, rank: int, calculated: bool = False
    ) -> tuple[Number, Number]:
        most, least = (self.speed * (1 + fluctuation * half) for half in (0.5, -0.5))
        self.report(
            "max_speed",
            most,
            "angular_velocity",
            rank,
            share=fluctuation.value,
            calculated=calculated,
        )
        self.report(
            "min_speed",
            least,
            "angular_velocity",
            rank,
            share=fluctuation.value,
            calculated=calculated,
        )
        return most, least

    def _extremes(self, fluctuation: Number) -> None:
        most, least = self.extreme_speeds(fluctuation, 2)
        # Enough figures to tell the two apart.
        digits = min(8, max(4, 2 - math.floor(math.log10(max(fluctuation.value, 1e-9)))))
        rpm = (Amount(speed.value * 60 / math.tau, digits=digits) for speed in (most, least))
        self.go_on("extremes", most=next(rpm), least=next(rpm))
