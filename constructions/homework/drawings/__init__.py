"""A student's drawing, read into a submission."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from constructions.homework.drawings.page import read_page
from constructions.homework.submissions.submission import Submission
from constructions.solving.problem import Problem
from graphic.scan import count_pages, read_pages

__all__ = ["count_pages", "read_drawings"]


def read_drawings(
    path: Path, problem: Problem, pages: range | None = None, picture: bool = True
) -> Iterator[Submission]:
    """One submission for each page. `problem` has its own numbers: a page names its variant."""
    count = count_pages(path)
    numbers = [number for number in pages or range(count) if number < count]
    read = read_pages(path, numbers, problem.file.homework.paper)
    for number, page in zip(numbers, read, strict=True):
        answer = f"{path.name}, page {number + 1}" if count > 1 else path.name
        yield read_page(answer, page, problem, picture)
