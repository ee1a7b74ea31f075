"""Mark a class, on all cores once that pays."""

from __future__ import annotations

import multiprocessing
import os
import signal
import time
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future
from pathlib import Path

from constructions.homework.course.collecting import Job
from constructions.homework.course.examiner import Examiner
from constructions.homework.marking.verdicts import Marked
from constructions.homework.submissions.roster import Student
from constructions.problems.source import Source
from constructions.solving.problem import Problem
from graphic.errors import ProblemError

Task = tuple[Job, Path | None]  # and where its page goes

# Seconds of work. Starting the workers costs as much as marking a class of typed answers.
TRIAL, WORTH_SHARING = 1.0, 4.0

_MOST_WORKERS = 61

_examiner: Examiner  # a worker's own


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def mark_all(examiner: Examiner, tasks: Sequence[Task]) -> Iterator[Marked]:
    """The marks, in the order of the tasks."""
    started = time.process_time()
    for done, task in enumerate(tasks):
        spent, left = time.process_time() - started, len(tasks) - done
        workers = min(cores(), left, _MOST_WORKERS)  # Windows can wait on no more
        if done and workers > 1 and spent >= TRIAL and spent / done * left > WORTH_SHARING:
            yield from _shared(examiner, deque(tasks[done:]), workers)
            return
        yield mark_one(examiner, task)


def _shared(examiner: Examiner, tasks: deque[Task], workers: int) -> Iterator[Marked]:
    """A worker that dies takes its pool with it. The next task is then tried alone."""
    while tasks:
        try:
            yield from _pooled(examiner, tasks, workers)
        except BrokenExecutor:
            task = tasks.popleft()
            try:
                yield from _pooled(examiner, deque([task]), 1)
            except BrokenExecutor:
                yield _given_up(examiner, task, "the reader stopped, perhaps for want of memory")


def _pooled(examiner: Examiner, tasks: deque[Task], workers: int) -> Iterator[Marked]:
    """Each task stays in `tasks` until its marks are given."""
    from concurrent.futures import ProcessPoolExecutor

    setup = (examiner.problem.source, examiner.roster)
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start, setup)
    running: deque[Future[Marked]] = deque()
    try:
        while tasks:
            while len(running) < min(len(tasks), 4 * workers):
                running.append(pool.submit(_work, tasks[len(running)]))
            marked = running.popleft().result()
            tasks.popleft()
            yield marked
    finally:
        pool.shutdown(cancel_futures=True)


def _start(source: Source, roster: list[Student]) -> None:
    global _examiner
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the first process's to answer
    _examiner = Examiner(Problem(source), roster)


def _work(task: Task) -> Marked:
    return mark_one(_examiner, task)


def mark_one(examiner: Examiner, task: Task) -> Marked:
    try:
        return examiner.examine(*task)
    except ProblemError:  # a page cannot be written, and nor will the others be
        raise
    except Exception as error:  # one odd file must not cost a class its marks
        return _given_up(examiner, task, f"{type(error).__name__}: {error}")


def _given_up(examiner: Examiner, task: Task, cause: str) -> Marked:
    job, page = task
    fault = f"{job.label} could not be marked ({cause[:200]}). Mark it by hand, and report this."
    return examiner.examine(job._replace(fault=fault), page)
