"""A line of type as LaTeX that any engine can set."""

from __future__ import annotations

import re
import unicodedata
from itertools import groupby

from graphic.sheet import Text
from graphic.text.typesetting import Run

_GREEK = (
    "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi "
    "πpi ρrho σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi "
    "ΠPi ΣSigma ΦPhi ΨPsi ΩOmega"
)
_SIGNS = (
    "×times ·cdot ±pm ∞infty ⊥perp ⟂perp ∥parallel ≈approx ≤leq ≥geq ≠neq →rightarrow ←leftarrow "
    "√surd ∠angle ∑Sigma ∫int ∂partial ÷div ∓mp ∝propto ≡equiv △triangle ∼sim ↔leftrightarrow "
    "⋅cdot ↑uparrow ↓downarrow"
)
_WRITTEN = (
    {word[0]: f"${{\\{word[1:]}}}$" for word in f"{_GREEK} {_SIGNS}".split()}
    | {char: f"\\{char}" for char in "#$%&_{}"}
    | {char: f"\\textsuperscript{{{n}}}" for n, char in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
    | {char: f"\\textsubscript{{{n}}}" for n, char in enumerate("₀₁₂₃₄₅₆₇₈₉")}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        '"': r"\textquotedbl{}",
        "`": r"\textasciigrave{}",
        "\n": " ",
        "\u00a0": "~",
        "\u2009": r"\,",
        "\u202f": r"\,",
        "°": r"\textdegree{}",
        "−": r"\textminus{}",
        "⁻": r"\textsuperscript{\textminus}",
        "′": "${}'$",
        "″": "${}''$",
        "–": r"\textendash{}",
        "—": r"\textemdash{}",
        "…": r"\ldots{}",
        "‘": r"\textquoteleft{}",
        "’": r"\textquoteright{}",
        "“": r"\textquotedblleft{}",
        "”": r"\textquotedblright{}",
        "«": r"\guillemotleft{}",
        "»": r"\guillemotright{}",
        "½": r"\textonehalf{}",
        "¼": r"\textonequarter{}",
        "¾": r"\textthreequarters{}",
        "ß": r"\ss{}",
        "ø": r"\o{}",
        "Ø": r"\O{}",
        "ł": r"\l{}",
        "ı": r"\i{}",
        "æ": r"\ae{}",
    }
)
_MARKS = "\u0300\u0301\u0302\u0303\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_ACCENTS = dict(zip(_MARKS, "`'^~u.\"rHvc", strict=True))


def can_set(text: Text) -> bool:
    """Whether it needs no script for which LaTeX would want another engine or more fonts."""
    return all(_char(char) for run in text.runs for char in run.text)


def latex(text: Text, colours: dict[int | str, str]) -> str:
    """`colours` has the document's name for each colour."""
    parts: list[str] = []
    for scripted, group in groupby(text.runs, lambda run: bool(run.script)):
        runs = list(group)
        above, level, below = (
            "".join(_run(run, text, colours) for run in runs if run.script == script)
            for script in (1, 0, -1)
        )
        parts.append(f"\\scripts{{{below}}}{{{above}}}" if scripted else level)
    return re.sub(r"^ | $|(?<= ) ", "~", "".join(parts))


def _run(run: Run, text: Text, colours: dict[int | str, str]) -> str:
    # TeX would join a doubled dash, comma or quote into another sign.
    written = re.sub(r"([-,'])(?=\1)", r"\1\\/", "".join(map(_char, run.text)))
    written = written.replace("${}'\\/'$", "${}''$")
    if run.italic:
        written = f"{{\\itshape{{}}{written}}}"
    if run.bold:
        written = f"\\textbf{{{written}}}"
    if text.colour_of(run) != text.colour:
        written = f"\\textcolor{{{colours[text.colour_of(run)]}}}{{{written}}}"
    return written


def _char(char: str) -> str:
    """Empty if LaTeX cannot set it."""
    if char in _WRITTEN or char.isascii():
        return _WRITTEN.get(char, char)
    parts = unicodedata.normalize("NFD", char)
    if parts[0].isascii() and parts[1:] in _ACCENTS:
        return f"\\{_ACCENTS[parts[1]]}{{{parts[0]}}}"
    return ""
