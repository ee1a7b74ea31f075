"""From a linkage file to its model."""

from __future__ import annotations

from constructions.linkages.givens.reading import read_givens, with_a_driver, with_gears_in_phase
from constructions.linkages.joints import Joint
from constructions.linkages.joints.contact import read_contacts
from constructions.linkages.joints.cords import read_cords
from constructions.linkages.joints.geneva import with_slots
from constructions.linkages.joints.reader import Reader
from constructions.linkages.joints.slider import read_sliders
from constructions.linkages.keys.file import LinkageFile
from constructions.linkages.model import Link, Linkage


def build(file: LinkageFile) -> Linkage:
    reader = with_gears_in_phase(with_a_driver(Reader(file)))
    sliders = read_sliders(reader)  # first, since they turn their blocks into place
    contacts = (with_slots(reader, *each) for each in enumerate(read_contacts(reader, sliders)))
    joints: tuple[Joint, ...] = (*sliders, *contacts)
    joints += tuple(read_cords(reader, joints))
    drivers, poses = read_givens(reader, joints)
    links = {
        name: Link(name, points, datum=reader.angle(name)) for name, points in reader.points.items()
    }
    shapes = reader.shapes
    corners = tuple(each for each in shapes.corners if shapes.on_one_link(each.points))
    return Linkage(links, joints, drivers, shapes.exact, shapes.plain_file(), corners, poses)
