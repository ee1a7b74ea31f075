"""The torques and powers of a train's file: which are given, and which follow from them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from constructions.gears.train import Loads, Mesh
from constructions.gears.train_file import TrainFile
from constructions.gears.train_speeds import meshed
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose
from graphic.units.quantities import take_apart


def read_loads(
    file: TrainFile,
    names: Mapping[str, str],
    shafts: Mapping[str, str | None],
    meshes: Sequence[Mesh],
    driven: Sequence[str],
    speeds: Mapping[str, float],
    output: str | None,
) -> Loads | None:
    """`driven` are the shafts whose speeds are given, the held ones too."""
    if not file.torques and not file.power:
        if file.efficiency != 1:
            raise FieldError(
                ("efficiency",), 'An efficiency needs "torques" or a "power". Add one.'
            )
        return None

    def shaft_of(key: Key, name: str) -> str:
        shaft = names[choose(name, names, key, "gear, shaft or carrier")]
        if shafts[shaft]:
            raise FieldError(key, f"{name} is a planet. Name a gear or carrier on a fixed axis.")
        return shaft

    def size(key: Key, typed: str, dimension: str) -> float:
        value = file.quantity(key, typed, dimension)
        if not 1e-9 <= (abs(value) if dimension == "torque" else value) <= 1e12:
            raise FieldError(key, f"Give a {dimension} of more than zero, and check its unit.")
        return value

    torques, powers = {}, {}
    for name, typed in file.torques.items():
        torques[shaft_of(("torques", name), name)] = size(("torques", name), typed, "torque")
    for key, name, typed in _powers(file, [shaft for shaft in driven if speeds[shaft]]):
        shaft = shaft_of(key, name)
        if not speeds[shaft] or shaft in torques:
            raise FieldError(key, f"{name} stands still or has its torque already. Leave this out.")
        powers[shaft] = size(key, typed, "power") * (1 if shaft in driven else -1)
    given = [*torques, *powers]
    spare = [s for s, carrier in shafts.items() if not carrier and s not in driven]
    outputs = [shaft_of(("output",), output)] if output else spare if len(spare) == 1 else []
    unknown = [shaft for shaft in dict.fromkeys([*driven, *outputs]) if shaft not in given]
    equations, carrying = meshed(list(shafts), meshes)
    # The torques are fixed if holding the other loaded shafts just locks the train.
    needed = [equations.add([(shaft, 1)]) for shaft in unknown]
    if not all(needed) or len(equations.rows) < len(shafts):
        raise FieldError(
            ("torques" if torques else "power",),
            'One torque or power fixes the others. Give just one, and name the "output" that '
            "takes the load.",
        )
    flows = {shaft: torque * speeds[shaft] for shaft, torque in torques.items()} | powers
    losing = _losing(file, flows, [shaft for shaft in unknown if speeds[shaft]], driven)
    return Loads(torques, powers, tuple(unknown), tuple(carrying), file.efficiency, losing)


def _powers(file: TrainFile, inputs: list[str]) -> list[tuple[Key, str, str]]:
    if isinstance(file.power, dict):
        return [(("power", name), name, typed) for name, typed in file.power.items()]
    if len(inputs) != 1:
        raise FieldError(
            ("power",), f'Say which input has it, as in power = {{ {inputs[0]} = "5 kW" }}.'
        )
    return [(("power",), inputs[0], file.power)]


def _losing(
    file: TrainFile, flows: Mapping[str, float], moving: list[str], driven: Sequence[str]
) -> tuple[str, int] | None:
    if file.efficiency == 1:
        return None
    if file.efficiency > 1:
        raise FieldError(("efficiency",), 'Give at most 1, or per cent, as in "95 %".')
    (shaft, power), *others = flows.items()
    if others or len(moving) != 1 or not power:
        raise FieldError(
            ("efficiency",), "This needs one input and one output, and the torque or power of one."
        )
    unsaid = not any(take_apart(t).sense or take_apart(t).number < 0 for t in file.torques.values())
    if unsaid and (power > 0) != (shaft in driven):
        raise FieldError(
            ("torques",),
            'Taken as counter-clockwise, this torque makes the output drive. Add "cw" or "ccw": '
            "a torque acts with the input's motion, and against the output's.",
        )
    return moving[0], 1 if power > 0 else -1
