"""A four-bar's position, velocity and acceleration at 3,600 poses, against pylinkage.

Needs `pip install pylinkage`. Both are timed in this process from a linkage that is already built.
Our time includes finding the driver's range and change points.
"""

import importlib.util
import math
import timeit

import numpy as np
import pylinkage

from constructions.examples import gallery
from constructions.linkages.analytic.sweep import sweep
from constructions.linkages.branch import branch_of
from constructions.solving.problem import Problem

POSES = 3600
LENGTHS = {"ground": 100, "crank": 40, "coupler": 120, "rocker": 80}
CHANGES = LENGTHS | {"driver.angle": 0, "driver.speed": "25 rad/s"}
MECHANISM = Problem.read(gallery()["four-bar"], CHANGES).model


def ours(poses: int = POSES):
    branch_of.cache_clear()
    return sweep(MECHANISM, poses)


def peer() -> pylinkage.Linkage:
    ground, crank, coupler, rocker = (length / 1000 for length in LENGTHS.values())
    o2, o4 = pylinkage.Ground(0, 0), pylinkage.Ground(ground, 0)
    step = math.tau / POSES
    a = pylinkage.Crank(o2, crank, angular_velocity=step, initial_angle=-step)
    b = pylinkage.RRRDyad(a.output, o4, coupler, rocker, x=ground, y=rocker)
    linkage = pylinkage.Linkage([o2, o4, a, b])
    linkage.set_input_velocity(a, omega=25.0)
    return linkage


def milliseconds(work, repeat: int) -> float:
    return 1000 * min(timeit.repeat(work, number=1, repeat=repeat))


if __name__ == "__main__":
    linkage, swept = peer(), ours()
    theirs = np.array(
        [[complex(*of[3]) for of in pose] for pose in linkage.step_with_derivatives(POSES)]
    )
    for column, name in zip(theirs.T, ("position", "velocity", "acceleration"), strict=True):
        miss = np.abs(column - getattr(swept, name)["B"]).max() / np.abs(column).max()
        print(f"{name} of B differs by {miss:.0e}")
    peers = {
        "step_with_derivatives": lambda: list(linkage.step_with_derivatives(POSES)),
        "step_fast_with_kinematics": lambda: linkage.step_fast_with_kinematics(POSES),
    }
    own, tenfold = milliseconds(ours, 200), milliseconds(lambda: ours(10 * POSES), 30)
    print(f"sweep, {POSES} poses: {own:.2f} ms")
    print(f"sweep, {10 * POSES} poses: {tenfold:.2f} ms, {tenfold / own:.1f} times as long")
    numba = "with" if importlib.util.find_spec("numba") else "without"
    for name, work in peers.items():
        time = milliseconds(work, 7)
        print(f"pylinkage {name}, {numba} numba: {time:.1f} ms, {time / own:.0f} times ours")
