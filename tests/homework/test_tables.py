"""Tables as people lay them out and save them."""

import openpyxl
import pytest
from homework.answering import FOUR_BAR, scheme, statuses

from constructions.homework.marking.marker import mark
from constructions.homework.submissions.tables import read_answers
from graphic.errors import ProblemError

BOTH = {"velocity.B": "correct", "alpha.4": "correct"}
ONE_STUDENT = {
    "plain": "quantity,value,unit,direction\nvB,10.4,m/s,167\nα4,2450,rad/s^2,cw\n",
    "no heading": "vB,10.4,m/s\nα4,2450,rad/s^2,cw\n",
    "foreign heading": "Wielkość;Wartość;Jednostka\nvB;10,4;m/s\nα4;2450;rad/s^2\n",
    "title": "Homework 3: four-bar\n\nQuantity;Value;Unit\n\nvB;10,4;m/s\n;;\nα4;2450;rad/s²\n",
    "other order": "unit,comment,value,name\nm/s,easy,10.4,vB\nrad/s^2,,2450,α4\n",
    "indented": ",,,\n,quantity,value,unit\n,vB,10.4,m/s\n,α4,2450,rad/s^2\n",
    "persian": "quantity,value,unit\nvB,۱۰٫۴,m/s\nα۴,۲۴۵۰,rad/s^2\n",
    "equations": "vB = 10.4 m/s\nα4 = 2450 rad/s^2 cw\n",
    "roughly": "vB ≈ 10.4 m/s ⊥ O4B\nα4 = ~2450 rad/s^2\n",
    "no equals sign": "Homework 3\nvB = 10.4 m/s\nα4 2450 rad/s^2 cw\n",
    "bare pair": "quantity,value,unit\nvB,(-10.1, 2.4),m/s\nα4,2450,rad/s^2\n",
    "bare pair, commas": "quantity;value;unit\nvB;(-10,1; 2,4);m/s\nα4;2450;rad/s^2\n",
    "code page": "quantity,value,unit\nvB,10.4,m/s\na4,2450,rad/s^2\n",
    "lost letter": "vB = 10.4 m/s\n?4 = 2450 rad/s^2\n",
    "dashes": "quantity,value,unit,direction\nvB,10.4,m/s,-\nω3,–,rad/s,n/a\nα4,2450,rad/s^2\n",
    "unanswered row": "quantity,value,unit\nvB,10.4,m/s\nω3,,rad/s\nα4,2450,rad/s^2\n",
    "one wide row": "vB (m/s),α4 (rad/s^2)\n10.4,2450\n",
    "point habit": 'quantity,value,unit\nvB,１０．４,m/s\nα4,"2,450",rad/s^2\n',
    "comma habit": "quantity;value;unit\nvB;10,4;m/s\nα4;2,450e3;rad/s^2\n",
}
CLASSES = {
    "long": """student,quantity,value,unit,direction
student-01,vB,10.4,m/s
student-02,vB,10.4,m/s
student-01,α4,2450,rad/s^2,cw
student-02,α4,2450,rad/s^2,ccw""",
    "named once": """name,quantity,value,unit,direction
student-01,vB,10.4,m/s
,α4,2450,rad/s^2,cw
student-02,vB,10.4,m/s
,α4,2450,rad/s^2,ccw""",
    "wide": """Timestamp,Student,vB [m/s],α4 (rad/s^2),α4 direction
10:15,student-01,10.4,2450,cw
10:20,student-02,34 ft/s,2450,ccw""",
    "a form": """Your name,Velocity of B (m/s),Angular acceleration of link 4 (rad/s2)
student-01,10.4,2450 cw
student-02,10.4,2450 ccw""",
    "shuffled": """α4 sense,student,α4,vB,unit,α4 unit
cw,student-01,2450,10.4,m/s,rad/s^2
ccw,student-02,2450,10.4,m/s,rad/s^2
,Total,4900,20.8""",
    "row of units": """Marks
id;vB;α4
;m/s;rad/s^2
student-01;10,4;-2450
student-02;10,4;2450 ccw""",
    "a column each": """quantity,unit,student-01,student-02
vB,m/s,10.4,10.4
α4,rad/s^2,-2450,+2450""",
}


