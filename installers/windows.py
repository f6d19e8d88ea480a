"""Compiles the Windows installer, which NSIS can do on any system."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path, PureWindowsPath

from installers.icons import write_icon
from rebar_studio import __version__

SCRIPT = Path(__file__).with_name("windows.nsi")


def removals(bundle: Path) -> list[str]:
    """Each file by name, and each folder only if that empties it, so that whatever the user put there stays."""
    lines = []
    for path in sorted(bundle.rglob("*"), reverse=True):  # a folder after its content
        name = str(PureWindowsPath(path.relative_to(bundle))).replace("$", "$$")
        lines.append(f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{name}"')
    return lines


def installer(bundle: Path, target: Path) -> None:
    with tempfile.TemporaryDirectory() as work:
        listing = Path(work, "removals.nsh")
        listing.write_text("\n".join(removals(bundle)) + "\n", encoding="utf-8-sig")
        values = {
            "VERSION": __version__,
            "BUNDLE": bundle.resolve(),
            "TARGET": target.resolve(),
            "REMOVALS": listing,
            "ICON": write_icon(Path(work, "application.ico")),
        }
        defines = [f"-D{name}={value}" for name, value in values.items()]
        subprocess.run([_compiler(), "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defines, SCRIPT], check=True)


def _compiler() -> str:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")  # its installer does not put it on the path
    if found := shutil.which("makensis") or shutil.which("makensis", path=usual):
        return found
    raise SystemExit("makensis is not found. Install NSIS 3: https://nsis.sourceforge.io/")
