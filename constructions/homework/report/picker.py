"""The tool with which a person clicks a drawing's points, and saves them as a typed answer."""

from __future__ import annotations

import json
from collections.abc import Iterator
from html import escape
from typing import Any

from constructions.homework.keys.key import Key
from constructions.homework.marking.marker import Marking
from constructions.homework.report.wording import Wording
from constructions.problems.quantities import as_number
from graphic.recording import Diagram
from graphic.units import pretty, si_factor


def picker(marking: Marking, key: Key, words: Wording) -> str:
    """Its controls, with what `picker.js` needs in a data attribute."""
    submission = marking.submission
    assert submission.picture
    diagrams = [each for d in key.board.diagrams if (each := _diagram(marking, key, d, words))]
    if not diagrams:
        return ""
    data = {
        "answer": submission.answer,
        "student": submission.student,
        "height": submission.picture.height,
        "diagrams": diagrams,
        "words": {name: words(f"picker.{name}") for name in ("click", "done")},
    }

    def say(name: str) -> str:
        return escape(words(f"picker.{name}"))

    tabs = "".join(
        f'<label><input type="radio" name="diagram" value="{i}"{" checked" * (i == 0)}> '
        f"{escape(diagram['title'])}</label>"
        for i, diagram in enumerate(diagrams)
    )
    return (
        f'<details id="picker" data-setup="{escape(json.dumps(data))}"'
        f"{' open' * (marking.marked.verdict == 'unclear')}>"
        f"<summary>{say('title')}</summary><p>{say('help')}</p>"
        f'<div class="controls">{tabs}'
        f'<label>{say("scale")} <input id="scale" inputmode="decimal" size="8" required '
        r'pattern="\d*[.,]?\d+([eE][+\-]?\d+)?"> <span id="unit"></span></label>'
        f'<label>{say("variant")} <input id="variant" size="12" '
        f'value="{escape(submission.variant)}">'
        f'</label><label>{say("zoom")} <input id="zoom" type="range" min="1" max="5" step="0.5" '
        'value="1"></label></div>'
        f'<div class="controls"><strong id="prompt" aria-live="polite"></strong>'
        f'<button id="skip">{say("skip")}</button><button id="undo">{say("undo")}</button>'
        f'<button id="save">{say("save")}</button></div></details>'
    )


def _diagram(marking: Marking, key: Key, diagram: Diagram, words: Wording) -> dict[str, Any] | None:
    points: dict[str, str] = {}  # what to click, in order
    rows = list(_rows(key, diagram, points, words))
    if not rows or not diagram.dimension:
        return None
    unit = key.worked.problem.notation.unit(diagram.dimension)
    placed = marking.submission.picture and marking.submission.picture.placed.get(diagram.name)
    scale = placed.scale if placed else diagram.scale
    return {
        "name": diagram.name,
        "title": words.plain(diagram.title),
        "unit": unit,
        "shownUnit": pretty(unit),
        "scale": f"{scale / si_factor(unit, diagram.dimension):.6g}" if scale else "",
        "given": _given(key, str(rows[0]["name"]), unit),
        "origin": [placed.origin.real, placed.origin.imag] if placed else None,
        "turn": [placed.turn.real, placed.turn.imag] if placed else [1, 0],
        "points": [{"id": name, "label": label} for name, label in points.items()],
        "rows": rows,
    }


def _given(key: Key, name: str, unit: str) -> float | None:
    """The size of the first vector, if it is laid off from the data: the scale follows from it."""
    quantity = key.results[name]
    if quantity.ends and quantity.ends[1].op == "lay_off":
        return abs(as_number(quantity.true) or 0.0) / si_factor(unit, quantity.dimension)
    return None


def _rows(
    key: Key, diagram: Diagram, points: dict[str, str], words: Wording
) -> Iterator[dict[str, object]]:
    """Each vector or point that can be clicked. `points` collects its ends."""
    for name, quantity in key.results.items():
        head, symbol = name.partition(".")[0], quantity.result.symbol
        if quantity.diagram is not diagram or not isinstance(quantity.true, complex):
            continue
        tail, tip = "origin", words("picker.tip", vector=symbol)
        if head == "centre":
            points.setdefault(tail, words("picker.origin"))
            tip = words.plain(symbol)
        elif head in ("velocity", "acceleration"):
            points.setdefault(tail, words("picker.pole"))
        elif head == "vector":
            tail = f"{name} tail"
            points[tail] = words("picker.tail", vector=symbol)
        else:
            continue
        points[name] = tip
        yield {"name": name, "tail": tail, "place": quantity.is_place}
