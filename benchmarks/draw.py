"""`graphic draw` of a four-bar with all its steps, against pylinkage solving and saving one.

Each is a whole process, and they take turns. Needs pylinkage, and a system with wait4.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time

RUNS = 41
OURS = ["-m", "constructions", "draw", "four-bar"]
PEER = """
import matplotlib
matplotlib.use("Agg")
import matplotlib.pyplot as plt
from pylinkage.mechanism import fourbar
from pylinkage.visualizer import plot_static_linkage

linkage = fourbar(crank=50, coupler=130, rocker=90, ground=120, initial_angle=1.047)
plot_static_linkage(linkage, plt.gca(), list(linkage.step(iterations=1)))
plt.savefig("four-bar.svg")
"""


def run(arguments: list[str], folder: str) -> tuple[float, float]:
    """Seconds, and peak memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status:
        sys.exit("A run failed.")
    return time.perf_counter() - start, usage.ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def main() -> None:
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    with tempfile.TemporaryDirectory() as folder:
        pairs = [(run(OURS, folder), run(["-c", PEER], folder)) for _ in range(RUNS + 1)][1:]
    medians = []
    for name, runs in zip(("graphic draw", "pylinkage"), zip(*pairs, strict=True), strict=True):
        medians.append(statistics.median(seconds for seconds, _ in runs))
        print(f"{name}: {medians[-1]:.3f} s, {max(memory for _, memory in runs):.0f} MB")
    print(f"ratio: {medians[0] / medians[1]:.2f} (median of {RUNS})")


if __name__ == "__main__":
    main()
