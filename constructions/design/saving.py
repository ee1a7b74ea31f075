"""A finished design as a problem file."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping

from constructions.design.quick_return import Wanted
from graphic.geometry import polar, unit
from graphic.units import si_factor

_ANGLE = 30  # degrees: the crank's, in the saved pose

_LEVER = """
[points]
O2 = [0, {centres}]
O4 = [0, 0]

[sketch]
A = {A}
C = {C}
D = {D}

[links]
1 = ["O2", "O4"]
2 = ["O2", "A"]
3 = ["A"]
4 = ["O4", "C"]
5 = ["C", "D"]
6 = ["D"]

[lengths]
O2-A = {crank}
O4-C = {lever}
C-D = {rod}

[[slider]]
block = "3"
guide = "4"
along = ["O4", "C"]

[[slider]]
block = "6"
guide = "1"
through = [0, {ram_height}]
angle = 0
"""
_FOUR_BAR = "ground = {ground}\ncrank = {crank}\ncoupler = {coupler}\nrocker = {rocker}\n"
_SLIDER_CRANK = "crank = {crank}\nrod = {rod}\noffset = {offset}\n"
_KINDS = {"crank-rocker": ("four-bar", _FOUR_BAR), "slider-crank": ("slider-crank", _SLIDER_CRANK)}


def problem_text(wanted: Wanted, lengths: Mapping[str, float]) -> str:
    file, per = wanted.file, si_factor(wanted.file.unit, "length")
    kind, template = _KINDS.get(file.type, ("linkage", _LEVER))
    written = {name: f"{length / per:.12g}" for name, length in lengths.items()}
    if wanted.has_lever:
        pin = 1j * lengths["centres"] + polar(lengths["crank"], math.radians(_ANGLE))
        end = unit(pin) * lengths["lever"] * (1 if file.type == "shaper" else -1)
        ram = complex(end.real - lengths["rod"], lengths["ram_height"])
        for name, at in (("A", pin), ("C", end), ("D", ram)):
            written[name] = f"[{at.real / per:.4g}, {at.imag / per:.4g}]"
    lines = [
        f"# Designed for a time ratio of {wanted.ratio:g} and a stroke of {wanted.stroke / per:g}.",
        f'kind = "{kind}"',
        *([f"title = {quoted(file.title)}"] if file.title else []),
        f"unit = {quoted(file.unit)}",
        template.format_map(written),
        f'[driver]\nlink = "2"\nangle = {_ANGLE}',
    ]
    if file.speed:
        lines.append(speed_line(file.speed))
    return "\n".join(lines) + "\n"


def speed_line(speed: float) -> str:
    rpm, sense = abs(speed) * 60 / math.tau, "ccw" if speed > 0 else "cw"
    return f'speed = "{rpm:.12g} rpm {sense}"'


def quoted(text: str) -> str:
    """JSON's strings are TOML's, but for one control character."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
