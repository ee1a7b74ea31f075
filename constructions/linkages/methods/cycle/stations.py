"""Numbered positions: the driver's path divided, and the linkage constructed at each point."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from constructions.captions import say
from constructions.linkages.methods.poses.drawing import Posed, Poses, driver_at
from graphic.geometry import Vec
from graphic.geometry.arrays import Floats
from graphic.marks import Curve, Dot, Mark, Note, Swung
from graphic.recording import Circle
from graphic.text.words import Amount, Colour, Name, Words

_SINGLY = 2  # positions that get a step of their own


def numbered(places: Sequence[Vec], colour: Colour, most: int = 12) -> Iterator[tuple[int, Mark]]:
    """Each station's dot. About `most` get their number, on the side away from the middle."""
    middle, every = sum(places) / len(places), math.ceil(len(places) / most)
    for number, at in enumerate(places):
        yield number, Dot(at, None, colour, 0.55)
        if number % every == 0:
            yield number, Note(at, number, colour, at - middle, 0.75)


def divide(poses: Poses, values: Floats, most: int = 12) -> None:
    """A step that marks the stations on the path of the driver's point."""
    branch, board, driver = poses.branch, poses.board, poses.branch.driver
    step = abs(values[1] - values[0])
    words: dict[str, Words] = {
        "link": poses.frame.link_name(driver.link),
        "count": len(values),
        "step": Amount(step, "length" if driver.slider else "angle"),
        "first": driver_at(branch, values[0]),
        "last": driver_at(branch, values[-1]),
    }
    with board.step(say(f"cycle.stations.{'round' if branch.closed else 'between'}", **words)):
        points = branch.linkage.links[driver.link].points
        if point := next((p for p in points if not branch.linkage.fixed(p)), None):
            path, colour = poses.path(point)[1].tolist(), poses.frame.colour(driver.link)
            board.draw(Curve(path, None, "faint", "hairline"), on=poses.diagram)
            marks = numbered(poses.places(point, values).tolist(), colour, most)
            board.draw(*(mark for _, mark in marks), on=poses.diagram)
            board.explain(say("cycle.stations.marked", p=Name(point)))


def each_station(poses: Poses, values: Floats, caption: Words) -> Iterator[tuple[int, Posed]]:
    """Each pose inside its step: the first few singly with their arcs, and then all the rest."""
    board, stations = poses.board, enumerate(poses.at(values))
    for number in range(_SINGLY + 1):
        at, before = driver_at(poses.branch, values[number]), len(board.recording.nodes)
        with board.step(say("cycle.stations.one", n=number, at=at), caption):
            posed = next(stations)[1]
            arcs = [
                Swung(node) for node in board.recording.nodes[before:] if isinstance(node, Circle)
            ]
            marks = posed.phantom(poses.branch.linkage.links, None)
            board.draw(*arcs, *marks, on=poses.diagram, passing=True)
            yield number, posed
    with board.step(say("cycle.stations.rest", first=_SINGLY + 1, last=len(values) - 1)):
        for number, posed in stations:
            marks = posed.phantom(poses.branch.linkage.links, None, "dotted")
            board.draw(*marks, on=poses.diagram, passing=True)
            yield number, posed
