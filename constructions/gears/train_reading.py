"""From a gear train's file to its model."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, permutations

from constructions.gears.train import Mesh, Train, Wheel, groups
from constructions.gears.train_file import GearTable, TrainFile
from constructions.gears.train_loads import read_loads
from constructions.gears.train_speeds import needed_speeds
from constructions.gears.train_teeth import MOST_TEETH, TeethFinder, Wishes
from constructions.problems.fields import FieldError, Key
from constructions.problems.spelling import choose, fold
from graphic.units.quantities import take_apart

MOST_GEARS = 40
_INCH = 0.0254
_RING_NAMES = ("ring", "annulus", "internal")
_SLACK = 4  # teeth by which shifted profiles let a ring differ from sun + 2 × planet


def read_train(file: TrainFile) -> Train:
    tables = {
        name: table if isinstance(table, GearTable) else GearTable(teeth=table)
        for name, table in file.gears.items()
    }
    if not 2 <= len(tables) <= MOST_GEARS:
        raise FieldError(("gears",), f"A train has 2 to {MOST_GEARS} gears, not {len(tables)}.")
    wheels = _wheels(tables, _module(file))
    shafts = _shafts(tables, wheels)
    pairs = _pairs(file, wheels)
    guessed, doubtful = _unsaid(tables, wheels, shafts, pairs)
    wheels |= {name: replace(wheels[name], internal=True) for name in guessed}
    meshes = tuple(_mesh(wheels[a], wheels[b], shafts, key) for (a, b), key in pairs.items())
    names = {wheel.name: wheel.shaft for wheel in wheels.values()} | {s: s for s in shafts}
    axes = _axes(file, names, shafts, meshes)
    given = list(_given(file, names))
    found = tuple(name for name, wheel in wheels.items() if not wheel.teeth)
    output, wanted = _output(file, names), None
    finder = TeethFinder(
        list(wheels.values()), meshes, _wishes(file, tables, wheels, given, output)
    )
    if found:
        wheels |= {name: replace(wheels[name], teeth=n) for name, n in finder.find(axes).items()}
        meshes = tuple(_mesh(wheels[a], wheels[b], shafts, key) for (a, b), key in pairs.items())
        given = [each for each in given if each[1:] in finder.given]
    if finder.wanted:
        inputs = [speed for _, speed in finder.given if speed]
        output = output or finder.wanted[0]
        wanted = abs(inputs[0] / finder.wanted[1]) if len(inputs) == 1 else None
    speeds, every = needed_speeds(list(shafts), meshes, given)
    loads = read_loads(file, names, shafts, meshes, list(speeds), every, output)
    ratio = _ratio(output, speeds, every, bool(loads or finder.wanted))
    unit = next(filter(None, (take_apart(typed).unit for typed in file.speeds.values())))
    layout = tuple(wheels.values()), shafts, meshes, speeds, axes
    return Train(*layout, unit, ratio, guessed, doubtful, found, wanted, loads)


def _module(file: TrainFile) -> float | None:
    by_pitch = file.diametral_pitch and _INCH / file.diametral_pitch
    ways = file.module, by_pitch, file.circular_pitch and file.circular_pitch / math.pi
    first, *others = [module for module in ways if module] or [0.0]
    if others:
        raise FieldError((), "Give just one of: module, diametral_pitch, circular_pitch.")
    return first or None


def _teeth(name: str, typed: str) -> int:
    """0 if they are to be found."""
    if typed.strip() == "?":
        return 0
    if not re.fullmatch(r"\s*\d{1,9}(\.0*)?\s*", typed) or not 1 <= float(typed) <= MOST_TEETH:
        ring = " For a ring, say internal = true." if typed.startswith("-") else ""
        raise FieldError(
            ("gears", name), f'Give 1 to {MOST_TEETH} teeth or "?", not {typed}.{ring}'
        )
    return int(float(typed))


def _wishes(
    file: TrainFile,
    tables: dict[str, GearTable],
    wheels: dict[str, Wheel],
    given: list[tuple[Key, str, float]],
    output: str | None,
) -> Wishes:
    diameters = {
        name: table.pitch_diameter for name, table in tables.items() if table.pitch_diameter
    }
    idle = [("gears", name, "pitch_diameter") for name in diameters if wheels[name].teeth]
    keys: list[Key] = [(k,) for k in ("ratio", "centre_distance") if getattr(file, k) is not None]
    for key in [*idle, *(keys if all(wheel.teeth for wheel in wheels.values()) else [])]:
        raise FieldError(key, 'This serves to choose teeth. Write them as "?", or leave it out.')
    if not 1 <= file.least_teeth <= 100:
        raise FieldError(("least_teeth",), "Give from 1 to 100 teeth.")
    inputs, wanted = [speed for _, _, speed in given if speed], None
    if file.ratio is not None:
        if not (file.ratio and output and len(inputs) == 1):
            raise FieldError(
                ("ratio",),
                "A ratio is input speed divided by output speed. It needs one speed under "
                '[speeds], and the "output".',
            )
        wanted = output, inputs[0] / file.ratio
    speeds = [(shaft, speed) for _, shaft, speed in given]
    return Wishes(file.centre_distance, diameters, file.least_teeth, speeds, wanted)


def _wheels(tables: dict[str, GearTable], module: float | None) -> dict[str, Wheel]:
    def shaft_of(name: str) -> str:
        """A shaft may be named after any gear on it."""
        for _ in tables:
            if name not in tables or tables[name].shaft in (None, name):
                return name
            name = tables[name].shaft or name
        if name in tables:
            raise FieldError(("gears", name), "These gears name each other as shaft. Keep one.")
        return name

    for name, table in tables.items():
        if not 1e-5 <= (table.module or module or 1) <= 1:
            raise FieldError(("gears", name), "Give a module from 0.01 mm to 1 m.")
    return {
        name: Wheel(
            name, _teeth(name, t.teeth), shaft_of(name), bool(t.internal), t.module or module
        )
        for name, t in tables.items()
    }


def _shafts(tables: dict[str, GearTable], wheels: dict[str, Wheel]) -> dict[str, str | None]:
    shafts: dict[str, str | None] = {wheel.shaft: None for wheel in wheels.values()}
    for name, table in tables.items():
        if table.carrier:
            key, shaft = ("gears", name, "carrier"), wheels[name].shaft
            carrier = wheels[table.carrier].shaft if table.carrier in wheels else table.carrier
            if shafts[shaft] not in (None, carrier):
                raise FieldError(key, f"Its shaft already rides on {shafts[shaft]}. Keep one.")
            shafts[shaft] = carrier
            shafts.setdefault(carrier, None)
    for carrier in filter(None, shafts.values()):
        if shafts[carrier]:
            raise FieldError(
                ("gears",), f"The carrier {carrier} is a planet too. It must turn on a fixed axis."
            )
    return shafts


def _pairs(file: TrainFile, wheels: dict[str, Wheel]) -> dict[tuple[str, str], Key]:
    pairs: dict[tuple[str, str], Key] = {}
    for index, row in enumerate(file.meshes):
        key = ("meshes", index)
        if len(row) < 2:
            raise FieldError(key, 'A mesh needs two gears. Write it like ["A", "B"].')
        listed = [choose(name, wheels, key, "gear") for name in row]
        for a, b in pairwise(listed):
            if (b, a) not in pairs:
                pairs[a, b] = key
    if not pairs:
        raise FieldError(("meshes",), 'No gears mesh. Write it like meshes = [["A", "B"]].')
    return pairs


def _unsaid(
    tables: dict[str, GearTable],
    wheels: dict[str, Wheel],
    shafts: dict[str, str | None],
    pairs: dict[tuple[str, str], Key],
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The unmarked gears that must be internal, and those that merely could be.

    One planet between two central gears has one module, which leaves no choice. A compound planet
    may have two, so there an unmarked gear stays external.
    """
    guessed = [n for n, t in tables.items() if t.internal is None and _called_ring(n)]
    doubtful = []
    both_ways = [(wheels[a], wheels[b]) for pair in pairs for a, b in (pair, pair[::-1])]
    central = [(g, p) for g, p in both_ways if shafts[p.shaft] and not shafts[g.shaft]]
    for (sun, inner), (ring, outer) in permutations(central, 2):
        if inner.shaft == outer.shaft and tables[ring.name].internal is None and not sun.internal:
            misfit = abs(ring.teeth - sun.teeth - inner.teeth - outer.teeth)
            if not (sun.teeth and ring.teeth and inner.teeth and outer.teeth):
                if (
                    inner == outer
                    and tables[sun.name].internal is None
                    and not {sun.name, ring.name} & {*guessed}
                ):
                    raise FieldError(
                        ("gears",),
                        f"Is {sun.name} or {ring.name} the ring? Say internal = true for it.",
                    )
            elif inner == outer and misfit <= min(_SLACK, inner.teeth - 1):
                guessed.append(ring.name)
            elif not misfit:
                doubtful.append(ring.name)
    return tuple(dict.fromkeys(guessed)), tuple(sorted(set(doubtful) - set(guessed)))


