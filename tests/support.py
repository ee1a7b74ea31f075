"""What many tests need."""

import shutil
import tomllib
from pathlib import Path

import pytest

from constructions.examples import gallery
from constructions.problems.source import Source
from constructions.solving.problem import Problem
from constructions.solving.solution import work


def problem(source, **changes):
    """A problem from TOML text, from a table, or by its name in the gallery."""
    if isinstance(source, dict):
        read = Source(Path("problem.toml"), "", source)
    elif "=" in source:
        read = Source(Path("problem.toml"), source, tomllib.loads(source))
    else:
        read = Source.read(gallery()[source])
    return Problem(read.changed(changes))


def worked(source, method=None, **changes):
    """One method, worked and found to agree with its solver."""
    done = work(problem(source, **changes), method)
    assert not done.disagreements, done.disagreements
    return done


def drawn(source, method=None, **changes):
    """The measured results by name."""
    return {name: c.drawn for name, c in worked(source, method, **changes).comparisons.items()}


def program(name):
    """The path of a program, or a skip that says why."""
    return shutil.which(name) or pytest.skip(f"needs {name} on the PATH")


_COLLISIONS = """() => {
  const svg = document.querySelector('svg'), sheet = svg.viewBox.baseVal, faults = [];
  const labels = [...svg.querySelectorAll('.label')].map(e => [e.textContent, e.getBBox()]);
  const inside = (b, x, y) => x > b.x && x < b.x + b.width && y > b.y && y < b.y + b.height;
  labels.forEach(([text, a], i) => {
    if (!inside(sheet, a.x, a.y) || !inside(sheet, a.x + a.width, a.y + a.height))
      faults.push(`${text} leaves the sheet`);
    for (const [other, b] of labels.slice(0, i))
      if (Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > 0.05 &&
          Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > 0.05)
        faults.push(`${text} overlaps ${other}`);
  });
  for (const line of svg.querySelectorAll('.vector, .link')) {
    const struck = new Set(), length = line.getTotalLength();
    for (let s = 0; s <= length; s += Math.max(0.7, length / 400)) {
      const {x, y} = line.getPointAtLength(s);
      for (const [text, box] of labels) if (inside(box, x, y)) struck.add(text);
    }
    for (const text of struck) faults.push(`${text} is struck through`);
  }
  return faults;
}"""


def collisions(page, svg):
    """The labels of an SVG that overlap, leave the sheet or are struck through, in Chromium."""
    page.set_content(svg)
    return page.evaluate(_COLLISIONS)
