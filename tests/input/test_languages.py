"""The shipped translations."""

import re
from pathlib import Path
from typing import get_args

import pytest

import constructions
from constructions.captions import listed, say
from constructions.problems import translation
from constructions.problems.notation import Language, Style
from constructions.problems.translation import english, keys_with_words, language_templates
from constructions.solving.opening import open_given
from constructions.solving.solution import work
from graphic.text import bidi
from graphic.text.metrics import wrap
from graphic.text.typesetting import Run, Typesetter, plain
from graphic.units.quantities import split_sense

LANGUAGES = [code for code in get_args(Language) if code != "en"]
COVERED = re.compile(
    r"(sheet|scale|player|handout|list|vectors|linkage|givens|cord|asked|centres|body|statement"
    r"|statement_body|worksheet|homework)\."
)
ARGUMENT, TINT = r"\{(\w+)(?::bare)?\}", r"<(\w+):"
each_language = pytest.mark.parametrize("language", LANGUAGES)


def opened(name, language, **notation):
    changes = {f"notation.{key}": value for key, value in notation.items()}
    return open_given(name, {"notation.language": language} | changes)


def lines(problem, method=None):
    setter = Typesetter(problem.notation)
    return [setter.plain(line) for step in work(problem, method).board.captions for line in step]


def markup(text):
    signs = [text.count(sign) for sign in ("**", "_[", "^[", "]", ">", "\n", "{", "}")]
    return (
        set(re.findall(ARGUMENT, text)),
        sorted(re.findall(TINT, text)),
        signs,
        text.count("*") % 2,
    )


@each_language
def test_a_language_has_the_english_placeholders_and_markup(language):
    source, translated = english(), language_templates(language)
    assert [key for key in translated if key not in source] == []
    assert [key for key, text in translated.items() if markup(text) != markup(source[key])] == []


@each_language
@pytest.mark.parametrize("name", ["slotted-lever", "four-bar-centres", "rigid-body", "vector-sum"])
def test_no_english_is_left_in_a_covered_method(language, name):
    problem = opened(name, language)
    assert set(re.findall("[a-z]{3,}", " ".join(lines(problem)))) <= {"rad", "rpm"}
    assert work(problem).language_notice == ""


@each_language
@pytest.mark.parametrize("style", get_args(Style))
def test_the_style_keeps_its_symbols_and_the_language_its_words(language, style):
    both = opened("four-bar", language, style=style).notation.templates
    alone = opened("four-bar", "en", style=style).notation.templates
    assert both["symbol.velocity_relative"] == alone["symbol.velocity_relative"]
    assert both["linkage.velocity.title"] == language_templates(language)["linkage.velocity.title"]


def test_russian_inflects_a_link_and_writes_its_own_units():
    text = " ".join(lines(opened("four-bar", "ru", style="russian")))
    assert "Точки B и A принадлежат звену 3, поэтому v_B = v_A + v_BA" in text
    assert re.search(r"\d,\d+ м/с", text)


def test_own_captions_lie_on_the_language(tmp_path):
    (own := tmp_path / "own.toml").write_text('sheet.results = "Итоги"', encoding="utf-8")
    templates = opened("four-bar", "ru", captions=str(own)).notation.templates
    assert (templates["sheet.results"], templates["sheet.yes"]) == ("Итоги", "да")


def test_a_caption_that_the_language_lacks_is_wholly_english(monkeypatch):
    lacking = dict(language_templates("ru"))
    del lacking["linkage.position.further"]
    monkeypatch.setattr(translation, "language_templates", lambda _: lacking)
    setter, link = Typesetter(opened("four-bar", "ru").notation), say("linkage.link", link="3")
    further = say("linkage.position.further", p="C", link=link)
    assert (setter.plain(further), setter.plain(link)) == (
        "C is a further point of link 3.",
        "звено 3",
    )


