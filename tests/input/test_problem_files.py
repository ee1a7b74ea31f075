import json
import tomllib
from pathlib import Path

import jsonschema
import openpyxl
import pytest

from constructions import ProblemError, solve
from constructions.examples import gallery
from constructions.solving.problem import Problem
from graphic.files.reading import read_rows

CLEAN = gallery()["slotted-lever"].read_text(encoding="utf-8")


def alpha(path):
    return solve(path, method="polygons").results["alpha.4"].drawn


@pytest.mark.parametrize(
    ("encoding", "title"),
    [
        ("utf-8-sig", "Kurbelschleife für Übung 3"),
        ("utf-16", "مکانیزم"),
        ("utf-16-le", "Lever"),
        ("cp1252", "Mécanisme à coulisse – 20°"),
        ("cp1251", "Кулисный механизм строгального станка"),
        ("cp949", "사절 기구"),
        ("cp1256", "آلية الرجوع السريع"),
    ],
)
def test_encodings_and_line_ends(tmp_path, encoding, title):
    path = tmp_path / "mön problème 1.toml"
    text = CLEAN.replace("Slotted lever: the Coriolis term", title).replace("\n", "\r\n")
    path.write_bytes(text.encode(encoding))
    assert Problem.read(path).file.title == title
    assert alpha(path) == alpha(gallery()["slotted-lever"])


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ('kind = "linkage"', 'KIND = "Linkage"'),
        ("[driver]", "[Driver]"),
        ("[driver]", "[[driver]]"),
        ('"60 rad/s ccw"', "“60\u00a0rad/sec anticlockwise”"),
        ('["O4", "C"]', "[‘O4’, ‘C’]"),
        ("O4 = [0, -70]", "O4\u00a0=\u00a0[0, −70]"),
        ("O4 = [0, -70]", "O4 = [0,0; -70,0]"),
        ("O2-A = 40", "O2-A = 40,0"),
        ("O2-A = 40", "o2–a = ۴۰"),
        ("O2-A = 40", 'A-O2 = "4cm"'),
        ("angle = 20", 'angle = "20°"'),
        ('link = "2"', "link = 2"),
        ('block = "3"', 'block = "۳"'),
    ],
)
def test_as_people_type_it(problem_file, clean, typed):
    assert clean in CLEAN
    path = problem_file(CLEAN.replace(clean, typed))
    assert alpha(path) == pytest.approx(alpha(gallery()["slotted-lever"]))


def test_names_need_not_be_latin(problem_file):
    path = problem_file(CLEAN.replace('"C"', '"Ж"').replace("\nC =", "\nЖ =").replace("-C", "-Ж"))
    assert "velocity.Ж" in solve(path).results


@pytest.mark.parametrize(
    ("clean", "typed", "said"),
    [
        ("angle = 20", "angel = 20", 'line 29 (driver.angel): There is no key "angel". Did you'),
        ("[lengths]", "[lenghts]", 'line 18 (lenghts)'),
        ("angle = 20", "angel = 20", 'Did you mean "angle"?'),
        ('"linkage"', '"linkge"', 'Did you mean "linkage"?'),
        ('"60 rad/s ccw"', "600 rpm", 'needs quotes. Write:\n    speed = "600 rpm"'),
        ("O2-A = 40", 'O2-A = 4"', "O2-A = '4\"'"),
        ("O2-A = 40", 'O2-A = "4""', "O2-A = '4\"'"),
        ('["O2", "A"]', "[O2, A]", '2 = ["O2", "A"]'),
        ("O4 = [0, -70]", "O4 = [0 -70]", "O4 = [0, -70]"),
        ("angle = 20", "angle: 20", "angle = 20"),
        ("angle = 20", "angle = 20\nangle = 30", "repeats a key"),
        ("angle = 20", "angle = 20\nANGLE = 30", "given twice"),
        ("O2-A = 40", "O2-A = -40", "line 19 (lengths.O2-A): This cannot be negative"),
        ("O2-A = 40", "O2-A = nan", "nan is not a finite number"),
        ("O2-A = 40", "O2-A = 1,500", "decimals or thousands"),
        ("O2-A = 40", 'O2-A = "40 kg"', "not a unit of length"),
        ("O4 = [0, -70]", "O4 = [0,5, -70]", "decimal comma needs quotes"),
        ("O4 = [0, -70]", "O4 = " + "[" * 5000, "too deep"),
        ('kind = "linkage"', 'kind = "linkage"\nformat = 2', "Install a newer one"),
        ('kind = "linkage"', "", '"kind" is missing'),
        ("[driver]", "#" * 600_000, "over the limit"),
    ],
    ids=lambda value: value[:24],
)  # fmt: skip
def test_a_slip_is_named(graphic, problem_file, clean, typed, said):
    ran = graphic("solve", problem_file(CLEAN.replace(clean, typed)))
    assert (ran.status, ran.out) == (2, "")
    assert said in ran.err


