import re
from pathlib import Path

import pytest
from support import worked

from constructions.problems.translation import english, style_templates
from graphic.sheet import Text
from graphic.text.typesetting import plain


def texts(name, **changes):
    sheet = worked(name, **changes).figure().sheet()
    shapes = [*sheet.shapes, *sheet.summary, *(s for step in sheet.steps for s in step.footer)]
    return [plain(shape.runs) for shape in shapes if isinstance(shape, Text)]


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("American", ["V_B/A", "O_V", "A^n_B/A"]),
        ("british", ["Space diagram", "v_BA", "a^r_BA", "b"]),
        ("indian", ["Space diagram"]),
        ("russian", ["Velocity plan", "p", "π", "ε_3", "a^τ_BA", "μ_a = 0,1 (m/s²)/mm"]),
    ],
)
def test_styles(style, expected):
    assert set(expected) <= set(texts("four-bar", **{"notation.style": style}))


@pytest.mark.parametrize("style", ["american", "british", "russian"])
def test_a_style_changes_only_captions_that_exist(style):
    assert set(style_templates(style)) == set(english())


def test_units_and_a_decimal_comma():
    notation = {"units": {"angular velocity": "rpm", "velocity": "ft/s"}, "decimal": "comma"}
    shown = texts("four-bar", notation=notation)
    assert "54,84 rpm ccw" in shown
    assert any(re.fullmatch(r"1 cm = [\d,]+ ft/s", text) for text in shown)


def test_a_translation_reaches_every_word_of_the_figure(graphic):
    graphic("captions", "-o", "shouted.toml")
    catalogue = Path("shouted.toml")
    keep = r"\{[^}]*\}|<\w+:|\\n|^[^=\n]*(?:=|$)"
    text = catalogue.read_text(encoding="utf-8")
    shouted = re.sub(rf"(?m)({keep})|[a-z]", lambda m: m[1] or m[0].upper(), text)
    catalogue.write_text(shouted, encoding="utf-8")
    shown = texts("slotted-lever", title="", **{"notation.captions": str(catalogue.resolve())})
    assert set(re.findall(r"[a-z]{3,}", " ".join(shown))) == {"rad"}


def test_a_misspelt_caption_key_is_refused(graphic, problem_file):
    captions = problem_file('[sheet]\nmesured = "gemessen"', "de.toml")
    ran = graphic("solve", "four-bar", "--set", f"notation.captions={captions}")
    assert 'Did you mean "sheet.measured"?' in ran.err


def test_every_caption_that_the_code_names_is_in_the_catalogue():
    root = Path(__file__).parents[2]
    sources = [
        path for name in ("graphic", "constructions") for path in (root / name).rglob("*.py")
    ]
    call = re.compile(r'(?<![.\w])say\(\s*"(\w+\.[\w.]*\w)"')
    named = {key for path in sources for key in call.findall(path.read_text(encoding="utf-8"))}
    assert len(named) > 300
    assert named - set(english()) == set()
