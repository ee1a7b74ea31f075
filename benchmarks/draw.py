"""`graphic draw` of a four-bar with all its steps, against pylinkage solving one and saving a figure.

Each is a whole process, and they take turns. Needs pylinkage, and a system with wait4.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time

RUNS = 15
OURS = "from constructions.cli import main; main(['draw', 'four-bar'])"
PEER = """
import matplotlib
matplotlib.use("Agg")
import matplotlib.pyplot as plt
from pylinkage.mechanism import fourbar

linkage = fourbar(crank=50, coupler=130, rocker=90, ground=120, initial_angle=1.047)
pose = next(iter(linkage.step(iterations=1)))
plt.plot(*zip(*pose), "o-")
plt.savefig("four-bar.svg")
"""


def run(script: str, folder: str) -> tuple[float, float]:
    """Seconds, and peak memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-c", script], cwd=folder, stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status:
        sys.exit("A run failed.")
    return time.perf_counter() - start, usage.ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        pairs = [(run(OURS, folder), run(PEER, folder)) for _ in range(RUNS + 1)][1:]
    medians = []
    for name, runs in zip(("graphic draw", "pylinkage"), zip(*pairs, strict=True), strict=True):
        medians.append(statistics.median(seconds for seconds, _ in runs))
        print(f"{name}: {medians[-1]:.3f} s, {max(memory for _, memory in runs):.0f} MB")
    print(f"ratio: {medians[0] / medians[1]:.2f} (median of {RUNS})")


if __name__ == "__main__":
    main()