def _called_ring(name: str) -> bool:
    return fold(name).rstrip("0123456789_") in _RING_NAMES


def _mesh(a: Wheel, b: Wheel, shafts: dict[str, str | None], key: Key) -> Mesh:
    both, carriers = f"{a.name} and {b.name}", {shafts[a.shaft], shafts[b.shaft]} - {None}
    if a.shaft == b.shaft:
        raise FieldError(key, f"{both} are on one shaft, so they cannot mesh. Check the names.")
    if len(carriers) > 1:
        raise FieldError(key, f"{both} ride on different carriers, so they cannot stay in mesh.")
    if a.internal and b.internal:
        raise FieldError(key, f"{both} are both internal, so they cannot mesh. Keep one internal.")
    for ring, pinion in ((a, b), (b, a)):
        if ring.internal and 0 < ring.teeth <= pinion.teeth:
            raise FieldError(
                key, f"The internal gear {ring.name} needs more teeth than {pinion.name} inside it."
            )
    if a.module and b.module and abs(a.module / b.module - 1) > 1e-9:
        raise FieldError(key, f"{both} have different modules, so they cannot mesh. Keep one.")
    return Mesh(a, b, next(iter(carriers), None))


def _axes(
    file: TrainFile, names: dict[str, str], shafts: dict[str, str | None], meshes: tuple[Mesh, ...]
) -> tuple[frozenset[str], ...]:
    # A gear that stays in mesh with a planet is in line with the planet's carrier.
    links = [
        [wheel.shaft, mesh.carrier]
        for mesh in meshes
        for wheel in (mesh.first, mesh.second)
        if mesh.carrier and not shafts[wheel.shaft]
    ]
    for index, row in enumerate(file.coaxial):
        link = [names[choose(name, names, ("coaxial", index), "gear or shaft")] for name in row]
        if len(link) < 2 or any(shafts[shaft] for shaft in link):
            raise FieldError(("coaxial", index), "Name two or more gears that are not planets.")
        links.append(link)
    axes = tuple(groups(shafts, links))
    for mesh in meshes:
        if any({mesh.first.shaft, mesh.second.shaft} <= axis for axis in axes):
            raise FieldError(
                ("meshes",),
                f"{mesh.first.name} and {mesh.second.name} turn about one axis, so they cannot "
                'mesh. If one is a planet, give its "carrier".',
            )
    joined = [*links, *([m.first.shaft, m.second.shaft] for m in meshes)]
    first, *apart = groups(shafts, joined)
    if apart:
        raise FieldError(
            ("meshes",),
            f"Nothing joins {min(apart[0])} to {min(first)}. Add the missing mesh, or put two "
            'gears on one "shaft".',
        )
    return axes


