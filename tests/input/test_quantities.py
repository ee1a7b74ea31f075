import contextlib
import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from constructions.problems.toml_text import parse_toml
from constructions.vectors.model import parse_equation
from graphic import ProblemError
from graphic.sheet.scales import parse_scale
from graphic.units import DIMENSIONS, UNITS
from graphic.units.quantities import parse_quantity

RPM = math.tau / 60


@pytest.mark.parametrize(
    ("typed", "dimension", "value"),
    [
        ("113°", "angle", math.radians(113)),
        ("30° 30′", "angle", math.radians(30.5)),
        ('4"', "length", 0.1016),
        ("4”", "length", 0.1016),
        ("1 1/2 in", "length", 0.0381),
        ("1½ inches", "length", 0.0381),
        ("139.7mm", "length", 0.1397),
        ("139,7\u00a0MM", "length", 0.1397),
        ("−۱۲٫۵ cm", "length", -0.125),
        ("٤٠ mm", "length", 0.04),
        ("1 250,5 mm", "length", 1.2505),
        ("1,250.5 mm", "length", 1.2505),
        ("2 yards", "length", 1.8288),
        ("10 rad/sec", "angular_velocity", 10),
        ("10 1/s", "angular_velocity", 10),
        ("10 s⁻¹", "angular_velocity", 10),
        ("600 R.P.M. clockwise", "angular_velocity", -600 * RPM),
        ("600 rev/min, anticlockwise", "angular_velocity", 600 * RPM),
        ("600 об/мин", "angular_velocity", 600 * RPM),
        ("600 1/min", "angular_velocity", 600 * RPM),
        ("32 ft/s²", "acceleration", 9.7536),
        ("32 ft/sec2", "acceleration", 9.7536),
        ("2 m/s/s", "acceleration", 2),
        ("1.5e3 N·m", "torque", 1500),
        ("2 kN-m cw", "torque", -2000),
        ("1 lb ft", "torque", 1.3558179),
        ("1 lb", "mass", 0.45359237),
        ("3 kgm^2", "inertia", 3),
    ],
)
def test_as_people_type_them(typed, dimension, value):
    assert parse_quantity(typed, dimension) == pytest.approx(value)


@pytest.mark.parametrize(
    ("typed", "dimension", "words"),
    [
        (math.nan, "length", "nan is not a finite"),
        ("inf mm", "length", "finite"),
        ("1e400 mm", "length", "too large"),
        ("5 kg", "length", '"kg" is not a unit of length'),
        ("5 rpm", "angular_acceleration", "not a unit of angular acceleration"),
        ("1,500 rpm", "angular_velocity", "1.500 or 1500"),
        ("-5 rpm cw", "angular_velocity", "both a minus sign and a sense"),
        ("5 mm cw", "length", "no cw or ccw"),
        ("1/0 in", "length", "divides by zero"),
        ("2 __import__('os')", "length", "not a unit"),
        ("2 m**9**9**9", "length", "not a unit"),
        (True, "length", "number is needed"),
    ],
)
def test_refused_by_name(typed, dimension, words):
    with pytest.raises(ProblemError, match=words):
        parse_quantity(typed, dimension)


@pytest.mark.parametrize(
    ("typed", "dimension", "scale"),
    [
        ("1 cm = 5 m/s", "velocity", 0.5),
        ("1 in = 10 ft/s", "velocity", 0.12),
        ("0,05 (m/s)/mm", "velocity", 0.05),
        ("0.2 m/s per cm", "velocity", 0.02),
        ("1:2", "length", 0.002),
        ("Full size", "length", 0.001),
    ],
)
def test_scales(typed, dimension, scale):
    assert parse_scale(typed, dimension) == pytest.approx(scale)


def test_the_table_of_units_agrees_with_pint():
    registry, checked = pint.UnitRegistry(), 0
    # To pint these mean something else: Hz is 1/s, and fps is frames a second.
    for name, (factor, _) in UNITS.items():
        if name.isalpha() and name not in ("Hz", "fps") and name in registry:
            assert registry.Quantity(1.0, name).to_base_units().magnitude == pytest.approx(
                factor
            ), name
            checked += 1
    assert checked > 50


PIECES = [*"0123456789 .,/^*-+()=:e°\"'²½−۵[]{}#\n", "mm", "rpm", "cw", "in", "1e308", "A", "kg"]
texts = st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=14).map("".join)


@settings(max_examples=600)
@given(texts, st.sampled_from(sorted(DIMENSIONS)))
def test_any_text_gives_a_result_or_a_clear_error(text, dimension):
    with contextlib.suppress(ProblemError):
        assert math.isfinite(parse_quantity(text, dimension))
    with contextlib.suppress(ProblemError):
        assert 0 < parse_scale(text, dimension) < math.inf
    with contextlib.suppress(ProblemError):
        assert len(parse_equation(text)) >= 2
    with contextlib.suppress(ProblemError):
        assert "key" in parse_toml(f"key = {text}", "problem.toml")
