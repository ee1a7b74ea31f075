"""A flywheel between a drive and a resistance."""

from constructions.dynamics.analytic.flywheel import analyse, curves
from constructions.dynamics.flywheels.duty import Duty
from constructions.dynamics.flywheels.file import FlywheelFile
from constructions.dynamics.flywheels.reading import read_duty
from constructions.dynamics.methods.flywheels import lead_and_lag, loops, turning_moment
from constructions.kinds import Kind, Method
from graphic.board import Board


def _construct(duty: Duty) -> Board:
    return loops.construct(duty) if duty.loops else turning_moment.construct(duty)


def _units(duty: Duty) -> dict[str, str]:
    curve = duty.drive.corners or duty.resistance.corners
    mean = curve.mean if curve else duty.mean or 0.0
    return {"power": "kW"} if abs(mean) * (duty.wheel.speed or 0.0) > 5e3 else {}


_LEAD_AND_LAG: Method[Duty] = Method(
    lead_and_lag.construct,
    analyse,
    lambda duty: not duty.loops and duty.wheel.fixed and bool(duty.wheel.speed),
    'a torque against angle, the "speed", and the "inertia" or the "speed_fluctuation"',
    outlines=lambda duty: curves(duty, ahead=True),
)

KIND = Kind(
    FlywheelFile,
    read_duty,
    {
        "turning-moment": lambda: Method(_construct, analyse, outlines=curves),
        "lead-and-lag": lambda: _LEAD_AND_LAG,
    },
    units=_units,
    folder=True,
)
