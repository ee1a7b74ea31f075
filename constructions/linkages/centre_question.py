"""What a problem asks of its instant centres."""

from __future__ import annotations

import re
from itertools import combinations, compress

from constructions.linkages.model import Driver, Linkage, Slider
from constructions.problems.fields import FieldError
from constructions.problems.spelling import choose
from graphic.records import record

Pair = tuple[int, int]  # two links by their places in the file, the earlier first
FRAME = 0

MOST_LINKS = 16  # of a larger linkage, only the centres that are asked for are found
STILL = 1e-9  # a motion below this share of the fastest link's is none
_STRAIGHT = 1e-4  # a slight motion turns all the same, if its turning is over this share of it
UNDEFINED, INFINITE = "undefined", "infinite"


def pair(a: int, b: int) -> Pair:
    return (a, b) if a < b else (b, a)


def turns(turning: float, motion: float) -> bool:
    """Whether two links' centre is finite. Both are shares of the fastest link's motion."""
    return motion >= STILL and abs(turning) >= min(STILL, _STRAIGHT * motion)


def result_name(linkage: Linkage, links: Pair) -> str:
    names = list(linkage.links)
    return f"centre.{names[links[0]]}.{names[links[1]]}"


def has_speed(linkage: Linkage) -> bool:
    return any(driver.speed for driver in linkage.drivers)


def has_centres(linkage: Linkage) -> bool:
    """One driver fixes the centres whatever its speed; several need the ratios of theirs."""
    table = linkage.file.centres
    asked = len(linkage.links) <= MOST_LINKS or bool(table.find or table.output)
    return asked and all_direct(linkage) and (len(linkage.drivers) == 1 or has_speed(linkage))


def all_direct(linkage: Linkage) -> bool:
    """Kennedy's theorem has no line for a cord that bends round a fixed point."""
    return all(joint.direct for joint in linkage.joints)


def leading_drivers(linkage: Linkage) -> list[Driver]:
    """Those whose own motion is given. A ram's speed is only relative to a moving link."""
    moving = compress(linkage.drivers, driver_speeds(linkage))
    return [driver for driver in moving if driver.slider is fixed_slider(linkage, driver.link)]


def has_velocities(linkage: Linkage) -> bool:
    few = len(linkage.links) <= MOST_LINKS and all_direct(linkage)
    return few and has_speed(linkage) and bool(leading_drivers(linkage))


def driver_speeds(linkage: Linkage) -> list[float]:
    """The given speeds, or a unit speed where none is given."""
    return [driver.speed or 0.0 for driver in linkage.drivers] if has_speed(linkage) else [1.0]


def asked_pairs(linkage: Linkage) -> list[Pair]:
    typed, names = linkage.file.centres.find, list(linkage.links)
    if not typed:
        return list(combinations(range(len(names)), 2)) if len(names) <= MOST_LINKS else []
    listed = [typed] if isinstance(typed, str) else typed
    return list(dict.fromkeys(_read_pair(entry, names) for entry in listed))


def _read_pair(entry: str | tuple[str, str], names: list[str]) -> Pair:
    key = ("centres", "find")
    if isinstance(entry, str):
        spellings = {entry, re.sub(r"(?i)^(centre\.|ic|[ip])_?", "", entry)}
        found = {
            pair(i, j)
            for i, a in enumerate(names)
            for j, b in enumerate(names)
            if i != j and any(a + sign + b in spellings for sign in ("", ".", ",", ", ", "-", " "))
        }
        if len(found) != 1:
            raise FieldError(
                key,
                f'"{entry}" does not name the centre of two links. Write their names with a '
                f'point between, as in find = ["{names[0]}.{names[-1]}"].',
            )
        return found.pop()
    first, second = (names.index(choose(name, names, key, "link")) for name in entry)
    if first == second:
        raise FieldError(key, f"A centre belongs to two links, and this names {entry[0]} twice.")
    return pair(first, second)


def asked_points(linkage: Linkage) -> list[str]:
    """The points whose velocities are to be found."""
    key, points = ("centres", "points"), linkage.links_at
    typed = [choose(point, points, key, "point") for point in linkage.file.centres.points]
    if fixed := next(filter(linkage.fixed, typed), None):
        raise FieldError(key, f"{fixed} is on the frame, so it has no velocity. Leave it out.")
    return typed or [point for point in points if not linkage.fixed(point)]


def fixed_slider(linkage: Linkage, link: str) -> Slider | None:
    """The joint by which a link slides on the frame."""
    return next((s for s in linkage.sliders if set(s.links) == {link, linkage.frame}), None)


@record
class Transmission:
    """An input and an output link. A radius is None for a slider, and when torques are compared."""

    input: str
    output: str
    input_radius: float | None
    output_radius: float | None


def transmission(linkage: Linkage) -> Transmission | None:
    """The output is the one that is named, or else the last link that the frame carries."""
    table, key = linkage.file.centres, ("centres", "output")
    asked = bool(table.output or table.input_radius or table.output_radius)
    if not asked and (table.find or len(linkage.links) > MOST_LINKS):
        return None
    try:
        if len(linkage.drivers) != 1 or not leading_drivers(linkage):
            raise FieldError(key, "A ratio needs one driver, which turns or has a fixed guide.")
        driver = linkage.drivers[0]
        if driver.by_trial:
            raise FieldError(key, 'A ratio needs an input link. Give [driver] a "link" of its own.')
        followers = [link for link in list(linkage.links)[1:] if link != driver.link]
        carried = [k for k in followers if _pivot(linkage, k) or fixed_slider(linkage, k)]
        if not (table.output or carried):
            raise FieldError(key, "No other link is carried by the frame. Name the output link.")
        output = choose(table.output or carried[-1], followers, key, "driven link")
        ends = {"input": (driver.link, table.input_radius), "output": (output, table.output_radius)}
        if not any(radius or fixed_slider(linkage, link) for link, radius in ends.values()):
            return Transmission(driver.link, output, None, None)
        radii = [_radius(linkage, f"{end}_radius", *given) for end, given in ends.items()]
    except FieldError:
        if asked:
            raise
        return None
    return Transmission(driver.link, output, *radii)


def check_centres(linkage: Linkage) -> None:
    """Refuse a faulty `[centres]` table, whichever method is to be drawn."""
    asked_pairs(linkage)
    asked_points(linkage)
    transmission(linkage)


def _pivot(linkage: Linkage, link: str) -> str | None:
    return next(filter(linkage.fixed, linkage.links[link].points), None)


def _radius(linkage: Linkage, key: str, link: str, given: float | None) -> float | None:
    """The radius that is given, or else that of the link's first point off its pivot."""
    if fixed_slider(linkage, link):
        if given:
            raise FieldError(("centres", key), f"Link {link} slides, so leave its radius out.")
        return None
    points, pivot = linkage.links[link].points, _pivot(linkage, link)
    arms = [abs(at - points[pivot]) for at in points.values()] if pivot else []
    if radius := given or next(filter(None, arms), None):
        return radius
    raise FieldError(("centres",), f"Say where the force acts on link {link}: give {key}.")


def advantage_name(linkage: Linkage) -> str:
    """Centres know nothing of friction, and where there is some the result's name says so."""
    return "frictionless." * (linkage.file.friction is not None) + "mechanical_advantage"
