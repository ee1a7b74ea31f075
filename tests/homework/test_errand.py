"""From a web site's download to its grades."""

import csv
import json
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from homework.answering import FOUR_BAR, RIGHT, WRONG
from support import drawn, problem

import constructions
from constructions.homework.course import unpacking
from constructions.homework.course.collecting import Job
from constructions.homework.course.examiner import Examiner
from constructions.homework.course.grouping import grouped
from constructions.homework.keys.scheme import Scheme
from constructions.homework.marking.costs import MISTAKES
from constructions.homework.marking.marker import mark
from constructions.homework.submissions.submission import Reading, Row, Submission

ALPHA, BETA = (f"Student {n}_assignsubmission_file/" for n in ("Alpha_71", "Beta_72"))
ROSTER = "name,id,email\n" + "".join(
    f"Student {name},{4711 + n},{name.lower()}@example.org\n"
    for n, name in enumerate(("Alpha", "Beta", "Gamma"))
)
FIXED = ("--same-numbers",)
BACKWARDS = "vA,31.4,ft/s,23\nvB,34.1,ft/s,347\nω3,30.8,rad/s,cw\n"


@pytest.fixture
def check(graphic, problem_file):
    path = problem_file(FOUR_BAR)

    def run(files, *arguments):
        with zipfile.ZipFile("in.zip", "w") as archive:
            for name, text in files.items():
                archive.writestr(name, text)
        Path("class.csv").write_text(ROSTER)
        return graphic("check", path, "in.zip", *arguments)

    run.problem = path
    return run


def lines(ran, *keys):
    return [tuple(json.loads(line)[key] for key in keys) for line in ran.out.splitlines()]


def table(path, *keys):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return [tuple(row[key] for key in keys) for row in csv.DictReader(file)]


def test_a_zip_has_one_answer_for_each_sender_and_none_for_its_clutter(check):
    attempt = "Task_beta_attempt_2026-01-02-03-04-05"
    files = {
        f"{ALPHA}one.csv": "vB,34.1,ft/s\n",
        f"{ALPHA}two.csv": "ω3,30.8,rad/s,ccw\n",
        f"__MACOSX/{ALPHA}._one.csv": "\0",
        f"{attempt}.txt": "Name: Student Beta (beta)\n",
        f"{attempt}_answer.txt": WRONG,
    }
    ran = check(files, "--json")
    assert lines(ran, "student", "score") == [("Student Alpha", 1), ("beta", 0.5)]
    assert [len(each.findings) for each in constructions.check(check.problem, "in.zip")] == [2, 2]
    assert len(constructions.check(check.problem, "in.zip", pages="apart")) == 3


def test_a_zip_is_held_to_its_limits(check, monkeypatch):
    monkeypatch.setattr(unpacking, "MOST_BYTES_EACH", 1000)
    files = {"../out.csv": RIGHT, "a.csv": RIGHT, "big.csv": "\n" * 1001, "own.zip": "PK"}
    reasons = [reason or "" for (reason,) in lines(check(files, "--json"), "reason")]
    causes = ("outside the zip", "", "over the limit", "not a whole zip")
    assert all(c in r and bool(c) == bool(r) for c, r in zip(causes, reasons, strict=True))
    monkeypatch.setattr(unpacking, "MOST_FILES", 3)
    ran = check(files)
    assert ran.status == 2 and "Mark the class in parts" in ran.err


def page(kind, number=0, count=1):
    """v and a are diagrams, - is a cover, ? cannot be read, and a capital is a worksheet's name."""
    name = kind.strip("va-?")
    work = Submission(
        "",
        name,
        variant=name,
        readings=tuple(Reading(each, 1j) for each in "va" if each in kind),
        missing=tuple(each for each in "va" if each not in kind),
        unclear={"-": "No construction was found on the page.", "?": "Blurred."}.get(kind, ""),
    )
    label = f"scan.pdf, page {number + 1}"
    return Job(label, Path("scan.pdf"), page=number, of_pages=count, read=work)


@pytest.mark.parametrize(
    ("kinds", "how", "sizes"),
    [
        ("v a", "auto", [2]),
        ("- v - a", "auto", [4]),
        ("v a v a", "auto", [2, 2]),
        ("va va ?", "auto", [1, 1, 1]),
        ("va ?", "auto", [1, 1]),
        ("vA aB", "auto", [1, 1]),
        ("vA a vaB aA", "auto", [3, 1]),
        ("v a", "apart", [1, 1]),
        ("va va", "together", [2]),
    ],
)
def test_pages_are_told_apart_by_names_and_contents(kinds, how, sizes):
    pages = [page(kind, n, len(kinds.split())) for n, kind in enumerate(kinds.split())]
    assert [len(job.pieces) for job in grouped(pages, how)] == sizes


def test_an_uneven_stack_is_not_guessed_at():
    jobs = grouped([page(kind, n, 3) for n, kind in enumerate(("va", "v", "a"))], "auto")
    assert [bool(job.pieces[0].doubt) for job in jobs] == [False, True]


def test_pages_are_marked_as_one():
    true = drawn(FOUR_BAR)
    examiner = Examiner(problem(FOUR_BAR + '\n[homework]\nask = ["ω2", "ω3"]\n'), [])

    def marked(*works):
        parts = tuple(Job("p", Path("p.pdf"), read=work) for work in works)
        return examiner.examine(Job("p", Path("p.pdf"), parts=parts)).verdict

    def typed(name, factor=1):
        return Submission("p", rows=(Row(name, f"{true[name] * factor:.4g}", "rad/s"),))

    two, three, blurred = typed("omega.2"), typed("omega.3"), Submission("p", unclear="Blurred.")
    assert marked(two, three, three) == marked(two, three, blurred) == "correct"
    assert marked(two, blurred) == marked(two, three, typed("omega.3", 2)) == "unclear"


