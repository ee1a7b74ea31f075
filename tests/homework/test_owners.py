"""Whose work a file is."""

from pathlib import PurePosixPath

import pytest

from constructions.homework.submissions.owners import whose
from constructions.homework.submissions.roster import Student, read_roster
from graphic.errors import ProblemError

ALPHA, BETA = Student("Student Alpha", "1"), Student("Student Béta", "5820", "sb7@example.org")
GAMMA, LONGER = Student("Student Gamma", "5821"), Student("Student Gamma Delta", "5822")
CLASS = [ALPHA, BETA, GAMMA, LONGER]


@pytest.mark.parametrize(
    ("path", "student"),
    [
        ("Student Béta (1).csv", BETA),
        ("homework 1 student_beta.csv", BETA),
        ("5821 (2).csv", GAMMA),
        ("1.csv", ALPHA),
        ("Student Gamma Delta hw.csv", LONGER),
        ("Student Gamma/answer 1.csv", GAMMA),
        ("Student Béta_5821_assignsubmission_file/Student Alpha.csv", BETA),
        ("Student Béta_31_assignsubmission_file_answer.csv", BETA),
        ("betastudent_LATE_1_905112_answer-1.csv", BETA),
        ("Homework 1_sb7_attempt_2026-03-02-10-15-59_answer.csv", BETA),
    ],
)
def test_a_file_s_name_tells_whose_it_is(path, student):
    assert whose(CLASS, "", PurePosixPath(path)) == student


@pytest.mark.parametrize(
    ("named", "path", "said"),
    [
        ("", "homework 1.csv", "not the name of one student"),
        ("", "Student Béta 5821.csv", "could be Student Béta .5820. or Student Gamma"),
        ("", "Student Omega_7_assignsubmission_file/5821.csv", '"Student Omega" is not'),
        ("Student Gamma", "betastudent_3_905112_a.csv", "Student Béta .5820. handed this in"),
    ],
)
def test_a_doubt_is_shown(named, path, said):
    with pytest.raises(ProblemError, match=said):
        whose(CLASS, named, PurePosixPath(path))


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("No.,Student ID,Name\n1,5820,Student Alpha\n2,5821,Student Beta", "Student Alpha (5820)"),
        ("No.,Name\n1.,Student Alpha\n2.,Student Beta", "Student Alpha"),
        ("No.,Name\n5820,Student Alpha\n5821,Student Beta", "Student Alpha (5820)"),
        ("1,5820,Student Alpha\n2,5821,Student Beta", "Student Alpha (5820)"),
        ("Nr.;Matrikelnummer;Nachname;Vorname\n1;5820;Alpha;Student", "Alpha Student (5820)"),
        ("№,ФИО,Номер зачётной книжки\n1,Студент Альфа,5820", "Студент Альфа (5820)"),
        ("序号,学号,姓名\n1,5820,学生甲", "学生甲 (5820)"),
        ("ردیف,شماره دانشجویی,نام و نام خانوادگی\n1,5820,دانشجو الف", "دانشجو الف (5820)"),
        ('Student,ID,Section\nPoints Possible,,\n"Alpha, Student",77,A', "Alpha, Student (77)"),
    ],
)
def test_a_roster_s_headings(tmp_path, text, first):
    (tmp_path / "class.csv").write_text(text, encoding="utf-8")
    assert str(read_roster(tmp_path / "class.csv")[0]) == first
