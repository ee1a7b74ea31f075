"""Problems and ways of answering them, which the homework tests share."""

import cmath
import math
from functools import cache

from support import problem

from constructions.homework.keys.scheme import Scheme
from constructions.homework.marking.marker import mark
from constructions.homework.submissions.submission import Row, Submission
from graphic.geometry import AtInfinity
from graphic.units import DIMENSIONS

FOUR_BAR = """
kind = "four-bar"
unit = "in"
ground = 5
crank = 4
coupler = 8
rocker = 5.5
driver = { angle = 113, speed = "94.2 rad/s ccw" }
"""
SLOTTED_LEVER = """
kind = "linkage"
unit = "in"
points = { O2 = [0, 0], O4 = [4.1, 0] }
sketch = { A = [1.5, 1.5], C = [0, 2] }
links = { 1 = ["O2", "O4"], 2 = ["O2", "A"], 3 = ["A"], 4 = ["O4", "C"] }
lengths = { O2-A = 2, O4-C = 4.5 }
slider = [{ block = "3", guide = "4", along = ["O4", "C"] }]
driver = { link = "2", angle = 44, speed = "600 rpm ccw" }
"""
RIGHT = "quantity,value,unit,direction\nvB,34.1,ft/s,167\nω3,30.8,rad/s,ccw\n"
WRONG = "quantity,value,unit,direction\nvB,34.1,ft/s,167\nω3,47,rad/s,ccw\n"


@cache
def scheme(source, homework=""):
    return Scheme(problem(f"{source}\n[homework]\n{homework}" if homework else source))


def marked(source, *lines, homework=""):
    """Each line is "name | value | unit | direction"."""
    rows = tuple(Row(*(cell.strip() for cell in line.split("|"))) for line in lines)
    return mark(scheme(source, homework), Submission("answer", rows=rows))


def statuses(result):
    return {finding.quantity: finding.status for finding in result.findings}


def typed(name, quantity, value):
    """A value as a row, to four figures."""
    unit = DIMENSIONS[quantity.dimension].si
    if isinstance(value, bool | str):
        return Row(name, str(value))
    if isinstance(value, AtInfinity):
        return Row(name, "infinity")
    if quantity.is_place:
        return Row(name, f"({value.real:.4g}; {value.imag:.4g})", unit)
    if isinstance(value, complex):
        return Row(name, f"{abs(value):.4g}", unit, f"{math.degrees(cmath.phase(value)):.1f}")
    return Row(name, f"{value:+.4g}", unit)
