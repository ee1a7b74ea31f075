"""The linkage that was found, as a problem file."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping

from constructions.design.saving import quoted, speed_line
from constructions.synthesis.model import (
    DEAD,
    SAME,
    Generator,
    Guidance,
    Task,
    dyad_names,
    moving_names,
    place_name,
)
from graphic.geometry import Vec
from graphic.units import si_factor


def problem_text(task: Task, results: Mapping[str, object]) -> str:
    file, (a, b), index = task.file, moving_names(task), _position(results)
    points: dict[str, Vec] = {}
    for name in (key.split(".")[1] for key in results if key.startswith("position.")):
        at = results.get(place_name(name, index), results[place_name(name, 0)])
        assert isinstance(at, complex)
        points[name] = at
    links = {"1": ["O2", "O4"], "2": ["O2", a], "3": [a, b], "4": ["O4", b]}
    if not isinstance(task, Generator) and task.body:
        carrier = links["3" if isinstance(task, Guidance) else "4"]
        for name, at in zip(task.body.names, task.body.places[index], strict=True):
            if all(abs(at - points[pivot]) > SAME * task.body.size for pivot in carrier):
                carrier.append(name)
                points[name] = at
    driver = "2"
    if isinstance(task, Guidance) and "O6" in points:
        crank_pin, pin = dyad_names(task)
        links["1"].append("O6")
        links["2"].append(pin)
        links, driver = links | {"5": [crank_pin, pin], "6": ["O6", crank_pin]}, "6"
    per, (pivot, pin) = si_factor(file.unit, "length"), links[driver][:2]
    lines = [
        'kind = "linkage"',
        *([f"title = {quoted(file.title)}"] if file.title else []),
        f"unit = {quoted(file.unit)}",
        "\n[points]",
        *(
            f"{quoted(name)} = [{_written(at.real / per)}, {_written(at.imag / per)}]"
            for name, at in points.items()
        ),
        "\n[links]",
        *(f"{link} = [{', '.join(map(quoted, names))}]" for link, names in links.items()),
        f'\n[driver]\nlink = "{driver}"',
        f"angle = {_written(math.degrees(cmath.phase(points[pin] - points[pivot])))}",
        *([speed_line(file.speed)] if file.speed else []),
    ]
    return "\n".join(lines) + "\n"


def _position(results: Mapping[str, object]) -> int:
    """The first that is no dead position, which would not show how the linkage is put together."""
    angles = (results[key] for key in results if key.startswith("transmission_angle."))
    live = (i for i, mu in enumerate(angles) if isinstance(mu, float) and math.sin(mu) > DEAD)
    return 0 if "position.O6" in results else next(live, 0)


def _written(number: float) -> str:
    return f"{round(number, 11) + 0.0:.12g}"
