"""The equivalent linkage: each higher pair that allows it replaced by a link and lower pairs."""

from __future__ import annotations

from dataclasses import replace

from constructions.linkages.joints import Joint
from constructions.linkages.joints.contact import Contact
from constructions.linkages.model import Link, Linkage


def numbered(letter: str, linkage: Linkage, joint: Joint) -> str:
    """A name for something of a higher pair's: with the pair's number, if there are several."""
    pairs = [each for each in linkage.higher_pairs if each is joint or isinstance(each, Contact)]
    return f"{letter}{pairs.index(joint) + 1}" if len(pairs) > 1 else letter


def stand_in_name(linkage: Linkage, joint: Joint) -> str:
    name = numbered("e", linkage, joint)
    while name in linkage.file.links:
        name += "′"
    return name


def equivalent(linkage: Linkage) -> Linkage:
    links, joints = dict(linkage.links), list(linkage.joints)
    for joint in linkage.higher_pairs:
        name = stand_in_name(linkage, joint)
        if stand_in := joint.stand_in(name):
            links[name] = Link(name, stand_in.points, equivalent=True)
            joints.remove(joint)
            joints += stand_in.joints
    return replace(linkage, links=links, joints=tuple(sorted(joints, key=lambda j: not j.lower)))
