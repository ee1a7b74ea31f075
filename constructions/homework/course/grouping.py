"""Which pages and files are one student's: by who sent them, by codes and names, by contents."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import combinations, groupby
from pathlib import PurePosixPath
from typing import Literal, TypeAlias

from constructions.homework.course.collecting import Job
from constructions.homework.submissions.owners import sender_of
from constructions.problems.spelling import fold

Pages: TypeAlias = Literal["auto", "together", "apart"]

_UNSURE = (
    "These pages bear no name, and may be one student's or several. Give --pages apart if each "
    "page is another student's, or save each student's pages as a file."
)


def grouped(pieces: Sequence[Job], pages: Pages) -> list[Job]:
    """A job for each submission, in the order of their first pieces. Drawings have been read."""
    if pages == "apart":
        return list(pieces)
    runs: list[list[Job]] = []
    for _, same in groupby(pieces, key=lambda piece: piece.path):
        file = list(same)
        runs += [[row] for row in file] if file[0].typed else _runs(file, pages)
    owned: dict[Hashable, list[list[Job]]] = defaultdict(list)
    for number, run in enumerate(runs):
        owned[_whose(run) or _folder(run) or number].append(run)
    jobs: list[Job] = []
    for theirs in owned.values():
        whole = [piece for run in theirs for piece in run]
        if _whose(whole):
            # Two tables of the same quantities are two attempts, unless they were sent as one.
            one = sender_of(whole[0].path) or not _clash([p for p in whole if p.typed])
        else:
            one = all(map(_contents, whole)) and not _clash(whole)
        jobs += [_as_one(whole)] if one else map(_as_one, theirs)
    order = {(piece.path, piece.label): number for number, piece in enumerate(pieces)}
    return sorted(jobs, key=lambda job: order[job.pieces[0].path, job.pieces[0].label])


def _whose(run: Sequence[Job]) -> Hashable:
    sender = sender_of(run[0].path)
    owners = [piece.owner for piece in run if piece.owner]
    names = [fold(piece.submission.student) for piece in run if piece.submission.student]
    return owners[0] if owners else sender[:3] if sender else next(iter(names), None)


def _folder(run: Sequence[Job]) -> Hashable:
    folder = PurePosixPath(run[0].label).parent
    return folder if folder.name else None


def _contents(piece: Job) -> set[str]:
    work = piece.submission
    rows = {fold(row.name) for row in work.rows if "scale" not in row.name.lower()}
    return rows | {reading.name for reading in work.readings}


def _differ(pieces: Sequence[Job]) -> bool:
    """Whether they bear two names or two codes."""
    names = {str(piece.owner or piece.submission.student) for piece in pieces}
    marks = (names, {piece.submission.variant for piece in pieces})
    return any(len(each - {""}) > 1 for each in marks)


def _clash(pieces: Sequence[Job]) -> bool:
    return _differ(pieces) or any(a & b for a, b in combinations(map(_contents, pieces), 2))


def _runs(file: list[Job], pages: Pages) -> Iterator[list[Job]]:
    """A file's pages, parted where another student's begin."""
    named = sender_of(file[0].path) or (all(page.owner for page in file) and not _differ(file))
    read = [page for page in file if _contents(page)]
    # A page that cannot be read may be another student's, unless the others lack a diagram.
    lacking = all(page.submission.missing for page in read) and len(read) == 1
    others = (page.submission for page in file if not _contents(page))
    unread = [work for work in others if not work.blank or work.variant]
    if pages == "together" or named or (read and not _clash(file) and (lacking or not unread)):
        yield file
        return
    runs: list[list[Job]] = []
    for page in file:
        last = runs[-1] if runs else []
        # Nothing but a name tells one printed worksheet from the next.
        follows = _contents(page) and not page.submission.variant and any(map(_contents, last))
        if follows and not _clash([*last, page]):
            last.append(page)
        else:
            runs.append([page])
    regular = len({len(run) for run in runs if _contents(run[0])}) == 1
    for run in runs:
        sure = regular or len(run) == 1 or run[0].submission.variant
        yield run if sure else [page._replace(doubt=_UNSURE) for page in run]


def _as_one(pieces: list[Job]) -> Job:
    first = pieces[0]
    if len(pieces) == 1:
        return first
    files = list(dict.fromkeys(piece.file for piece in pieces))
    folder = files[0].rpartition("/")[0]
    label = " + ".join([files[0], *(name.removeprefix(f"{folder}/") for name in files[1:])])
    if len(files) == 1 and len(pieces) < first.of_pages:
        label += f", pages {', '.join(str(piece.page + 1) for piece in pieces)}"
    owner = next((piece.owner for piece in pieces if piece.owner), None)
    return Job(label, first.path, owner=owner, parts=tuple(pieces))
