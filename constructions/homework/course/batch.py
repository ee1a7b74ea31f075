"""Mark a class, on all cores once that pays."""

from __future__ import annotations

import multiprocessing
import os
import signal
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future
from pathlib import Path
from typing import TypeVar

from constructions.homework.course.collecting import Job
from constructions.homework.course.examiner import Examiner
from constructions.homework.marking.verdicts import Marked
from constructions.homework.submissions.roster import Student
from constructions.problems.source import Source
from constructions.solving.problem import Problem
from graphic.errors import ProblemError

Task = tuple[Job, Path | None]  # and where its picture or its page goes
Done = TypeVar("Done")
Work = Callable[[Examiner, Job, Path | None], Done]

# Seconds of work. Starting the workers costs as much as marking a class of typed answers.
TRIAL, WORTH_SHARING = 1.0, 4.0

_MOST_WORKERS = 61

_examiner: Examiner  # a worker's own


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def read_all(examiner: Examiner, jobs: Sequence[Job], pictures: Path | None) -> Iterator[Job]:
    """The jobs, with their pages read. Pictures, if wanted, are put by in the folder given."""
    tasks = [(job, pictures and pictures / f"picture-{n}") for n, job in enumerate(jobs)]
    read = _each(Examiner.read, examiner, [task for task in tasks if not task[0].typed])
    for job in jobs:
        yield job if job.typed else next(read)


def mark_all(examiner: Examiner, tasks: Sequence[Task]) -> Iterator[Marked]:
    """The marks, in the order of the tasks."""
    return _each(Examiner.examine, examiner, tasks)


def _each(work: Work[Done], examiner: Examiner, tasks: Sequence[Task]) -> Iterator[Done]:
    started = time.process_time()
    for done, task in enumerate(tasks):
        spent, left = time.process_time() - started, len(tasks) - done
        workers = min(cores(), left, _MOST_WORKERS)  # Windows can wait on no more
        if done and workers > 1 and spent >= TRIAL and spent / done * left > WORTH_SHARING:
            yield from _shared(work, examiner, deque(tasks[done:]), workers)
            return
        yield do_one(work, examiner, task)


def _shared(
    work: Work[Done], examiner: Examiner, tasks: deque[Task], workers: int
) -> Iterator[Done]:
    """A worker that dies takes its pool with it. The next task is then tried alone."""
    while tasks:
        try:
            yield from _pooled(work, examiner, tasks, workers)
        except BrokenExecutor:
            task = tasks.popleft()
            try:
                yield from _pooled(work, examiner, deque([task]), 1)
            except BrokenExecutor:
                yield _given_up(
                    work, examiner, task, "the reader stopped, perhaps for want of memory"
                )


def _pooled(
    work: Work[Done], examiner: Examiner, tasks: deque[Task], workers: int
) -> Iterator[Done]:
    """Each task stays in `tasks` until its marks are given."""
    from concurrent.futures import ProcessPoolExecutor

    setup = (examiner.problem.source, examiner.roster, examiner.same_numbers)
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start, setup)
    running: deque[Future[Done]] = deque()
    try:
        while tasks:
            while len(running) < min(len(tasks), 4 * workers):
                running.append(pool.submit(_work, work, tasks[len(running)]))
            marked = running.popleft().result()
            tasks.popleft()
            yield marked
    finally:
        pool.shutdown(cancel_futures=True)


def _start(source: Source, roster: list[Student], same_numbers: bool) -> None:
    global _examiner
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the first process's to answer
    _examiner = Examiner(Problem(source), roster, same_numbers)


def _work(work: Work[Done], task: Task) -> Done:
    return do_one(work, _examiner, task)


def do_one(work: Work[Done], examiner: Examiner, task: Task) -> Done:
    try:
        return work(examiner, *task)
    except ProblemError:  # a page cannot be written, and nor will the others be
        raise
    except Exception as error:  # one odd file must not cost a class its marks
        return _given_up(work, examiner, task, f"{type(error).__name__}: {error}")


def _given_up(work: Work[Done], examiner: Examiner, task: Task, cause: str) -> Done:
    job, page = task
    fault = f"{job.label} could not be marked ({cause[:200]}). Mark it by hand, and report this."
    return work(examiner, job._replace(fault=fault), page)
