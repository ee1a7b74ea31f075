"""From a linkage file to its model."""

from __future__ import annotations

from constructions.linkages.joints import Joint
from constructions.linkages.joints.contact import read_contacts
from constructions.linkages.joints.cords import read_cords
from constructions.linkages.joints.driver import read_drivers
from constructions.linkages.joints.reader import Reader
from constructions.linkages.joints.slider import Slider, read_sliders
from constructions.linkages.keys.file import LinkageFile
from constructions.linkages.model import Link, Linkage


def build(file: LinkageFile) -> Linkage:
    reader = Reader(file)
    sliders = read_sliders(reader)  # first, since they turn their blocks into place
    joints: tuple[Joint, ...] = (*sliders, *read_contacts(reader, sliders))
    joints += tuple(read_cords(reader, joints))
    sliders = tuple(joint for joint in joints if isinstance(joint, Slider))
    drivers = read_drivers(reader, sliders)
    links = {name: Link(name, points) for name, points in reader.points.items()}
    return Linkage(links, joints, drivers, reader.shapes.exact, reader.shapes.plain_file())
