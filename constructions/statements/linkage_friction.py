"""The friction in a linkage's joints, and the pressure angle of its gears."""

from __future__ import annotations

from constructions.captions import listed, say
from constructions.dynamics.friction import Friction
from constructions.dynamics.loading import Loading
from constructions.linkages.joints.contact import RollingContact
from constructions.statements import Statement
from graphic.text.words import Name, Words


def tell_friction(statement: Statement, loading: Loading) -> None:
    linkage = loading.linkage
    geared = (j for j in linkage.joints if isinstance(j, RollingContact) and j.geared)
    for angle in dict.fromkeys(contact.pressure_angle for contact in geared):
        statement.note("friction.stated.teeth", value=statement.angle(angle))
    if not loading.rough:
        return
    alike: dict[tuple[bool, Friction], list[Words]] = {}
    for joint in loading.joints:
        if joint.friction:
            pair = say("friction.stated.pair", link=joint.links[1], other=joint.links[0])
            name = Name(joint.centre) if joint.any_way else pair
            names = alike.setdefault((joint.any_way, joint.friction._replace(pin_radius=0)), [])
            names += [name] * (name not in names)
    for (pins, given), names in alike.items():
        if given.circle:
            key, value = "circle", statement.length(given.circle)
        elif given.angle:
            key, value = "angle", statement.angle(given.angle)
        else:
            key, value = "coefficient", statement.amount(given.coefficient, "number")
        where = say(f"friction.stated.{'pins' if pins else 'guides'}", names=listed(names))
        statement.note(f"friction.stated.{key}", where=where, value=value)
    if not any(driver.speed for driver in linkage.drivers):
        way = "forwards" if loading.going[0] > 0 else "backwards"
        statement.tell(
            f"friction.stated.{'slides' if linkage.drivers[0].slider else 'turns'}_{way}"
        )
