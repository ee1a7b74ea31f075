"""Numbers as books print them, with roots and π: 50√2, 100/sqrt(3), 2π/3, 25(1 + √2)."""

from __future__ import annotations

import math
import re

from graphic.errors import ProblemError

_ROOT, _PI = r"√|sqrt", r"π|pi(?![a-z])"
_TOKEN = re.compile(rf"(?i) ?({_ROOT}|{_PI}|\d+(?:\.\d+)?|\.\d+|[-+*×·/()])")
_SIGNS = {"sqrt": "√", "pi": "π", "×": "*", "·": "*"}


def has_pi(text: str) -> bool:
    return bool(re.search(rf"(?i)(?<![a-z])(?:{_PI})", text))


def read_surd(text: str) -> tuple[float, str] | None:
    """The number that a text starts with, and the rest of it. None if it has no root and no π."""
    found: list[tuple[str, int]] = []
    while match := _TOKEN.match(text, found[-1][1] if found else 0):
        found.append((_SIGNS.get(match[1].lower(), match[1]), match.end()))
    while found and found[-1][0] in "-+*/(":  # these belong to the unit, as in 2π/s
        found.pop()
    tokens = [token for token, _ in found]
    if "√" not in tokens and "π" not in tokens:
        return None
    try:
        number = _sum(tokens)
    except (IndexError, ValueError, ZeroDivisionError):
        number = math.nan
    if tokens or not math.isfinite(number):
        raise ProblemError(f'"{text}" is not a number. Write it like "50√2" or "2π/3".')
    return number, text[found[-1][1] :].strip()


def _sum(tokens: list[str]) -> float:
    total = 0.0 if tokens[0] in "+-" else _product(tokens)
    while tokens and tokens[0] in "+-":
        total += (1 if tokens.pop(0) == "+" else -1) * _product(tokens)
    return total


def _product(tokens: list[str]) -> float:
    value = _term(tokens)
    while tokens and tokens[0] in "*/":
        value = value * _term(tokens) if tokens.pop(0) == "*" else value / _term(tokens)
    return value


def _term(tokens: list[str]) -> float:
    """Factors with no sign between them bind closest: 60/2π is 60/(2π)."""
    value = _factor(tokens)
    while tokens and tokens[0] in "√π(":
        value *= _factor(tokens)
    return value


def _factor(tokens: list[str]) -> float:
    token = tokens.pop(0)
    if token == "√":
        return math.sqrt(_factor(tokens))
    if token != "(":
        return math.pi if token == "π" else float(token)
    value = _sum(tokens)
    if tokens.pop(0) != ")":
        raise ValueError(token)
    return value