def _given(file: TrainFile, names: dict[str, str]) -> Iterator[tuple[Key, str, float]]:
    for name in [file.fixed] if isinstance(file.fixed, str) else file.fixed:
        yield ("fixed",), names[choose(name, names, ("fixed",), "gear, shaft or carrier")], 0.0
    for name, typed in file.speeds.items():
        key = ("speeds", name)
        speed = file.quantity(key, typed, "angular_velocity")
        if speed and not 1e-9 <= abs(speed) <= 1e9:
            raise FieldError(key, "This speed is out of all proportion. Check its unit.")
        yield key, names[choose(name, names, key, "gear, shaft or carrier")], speed


def _output(file: TrainFile, names: dict[str, str]) -> str | None:
    return file.output and names[choose(file.output, names, ("output",), "gear, shaft or carrier")]


def _ratio(
    output: str | None, speeds: dict[str, float], every: dict[str, float], needed: bool
) -> tuple[str, str] | None:
    """An output that is `needed` for something else may go without a ratio."""
    inputs = [shaft for shaft, speed in speeds.items() if speed]
    if not output or (needed and (len(inputs) != 1 or not every[output])):
        return None
    if len(inputs) != 1:
        raise FieldError(("output",), "A train with two inputs has no one ratio. Leave this out.")
    if not every[output]:
        raise FieldError(("output",), "This stands still, so there is no ratio. Name another.")
    return inputs[0], output
