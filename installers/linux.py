"""What Qt and Chinese text need from a Linux system, and how each package manager provides it."""

import ctypes
import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from rebar_studio.text import tr


@dataclass(frozen=True)
class Need:
    name: str
    is_met: Callable[[], bool]
    apt: str
    pacman: str
    rpm: str
    library: bool = False


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _library(name: str, apt: str, pacman: str) -> Need:
    return Need(name, lambda: _loads(name), apt, pacman, f"{name}()(64bit)", library=True)


def _has_chinese_font() -> bool:
    lister = shutil.which("fc-list")
    return bool(lister and subprocess.run([lister, ":lang=zh-tw"], capture_output=True).stdout.strip())


def _has_ensurepip() -> bool:
    importlib.invalidate_caches()
    return importlib.util.find_spec("ensurepip") is not None


NEEDS = (
    _library("libEGL.so.1", "libegl1", "libglvnd"),
    _library("libGL.so.1", "libgl1", "libglvnd"),
    _library("libX11-xcb.so.1", "libx11-xcb1", "libx11"),
    _library("libdbus-1.so.3", "libdbus-1-3", "dbus"),
    _library("libfontconfig.so.1", "libfontconfig1", "fontconfig"),
    _library("libglib-2.0.so.0", "libglib2.0-0", "glib2"),
    _library("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor"),
    _library("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm"),
    _library("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms"),
    _library("libxcb-randr.so.0", "libxcb-randr0", "libxcb"),
    _library("libxcb-shape.so.0", "libxcb-shape0", "libxcb"),
    _library("libxcb-sync.so.1", "libxcb-sync1", "libxcb"),
    _library("libxcb-xfixes.so.0", "libxcb-xfixes0", "libxcb"),
    _library("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11"),
    Need("fontconfig", lambda: bool(shutil.which("fc-list")), "fontconfig", "fontconfig", "fontconfig"),
    Need("Noto Sans CJK TC", _has_chinese_font, "fonts-noto-cjk", "noto-fonts-cjk", "font(:lang=zh-tw)"),
)
VENV = Need("venv", _has_ensurepip, f"python3.{sys.version_info.minor}-venv", "python", "python3-pip")


def commands(needs: Sequence[Need]) -> list[list[str]]:
    """What installs these, to be run as root. Empty where the package manager is not one that we know."""
    apt, pacman, rpm = (
        list(dict.fromkeys(getattr(need, manager) for need in needs)) for manager in ("apt", "pacman", "rpm")
    )
    known = {
        "apt-get": [["apt-get", "update"], ["apt-get", "install", "-y", "--no-install-recommends", *apt]],
        "dnf": [["dnf", "install", "-y", *rpm]],
        "zypper": [["zypper", "--non-interactive", "install", *rpm]],
        "pacman": [["pacman", "-S", "--needed", "--noconfirm", *pacman]],
    }
    return next((steps for manager, steps in known.items() if shutil.which(manager)), [])


def provide(needs: Sequence[Need]) -> list[Need]:
    """Installs what is lacking, if that takes no password. Gives what is lacking afterwards."""
    lacking = [need for need in needs if not need.is_met()]
    if lacking and (as_root := _as_root()) is not None:
        for command in commands(lacking):
            print(tr("Running: {command}", command=shlex.join([*as_root, *command])))
            quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
            subprocess.run([*as_root, *command], stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, env=quiet)
    return [need for need in lacking if not need.is_met()]


def advice(lacking: Sequence[Need]) -> str:
    names, steps = tuple(need.name for need in lacking), commands(lacking)
    if not steps:
        return tr("This system lacks {names}. Install them with its package manager, and start again.", names=names)
    command = " && ".join(shlex.join(["sudo", *step]) for step in steps)
    return tr("This system lacks {names}. Run this, and start again:", names=names) + f"\n\n    {command}\n"


def _as_root() -> list[str] | None:
    """What must stand before a command to give it root's rights; None where that would ask for a password."""
    if sys.platform != "win32" and os.geteuid() == 0:
        return []
    if shutil.which("sudo") and subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode == 0:
        return ["sudo", "-n"]
    return None
