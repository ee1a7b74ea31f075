"""start.py, with a real environment but a stand-in for pip, so that nothing is downloaded."""

import runpy
import shutil
import subprocess
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


class Machine:
    def __init__(self, folder, monkeypatch):
        self.folder, self.installs, self.fault = folder, [], None
        folder.mkdir()
        for name in ("start.py", "pyproject.toml"):
            shutil.copy(ROOT / name, folder)
        monkeypatch.delenv("GRAPHIC_VENV", raising=False)
        monkeypatch.setattr(subprocess, "call", self._call)
        monkeypatch.setattr(venv.EnvBuilder, "_setup_pip", self._give_pip)

    def _give_pip(self, context):
        (self.site / "pip.py").touch()

    def _call(self, command, cwd=None):
        if "install" in command:
            self.installs.append(cwd)
            if self.fault:
                (self.site / "half_a_package.py").touch()
                raise self.fault
        return 0

    @property
    def site(self):
        return next((self.folder / ".venv").rglob("site-packages"))

    def start(self):
        return runpy.run_path(str(self.folder / "start.py"))["main"](["new"])


@pytest.fixture
def machine(tmp_path, monkeypatch):
    return Machine(tmp_path / "course", monkeypatch)


def test_it_sets_up_once(machine):
    assert (machine.start(), machine.start()) == (0, 0)
    assert machine.installs == [machine.folder]


def test_a_renamed_folder_is_set_up_again(machine):
    machine.start()
    machine.folder = machine.folder.rename(machine.folder.with_name("course 2"))
    machine.start()
    assert machine.installs[1:] == [machine.folder]


def test_an_interrupted_installation_is_thrown_away(machine):
    machine.fault = KeyboardInterrupt
    with pytest.raises(KeyboardInterrupt):
        machine.start()
    machine.fault = None
    assert machine.start() == 0
    assert [path.name for path in machine.site.glob("*.py")] == ["pip.py"]


def test_an_environment_that_never_got_its_pip_is_made_again(machine):
    venv.create(machine.folder / ".venv", with_pip=False)
    machine.start()
    assert (machine.site / "pip.py").exists()


def test_an_environment_whose_python_has_gone_is_made_again(machine):
    machine.start()
    for python in (machine.folder / ".venv").glob("*/python*"):
        if not python.is_dir():
            python.unlink()
    machine.start()
    assert len(machine.installs) == 2
