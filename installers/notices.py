"""The licences of what a bundle holds."""

import platform
import re
import shutil
import sys
import sysconfig
from collections.abc import Iterable
from importlib.metadata import Distribution, distribution, packages_distributions
from pathlib import Path

_LICENCE = re.compile(r"licen[cs]e|copying|notice|sboms/", re.IGNORECASE)
_QT = ("pyside6", "shiboken6")  # whose wheels carry no text of their licence
_HEADING = """\
Rebar Studio includes the software below. Each licence is in the folder of the same name.

Qt, PySide6 and Shiboken are used under the GNU LGPL 3.0, and GEOS (in Shapely) under the GNU LGPL 2.1.
They are unmodified shared libraries, which you may replace. Their sources are at
https://download.qt.io/official_releases/ and https://libgeos.org/.
"""


def gather(packages: Iterable[str], folder: Path) -> None:
    """Fills the folder anew, for the distributions that provide these top-level packages and for Python itself."""
    shutil.rmtree(folder, ignore_errors=True)
    providers = packages_distributions()
    names = {name for package in packages if package != "rebar_studio" for name in providers.get(package, ())}
    lines = [_HEADING, f"Python {platform.python_version()}"]
    _copy(_python_licence(), folder / "Python" / "LICENSE.txt")
    for found in map(distribution, sorted(names, key=str.lower)):
        for name, source in _licences(found).items():
            _copy(source, folder / found.name / name)
        lines.append(f"{found.name} {found.version}")
    (folder / "README.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")


def _licences(found: Distribution) -> dict[str, Path]:
    """Names are flat, since numpy's own would be too long a path for Windows."""
    files = {
        "-".join(part for part in file.parts[1:] if part != "licenses"): Path(str(file.locate()))
        for file in found.files or ()
        if file.parts[0].endswith(".dist-info") and _LICENCE.search(file.as_posix())
    }
    if found.name.lower().startswith(_QT):
        files |= {path.name: path for path in Path(__file__).with_name("licences").iterdir()}
    if not files:
        raise SystemExit(f"{found.name} carries no licence. Add it to UNUSED_MODULES, or supply its text.")
    return files


def _python_licence() -> Path:
    return Path(sys.base_prefix if sys.platform == "win32" else sysconfig.get_path("stdlib"), "LICENSE.txt")


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
