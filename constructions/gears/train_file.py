"""The tables of a gear train's problem file."""

from __future__ import annotations

from constructions.problems.common import ProblemFile
from constructions.problems.fields import Length, Plain, Positive, Table, Text


class GearTable(Table):
    """Gears on one `shaft` turn together. A planet names its `carrier`. Teeth may be "?"."""

    teeth: Text
    shaft: Text | None = None
    carrier: Text | None = None
    internal: bool | None = None
    module: Length | None = None
    pitch_diameter: Length | None = None  # to come near, where the teeth are "?"


class TrainFile(ProblemFile, kw_only=True):
    """A simple, compound, reverted or epicyclic train."""

    gears: dict[str, Text | GearTable]
    meshes: list[list[Text]]
    speeds: dict[str, Text] = {}
    fixed: Text | list[Text] = []
    module: Length | None = None
    diametral_pitch: Positive | None = None
    circular_pitch: Length | None = None
    coaxial: list[list[Text]] = []
    output: Text | None = None
    ratio: Plain | None = None  # wanted, of the input's speed to the output's
    centre_distance: Length | None = None  # wanted, of the first mesh
    least_teeth: int = 12
    torques: dict[str, Text] = {}  # on the train, from outside
    power: Text | dict[str, Text] = {}  # at the input, or by shaft
    efficiency: Positive = 1.0
