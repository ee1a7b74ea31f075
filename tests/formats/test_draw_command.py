import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from constructions.examples import gallery


def listing(folder="."):
    return sorted(path.name for path in Path(folder).iterdir())


def test_the_folder_is_named_after_the_problem(graphic, problem_file):
    path = problem_file(gallery()["vector-sum"].read_text(encoding="utf-8"), "ex.two.toml")
    assert graphic("draw", path).status == 0
    assert listing("ex.two")[:4] == ["figure.svg", "index.html", "problem.svg", "step-01.svg"]


@pytest.mark.parametrize("name", ["lecture.3", "v1.2-final", "notes.old/", "a/b"])
def test_folder_names(graphic, name):
    assert graphic("draw", "vector-sum", "-o", name).status == 0
    assert "figure.svg" in listing(name)


def test_redrawing_clears_old_steps_and_nothing_else(graphic):
    graphic("draw", "vector-sum", "-o", "fresh")
    graphic("draw", "four-bar", "-o", "out")
    edited = Path("out/step-09.svg")
    edited.write_bytes(b'<?xml version="1.0"?>\n' + edited.read_bytes())
    Path("out/step-10-mine.svg").write_bytes(Path("out/step-10.svg").read_bytes())
    Path("out/step-77.svg").write_text("<svg/>")
    assert graphic("draw", "vector-sum", "-o", "out").status == 0
    kept = {"step-09.svg", "step-10-mine.svg", "step-77.svg"}
    assert set(listing("out")) == set(listing("fresh")) | kept


def test_a_users_own_page_is_not_overwritten(graphic):
    Path("index.html").write_text("<h1>My course</h1>")
    ran = graphic("draw", "vector-sum", "-o", ".")
    assert (ran.status, listing()) == (2, ["index.html"])
    assert "would be lost" in ran.err


def test_an_interrupted_run_leaves_the_folder_as_it_was(graphic, monkeypatch):
    graphic("draw", "vector-sum", "-o", "out")
    before = {path: path.read_bytes() for path in Path("out").iterdir()}
    write, written = Path.write_bytes, []

    def interrupted(path, content):
        written.append(write(path, content[:100] if len(written) == 3 else content))
        if len(written) == 4:
            raise KeyboardInterrupt

    monkeypatch.setattr(Path, "write_bytes", interrupted)
    assert graphic("draw", "four-bar", "-o", "out").status != 0
    assert {path: path.read_bytes() for path in Path("out").iterdir()} == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("-o a.svg --step 0", "no step 0. The steps go from 1 to 5."),
        ("-o a.pdf --step 6", "no step 6"),
        ("--theme neon", "Use: print, black-and-white, slide, dark."),
        ("--paper B5", 'no paper "B5"'),
        ("-o a.jpg", "no format .jpg"),
        ("--step 2", '"step" is for .svg, .pdf'),
        ("-o a.svg --dpi 300", '"dpi" is for .png'),
        ("-o a.png --dpi nan", "from 10 to 10000"),
        ("-o a.pdf --step 1 --steps", "Give only one"),
        ("-o a.mp4 --transparent", "cannot be transparent"),
        ("--only speed", "vectors"),
    ],
)
def test_bad_options_get_a_message_and_write_nothing(graphic, arguments, message):
    ran = graphic("draw", "vector-sum", *arguments.split())
    assert (ran.status, listing()) == (2, [])
    assert message in ran.err


def test_a_file_in_the_way_of_the_folder(graphic):
    Path("out").write_text("mine")
    ran = graphic("draw", "vector-sum", "-o", "out")
    assert (ran.status, Path("out").read_text()) == (2, "mine")
    assert "out is a file" in ran.err


@pytest.mark.parametrize(("only", "shown"), [("Velocity", "velocity"), ("centres", "centres")])
def test_only_finds_the_method_that_has_the_diagram(graphic, only, shown):
    assert graphic("draw", "four-bar", "--only", only, "-o", "a.svg").status == 0
    svg = Path("a.svg").read_text(encoding="utf-8")
    assert set(re.findall('data-diagram="(.*?)"', svg)) == {shown}


def test_a_translation_and_a_notation_are_passed_on(graphic):
    Path("fa.toml").write_text('[sheet]\nmeasured = "اندازه"\n', encoding="utf-8")
    graphic("draw", "four-bar", "-o", "a.svg", "--translation", "fa.toml", "--notation", "british")
    svg = Path("a.svg").read_text(encoding="utf-8")
    assert "اندازه" in svg
    assert "Space diagram" in svg


def test_the_examples_in_the_help_work(graphic):
    examples = re.findall(r"graphic (draw four-bar .*\S)", graphic("draw", "--help").out)
    assert len(examples) >= 4
    for example in examples[-2:]:
        assert graphic(*example.split()).status == 0


_DRAW = """
import contextlib, json, sys
from constructions.cli import main
for name in sys.argv[1:]:
    with contextlib.suppress(SystemExit):
        main(["draw", "vector-sum", "-o", name])
print(json.dumps(list(sys.modules)))
"""


def draw_apart(folder, *names, seed="0"):
    """Draw in a process of its own, and give the modules that it loaded."""
    folder.mkdir()
    environment = os.environ | {"PYTHONHASHSEED": seed}
    command = [sys.executable, "-c", _DRAW, *names]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True)
    return set(json.loads(done.stdout.splitlines()[-1]))


def test_the_same_input_gives_the_same_bytes(tmp_path):
    names = [f"a.{suffix}" for suffix in ("svg", "pdf", "png", "pptx", "tex", "dxf")]
    for seed in "14":
        draw_apart(tmp_path / seed, *names, seed=seed)
    for name in names:
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "4" / name).read_bytes(), name


def test_a_folder_loads_nothing_heavy(tmp_path):
    loaded = draw_apart(tmp_path / "run", "out")
    assert "graphic.render.svg" in loaded
    assert not loaded & {"matplotlib", "sympy", "pint", "pptx", "ezdxf", "rich.progress"}
