"""What is seen of the follower: itself at the first station, and its outline at the others."""

from __future__ import annotations

from constructions.cams.methods.stations import Station
from constructions.cams.methods.tracing import traced
from constructions.cams.model import Cam
from graphic.geometry import Vec, unit
from graphic.geometry.curves import flat_arc
from graphic.marks import Curve, Mark, Ring
from graphic.symbols.cams import FOLLOWER, Face, Roller, Stem
from graphic.symbols.links import Ground, Pin


def _face_ends(cam: Cam, station: Station) -> tuple[Vec, Vec]:
    """A flat face that is just wide enough."""
    reach = [each.along_face for motion in cam.motions for each in traced(cam, motion)]
    along = station.normal.value.direction * (1j * cam.follower.hand if cam.swinging else -1j)
    ends = [*reach, 0.0 if cam.swinging else cam.follower.offset]
    return station.trace.at + along * min(ends), station.trace.at + along * max(ends)


def follower_marks(cam: Cam, station: Station) -> list[Mark]:
    follower, trace = cam.follower, station.trace.at
    marks: list[Mark] = []
    if follower.pivot is None:
        foot = trace + (follower.offset if follower.flat else 0)
        clear = cam.stroke - cam.motions[0].level + follower.radius
        marks.append(Stem(foot, clear, follower.type == "knife-edge"))
    else:
        marks.append(Ground(follower.pivot, unit(follower.pivot)))
        marks.append(Curve([follower.pivot, trace], None, FOLLOWER, "link"))
    if follower.flat:
        marks.append(Face(*_face_ends(cam, station), station.normal.value.direction))
    if follower.radius:
        marks += [Roller(trace, follower.radius), Pin(trace)]
    return marks + ([] if follower.pivot is None else [Pin(follower.pivot)])


def ghost_marks(cam: Cam, station: Station, colour: int | str) -> list[Mark]:
    """The roller or the face at a station, to which the profile is tangent."""
    if cam.follower.radius:
        return [Ring(station.trace, cam.follower.radius, None, colour, "construction")]
    if not cam.follower.flat:
        return []
    start, contact = station.trace.at, station.contact.at
    along = station.normal.value.direction * 1j
    if ((contact - start) / along).real < 0:
        along = -along
    past = along * 0.45 * cam.base_radius
    ends = [start if cam.swinging else start - past, contact + past]
    return [Curve(ends, None, colour, "hairline")]


def swing_arc(cam: Cam, station: Station) -> list[Vec]:
    """The path of an arm's end, from the prime circle out to the station."""
    return flat_arc(station.guide.at, station.zero.at, station.trace.at, cam.flatness)
