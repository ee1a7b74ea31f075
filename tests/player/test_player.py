import io
import json
import re
from contextlib import contextmanager

import numpy as np
import pytest
from PIL import Image
from support import worked

from graphic.output.figure import Figure
from graphic.render import animated_svg, html
from graphic.render.svg import SvgWriter
from graphic.render.timeline import plan
from graphic.text.notation import Notation

ODD = '<b>&"100%_\\x $title </script><!--'
HEADINGS = re.compile("Position|Velocity|Acceleration")

# Where the dashes of a line end on the screen, and where an instrument's point is.
TIPS = """([line, tool, reach]) => {
  const style = getComputedStyle(line), dashes = style.strokeDasharray.split(',').map(parseFloat);
  const shown = dashes.slice(0, -1).reduce((a, b) => a + b) - parseFloat(style.strokeDashoffset);
  const end = line.getPointAtLength(shown).matrixTransform(line.getScreenCTM());
  const tip = new DOMPoint(reach, 0).matrixTransform(tool.getScreenCTM());
  const pixels = Math.hypot(end.x - tip.x, end.y - tip.y);
  return [shown / line.getTotalLength(), pixels / line.getScreenCTM().a];
}"""


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a file, and fails on any error in the page or any request for something else."""

    @contextmanager
    def opened(text, name="index.html", fragment="", **device):
        path = tmp_path / name
        path.write_text(text, encoding="utf-8")
        page, faults = browser.new_page(**device), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: faults.append(message.text))
        page.on("request", lambda r: r.url.startswith(tmp_path.as_uri()) or faults.append(r.url))
        page.goto(path.as_uri() + fragment)
        yield page
        page.close()
        assert faults == []

    return opened


def slide(page, name, value):
    page.locator(name).evaluate(
        "(e, value) => { e.value = value; e.dispatchEvent(new Event('input')); }", value
    )


def place(page):
    return page.url.partition("#")[2]


def width(page):
    return float(page.get_attribute("#stage", "viewBox").split()[2])


def test_keys_clickers_links_and_the_live_caption(visit, four_bar):
    with visit(html.page(four_bar), fragment="#step-5") as page:
        assert page.is_visible("#step-5") and not page.is_visible("#step-6")
        for key, step in [("ArrowRight", 6), ("PageDown", 7), ("PageUp", 6), ("ArrowLeft", 5)]:
            page.keyboard.press(key)
            assert place(page) == f"step-{step}"
            assert page.text_content("[aria-live]").startswith(f"Step {step} of")
            assert page.inner_text("#captions .current p").startswith(f"Step {step} of")
        page.keyboard.press("End")
        assert place(page) == "figure" and page.locator(".earlier").count() == 0
        page.click("#steps a >> nth=-3")
        assert place(page) == f"step-{len(four_bar.steps) - 1}"
        page.keyboard.press("Home")
        page.keyboard.press("ArrowLeft")
        assert place(page) == "step-1"
        page.keyboard.press("b")
        assert not page.is_visible("#stage")
        page.keyboard.press("PageDown")
        assert page.is_visible("#stage") and place(page) == "step-1"
        page.evaluate("location.hash = 'step-3'")
        page.wait_for_selector("#step-3", state="visible")
        assert page.locator("#results tbody tr").count() == len(four_bar.rows)


def test_play_pause_speed_zoom_and_full_screen(visit, small_board):
    sheet = Figure(small_board()).sheet()
    with visit(html.page(sheet)) as page:
        page.clock.install(time=0)
        page.clock.pause_at(1000)
        page.select_option("#speed", "2")
        page.click("#play")
        page.clock.run_for(1000)
        assert page.get_attribute("#play", "aria-label") == "Pause"
        page.keyboard.press("Space")
        page.clock.run_for(1000)
        assert float(page.input_value("#scrub")) == pytest.approx(2, abs=0.1)
        page.keyboard.press("Space")
        page.clock.run_for(round(500 * plan(sheet).duration))
        assert place(page) == "figure" and page.get_attribute("#play", "aria-label") == "Play"
        whole = width(page)
        page.keyboard.press("+")
        assert width(page) == pytest.approx(whole / 1.4)
        page.click("#fit")
        page.clock.run_for(800)
        assert width(page) == whole
        page.click("#full-screen")
        page.wait_for_selector("html:fullscreen")


@pytest.mark.parametrize("form", ["html", "svg"])
def test_a_line_ends_at_its_instrument_midway(visit, small_board, form):
    sheet = Figure(small_board()).sheet()
    timeline = plan(sheet)
    text = html.page(sheet) if form == "html" else animated_svg.document(sheet)
    lines = {shape.colour: (shape, timeline.cues.get(i)) for i, shape in enumerate(sheet.shapes)}
    leg = next(i for i in timeline.tracks if i.name == "compass").parts[1].pivot
    pencil, lead = "g:has(> path[fill='#ecd0a4'])", "g:has(> path[fill='#d1a540'][stroke])"
    with visit(text, f"index.{form}") as page:
        for colour, tool, reach in [(0, pencil, 0), (1, lead, leg), (2, pencil, 0)]:
            shape, cue = lines[colour]
            time = cue.start + 0.4 * (cue.end - cue.start)
            if form == "html":
                slide(page, "#scrub", time)
            else:
                freeze = (
                    "t => document.getAnimations().forEach(a => {a.pause(); a.currentTime = t})"
                )
                page.evaluate(freeze, 1000 * time)
            line = page.query_selector(f".{shape.role}[stroke='{sheet.theme.colour(colour)}']")
            share, gap = page.evaluate(TIPS, [line, page.query_selector(tool), reach])
            assert share == pytest.approx(0.4, abs=0.08 if shape.dashes else 0.005)
            assert gap < (4.2 if shape.dashes else 0.6)  # millimetres


def test_pointing_at_a_vector_lights_its_link_and_its_term(visit, four_bar):
    shaft = next(s for s in four_bar.shapes if s.term == "v_B/A" and s.role == "vector")
    with visit(html.page(four_bar), fragment=f"#step-{shaft.step}") as page:
        box = page.locator(".vector[data-term='v_B/A']").first.bounding_box()
        page.mouse.move(box["x"] + box["width"] / 2 + 2, box["y"] + box["height"] / 2)
        assert page.get_attribute(".link.lit", "stroke") == four_bar.theme.colour(shaft.colour)
        assert page.locator(".link.lit").count() == 1
        assert set(page.locator("#captions .current .lit").all_text_contents()) == {"vB/A"}
        page.hover("#captions .current span[data-term='v_B']")
        assert page.get_attribute(".vector.lit", "data-term") == "v_B"
        page.hover("h1")
        assert page.locator(".lit, .halo").count() == 0


def test_reduced_motion_shows_each_step_complete(visit, four_bar):
    with visit(html.page(four_bar), fragment="#step-2", reduced_motion="reduce") as page:
        page.keyboard.press("ArrowRight")
        for time in (None, plan(four_bar).scenes[2].start + 2):
            if time:
                slide(page, "#scrub", time)
            assert place(page) == "step-3"
            assert page.locator("#step-3 [display], .instrument:not([display])").count() == 0


def test_a_phone_shows_the_diagram_of_the_step(visit, four_bar):
    phone = {"viewport": {"width": 360, "height": 640}, "is_mobile": True, "has_touch": True}
    with visit(html.page(four_bar), fragment="#step-3", **phone) as page:
        assert width(page) < 0.6 * four_bar.width
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        for name in ("#next", "#speed", "#captions", "#step-3"):
            box = page.locator(name).bounding_box()
            assert 0 <= box["x"] <= 360 - box["width"] and box["y"] + box["height"] <= 640
        page.tap("#next")
        assert place(page) == "step-4"


def test_the_problem_comes_first_then_each_part_and_each_answer_in_its_turn(visit, tmp_path):
    def headings():
        return page.locator("#stage text.label:visible", has_text=HEADINGS).all_text_contents()

    worked("four-bar").figure().save(tmp_path / "a.html")
    with visit((tmp_path / "a.html").read_text(encoding="utf-8")) as page:
        assert place(page) == "problem" and "four-bar" in page.inner_text("#captions .current")
        assert page.locator("#results td:visible").count() == 0
        data = json.loads(page.text_content("#data"))
        page.clock.install(time=0)
        page.clock.pause_at(1000)
        row = page.locator("#results tr:has([data-term='α_4'])")
        scene = data["scenes"][int(row.get_attribute("data-step"))]
        for time, seen in ((scene["start"] + 0.1, False), (scene["drawn"] + 0.1, True)):
            slide(page, "#scrub", time)
            assert row.locator("td").is_visible() == seen
        page.clock.run_for(800)
        assert headings() == ["Position", "Acceleration"]
        places = []
        page.keyboard.press("End")
        for _ in range(3):
            places.append(page.locator("#stage .link").first.bounding_box())
            page.clock.run_for(400)
        assert places[0] != places[1] != places[2]
        assert headings() == ["Position", "Velocity", "Acceleration"]


def test_a_long_title_has_no_scroll_bar_on_a_phone(visit, small_board):
    phone = {"viewport": {"width": 360, "height": 640}, "is_mobile": True, "has_touch": True}
    sheet = Figure(small_board("A slotted lever drives the ram of a shaping machine")).sheet()
    with visit(html.page(sheet), **phone) as page:
        assert page.locator("h1").evaluate("e => getComputedStyle(e).overflowY") == "hidden"
        assert page.locator("h1").evaluate("e => e.scrollHeight - e.clientHeight") <= 1


def test_the_slider_turns_the_crank(visit, crank, tmp_path):
    crank(title=ODD + " {}°").save(tmp_path / "crank.html")
    with visit((tmp_path / "crank.html").read_text(encoding="utf-8")) as page:
        assert place(page) == "motion"
        slide(page, "#instant", 6)
        assert page.text_content("#place") == f"{ODD} 90°"
        assert page.get_attribute("#instant", "aria-valuetext") == f"{ODD} 90°"
        box = page.locator(".frame:not([display]) .link").bounding_box()
        assert box["height"] > 10 * box["width"]
        page.click("#play")
        page.wait_for_function("document.getElementById('instant').value != 6")


def test_text_stays_text_in_a_notebook_and_controls_are_translated(visit, small_board):
    notation = Notation({"player.play": 'Пуск "1"'})
    fragment = Figure(small_board(ODD), notation=notation)._repr_html_()
    with visit(f'<meta charset="utf-8"><link rel="icon" href="data:,">{fragment * 2}') as page:
        first, second = page.frames[1:]
        assert first.title() == first.text_content("h1") == ODD
        assert first.text_content("#captions p").endswith(ODD)
        assert json.loads(first.text_content("#data"))["spoken"][0].endswith(ODD)
        assert first.get_attribute("#play", "aria-label") == 'Пуск "1"'
        first.click("#next")
        assert [frame.text_content("#place") for frame in (first, second)] == ["2 / 2", "1 / 2"]


def test_an_svg_plays_in_an_img_and_is_the_finished_figure_when_still(visit, small_board, tmp_path):
    sheet = Figure(small_board(ODD)).sheet()
    (tmp_path / "moving.svg").write_text(animated_svg.document(sheet), encoding="utf-8")

    def picture(page):
        return np.asarray(Image.open(io.BytesIO(page.screenshot())), int)

    with visit(SvgWriter(sheet).view(), "a.svg") as page:
        finished = picture(page)
    with visit(animated_svg.document(sheet), "b.svg", reduced_motion="reduce") as page:
        assert np.array_equal(picture(page), finished)
    with visit('<link rel="icon" href="data:,"><img src="moving.svg">') as page:
        first = picture(page)
        assert any(not np.array_equal(picture(page), first) for _ in range(300))


def test_an_svg_of_a_motion_shows_one_frame_at_a_time(visit, crank, tmp_path):
    crank().save(tmp_path / "crank.svg", animate=True)
    with visit((tmp_path / "crank.svg").read_text(encoding="utf-8"), "crank.svg") as page:
        for seconds, title in [(0.1, "θ = 0°"), (1.6, "θ = 90°"), (5.9, "θ = 345°")]:
            freeze = "t => document.getAnimations().forEach(a => {a.pause(); a.currentTime = t})"
            page.evaluate(freeze, 1000 * seconds)
            seen = page.locator("text:visible", has_text="θ").all_text_contents()
            assert seen == ["θ = 0°", title]  # the sheet's title, and the instant
