import hashlib
import json
import subprocess
import sys
from pathlib import Path

import pytest
from support import collisions, problem

from constructions.homework.keys.variants import variant_of
from constructions.homework.submissions.submission import Placed
from constructions.homework.worksheet.code import Code
from constructions.homework.worksheet.composing import compose
from graphic.errors import ProblemError
from graphic.geometry import Box
from graphic.render.svg import SvgWriter
from graphic.scan import markers
from graphic.sheet import Text
from graphic.text.typesetting import plain

FOUR_BAR = """
kind = "four-bar"
ground = 110
crank = 45
coupler = 105
rocker = 75
driver = { angle = 65, speed = "300 rpm cw" }
"""
# As the first release printed it.
FORMAT_1 = bytes.fromhex("01313030303030304142430100500028012000b40143160000c2c800003c23d70a")


def sheet(source, method="polygons", **changes):
    return compose(variant_of(problem(source, **changes), ""), method)


def words(page):
    return " ".join(plain(shape.runs) for shape in page.shapes if isinstance(shape, Text))


def test_it_states_the_data_as_set_and_only_the_key_has_answers():
    made = sheet(FOUR_BAR)
    for stated in ("O_2O_4 = 110 mm", "AB = 105 mm", "65°", "300 rpm cw", made.code.variant):
        assert stated in words(made.blank)
    assert "1.414 m/s" in words(made.key) and "1.414" not in words(made.blank)


def test_what_is_asked_decides_what_is_printed():
    made = sheet(FOUR_BAR, homework={"ask": ["vB"]})
    assert list(made.code.placed) == ["position", "velocity"]
    assert "ω_3" not in words(made.blank)


@pytest.mark.parametrize("angle", range(5, 360, 45))
def test_the_answer_lies_in_the_drawing_area(angle):
    made = sheet(FOUR_BAR, **{"driver.angle": angle})
    left, bottom, right, top = made.code.area
    tips = [shape.measures[1] for shape in made.key.shapes if getattr(shape, "measures", None)]
    assert tips and all(left < p.real < right and bottom < p.imag < top for p in tips)


def test_a_stated_scale_is_kept_on_larger_paper_or_refused():
    made = sheet(FOUR_BAR, scales={"velocity": "1 cm = 0.08 m/s"})
    assert (made.paper, made.code.placed["velocity"].scale) == ("A3", pytest.approx(0.008))
    with pytest.raises(ProblemError, match="do not fit"):
        sheet(FOUR_BAR, scales={"velocity": "1 cm = 0.001 m/s"})


def test_no_labels_collide(browser):
    made = compose(variant_of(problem("slotted-lever"), ""), "polygons", "student-01")
    page = browser.new_page()
    for each in (made.blank, made.key):
        assert collisions(page, SvgWriter(each).view()) == []


def test_sheets_of_the_first_release_stay_readable():
    placed = {"velocity": Placed(150 - 100j, 0.01)}
    assert Code.unpack(FORMAT_1) == Code("1000000ABC", "polygons", Box(80, 40, 288, 180), placed)
    boxes = [
        [round(edge, 2) for edge in b] for b in markers.black_boxes(297, 210, [FORMAT_1, b"x"])
    ]
    assert hashlib.sha256(json.dumps(boxes).encode()).hexdigest()[:16] == "13da80d74444961b"
    dots = markers.dot_places(297, 210)
    assert (len(dots), dots[0], dots[-1]) == (140, 18.5 + 15j, 278.5 + 195j)
    with pytest.raises(ProblemError, match="newer release"):
        Code.unpack(b"\x02" + FORMAT_1[1:])


def test_each_student_s_key_is_marked_with_their_own_numbers(graphic, problem_file):
    path = problem_file(FOUR_BAR)
    Path("class.csv").write_text("name\nstudent-01\nстудент-02\n", encoding="utf-8")
    assert "2 pages of A4" in graphic("worksheet", path, "--roster", "class.csv").out
    ran = graphic("check", path, "problem/key.pdf", "--json")
    marked = [json.loads(line) for line in ran.out.splitlines()]
    assert [(each["student"], each["verdict"]) for each in marked] == [
        ("student-01", "correct"),
        ("студент-02", "correct"),
    ]
    assert marked[0]["variant"] != marked[1]["variant"]


@pytest.mark.parametrize(
    "arguments", [["vector-sum"], ["four-bar", "--method", "centres"], ["six-bar-centres"]]
)
def test_a_tablet_s_worksheet_is_read_by_its_code(graphic, arguments):
    graphic("worksheet", *arguments, "-o", "sheet.svg")
    assert graphic("check", arguments[0], "sheet-key.svg", "--json").status == 0
    assert graphic("check", arguments[0], "sheet.svg", "--json").status == 3
    assert graphic("check", "slider-crank", "sheet-key.svg", "--json").status == 3


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["cam-roller"], "typed answers"),
        (["four-bar", "-o", "a.docx"], "cannot be .docx"),
        (["four-bar", "--roster", "class.csv", "-o", "a.svg"], "one page"),
        (["four-bar", "--roster", "none.csv"], "none.csv"),
    ],
)
def test_refusals_write_nothing(graphic, tmp_path, arguments, cause):
    Path("class.csv").write_text("name\nstudent-01\nstudent-02\n")
    ran = graphic("worksheet", *arguments)
    assert ran.status == 2 and cause in ran.err
    assert [path.name for path in tmp_path.iterdir()] == ["class.csv"]


def test_printing_needs_no_extra_and_reading_names_it(tmp_path):
    script = (
        "import sys; sys.modules.update(cv2=None, pypdfium2=None, ezdxf=None, pillow_heif=None)\n"
        "from constructions.cli import main; main(sys.argv[1:])"
    )

    def run(*arguments):
        command = [sys.executable, "-c", script, *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    assert run("worksheet", "four-bar", "-o", "sheet.pdf").returncode == 0
    ran = run("check", "four-bar", "sheet.pdf")
    assert "[photos]" in ran.stdout + ran.stderr
