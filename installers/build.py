"""Builds the packaged program for this system, and its installer: `python -m installers.build`."""

import platform
import shutil
import subprocess
import sys
from argparse import ArgumentParser
from importlib.util import find_spec
from pathlib import Path

from installers import macos, windows
from installers.contents import ROOT, WINDOWED
from rebar_studio import __version__


def bundle(output: Path) -> None:
    if Path(sys.base_prefix, "conda-meta").exists():
        raise SystemExit("Build with a Python from python.org. Conda's libraries keep the packaged Qt from loading.")
    if not find_spec("PyInstaller"):
        raise SystemExit('PyInstaller is not installed. Run: python -m pip install ".[build]"')
    options = ["--noconfirm", "--log-level", "WARN", "--distpath", str(output), "--workpath", str(output / "work")]
    subprocess.run([sys.executable, "-m", "PyInstaller", *options, ROOT / "installers/rebar-studio.spec"], check=True)


def package(output: Path) -> Path:
    system = platform.system()
    built = output / (f"{WINDOWED}.app" if system == "Darwin" else WINDOWED)
    if not built.is_dir():
        raise SystemExit(f"{built} is not there. Build it first, with --only bundle.")
    name = f"rebar-studio-{__version__}-{platform.machine().lower()}"
    if system == "Windows":
        windows.installer(built, target := output / f"{name}-setup.exe")
    elif system == "Darwin":
        macos.disk_image(built, target := output / f"{name}.dmg")
    else:
        target = Path(shutil.make_archive(str(output / name), "gztar", output, WINDOWED))
    return target


def main() -> None:
    parser = ArgumentParser(prog="python -m installers.build", description="Builds the program and its installer.")
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "dist", help="the folder to build in [dist]")
    parser.add_argument("--only", choices=("bundle", "package"), help="one step, so as to sign between the two")
    arguments = parser.parse_args()
    if arguments.only != "package":
        bundle(arguments.output)
    if arguments.only != "bundle":
        print(package(arguments.output))


if __name__ == "__main__":
    main()
