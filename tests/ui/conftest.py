import pytest
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication

from rebar_studio.ui.app import Studio
from tests.ui.user import User


@pytest.fixture
def user(qtbot, tmp_path):
    """Someone in front of a window that has just started, with an empty profile."""
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "profile"))
    QApplication.setOrganizationName("Rebar Studio")
    studio = Studio("en")
    studio.window.resize(1366, 728)
    yield User(qtbot, studio)
    studio.window.retire()
    studio.window.deleteLater()
