import numpy as np
import pytest

from graphic.geometry.curves import arc, flattened, same_curve


def whip(t):
    """Nearly all of a half circle is run through in a millionth of the parameter."""
    return np.exp(1j * np.arctan((t - 0.3) * 1e6))


def test_a_whip_between_two_stations_is_followed():
    at, points = flattened(whip, np.linspace(0, 1, 13), 1e-4)
    assert (np.diff(at) > 0).all()
    assert np.abs((points[1:] + points[:-1]) / 2).min() > 1 - 1e-4
    assert len(points) < 2000


def test_an_inflection_at_the_middle_of_a_chord_does_not_pass_for_flat():
    at, points = flattened(lambda t: t + 1j * t**3, [-3, -1, 1, 3], 1e-3)
    between = np.linspace(-1, 1, 999)
    assert np.abs(np.interp(between, at, points.imag) - between**3).max() < 1e-3


def test_a_curve_is_the_same_however_it_is_sampled():
    assert same_curve(arc(1, 0, 3, 400), arc(1, 3, 0, 333), 1e-4)


@pytest.mark.parametrize(
    "other",
    [arc(1.001, 0, 3, 400), arc(1, 0, 2.99, 400), arc(1, 0, 3, 20), [], [complex("nan")]],
    ids=["larger", "short", "corners", "empty", "no number"],
)
def test_another_curve_is_told_from_either_side(other):
    assert not same_curve(arc(1, 0, 3, 400), other, 1e-4)
    assert not same_curve(other, arc(1, 0, 3, 400), 1e-4)
