"""A student's page, in a browser."""

import io
import json
from dataclasses import replace

import pytest
from homework.answering import FOUR_BAR, scheme
from PIL import Image
from support import drawn

from constructions.homework.marking.marker import Marking
from constructions.homework.report.page import Reporter
from constructions.homework.submissions.submission import Picture, Placed, Reading, Row, Submission

POLE, SCALE = 220 + 120j, 0.1


def picture(placed):
    data = io.BytesIO()
    Image.new("L", (297, 210), 240).save(data, "PNG")
    return Picture(data.getvalue(), "image/png", 297, 210, placed)


@pytest.fixture
def opened(browser, tmp_path):
    page = browser.new_page(viewport={"width": 1200, "height": 1600})
    faults = []
    page.on("pageerror", faults.append)
    page.on("console", faults.append)
    page.on("request", lambda asked: asked.url.startswith("http") and faults.append(asked.url))

    def show(submission):
        path = tmp_path / "report.html"
        path.write_text(Reporter().page(Marking(scheme(FOUR_BAR), submission)), encoding="utf-8")
        page.goto(path.as_uri())
        return page

    yield show
    page.close()
    assert faults == []


def on_screen(page, at):
    box = page.locator("#page image").bounding_box()
    return box["x"] + at.real / 297 * box["width"], box["y"] + (1 - at.imag / 210) * box["height"]


def test_the_first_wrong_step_lies_over_the_students_drawing(opened):
    values = drawn(FOUR_BAR)
    readings = (
        Reading("velocity.A", values["velocity.A"]),
        Reading("velocity.B", 1.4 * values["velocity.B"]),
    )
    placed = {"velocity": Placed(POLE, SCALE, 0.8 + 0.6j)}
    page = opened(Submission("page.jpg", readings=readings, picture=picture(placed)))
    dot = page.locator(".first-wrong circle").first.bounding_box()
    centre = (dot["x"] + dot["width"] / 2, dot["y"] + dot["height"] / 2)
    b = POLE + (0.8 + 0.6j) * values["velocity.B"] / SCALE
    assert centre == pytest.approx(on_screen(page, b), abs=1)
    page.uncheck("#show")
    assert not page.locator("#overlay").is_visible()


@pytest.mark.parametrize(("stretch", "verdict"), [(1, "correct"), (1.3, "wrong")])
def test_clicked_points_are_saved_as_a_typed_answer(
    opened, graphic, problem_file, tmp_path, stretch, verdict
):
    values = drawn(FOUR_BAR)
    page = opened(Submission("page.jpg", "student-01", unclear="Too faint.", picture=picture({})))
    assert page.inner_text("#prompt") == "Click the pole"
    page.mouse.click(*on_screen(page, 20 + 20j))
    page.click("#undo")
    for value in (0, values["velocity.A"], stretch * values["velocity.B"]):
        page.mouse.click(*on_screen(page, POLE + value / SCALE))
    assert float(page.input_value("#scale")) == pytest.approx(SCALE / 0.0254, rel=0.01)
    page.fill("#scale", "")
    page.click("#save")
    assert page.evaluate("document.activeElement.id") == "scale"
    page.fill("#scale", f"{SCALE / 0.0254:.4f}")
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(tmp_path / download.value.suggested_filename)
    asking = problem_file(FOUR_BAR + 'homework.ask = ["vB", "ω3"]')
    result = json.loads(graphic("check", asking, "page.csv", "--json").out)
    assert (result["student"], result["verdict"]) == ("student-01", verdict)
    assert "omega.3" in [finding["quantity"] for finding in result["findings"] if finding["given"]]


def test_what_a_student_types_stays_text(opened):
    evil = '"><img src=x onerror=alert(1)></script>'
    rows = (Row(evil, evil), Row("vB", "99", "m/s"))
    submission = Submission(evil, evil, evil, rows)
    for each in (submission, replace(submission, unclear=evil, picture=picture({}))):
        page = opened(each)
        assert page.inner_text("h1") == evil
        assert page.locator("img").count() == 0
