import errno
import io
import subprocess
import sys
import tracemalloc
from itertools import pairwise

import imageio_ffmpeg
import numpy as np
import pytest
from PIL import Image, ImageSequence

from graphic.errors import ProblemError
from graphic.layout.deck import lay_out_deck
from graphic.layout.look import Look
from graphic.output.figure import Figure
from graphic.render import film, video
from graphic.render.canvas import Canvas
from graphic.render.timeline import LOOP, plan
from graphic.sheet.style import THEMES

SIZE = (256, 144)


@pytest.fixture(scope="module")
def sheet(small_board):
    return Figure(small_board('<b>&"100%_\\x')).sheet(theme="slide")


def pixels(image):
    return np.asarray(image.convert("RGB"), int)


def still(sheet, step=None):
    canvas = Canvas(sheet, SIZE)
    canvas.clear()
    for shape, opacity in sheet.view(step):
        canvas.shape(shape, opacity)
    return pixels(canvas.image)


def test_the_changes_of_each_frame_are_all_that_changed(four_bar):
    canvas, timeline = Canvas(four_bar, SIZE), plan(four_bar)
    screen, rate = np.zeros((144, 256, 3), int), 3
    rests = {int(scene.end * rate - 1): scene.step for scene in timeline.scenes}
    for n, changes in enumerate(film.construction(canvas, four_bar, timeline, rate)):
        painted = pixels(canvas.image)
        for left, top, right, bottom in changes:
            screen[top:bottom, left:right] = painted[top:bottom, left:right]
        assert np.array_equal(screen, painted)
        if n in rests:
            assert np.abs(painted - still(four_bar, rests[n])).max() < 3


def test_mp4_decodes_to_the_drawing(sheet, tmp_path):
    told = []
    video.write(sheet.pages(), tmp_path / "a.mp4", height=143, progress=lambda *p: told.append(p))
    reader = imageio_ffmpeg.read_frames(str(tmp_path / "a.mp4"))
    about = next(reader)
    frames = [np.frombuffer(frame, np.uint8).reshape(144, 256, 3) for frame in reader]
    assert (about["codec"], about["size"], about["fps"]) == ("h264", SIZE, 30)
    assert about["pix_fmt"].startswith("yuv420p")
    assert told == [(n + 1, len(frames)) for n in range(len(frames))]
    assert len(frames) / 30 == pytest.approx(plan(sheet).duration, abs=0.04)
    assert np.abs(frames[-1] - still(sheet)).mean() < 2.5 < np.abs(frames[-1] - 255.0).mean()
    assert sheet.title.encode() in (tmp_path / "a.mp4").read_bytes()
    # The pencil is yellow: so red and blue have not changed places.
    assert max((f[..., 0].astype(int) - f[..., 2]).max() for f in frames[30:90]) > 100


def test_gif_decodes_to_the_drawing_and_loops(sheet, tmp_path):
    video.write(sheet.pages(), tmp_path / "a.gif", height=144)
    with Image.open(tmp_path / "a.gif") as gif:
        assert gif.info["loop"] == 0
        seconds = sum(frame.info["duration"] for frame in ImageSequence.Iterator(gif)) / 1000
        gif.seek(gif.n_frames - 1)
        last = pixels(gif)
    assert seconds == pytest.approx(plan(sheet).duration, abs=0.06)
    assert np.abs(last - still(sheet)).max() < 30
    assert tuple(last[0, 0]) == (255, 255, 255)


def test_a_motion_is_one_lap_of_a_gif(crank, tmp_path):
    crank().save(tmp_path / "a.gif", dpi=20)
    with Image.open(tmp_path / "a.gif") as gif:
        frames = [(f.info["duration"], pixels(f).tobytes()) for f in ImageSequence.Iterator(gif)]
    assert len(set(frames)) == len(frames) == 24
    assert sum(duration for duration, _ in frames) == 1000 * LOOP


def test_memory_does_not_grow_with_length(sheet):
    def peak(rate):
        canvas = Canvas(sheet, SIZE)
        tracemalloc.start()
        for _ in film.construction(canvas, sheet, plan(sheet), rate):
            pass
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(1)  # loads the fonts
    assert peak(16) < 1.5 * peak(2)


@pytest.mark.parametrize("name", ["a.mp4", "a.gif"])
def test_an_interrupted_video_leaves_no_file(sheet, tmp_path, name):
    def stop(done, total):
        if done == 20:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        video.write(sheet.pages(), tmp_path / name, height=144, progress=stop)
    assert list(tmp_path.iterdir()) == []


def test_refusals_say_what_to_do(sheet, tmp_path, monkeypatch):
    with pytest.raises(ProblemError, match="64 to 8192"):
        video.write(sheet.pages(), tmp_path / "a.mp4", height=20000)
    # Python stands in for an ffmpeg that fails: it knows none of the options.
    monkeypatch.setattr(imageio_ffmpeg, "get_ffmpeg_exe", lambda: sys.executable)
    with pytest.raises(ProblemError, match=r"could not write the video\. It says: Unknown option"):
        video.write(sheet.pages(), tmp_path / "a.mp4", height=144)
    monkeypatch.setitem(sys.modules, "imageio_ffmpeg", None)
    with pytest.raises(ProblemError, match=r"pip install .*video"):
        video.write(sheet.pages(), tmp_path / "a.mp4", height=144)
    assert list(tmp_path.iterdir()) == []


def test_a_closed_pipe_on_windows_gives_ffmpeg_s_own_reason(sheet, tmp_path, monkeypatch):
    class Closed(io.BytesIO):
        def write(self, data):
            raise OSError(errno.EINVAL, "Invalid argument")

    class OnWindows(subprocess.Popen):
        def __enter__(self):
            self.stdin.close()
            self.stdin = Closed()
            return self

    monkeypatch.setattr(imageio_ffmpeg, "get_ffmpeg_exe", lambda: sys.executable)
    monkeypatch.setattr(subprocess, "Popen", OnWindows)
    with pytest.raises(ProblemError, match="It says: Unknown option"):
        video.write(sheet.pages(), tmp_path / "a.mp4", height=144)


def test_a_diagram_glides_from_one_part_to_the_next(small_board):
    reels = film.reels(lay_out_deck(small_board(), Look(THEMES["slide"]), {})[:2])
    canvas, rate, lefts = Canvas(reels[0].sheet, (640, 360)), 10, []
    for _ in film.lecture(canvas, reels, rate):
        red, _, blue = np.moveaxis(pixels(canvas.image), 2, 0)
        lefts.append(np.argmax((blue - red > 110).any(axis=0)))  # of the blue link
    assert len(lefts) == film.frame_count(reels, rate)
    first = film.frame_count(reels[:1], rate)
    way = lefts[first - 1 : first + round(film.GLIDE * rate) + 1]
    assert way[0] - way[-1] > 30
    assert all(0 <= a - b < (way[0] - way[-1]) / 3 for a, b in pairwise(way))
