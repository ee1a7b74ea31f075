"""Free and forced vibration with one degree of freedom."""

from constructions.dynamics.analytic.vibration import analyse, outlines, solvable
from constructions.dynamics.methods.vibration import decay, forced
from constructions.dynamics.vibration import Oscillator, VibrationFile, read_oscillator
from constructions.kinds import Kind, Method

_DECAY: Method[Oscillator] = Method(
    decay.construct, analyse, outlines=outlines, solvable=lambda _: True
)
_FORCED: Method[Oscillator] = Method(
    forced.construct,
    analyse,
    lambda system: system.force is not None,
    "a [forcing] table",
    solvable=solvable,
)

KIND = Kind(
    VibrationFile,
    read_oscillator,
    {"decay": lambda: _DECAY, "forced": lambda: _FORCED},
    drawn=lambda system: "forced" if system.force else None,
)
