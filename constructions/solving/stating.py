"""A problem's statement and its figure, for the head of whatever is written."""

from __future__ import annotations

from importlib import import_module

from constructions.captions import say
from constructions.problems.common import ProblemFile
from constructions.problems.spelling import fold
from constructions.solving.problem import Problem
from constructions.solving.stated import Stated
from constructions.statements import Statement
from graphic.board import Board
from graphic.text.words import Words, joined


def state(problem: Stated, method: str, board: Board) -> Statement:
    """`board` is the method's construction, of which only the results' symbols are read."""
    statement = Statement(problem.file, method, board.results, problem.notation, problem.spelt)
    name = problem.kind.statement or problem.kind_name.replace("-", "_")
    import_module(f"constructions.statements.{name}").state(statement, problem.model)
    return statement


def given_words(problem: Problem, statement: Statement) -> list[Words]:
    """The paragraphs that give the data: the user's own, for as long as their numbers hold."""
    if own := _own_paragraphs(problem):
        return own
    return [joined(statement.given, " ")] if statement.given else []


def paragraphs(problem: Problem, statement: Statement) -> list[Words]:
    """The whole statement: what is given, and then what is asked."""
    asked = [] if _own_paragraphs(problem) else list(statement.task)
    found = problem.found
    if found:
        start, end = map(found.varied.words, (found.varied.start, found.varied.end))
        name = found.varied.name
        asked = [say("statement.search", name=name, goal=found.goal, start=start, end=end)]
    names = [name for name in problem.asked if not (found and name in found.results)]
    # Where the drawing itself is the answer, there is nothing more to find.
    main = None if found else statement.main_results()
    usual = main and (statement.find or main)
    if find := statement.naming(names, "statement.find" + "_also" * bool(found)) or usual:
        asked.append(find)
    return given_words(problem, statement) + ([joined(asked, " ")] if asked else [])


def set_problem(problem: Problem, method: str, board: Board) -> None:
    """Give a construction its data and its problem figure, which is drawn only if it is shown."""
    statement = state(problem, method, board)

    def posed(each: Statement) -> Board:
        figure = Board(board.title)
        with figure.step(*paragraphs(problem, each)):
            if each.figure:
                each.figure(figure)
        return figure

    def figure() -> Board:
        if not problem.found:
            return posed(statement)
        from constructions.solving.veiling import veiled

        return veiled(problem.found, lambda trial: posed(state(trial, method, board)))

    board.data, board.problem = statement.data, figure


def _own_paragraphs(problem: Problem) -> list[Words]:
    """None after `--set` or a variant has changed the data, unless the words came with it."""
    changed = {fold(key.partition(".")[0]) for key in problem.source.changes}
    data = changed - ({*ProblemFile.__struct_fields__} - {"kind", "unit", "find"})
    if data and "statement" not in changed:
        return []
    lines = "\n".join(line.strip() for line in problem.file.statement.splitlines())
    return [" ".join(part.split()) for part in lines.split("\n\n") if part.strip()]
