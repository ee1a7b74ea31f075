import subprocess

import numpy as np
import pypdfium2
import pytest
from support import program


def compiled(board, folder, engine="pdflatex", **options):
    board.save(folder / "a.tex", **options)
    command = [program(engine), "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, timeout=300)
    assert done.returncode == 0, done.stdout.decode(errors="replace")[-2000:]
    assert b"Overfull" not in done.stdout
    return list(pypdfium2.PdfDocument((folder / "a.pdf").read_bytes()))


def pixels(page, colour):
    picture = np.asarray(page.render(scale=4).to_pil().convert("RGB"), dtype=int)
    return np.abs(picture - colour).sum(axis=2) < 30


def test_an_overlay_a_step_and_the_title_as_typed(triangle, tmp_path):
    title = '<b>&"100%_\\x $a$ {b} #1 ~c ^d --e'
    pages = compiled(triangle(title, "Lay off α ⊥ ω² at 30°, é."), tmp_path)
    texts = [page.get_textpage().get_text_bounded() for page in pages]
    assert all(title in text for text in texts)
    assert ["Step 1" in text for text in texts] == [True, False, False]
    assert ["Raise the side." in text for text in texts] == [False, True, False]
    assert [pixels(page, (0xD5, 0x5E, 0)).any() for page in pages] == [False, True, True]
    assert [pixels(page, (0, 0x72, 0xB2)).any() for page in pages] == [True, False, True]


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex"])
def test_one_picture_at_true_scale_with_a_script_that_latex_lacks(triangle, tmp_path, engine):
    (page,) = compiled(triangle("План سرعت"), tmp_path, engine, steps=False, paper="A4")
    assert [side * 25.4 / 72 for side in page.get_size()] == pytest.approx([297, 210], abs=0.1)
    per_mm = 4 * 72 / 25.4
    rows, columns = np.nonzero(pixels(page, (0xD5, 0x5E, 0)))
    assert (np.ptp(rows) - np.ptp(columns)) / per_mm == pytest.approx(60, abs=0.2)
    assert pixels(page, (0x1A,) * 3)[: int(16 * per_mm), : int(45 * per_mm)].sum() > 1500
