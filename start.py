"""Set the project up in a folder of its own, then run it. It needs nothing but Python.

python start.py draw slotted-lever    any `graphic` command
python start.py test                  the tests; further arguments go to pytest
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent
HOME = Path(os.environ.get("GRAPHIC_VENV") or HERE / ".venv")
PROGRAMS = HOME / ("Scripts" if os.name == "nt" else "bin")


def install(extra: str) -> None:
    """Install once, and again whenever the list of dependencies changes."""
    stamp, wanted = HOME / f"installed-{extra}", (HERE / "pyproject.toml").read_bytes()
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    print(f"Setting up in {HOME}. This takes a minute or two, once.", file=sys.stderr)
    if not (HOME / "pyvenv.cfg").exists():
        venv.create(HOME, with_pip=True, symlinks=os.name != "nt")
    pip = [PROGRAMS / "python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--editable", f".[{extra}]"], cwd=HERE):
        sys.exit("The set-up failed. Check the network connection, then run this again.")
    stamp.write_bytes(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("This needs Python 3.11 or newer. Get it from python.org.")
    if arguments[:1] == ["test"]:
        install("test")
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the tests use every core already
        pytest = [PROGRAMS / "python", "-m", "pytest", "--numprocesses=auto"]
        return subprocess.call([*pytest, *arguments[1:]], cwd=HERE)
    install("all")
    return subprocess.call([PROGRAMS / "graphic", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
