"""Newton's method, for systems and between bounds."""

import numpy as np
from pytest import approx

from constructions.numerics.newton import damped_least_squares, newton, roots_between


def circle_and_diagonal(at):
    x, y = at[..., 0], at[..., 1]
    slopes = [np.stack([2 * x, 2 * y], -1), np.stack([x**0, -(y**0)], -1)]
    return np.stack([x * x + y * y - 2, x - y], -1), np.stack(slopes, -2)


def test_each_row_of_starts_finds_its_own_root():
    starts = np.array([[3.0, 0.5], [-0.2, -4.0]])
    for options in ({}, {"solve": damped_least_squares}):
        found, gaps = newton(circle_and_diagonal, starts, **options)
        assert found == approx(np.array([[1, 1], [-1, -1]]))
        assert gaps.max() < 1e-14


def test_going_downhill_tames_a_start_from_which_plain_steps_run_away():
    def system(x):
        return np.arctan(x), np.diag(1 / (1 + x * x))

    assert newton(system, np.array([2.0]), rounds=5)[1] > 1
    assert newton(system, np.array([2.0]), downhill=np.arctan)[0] == approx([0])


def test_a_system_with_no_root_says_how_wide_its_gap_is():
    _, gap = newton(lambda x: (x * x + 1, np.diag(2 * x)), np.array([0.3]))
    assert gap >= 1


def test_a_root_is_kept_between_its_bounds():
    found = roots_between(
        lambda x: (np.cos(x), -np.sin(x)), np.array([4.6, 3.2]), np.array([-1.4, 7.7])
    )
    assert found == approx([np.pi / 2, 3 * np.pi / 2])
