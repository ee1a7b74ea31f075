import cmath
import math
import random

import pytest
from support import drawn, worked

from constructions import ProblemError
from graphic.text.typesetting import Typesetter


def vectors(equation, **known):
    tables = {
        name: {k: v for k, v in zip(("magnitude", "angle"), pair, strict=True) if v is not None}
        for name, pair in known.items()
    }
    return {"kind": "vectors", "equation": equation, "vectors": tables}


def test_sum_and_difference():
    found = drawn(vectors("R = A + B - C", A=(3, 0), B=(6, 90), C=(2, 90)))
    assert found == {"vector.R": pytest.approx(3 + 4j)}


def test_two_arcs_give_two_solutions_in_order_of_angle():
    found = drawn(vectors("T = R + S", T=(5, 0), R=(3, None), S=(4, None)))
    assert found["vector.R"] == pytest.approx(1.8 + 2.4j)
    assert found["vector.S.2"] == pytest.approx(3.2 + 2.4j)


def test_arcs_that_touch_give_one_solution():
    found = drawn(vectors("T = R + S", T=(0.7, 33), R=(0.3, None), S=(0.4, None)))
    assert list(found) == ["vector.R", "vector.S"]


def test_a_reversed_component_is_said_to_be():
    done = worked(vectors("T = R + S", T=(5, 135), R=(None, 0), S=(None, 90)))
    assert done.comparisons["vector.R"].drawn == pytest.approx(-5 / math.sqrt(2))
    assert "comes out reversed" in Typesetter().plain(done.board.captions[-1][1])


@pytest.mark.parametrize("seed", range(120))
def test_any_two_unknowns_of_any_equation_come_back(seed):
    rng = random.Random(seed)
    names = "ABCDE"[: rng.randint(3, 5)]
    split, signs = rng.randint(1, len(names)), [rng.choice((1, -1)) for _ in names]
    weights = [sign if i < split else -sign for i, sign in enumerate(signs)]
    true = [cmath.rect(rng.uniform(1, 9), rng.uniform(0, 6.28)) for _ in names[1:]]
    true.insert(0, -sum(w * v for w, v in zip(weights[1:], true, strict=True)) * weights[0])
    known = {n: [abs(v), math.degrees(cmath.phase(v))] for n, v in zip(names, true, strict=True)}
    for name, part in rng.sample([(n, part) for n in names for part in (0, 1)], 2):
        known[name][part] = None
    terms = [f"{'+' if s > 0 else '-'} {n}" for s, n in zip(signs, names, strict=True)]
    found = drawn(vectors(f"{' '.join(terms[:split])} = {' '.join(terms[split:]) or 0}", **known))
    for name, value in zip(names, true, strict=True):
        if None in known[name]:
            solutions = [v for key, v in found.items() if key.split(".")[1] == name]
            assert min(abs(v - value) for v in solutions) < 1e-8


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (vectors("T = R + S", T=(20, 0), R=(5, None), S=(9, None)), "do not meet"),
        (vectors("T = R + S", T=(20, 0), R=(5, None), S=(None, 90)), "does not meet"),
        (vectors("T = R + S", T=(20, 0), R=(None, 30), S=(None, 210)), "parallel"),
        (vectors("T = R + S", T=(20, 0), R=(5, None)), "this has 3"),
        (vectors("T = R * S", T=(20, 0)), 'at "\\* S"'),
        (vectors("T = R + R", T=(20, 0)), "twice"),
        (vectors("T = R + S", T=("20 m/s", 0), R=("5 N", 9)), "not a unit of velocity"),
        (vectors("T = R + S", T=("20 m/s", 0), R=(5, 9)), "needs its unit"),
        (vectors("T = R + S", T=(20, 0), Q=(5, 9)), 'no vector in the equation "Q"'),
    ],
)
def test_refusals(table, words):
    with pytest.raises(ProblemError, match=words):
        worked(table)
