"""A table of torques is read right, or refused with the doubt and its mend."""

import math

import pytest
from pytest import approx
from support import problem

from graphic.errors import ProblemError

ANGLES, TORQUES = [0, 90, 180, 270, 360], [200, 950.5, 300, 50, 200]
HEAD = "angle,torque (N m)\n"


def rows(form, comma=False):
    """`form` is one row, with the angle {a} or {r} in radians, the torque {t} and a count {n}."""
    pairs = enumerate(zip(ANGLES, TORQUES, strict=True))
    text = "".join(
        form.format(n=n, m=n + 1, a=a, t=t, k=t / 1000, r=round(math.radians(a), 9)) + "\n"
        for n, (a, t) in pairs
    )
    return text.replace(".", ",") if comma else text


BODY = rows("{a},{t}")
SOUND = {
    "plain": HEAD + BODY,
    "one step short": HEAD + BODY.removesuffix("360,200\n"),
    "falling": HEAD + "".join(reversed(BODY.splitlines(True))),
    "counted": "Sample,Crank position,Torque (N m)\n" + rows("{m},{a},{t}"),
    "counted, in Swahili": "Namba,Pembe,Nguvu (N m)\n" + rows("{m},{a},{t}"),
    "timed": "t (s),CA,T (Nm)\n" + rows("0.0{n},{a},{t}"),
    "dated": "Date,Time,Angle,Torque_Nm\n" + rows("2024-01-05,12:00:0{n},{a},{t}"),
    "indexed": ",angle_deg,torque_Nm\n" + rows("{n},{a},{t}"),
    "indexed twice": ",Unnamed: 0,x,y (N m)\n" + rows("{n},{n},{a},{t}"),
    "no names in a data frame": ",0,1\n" + rows("{n},{a},{t} N m"),
    "no headings": rows("{a},{t} N m"),
    "no headings, counted": rows("{m},{a},{t} N m"),
    "no headings, swapped": rows("{t} N m,{a}"),
    "swapped": "T / N·m,n,θ (rad)\n" + rows("{t},5,{r}"),
    "degrees and radians": "angle (deg),angle (rad),torque (N m)\n" + rows("{a},{r},{t}"),
    "other quantities": "T (°C),Angular speed (deg/s),Rod angle,Crank angle,Energy (J),"
    "Moment of inertia,Torque (N m) measured\n" + rows("2{n},60,{n},{a},7,3,{t}"),
    "remarks": "Remark,angle,torque (N m)\n" + rows(",{a},{t}").replace(",90", "mean,90"),
    "German": "Motor 2\n\nWinkel [Grad];Moment [kN m]\n" + rows("{a};{k}", comma=True),
    "Chinese": "序号,曲柄转角,扭矩 (N·m)\n" + rows("{m},{a},{t}"),
    "a row of units": "no.\tangle\ttorque\n\tdeg\tN m\n" + rows("{m}\t{a}\t{t}"),
    "one unit under the names": "angle,torque\n,[N m]\n" + BODY,
    "titles": "Torque test,crank angle sweep\n2024\nBore,80,Stroke,90\n\n" + HEAD + BODY,
    "comments": "# angle,torque (N m)\n" + BODY.replace("180,", "# half way\n180,"),
    "totals": HEAD + BODY + "Summe,1700.5\nMax,950.5\n\nMeasured on the test bed\n",
    "a total of angles": "no.,angle,torque (N m)\n" + rows("{m},{a},{t}") + "Total,900,1700.5\n",
    "headings again": HEAD + BODY.replace("180,", HEAD + "180,"),
    "Markdown": "| angle | torque (N m) |\n|---|--:|\n" + rows("| {a} | {t} |"),
    "across": "Crank angle,0,90,180,270,360\nTorque (N m),200,950.5,300,50,200\n",
}


def corners(path, **keys):
    cycle = {"cycle": keys.pop("cycle")} if "cycle" in keys else {}
    table = {"kind": "flywheel", "drive": {"csv": str(path), **keys}, **cycle}
    curve = problem(table).model.drive.corners
    return [math.degrees(angle) for angle in curve.angles], list(curve.values)


