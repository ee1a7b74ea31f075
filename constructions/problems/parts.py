"""What books call the parts of the machines that have a shorthand."""

from __future__ import annotations

from collections.abc import Iterator

# By kind: each link's names, and a sliding link's point, which has the motion of all of it.
_ROD, _RAM = ("connecting rod", "rod", "coupler"), ("ram", "slider", "tool")
_BLOCK, _LEVER = ("block", "slider block"), ("lever", "slotted lever", "slotted link")
_SHAPER = {("3", ""): _BLOCK, ("4", ""): _LEVER, ("5", ""): _ROD, ("6", "D"): _RAM}
_PARTS: dict[str, dict[tuple[str, str], tuple[str, ...]]] = {
    "four-bar": {("3", ""): _ROD, ("4", ""): ("rocker", "follower", "lever")},
    "slider-crank": {("3", ""): _ROD, ("4", "B"): ("piston", "slider", "crosshead", "block")},
    "slotted-lever": {("3", ""): _BLOCK, ("4", ""): _LEVER},
    "shaper": _SHAPER,
    "whitworth": _SHAPER,
    "oscillating-cylinder": {("3", ""): ("piston rod", "rod"), ("4", ""): ("cylinder",)},
    "scotch-yoke": {("3", ""): _BLOCK, ("4", "B"): ("yoke", "slider")},
    "toggle": {("3", ""): _ROD, ("4", ""): ("lever", "rocker"), ("6", "D"): _RAM},
    "geneva-wheel": {("3", ""): ("wheel", "geneva wheel")},
}
_OF_A_LINK = ("omega", "alpha", "slowest", "swing", "stroke", "time_ratio")
_OF_A_POINT = ("position", "velocity", "acceleration", "rubbing")


def part_names(kind: str, result: str) -> Iterator[str]:
    """The words that may stand for the link or the point of a result such as omega.3."""
    head, _, tail = result.partition(".")
    parts = _PARTS.get(kind)
    common = {("2", ""): ("crank",), ("", "A"): ("crank pin",)}
    for (link, point), names in (parts | common).items() if parts and tail else ():
        if (head in _OF_A_LINK and tail == link) or (head in _OF_A_POINT and tail == point):
            yield from names
