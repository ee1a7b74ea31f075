"""The order in which motion is handed from link to link."""

from __future__ import annotations

import math
from functools import cache

from constructions.linkages.centre_question import FRAME, pair
from constructions.linkages.methods.centres.finding import Finder
from constructions.linkages.methods.centres.transfer import centres_between, clearness
from graphic.errors import ProblemError

_CLEAR, _LEAST = 0.02, 1e-6  # of a transfer's clearness


def plan_route(finder: Finder, drivers: list[int], points: list[str]) -> dict[int, int | None]:
    """For each link that the points need, in order, the link from which it takes its motion."""
    linkage, links = finder.linkage, range(1, len(finder.linkage.links))

    @cache
    def cost(option: tuple[int, int]) -> tuple[float, int, bool, int]:
        """Clear transfers first, then those that need the fewest centres beyond the primary."""
        clear, known = clearness(finder, *option), finder.kennedy.known
        three = [known[each] for each in centres_between(*option) if each in known]
        needs = {need for centre in three for need in centre.needs} - finder.joints.keys()
        unclear = 0.0 if clear > _CLEAR else 1 / clear if clear > _LEAST else math.inf
        return unclear, len(needs), pair(*option) not in finder.joints, option[1]

    route: dict[int, int | None] = dict.fromkeys(drivers)
    at_rest = [link for link in links if finder.motions.still((FRAME, link))]
    route |= dict.fromkeys(at_rest)
    goals = [{link} for link in links]
    if linkage.file.centres.points:
        goals = [set(map(finder.index, linkage.links_at[point])) for point in points]
    while not all(goal & route.keys() for goal in goals):
        options = [(a, b) for a in route if a not in at_rest for b in links if b not in route]
        if not options or cost(best := min(options, key=cost))[0] == math.inf:
            raise ProblemError(
                "No common centre carries the drivers' motion to every link. "
                'Take the velocities from the method "polygons".'
            )
        route[best[1]] = best[0]
    needed: set[int | None] = {next(link for link in route if link in goal) for goal in goals}
    for link in reversed(route):
        if link in needed:
            needed.add(route[link])
    return {link: source for link, source in route.items() if link in needed}