def test_an_error_that_is_listed_twice_earns_nothing():
    scheme = Scheme(problem(FOUR_BAR))
    reading = Reading("velocity.B", drawn(FOUR_BAR)["velocity.B"] * 1.37j)
    twice = Submission("a", readings=(reading, reading))
    assert [finding.status for finding in mark(scheme, twice).findings] == ["wrong"]
    rows = (Row("vB", "47", "ft/s"),) * 2
    assert mark(scheme, replace(twice, readings=(), rows=rows)).score == 0


def test_the_gradebook_has_a_row_for_each_student(check):
    files = {"4711.csv": WRONG, "Student Beta.csv": RIGHT, "Student Beta (1).csv": WRONG}
    ran = check(files, "--roster", "class.csv", "-o", "m.csv", "--set", "homework.total=8", *FIXED)
    assert "found for: Student Gamma" in ran.out and "several answers" in ran.err
    assert table("m.csv", "name", "id", "email", "verdict", "mark", "out_of") == [
        ("Student Alpha", "4711", "alpha@example.org", "wrong", "4", "8"),
        ("Student Beta", "4712", "beta@example.org", "unclear", "", "8"),
        ("Student Gamma", "4713", "gamma@example.org", "missing", "", "8"),
    ]


@pytest.mark.parametrize(("cost", "score"), [("60 %", 0.4), ("10", 0.9), ("500", 0)])
def test_a_mistake_costs_what_the_problem_says(check, cost, score):
    ran = check({"a.csv": BACKWARDS}, "--json", "--set", f"homework.costs.driver-reversed={cost}")
    assert lines(ran, "mistakes", "score") == [(["driver-reversed"], score)]


def test_bad_costs_are_refused(check):
    assert MISTAKES[0] in check({"a.csv": RIGHT}, "--set", "homework.costs.typo=1").err
    assert "50 %" in check({"a.csv": RIGHT}, "--set", "homework.costs.wrong-scale=much").err


def test_decisions_replace_unclear_rows(check):
    decisions = Path("in.decisions.toml")
    decisions.write_text(
        '["Student Alpha"]\nmark = 75\nremark = "No scale."\n'
        '["photo.docx"]\nstudent = "4712"\npoints = { vB = "34.1 ft/s at 167°" }\n'
        '["4713"]\nverdict = "correct"\n["nobody.pdf"]\nmark = 1\n',
        encoding="utf-8",
    )
    files = {f"{ALPHA}a.docx": "", "photo.docx": ""}
    ran = check(files, "--roster", "class.csv", "-o", "m.csv", *FIXED)
    assert table("m.csv", "id", "verdict", "mark", "remark") == [
        ("4711", "wrong", "75", "No scale."),
        ("4712", "correct", "100", ""),
        ("4713", "correct", "100", ""),
    ]
    assert ran.status == 1 and "'nobody.pdf' fits no answer" in ran.err
    decisions.write_text('["photo.docx"]\nmark = 101\n')
    assert "from 0 to 100" in check(files).err


def test_moodle_gets_its_worksheet_and_hints(check):
    Path("sheet.csv").write_text(
        "Identifier,Full name,Grade,Maximum Grade,Last modified (grade),Feedback comments\n"
        "Participant 72,Student Beta,3.00,20.00,-,\nParticipant 71,Student Alpha,,20.00,-,\n"
    )
    files = {f"{ALPHA}a.csv": WRONG, f"{BETA}a.docx": ""}
    assert "-o marks/" in check(files, "--grades", "sheet.csv").err
    check(files, "--grades", "sheet.csv", "--feedback", "hints", "-o", "out")
    beta, alpha = table("out/upload-grades.csv", "Grade", "Feedback comments")
    assert beta == ("3.00", "") and alpha[0] == "10.00" and "wrong" in alpha[1]
    with zipfile.ZipFile("out/upload-feedback.zip") as archive:
        (name,) = archive.namelist()
        hints = archive.read(name).decode()
    assert name == "Student-Alpha_71_assignsubmission_file_feedback.html"
    assert "wrong, 50 %" in hints and "30.81" not in hints and "<svg" not in hints


def test_canvas_gets_its_gradebook(check):
    exported = (
        "Student,ID,SIS User ID,Section,Quiz (5),Polygons (6)\r\n"
        "    Points Possible,,,,5.00,10.00\r\n"
        '"Alpha, Student",31,4711,A,4.00,\r\n"Beta, Student",32,4712,A,2.00,\r\n'
    )
    Path("book.csv").write_bytes(exported.encode())
    files = {"alphastudent_31_9001_a.csv": WRONG, "b.csv": f"student,Student Beta\n{RIGHT}"}
    options = ("--grades", "book.csv", "-o", "out")
    assert "Quiz (5); Polygons (6)" in check(files, *options).err
    check(files, *options, "--column", "Polygons", "--feedback", "full")
    filled = exported.replace("4.00,", "4.00,5.00").replace("2.00,", "2.00,10.00")
    assert Path("out/upload-grades.csv").read_bytes().decode("utf-8-sig") == filled
    with zipfile.ZipFile("out/upload-feedback.zip") as archive:
        assert b"30.81" in archive.read("alphastudent_31_9001_feedback.html")
