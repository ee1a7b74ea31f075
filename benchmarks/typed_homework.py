"""How well typed homework is marked, on simulated students, and how fast.

    python benchmarks/typed_homework.py [FIRST_SEED [PROBLEMS]]

The marker was tuned on seeds below 100. The students are in tests/homework/students.py.
"""

import csv
import random
import subprocess
import sys
import tempfile
import time
import tomllib
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))

from homework.students import MISTAKES, Student, set_problem

from constructions.homework.keys.scheme import Scheme
from constructions.homework.marking.marker import mark
from constructions.homework.submissions.submission import Row, Submission
from constructions.problems.source import Source
from constructions.solving.problem import Problem

HONEST, EACH_MISTAKE, SLIPS = 60, 4, 20  # students for each problem


def marked(scheme, rows):
    return mark(scheme, Submission("simulated", rows=tuple(Row(*row) for row in rows)))


def slipped(rows, chance):
    """One value misread by 25 to 80 %, in no way that has a name."""
    index = chance.choice([i for i, row in enumerate(rows) if row[2]])
    name, value, *rest = rows[index]
    factor = chance.uniform(1.25, 1.8) ** chance.choice((1, -1))
    return [*rows[:index], (name, f"{float(value) * factor:.3g}", *rest), *rows[index + 1 :]]


def accuracy(seeds):
    honest, slips, named = Counter(), Counter(), {}
    for mechanism, mistakes in MISTAKES.items():
        for seed in seeds:
            data, text = set_problem(mechanism, seed)
            scheme = Scheme(Problem(Source(Path("problem.toml"), text, tomllib.loads(text))))
            for n in range(HONEST):
                rows = Student(mechanism, data, f"{seed} {n}").rows()
                honest[marked(scheme, rows).verdict] += 1
                if n < SLIPS:
                    result = marked(scheme, slipped(rows, random.Random(f"{seed} {n}")))
                    slips["named" if result.mistakes else result.verdict] += 1
            for mistake in mistakes:
                for n in range(EACH_MISTAKE):
                    student = Student(mechanism, data, f"{seed} {mistake} {n}", mistake)
                    result = marked(scheme, student.rows())
                    fate = "misnamed" if result.mistakes else result.verdict
                    fate = "named" if result.mistakes == (mistake,) else fate
                    named.setdefault(mistake, Counter())[fate] += 1
    print(f"Honest answers that pass: {honest['correct'] / honest.total():.2%} of {honest.total()}")
    print(f"{'':28}answers   named  misnamed  unnamed  passed")
    table = {**named, "all mistakes": sum(named.values(), Counter()), "one misread value": slips}
    for name, fates in table.items():
        shares = (fates[fate] / fates.total() for fate in ("named", "misnamed", "wrong", "correct"))
        print(f"{name:28}{fates.total():7}" + "".join(f"{share:9.1%}" for share in shares))
    fates = table["all mistakes"]
    shown = fates.total() - fates["correct"]
    print(f"Named, of the mistakes that are found wrong: {fates['named'] / shown:.1%}")


def speed(seed):
    """300 files against one, a third of them with a mistake, each time by the whole command."""
    data, text = set_problem("four-bar", seed)
    with tempfile.TemporaryDirectory() as scratch:
        problem, answers = Path(scratch, "problem.toml"), Path(scratch, "answers")
        problem.write_text(text, encoding="utf-8")
        answers.mkdir()
        for n in range(300):
            mistake = random.Random(n).choice(MISTAKES["four-bar"]) if n % 3 == 2 else None
            with (answers / f"student-{n:03}.csv").open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(Student("four-bar", data, n, mistake).rows())
        one, many = (
            min(seconds(problem, answer) for _ in range(3))
            for answer in (answers / "student-000.csv", answers)
        )
    print(f"One answer: {one:.2f} s. 300 answers: {many:.2f} s, {many / one:.1f} times as long.")


def seconds(problem, answer):
    command = [sys.executable, "-c", "from constructions.cli import main; main()", "check"]
    started = time.perf_counter()
    done = subprocess.run([*command, problem, answer, "--json"], capture_output=True, check=False)
    assert done.returncode in (0, 1), done.stderr
    return time.perf_counter() - started


if __name__ == "__main__":
    first, count = [*map(int, sys.argv[1:]), *(3000, 40)[len(sys.argv) - 1 :]]
    accuracy(range(first, first + count))
    speed(first)
