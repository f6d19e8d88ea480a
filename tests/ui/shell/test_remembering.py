import pytest
from PySide6.QtCore import QSettings, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from rebar_studio.files.project_file import save_project
from rebar_studio.model.project import Project
from rebar_studio.ui import app, theme
from rebar_studio.ui.commands.recent import note_recent, recent_projects
from rebar_studio.ui.preferences import recall, remember
from tests.ui.drafter import PLAIN, Drafter
from tests.ui.user import LEFT

Key = Qt.Key


def again(start, user, **how):
    user.studio.document.start(Project())
    user.press(Key.Key_Q)
    assert not user.window.isVisible()
    return start(Drafter, empty=True, **how)


def recent(user, text, *answers):
    menu = user.window.commands.submenus["recent"]
    user.answering(lambda: user.through([menu.parent(), menu], text), *answers)


def test_the_layout_the_switches_and_the_theme_come_back(start, column):
    handle, first = column.window.panels.across.handle(1), column.window.tree.width()
    QTest.mousePress(handle, LEFT, PLAIN, at := handle.rect().center())
    QTest.mouseMove(handle, at + type(at)(60, 0))
    QTest.mouseRelease(handle, LEFT, PLAIN, at)
    column.press(Key.Key_3)
    for key in (Key.Key_F3, Key.Key_F8):
        column.key(key)
    column.menu("gaps")
    column.menu("dark")
    theme.apply_theme(False)
    user = again(start, column)
    QApplication.processEvents()
    window, aids = user.window, user.space.habits.aids
    assert (window.tree.width(), window.findings.isVisible(), theme.is_dark()) == (first + 60, False, True)
    assert (aids.snap, aids.grid, aids.ortho, user.space.section_canvas.overlays) == (False, False, True, {"gaps"})
    user.menu("reset-layout")
    assert (window.tree.width(), window.findings.isVisible()) == (pytest.approx(first, abs=3), True)


def test_a_window_whose_screen_has_gone_comes_back_on_this_one(start, drafter):
    drafter.window.move(5000, -3000)
    window = again(start, drafter).window
    assert window.screen().availableGeometry().contains(window.geometry().topLeft())


def test_canvas_only_gives_the_room_to_the_canvas_and_a_command_brings_its_panel_back(column):
    canvas, window = column.canvas, column.window
    before = canvas.size()
    column.click(window.tree.filter)
    column.key(Key.Key_4, Qt.KeyboardModifier.ControlModifier)
    assert canvas.width() > before.width() + 450 and canvas.height() > before.height() + 130
    assert column.space.command_line.line.hasFocus()
    column.key(Key.Key_F2)
    assert window.properties.form.editors["name"].hasFocus() and not window.tree.isVisible()
    column.click(window.status.panels.buttons["tree"])
    assert window.tree.isVisible()


@pytest.mark.parametrize(
    "content",
    [
        b"\xff\xfe\x00[[[\n=\x00\x9c",
        b"[General]\ntheme=a,b\nrecent=@Size(1 2)\nlanguage=\xa4\n[layout]\nwindow=01d9d0cb00\nacross=ff\nhidden=x\n"
        b"down=000000ff00000001\n[editor]\nsnap=@Invalid()\noverlays=none\n",
        None,
    ],
    ids=["not text", "wrong values", "not writable"],
)
def test_bad_settings_stop_neither_the_start_nor_the_end(start, own_folder, content):
    if content:
        own_folder.mkdir()
        (own_folder / "settings.ini").write_bytes(content)
    else:
        own_folder.write_bytes(b"a file in the folder's place")
    user = start(Drafter, empty=True)
    assert all(it.isVisible() for it in (user.window.tree, user.window.findings)) and user.space.habits.aids.snap
    assert user.window.panels.down.orientation() == Qt.Orientation.Vertical
    user.menu("dark")
    assert theme.is_dark()
    again(start, user)
    assert not content or "theme=dark" in (own_folder / "settings.ini").read_text(encoding="utf-8", errors="replace")


def test_a_run_with_a_folder_of_its_own_leaves_the_user_s_settings_alone(own_folder):
    remember("probe", "1, 2 配筋")
    assert (recall("probe"), QSettings().value("probe")) == ("1, 2 配筋", None)
    assert (own_folder / "settings.ini").is_file()


def test_the_theme_follows_the_system_until_one_is_chosen(drafter, monkeypatch):
    def system_turns(dark):
        monkeypatch.setattr(theme, "system_is_dark", lambda: dark)
        QApplication.styleHints().colorSchemeChanged.emit(Qt.ColorScheme.Dark if dark else Qt.ColorScheme.Light)
        return theme.is_dark()

    assert (system_turns(True), system_turns(False)) == (True, False)
    drafter.menu("light")
    assert not system_turns(True)
    drafter.menu("system-theme")
    assert theme.is_dark()


def test_preferences(drafter, tmp_path):
    def choose(dialog):
        drafter.pick(dialog.theme, "Dark")
        drafter.pick(dialog.opening, "The last")
        drafter.bot.keyClick(dialog.language, Key.Key_End)
        drafter.click(dialog.ok)

    save_project(Project(), path := tmp_path / "last.rebar")
    note_recent(path)
    assert app.last_project() is None
    drafter.answering(lambda: drafter.menu("preferences"), choose)
    assert (theme.is_dark(), drafter.window.commands.by_key["save"].iconText()) == (True, "儲存")
    assert app.last_project() == path
    path.unlink()
    assert app.last_project() is None


def test_recent_projects_are_listed_once_newest_first_and_open(drafter, tmp_path):
    first, second = tmp_path / "R&D 一期.rebar", tmp_path / "second.rebar"
    drafter.type("name", "first")
    drafter.answering(lambda: drafter.menu("save"), drafter.files(first))
    drafter.type("name", "second")
    drafter.answering(lambda: drafter.menu("save-as"), drafter.files(second))
    drafter.menu("save")
    assert recent_projects() == [second, first]
    recent(drafter, "&2  R&&D 一期.rebar")
    assert (drafter.project.name, recent_projects()) == ("first", [first, second])
    recent(drafter, "Clear")
    assert recent_projects() == []


def test_a_recent_project_that_has_gone_is_kept_or_removed(drafter, tmp_path):
    for n in range(12):
        note_recent(tmp_path / f"{n}.rebar")
    recent(drafter, "11.rebar", lambda box: drafter.click(box.escapeButton()))
    assert [path.stem for path in recent_projects()] == ["11", "10", "9", "8", "7", "6", "5", "4", "3"]
    recent(drafter, "11.rebar", lambda box: drafter.click(box.defaultButton()))
    assert recent_projects()[0].stem == "10"


def test_a_chooser_opens_where_the_last_one_was_left(drafter, tmp_path):
    def look(dialog):
        drafter.read.append(dialog.directory().absolutePath())
        dialog.reject()

    (folder := tmp_path / "工地").mkdir()
    drafter.answering(lambda: drafter.menu("save"), drafter.files(folder / "a.rebar"))
    drafter.answering(lambda: drafter.menu("dxfin"), look)
    assert drafter.read == [folder.as_posix()]
