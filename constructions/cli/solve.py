"""graphic solve"""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Annotated

import typer

from constructions.cli.options import MethodName, ProblemPath, Settings, open_problem
from constructions.solving.solution import Disagreement, merge, work_all
from constructions.solving.table import AGREED, results_table, show
from graphic.board.crosscheck import Comparison
from graphic.geometry import AtInfinity
from graphic.recording.results import Value


def command(
    path: ProblemPath,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, in SI units.")] = False,
    exact: Annotated[bool, typer.Option("--exact", help="Add closed forms, such as 20√2.")] = False,
    method: MethodName = None,
    settings: Settings = None,
) -> None:
    """Print each result as measured on the drawing, beside its analytic value.

    Example: graphic solve four-bar.toml --set driver.angle=60
    """
    problem = open_problem(path, settings)
    worked, notes = work_all(problem, method)
    results, boards = merge(worked.values()), {name: each.board for name, each in worked.items()}
    forms: Mapping[str, tuple[str, str]] = {}
    if exact:
        from graphic.exact import closed_forms

        forms, note = closed_forms(boards.values(), problem.notation)
        notes += [note] if note else []
    wrong = list(dict.fromkeys(name for each in worked.values() for name in each.disagreements))
    if as_json:
        entries = {name: _entry(result) for name, result in results.items()}
        for name, entry in entries.items() if exact else ():
            entry["exact"] = forms[name][0] if name in forms else None
        head = {"format": 1, "kind": problem.kind_name, "agrees": not wrong}
        print(json.dumps(head | {"results": entries, "notes": notes}, allow_nan=False))
    else:
        shown = {name: form[1] for name, form in forms.items()}
        show(results_table(results, boards, problem.wanted, problem.notation, shown))
        print(*notes, *([] if wrong else [AGREED]), sep="\n")
    if wrong:
        raise Disagreement(wrong)


def _entry(result: Comparison) -> dict[str, object]:
    return {"drawn": _json(result.drawn), "analytic": _json(result.analytic), "unit": result.unit}


def _json(value: Value | None) -> object:
    if isinstance(value, AtInfinity):
        return {"at_infinity": _json(value.direction)}
    return [value.real + 0.0, value.imag + 0.0] if isinstance(value, complex) else value
