import pytest

from graphic import ProblemError, markup
from graphic.text.metrics import measure, wrap
from graphic.text.notation import Notation
from graphic.text.typesetting import Typesetter
from graphic.text.words import Amount, Name

setter = Typesetter()


def test_a_users_text_is_never_markup():
    text = '*a*_[b] {c} <d:e> \\ &"100%'
    assert [run.text for run in setter.runs(markup("{t}", t=text))] == [text]


def test_scripts_and_names():
    runs = setter.runs(markup("*a*^[*n*]_[{p}] {p:lower,prime}", p=Name("O2")))
    assert [(run.text, run.script) for run in runs] == [
        ("a", 0),
        ("n", 1),
        ("O2", -1),
        (" ", 0),
        ("o′", 0),
        ("2", -1),
    ]


def test_a_superscript_stands_over_its_subscript():
    stacked, below = (setter.runs(markup(t)) for t in ("*a*^[n]_[B/A]", "*a*_[B/A]"))
    assert measure(stacked, 4).width == pytest.approx(measure(below, 4).width)


def test_wrapping_keeps_every_word_within_the_width():
    text = "Rule that line through the pole " * 5 + "x" * 90
    lines = wrap(setter.runs(text), 4, 50)
    assert max(measure(line, 4).width for line in lines) <= 50
    assert "".join(run.text for line in lines for run in line).replace(" ", "") == text.replace(
        " ", ""
    )


@pytest.mark.parametrize(
    ("amount", "shown"),
    [
        (Amount(0.123456, "length"), "123 mm"),
        (Amount(94.25, "angular_velocity"), "94.25 rad/s"),
        (Amount(-19.1234, "angular_velocity", sense=True), "19.1 rad/s cw"),
        (Amount(-1.80012, "acceleration"), "−1.80 m/s²"),
        (Amount(9.99961, "force"), "10.0 N"),
        (Amount(1.234567e9, "force"), "1.23×10⁹ N"),
    ],
)
def test_amounts(amount, shown):
    assert setter.plain(amount) == shown


def test_a_translation_that_names_an_unknown_argument_is_refused():
    from graphic.text.words import say

    translated = Typesetter(Notation({"sheet.scale": "{papier}"}))
    with pytest.raises(ProblemError, match=r"\{papier\}.*\{paper\}"):
        translated.runs(say("sheet.scale", paper="1 cm", value="2"))
