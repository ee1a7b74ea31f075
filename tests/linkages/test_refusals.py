import pytest
from support import problem

from constructions import ProblemError
from constructions.examples import gallery

LEVER = gallery()["slotted-lever"].read_text(encoding="utf-8")


def four_bar(ground, crank, coupler, rocker, angle):
    lengths = {"ground": ground, "crank": crank, "coupler": coupler, "rocker": rocker}
    return {"kind": "four-bar", **lengths, "driver": {"angle": angle, "speed": "1 rad/s"}}


def chain(*links, drivers=(2,)):
    points = {"O": [0, 0], "Q": [9, 0], "A": [1, 3], "B": [5, 6], "C": [8, 4]}
    used = {name: at for name, at in points.items() if name in "".join(links)}
    return {
        "kind": "linkage",
        "points": used,
        "links": {str(i): list(link) for i, link in enumerate(links, 1)},
        "driver": [{"link": link, "speed": "1 rad/s"} for link in drivers],
    }


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (four_bar(4, 3, 2, 3, 90), "toggle .* links 3 and 4"),
        (four_bar(4, 1, 4, 1, 0), "toggle"),
        (four_bar(4, 3, 2, 3, 120), "cannot reach driver angle 120°.* can reach 270° to 90°"),
        (four_bar(4, 3, 1, 4, 180), "can reach 48.2° to 90° and 270° to 311.8°"),
        (four_bar(40, 3, 2, 3, 120), "nor any other"),
        (
            {"kind": "slider-crank", "crank": 2, "rod": 2, "driver": {"angle": 90}},
            "toggle .* perpendicular to its guide",
        ),
        (chain("OQ", "OA", "AB", "BC", "CQ"), "mobility 2 but 1 driver"),
        (chain("OQ", "OA", "AQ"), "mobility 0 .* structure"),
        (chain("OQ", "OA", "AB", "BQ", drivers=(2, 4)), "mobility 1 but 2 drivers"),
        (chain("OQ", "OA", "AB", "BQ", drivers=()), "mobility 1 but 0 drivers"),
        (chain("OQ", "OA", "AB", "BQ", drivers=(1,)), "is the frame"),
        (LEVER.replace("O4-C = 125", ""), "length O4-C of link 4 is missing"),
        (
            LEVER.replace("O4-C = 125", "O4-C = 125\nO2-O4 = 71"),
            "O2-O4 = 71 mm contradicts.* 70 mm",
        ),
        (LEVER.replace("O4-C = 125", "O4-C = 125\nA-C = 9"), "two points of one link"),
        (LEVER.replace("angle = 20", ""), "angle of link 2 is missing"),
        (LEVER.replace('along = ["O4", "C"]', "angle = 60"), 'Use "along"'),
        (LEVER.replace("C = [50, 45]", ""), '"C" has no place'),
        (LEVER.replace('"60 rad/s ccw"', '"6 m/s"'), "no block"),
        (LEVER.replace('"60 rad/s ccw"', "900"), r"line 30 .*rpm or rad/s"),
    ],
)
def test_the_message_names_the_cause(source, words):
    with pytest.raises(ProblemError, match=words):
        problem(source)


def test_a_link_is_not_stretched_to_fit():
    table = chain("OQ", "OA", "AB", "BQ") | {"lengths": {"A-B": 5.01}}
    with pytest.raises(ProblemError, match=r"A-B = 5\.01 mm contradicts"):
        problem(table)
