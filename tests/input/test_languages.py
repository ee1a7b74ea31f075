"""The shipped translations."""

import re
from typing import get_args

import pytest

import constructions
from constructions.captions import say
from constructions.problems import translation
from constructions.problems.notation import Language, Style
from constructions.problems.translation import english, language_templates
from constructions.solving.opening import open_given
from constructions.solving.solution import work
from graphic.text.typesetting import Typesetter

LANGUAGES = [code for code in get_args(Language) if code != "en"]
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
