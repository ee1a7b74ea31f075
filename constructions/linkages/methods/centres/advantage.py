"""The angular velocity ratio and the mechanical advantage, from three centres."""

from __future__ import annotations

from constructions.captions import say
from constructions.linkages.centre_question import (
    FRAME,
    INFINITE,
    Pair,
    Transmission,
    advantage_name,
    fixed_slider,
)
from constructions.linkages.methods.centres.finding import Finder
from constructions.linkages.methods.centres.transfer import (
    Moving,
    carry,
    centres_between,
    clearness,
)
from constructions.problems.fields import FieldError
from graphic.recording import Number
from graphic.text.words import Amount, Words, joined

_LEAST = 1e-7  # of `clearness`


def needed_centres(finder: Finder, ends: Transmission) -> list[Pair]:
    """No centres, if they cannot give a ratio that the problem did not ask for."""
    source, target = finder.index(ends.input), finder.index(ends.output)
    if _stands(finder, ends) or clearness(finder, source, target) > _LEAST:
        return centres_between(source, target)
    if finder.linkage.file.centres.output:
        raise FieldError(
            ("centres", "output"),
            f"The centres of links {ends.input} and {ends.output} coincide, so they give no "
            'ratio. Leave the output out, and take the speeds from the method "polygons".',
        )
    return []


def _stands(finder: Finder, ends: Transmission) -> bool:
    """Whether the output has none of the motion against which its load works."""
    own = (FRAME, finder.index(ends.output))
    if fixed_slider(finder.linkage, ends.output):
        return finder.motions.still(own)
    return not finder.motions.turning(own)


def draw_advantage(finder: Finder, ends: Transmission) -> None:
    board, view = finder.board, finder.view
    source, target = finder.index(ends.input), finder.index(ends.output)
    slides = [bool(fixed_slider(finder.linkage, link)) for link in (ends.input, ends.output)]
    driving, driven = (
        say("centres.ratio.speed" if sliding else "symbol.omega", link=link)
        for link, sliding in zip((ends.input, ends.output), slides, strict=True)
    )
    ratio_symbol, symbol = joined([driven, driving], "/"), say("centres.advantage.symbol")
    if finder.linkage.file.friction is not None:
        symbol = say("friction.symbol.frictionless", effort=symbol)
    name = f"speed_ratio.{ends.output}.{ends.input}"
    if _stands(finder, ends):
        with board.step(say("centres.advantage.infinite", output=view.link(target), rate=driven)):
            if not any(slides):
                board.result(name, board.given(0), "number", ratio_symbol, size=1.0)
            board.result(advantage_name(finder.linkage), INFINITE, "number", symbol)
        return
    with board.step():
        moving = Moving(finder.points[FRAME, source], board.given(1))
        ratio = carry(finder, moving, source, target).rate
        _explain_ratio(finder, source, target, ratio, ratio_symbol)
        if not any(slides):
            board.result(name, ratio, "number", ratio_symbol, size=1.0)
        effort, load = ends.input_radius, ends.output_radius
        advantage = board.given(effort or 1) / (abs(ratio) * (load or 1))
        speeds = [
            say("centres.advantage.rim", rate=rate, radius=Amount(r, "length")) if r else rate
            for rate, r in ((driving, effort), (driven, load))
        ]
        key = "forces" if effort or load or any(slides) else "torques"
        words = {"symbol": symbol, "effort": speeds[0], "load": speeds[1]}
        board.explain(say(f"centres.advantage.{key}", value=Amount(advantage), **words))
        board.result(advantage_name(finder.linkage), advantage, "number", symbol)


def _explain_ratio(finder: Finder, source: int, target: int, ratio: Number, symbol: Words) -> None:
    board, view, three = finder.board, finder.view, centres_between(source, target)
    words: dict[str, Words] = {"ratio": symbol, "value": Amount(ratio)}
    words |= dict(zip(("p", "q", "common"), map(view.symbol, three), strict=True))
    words |= {"first": view.link(source), "second": view.link(target)}
    if finder.motions.still(three[2]):
        board.explain(say("centres.ratio.as_one", **words))
        return
    p, q, common = (finder.points[links] for links in three)
    view.triple(three[2], FRAME)
    if not common.finite:
        words["size"] = Amount(abs(ratio.value))
        board.explain(say("centres.ratio.equal" if p.finite else "centres.ratio.sines", **words))
        return
    for name, own in (("near", p), ("far", q)):
        if own.finite:
            words[name] = Amount(board.distance(own, common), "length")
    ray = board.line(common, q, ruled=False).value
    view.rule(ray, [p.value, q.value, common.value], "accent", False)
    key = "turning" if p.finite and q.finite else "to_slider" if p.finite else "from_slider"
    words["sign"] = "−" if ratio.value < 0 else ""
    board.explain(say("centres.ratio.common", **words), say(f"centres.ratio.{key}", **words))
