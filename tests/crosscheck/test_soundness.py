"""No problem ends in a disagreement or a traceback, by any method that applies.

`python benchmarks/soundness.py --seed N` prints a seed's problem, and what went wrong.
"""

from itertools import count, islice

import pytest
from random_problems import KINDS, kind_of, machines, outcomes, random_problem
from spoiling import spoiling

from constructions.kinds import kind_names

USUAL, FEWER = 10, {"four-bar": 2, "slider-crank": 2, "linkage": 2, "cam": 2}


@pytest.mark.parametrize("kind", kind_names())
def test_random_and_round_problems_agree_or_are_refused(kind):
    assert kind in KINDS, "this kind needs a generator"
    seeds = list(islice((s for s in count() if kind_of(s) == kind), FEWER.get(kind, USUAL)))
    # A machine only expands to a linkage, whose slower methods the other kinds try.
    only = ["polygons"] if kind in machines.KINDS else None
    found = [(seed, each) for seed in seeds for each in outcomes(random_problem(seed), only=only)]
    assert [(seed, each) for seed, each in found if each.verdict == "FAILS"] == []
    # A generator whose problems are mostly refused tries nothing.
    assert len({seed for seed, each in found if each.verdict == "agrees"}) >= len(seeds) / 2


def test_a_wrong_drawing_counts_as_a_failure():
    with spoiling("cross_lines"):
        (found,) = outcomes("four-bar", only=["polygons"])
    assert found.verdict == "FAILS"
