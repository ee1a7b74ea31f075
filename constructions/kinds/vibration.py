"""Free and forced vibration with one degree of freedom."""

from constructions.dynamics.analytic.vibration import analyse
from constructions.dynamics.methods.vibration import decay, forced
from constructions.dynamics.vibration import Oscillator, VibrationFile, read_oscillator
from constructions.kinds import Kind, Method

_FORCED: Method[Oscillator] = Method(
    forced.construct, analyse, lambda system: system.force is not None, "a [forcing] table"
)

KIND = Kind(
    VibrationFile,
    read_oscillator,
    {"decay": lambda: Method(decay.construct, analyse), "forced": lambda: _FORCED},
    drawn=lambda system: "forced" if system.force else None,
)
