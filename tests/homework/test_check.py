"""graphic check"""

import csv
import json
import os
from pathlib import Path

import pytest
from homework.answering import FOUR_BAR, RIGHT, WRONG
from support import drawn, problem

from constructions.homework.course import batch
from constructions.homework.course.collecting import Job, jobs_in
from constructions.homework.course.examiner import Examiner
from constructions.homework.keys.dealing import Dealer
from constructions.homework.submissions.roster import Student


@pytest.fixture
def check(graphic, problem_file):
    path = problem_file(FOUR_BAR)

    def run(*arguments, **files):
        for name, text in files.items():
            Path("in").mkdir(exist_ok=True)
            Path("in", f"{name}.csv").write_text(text, encoding="utf-8")
        return graphic("check", path, *arguments)

    return run


def verdicts(ran):
    return {line["answer"]: line["verdict"] for line in map(json.loads, ran.out.splitlines())}


def gradebook(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("text", "status", "shown"),
    [
        (RIGHT, 0, "correct, 100 %"),
        (WRONG, 1, "first wrong step is step 9"),
        (RIGHT + "vQ,1,m/s", 3, "vQ"),
    ],
)
def test_one_answer(check, text, status, shown):
    ran = check("in/a.csv", a=text)
    assert (ran.status, ran.err) == (status, "")
    assert shown in ran.out


def test_json(check):
    (line,) = map(json.loads, check("in/a.csv", "--json", a=WRONG).out.splitlines())
    assert list(line.items())[:4] == [
        ("answer", "a.csv"),
        ("verdict", "wrong"),
        ("score", 0.5),
        ("mistakes", []),
    ]
    assert line["findings"][1]["expected"] == "30.81 rad/s ccw"


def test_bad_input(check):
    assert check("nowhere.csv").status == check("in/a.csv", a="\0\1\2").status == 2
    assert "cannot be written as .pdf" in check("in", "-o", "marks.pdf", a=RIGHT).err


@pytest.mark.parametrize("answers", ["in", "in/*", "*/?.*"])
def test_a_bad_file_does_not_stop_the_rest(check, answers):
    check("in", a=RIGHT, b="\0\1\2", c=WRONG)
    Path("in/d.docx").write_text("")
    ran = check(answers, "--json")
    assert verdicts(ran) == {
        "a.csv": "correct",
        "b.csv": "unclear",
        "c.csv": "wrong",
        "d.docx": "unclear",
    }
    assert ran.status == 3


def test_a_folder_gets_a_gradebook_a_summary_and_a_page_each(check):
    for _ in range(2):  # what the first run writes is not taken for answers by the second
        ran = check("in", "-o", "in", a=RIGHT, index=WRONG)
    assert "2 answers: 1 correct, 1 wrong, 0 unclear. The mean score is 75 %." in ran.out
    assert [(line["score"], line["marks.omega.3"]) for line in gradebook("in/gradebook.csv")] == [
        ("1", "1"),
        ("0.5", "0"),
    ]
    assert 'href="index-2.html"' in Path("in/index.html").read_text(encoding="utf-8")
    assert "wrong, 50 %" in Path("in/index-2.html").read_text(encoding="utf-8")


def test_a_submission_is_never_written_over(check):
    for output in ("in/a.csv", "in/b.csv"):
        assert "would write over" in check("in/a.csv", "-o", output, a=RIGHT, b=WRONG).err
    assert Path("in/b.csv").read_text(encoding="utf-8") == WRONG


def test_no_gradebook_cell_runs_as_a_formula(check):
    names = ["=1+1", "+2", "-3", "@SUM(4)", "a;=5", "＝6"]
    rows = "".join(f'"{name}",34 ft/s\n' for name in names)
    check("in", "-o", "marks.csv", a=f"student,vB (ft/s)\n{rows}")
    students = [line["student"] for line in gradebook("marks.csv")]
    assert students == ["'=1+1", "'+2", "'-3", "'@SUM(4)", "a;'=5", "'=6"]


