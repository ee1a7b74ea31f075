"""A symmetrical cam of circular arcs, whose flanks are arcs too or are straight."""

from __future__ import annotations

from graphic.geometry.curves import flatness_to_cut
from graphic.records import record

STEPS = 32  # of a flank or a nose, in the graphs


@record
class ArcCam:
    """A dimension that is not given is None. The nose points up, and the follower is in line."""

    straight: bool  # its flanks: a tangent cam
    base_radius: float
    nose_radius: float | None
    centre_distance: float | None  # from the axis to the centre of the nose
    lift: float | None
    ascent: float | None
    flank_radius: float | None
    flank_angle: float | None  # the cam angle for which a flat face is on the flank
    dwell: float  # at full lift
    roller: float | None  # its radius; 0 for a knife edge, and None for a flat face
    sense: int
    speed: float | None
    angles: tuple[float, ...]  # from the start of lift, at which the motion is wanted

    @property
    def way(self) -> int:
        """The sense in which the follower goes round the cam."""
        return -self.sense

    @property
    def follower(self) -> str:
        return "flat-faced" if self.roller is None else "roller" if self.roller else "knife-edge"

    @property
    def flatness(self) -> float:
        return flatness_to_cut(2 * self.base_radius)

    def rate(self, name: str) -> str:
        """With no speed, velocity and acceleration are taken by the cam angle."""
        return name if self.speed else f"{name}_per_radian"