def read(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "answers.csv"
    path.write_text(text, encoding=encoding)
    return [mark(scheme(FOUR_BAR), each) for each in read_answers(path, path.name)]


@pytest.mark.parametrize("text", ONE_STUDENT.values(), ids=ONE_STUDENT)
def test_one_student(tmp_path, text):
    assert list(map(statuses, read(tmp_path, text))) == [BOTH]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_encodings(tmp_path, encoding):
    assert list(map(statuses, read(tmp_path, ONE_STUDENT["title"], encoding))) == [BOTH]


@pytest.mark.parametrize("text", CLASSES.values(), ids=CLASSES)
def test_a_class(tmp_path, text):
    first, second = read(tmp_path, text)
    assert (first.student, statuses(first)) == ("student-01", BOTH)
    assert (second.answer, statuses(second)) == (
        "answers.csv: student-02",
        BOTH | {"alpha.4": "wrong"},
    )


@pytest.mark.parametrize(
    "text",
    [
        "student,student-07\nvariant,ABC\nquantity,value,unit\nvB,10.4,m/s\n",
        "Name: student-07\nVariant: ABC\nquantity,value,unit\nvB,10.4,m/s\n",
        "quantity,value,unit\nstudent,student-07\nvariant,ABC\nvB,10.4,m/s\n",
        "student,student-07\nvariant,ABC\nvB,10.4,m/s\n",
        "student,variant,vB\nstudent-07,ABC,10.4 m/s\n",
    ],
)
def test_an_answer_names_its_student_and_variant(tmp_path, text):
    (result,) = read(tmp_path, text)
    assert (result.student, result.variant, result.verdict) == ("student-07", "ABC", "correct")


@pytest.mark.parametrize(
    "text",
    [
        "quantity,value,unit\nvB,10,4,m/s\n",
        'quantity,value,unit\nα4,"2,450",rad/s^2\n',
        "quantity;value;unit\nvB;10,4;m/s\nα4;2.450;rad/s^2\n",
        "quantity,value,unit\nvB,10.4,m/s\n,2450,rad/s^2\n",
        "quantity,value,unit\nvB,10.4,m/s\nα4 2450 rad/s^2\n",
        "student,vB (m/s),vQ (m/s)\nstudent-01,10.4,3\n",
    ],
)
def test_what_could_be_misread_needs_a_look(tmp_path, text):
    (result,) = read(tmp_path, text)
    assert result.verdict == "unclear"
    assert result.doubt.startswith("Line ")


@pytest.mark.parametrize("text", ["", "quantity,value,unit\n", "Dear lecturer\n"])
def test_a_table_with_no_answers_is_refused(tmp_path, text):
    with pytest.raises(ProblemError, match="no answers"):
        read(tmp_path, text)


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Homework"], [], ["id", "vB (m/s)", "α4 (rad/s^2)"], [1001, 10.4, -2450], [1002]):
        book.active.append(row)
    book.save(tmp_path / "class.xlsx")
    marks = [mark(scheme(FOUR_BAR), each) for each in read_answers(tmp_path / "class.xlsx", "")]
    assert [(m.student, m.verdict) for m in marks] == [("1001", "correct"), ("1002", "unclear")]


@pytest.mark.parametrize(("other", "status"), [("", "correct"), ("+", "wrong")])
def test_a_dash_is_a_sense_only_beside_a_plus(tmp_path, other, status):
    (result,) = read(tmp_path, f"ω3,30.8,rad/s,-\nω4,74.4,rad/s,{other}\n")
    assert statuses(result)["omega.3"] == status


def test_a_decimal_comma_that_parts_columns_is_named(tmp_path):
    (result,) = read(tmp_path, "quantity,value,unit,direction\nvB,10,4,m/s\n")
    assert 'The comma in "10,4"' in result.doubt


@pytest.mark.parametrize(
    ("way", "status"),
    [
        ("13° north of west", "correct"),
        ("N 77 W", "correct"),
        ("13° S of W", "wrong"),
        ("east", "wrong"),
        ("13 E of W", "unread"),
        ("perpendicular to O4B", "correct"),
        ("along -x", "unread"),
    ],
)
def test_directions_in_words(tmp_path, way, status):
    (result,) = read(tmp_path, f"vB,10.4,m/s,{way}\n")
    assert [finding.status for finding in result.findings] == [status]


@pytest.mark.parametrize(
    "text",
    [
        "Variant 10CF89SQCT\nvB,10.4,m/s\n",
        "Variant 10CF89SQCT,,\nquantity,value,unit\nvB,10.4,m/s\n",
        "quantity,value,unit\nvB,10.4,m/s\nVariant 10CF89SQCT\n",
    ],
)
def test_a_variant_is_read_as_the_worksheet_prints_it(tmp_path, text):
    path = tmp_path / "a.csv"
    path.write_text(text)
    (answer,) = read_answers(path, path.name)
    assert (answer.variant, len(answer.rows)) == ("10CF89SQCT", 1)
