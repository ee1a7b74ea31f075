"""Run the tests in a new environment that has the oldest declared version of every dependency.

Further arguments go to pytest. Pictures are not compared: the baselines are one version's pixels.
"""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]


def minimums() -> list[str]:
    needed = [each for name in EXTRAS if name not in ("test", "lint") for each in EXTRAS[name]]
    needed += PROJECT["dependencies"]
    return [f"{m[1]}=={m[2]}" for each in needed if (m := re.match(r"([\w-]+)>=([\d.]+)", each))]


def test_tools() -> list[str]:
    return [each for each in EXTRAS["test"] if not each.startswith(("matplotlib", PROJECT["name"]))]


def main() -> int:
    with tempfile.TemporaryDirectory() as home:
        venv.create(home, with_pip=True)
        python = Path(home, "Scripts" if os.name == "nt" else "bin", "python")
        pip = [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        print("Trying", *minimums(), flush=True)
        pytest = [python, "-m", "pytest", "-q", "--numprocesses=auto", "-k", "not baseline"]
        return subprocess.call(
            [*pip, "--editable", ROOT, *minimums(), *test_tools()]
        ) or subprocess.call([*pytest, *sys.argv[1:]], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
