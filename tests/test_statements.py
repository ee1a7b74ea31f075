"""A statement holds every given number, and gives away no answer."""

import re
from contextlib import suppress

import pytest
from support import problem

from constructions.captions import say
from constructions.examples import gallery
from constructions.homework.keys.variants import dealt, variant_of
from constructions.solving.opening import open_given
from constructions.solving.stating import set_problem
from graphic.errors import ProblemError
from graphic.layout.panels import draw_marks
from graphic.marks.pen import Pen
from graphic.sheet import Text
from graphic.sheet.style import Theme
from graphic.text.typesetting import Typesetter, plain
from graphic.units.quantities import take_apart

# Keys that hold names, rough places or choices of drawing, and no datum.
NO_DATA = {
    *("kind", "title", "format", "notation", "scales", "scale", "homework", "ask", "find"),
    *("sketch", "links", "link", "block", "guide", "relative_to", "on", "meshes", "shaft"),
    *("stations", "divisions", "poses", "centrodes", "output", "centres.find", "law", "equation"),
}
REWORDED = {("fraction", 60)}  # "60 %" is told as 3/5
CHOSEN = {("synthesis-function", "crank")}  # a free choice, which the statement makes
FOUR_BAR = {"kind": "four-bar", "ground": 120, "crank": 50, "coupler": 130, "rocker": 90}
FOUR_BAR["driver"] = {"angle": 60, "speed": "120 rpm cw"}


class Posed:
    def __init__(self, given, method=None, changes=None):
        self.problem = (
            problem(given) if isinstance(given, str) else open_given(given, changes, None)
        )
        method = method or self.problem.drawn_method
        self.board = self.problem.construct(method)
        set_problem(self.problem, method, self.board)
        self.setter, self.figure = Typesetter(self.problem.notation), self.board.problem()
        self.words = " ".join(map(self.setter.plain, self.figure.captions[0]))
        self.data = [self.setter.plain(item) for item in self.board.data]
        self.shapes, self.labels = [], []
        for diagram in self.figure.diagrams:
            marks = [(0, drawn) for drawn in self.figure.marks if drawn.diagram is diagram]
            scale = 1e-3 if diagram.dimension else 1.0
            pen = draw_marks(marks, Pen(diagram, {diagram: (0j, scale)}, Theme(), self.setter))
            texts = [s for s in pen.shapes if isinstance(s, Text)] + [k.text for k in pen.labels]
            self.shapes += pen.shapes
            self.labels += [plain(text.runs) for text in texts]


def numbers_in(text):
    return {float(each) for each in re.findall(r"(?<![_\d.])\d+(?:\.\d+)?", text)}


def typed_numbers(value, key=""):
    if isinstance(value, dict):
        for name, each in value.items():
            named = name == "shaft" and isinstance(each, dict)
            if named or not {name, f"{key}.{name}"} & NO_DATA:
                yield from typed_numbers(each, name)
    elif isinstance(value, list):
        for each in value:
            yield from typed_numbers(each, key)
    elif not isinstance(value, bool) and "?" not in str(value):
        with suppress(ProblemError):
            take_apart(str(value))
            yield from ((key, number) for number in numbers_in(re.split(r" [a-z]", str(value))[0]))


@pytest.mark.parametrize("name", gallery())
def test_it_holds_every_given_number_and_no_answer(name):
    # Every instant of a moving sheet would take seconds, and adds nothing here.
    posed = Posed(name, "polygons" if name == "four-bar-in-motion" else None)
    typed = list(typed_numbers(posed.problem.source.table))
    stated = numbers_in(posed.words)
    # A level or upright line may be told in words, and a first harmonic has no figure.
    assert [
        each for each in typed if each[1] not in stated | {0, 1, 90, 270} and each not in REWORDED
    ] == []
    assert posed.figure.marks and posed.data

    shown = numbers_in(" ".join([posed.words, *posed.labels])) - {number for _, number in typed}
    shown -= set(range(10))  # the links' names
    for result in posed.board.results.values():
        if result.rank == 1 and isinstance(result.value, float | complex) and result.value:
            if (name, result.name) in CHOSEN:
                continue
            written = posed.setter.plain(result.words(result.value, posed.problem.notation))
            answers = numbers_in(written)
            told = [n for n in shown for answer in answers if abs(n - answer) < 1e-3 * answer]
            assert told == [], result.name


