"""The process behind `graphic.exact`: recordings in, one closed form a line out, as JSON."""

from __future__ import annotations

import json
import re
import sys
from typing import Any

import sympy
from sympy.geometry import Point

from graphic.errors import NoCrossing
from graphic.exact.kernel import OPERATIONS, NoClosedForm, recognise, tidy

_LONGEST = 60  # operations in a form that is still worth reading
_HOPELESS = 150  # in an intermediate value


def _size(value: Any) -> int:
    parts = value if isinstance(value, tuple) else (value,)
    return sum(int(sympy.count_ops(part)) for part in parts)


class _Replay:
    def __init__(self, nodes: list[tuple[str, list[Any]]]) -> None:
        self.nodes = nodes
        self.values: dict[int, Any] = {}  # None for one that has no closed form

    def value(self, index: int) -> Any:
        needed, pending = set(), [index]
        while pending:
            if (each := pending.pop()) not in needed and each not in self.values:
                needed.add(each)
                pending += [arg[0] for arg in self.nodes[each][1] if isinstance(arg, list)]
        for each in sorted(needed):
            self.values[each] = self._do(*self.nodes[each])
        return self.values[index]

    def _do(self, op: str, args: list[Any]) -> Any:
        try:
            exact = [self.values[a[0]] if isinstance(a, list) else recognise(a) for a in args]
            if op not in OPERATIONS or any(arg is None for arg in exact):
                return None
            value = tidy(OPERATIONS[op](*exact))
        except (NoClosedForm, NoCrossing, ValueError):
            return None
        # The sine of an odd angle is no closed form, and would swell everything after it.
        odd = op in ("line_at", "turned") and value.direction.has(sympy.sin, sympy.cos)
        return None if odd or _size(value) > _HOPELESS else value


def _typeset(number: Any) -> str:
    if number.is_Rational and 10**6 % number.q == 0:
        return f"{float(number):.15g}".replace("-", "−")
    text = re.sub(r"sqrt\((\d+)\)", r"√\1", str(sympy.factor_terms(number)))
    for old, new in (("sqrt", "√"), ("pi", "π"), ("**2", "²"), ("**", "^"), ("*", ""), ("-", "−")):
        text = text.replace(old, new)
    return text


def _forms(value: Any, factor: float, unit: str, place: bool) -> tuple[Any, str]:
    per = recognise(factor)
    if not isinstance(value, Point):
        return str(value), f"{_typeset(tidy(value / per))} {unit}".strip()
    x, y = tidy(value.x / per), tidy(value.y / per)
    shown = f"({_typeset(x)}, {_typeset(y)})"
    if not place:
        shown = _typeset(tidy(sympy.sqrt(sympy.factor_terms(tidy(x * x + y * y)))))
    return [str(value.x), str(value.y)], f"{shown} {unit}".strip()


def main() -> None:
    for job in json.load(sys.stdin):
        replay = _Replay(job["nodes"])
        for name, index, factor, unit, place in job["results"]:
            value = replay.value(index)
            if value is not None and _size(value) <= _LONGEST:
                try:
                    print(json.dumps([name, *_forms(value, factor, unit, place)]), flush=True)
                except NoClosedForm:
                    continue


if __name__ == "__main__":
    main()
