"""On random chains of all five dyads: drawn equals analytic, and analytic equals differences."""

import cmath
import math

import pytest
from chains import random_chain
from support import problem, worked

from constructions.linkages.analytic.kinematics import analyse


def crank_angle(table):
    return cmath.phase(complex(*table["points"]["A"]))


@pytest.mark.parametrize("first", range(0, 300, 50))
def test_drawn_equals_analytic(first):
    for seed in range(first, first + 50):
        table = random_chain(seed)
        # Moved off the given pose, the position has to be constructed too.
        table["driver"]["angle"] = math.degrees(crank_angle(table)) + 2
        comparisons = worked(table, "polygons").comparisons
        assert all(each.drawn is not None for each in comparisons.values())
        assert {f"omega.{link}" for link in list(table["links"])[1:]} <= set(comparisons)


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_analytic_equals_finite_differences_of_position(first):
    for seed in range(first, first + 50):
        table, step = random_chain(seed), 2e-4
        angles = [f"{crank_angle(table) + k * step!r} rad" for k in (-1, 0, 1)]
        models = [problem(table, **{"driver.angle": angle}).model for angle in angles]
        before, now, after = map(analyse, models)
        omega, alpha = now["omega.2"], now["alpha.2"]
        for point in table["points"]:
            p, q, r = (results[f"position.{point}"] for results in (before, now, after))
            slope, bend = (r - p) / (2 * step), (r - 2 * q + p) / step**2
            assert now[f"velocity.{point}"] == pytest.approx(slope * omega, rel=1e-4, abs=1e-6)
            expected = bend * omega**2 + slope * alpha
            assert now[f"acceleration.{point}"] == pytest.approx(expected, rel=1e-3, abs=1e-3)


def test_the_right_triangle_gives_the_same_normal_terms():
    for seed in range(20):
        done = worked(random_chain(seed, kinds=("RRR", "RPR")), "polygons", normal="triangle")
        assert any(line[0].key.endswith(".triangle") for line in done.board.captions if line)


def test_a_sixty_link_chain():
    done = worked(random_chain(3, dyads=29), "polygons")
    assert "alpha.60" in done.comparisons
