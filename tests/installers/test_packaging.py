"""What can be known of the packaged program without building it."""

import os
import plistlib
import shutil
import subprocess
import sys

import pytest
from PIL import Image

from installers import build, icons, macos, notices, smoke, windows
from installers.contents import ROOT, is_wanted
from rebar_studio.files import exporting
from rebar_studio.files.project_file import SUFFIX


@pytest.mark.parametrize(
    "name",
    [
        r"PySide6\Qt6Widgets.dll",
        r"PySide6\QtPrintSupport.pyd",
        r"PySide6\plugins\platforms\qwindows.dll",
        r"PySide6\translations\qtbase_zh_TW.qm",
        "PySide6/Qt/lib/QtDBus.framework/Versions/A/QtDBus",
        "PySide6/Qt/plugins/platforms/libqcocoa.dylib",
        "PySide6/Qt/plugins/iconengines/libqsvgicon.so",
        "PySide6/Qt/lib/libicuuc.so.73",
        "rebar_studio/_resources/icons/application.svg",
    ],
)
def test_what_each_system_needs_is_kept(name):
    assert is_wanted(name, name)


@pytest.mark.parametrize(
    "name",
    [
        r"PySide6\Qt6Quick.dll",
        r"PySide6\opengl32sw.dll",
        r"PySide6\translations\qtbase_de.qm",
        "PySide6/Qt/lib/QtNetwork.framework/Resources/Info.plist",
        "QtNetwork",  # the link to it, which would dangle
        "libQt6Qml.so.6",
        "PySide6/Qt/plugins/platforms/libqvnc.so",
    ],
)
def test_unused_parts_of_qt_are_left_out(name):
    assert not is_wanted(name, name)


def test_only_qts_own_icu_is_bundled():
    assert not is_wanted("icuuc.dll", r"C:\Anaconda3\Library\bin\icuuc.dll")
    assert is_wanted(r"PySide6\icuuc.dll", r"C:\Python\Lib\site-packages\PySide6\icuuc.dll")


def test_a_build_under_conda_is_refused(tmp_path, monkeypatch):
    (tmp_path / "conda-meta").mkdir()
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path))
    with pytest.raises(SystemExit, match="Conda"):
        build.bundle(tmp_path)


@pytest.mark.parametrize(("suffix", "kind"), [(".ico", "ICO"), (".icns", "ICNS")])
def test_the_icon_is_a_blue_tile_with_clear_corners(tmp_path, suffix, kind):
    with Image.open(icons.write_icon(tmp_path / f"icon{suffix}")) as icon:
        assert (icon.format, icon.width >= 256) == (kind, True)
        picture = icon.convert("RGBA")
    assert picture.getpixel((picture.width // 2, picture.height // 2)) == (0x17, 0x69, 0xD6, 255)
    assert picture.getpixel((0, 0))[3] == 0


def test_licences_are_gathered_for_what_is_bundled(tmp_path):
    notices.gather({"PySide6", "shapely", "openpyxl", "json", "rebar_studio"}, tmp_path)
    texts = {
        folder.name.lower(): b"".join(path.read_bytes() for path in folder.iterdir())
        for folder in tmp_path.iterdir()
        if folder.is_dir()
    }
    assert {"python", "pyside6_essentials", "shapely", "openpyxl"} <= set(texts)
    assert not {"pytest", "rebar-studio"} & set(texts)
    assert b"GNU LESSER GENERAL PUBLIC LICENSE" in texts["pyside6_essentials"]
    assert b"PYTHON SOFTWARE FOUNDATION LICENSE" in texts["python"]


def test_the_mac_app_owns_the_projects_suffix():
    info = plistlib.loads(plistlib.dumps(macos.INFO))
    ((declared,), (opened,)) = info["UTExportedTypeDeclarations"], info["CFBundleDocumentTypes"]
    assert declared["UTTypeTagSpecification"]["public.filename-extension"] == [SUFFIX[1:]]
    assert opened["LSItemContentTypes"] == [declared["UTTypeIdentifier"]]


def test_the_smoke_test_covers_every_format():
    assert set(smoke.EXPORTS) == set(exporting.SUFFIXES)


@pytest.fixture
def bundle(tmp_path):
    folder = tmp_path / "Rebar Studio"
    (folder / "_internal" / "a$b").mkdir(parents=True)
    for name in ("Rebar Studio.exe", "_internal/a$b/c.dll"):
        (folder / name).write_bytes(b"MZ")
    return folder


def test_the_uninstaller_removes_only_what_was_installed(bundle):
    lines = windows.removals(bundle)
    lines.remove(r'Delete "$INSTDIR\Rebar Studio.exe"')
    assert lines == [
        r'Delete "$INSTDIR\_internal\a$$b\c.dll"',
        r'RMDir "$INSTDIR\_internal\a$$b"',
        r'RMDir "$INSTDIR\_internal"',
    ]
    script = [line.strip() for line in windows.SCRIPT.read_text(encoding="utf-8").splitlines()]
    assert [line for line in script if line.startswith(("Delete ", "RMDir ")) and ("/r" in line or "*" in line)] == []


@pytest.mark.skipif(not shutil.which("makensis"), reason="NSIS is not installed")
def test_the_installer_compiles_without_a_warning_and_asks_for_no_administrator(bundle, tmp_path, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    windows.installer(bundle, tmp_path / "rebar-setup.exe")
    assert b'level="asInvoker"' in (tmp_path / "rebar-setup.exe").read_bytes()


def python(code, *arguments):
    environment = os.environ | {"PYTHONIOENCODING": "utf-8"}
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, encoding="utf-8", timeout=120)


WITHOUT_STREAMS = """
import runpy, sys
sys.stdout = sys.stderr = None
runpy.run_module("installers.launch", run_name="__main__")
"""


def test_commands_need_no_standard_streams(tmp_path):
    project = tmp_path / "配筋 工具.rebar"
    assert python(WITHOUT_STREAMS, "example", "-o", project).returncode == 0
    assert project.is_file()
    assert python(WITHOUT_STREAMS, "--help").returncode == 0
    assert python(WITHOUT_STREAMS, "check", tmp_path / "missing.rebar").returncode == 2


HANDED_A_FILE = """
import sys
from PySide6.QtCore import QSettings, QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication, QDialog
from rebar_studio.ui import app

QSettings.setDefaultFormat(QSettings.Format.IniFormat)
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[2])

def use(application):
    (window,) = [it for it in application.topLevelWidgets() if isinstance(it, app.MainWindow)]
    dialog = QDialog(window)
    dialog.open()
    application.sendEvent(application, QFileOpenEvent(sys.argv[1]))
    print(window.document.title)
    dialog.accept()
    QTimer.singleShot(600, lambda: (print(window.document.title), window.close()))
    return QApplication.exec()

app.example, app.Application.exec = app.Project, use
app.run(None, "en")
"""


def test_a_project_that_macos_hands_over_opens_once_no_dialog_waits(tmp_path):
    project = shutil.copy(ROOT / "resources" / "templates.rebar", tmp_path / "配筋 工具.rebar")
    done = python(HANDED_A_FILE, project, tmp_path / "profile")
    assert (done.returncode, done.stdout.splitlines()) == (0, ["Untitled", "配筋 工具.rebar"]), done.stderr
