import pytest
from support import problem

from constructions import ProblemError


@pytest.mark.parametrize(
    "kind", ["belt", "V-belt drive", "gyroscope", "Porter governor", "clutch", "band_brake"]
)
def test_formula_work_is_said_to_be_left_out(kind):
    with pytest.raises(ProblemError, match="formula work with nothing to construct"):
        problem({"kind": kind})


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("balancing", '"rotor" for turning masses, or "engine"'),
        ("v-engine", '"engine"'),
        ("reciprocating balance", '"engine"'),
        ("three-positions", '"synthesis"'),
        ("shaper mechanism", '"shaper"'),
        ("pulleys", "cord"),
        ("epicyclic", '"gear-train"'),
        ("universal joint", '"hooke-joint"'),
        ("gear-trian", 'Did you mean "gear-train"'),
        ("slider-crnk", 'Did you mean "slider-crank"'),
    ],
)
def test_another_name_points_to_the_kind(typed, meant):
    with pytest.raises(ProblemError, match=meant):
        problem({"kind": typed})
