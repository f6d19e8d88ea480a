"""What the packaged program is called, what it carries, and what is left out of it."""

import re
from pathlib import Path, PureWindowsPath

ROOT = Path(__file__).resolve().parent.parent
WINDOWED, CONSOLE = "Rebar Studio", "rebar-studio"

# Optional imports of the libraries, which PyInstaller would follow wherever they happen to be installed.
UNUSED_MODULES = [
    *("IPython", "hypothesis", "mypy", "pygments", "pytest", "rich", "scipy", "setuptools", "pkg_resources"),
    *("lxml", "pandas", "psutil", "readline", "tkinter", "matplotlib.pyplot"),
    *("PIL.AvifImagePlugin", "PIL._avif", "PIL.ImageQt", "PIL.ImageTk", "PySide6.QtNetwork"),
]
QT_LIBRARIES = {"Core", "Gui", "Widgets", "Svg", "PrintSupport", "DBus", "XcbQpa"}
QT_PLUGINS = {
    *("qwindows", "qcocoa", "qxcb", "qoffscreen", "qxdgdesktopportal", "cupsprintersupport"),
    *("qsvg", "qsvgicon", "qico", "qjpeg"),
    *("composeplatforminputcontextplugin", "ibusplatforminputcontextplugin"),  # for typing Chinese on Linux
}


def manual_files() -> list[tuple[str, str]]:
    """Each page and picture that the help window shows, with its folder in the bundle."""
    paths = (path for pattern in ("README*.md", "docs/**/*.md", "docs/pictures/*") for path in ROOT.glob(pattern))
    return [(str(path), ("rebar_studio/_manual" / path.parent.relative_to(ROOT)).as_posix()) for path in paths]


def is_wanted(name: str, source: str) -> bool:
    """Of a file that PyInstaller has found at `source`, and would put at `name` in the bundle."""
    path = PureWindowsPath(name)  # which takes either separator
    if re.fullmatch(r"icu\w*\.dll", path.name.lower()):
        return "PySide6" in PureWindowsPath(source).parts  # another program's would hide the one that Qt needs
    if path.parts[0] == "PySide6" and "plugins" in path.parts:
        return path.stem.removeprefix("lib") in QT_PLUGINS
    if path.suffix == ".qm":
        return path.stem == "qtbase_zh_TW"
    libraries = {found[1] for part in path.parts if (found := re.match(r"(?:lib)?Qt6?([A-Z]\w+)", part))}
    return libraries <= QT_LIBRARIES and path.name != "opengl32sw.dll" and "sample_data" not in path.parts
