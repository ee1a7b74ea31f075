import pytest
from support import problem, worked

from graphic.errors import ProblemError


def chain(sketch, *links, **keys):
    named = {str(n): list(link) for n, link in enumerate(links, 1)}
    table = {"kind": "mobility", "sketch": sketch, "links": named, **keys}
    results = worked(table).analytic
    return results["kutzbach"], results["mobility"], results["chain"]


FIVE = {"O": [0, 0], "Q": [100, 0], "A": [0, 50], "B": [50, 90], "C": [110, 60]}


def test_a_triangle_is_a_structure():
    points = {"O": [0, 0], "Q": [100, 0], "A": [40, 50]}
    assert chain(points, "OQ", "OA", "QA") == (0, 0, "structure")


def test_a_flat_triangle_gives_only_for_an_instant():
    points = {"O": [0, 0], "Q": [100, 0], "A": [40, 0]}
    assert chain(points, "OQ", "OA", "QA") == (0, 0, "structure")


def test_a_twice_braced_frame_has_a_negative_count():
    points = {"O": [0, 0], "Q": [100, 0], "A": [0, 60], "B": [90, 70]}
    assert chain(points, "OQ", "OA", "AB", "QB", "OB", "QA") == (-1, 0, "structure")


def test_a_five_bar_is_unconstrained_until_it_has_two_drivers():
    links = "OQ", "OA", "AB", "BC", "CQ"
    assert chain(FIVE, *links) == (2, 2, "unconstrained")
    assert chain(FIVE, *links, driver=[{"link": "2"}, {"link": "5"}]) == (2, 2, "mechanism")


def test_a_sketch_is_closed_to_its_lengths():
    points = {"O": [0, 0], "Q": [100, 0]}
    keys = {"points": points, "lengths": {"O-A": 40, "A-B": 120, "Q-B": 80}}
    assert chain({"A": [9, 40], "B": [99, 70]}, "OQ", "OA", "AB", "QB", **keys)[1] == 1
    keys["lengths"]["A-B"] = 400
    with pytest.raises(ProblemError, match="cannot be put together"):
        chain({"A": [9, 40], "B": [99, 70]}, "OQ", "OA", "AB", "QB", **keys)


def test_a_parallelogram_at_its_change_point_still_has_one_freedom():
    points = {"O": [0, 0], "Q": [100, 0], "A": [40, 0], "B": [140, 0]}
    assert chain(points, "OQ", "OA", "AB", "QB") == (1, 1, "mechanism")


def test_special_geometry_moves_where_the_count_says_it_cannot():
    assert worked("mobility").analytic == {"kutzbach": 0, "mobility": 1, "chain": "mechanism"}
    assert worked("mobility", **{"points.O4": [60, -20]}).analytic["mobility"] == 0


@pytest.mark.parametrize(
    ("lengths", "name"),
    [
        ((100, 40, 120, 80), "crank-rocker"),
        ((100, 80, 110, 40), "crank-rocker"),
        ((30, 70, 90, 80), "double-crank"),
        ((100, 80, 30, 90), "double-rocker"),
        ((100, 70, 60, 80), "triple-rocker"),
        ((100, 40, 80, 60), "change-point"),
    ],
)
def test_grashofs_classes(lengths, name):
    table = dict(zip(("ground", "crank", "coupler", "rocker"), lengths, strict=True))
    done = worked({"kind": "four-bar", "driver": {"angle": 60}, **table}, "mobility")
    assert done.comparisons["grashof"].drawn == name


def test_a_slider_crank_has_no_grashof_class():
    assert "grashof" not in worked("slider-crank", "mobility").comparisons


def test_the_range_of_a_coupler():
    results = worked("crank-rocker-range").comparisons
    assert results["coupler.min"].drawn == pytest.approx(0.0703)
    assert results["coupler.max"].drawn == pytest.approx(0.1337)


@pytest.mark.parametrize("name", ["ground", "crank", "coupler", "rocker"])
def test_a_crank_rocker_ends_at_each_bound(name):
    lengths = {"ground": 102, "crank": 31.8, "coupler": 90, "rocker": 63.5}
    bounds = worked({"kind": "grashof"} | {k: v for k, v in lengths.items() if k != name}).analytic
    for bound, inwards in (("max", -0.01), ("min", 0.01))[: 1 if name == "crank" else 2]:
        for step, inside in ((inwards, True), (-inwards, False)):
            length = 1000 * bounds[f"{name}.{bound}"] + step
            table = {"kind": "four-bar", "driver": {"angle": 90}} | lengths | {name: length}
            assert (worked(table, "mobility").analytic["grashof"] == "crank-rocker") == inside


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"ground": 9, "crank": 2}, "three of"),
        ({"ground": 9, "crank": 5, "rocker": 4}, "shorter than the rocker"),
        ({"ground": 9, "coupler": 4, "rocker": 4}, "No crank can turn"),
    ],
)
def test_lengths_with_no_range_are_refused(keys, words):
    with pytest.raises(ProblemError, match=words):
        problem({"kind": "grashof", **keys})