def test_each_student_is_marked_on_their_own_numbers(check):
    variant = Dealer(problem(FOUR_BAR)).deal(Student("student-01"))
    values = drawn(FOUR_BAR, **variant.changes)
    own = "".join(f"{name},{values[name]:.4g},rad/s\n" for name in ("omega.2", "omega.3"))
    Path("class.csv").write_text("name\nstudent-01\nstudent-02\n")
    files = {
        "coded": f"variant,{variant.code}\n{own}",
        "named": f"student,Student-01\n{own}",
        "hw3_student-01": own,
        "copied": f"student,student-02\n{own}",
        "stranger": own,
        "mistyped": f"variant,1ABCDEFGHJ\n{own}",
    }
    marks = verdicts(check("in", "--roster", "class.csv", "--json", **files))
    assert [marks[f"{name}.csv"] for name in files] == ["correct"] * 3 + [
        "wrong",
        "unclear",
        "unclear",
    ]
    assert "--roster" in check("in/named.csv", "--set", "homework.vary.crank=5 %").out


class Deadly:
    """Ends the worker that unpickles it, as a decoder that crashes would."""

    def __reduce__(self):
        return os._exit, (1,)


def test_workers_give_the_same_marks_in_order_and_outlive_a_crash(tmp_path, monkeypatch):
    for name, text in (("a", RIGHT), ("b", WRONG)):
        (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
    a, b = (jobs_in(tmp_path / f"{name}.csv", name)[0] for name in "ab")
    monkeypatch.setattr(batch, "TRIAL", 0)
    monkeypatch.setattr(batch, "WORTH_SHARING", -1)
    monkeypatch.setattr(batch, "cores", lambda: 2)
    tasks = [(job, None) for job in (a, b, a, Job("deadly", tmp_path, Deadly()))]
    marks = list(batch.mark_all(Examiner(problem(FOUR_BAR), []), tasks))
    assert [each.verdict for each in marks] == ["correct", "wrong", "correct", "unclear"]
    assert "the reader stopped" in marks[3].doubt


def test_reports_replace_only_reports(check):
    Path("out").mkdir()
    for name in ("index.html", "a.html"):
        Path("out", name).write_text("<h1>My course</h1>")
    for _ in range(2):
        assert "index-2.html" in check("in", "-o", "out", a=RIGHT, con=WRONG).out
    pages = {
        path.stem: "My course" in path.read_text("utf-8") for path in Path().glob("out/*.html")
    }
    assert pages == {"index": True, "a": True, "index-2": False, "a-2": False, "con-2": False}


def test_a_locked_gradebook_is_refused_before_marking(check, monkeypatch):
    check("in", "-o", "marks.csv", a=RIGHT)
    unlocked = Path.open

    def locked(path, mode="r", *others, **keywords):
        if path.name == "marks.csv" and mode != "rb":
            raise PermissionError(13, "Permission denied")
        return unlocked(path, mode, *others, **keywords)

    monkeypatch.setattr(Path, "open", locked)
    ran = check("in", "-o", "marks.csv")
    assert (ran.status, ran.out) == (2, "") and "Close it if it is open" in ran.err


def test_a_name_is_found_in_a_file_name_with_loose_accents(check):
    Path("class.csv").write_text("name\nélève-01\nélève-02\n", encoding="utf-8")
    ran = check("in", "--roster", "class.csv", "--json", **{"e\u0301le\u0300ve-02 hw3": RIGHT})
    assert json.loads(ran.out)["student"] == "élève-02"


def test_a_class_is_told_of_an_unread_row_in_a_wrong_answer(check):
    backwards = "vA,31.4,ft/s,23\nvB,34.1,ft/s,347\nω3,30.8,rad/s,cw\nzork,1,m\n"
    ran = check("in", "-o", "out", a=RIGHT, b=backwards)
    assert ran.status == 1 and "driver-reversed" in ran.out
    assert "zork" in ran.out and "zork" in Path("out/index.html").read_text(encoding="utf-8")
