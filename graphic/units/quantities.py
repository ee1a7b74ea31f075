"""Numbers and quantities as people type them."""

from __future__ import annotations

import math
import re
import unicodedata
from typing import Any, NamedTuple

from graphic.errors import ProblemError
from graphic.units import DIMENSIONS, parse_unit, si_factor
from graphic.units.surds import has_pi, read_surd

_SIGNS = str.maketrans(
    dict.fromkeys("−–—‒", "-")
    | dict.fromkeys("“”″„", '"')
    | dict.fromkeys("‘’′", "'")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("\u00a0\u202f\u2009\t", " ")
    | dict.fromkeys("\u200b\u200e\u200f\u061c\ufeff", "")
    | {"٫": ".", "⁄": "/", "½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8"}
    | {"⅓": " 1/3", "⅔": " 2/3", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?:(?:(?P<whole>\d+)[ -])?(?P<over>\d+)/(?P<under>\d+)(?![\d.])"
    r"|(?P<digits>\d{1,3}(?: \d{3})+(?!\d)(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)"
    r"(?:(?:[eE]| ?[x×*·] ?10\^)(?P<power>[-+]?\d{1,3}))?)"
)
_DEGREES_MINUTES = re.compile(r"""(-)?(\d{1,4}) ?° ?(\d{1,2}(?:\.\d+)?) ?'(?: ?(\d{1,2}) ?")?""")
# Students write a sense as their sheet does: in Russian, Bulgarian, Persian or Arabic too.
_CLOCK = r"(?:ч\. ?с\.?|час\w*\.?(?: стр\w*\.?)?|(?:اتجاه )?(?:عقارب )?الساعة)"
_SENSE = re.compile(
    r"(?i)[\s,(]*(?<![a-z])"
    r"(?:(?P<ccw>ccw|acw|c\.c\.w\.?|(?:counter|anti)[- ]?clockwise|↺"
    rf"|(?:против|обр(?:атно|\.)\sна|عكس)\s{_CLOCK}|پاد.?ساعت.?گرد)"
    rf"|cw|c\.w\.?|clockwise|↻|(?:по|مع)\s{_CLOCK}|ساعت.?گرد)\)?$"
)
_LONGEST = 200
_LARGEST = 1e15
_TURNING = ("angle", "angular_velocity", "angular_acceleration", "torque")


class Typed(NamedTuple):
    """A quantity taken apart, its unit not yet looked up."""

    number: float
    unit: str
    sense: int  # +1 counter-clockwise, −1 clockwise, 0 unsaid


def plain_signs(text: str) -> str:
    """The text with ASCII digits, signs, quotes and spaces."""
    if text.isascii():
        return text
    plain = unicodedata.normalize("NFC", text).translate(_SIGNS)
    return "".join(str(int(c)) if c.isdecimal() else c for c in plain)


def tidy(text: str) -> str:
    """The text with plain signs and single spaces."""
    return " ".join(plain_signs(text).split())


def split_sense(text: str) -> tuple[str, int]:
    """The text without a closing cw or ccw, and that sense."""
    match = _SENSE.search(text)
    return (text[: match.start()], 1 if match["ccw"] else -1) if match else (text, 0)


def take_apart(text: str, decimal_comma: bool = False) -> Typed:
    """Split "600 rpm cw". `decimal_comma` settles 1,500 when the file has shown its habit."""
    if len(text) > _LONGEST:
        raise ProblemError(f'"{text[:20]}…" is too long for a quantity. Write a number and a unit.')
    rest, sense = split_sense(tidy(text))
    if arc := _DEGREES_MINUTES.fullmatch(rest):
        degrees, minutes, seconds = (float(part or 0) for part in arc.groups()[1:])
        return Typed((degrees + minutes / 60 + seconds / 3600) * (-1 if arc[1] else 1), "°", sense)
    if surd := read_surd(rest):
        return Typed(*surd, sense)
    match = _NUMBER.match(rest)
    if not match:
        raise ProblemError(f'"{text}" does not start with a finite number. Write it like "12.5".')
    if match["under"]:
        if not int(match["under"]):
            raise ProblemError(f'"{text}" divides by zero. Write it as a decimal number.')
        number = int(match["whole"] or 0) + int(match["over"]) / int(match["under"])
    else:
        number = float(f"{_decimal(match['digits'], decimal_comma)}e{match['power'] or 0}")
    if number > _LARGEST:
        raise ProblemError(f'"{text}" is too large. Check its exponent.')
    return Typed(-number if match["sign"] == "-" else number, rest[match.end() :].strip(), sense)


def _decimal(digits: str, decimal_comma: bool) -> str:
    digits = digits.replace(" ", "")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and not decimal_comma:
        raise ProblemError(
            f"The comma in {digits} could mark decimals or thousands. "
            f"Write {digits.replace(',', '.')} or {digits.replace(',', '')}."
        )
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    if re.fullmatch(r"\d{1,3}(,\d{3})+(\.\d*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"\d{1,3}(\.\d{3})+(,\d*)?", digits):
        return digits.replace(".", "").replace(",", ".")
    raise ProblemError(f"{digits} is not a number. Write it with one decimal point.")


def is_quantity(value: object) -> bool:
    """Whether it is one of pint's, which need not be imported to tell."""
    return hasattr(value, "magnitude") and hasattr(value, "to_base_units")


def spelt(quantity: Any) -> str:
    """A pint quantity as it would be typed: in base units, if its own would be misread."""

    def unit_of(each: Any) -> str:
        return f"{each.units:~C}".replace("**", "^").replace("*", " ")

    base = (1 * quantity.units).to_base_units()
    own, plain = parse_unit(unit_of(quantity)), parse_unit(unit_of(base))
    # Letter case is forgiven in what is typed, so that a megametre would pass for a millimetre.
    alike = own and plain and own[1] == plain[1]
    if not own or (plain and alike and not math.isclose(own[0], plain[0] * base.magnitude)):
        quantity = quantity.to_base_units()
    return f"{quantity.magnitude} {unit_of(quantity)}".strip()


def parse_quantity(value: object, dimension: str, bare_unit: str | None = None) -> float:
    """The SI value of a number or a text. A number with no unit is in `bare_unit`, if any."""
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise ProblemError(f"A number is needed here, not {value!r}.")
    if isinstance(value, float) and not math.isfinite(value):
        raise ProblemError(f"{value} is not a finite number. Give the real value.")
    number, unit, sense = take_apart(str(value))
    if sense and dimension not in _TURNING:
        noun = dimension.replace("_", " ")
        raise ProblemError(f'"{value}": a {noun} has no cw or ccw. Use a sign instead.')
    if sense and number < 0:
        raise ProblemError(f'"{value}" has both a minus sign and a sense. Keep one of them.')
    if not unit and dimension == "angle" and has_pi(str(value)):
        unit = "rad"
    if not unit and dimension != "number" and number:
        if bare_unit is None:
            examples = DIMENSIONS[dimension].examples
            first = re.split(r",| or ", examples)[0]
            raise ProblemError(f'{value} needs its unit ({examples}). Write "{number:g} {first}".')
        unit = bare_unit
    scaled = number * (sense or 1) * (si_factor(unit, dimension) if unit else 1.0)
    if abs(scaled) > _LARGEST:
        raise ProblemError(f'"{value}" is too large. Check its exponent and its unit.')
    return scaled
