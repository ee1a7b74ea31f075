"""The player: one page that needs nothing else. Its script and styles are in `player/`."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import chain, groupby
from pathlib import Path
from string import Template
from typing import Any

from graphic.render import framing
from graphic.render.animated_svg import instrument_markup
from graphic.render.framing import Tiles
from graphic.render.gestures import Key
from graphic.render.svg import SvgWriter
from graphic.render.timeline import LOOP, Cue, Timeline, backdrop, length, plan
from graphic.sheet import Arc, Row, Shape, Sheet, Stretch, Stroke, Text
from graphic.sheet.style import Theme
from graphic.text import bidi
from graphic.text.metrics import FONT_FAMILY
from graphic.text.typesetting import Run, Runs, plain

_SOURCES = Path(__file__).with_name("player")
_SCRIPTS = ("drawing.js", "camera.js", "tiles.js", "pointing.js", "player.js")
_PROBLEM = 4.0  # seconds for which it stays when all is played


def page(
    sheet: Sheet,
    frames: Sequence[Sheet] = (),
    problem: Sheet | None = None,
    parts: Sequence[Stretch] = (),
    both: bool = False,
) -> str:
    """One self-contained file. With the `frames` of a motion, it gets a slider for them.

    It opens with the `problem`, shows only the diagrams of the part in hand, and has `both` values
    of each result or one.
    """
    timeline, theme, tiles = plan(sheet), sheet.theme, Tiles(sheet)
    captions = [step.caption for step in sheet.steps] + [((Run(sheet.words["finished"]),),)]
    names = [*(f"step-{step.number}" for step in sheet.steps), "figure"]
    if frames:
        captions.append(((Run(sheet.words["motion"]),),))
        names.append("motion")
    cues = {cue: n for n, cue in enumerate(dict.fromkeys(timeline.cues.values()))}
    script, drawing = _script(tiles, timeline, frames, parts), _drawing(tiles, timeline, cues)
    if problem:
        captions.insert(0, ((Run(sheet.words["problem"], bold=True),), *problem.statement))
        names.insert(0, "problem")
        stated = Tiles(problem, len(sheet.panels))
        own, times = list(stated.numbers.values()), dict.fromkeys(("start", "drawn"), -_PROBLEM)
        script["scenes"].insert(0, times | {"end": 0, "tiles": own, "own": own})
        script["pieces"] += stated.views
        drawing = chain(_still(stated), drawing)
    carried = {f"step-{n}": _carried(part.data, theme) for part in parts for n in part.steps}
    both = both or (not sheet.checked and any(row.measured and row.analytic for row in sheet.rows))
    script |= {"names": names, "cues": list(cues), "type": theme.text_size, "both": both}
    script["spoken"] = [" ".join(map(plain, caption)) for caption in captions]
    return Template(_source("page.html")).substitute(
        {key: escape(text) for key, text in sheet.words.items()},
        title=escape(sheet.title),
        colours=f"--paper:{theme.paper};--ink:{theme.ink};--accent:{theme.colour(0)};"
        f"--faded:{theme.faded};--serif:{FONT_FAMILY}",
        view=" ".join(map(str, framing.whole(sheet))),
        drawing="".join(drawing),
        frames="".join(_frames(frames)),
        captions="".join(
            f'<div class="{name}">{_paragraphs(caption, theme)}{carried.get(name, "")}</div>'
            for name, caption in zip(names, captions, strict=True)
        ),
        step_list="".join(
            f'<li><a href="#{name}">{_paragraphs(caption[:1], theme)}</a></li>'
            for name, caption in zip(names, captions, strict=True)
        ),
        rows="".join(_row(row, theme, both) for row in sheet.rows),
        checked="" if both else _paragraphs(filter(None, [sheet.checked]), theme),
        # No "<" is left that could end the script element or open a comment in it.
        data=json.dumps(script, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"),
        style=_source("player.css"),
        script="\n".join(map(_source, _SCRIPTS)),
    )


def inline(player: str, sheet: Sheet) -> str:
    """The page in a frame of its own, so that it and the notebook leave each other alone."""
    return (
        f'<iframe srcdoc="{escape(player)}" title="{escape(sheet.title)}" '
        'allow="fullscreen" style="width:100%;height:680px;border:1px solid #8884"></iframe>'
    )


def _source(name: str) -> str:
    return (_SOURCES / name).read_text(encoding="utf-8")


def _script(
    tiles: Tiles, timeline: Timeline, frames: Sequence[Sheet], parts: Sequence[Stretch]
) -> dict[str, Any]:
    """What the script needs to know. Places are those of the SVG, with y downwards."""
    sheet, numbers = tiles.sheet, tiles.numbers
    shown: dict[int | None, Iterable[str]] = {n: p.diagrams for p in parts for n in p.steps}
    scenes = []
    for step, start, drawn, end, sources in timeline.scenes:
        used = {shape.diagram for shape in sheet.shapes if shape.step == step}
        used |= {name for name, each in sheet.panels.items() if any(map(each.box.holds, sources))}
        names = [name for name in numbers if name in used or name in shown.get(step, numbers)]
        scene = {"start": start, "drawn": drawn, "end": end, "tiles": [numbers[n] for n in names]}
        scenes.append(
            scene | {"own": [numbers[name] for name in names if name in used or not used]}
        )
    instruments = [
        {
            "parts": [(part.pivot, -part.turn) for part in instrument.parts],
            "keys": [_key(key, tiles) for key in keys],
        }
        for instrument, keys in timeline.tracks.items()
    ]
    motion = None
    if frames:
        motion = {
            "seconds": LOOP,
            "view": framing.whole(frames[0]),
            "titles": [plain(frame.steps[0].caption[0]) for frame in frames],
        }
    return {"scenes": scenes, "instruments": instruments, "motion": motion, "pieces": tiles.views}


def _key(key: Key, tiles: Tiles) -> list[float]:
    time, (at, angle, bend, opacity, on), eased = key
    place = (tiles.drawing(on), at.real, tiles.sheet.height - at.imag)
    return [round(value, 4) for value in (time, eased, *place, -angle, bend, opacity)]


def _still(tiles: Tiles) -> Iterator[str]:
    writer = SvgWriter(tiles.sheet)
    for piece, shapes in groupby((s for s, _ in tiles.sheet.view() if s.diagram), tiles.piece):
        yield f'<g data-piece="{piece}">{"".join(_shape(writer, s, {}) for s in shapes)}</g>'


def _drawing(tiles: Tiles, timeline: Timeline, cues: dict[Cue, int]) -> Iterator[str]:
    writer = SvgWriter(tiles.sheet)
    # The title and the footer are left to the page, whose text fits any screen.
    shown = (item for item in enumerate(tiles.sheet.shapes) if item[1].diagram)
    for step, members in groupby(shown, lambda item: item[1].step):
        yield f'<g id="step-{step}" data-step="{step}">' if step else "<g>"
        for piece, own in groupby(members, lambda item: tiles.piece(item[1])):
            yield f'<g data-piece="{piece}">'
            for index, shape in own:
                cue = timeline.cues.get(index)
                data: dict[str, object] = {"cue": cues[cue], "until": shape.until} if cue else {}
                if cue and cue.traced and not isinstance(shape, Text):
                    data["length"] = round(length(shape), 3)
                yield _shape(writer, shape, data)
            yield "</g>"
        yield "</g>"
    for instrument in timeline.tracks:
        parts = instrument_markup(instrument, ["part"] * len(instrument.parts))
        yield f'<g class="instrument {instrument.name}" display="none">{parts}</g>'


def _frames(frames: Sequence[Sheet]) -> Iterator[str]:
    if frames:
        writer, shared = SvgWriter(frames[0]), backdrop(frames)
        yield from (_shape(writer, s, {}) for s in frames[0].shapes[:shared] if s.diagram)
        for frame in frames:
            shapes = "".join(_shape(writer, s, {}) for s in frame.shapes[shared:] if s.diagram)
            title, *readings = (
                f"<span{_direction(runs)}>{_runs(runs, frame.theme)}</span>"
                for runs in frame.steps[0].caption
            )
            # An SVG's <desc> may hold HTML and is not painted, so the readings wait there.
            text = f"<desc>{title}<span>{''.join(readings)}</span></desc>"
            yield f'<g class="frame" display="none">{text}{shapes}</g>'


def _shape(writer: SvgWriter, shape: Shape, data: dict[str, object]) -> str:
    """A shape with what the script needs to time it, and to tie it to its link."""
    if isinstance(shape.colour, int):
        block = isinstance(shape, Stroke | Arc) and shape.fill_opacity < 1
        data["link" if shape.role == "link" or block else "of"] = shape.colour
    attributes = "".join(f' data-{k}="{v}"' for k, v in data.items() if v is not None)
    return f"<g{attributes}>{writer.shapes([shape]).strip()}</g>"


def _paragraphs(caption: Iterable[Runs], theme: Theme) -> str:
    return "".join(f"<p{_direction(runs)}>{_runs(runs, theme)}</p>" for runs in caption)


def _carried(items: Sequence[Runs], theme: Theme) -> str:
    spans = "".join(f"<span>{_runs(runs, theme)}</span>" for runs in items)
    return f'<p class="carried"{_direction(items[0])}>{spans}</p>' if items else ""


def _direction(runs: Runs) -> str:
    return ' dir="rtl"' if bidi.is_rtl(runs) else ""


def _row(row: Row, theme: Theme, both: bool) -> str:
    symbol = f'<th scope="row" data-term="{escape(plain(row.symbol))}">{_runs(row.symbol, theme)}'
    cells = (row.measured, row.analytic) if both else (row.single,)
    values = "".join(f"<td{_direction(runs)}>{_runs(runs, theme)}</td>" for runs in cells)
    return f'<tr data-step="{row.step}">{symbol}</th>{values}</tr>'


def _runs(runs: Runs, theme: Theme) -> str:
    return bidi.as_html(runs, lambda part: _terms(part, theme))


def _terms(runs: Runs, theme: Theme) -> str:
    parts = []
    for (term, colour), group in groupby(runs, lambda run: (run.term, run.colour)):
        text = "".join(_scripts(list(same)) for _, same in groupby(group, lambda r: not r.script))
        attributes = f' data-term="{escape(term)}"' if term else ""
        if colour is not None:
            attributes += f' style="color:{theme.colour(colour)}"'
            attributes += f' data-of="{colour}"' if isinstance(colour, int) else ""
        parts.append(f"<span{attributes}>{text}</span>" if attributes else text)
    return "".join(parts)


def _scripts(runs: list[Run]) -> str:
    """Runs on the baseline, or runs off it: a superscript then stands over its subscript."""
    levels = {run.script for run in runs}
    text = {level: "".join(_run(run) for run in runs if run.script == level) for level in levels}
    if len(levels) == 2:
        return f'<span class="stack"><sup>{text[1]}</sup><sub>{text[-1]}</sub></span>'
    return {0: "{}", 1: "<sup>{}</sup>", -1: "<sub>{}</sub>"}[runs[0].script].format(*text.values())


def _run(run: Run) -> str:
    text = escape(run.text)
    text = f"<i>{text}</i>" if run.italic and not bidi.has_rtl(run.text) else text
    return f"<b>{text}</b>" if run.bold else text