def test_another_method_is_drawn_in_english_with_one_notice(tmp_path):
    solution = constructions.solve("involute", changes={"notation.language": "ru"})
    with pytest.warns(UserWarning, match='no "ru" translation') as told:
        solution.save(tmp_path / "figure.svg")
    assert len(told) == 1


@each_language
def test_a_sense_is_read_as_the_sheet_writes_it(language):
    words = language_templates(language)
    for key, sense in (("cw", -1), ("ccw", 1)):
        for written in (words[f"sheet.{key}"], words[f"givens.told.{key}"]):
            assert split_sense(f"3 rad/s {written}") == ("3 rad/s", sense)


def test_the_commands_take_a_language(graphic):
    assert graphic("worksheet", "four-bar", "--language", "bg", "-o", "sheet.svg").status == 0
    assert "Вариант" in Path("sheet.svg").read_text(encoding="utf-8")
    Path("answer.csv").write_text("quantity,value,unit\nvB,9,m/s\n", encoding="utf-8")
    assert (
        graphic("check", "four-bar", "answer.csv", "--language", "fa", "-o", "a.html").status == 1
    )
    assert '<html lang="fa" dir="rtl">' in Path("a.html").read_text(encoding="utf-8")
    graphic("captions", "--language", "ru", "-o", "own.toml")
    assert 'velocity.title = "План скоростей"' in Path("own.toml").read_text(encoding="utf-8")
    refused = graphic("draw", "four-bar", "--language", "de")
    assert (refused.status, refused.err) == (
        2,
        'There is no language "de". Use: en, ar, bg, fa, ru.\n',
    )


def test_an_english_step_reads_from_the_left_in_a_persian_player(graphic):
    drawn = graphic("draw", "involute", "--language", "fa", "-o", "a.html")
    page = Path("a.html").read_text(encoding="utf-8")
    assert drawn.err.count('no "fa" translation') == 1
    assert '<html lang="fa"' in page
    assert 'title="پخش"' in page
    assert "<p><b>Step 1 of" in page


def test_items_of_a_persian_list_keep_their_order():
    setter = Typesetter(opened("four-bar", "fa").notation)
    places = [say("statement.pin", diameter=name, p=name.upper()) for name in "abc"]
    shown = [run.text for run, rtl in bidi.from_the_left(setter.runs(listed(places))) if not rtl]
    assert shown == ["C", "c", "B", "b", "A", "a"]


def test_a_formula_is_not_broken_across_right_to_left_lines():
    runs = (Run("سرعت نقطه برابر است با v = 2 × 3 = 6 m/s و بس"),)
    for width in range(10, 20):
        assert any("v = 2 × 3 = 6 m/s" in plain(line) for line in wrap(runs, 1.0, width))
    first = wrap((Run("پس velocity = distance / time"),), 1.0, 6.0)[0]
    assert bidi.from_the_left(first)[0][0].text == "velocity ="


def test_coloured_arabic_words_do_not_join_their_neighbours_in_svg(graphic):
    graphic("draw", "vector-two-arcs", "--language", "ar", "--step", "3", "-o", "a.svg")
    assert "\u200cقوسًا\u200c" in Path("a.svg").read_text(encoding="utf-8")


def test_beamer_gets_a_frame_for_each_step_in_outlines(graphic):
    graphic("draw", "vector-sum", "--language", "ru", "-o", "a.tex")
    deck = Path("a.tex").read_text(encoding="utf-8")
    assert deck.count("fragile=singleslide") == deck.count("begin{frame}") > 3


def test_a_browser_gets_each_formula_in_one_piece():
    runs = (Run("پس "), Run("a", italic=True), Run("n", script=1), Run("."))
    assert bidi.as_html(runs, plain) == 'پس <span class="formula" dir="ltr">a^n</span>.'


@each_language
def test_a_language_has_the_whole_of_the_sections_that_it_covers(language):
    wanted = set(filter(COVERED.match, keys_with_words()))
    assert sorted(wanted.difference(language_templates(language))) == []
