"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "gallery" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="([^"]+)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)


def examples(page):
    """In order: ("save", name, text), ("run", arguments) and ("python", code)."""
    for language, title, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if title:
            yield "save", title, text
        if language == "toml" and re.search(r"^kind =", text, re.MULTILINE):
            yield "save", "example.toml", text
            yield "run", ["solve", "example.toml"]
        elif language == "python":
            yield "python", text
        elif language == "console":
            for line in re.findall(r"^\$ graphic (.*)", text, re.MULTILINE):
                yield "run", shlex.split(line, comments=True)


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


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.stem}")
def test_links(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[2:] if f"(docs/{page.name})" not in readme] == []
