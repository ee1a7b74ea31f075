"""What each method of a linkage asks for."""

from __future__ import annotations

import re

from constructions.captions import listed, say
from constructions.linkages.model import Linkage
from constructions.statements import Statement
from graphic.text.words import Name, Words

# The methods that take no notice of loads and masses.
KINEMATIC = (
    *("polygons", "klein", "centres", "centre-velocities", "mobility"),
    *("limits", "coupler-curve", "centrodes", "diagrams", "motion"),
)
_ACCELERATION = re.compile("acceleration|alpha|coriolis|normal|tangential")


def set_task(statement: Statement, linkage: Linkage) -> None:
    """`task.METHOD` says what to draw, and `wanted.METHOD` what to find, if not the results."""
    method, wording, words = statement.method, say.section("statement"), dict[str, Words]()
    if method == "polygons" and all(driver.speed is None for driver in linkage.drivers):
        method = "position"
    elif method == "polygons" and not any(map(_ACCELERATION.search, statement.results)):
        method = "velocities"  # the question asks for no more
    elif method == "coupler-curve":
        from constructions.linkages.cycle_question import traced_points

        words["points"] = listed(map(Name, traced_points(linkage)))
    elif method == "centrodes":
        from constructions.linkages.cycle_question import centrode_link

        words["link"] = centrode_link(linkage)
    elif method == "diagrams" and linkage.file.cycle.output:
        method, words["link"] = "diagrams-of", linkage.file.cycle.output
    if (task := f"statement.task.{method}") in wording:
        statement.task.append(say(task, **words))
    if (wanted := f"statement.wanted.{method}") in wording:
        statement.find = say(wanted)
    cycle, centres = linkage.file.cycle, linkage.file.centres
    if method == "coupler-curve" and cycle.deviation:
        statement.find = say("statement.straight", deviation=statement.length(cycle.deviation))
    if method == "centres" and centres.find:
        statement.find = None
    for key in ("input_radius", "output_radius") if method == "centre-velocities" else ():
        if radius := getattr(centres, key):
            statement.note(f"statement.{key}", radius=statement.length(radius))
