import ctypes
import plistlib
from pathlib import Path
from types import SimpleNamespace

import pytest

from rebar_studio import system_language as module
from rebar_studio.system_language import system_language


@pytest.fixture
def system(monkeypatch, tmp_path):
    def become(platform, **environment):
        for name in ("LC_ALL", "LC_MESSAGES", "LANG", "LANGUAGE"):
            monkeypatch.delenv(name, raising=False)
        for name, value in environment.items():
            monkeypatch.setenv(name, value)
        monkeypatch.setattr(module, "sys", SimpleNamespace(platform=platform))
        monkeypatch.setattr(Path, "home", lambda: tmp_path)

    return become


@pytest.mark.parametrize(
    ("environment", "language"),
    [
        ({"LANG": "zh_TW.UTF-8"}, "zh_TW"),
        ({"LANG": "zh_HK.Big5"}, "zh_TW"),
        ({"LANG": "de_DE"}, "en"),
        ({"LANG": "zh_TW", "LC_MESSAGES": "en_US"}, "en"),
        ({"LANG": "en_US.UTF-8", "LANGUAGE": "ja:zh_TW:en"}, "zh_TW"),
        ({"LC_ALL": "C", "LANGUAGE": "zh_TW"}, "en"),
        ({}, "en"),
    ],
)
def test_linux(system, environment, language):
    system("linux", **environment)
    assert system_language() == language


@pytest.mark.parametrize(
    ("display", "language"), [(0x0404, "zh_TW"), (0x0C04, "zh_TW"), (0x0409, "en"), (0x0414, "en")]
)
def test_the_display_language_of_windows(system, monkeypatch, display, language):
    """Taiwan, Hong Kong, the United States and Norway."""
    system("win32")
    windll = SimpleNamespace(kernel32=SimpleNamespace(GetUserDefaultUILanguage=lambda: display))
    monkeypatch.setattr(ctypes, "windll", windll, raising=False)
    assert system_language() == language


@pytest.mark.parametrize(
    ("preferred", "language"),
    [
        (["zh-Hant-TW", "en-TW"], "zh_TW"),
        (["en-TW", "zh-Hant-TW"], "en"),
        (["ja-JP", "yue-Hant-HK"], "zh_TW"),
        (7, "en"),
    ],
)
def test_the_preferred_languages_of_a_mac(system, tmp_path, preferred, language):
    system("darwin")
    assert system_language() == "en"
    (folder := tmp_path / "Library" / "Preferences").mkdir(parents=True)
    settings = plistlib.dumps({"AppleLanguages": preferred}, fmt=plistlib.FMT_BINARY)
    (folder / ".GlobalPreferences.plist").write_bytes(settings)
    assert system_language() == language
