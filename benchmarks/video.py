"""MP4 frames a second at 720p30, against manim with manim-straightedge-compass.

    python benchmarks/video.py --peer PATH/TO/python

The peer's interpreter needs `pip install manim manim-straightedge-compass`. Both sides film the
same twelve steps in a process of their own, timed from start to exit. The peer draws no captions
or labels, which would need LaTeX. Peak memory (Linux and macOS) is taken at two lengths of video.
"""

import argparse
import cmath
import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CORNERS = [cmath.rect(1, math.tau * k / 6) for k in range(7)]

PEER = f"""
from manim import tempconfig
from manim_sc import EuclidScene, P

corners = [P(2.5 * c.real, 2.5 * c.imag) for c in {CORNERS}]

class Hexagon(EuclidScene):
    def construct(self):
        self.mark_point(P(0, 0))
        self.draw_circle(P(0, 0), radius=2.5)
        self.mark_point(corners[0])
        for k in range(5):
            self.draw_arc(corners[k], 2.5, start_angle={math.tau / 6} * (k + 2) - 0.2, angle=0.4)
            self.mark_point(corners[k + 1])
        for k in range(6):
            self.draw_segment(corners[k], corners[k + 1])

with tempconfig(dict(quality="medium_quality", disable_caching=True, verbosity="ERROR",
                     progress_bar="none", output_file="peer")):
    Hexagon().render()
"""


def film(path, times):
    """A hexagon in a circle, in twelve steps, drawn `times` over."""
    from graphic import Board
    from graphic.marks import Curve

    board = Board("A hexagon in a circle")
    paper = board.diagram("hexagon")
    for _ in range(times):
        with board.step("Draw the circle."):
            circle = board.circle(board.point(paper, name="O"), 0.05, whole=True)
            corners = [board.point(paper, 0.05, 0, name="A")]
        for name in "BCDEF":
            with board.step("Step off the radius."):
                arc = board.circle(corners[-1], 0.05)
                corners.append(board.crossing(circle, arc, name=name))
        for k in range(6):
            with board.step("Rule a side."):
                board.draw(Curve([corners[k], corners[(k + 1) % 6]], colour=0, weight="link"))
    board.save(path)


def run(command, folder):
    """Seconds on the clock, seconds of processor time, and the largest process in megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command[0]} failed")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes


def measure(name, command, folder, video):
    from imageio_ffmpeg import count_frames_and_secs

    seconds, processor, megabytes = run(command, folder)
    frames, _ = count_frames_and_secs(str(next(Path(folder).rglob(video))))
    print(
        f"{name:<22}{frames:>6} frames in {seconds:5.1f} s: {frames / seconds:4.0f} a second, "
        f"{frames / processor:4.0f} a processor second, {megabytes:4.0f} MB"
    )
    return frames / seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--peer", help="a Python interpreter that has the peer installed")
    parser.add_argument("--film", type=int, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.film:
        return film("ours.mp4", options.film)
    ours = [sys.executable, str(Path(__file__).resolve()), "--film"]
    with tempfile.TemporaryDirectory() as folder:
        speed = measure("graphic", [*ours, "1"], folder, "ours.mp4")
        measure("graphic, 4 times over", [*ours, "4"], folder, "ours.mp4")
        if not options.peer:
            return print("No --peer is given, so there is no ratio.")
        command = [str(Path(options.peer).absolute()), "-c", PEER]
        return print(f"ratio {speed / measure('manim', command, folder, 'peer.mp4'):.1f}")


if __name__ == "__main__":
    main()