def test_a_four_bar_in_words_and_in_its_figure():
    posed = Posed(FOUR_BAR)
    assert posed.words == (
        "The figure shows a four-bar linkage. The fixed pivots are on a horizontal line, and "
        "O_2O_4 = 120 mm. The lengths are O_2A = 50 mm, AB = 130 mm and O_4B = 90 mm. Link 2 "
        "stands at 60° and turns steadily with ω_2 = 120 rpm cw. Draw the velocity and "
        "acceleration polygons. Find v_A, v_B, ω_3, ω_4, a_A, a_B, α_3 and α_4."
    )
    assert {"120 mm", "50 mm", "130 mm", "90 mm", "60°", "ω_2 = 120 rpm cw"} <= set(posed.labels)
    assert not [label for label in posed.labels if label.startswith(("ω_3", "ω_4", "α"))]
    assert posed.data[0] == "O_2O_4 = 120 mm" and posed.data[-1] == "ω_2 = 120 rpm cw"


def test_every_method_of_a_linkage_says_what_to_draw():
    loaded = problem("pump-flywheel")
    for method in loaded.kind.methods:
        if loaded.method(method).applies(loaded.model):
            assert f"statement.task.{method}" in say.section("statement"), method


def test_loads_are_stated_only_to_the_methods_that_use_them():
    assert "3 kN" in Posed("pump-flywheel", "forces").words
    assert "3 kN" not in Posed("pump-flywheel", "polygons").words


def test_numbers_keep_the_form_in_which_they_were_typed():
    words = Posed(FOUR_BAR | {"coupler": "100√2", "rocker": "0.09 m", "crank": 50.125}).words
    assert "O_2A = 50.125 mm, AB = 100√2 mm and O_4B = 0.09 m" in words


def test_ask_says_what_to_find():
    assert Posed(FOUR_BAR | {"ask": ["omega.4", "velocity.B"]}).words.endswith("Find ω_4 and v_B.")


def test_a_slot_and_an_edge_have_their_slopes():
    assert "The guide on link 4 is at 90°" in Posed("scotch-yoke").words
    assert "a straight edge at 0°. That edge passes through (0, 0)" in Posed("rolling-wheel").words


def test_an_unknown_load_has_no_arrowhead():
    engine = {"kind": "slider-crank", "crank": 50, "rod": 200}
    drawn = []
    for sense in ("cw", "ccw"):
        driver = {"angle": 60, "torque": f"20 N m {sense}"}
        posed = Posed(engine | {"driver": driver, "load": {"link": 4, "force": "?", "angle": 0}})
        assert "P = ?" in posed.labels
        drawn.append([s.outline() for s in posed.shapes if s.colour == "accent"])
    assert drawn[0] == drawn[1] != []


def test_a_design_problem_shows_the_same_sketch_whatever_its_answer():
    shaper = {"kind": "quick-return", "stroke": 200, "centres": 150}
    one, other = (Posed(shaper | {"time_ratio": ratio}) for ratio in (1.4, 2.2))
    assert one.shapes == other.shapes and not one.figure.diagrams[0].to_scale


def test_a_search_hides_the_number_that_it_finds():
    search = {"vary": "driver.angle", "between": [0, 180], "until": "acceleration.B.x = 0"}
    engine = {"kind": "slider-crank", "crank": 100, "rod": 400, "driver": {"speed": "300 rpm"}}
    posed = Posed(engine | {"find": search})
    assert 76 < posed.problem.found.value * 57.29578 < 77.5
    assert numbers_in(" ".join([posed.words, *posed.labels])) <= {0, 2, 3, 4, 100, 180, 300, 400}
    assert "Find the driver angle, between 0° and 180°, for which" in posed.words
    assert "?" in posed.labels and not posed.figure.diagrams[0].to_scale


class TestOwnWords:
    OWN = FOUR_BAR | {"statement": "A *crank* {of} 50 mm,\n  <b>_[x].\n\nIt turns."}

    def test_they_stay_plain_text_in_their_paragraphs(self):
        posed = Posed(self.OWN)
        first, second, find = map(posed.setter.plain, posed.figure.captions[0])
        assert (first, second) == ("A *crank* {of} 50 mm, <b>_[x].", "It turns.")
        assert find.startswith("Find v_A")

    def test_they_give_way_when_the_data_are_changed(self):
        assert "O_2A = 45 mm" in Posed(self.OWN, changes={"crank": 45}).words
        assert "It turns." in Posed(self.OWN, changes={"notation.style": "british"}).words
        both = {"crank": 45, "statement": "A crank of 45 mm."}
        assert Posed(self.OWN, changes=both).words.startswith("A crank of 45 mm. Find")

    def test_rewording_them_leaves_printed_worksheets_valid(self):
        plain, worded = (open_given(each, None, None) for each in (FOUR_BAR, self.OWN))
        variant = dealt(plain, "A1B2C3")
        assert variant_of(worded, variant.code).problem.file.driver == variant.problem.file.driver


def test_the_problem_alone_has_no_answer(graphic, tmp_path):
    assert graphic("draw", "four-bar", "--only", "problem", "-o", "a.svg").status == 0
    svg = (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert "The figure shows a four-bar" in svg and "rad/s" not in svg