@pytest.mark.parametrize("form", SOUND)
def test_a_table_is_read_as_people_save_it(form, problem_file):
    assert corners(problem_file(SOUND[form], "t.csv")) == (approx(ANGLES), approx(TORQUES))


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (BODY, "no unit"),
        (HEAD + BODY.replace("0,200", "0,", 1), "line 2: The torque is missing"),
        (HEAD + BODY.replace("0,200", ",200", 1), "line 2: The angle is missing"),
        (HEAD + BODY.replace("0,200", "n/a,n/a", 1), 'line 2: The angle "n/a"'),
        (HEAD + BODY.replace("0,200", "TDC,200", 1), 'line 2: The angle "TDC"'),
        (HEAD + BODY.replace("0,200", "0,#N/A", 1), 'line 2: The torque "#N/A"'),
        (HEAD + BODY.replace("180,", "#N/A,"), 'line 4: The angle "#N/A"'),
        (HEAD + BODY.replace("360,200", "360,"), "line 6: The torque is missing"),
        ("0,\n90,950 N m\n180,0\n360,0\n", "line 1: The torque is missing"),
        (HEAD + BODY + ",1700.5\n", "line 7: The angle is missing"),
        (HEAD + BODY + "Jumla,1700.5\n", "line 7: .* remove the row"),
        (HEAD + BODY.replace(".", ","), "line 3: There are more numbers than headings"),
        (HEAD + rows("{m},{a},{t}"), "more numbers than headings"),
        ("angle;T (N m)\n0;200\n90;1.500\n360;200\n", "line 3: .* decimals or thousands"),
        ("angle;T (N m)\n0;200\n90;1,500\n360;200\n", "line 3: .* decimals or thousands"),
        ("angle,T1 (N m),T2 (N m)\n0,0,0\n360,1,1\n", 'Set "column"'),
        ("angle 1,angle 2,T (N m)\n0,5,0\n360,725,1\n", 'Set "angle_column"'),
        ("Sample,Torque (N m)\n" + rows("{m},{t}"), "which column is the angle"),
        ("Time,Torque (N m)\n" + BODY, "which column is the angle"),
        ("Aika,Torque (N m)\n" + rows("{n}.5,{t}"), "which column is the angle"),
        ("angle,Pressure (bar)\n" + BODY, "which column is the torque"),
        ("theta,T (N m)\n" + rows("{r},{t}"), "may not be degrees"),
        ("angle,T (10^3 N m)\n" + BODY, "multiplier"),
        ("angle,T (1000 N m)\n" + BODY, "multiplier"),
        (HEAD + "0,0\n90,8\n200,5\n", "rows may be missing"),
        (HEAD + "0,0\n90,8 N m cw\n360,0\n", "Use a sign"),
        (HEAD + "0,0\n90,8\n45,1\n360,0\n", "45° comes after 90°"),
        ("nothing here\n", "needs a column of angles"),
    ],
)
def test_a_doubtful_table_is_refused(table, message, problem_file):
    with pytest.raises(ProblemError, match=message):
        corners(problem_file(table, "t.csv"))


def test_keys_settle_the_doubts(problem_file):
    path = problem_file("a,b,T1,T10\n0,0,1,7\n90,50,2,8\n360,200,3,9\n", "t.csv")
    found = corners(path, angle_column="b", column="T1", unit="N m", cycle=200)
    assert found == (approx([0, 50, 200]), [1, 2, 3])


def test_a_row_to_each_degree_is_no_counter(problem_file):
    path = problem_file("".join(f"{n},{n % 7}\n" for n in range(360)), "t.csv")
    assert corners(path, unit="N m")[0] == approx(list(range(361)))


def test_rounded_radians_make_a_whole_turn(problem_file):
    path = problem_file("angle (rad),T (N m)\n0,1\n1.57,5\n3.14,2\n4.71,0\n6.28,1\n", "t.csv")
    assert corners(path)[0][-1] == approx(360)


def test_the_sheet_of_a_workbook(tmp_path):
    book, path = pytest.importorskip("openpyxl").Workbook(), tmp_path / "t.xlsx"
    book.active.append(["Bore and stroke", 80, 90])

    def add(name, torques):
        sheet = book.create_sheet(name)
        for row in (("angle", "torque (N m)"), *zip(ANGLES, torques, strict=True)):
            sheet.append(row)
        book.save(path)

    add("Cold", TORQUES)
    assert corners(path)[1] == TORQUES
    add("Warm", [1, 2, 3, 4, 1])
    with pytest.raises(ProblemError, match='Set "sheet" to one of: "Cold", "Warm"'):
        corners(path)
    assert corners(path, sheet="warm")[1] == [1, 2, 3, 4, 1]


def test_a_table_is_found_beside_its_problem(graphic, problem_file, tmp_path):
    (tmp_path / "week").mkdir()
    problem_file("0,0\n90,8\n180,0\n360,0\n", "week/t.csv")
    problem_file('kind = "flywheel"\ndrive = { csv = "t.csv", unit = "N m" }', "week/p.toml")
    assert graphic("solve", "week/p.toml").status == 0
