import shutil

import ezdxf
from PySide6.QtCore import Qt

from rebar_studio import api
from rebar_studio.assets import resource
from tests.ui.user import PATIENCE

Key = Qt.Key
COLUMN = "column:RF/C1"


def test_from_schedules_to_six_sheets(user, school, tmp_path):
    def fill(dialog):
        user.click(dialog.add)
        user.type("fc", "350", enter=False, form=dialog.form)
        user.click(dialog.start)

    def settle(dialog):
        user.pick(dialog.form.editors["units"], "mm")
        user.bot.waitUntil(dialog.preview.stop.isHidden, timeout=PATIENCE)
        user.read += [dialog.preview.warnings.item(n).text() for n in range(dialog.preview.warnings.count())]
        user.click(dialog.start)

    user.tool("new")
    user.answering(lambda: user.tool("import"), fill, user.files(*resource("example").glob("*.csv")))
    assert (user.project.joints, user.project.basis.fc) == (school.joints, 350)
    assert user.window.isWindowModified()
    user.answering(lambda: user.press(Key.Key_E), settle, user.files(tmp_path / "圖 面"))
    drawing = ezdxf.readfile(tmp_path / "圖 面.dxf")
    assert (len(drawing.layouts), drawing.units) == (7, ezdxf.units.MM)
    assert "These joints have failures" in user.read[0]


def test_a_bad_schedule_keeps_the_dialog_open_and_the_project_as_it_was(user, school, tmp_path):
    def fill(dialog):
        user.click(dialog.add)
        user.click(dialog.start)
        assert "bad.csv, row 6, column E: #13 is not a CNS bar size" in str(
            dialog.understood.problems.entries[0].message
        )
        assert dialog.isVisible()
        user.bot.keyClick(dialog, Key.Key_Escape)

    (tmp_path / "bad.csv").write_bytes(resource("example", "columns.csv").read_bytes().replace(b"20-#10", b"20-#13"))
    user.answering(lambda: user.tool("import"), fill, user.files(tmp_path / "bad.csv"))
    assert user.project == school


def test_save_takes_what_is_still_being_typed_and_open_brings_it_back(user, tmp_path):
    user.choose(COLUMN)
    user.type("width", "85", enter=False)
    user.answering(lambda: user.press(Key.Key_S), user.files(tmp_path / "p"))
    assert (user.window.windowTitle(), user.window.isWindowModified()) == ("p.rebar[*] - Rebar Studio", False)
    user.tool("new")
    user.answering(lambda: user.tool("open"), user.files(tmp_path / "p.rebar"))
    assert user.project.find(COLUMN).outline.width == 85


def test_a_name_with_dots_gets_its_suffix_and_replaces_nothing_unasked(user, tmp_path):
    api.save(api.Project(name="earlier"), tmp_path / "112.12.21.rebar")
    user.answering(lambda: user.tool("save"), user.files(tmp_path / "112.12.21"), user.button("No"))
    assert api.load(tmp_path / "112.12.21.rebar").name == "earlier"
    user.answering(lambda: user.tool("save"), user.files(tmp_path / "112.12.21"), user.button("Yes"))
    assert api.load(tmp_path / "112.12.21.rebar") == user.project


def test_unsaved_work_is_never_dropped_unasked(user, tmp_path):
    user.choose(COLUMN)
    user.type("width", "85")
    for leave in (lambda: user.tool("new"), lambda: user.menu("example"), user.window.close):
        user.answering(leave, user.button("Cancel"))
    assert (user.window.isVisible(), user.project.find(COLUMN).outline.width) == (True, 85)
    user.answering(lambda: user.tool("new"), user.button("Save"), user.files(tmp_path / "p.rebar"))
    assert (user.project.sections, api.load(tmp_path / "p.rebar").find(COLUMN).outline.width) == ((), 85)


def test_a_file_that_cannot_be_opened_or_saved_gets_a_message(user, school, tmp_path):
    def refused(box):
        user.read.append(box.text())
        user.bot.keyClick(box, Key.Key_Escape)

    (tmp_path / "bad.rebar").write_text("{}", encoding="utf-8")
    user.answering(lambda: user.tool("open"), user.files(tmp_path / "bad.rebar"), user.button("Ok"))
    (tmp_path / "usb").mkdir()
    user.answering(lambda: user.tool("save"), user.files(tmp_path / "usb" / "p.rebar"))
    shutil.rmtree(tmp_path / "usb")
    user.answering(lambda: user.tool("save"), refused)
    assert "bad.rebar: This is not a Rebar Studio project" in user.read[0]
    assert "p.rebar: Cannot be written" in user.read[1]
    assert user.project == school
