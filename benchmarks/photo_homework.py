"""Mark simulated photographs of homework. Run: python benchmarks/photo_homework.py [COUNT [SEED]]

The reader was tuned on seeds below 12000. The default seeds are others.
"""

import itertools
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

import numpy as np
import simulated_photos as photos
from simulated_homework import PROBLEMS, NoRoom, homework, printed, problem_named, worksheet_paper
from simulated_students import Student

from constructions.homework.drawings import read_drawings
from constructions.homework.keys.scheme import Scheme
from constructions.homework.marking.marker import mark

NAMES = list(PROBLEMS)
SHRINK = 0.94  # of every third worksheet
NAMED = ("coriolis", "normal", "driver", "relative", "parallel", "image")

_COST = """
import sys, time
from pathlib import Path
sys.path.insert(0, sys.argv[2])
from simulated_homework import problem_named
problem = problem_named("slotted-lever")
from constructions.homework.drawings import read_drawings
start, used = time.perf_counter(), time.process_time()
next(read_drawings(Path(sys.argv[1]), problem))
status = Path("/proc/self/status")
peak = status.read_text().split("VmHWM:")[1].split()[0] if status.exists() else 0
print(f"{time.perf_counter() - start:.2f} s ({time.process_time() - used:.2f} s of CPU),",
      f"peak {int(peak) / 1024:.0f} MB" if peak else "memory not measured")
"""


def marked(problem, paper, strokes, seed, folder, *, worksheet):
    paper = photos.pencilled(paper, strokes, seed)
    if worksheet and seed % 3 == 0:
        paper = photos.shrunk(paper, SHRINK)
    side = (2000, 2800, 2800, 3600)[seed // 5 % 4]
    path = folder / f"{seed}.jpg"
    path.write_bytes(photos.photographed(paper, seed, side, any_way_up=worksheet))
    submission = next(read_drawings(path, problem, picture=False))
    return submission, mark(Scheme(problem), submission)


class Tried(NamedTuple):
    name: str
    mistake: str
    verdict: str
    doubt: str
    named: tuple
    misses: list  # of the points, in millimetres


def tried(seed, folder, *, worksheet, dealt):
    kind, wrong = NAMES[seed % len(NAMES)], seed // len(NAMES) % 2 == 1
    ruler = SHRINK if seed % 6 == 0 else 1.0
    for number in itertools.count(seed, 100_000):
        name = f"{kind} {number}" if dealt else kind
        try:
            work = homework(name, seed, worksheet=worksheet, wrong=wrong, ruler=ruler)
            break
        except NoRoom:
            if not dealt:
                raise
    submission, result = marked(
        work.problem, work.paper, work.strokes, seed, folder, worksheet=worksheet
    )
    misses = [
        abs(reading.value - work.drawn[reading.name][0]) / work.drawn[reading.name][1]
        for reading in submission.readings
        if reading.name in work.drawn
    ]
    return Tried(name, work.mistake, result.verdict, result.doubt, result.mistakes, misses)


def drawings(seeds, folder, *, worksheet, dealt):
    verdicts, named, misses, undecided = Counter(), Counter(), [], Counter()
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        pages = pool.map(partial(tried, folder=folder, worksheet=worksheet, dealt=dealt), seeds)
        for seed, page in zip(seeds, pages, strict=True):
            verdicts[bool(page.mistake), page.verdict] += 1
            misses += page.misses
            if page.verdict != ("wrong" if page.mistake else "correct"):
                undecided[page.name.split()[0]] += page.verdict == "unclear"
                drawing = f"seed {seed}, {page.name}, {page.mistake or 'honest'}"
                print(f"    {drawing}: {page.verdict} {page.doubt}", flush=True)
            if page.verdict == "wrong" and page.mistake.startswith(NAMED):
                right = page.mistake in page.named
                named["right" if right else "other" if page.named else "none"] += 1
            elif page.named:
                named["given to a slip that has no name"] += 1
    for wrong in (False, True):
        counts = ", ".join(f"{verdicts[wrong, v]} {v}" for v in ("correct", "wrong", "unclear"))
        print(f"  {'with a mistake' if wrong else 'honest'}: {counts}")
    print(f"  decided: {1 - undecided.total() / len(seeds):.1%}; unclear: {dict(+undecided)}")
    print(f"  known mistakes named: {dict(named)}")
    median, most = np.percentile(misses, [50, 95])
    within = np.mean(np.array(misses) < 0.5)
    print(f"  points: median {median:.2f} mm off, 95 % within {most:.2f}, {within:.1%} within 0.5")


def impostors(seeds, folder):
    """Pages that must never pass."""
    verdicts = Counter()
    for seed in seeds:
        name, worksheet = NAMES[seed % len(NAMES)], seed // 3 % 2 == 0
        kind = ("blank", "scribbles", "another problem")[seed % 3]
        student, poles = Student(seed), []
        if worksheet:
            paper = worksheet_paper(name)
            poles = [placed.origin for placed in printed(name)[0].code.placed.values()]
        else:
            paper = photos.blank_paper(297, 210, ("plain", "squared")[seed // 6 % 2], seed)
        if kind == "scribbles":
            student.scribble(297, 210, poles)
        elif kind == "another problem":
            # The lever and the shaper are left out: one's polygons are part of the other's.
            others = [other for other in NAMES if other not in (name, "shaper")]
            others = [other for other in others if (name, other) != ("shaper", "slotted-lever")]
            work = homework(others[seed // 7 % len(others)], seed, worksheet=worksheet, wrong=False)
            student.strokes, paper = work.strokes, paper if worksheet else work.paper
        _, result = marked(
            problem_named(name), paper, student.strokes, seed, folder, worksheet=worksheet
        )
        verdicts[kind, result.verdict] += 1
        if result.verdict == "correct":
            print(f"    seed {seed}, {name}, {kind}: passed")
    for (kind, verdict), count in sorted(verdicts.items()):
        print(f"  {kind}: {count} {verdict}")


def cost(seed, folder):
    """In a process of its own, so that the simulator's memory does not count."""
    for worksheet in (True, False):
        work = homework("slotted-lever", seed, worksheet=worksheet, wrong=False)
        path = folder / "large.jpg"
        path.write_bytes(
            photos.photographed(photos.pencilled(work.paper, work.strokes, seed), seed, 4000)
        )
        command = [sys.executable, "-c", _COST, str(path), str(Path(__file__).parent)]
        ran = subprocess.run(command, capture_output=True, text=True, check=True)
        print(f"  {'worksheet' if worksheet else 'plain paper'}: {ran.stdout.strip()}")


def main(count=224, first=12000):
    with tempfile.TemporaryDirectory() as name:
        folder, seeds = Path(name), range(first, first + count)
        for dealt, pose in ((False, "as set"), (True, "in any pose")):
            print(f"{count} worksheets, {pose}")
            drawings(seeds, folder, worksheet=True, dealt=dealt)
            print(f"{count} sheets of plain, squared and lined paper, {pose}")
            drawings(seeds, folder, worksheet=False, dealt=dealt)
        print(f"{count // 2} pages that are no answer")
        impostors(seeds[: count // 2], folder)
        print("A 12-megapixel photograph")
        cost(first, folder)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
