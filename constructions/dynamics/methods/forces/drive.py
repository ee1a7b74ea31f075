"""From the driver's torque to the power, the motor and the shaft."""

from __future__ import annotations

import math

from constructions.captions import say
from constructions.dynamics.loading import Load
from constructions.dynamics.methods.forces.actions import (
    NOTHING,
    TOLERANCE,
    Force,
    by_formula,
    effort_symbol,
    vector_of,
)
from constructions.dynamics.methods.forces.applied import Applied
from constructions.linkages.keys.loads import MotorTable, ShaftTable
from constructions.linkages.model import Driver
from constructions.problems.fields import FieldError
from graphic.board import Board
from graphic.recording import Number, Vector
from graphic.text.words import Amount, Words, joined

_TOLERANCE = 100 * TOLERANCE  # these are compared with their own size, however small the torque


def report_effort(applied: Applied, effort: Driver | Load, size: Number) -> None:
    """Put an effort that is found on the mechanism, and among the results."""
    board, loading = applied.board, applied.loading
    applied.exert(effort, size)
    action, typical = applied.actions[-1], loading.typical_force
    measured: Number | Vector = size
    if isinstance(effort, Load) and isinstance(action, Force):
        measured = vector_of(applied.space, action)
    turns = not isinstance(action, Force)
    board.result(
        loading.result_name(effort),
        measured,
        "torque" if turns else "force",
        effort_symbol(effort),
        sense=turns,
        tolerance=TOLERANCE,
        size=typical * (loading.linkage.size if turns else 1),
    )


def draw_drive(applied: Applied) -> None:
    board, loading = applied.board, applied.loading
    drivers, file = loading.linkage.drivers, loading.linkage.file
    if (file.motor or file.shaft) and [driver.slider for driver in drivers] != [None]:
        key = "motor" if file.motor else "shaft"
        raise FieldError((key,), f"A {key} needs one driver, which turns. Leave [{key}] out.")
    typical = loading.typical_force * loading.linkage.size
    speeds = {d: board.given(d.speed).tagged(*_tags(d)) for d in drivers if d.speed}
    power = _power(applied, speeds, typical) if speeds else None
    if file.motor or file.shaft:
        torque = abs(applied.sizes[drivers[0]])
        if torque.value < NOTHING * typical or not typical:
            board.explain(say("forces.drive.nothing"))
            return
        symbol: Words = effort_symbol(drivers[0])
        if file.motor:
            at_motor = _motor(board, file.motor, torque, symbol, speeds.get(drivers[0]), power)
            if not (file.shaft and file.shaft.on == "driver"):
                torque, symbol = at_motor, say("forces.symbol.motor_torque")
        if file.shaft:
            _shaft(board, file.shaft, torque, symbol)


def _tags(driver: Driver) -> tuple[str, ...]:
    return ("driver-speed",) if driver.slider else ("driver-speed", "angular")


def _report(board: Board, name: str, value: Number, dimension: str, **words: Words) -> None:
    symbol = say(f"forces.symbol.{name}")
    board.result(name, value, dimension, symbol, tolerance=_TOLERANCE, calculated=by_formula(value))
    board.explain(
        say(f"forces.drive.{name}", symbol=symbol, value=Amount(value, dimension), **words)
    )


def _power(applied: Applied, speeds: dict[Driver, Number], typical: float) -> Number:
    board, size = applied.board, applied.loading.linkage.size
    products: list[Words] = []
    with board.step():
        power = sum((applied.sizes[d] * speed for d, speed in speeds.items()), board.given(0))
        for driver, speed in speeds.items():
            effort, rate = (
                ("force", "velocity") if driver.slider else ("torque", "angular_velocity")
            )
            amounts = Amount(applied.sizes[driver], effort), Amount(speed, rate)
            products.append(joined(["(", amounts[0], ") × (", amounts[1], ")"], ""))
        fastest = max(abs(v.value) / (size if d.slider else 1) for d, v in speeds.items())
        symbol = say("forces.symbol.power")
        board.result(
            "power",
            power,
            "power",
            symbol,
            tolerance=TOLERANCE,
            size=typical * fastest,
            calculated=by_formula(power),
        )
        total = Amount(power, "power")
        board.explain(say("forces.drive.power", products=joined(products, " + "), value=total))
        if power.value < -NOTHING * typical * fastest:
            board.explain(say("forces.drive.overrun"))
    return power


def _motor(
    board: Board,
    motor: MotorTable,
    torque: Number,
    symbol: Words,
    speed: Number | None,
    power: Number | None,
) -> Number:
    if motor.efficiency > 1:
        raise FieldError(("motor", "efficiency"), 'This is over 1. Write it like 0.8 or "80 %".')
    words = {"ratio": Amount(motor.ratio), "efficiency": Amount(motor.efficiency)}
    with board.step(say("forces.drive.motor", **words)):
        at_motor = torque / (motor.ratio * motor.efficiency)
        _report(
            board,
            "motor_torque",
            at_motor,
            "torque",
            **words,
            driver=symbol,
            torque=Amount(torque, "torque"),
        )
        if speed and power:
            taken = Amount(abs(power.value), "power")
            _report(
                board, "motor_power", abs(power) / motor.efficiency, "power", **words, power=taken
            )
            turning = Amount(abs(speed.value), "angular_velocity")
            _report(
                board,
                "motor_speed",
                abs(speed) * motor.ratio,
                "angular_velocity",
                **words,
                speed=turning,
            )
    return at_motor


def _shaft(board: Board, shaft: ShaftTable, torque: Number, symbol: Words) -> None:
    if (shaft.length is None) != (shaft.shear_modulus is None):
        raise FieldError(("shaft",), 'The twist needs both "length" and "shear_modulus".')
    if not shaft.shear_stress and not shaft.diameter:
        raise FieldError(("shaft",), 'Give the allowed "shear_stress", or the "diameter".')
    words: dict[str, Words] = {"torque": Amount(torque, "torque")}
    with board.step(say("forces.drive.shaft", carried=symbol)):
        diameter = board.given(shaft.diameter or 0.0)
        if shaft.shear_stress:
            needed = (16 * torque / (math.pi * shaft.shear_stress)) ** (1 / 3)
            _report(
                board,
                "shaft_diameter",
                needed,
                "length",
                **words,
                stress=Amount(shaft.shear_stress, "stress"),
            )
            diameter = diameter if shaft.diameter else needed
        words["diameter"] = Amount(diameter, "length")
        if shaft.diameter:
            _report(board, "shaft_stress", 16 * torque / (math.pi * diameter**3), "stress", **words)
        if shaft.length and shaft.shear_modulus:
            twist = 32 * torque * shaft.length / (math.pi * shaft.shear_modulus * diameter**4)
            words |= {
                "length": Amount(shaft.length, "length"),
                "modulus": Amount(shaft.shear_modulus, "stress"),
            }
            _report(board, "shaft_twist", twist, "angle", **words)
