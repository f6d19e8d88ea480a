from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDragLeaveEvent, QDragMoveEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from rebar_studio.assets import resource
from rebar_studio.files.preset_file import save_preset
from rebar_studio.files.project_file import load_project, save_project
from rebar_studio.model.project import Project
from tests.ui.drafter import PLAIN
from tests.ui.dxf_in.drawings import office_drawing
from tests.ui.user import LEFT

Action = Qt.DropAction
pytestmark = pytest.mark.filterwarnings("ignore:.*QDrag:DeprecationWarning")  # Qt 6.8 has only these constructors


def hold(user, data, at):
    for kind in (QDragEnterEvent, QDragMoveEvent):
        event = kind(at, Action.MoveAction | Action.CopyAction, data, LEFT, Qt.KeyboardModifier.ShiftModifier)
        QApplication.sendEvent(user.window.windowHandle(), event)
    return event


def files(*paths):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path) for path in paths])
    return data


def drop(user, paths, *answers, on=None):
    """The files come in over the canvas, and are let go there or on another widget."""
    window, data = user.window, files(*paths)

    def act():
        hold(user, data, QPoint(700, 250))
        at = on.mapTo(window, on.rect().center()) if on else QPoint(700, 250)
        QApplication.sendEvent(window.windowHandle(), QDragMoveEvent(at, Action.CopyAction, data, LEFT, PLAIN))
        QApplication.sendEvent(window.windowHandle(), QDropEvent(QPointF(at), Action.CopyAction, data, LEFT, PLAIN))
        QApplication.processEvents()

    user.answering(act, *answers)
    assert not window.drops.isVisible()


@pytest.fixture
def saved(tmp_path):
    save_project(Project(name="other"), path := tmp_path / "配筋 A&B.REBAR")
    return path


def test_a_project_opens_even_when_it_is_let_go_on_a_text_box(drafter, saved):
    drop(drafter, [saved], on=drafter.space.command_line.line)
    assert (drafter.project.name, drafter.window.windowFilePath()) == ("other", str(saved))
    assert drafter.space.command_line.line.text() == ""


def test_held_files_say_what_will_happen_and_are_never_moved(drafter, saved):
    data = files(saved)
    event = hold(drafter, data, QPoint(700, 250))
    assert (event.isAccepted(), event.dropAction()) == (True, Action.CopyAction)
    assert drafter.window.drops.isVisible() and drafter.window.drops.text.startswith("Drop to open the project")
    QApplication.sendEvent(drafter.window.windowHandle(), QDragLeaveEvent())
    assert not drafter.window.drops.isVisible()


def test_unsaved_work_is_asked_about_even_if_it_is_still_being_typed(drafter, saved, tmp_path):
    drafter.type("name", "mine", enter=False)
    drop(drafter, [saved], drafter.button("Cancel"))
    assert drafter.project.name == "mine"
    drop(drafter, [saved], drafter.button("Save"), drafter.files(tmp_path / "mine.rebar"))
    assert (drafter.project.name, load_project(tmp_path / "mine.rebar").name) == ("other", "mine")


def test_schedules_go_to_the_import_dialog(drafter):
    def accept(dialog):
        drafter.bot.waitUntil(dialog.start.isEnabled, timeout=60_000)
        drafter.click(dialog.start)

    drop(drafter, [resource("example", name) for name in ("columns.csv", "beams.csv")], accept)
    assert len(drafter.project.sections) == 26


def test_a_drawing_goes_to_the_dxf_import(drafter, tmp_path):
    def leave(dialog):
        drafter.read.append(type(dialog).__name__)
        dialog.reject()

    drop(drafter, [office_drawing(tmp_path / "sections.dxf")], leave)
    assert drafter.read == ["DxfDialog"]


def test_a_preset_is_applied_as_one_edit(drafter, tmp_path):
    before = drafter.project
    save_preset(replace(before.sheets, paper="A3"), path := tmp_path / "ours.rebar-office")
    drop(drafter, [path], lambda box: drafter.click(box.defaultButton()))
    assert drafter.project.sheets.paper == "A3"
    drafter.undo()
    assert drafter.project == before


def test_anything_else_gets_a_clear_answer_and_changes_nothing(drafter, saved, tmp_path):
    (bad := tmp_path / "bad.rebar-office").write_text("{", encoding="utf-8")
    for paths, answer in (
        ([saved, tmp_path / "plan.pdf"], "plan.pdf cannot be used here."),
        ([tmp_path], f"{tmp_path.name} cannot be used here."),
        ([saved, tmp_path / "beams.csv"], "These files are of different kinds."),
        ([saved, saved], "Drop one of these files at a time."),
        ([bad], "bad.rebar-office"),
    ):
        drop(drafter, paths, drafter.button("Ok"))
        assert answer in drafter.read.pop()
    assert drafter.project == Project()
