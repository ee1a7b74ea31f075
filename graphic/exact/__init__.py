"""Closed forms: the recording replayed in sympy.geometry, in a process that can be stopped."""

from __future__ import annotations

import json
import subprocess
import sys
from collections.abc import Iterable
from typing import Any

from graphic.board import Board
from graphic.recording import Node, Point
from graphic.text.notation import Notation
from graphic.units import pretty, si_factor

SECONDS = 5.0


def closed_forms(
    boards: Iterable[Board], notation: Notation, seconds: float = SECONDS
) -> tuple[dict[str, tuple[Any, str]], str]:
    """By result: its form in SI as sympy writes it, and as a table shows it. Then a note."""
    jobs: list[dict[str, Any]] = []
    named: set[str] = set()
    for board in boards:
        results = []
        for name, result in board.results.items():
            # A result from a finite number of stations has no exact value.
            if isinstance(result.measured, Node) and result.tolerance <= 1e-9 and name not in named:
                named.add(name)
                unit, place = notation.unit(result.dimension), isinstance(result.measured, Point)
                factor = si_factor(unit, result.dimension)
                results.append([name, result.measured.index, factor, pretty(unit), place])
        nodes = [
            [node.op, [[a.index] if isinstance(a, Node) else a for a in node.args]]
            for node in board.recording.nodes
        ]
        jobs.append({"nodes": nodes, "results": results})
    command = [sys.executable, "-P", "-m", "graphic.exact.replay"]
    try:
        run = subprocess.run(
            command, input=json.dumps(jobs).encode(), capture_output=True, timeout=seconds
        )
        printed, note = run.stdout, "these data give no short closed form"
        if run.returncode:
            note = "the exact replay failed"
    except subprocess.TimeoutExpired as stopped:
        printed = stopped.stdout or b""
        note = f"the algebra would take too long, and was stopped after {seconds:g} s"
    lines = map(json.loads, printed.decode().split("\n")[:-1])
    forms = {name: (si, shown) for name, si, shown in lines}
    left = len(named) - len(forms)
    return forms, f"No exact value for {left} of {len(named)} results: {note}." if left else ""
