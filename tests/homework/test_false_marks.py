"""Typed answers that a careless reading would mark wrongly."""

import openpyxl
import pytest

from constructions import check

FOUR_BAR = {"kind": "four-bar", "ground": 120, "crank": 40, "coupler": 110, "rocker": 80}
FOUR_BAR["driver"] = {"angle": 60, "speed": "300 rpm ccw"}
HEADING = ["quantity", "value", "unit"]


def marked(tmp_path, text):
    (tmp_path / "answer.csv").write_text(text, encoding="utf-8")
    return check(FOUR_BAR, tmp_path / "answer.csv")


def workbook(tmp_path, *sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "answer.xlsx")
    return check(FOUR_BAR, tmp_path / "answer.xlsx")


@pytest.mark.parametrize(
    ("heading", "direction", "verdict"),
    [
        ("direction (rad)", "3.14", "correct"),
        ("angle [radians]", "3.14", "correct"),
        ("direction (rad)", "180°", "correct"),
        ("direction (rad)", "180", "wrong"),
        ("direction (deg ccw from +x)", "180", "correct"),
    ],
)
def test_a_direction_is_in_its_heading_s_unit(tmp_path, heading, direction, verdict):
    text = f"quantity,value,unit,{heading}\nvB,0.80,m/s,{direction}\n"
    assert marked(tmp_path, text).verdict == verdict


@pytest.mark.parametrize(
    ("speed", "verdict"), [("1", "unclear"), ("0.8", "correct"), ("2", "wrong")]
)
def test_one_figure_hides_no_more_than_two_would(speed, verdict):
    assert check(FOUR_BAR, {"vB": f"{speed} m/s"}).verdict == verdict


def test_a_web_form_s_own_columns_are_no_answers(tmp_path):
    text = (
        "Start time,Completion time,Email,Name,vB (m/s),Remarks\n"
        "3/2/26 10:15,3/2/26 10:19,a@example.org,Student Alpha,0.80,late\n"
    )
    assert marked(tmp_path, text).verdict == "correct"


def test_a_workbook_s_second_sheet_is_marked_too(tmp_path):
    marks = workbook(tmp_path, [HEADING, ["vB", 0.8, "m/s"]], [HEADING, ["aB", 12.5, "m/s^2"]])
    assert (marks.verdict, marks.score) == ("wrong", 0.5)


def test_sheets_that_repeat_a_quantity_are_two_students_or_a_doubt(tmp_path):
    right, wrong = ([HEADING, ["vB", speed, "m/s"]] for speed in (0.8, 0.41))
    assert "gives vB again" in workbook(tmp_path, right, wrong).reason
    named = [[*rows, ["student", name]] for rows, name in ((right, "Alpha"), (wrong, "Beta"))]
    marks = [(each.student, each.verdict) for each in workbook(tmp_path, *named)]
    assert marks == [("Alpha", "correct"), ("Beta", "wrong")]
