"""A train by Willis's equation for each mesh, solved all at once."""

from __future__ import annotations

import math

import numpy as np

from constructions.gears.train import Loads, Train, module_of
from graphic.recording.results import Value


def _speeds(train: Train) -> dict[str, float]:
    unit = dict(zip(train.shafts, np.eye(len(train.shafts)), strict=True))
    rows = [unit[shaft] for shaft in train.speeds]
    for mesh in train.meshes:
        arm = unit[mesh.carrier] if mesh.carrier else 0.0
        ratio = mesh.sign * mesh.first.teeth / mesh.second.teeth
        rows.append(unit[mesh.second.shaft] - arm - ratio * (unit[mesh.first.shaft] - arm))
    known = [*train.speeds.values(), *[0.0] * len(train.meshes)]
    solved = np.linalg.lstsq(np.array(rows), np.array(known), rcond=1e-15)[0]
    solved[np.abs(solved) < 1e-14 * np.abs(solved).max()] = 0.0
    return dict(zip(train.shafts, solved.tolist(), strict=True)) | dict(train.speeds)


def table(train: Train) -> dict[str, list[complex]]:
    """The table's last line. asinh makes one tolerance serve fast shafts and still ones."""
    speeds, given = _speeds(train), max(map(abs, train.speeds.values()))
    return {
        "table": [complex(n, np.arcsinh(speeds[s] / given)) for n, s in enumerate(train.shafts)]
    }


def analyse(train: Train) -> dict[str, Value]:
    speeds = _speeds(train)
    results: dict[str, Value] = {f"omega.{n}": speeds[shaft] for n, shaft in train.names.items()}
    results |= {f"internal.{n}": n in train.guessed for n in (*train.guessed, *train.doubtful)}
    if train.ratio:
        results["speed_ratio"] = speeds[train.ratio[0]] / speeds[train.ratio[1]]
    results |= {f"teeth.{wheel.name}": float(wheel.teeth) for wheel in train.wheels}
    return results | (_torques(train, train.loads, speeds) if train.loads else {})


def _torques(train: Train, loads: Loads, speeds: dict[str, float]) -> dict[str, Value]:
    """By virtual work: the outside torques are a sum of the rows of Willis's equations."""
    unit = dict(zip(train.shafts, np.eye(len(train.shafts)), strict=True))
    rows = []
    for mesh in loads.meshes:
        arm = unit[mesh.carrier] if mesh.carrier else 0.0
        first, second = (w.teeth * (unit[w.shaft] - arm) for w in (mesh.first, mesh.second))
        rows.append(first - mesh.sign * second)
    given = dict(loads.torques) | {s: power / speeds[s] for s, power in loads.powers.items()}
    matrix = np.array(rows + [-unit[shaft] for shaft in loads.unknown]).T
    solved = np.linalg.solve(matrix, [given.get(shaft, 0.0) for shaft in train.shafts]).tolist()
    torques = given | dict(zip(loads.unknown, solved[len(rows) :], strict=True))
    if loads.losing:
        torques[loads.losing[0]] *= loads.efficiency ** loads.losing[1]
    holding = -sum(torque for shaft, torque in torques.items() if train.speeds.get(shaft) != 0)
    torques |= {train.casing: holding} if train.casing else {}
    results: dict[str, Value] = {"holding_torque": float(holding)}
    for name, shaft in train.names.items():
        if shaft in torques:
            results[f"torque.{name}"] = torques[shaft]
            results[f"power.{name}"] = torques[shaft] * speeds[shaft]
    for mesh, per_tooth in zip(loads.meshes, solved, strict=False):
        if module := module_of(mesh.first, train.wheels, train.meshes):
            name = f"tooth_force.{mesh.first.name}.{mesh.second.name}"
            results[name] = abs(2 * per_tooth / module)
    return results


def missed_ratio(train: Train) -> list[str]:
    if not (train.wanted and train.ratio):
        return []
    speeds = _speeds(train)
    ratio = abs(speeds[train.ratio[0]] / speeds[train.ratio[1]])
    if math.isclose(ratio, train.wanted, rel_tol=1e-7):
        return []
    return [f"No teeth that were tried give the ratio {train.wanted:.6g}. These give {ratio:.6g}."]
