"""How the cost of a linkage grows with its links: a chain of four-bar loops, each like the last."""

import contextlib
import io
import tempfile
import time
from pathlib import Path

from constructions.cli import main


def chain(links: int) -> str:
    loops = range((links - 2) // 2 + 1)
    lines = ['kind = "linkage"', "[points]"]
    for i in loops:
        lines += [
            f"O{i} = [{100 * i}, 0]",
            f"A{i} = [{100 * i + 12 * (-1) ** i}, {55 + 10 * (i % 2)}]",
        ]
    lines += ["[links]", f"1 = {[f'O{i}' for i in loops]}"]
    for i in loops:
        lines += [f"{2 * i + 1} = ['A{i - 1}', 'A{i}']"] * (i > 0)
        lines.append(f"{2 * i + 2} = ['O{i}', 'A{i}']")
    return "\n".join([*lines, "[driver]", "link = 2", 'speed = "5 rad/s"'])


def seconds(*arguments: str) -> float:
    start = time.perf_counter()
    with contextlib.redirect_stdout(io.StringIO()):
        try:
            main(list(arguments))
        except SystemExit as stopped:
            if stopped.code:
                raise
    return time.perf_counter() - start


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        path, figure = Path(folder, "chain.toml"), str(Path(folder, "chain.svg"))
        seconds("solve", "four-bar")
        for links in (6, 20, 60):
            path.write_text(chain(links), encoding="utf-8")
            solve, draw = (
                seconds("solve", str(path), "--json"),
                seconds("draw", str(path), "-o", figure),
            )
            print(f"{links} links: solve {solve:.2f} s, draw {draw:.2f} s")
