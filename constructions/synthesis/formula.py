"""A function of x as a book prints it. It is read into calculator keys, and never run as code."""

from __future__ import annotations

import ast
import math
import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from constructions.problems.fields import FieldError
from graphic.text.words import Words, joined, markup

T = TypeVar("T")

_LONGEST = 200
_OPERATORS: dict[type, str] = {
    ast.Add: "add",
    ast.Sub: "subtract",
    ast.Mult: "multiply",
    ast.Div: "divide",
    ast.Pow: "power",
}
_CIRCULAR = ("sin", "cos", "tan")
_FUNCTIONS = {name: name for name in (*_CIRCULAR, "asin", "acos", "atan", "sqrt", "exp", "abs")}
_FUNCTIONS |= {"ln": "log", "log": "log10", "lg": "log10", "log10": "log10"}
_CONSTANTS = {"pi": math.pi, "e": math.e}
_PRINTED = str.maketrans(
    {"^": "**", "²": "**2", "³": "**3", "−": "-", "×": "*", "·": "*", "π": "pi", "√": "sqrt"}
    | {",": ".", "₁": "1", "₀": "0"}
)
_NAMES = "|".join(sorted(_FUNCTIONS, key=len, reverse=True))
_TOKEN = re.compile(rf"{_NAMES}|pi|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|\*\*|\S")


class Term(NamedTuple):
    """A calculator key and what it works on. The key "x" has nothing."""

    key: str
    parts: tuple[Term | float, ...] = ()

    @property
    def is_circular(self) -> bool:
        inner = any(isinstance(part, Term) and part.is_circular for part in self.parts)
        return self.key in _CIRCULAR or inner

    def at(self, x: T, press: Callable[..., T]) -> T:
        """Its value, where `press(key, *values)` works one key."""
        if self.key == "x":
            return x
        return press(self.key, *(p.at(x, press) if isinstance(p, Term) else p for p in self.parts))


def read_formula(typed: str) -> Term:
    tokens = _TOKEN.findall(typed.rpartition("=")[2].casefold().translate(_PRINTED))
    try:
        if len(typed) > _LONGEST:
            raise SyntaxError
        term = _term(ast.parse(_spelt_out(tokens), mode="eval").body)
    except (SyntaxError, ValueError):
        term = 0.0
    if not isinstance(term, Term):
        raise FieldError(
            ("function",),
            'Write a function of x, such as "2x^2 - 1" or "log10(x)", with + - * / ^ and '
            f"{', '.join(_FUNCTIONS)}.",
        )
    return term


def printed(typed: str) -> Words:
    """The function as it was typed, with its letters and simple powers set as in print."""
    parts: list[Words] = []
    for power, letter, other in re.findall(
        r"(?:\^|\*\*)\s*(-?[\d.]+|x)|(?<![a-zA-Z])([xy])\b|(.)", typed
    ):
        if power:
            parts.append(markup("^[{power}]", power=power))
        else:
            parts.append(markup("*{letter}*", letter=letter) if letter else other.replace("-", "−"))
    return joined(parts, "")


def _spelt_out(tokens: list[str]) -> str:
    """With the signs and brackets that print leaves out, as in 2x and sin 2x."""
    text, unclosed = "", 0
    for before, token, after in zip(["", *tokens], tokens, [*tokens[1:], ""], strict=False):
        is_value = token[-1].isalnum() and token not in _FUNCTIONS
        ends_value = before == ")" or (before[-1:].isalnum() and before not in _FUNCTIONS)
        if unclosed and ends_value and not is_value and token != "**":
            text, unclosed = text + ")" * unclosed, 0
        if ends_value and (token == "(" or token[-1].isalnum()):
            if before[0].isdigit() and token[0].isdigit():
                raise SyntaxError
            text += "*"
        text += token
        if token in _FUNCTIONS and after != "(":
            text, unclosed = text + "(", unclosed + 1
    return text + ")" * unclosed


def _term(node: ast.expr) -> Term | float:
    match node:
        case ast.Constant(value=int(number) | float(number)):
            return float(number)
        case ast.Name(id="x"):
            return Term("x")
        case ast.Name(id=name) if name in _CONSTANTS:
            return _CONSTANTS[name]
        case ast.UnaryOp(op=ast.USub()):
            return Term("negate", (_term(node.operand),))
        case ast.BinOp() if type(node.op) in _OPERATORS:
            return Term(_OPERATORS[type(node.op)], (_term(node.left), _term(node.right)))
        case ast.Call(func=ast.Name(id=name), args=[inner], keywords=[]) if name in _FUNCTIONS:
            if _FUNCTIONS[name] == "log10":
                return Term("divide", (Term("log", (_term(inner),)), math.log(10)))
            return Term(_FUNCTIONS[name], (_term(inner),))
    raise SyntaxError
