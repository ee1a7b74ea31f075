"""Why a linkage cannot be worked in the pose that was asked for."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache

from constructions.linkages.assembly.closing import Closure
from constructions.linkages.assembly.moving import Mover, State
from constructions.linkages.model import Driver, Linkage
from graphic.errors import ProblemError
from graphic.units import si_factor

_SAMPLES = 90
_FINEST = 1e-5  # stride, in finding a limit that is told to a tenth of a degree
_COUNT_ONLY = 'To count its mobility only, write kind = "mobility".'


def _links(closure: Closure) -> str:
    links = closure.linkage.links
    names = [name for name in closure.group if not links[name].equivalent] or list(closure.group)
    return (
        f"link {names[0]}" if len(names) == 1 else f"links {', '.join(names[:-1])} and {names[-1]}"
    )


def wrong_mobility(linkage: Linkage, mobility: int) -> ProblemError:
    count = len(linkage.drivers)
    head = f"The linkage has mobility {mobility} but {count} driver{'s' * (count != 1)}"
    if mobility > count and linkage.file.cord:
        return ProblemError(
            f"{head}, so its motion is not fixed. A pulley or a load is taken to move along its "
            "cords only if they are parallel: check its place and the radii, or pin it to a "
            "[[slider]] block. Otherwise add a [[driver]] for each degree of freedom."
        )
    if mobility > count:
        return ProblemError(
            f"{head}, so its motion is not fixed. Add a [[driver]] for each degree of freedom, or "
            f"look for a missing pin or slider. {_COUNT_ONLY}"
        )
    if mobility <= 0:
        return ProblemError(
            f"{head}: it is a structure, with no degree of freedom, and cannot move. Look for a "
            f"link or a pin too many. {_COUNT_ONLY}"
        )
    return ProblemError(f"{head}. Keep one driver for each degree of freedom.")


def toggle(closure: Closure) -> ProblemError:
    slides = any(joint in closure.linkage.sliders for joint in closure.joints)
    joints = "a link is perpendicular to its guide" if slides else "the pins are in line"
    return ProblemError(
        f"This is a toggle (dead) pose of {_links(closure)}: {joints}, or within a tenth of a "
        "degree of it, so the driver does not fix their motion. Move the driver a little."
    )


class _OutOfReach(ProblemError):
    """Worded only when it is read: the driver's range is slow to find, and a search needs none."""

    def __init__(self, worded: Callable[[], str]) -> None:
        super().__init__()
        self._worded = cache(worded)

    def __str__(self) -> str:
        return self._worded()

    def __reduce__(self) -> tuple[type[ProblemError], tuple[str]]:
        return ProblemError, (str(self),)


def cannot_close(mover: Mover, closure: Closure | None, start: State | None) -> ProblemError:
    """`start` is the file's own pose, if the linkage has to be moved from there."""
    return _OutOfReach(lambda: _reach_in_words(mover, closure, start))


def _reach_in_words(mover: Mover, closure: Closure | None, start: State | None) -> str:
    linkage = mover.linkage
    cause = f"{_links(closure)} cannot close" if closure else "it meets a limit on the way"
    if len(linkage.drivers) != 1:
        return f"The linkage cannot be assembled: {cause}. Check the dimensions."
    driver = linkage.drivers[0]
    noun = "position" if driver.slider else "angle"
    spans = [_span(mover, start)] if start else _spans(mover)
    asked = f"The linkage cannot reach driver {noun} {_written(linkage, driver, driver.value)}"
    if not spans:
        return f"{asked}, nor any other: {cause}. Check the lengths."
    ranges = [" to ".join(_written(linkage, driver, end) for end in span) for span in spans]
    sense = "" if driver.slider else ", counter-clockwise"
    return (
        f"{asked}: {cause}. It can reach {' and '.join(ranges)}{sense}. Choose a driver {noun} "
        "there, or change the lengths."
    )


def _written(linkage: Linkage, driver: Driver, value: float) -> str:
    if driver.slider:
        return f"{value / si_factor(linkage.file.unit, 'length'):.4g} {linkage.file.unit}"
    return f"{round(math.degrees(value + driver.datum), 1) % 360:g}°"


def _span(mover: Mover, start: State) -> tuple[float, float]:
    reach = math.tau * mover.units[0]
    low, high = (mover.move(start, [start.values[0] + way * reach], _FINEST) for way in (-1, 1))
    return low.values[0], high.values[0]


def _spans(mover: Mover) -> list[tuple[float, float]]:
    slides = mover.linkage.drivers[0].slider is not None
    spans: list[tuple[float, float]] = []
    for index in range(_SAMPLES):
        value = (index / _SAMPLES - 0.5) * math.tau * mover.units[0]
        past = [(value - low, high - low) for low, high in spans]
        if not any(0 <= (gone if slides else gone % math.tau) <= width for gone, width in past):
            state = mover.close([value], tries=2)
            if isinstance(state, State):
                spans.append(_span(mover, state))
    return spans
