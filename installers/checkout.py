"""The two commands of a checkout. Only the standard library is at hand until the environment is made."""

import hashlib
import io
import os
import subprocess
import sys
import tempfile
import venv
from collections.abc import Sequence
from pathlib import Path

from installers import linux
from rebar_studio.system_language import system_language
from rebar_studio.text import set_language, tr

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
DRAWING = ROOT / "output" / "example.dxf"


class Stop(Exception):
    """A step failed. Its text says what to do."""


def main(argv: Sequence[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace", line_buffering=True)
    set_language(system_language())
    try:
        if list(argv) == ["start"]:
            return start()
        if list(argv[:1]) == ["test"]:
            return test(argv[1:])
        raise Stop(tr("Give one command: `start` sets up and starts Rebar Studio, `test` sets it up and tests it."))
    except (Stop, OSError) as problem:
        print(problem, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def start() -> int:
    """Export needs none of the system's packages, so the drawing is written even where they are lacking."""
    lacking = _system_packages()
    _set_up("")
    print(tr("Drawing the example's six joints…"))
    DRAWING.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder, "example.rebar")
        _run("rebar_studio", "example", "-o", project, quiet=True)
        _run("rebar_studio", "export", project, "-o", DRAWING)
    if lacking:
        print(linux.advice(lacking), file=sys.stderr)
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY"))):
        print(tr("There is no screen, so the window stays closed."))
        return 0
    if any(need.library for need in lacking):
        return 2
    return subprocess.call([PYTHON, "-m", "rebar_studio"])


def test(options: Sequence[str]) -> int:
    if lacking := _system_packages():
        raise Stop(linux.advice(lacking))
    _set_up("[test]")
    return subprocess.call([PYTHON, "-m", "pytest", *options], cwd=ROOT)


def _system_packages() -> list[linux.Need]:
    """Those that are still lacking."""
    return linux.provide(linux.NEEDS) if sys.platform == "linux" else []


def _set_up(extras: str) -> None:
    """The stamp spares a second start the wait for pip, and the need for a network."""
    if not _works():
        _make_environment()
    stamp = ENVIRONMENT / f"installed{extras}.txt"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if not stamp.exists() or stamp.read_text(encoding="ascii") != wanted:
        print(tr("Installing the Python packages in {folder}…", folder=ENVIRONMENT))
        _run("pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}")
        stamp.write_text(wanted, encoding="ascii")


def _works() -> bool:
    """False also for an environment that was left half made, or whose Python has gone."""
    try:
        return subprocess.run([PYTHON, "-c", "import pip"], capture_output=True).returncode == 0
    except OSError:
        return False


def _make_environment() -> None:
    # Debian and Ubuntu ship Python without the part that puts pip into an environment.
    if sys.platform == "linux" and linux.provide([linux.VENV]):
        raise Stop(linux.advice([linux.VENV]))
    try:
        venv.create(ENVIRONMENT, clear=True, with_pip=True, symlinks=os.name != "nt")
    except subprocess.CalledProcessError as error:
        raise Stop(tr("This step failed: {command}", command=" ".join(map(str, error.cmd)))) from None


def _run(module: str, *arguments: str | Path, quiet: bool = False) -> None:
    command = [str(PYTHON), "-m", module, *map(str, arguments)]
    if subprocess.call(command, cwd=ROOT, stdout=subprocess.DEVNULL if quiet else None):
        raise Stop(tr("This step failed: {command}", command=" ".join(command)))