@pytest.mark.parametrize(("encoding", "title"), [("gbk", "曲柄滑块机构"), ("big5", "曲柄滑塊機構")])
def test_a_code_page_that_cannot_be_told_is_refused(tmp_path, encoding, title):
    (tmp_path / "p.toml").write_bytes(f'title = "{title}"'.encode(encoding))
    with pytest.raises(ProblemError, match="Save it as UTF-8"):
        solve(tmp_path / "p.toml")


def test_utf8_with_a_damaged_byte_is_not_read_as_a_code_page(tmp_path):
    (tmp_path / "p.toml").write_bytes('title = "Mécanisme à coulisse'.encode() + b'\xe9"')
    with pytest.raises(ProblemError, match="Save it as UTF-8"):
        solve(tmp_path / "p.toml")


def test_a_file_that_is_not_text(tmp_path):
    (tmp_path / "photo.toml").write_bytes(bytes(range(256)))
    with pytest.raises(ProblemError, match="not text"):
        solve(tmp_path / "photo.toml")


@pytest.mark.parametrize(
    "text",
    [
        'a,b\n1,"2,5"\n',
        "a;b\r\n1;2,5\r\n",
        "a\tb\n1\t2,5\n",
        "a;b;;\n1;2,5;;\n",
        "sep=|\na|b\n1|2,5",
        "Homework 1, part 2\n\na;b\n1;2,5\n",
    ],
)
def test_tables(tmp_path, text):
    (tmp_path / "t.csv").write_text(text, encoding="utf-8", newline="")
    assert read_rows(tmp_path / "t.csv")[-2:] == [["a", "b"], ["1", "2,5"]]


def test_a_semicolon_in_brackets_is_no_delimiter(tmp_path):
    (tmp_path / "t.csv").write_text(
        "name,value,unit\nI13,(1; 2),mm\nI24,(3; 4),mm", encoding="utf-8"
    )
    assert read_rows(tmp_path / "t.csv")[1] == ["I13", "(1; 2)", "mm"]


def test_an_empty_first_sheet_is_passed_over(tmp_path):
    book = openpyxl.Workbook()
    book.create_sheet().append(["a", 2.5])
    book.save(tmp_path / "t.xlsx")
    assert read_rows(tmp_path / "t.xlsx") == [["a", "2.5"]]


def test_the_schema_is_current_takes_the_gallery_and_refuses_a_misspelt_key(graphic):
    graphic("schema")
    written = Path("problem.schema.json").read_text(encoding="utf-8")
    published = Path(__file__).parents[2] / "docs" / "problem.schema.json"
    assert written == published.read_text(encoding="utf-8"), "run tools/redraw.py"
    validator = jsonschema.Draft202012Validator(json.loads(written))
    for path in gallery().values():
        validator.validate(tomllib.loads(path.read_text(encoding="utf-8")))
    assert not validator.is_valid(tomllib.loads(CLEAN.replace("angle = 20", "angel = 20")))
