"""Redraw all that is generated: the gallery and its page, the manual's pictures, and the schema.

Names of gallery problems limit the figures to those.
With --baselines the image baselines are made again too. Look at each before you commit it.
"""

import re
import subprocess
import sys
from contextlib import chdir
from pathlib import Path

import solution_pictures

from constructions.cli import app
from constructions.examples import gallery
from constructions.solving.problem import Problem
from constructions.solving.solution import work

ROOT = Path(__file__).resolve().parent.parent
# A problem goes under the first topic that names its method or, failing that, its kind.
TOPICS = {
    "Vectors": "vectors",
    "Velocity and acceleration polygons": "polygons rigid-body",
    "Instant centres and Klein's construction": "centres centre-velocities klein",
    "A linkage through its cycle": "mobility limits coupler-curve centrodes diagrams motion",
    "Design by construction": "grashof quick-return synthesis hooke-joint",
    "Cams": "cam tangent-cam circular-arc-cam",
    "Gears": "involute gear-pair gear-train",
    "Forces in a linkage": "forces inertia zhukovsky connecting-rod",
    "Balancing": "rotor engine",
    "Flywheels": "flywheel lead-and-lag reduction wittenbauer",
    "Vibration": "vibration",
}
HEAD = """# Gallery

Each figure is drawn from the problem file that its title links to. `graphic new NAME` copies one
to start from, and `python tools/redraw.py` redraws them all.
"""


def topic_of(problem: Problem) -> str:
    on_linkage = "polygons" in problem.kind.methods
    word = problem.drawn_method if on_linkage else problem.kind_name
    return next(topic for topic, words in TOPICS.items() if word in words.split())


def main() -> None:
    chosen = [name for name in sys.argv[1:] if name != "--baselines"] or list(gallery())
    cells: dict[str, list[str]] = {topic: [] for topic in TOPICS}
    for name, path in gallery().items():
        problem = Problem.read(path)
        if name in chosen:
            work(problem).figure().save(path.with_suffix(".svg"))
        title = problem.file.title
        cells[topic_of(problem)].append(
            f"[{title}]({name}.toml) `{name}`<br>![{title}]({name}.svg)"
        )
    page = HEAD
    for topic, listed in cells.items():
        rows = (f"| {' | '.join([*listed, ''][i : i + 2])} |\n" for i in range(0, len(listed), 2))
        page += f"\n## {topic}\n\n| | |\n|---|---|\n{''.join(rows)}"
    (ROOT / "gallery" / "README.md").write_text(page, encoding="utf-8", newline="\n")
    docs = ROOT / "docs"
    for command in (
        ["schema", "-o", str(docs / "problem.schema.json")],
        [
            "draw",
            str(gallery()["four-bar"]),
            "--animate",
            "-o",
            str(docs / "four-bar-animated.svg"),
        ],
    ):
        app(command[0])(command, standalone_mode=False)
    lever = work(Problem.read(gallery()["slotted-lever"])).figure()
    lever.save(docs / "slide.svg", theme="slide", step=len(lever.board.captions) - 1)
    solution_pictures.redraw(docs)
    with chdir(docs):  # the page's first example saves its own picture
        manual = (docs / "own-construction.md").read_text(encoding="utf-8")
        exec(re.findall(r"```python\n(.*?)```", manual, re.DOTALL)[0], {})
    if "--baselines" in sys.argv:
        pytest = [sys.executable, "-m", "pytest", "-q"]
        pytest += [f"tests/test_gallery.py::test_baseline[{name}]" for name in chosen]
        subprocess.run([*pytest, "--mpl-generate-path=tests/baseline"], cwd=ROOT, check=True)


if __name__ == "__main__":
    main()
