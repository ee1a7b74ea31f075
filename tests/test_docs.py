"""The manual's examples run and print what it shows, and its links lead somewhere."""

import re
import shlex
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "gallery" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="([^"]+)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ graphic (.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def examples(page):
    """In order: ("save", name, text), ("run", arguments, output) and ("python", code)."""
    source = page.read_text(encoding="utf-8")
    for language, title, text in BLOCK.findall(source):
        if title:
            yield "save", title, text
        if language == "toml" and re.search(r"^kind =", text, re.MULTILINE):
            if not title or f"$ graphic solve {title}" not in source:
                yield "save", "example.toml", text
                yield "run", ["solve", "example.toml"], ""
        elif language == "python":
            yield "python", text
        elif language == "console":
            for line, output in COMMAND.findall(text):
                yield "run", shlex.split(line, comments=True), output


def shows(shown, printed):
    """Whether it is printed so, apart from spacing. … stands for text that is left out."""
    parts = (re.escape(" ".join(part.split())) for part in shown.split("…"))
    return re.search(".*".join(parts), " ".join(printed.split())) is not None


def method_pages():
    """Those under "Methods" in the README."""
    table = PAGES[0].read_text(encoding="utf-8").split("### Methods")[1].split("###")[0]
    return [ROOT / path for path in re.findall(r"\((docs/[\w-]+\.md)\)", table)]


@pytest.mark.parametrize("page", [p for p in PAGES if any(examples(p))], ids=lambda page: page.stem)
def test_examples_run(graphic, page):
    names = {}
    for action, first, *rest in examples(page):
        if action == "save":
            Path(first).parent.mkdir(exist_ok=True)
            Path(first).write_text(rest[0], encoding="utf-8")
        elif action == "python":
            exec(first, names)
        else:
            ran = graphic(*first)
            # The manual shows a wrong homework too.
            assert ran.status in ((0, 1) if first[0] == "check" else (0,)), (first, ran.err)
            assert shows(rest[0], ran.out), (first, ran.out)


@pytest.mark.parametrize("page", method_pages(), ids=lambda page: page.stem)
def test_a_method_opens_with_its_picture_and_that_problem_worked(page):
    opening = re.split(r"^\|", page.read_text(encoding="utf-8"), flags=re.MULTILINE)[0]
    picture = re.search(r"!\[.+\]\(\.\./gallery/(.+)\.svg\)", opening)
    assert picture, "no picture before the first table"
    file, console = BLOCK.findall(opening)[:2]
    drawn = (ROOT / "gallery" / f"{picture[1]}.toml").read_text(encoding="utf-8")
    assert tomllib.loads(file[2]) == tomllib.loads(drawn)
    assert console[2].startswith(f"$ graphic solve {file[1]}")
    assert "Drawing and analysis agree." in console[2]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.stem}")
def test_links(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[2:] if f"(docs/{page.name})" not in readme] == []


def test_every_kind_has_its_page_among_the_methods():
    table = (ROOT / "docs" / "problem-files.md").read_text(encoding="utf-8").split("\n## ")[0]
    named = {ROOT / "docs" / name for name in re.findall(r"\(([\w-]+\.md)", table)}
    assert named <= set(method_pages())
