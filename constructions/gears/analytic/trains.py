"""A train by Willis's equation for each mesh, solved all at once."""

from __future__ import annotations

import numpy as np

from constructions.gears.train import Train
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
    return results
