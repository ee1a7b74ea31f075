"""graphic draw"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from constructions.cli.options import (
    LanguageCode,
    MethodName,
    ProblemPath,
    Settings,
    open_problem,
    tell_of_english,
)
from constructions.problems.spelling import fold
from constructions.solving.problem import Problem
from constructions.solving.solution import Worked, search_notes, work
from graphic.errors import ProblemError
from graphic.output.figure import PROBLEM, diagram_names

_WHAT, _LOOK, _FORMAT = "What is shown", "How it looks", "For some formats"


def _option(panel: str, help: str, *flags: str, metavar: str | None = None) -> Any:
    return typer.Option(
        *flags, help=help, metavar=metavar, rich_help_panel=panel, show_default=False
    )


def command(
    path: ProblemPath,
    output: Annotated[
        str | None,
        typer.Option(
            "-o",
            "--output",
            metavar="PATH",
            help="A .svg, .html, .pdf, .png, .pptx, .tex, .dxf, .mp4 or .gif file, or a folder.",
        ),
    ] = None,
    method: MethodName = None,
    settings: Settings = None,
    only: Annotated[
        str,
        _option(
            _WHAT, "These diagrams, such as velocity,acceleration; or problem.", metavar="NAMES"
        ),
    ] = "",
    step: Annotated[
        int | None, _option(_WHAT, "One step, not the finished figure.", metavar="N")
    ] = None,
    steps: Annotated[
        bool | None, _option(_WHAT, "A page a step. On for .pptx and .tex, off for .pdf.")
    ] = None,
    solution: Annotated[
        bool, _option(_WHAT, "A worked solution to hand out, as .pdf or .tex.", "--solution")
    ] = False,
    captions: Annotated[bool, _option(_WHAT, "The captions and the table of results.")] = True,
    construction: Annotated[bool, _option(_WHAT, "The construction lines.")] = True,
    analytic: Annotated[
        bool | None, _option(_WHAT, "The analytic value beside each measured one. Off on slides.")
    ] = None,
    crop: Annotated[bool, _option(_WHAT, "No title and no spare paper.", "--crop")] = False,
    theme: Annotated[
        str | None, _option(_LOOK, "print, black-and-white, slide or dark.", metavar="NAME")
    ] = None,
    paper: Annotated[
        str | None, _option(_LOOK, "A5 to A0, Letter or 16:9; or A4-portrait.", metavar="NAME")
    ] = None,
    transparent: Annotated[bool, _option(_LOOK, "No background.", "--transparent")] = False,
    notation: Annotated[
        str | None, _option(_LOOK, "american, british or russian.", metavar="STYLE")
    ] = None,
    language: LanguageCode = None,
    translation: Annotated[
        Path | None, _option(_LOOK, "Captions begun with `graphic captions`.", metavar="FILE")
    ] = None,
    animate: Annotated[bool, _option(_FORMAT, "A .svg that draws itself.", "--animate")] = False,
    outlines: Annotated[bool, _option(_FORMAT, "Text as outlines.", "--outlines")] = False,
    dpi: Annotated[
        float | None, _option(_FORMAT, "Pixels an inch, for .png and video.", metavar="N")
    ] = None,
    full_size: Annotated[
        bool, _option(_FORMAT, "A .dxf of one diagram at 1:1, for cutting.", "--full-size")
    ] = False,
) -> None:
    """Draw the construction.

    With no -o, a folder named after the problem gets the figure, each step and the player.

    \b
    Examples:
    graphic draw four-bar -o lecture.pptx
    graphic draw four-bar -o handout.pdf --steps --paper Letter
    graphic draw four-bar --solution
    graphic draw four-bar -o exam.pdf --only problem
    graphic draw four-bar -o polygon.png --only velocity --crop --no-captions
    graphic draw four-bar -o third.svg --step 3 --set driver.angle=45
    """
    changes = list(settings or ())
    if notation is not None:
        changes.append(f"notation.style={notation}")
    if translation:
        changes.append(f"notation.captions={translation.absolute()}")
    problem = open_problem(path, changes, language)
    worked, names = _showing(problem, method, diagram_names(only))
    if solution:
        output = output or f"{problem.source.path.stem}-solution.pdf"
    output = output or _folder_for(problem.source.path)
    if solution or not worked.export(Path(output)):
        with _progress_bar() as progress:
            worked.figure().save(
                output,
                theme=theme,
                paper=paper,
                only=names,
                crop=crop,
                captions=captions,
                construction=construction,
                transparent=transparent,
                analytic=analytic,
                step=step,
                steps=steps,
                solution=solution,
                animate=animate,
                outlines=outlines,
                full_size=full_size,
                dpi=dpi,
                progress=progress,
            )
    print(f"Wrote {output}", *search_notes(problem), sep="\n")
    tell_of_english(worked)
    if not (method or names or problem.file.method):
        print(*_what_else(worked), sep="", end="")


def _what_else(worked: Worked) -> Iterator[str]:
    """Where the data or the question chose the sheet, how to get the others."""
    problem, elsewhere = worked.problem, defaultdict(list)
    for name in problem.wanted:
        if name not in worked.board.results:
            elsewhere[problem.giving(name)].append(name)
    for other, names in elsewhere.items():
        yield f"For {', '.join(names)}, draw it again with --method {other}.\n"
    if not elsewhere and worked.method != next(iter(problem.kind.methods)):
        others = (name for name in problem.kind.methods if name != worked.method)
        if fitting := [name for name in others if problem.method(name).applies(problem.model)]:
            rest = f" The others are: {', '.join(fitting[1:])}." if fitting[1:] else ""
            yield f'That is the method "{worked.method}". '
            yield f"To draw another, add its name, as in --method {fitting[0]}.{rest}\n"


def _folder_for(source: Path) -> str:
    # A problem file with no suffix has the name that its folder would have.
    return f"{source.stem}/" if source.suffix else f"{source.name}-figures/"


def _showing(
    problem: Problem, method: str | None, names: tuple[str, ...]
) -> tuple[Worked, tuple[str, ...]]:
    """The first method that has the named diagrams. A method's own name stands for all of its."""
    wanted = [fold(name) for name in names]
    named = [name for name in problem.kind.methods if [fold(name)] == wanted]
    searching = bool(names) and not method
    offered = []
    for name in _in_turn(problem, named) if searching else [method or problem.drawn_method]:
        try:
            worked = work(problem, name)
        except ProblemError:
            if name in named or not searching or (name == problem.drawn_method and not named):
                raise
            continue
        drawn = {fold(mark.diagram.name): mark.diagram.name for mark in worked.board.marks}
        drawn |= {PROBLEM: PROBLEM}
        if all(each in drawn for each in wanted):
            return worked, tuple(drawn[each] for each in wanted)
        if name in named:
            return worked, ()
        offered.append(f"  {name}: {', '.join(drawn.values())}")
    raise ProblemError(
        f'No method of this problem draws "{",".join(names)}". '
        "Choose among the diagrams of one method:\n" + "\n".join(offered)
    )


def _in_turn(problem: Problem, named: list[str]) -> Iterator[str]:
    """The likeliest methods first. The rest are loaded only if those do not serve."""
    first = dict.fromkeys([problem.drawn_method, *named])
    yield from first
    rest = [name for name in problem.kind.methods if name not in first]
    yield from sorted(rest, key=lambda name: not problem.method(name).asked(problem.model))


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None]]:
    """A bar that appears, and is imported, only when there is progress to tell."""
    with ExitStack() as stack:
        bar = None

        def tell(done: int, total: int) -> None:
            nonlocal bar
            if bar is None:
                from rich.console import Console
                from rich.progress import Progress

                bar = stack.enter_context(Progress(console=Console(stderr=True)))
                bar.add_task("Drawing frames")
            bar.update(bar.task_ids[0], completed=done, total=total)

        yield tell
