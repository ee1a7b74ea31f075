"""The built wheel works by itself, away from the checkout."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

ROOT = Path(__file__).parent.parent


def test_new_and_draw_from_a_wheel(tmp_path):
    wheel = next(WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"]))
    site = tmp_path / "site"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    script = (
        "import constructions.cli as cli, sys\n"
        f"assert cli.__file__.startswith({str(site)!r})\n"
        "cli.main(sys.argv[1:])"
    )
    for arguments in (["new", "shaper"], ["draw", "shaper.toml", "--notation", "british"]):
        environment = os.environ | {"PYTHONPATH": str(site)}
        subprocess.run(
            [sys.executable, "-c", script, *arguments], cwd=tmp_path, env=environment, check=True
        )
    assert "Space diagram" in (tmp_path / "shaper" / "index.html").read_text(encoding="utf-8")
    languages = site / "constructions" / "problems" / "languages"
    assert sorted(path.stem for path in languages.glob("*.toml")) == ["ar", "bg", "fa", "ru"]
    assert not list(site.glob("**/gallery/*.svg"))
