"""Whose work a file is, from what it says and from what it is called. A doubt is never settled."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from itertools import permutations
from pathlib import PurePath
from typing import NamedTuple

from constructions.homework.submissions.roster import Student
from constructions.problems.spelling import fold
from graphic.errors import ProblemError
from graphic.units.quantities import tidy

# The part of a downloaded name that the course's web site wrote. The rest is the student's own.
_SITES = {
    "Moodle": re.compile(r"(?P<who>.+?)_(?P<id>\d+)_assignsubmission_.*"),
    "Blackboard": re.compile(r".+_(?P<who>[^_]+)_attempt_\d{4}(-\d\d){5}.*"),
    "Canvas": re.compile(
        r"(?P<who>[^\W\dA-Z_][^_ ]*)_(?:(?:LATE|late)_)?(?P<id>\d+)_(?P<file>\d{4,})_.+"
    ),
}
_RECEIPT = re.compile(r".+_attempt_\d{4}(-\d\d){5}\.txt")  # Blackboard's, beside each attempt
_COPY = re.compile(r"\s*\(\d{1,2}\)$")  # what a second download adds
_SURE_ID = 4  # signs: a shorter number in a file's name may be that of the exercise
_MOST_NAMES = 5  # of one student, that are tried in every order
_PLAIN = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ı": "i"})


class Sender(NamedTuple):
    """Who handed a file in, as the course's web site wrote it."""

    site: str
    who: str
    id: str  # the site's own
    file: str  # Canvas's number for the file


def sender_of(path: PurePath) -> Sender | None:
    """The outermost name counts, since a student chooses those inside it."""
    texts = [*path.parts[:-1], _COPY.sub("", path.stem)]
    for site, pattern in _SITES.items():
        # A folder of the teacher's own may look like Canvas's names, as hw_1_2026_spring does.
        zipped = [t.removesuffix(".zip") for t in texts[:-1] if t.endswith(".zip")]
        for text in [*zipped, texts[-1]] if site == "Canvas" else texts:
            if match := pattern.fullmatch(text):
                found = match.groupdict()
                return Sender(site, found["who"], found.get("id", ""), found.get("file", ""))
    return None


def is_receipt(path: PurePath) -> bool:
    return bool(_RECEIPT.fullmatch(path.name))


def whose(roster: Sequence[Student], named: str, path: PurePath) -> Student:
    """The student who is `named` in the table, or else in the name of the file or its folder."""
    texts = [_COPY.sub("", path.stem), path.parent.name.removesuffix(".zip")]
    sent = sender_of(path)
    sites = [sent.who] if sent else []
    sender = _meant(roster, sites[0]) if sites else []
    if sent and len(sender) > 1:  # namesakes, whom the site's own id may tell apart
        sender = [s for s in sender if sent.id in _site_ids(s)] or sender
    if named:
        found = _meant(roster, named)
        if len(sender) == 1 and sender[0] not in found:
            raise ProblemError(
                f'{sender[0]} handed this in, but it names "{named}". Correct its student row.'
            )
        found = sender if len(sender) == 1 else found
    else:
        found = sender if sites else _meant(roster, texts[0]) or _meant(roster, texts[1])
    if len(found) == 1:
        return found[0]
    text = named or (sites or texts)[0]
    doubt = "is not the name of one student on the roster"
    doubt += f" (it could be {found[0]} or {found[1]})" if found else ""
    raise ProblemError(
        f'"{text}" {doubt}, so their numbers are not known. '
        "Add a row: student, and the name; or variant, and the code."
    )


def _meant(roster: Sequence[Student], text: str) -> list[Student]:
    whole, words = fold(text), set(_words(text))
    if same := [s for s in roster if whole in map(fold, (str(s), s.name, *_numbers(s)))]:
        return same
    by_name = [s for s in roster if set(_words(s.name)) <= words or words & _run_together(s.name)]
    # A long name may hold the whole of a shorter one.
    names = [set(_words(student.name)) for student in by_name]
    by_name = [
        s for s, name in zip(by_name, names, strict=True) if not any(name < n for n in names)
    ]
    by_number = [
        student
        for student in roster
        if any(len(n) >= _SURE_ID and set(_words(n)) <= words for n in _numbers(student))
    ]
    return [student for student in by_name if student in by_number] or by_name + by_number


def _numbers(student: Student) -> list[str]:
    known = (student.number, *student.other_numbers, student.mail, student.mail.partition("@")[0])
    return [each for each in known if each]


def _site_ids(student: Student) -> list[str]:
    """Moodle's worksheet writes its id as Participant 123."""
    return [number.rpartition(" ")[2] for number in _numbers(student)]


@lru_cache(maxsize=20_000)
def _words(text: str) -> tuple[str, ...]:
    """Without their accents, which a web site drops and macOS writes apart from the letter."""
    letters = unicodedata.normalize("NFKD", tidy(text).casefold().translate(_PLAIN))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return tuple(re.findall(r"[^\W_]+", bare)) or (text,)


@lru_cache(maxsize=20_000)
def _run_together(name: str) -> frozenset[str]:
    words = _words(name)
    return frozenset(map("".join, permutations(words) if len(words) <= _MOST_NAMES else [words]))
