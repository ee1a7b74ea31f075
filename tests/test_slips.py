"""What people get wrong on the command line."""

import sys
from importlib.metadata import version
from pathlib import Path

import pytest

from graphic.errors import ProblemError
from graphic.files.extras import needs_extra


def test_no_arguments_give_help_with_examples(graphic):
    ran = graphic()
    assert ran.status == 0 and "graphic new four-bar" in ran.out


def test_version(graphic):
    assert graphic("--version")[:2] == (
        0,
        f"graphic-constructions {version('graphic-constructions')}\n",
    )


def test_swapped_arguments(graphic):
    Path("answer.csv").write_text("vB,1,m/s")
    ran = graphic("check", "answer.csv", "four-bar")
    assert ran.status == 2 and "Name the problem, a .toml file, first" in ran.err


def test_a_misspelt_problem(graphic):
    graphic("new", "vector-sum", "-o", "work/homework-1")
    assert f'"{Path("work/homework-1.toml")}"?' in graphic("solve", "work/homework1.toml").err
    assert '"four-bar", from the gallery' in graphic("solve", "fourbar").err


def test_a_wildcard_that_the_shell_left(graphic):
    graphic("new", "vector-sum", "-o", "work/")
    assert graphic("solve", "work/*.toml").status == 0
    graphic("new", "four-bar", "-o", "work")
    assert "matches 2 files" in graphic("solve", "work/*.toml").err


def test_the_schema_replaces_only_a_schema(graphic):
    Path("mine.toml").write_text("kind = 'four-bar'")
    assert graphic("schema", "-o", "mine.toml").status == 2
    assert Path("mine.toml").read_text() == "kind = 'four-bar'"
    assert graphic("schema").status == graphic("schema").status == 0


def test_a_bare_suffix_makes_no_hidden_folder(graphic):
    ran = graphic("draw", "vector-sum", "-o", ".pdf")
    assert "figure.pdf" in ran.err and not list(Path().iterdir())


def test_a_missing_extra_is_installed_into_this_python(monkeypatch):
    python = Path("/my tools/bin/python")
    monkeypatch.setattr(sys, "executable", str(python))
    with pytest.raises(ProblemError) as raised, needs_extra("cad", "A .dxf file"):
        raise ModuleNotFoundError
    assert str(raised.value).endswith(f'"{python}" -m pip install "graphic-constructions[cad]"')
