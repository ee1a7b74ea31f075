"""What release 1 offered still works, and what was stored with it still opens.

Release 1 wrote every other file in this folder. Never write them again with a later one.
"""

import inspect
import json
import re
import tomllib
from pathlib import Path
from pkgutil import resolve_name

import pytest
import typer

from constructions import solve
from constructions.cli import app
from constructions.problems.translation import english
from graphic.text.words import flatten

HERE = Path(__file__).parent
OFFERED = json.loads((HERE / "offered.json").read_text(encoding="utf-8"))
RESULTS = json.loads((HERE / "results.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize(("name", "arguments"), OFFERED["calls"].items())
def test_a_call_takes_its_arguments_in_the_same_order(name, arguments):
    found = resolve_name(name)
    if arguments is None:
        assert issubclass(found, Exception)
        return
    taken = [each for each in inspect.signature(found).parameters.values() if each.name != "self"]
    taken = [each for each in taken if each.kind not in (each.VAR_KEYWORD, each.VAR_POSITIONAL)]
    assert set(arguments) <= {each.name for each in taken}
    assert all(each.default is not each.empty for each in taken if each.name not in arguments)
    by_place = [each.name for each in taken if each.kind != each.KEYWORD_ONLY]
    assert by_place[: len(arguments)] == arguments[: len(by_place)]


@pytest.mark.parametrize(("command", "flags"), OFFERED["flags"].items())
def test_a_command_has_its_flags(command, flags):
    parameters = typer.main.get_command(app(command)).commands[command].params
    assert set(flags) <= {flag for each in parameters for flag in each.opts + each.secondary_opts}


@pytest.mark.parametrize("name", RESULTS)
def test_a_stored_problem_gives_its_results(name):
    solution = solve(HERE / "problems" / f"{name}.toml")
    assert solution.agrees
    for key, stored in RESULTS[name].items():
        now = solution.results[key].analytic
        if isinstance(stored, str | bool):
            assert now == stored, key
        elif stored is not None:  # a centre at infinity is kept by name alone
            stored = complex(*stored) if isinstance(stored, list) else stored
            assert now == pytest.approx(stored, rel=1e-3, abs=1e-6), key


def test_json_names_and_exit_statuses(graphic):
    problem = HERE / "homework" / "problem.toml"
    printed = json.loads(graphic("solve", problem, "--json").out)
    assert (printed["format"], printed["kind"], printed["agrees"]) == (1, "slider-crank", True)
    assert {"drawn", "analytic", "unit"} <= set(printed["results"]["velocity.B"])
    assert graphic("solve", problem, "--set", "rod=5").status == 2
    Path("wrong.csv").write_text("quantity,value,unit\nvB,9.9,m/s\n", encoding="utf-8")
    ran = graphic("check", problem, "wrong.csv", "--json")
    assert ran.status == 1
    assert {"answer", "verdict", "score", "mistakes", "findings"} <= set(json.loads(ran.out))


def test_a_stored_translation_finds_its_captions_and_their_placeholders(graphic):
    def placeholders(template):
        return set(re.findall(r"(?<!\\)[{<](\w+)", template))

    stored, now = flatten(tomllib.loads((HERE / "captions.toml").read_text("utf-8"))), english()
    assert set(stored) - set(now) == set()
    assert [key for key in stored if placeholders(stored[key]) - placeholders(now[key])] == []
    problem = HERE / "homework" / "problem.toml"
    ran = graphic("draw", problem, "--translation", HERE / "captions.toml", "-o", "a.svg")
    assert ran.status == 0
    assert ">gemessen<" in Path("a.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize("answer", ["printed-key.png", "tablet-key.svg", "typed.csv"])
def test_a_variant_is_marked_on_the_numbers_that_it_was_dealt(graphic, answer):
    ran = graphic("check", HERE / "homework" / "problem.toml", HERE / "homework" / answer, "--json")
    marked = json.loads(ran.out)
    assert (ran.status, marked["verdict"], marked["score"]) == (0, "correct", 1)
    assert answer == "typed.csv" or "Student Alpha" in marked["student"]
