"""What the heading of a column in a torque table says of it."""

from __future__ import annotations

import re

from graphic.errors import ProblemError
from graphic.units import dimension_of

_ANGLE = re.compile(
    r"(?i)angle|winkel|[áâa]ng[uo]lo|hoek|vinkel|kulma|kąt|úhel|szög|açı|уг[оа]л|\bкут|γωνία|角|각"
    r"|\b(theta|phi|ca|cad|kw)\b|[θφϕ]|°(?! ?[cf]\b)"
)
_CRANK = re.compile(r"(?i)crank|kurbel|manivel|cigüeñal|кривошип")
_POSITION = re.compile(r"(?i)position|stellung|posici|положение")
_TORQUE = re.compile(
    r"(?i:torque|moment|couple|coppia|koppel|binário|tork|момент|ροπή|[扭转力]矩|トルク|토크|τ)"
    r"|^[TM]([a-z]?\d*|res|red)\b"
)
# Quantities that share a word or a unit with angles or torques, and those that rise as angles do.
_OTHER = re.compile(
    r"(?i)inertia|trägheit|инерции|momentum|energ|\bwork\b|arbeit|speed|velocity|geschwindigkeit"
    r"|accel|temp|(?-i:^t$)|\b(time|zeit|tiempo|время|date|sample|index|row|count(er)?|unnamed)\b"
    r"|^(#|№|n|no|nr|id|s\.? ?no|sr\.? ?no)\.?$|\bdeg(rees?)? ?[cf]\b"
)
# To a table of units, "Grad" is a giga-radian and "grad" a hundredth of a right angle.
_DEGREES = re.compile(r"(?i)\b(grad(os|i)?|graus|graden|degrés?|град(усы)?)\b")
_MULTIPLIER = re.compile(r"(?i)[×x*·/] ?10|10 ?(\^|-?\d+\b)|\d[eE][-+]?\d|thousand|'000")
_LONGEST_UNIT = 20


def unit_in(heading: str, dimension: str) -> str | None:
    """The unit in a heading's brackets, or at its end: Torque (N m), T / kN·m, torque_Nm."""
    for part in (*_bracketed(heading), heading):
        words = re.findall(r"[^\s()\[\],/_]+", _DEGREES.sub("deg", part))
        for ending in (" ".join(words[-count:]) for count in (2, 1) if count <= len(words)):
            if _measures(ending, (dimension,)):
                return ending
    return None


def is_other(heading: str, dimension: str) -> bool:
    """Whether it names some other quantity, by a word or by the unit in its brackets."""
    if _OTHER.search(_words(heading)):
        return True
    units = [*_bracketed(heading), *re.findall(r"/ ?([^/()\[\]]+)$", heading)]
    return not unit_in(heading, dimension) and any(
        _measures(unit) or unit in ("°C", "°F") for unit in units
    )


def angle_rank(heading: str) -> int:
    """0 if it names no angle. "Crank angle" ranks over "angle", and that over "position"."""
    words = _words(heading)
    if not heading or is_other(heading, "angle") or unit_in(heading, "torque"):
        return 0
    named = bool(_ANGLE.search(words) or unit_in(heading, "angle"))
    if _TORQUE.search(words) and not unit_in(heading, "angle"):
        return 0  # as in "T(θ)"
    return 2 * named + bool(_CRANK.search(words) or (not named and _POSITION.search(words)))


def names_torque(heading: str) -> bool:
    named = heading and (_TORQUE.search(_words(heading)) or unit_in(heading, "torque"))
    return bool(named) and not is_other(heading, "torque")


def check_plain(heading: str) -> None:
    """Tables differ on whether "× 10³" has been done to the numbers or is still to be done."""
    if any(map(_MULTIPLIER.search, _bracketed(heading))) or re.search(r"[×x*/] ?10", heading):
        raise ProblemError(
            f'The heading "{heading}" has a multiplier, which could be meant either way. '
            'Put it in the unit, as in "Torque (kN m)".'
        )


def _words(heading: str) -> str:
    return heading.replace("_", " ")


def _bracketed(heading: str) -> list[str]:
    return [part.strip() for part in re.findall(r"[(\[]([^()\[\]]+)[)\]]", heading)]


def _measures(unit: str, among: tuple[str, ...] | None = None) -> bool:
    if len(unit) >= _LONGEST_UNIT:
        return False
    return bool(dimension_of(unit, among) if among else dimension_of(unit))
