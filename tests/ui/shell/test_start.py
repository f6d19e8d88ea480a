"""The window comes up in two stages. How long they take is a matter for the benchmark."""

import subprocess
import sys

import pytest
from PySide6.QtWidgets import QMenuBar

from rebar_studio.drawing import layers
from rebar_studio.ui.theme import faded, ink
from rebar_studio.ui.window import MainWindow
from tests.ui.user import User


@pytest.fixture
def meanwhile(monkeypatch):
    """Takes what is to be done with the window before it is furnished."""
    furnish, deeds = MainWindow.furnish, []

    def late(window, cage):
        for deed in deeds:
            deed(window)
        furnish(window, cage)

    monkeypatch.setattr(MainWindow, "furnish", late)
    return deeds.append


def colours(window):
    image = window.grab().toImage()
    return {image.pixelColor(image.width() // 2 + 20, y).name() for y in range(image.height())}


def test_the_examples_steel_shows_before_the_menus_and_the_same_window_is_then_furnished(start, meanwhile):
    seen = []
    meanwhile(lambda window: seen.extend([window, window.windowTitle(), window.findChild(QMenuBar), colours(window)]))
    user = start(User, early=True)
    window, title, menus, painted = seen
    assert (window, title, menus) == (user.window, "Example school[*] - Rebar Studio", None)
    assert faded(ink(layers.STEEL["beam-top"]), 0.55).name() in painted
    assert user.space.editor is user.space.joints
    user.wait_for_all()
    assert user.window.tree.isVisible() and user.window.menuBar().isVisible()


def test_a_close_that_comes_too_early_is_obeyed_afterwards(start, meanwhile, qtbot):
    meanwhile(MainWindow.close)
    window = start(User, early=True, empty=True).window
    qtbot.waitUntil(window.isHidden)


@pytest.mark.parametrize(
    ("module", "unwanted"),
    [
        ("ui.app", "checks editing tools ui.workspace"),
        ("ui.shell.furnishing", "checks.joints strength arranging report files.schedules ui.solid.view ui.space.panel"),
    ],
)
def test_each_stage_leaves_the_rest_unloaded(module, unwanted):
    code = f"import sys, rebar_studio.cli, rebar_studio.{module}; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert f"rebar_studio.{module}" in loaded
    names = ["pydantic", "ezdxf", "matplotlib", *(f"rebar_studio.{name}" for name in unwanted.split())]
    assert [name for name in names if name in loaded] == []
