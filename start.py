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
HOME = Path(os.environ.get("GRAPHIC_VENV") or HERE / ".venv").absolute()
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
UNFINISHED = HOME / "set-up-unfinished"


def install(extra: str) -> None:
    """Install once, and again when the dependencies change or the folder has moved."""
    stamp = HOME / f"installed-{extra}"
    wanted = os.fsencode(f"{HERE}\n{HOME}\n") + (HERE / "pyproject.toml").read_bytes()
    if stamp.exists() and stamp.read_bytes() == wanted and runs("-c", ""):
        return
    print(f"Setting up in {HOME}. This takes a minute or two, once.", file=sys.stderr)
    # An interrupted run may have left half a package, which pip would take as whole.
    if UNFINISHED.exists() or not runs("-m", "pip", "--version"):
        create()
    UNFINISHED.touch()
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--editable", f".[{extra}]"], cwd=HERE):
        sys.exit("The set-up failed. Check the network connection, then run this again.")
    stamp.write_bytes(wanted)
    UNFINISHED.unlink()


def runs(*arguments: str) -> bool:
    """Whether the environment's Python works. It does not once the one it came from is gone."""
    try:
        return not subprocess.run([PYTHON, *arguments], capture_output=True).returncode
    except OSError:
        return False


def create() -> None:
    # Only a folder that this script began is emptied: GRAPHIC_VENV may name any.
    ours = HOME == HERE / ".venv" or UNFINISHED.exists() or any(HOME.glob("installed-*"))
    try:
        venv.create(HOME, clear=ours, with_pip=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"Cannot set up in {HOME}: {error}. Copy the project to a folder of your own.")


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("This needs Python 3.11 or newer. Get it from python.org.")
    if arguments[:1] == ["test"]:
        install("test")
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the tests use every core already
        pytest = [PYTHON, "-m", "pytest", "--numprocesses=auto"]
        return subprocess.call([*pytest, *arguments[1:]], cwd=HERE)
    install("all")
    # Not the `graphic` script, in which the folder's old name would stay after a move.
    return subprocess.call([PYTHON, "-P", "-m", "constructions", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
