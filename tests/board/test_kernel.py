"""The float kernel against sympy.geometry."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from sympy import Rational
from sympy.geometry import Circle, Line, Point

from graphic import geometry
from graphic.errors import NoCrossing
from graphic.exact import kernel
from graphic.geometry import AtInfinity, Round
from graphic.recording import operations

# On a small grid, tangents and parallels come up often.
grid = st.tuples(st.integers(-4, 4), st.integers(-4, 4))
lines = st.tuples(grid, grid).filter(lambda ends: ends[0] != ends[1])
circles = st.tuples(grid, st.integers(1, 6))
TENTH = Rational(1, 10)  # not a binary fraction, so the floats are rounded


def ours(shape):
    first, second = shape
    if isinstance(second, int):
        return Round(complex(*first) / 10, second / 10)
    return geometry.join(complex(*first) / 10, complex(*second) / 10)


def theirs(shape):
    first, second = shape
    if isinstance(second, int):
        return Circle(Point(first) * TENTH, second * TENTH)
    return Line(Point(first) * TENTH, Point(second) * TENTH)


def assert_same_crossings(cross, a, b):
    found = theirs(a).intersection(theirs(b))
    if not isinstance(found, list) or not found or not isinstance(found[0], Point):
        with pytest.raises(NoCrossing):
            cross(ours(a), ours(b), 1)
        return
    points = {cross(ours(a), ours(b), side) for side in (1, -1)}
    assert len(points) == len(found)
    for point in found:
        assert min(abs(complex(point.x, point.y) - each) for each in points) < 1e-12


@given(lines, lines)
@example(((0, 0), (1, 3)), ((1, 0), (2, 3)))
def test_two_lines(a, b):
    assert_same_crossings(lambda a, b, _: geometry.cross_lines(a, b), a, b)


@settings(max_examples=30)
@given(lines, circles)
@example(((3, 4), (-1, 7)), ((0, 0), 5))
def test_line_and_circle(line, circle):
    assert_same_crossings(geometry.cross_line_circle, line, circle)


@settings(max_examples=30)
@given(circles, circles)
@example(((0, 0), 2), ((3, 4), 3))
@example(((0, 0), 6), ((3, 4), 1))
@example(((1, 1), 2), ((1, 1), 2))
def test_two_circles(a, b):
    assert_same_crossings(geometry.cross_circles, a, b)


def test_parallels_meet_at_infinity_and_the_line_there_holds_every_such_point():
    level, sloping = geometry.join(0j, 1 + 0j), geometry.join(0j, 3 + 4j)
    far = geometry.meet(level, geometry.join(1j, 2 + 1j))
    assert far == AtInfinity(1)
    horizon = geometry.join(far, AtInfinity(1j))
    assert geometry.meet(horizon, sloping) == AtInfinity(0.6 + 0.8j)


def test_the_exact_kernel_knows_every_operation_that_has_a_place():
    assert set(operations.OPERATIONS) - set(kernel.OPERATIONS) == {"at_infinity"}
