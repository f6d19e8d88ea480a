import pytest
from PySide6.QtCore import QSettings
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from rebar_studio.files import importing
from rebar_studio.ui import app
from rebar_studio.ui.app import Studio
from rebar_studio.ui.collector import collector
from tests.ui.drafter import Drafter
from tests.ui.user import User


@pytest.fixture(autouse=True)
def _collected_on_one_thread(qapp):
    """As in the program, also for a dialog that is tested without the window."""
    collector()


@pytest.fixture(autouse=True)
def _apart_from_the_user(own_folder):
    """Our settings follow `own_folder`. Qt's file chooser keeps some of its own."""
    for kind in (QSettings.Format.IniFormat, QSettings.Format.NativeFormat):
        QSettings.setPath(kind, QSettings.Scope.UserScope, f"{own_folder}-qt")


@pytest.fixture
def start(qtbot):
    """Starts the window with an empty profile."""
    studios = []

    def started(kind, **how):
        studios.append(studio := Studio("en", **how))
        studio.window.resize(1366, 728)
        return kind(qtbot, studio)

    yield started
    for studio in studios:
        for button in QApplication.mouseButtons():  # a double click leaves it down, for the next test to trip on
            QTest.mouseRelease(studio.window.windowHandle(), button)
        studio.window.retire()
        studio.window.deleteLater()


@pytest.fixture
def user(start, monkeypatch):
    """Someone in front of the example's school before it is arranged, while J4 still has two clashes."""
    with monkeypatch.context() as patch:
        patch.setattr(app, "example", importing.school)
        return start(User)


@pytest.fixture
def drafter(start):
    """Someone in front of an empty project."""
    return start(Drafter, empty=True)


@pytest.fixture
def column(drafter):
    """A blank 60×60 column, with 4 cm of cover and room for #4 ties."""
    drafter.template("Blank column")
    return drafter


@pytest.fixture
def beam(drafter):
    """A blank 40×70 beam."""
    drafter.template("Blank beam")
    return drafter
