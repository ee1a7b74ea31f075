"""Which sliders are drawn as a piston in its cylinder, and where the parts are."""

from __future__ import annotations

from typing import NamedTuple

from constructions.linkages.model import Slider
from constructions.linkages.picture.joints import IN_LINE, Scene
from graphic.geometry import Vec, dot, foot, unit

_END_ROOM = 0.12  # of the stroke: from a piston at its dead centre to the cylinder's end
_FARTHEST_MOUTH = 0.7  # of the way from the trunnions to the nearest place of the crank pin


class Ram(NamedTuple):
    base: Vec
    piston: Vec
    mouth: Vec
    pin: Vec  # at the end of the rod
    trunnion: Vec | None = None  # the cylinder's pivot, if that is not at its base


def ram_of(scene: Scene, slider: Slider) -> Ram | None:
    if slider.symbol == "cylinder":
        return _on_trunnions(scene, slider) or _between_pins(scene, slider)
    return None if slider.symbol else _between_pins(scene, slider)


def _on_trunnions(scene: Scene, slider: Slider) -> Ram | None:
    """A cylinder that is long enough for the stroke of the crank which drives its piston."""
    linkage, places, pin = scene.linkage, scene.places, scene.places[slider.point]
    others = (link for link in linkage.links_at[slider.point] if link != slider.block)
    shafts, pivots = (
        [places[p] for link in links for p in linkage.links[link].points if linkage.fixed(p)]
        for links in (others, [slider.guide])
    )
    if not (shafts and pivots):
        return None
    start = foot(pivots[0], scene.pose[slider.guide].line(slider.line))
    along, stroke = unit(pin - start), 2 * abs(pin - shafts[0])
    nearest, room = abs(abs(pivots[0] - shafts[0]) - stroke / 2), _END_ROOM * stroke
    rods = [dot(pin - places[p], along) for p in linkage.links[slider.block].points]
    usual = nearest + stroke - min(stroke / 2, _FARTHEST_MOUTH * nearest - room)
    rod = max(rods) if max(rods) > 0 else usual
    base, mouth = min(nearest - rod, 0.0) - room, max(nearest + stroke - rod, 0.0) + room
    mouth = min(mouth, (1 + _FARTHEST_MOUTH) / 2 * nearest)
    return Ram(start + along * base, pin - along * rod, start + along * mouth, pin, pivots[0])


def _between_pins(scene: Scene, slider: Slider) -> Ram | None:
    """Two links are a ram if each is pinned at one end of the guide line and joined to nothing
    else, and the block is driven, or has a further point to mark the piston.
    """
    linkage, links = scene.linkage, slider.links
    joints = [joint for joint in linkage.joints if set(joint.links) & set(links)]
    block, guide = (linkage.links[link].points for link in links)
    pins = [p for p in (*block, *guide) if len(linkage.links_at[p]) > 1]
    if linkage.frame in links or len(joints) > 1 or len(pins) != 2 or pins[1] not in guide:
        return None
    line, pin, base = scene.pose[slider.guide].line(slider.line), *(scene.places[p] for p in pins)
    places = [scene.places[point] for point in (*block, *guide)]
    off_line = any(abs(foot(at, line) - at) > IN_LINE * linkage.size for at in places)
    if pins[0] not in block or off_line or pin == base:
        return None
    along, length = unit(pin - base), abs(pin - base)
    rod, barrel = (
        [dot(scene.places[p] - base, along) for p in own if p not in pins] for own in (block, guide)
    )
    driven = any(driver.slider is slider for driver in linkage.drivers)
    if not (rod or driven or slider.symbol) or not all(
        0 < reach < length for reach in (*rod, *barrel)
    ):
        return None
    given = abs(block[pins[0]] - guide[pins[1]])  # parts keep their lengths as the ram moves
    piston = min(rod, default=max(length - 0.6 * given, 0.2 * length))
    mouth = max([*barrel, piston + 0.1 * length] if barrel else [0.65 * given, 1.15 * piston])
    mouth = min(mouth, (piston + 4 * length) / 5)
    return Ram(base, base + along * piston, base + along * mouth, pin)
