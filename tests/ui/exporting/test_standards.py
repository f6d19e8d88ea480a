import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLineEdit

from rebar_studio.drawing.primitives import Text
from rebar_studio.files.preset_file import load_preset, save_preset
from rebar_studio.model.layer_styles import LayerStyle
from rebar_studio.model.sheets import SheetSettings, TitleBlock
from rebar_studio.ui.exporting import presets
from rebar_studio.ui.safety.folder import own_folder
from tests.files.office_frames import drawn, saved, strip
from tests.ui.exporting.boxes import pressing
from tests.ui.user import LEFT


def standards(user, work, *answers):
    def answer(dialog):
        work(dialog)
        user.click(dialog.ok)
        assert not dialog.isVisible()

    user.answering(lambda: user.menu("standards"), answer, *answers)


def turn(user, tabs, index):
    user.bot.mouseClick(tabs.tabBar(), LEFT, pos=tabs.tabBar().tabRect(index).center())


def shown(canvas):
    return {item.text for item in canvas.plate.items if isinstance(item, Text)}


def naming(user, name):
    def answer(dialog):
        user.bot.keyClicks(box := dialog.findChild(QLineEdit), name)
        user.bot.keyClick(box, Qt.Key.Key_Return)

    return answer


def test_opening_and_accepting_changes_nothing(drafter):
    standards(drafter, lambda dialog: None)
    assert not drafter.studio.document.can_undo


def test_entries_show_at_once_and_a_refused_one_holds_the_dialog_open(drafter):
    def work(dialog):
        drafter.pick(dialog.form.editors["bar_names"], "6-D")
        drafter.type("font_file", "kaiu.ttf", form=dialog.form)
        drafter.type("text_height", "2", form=dialog.form)
        drafter.click(dialog.ok)
        assert dialog.isVisible() and "from 2.5 to 5" in dialog.form.problems["text_height"].text()
        drafter.type("text_height", "3", form=dialog.form)
        turn(drafter, dialog.tabs, 1)
        drafter.type("office", "<b>A & B", form=dialog.title)
        assert "<b>A & B" in shown(dialog.canvas)
        drafter.type("revision", "C", form=dialog.title, enter=False)

    standards(drafter, work)
    title, font = TitleBlock(office="<b>A & B", revision="C"), {"font_file": "kaiu.ttf", "font_has_chinese": True}
    assert drafter.project.sheets == SheetSettings(bar_names="D", text_height=3, title=title, **font)
    drafter.tool("undo")
    assert drafter.project.sheets == SheetSettings()


def test_layers_are_renamed_and_coloured_but_never_alike(drafter):
    def work(dialog):
        table = dialog.layers.table

        def enter(row, column, text, done=True):
            drafter.bot.mouseClick(table.viewport(), LEFT, pos=table.visualItemRect(table.item(row, column)).center())
            drafter.bot.keyClick(table, text[0])
            drafter.bot.keyClicks(editor := table.focusWidget(), text[1:])
            if done:
                drafter.bot.keyClick(editor, Qt.Key.Key_Return)
                drafter.bot.wait(10)

        turn(drafter, dialog.tabs, 2)
        enter(0, 1, "BARS")
        enter(1, 1, "bars")
        assert dialog.layers.problem.text().lower() == "top bars: two layers would be named bars"
        enter(0, 2, "red")
        drafter.click(dialog.ok)
        assert dialog.isVisible() and "1 to 255" in dialog.layers.problem.text()
        enter(0, 2, "3", done=False)

    standards(drafter, work)
    assert drafter.project.sheets.layers == (LayerStyle(layer="S-RBAR-COLUMN", name="BARS", colour=3),)


def test_a_preset_is_kept_shared_and_given_to_new_projects(drafter, tmp_path):
    def work(dialog):
        bar = dialog.presets
        drafter.pick(dialog.form.editors["paper"], "A2")
        assert bar.box.currentIndex() == -1 and not bar.default.isEnabled()
        for button in (bar.save, bar.save, bar.share):
            drafter.click(button)
        drafter.bot.keyClick(bar.default, " ")
        drafter.pick(bar.box, "Rebar")
        assert dialog.project.sheets.paper == "A1"

    names = naming(drafter, "../x"), drafter.button("Ok"), naming(drafter, "Ours 1.2")
    standards(drafter, work, *names, drafter.files(tmp_path / "shared"))
    assert "must do for a file" in drafter.read[0] and presets.names() == ["Ours 1.2"]
    assert load_preset(tmp_path / "shared.rebar-office").paper == "A2"
    drafter.tool("new")
    assert drafter.project.sheets.paper == "A2"


def test_a_preset_is_imported_over_another_only_on_consent_and_deleted(drafter, tmp_path):
    presets.save("Ours", SheetSettings(paper="A0"))
    save_preset(SheetSettings(units="mm"), path := tmp_path / "OURS.rebar-office")

    def work(dialog):
        drafter.click(dialog.presets.take)
        assert presets.load("Ours").paper == "A0"
        drafter.click(dialog.presets.take)
        assert presets.load("Ours").units == "mm" and dialog.presets.box.currentText() == "Ours"
        drafter.click(dialog.presets.delete)

    file = drafter.files(path)
    standards(
        drafter, work, file, pressing(drafter, "Cancel"), file, *(pressing(drafter, it) for it in ("Replace", "Delete"))
    )
    assert presets.names() == [] and drafter.project.sheets.units == "mm"


def test_a_damaged_default_is_told_and_the_new_project_still_opens(drafter):
    presets.save("Ours", SheetSettings(paper="A0"))
    presets.set_default("Ours")
    next(own_folder().rglob("Ours.*")).write_text("{")
    drafter.answering(lambda: drafter.tool("new"), drafter.button("Ok"))
    assert "was not applied" in drafter.read[0] and drafter.project.sheets == SheetSettings()


def test_an_offices_frame_is_read_and_corrected(drafter, tmp_path):
    (dwg := tmp_path / "a.dwg").write_bytes(b"AC1032")

    def work(dialog):
        turn(drafter, dialog.tabs, 1)
        drafter.click(dialog.take_frame)
        drafter.click(dialog.take_frame)
        assert dialog.frame_name.text() == "Frame: 圖框.dxf" and "大同結構" in shown(dialog.canvas)

    def correct(dialog):
        def click(at):
            drafter.bot.mouseClick(dialog.canvas, LEFT, pos=dialog.canvas.pixel(at).toPoint())

        assert "no place for: Units, Code, Revision" in dialog.remarks.text()
        click(794 + 547j)
        drafter.pick(dialog.use, "Leave")
        assert "技師事務所" not in shown(dialog.canvas)
        drafter.click(dialog.add)
        click(794 + 300j)
        drafter.bot.wait(QApplication.keyboardInputInterval() + 50)  # or the list takes both words for one
        drafter.pick(dialog.use, "Code")
        assert drafter.project.basis.code in shown(dialog.canvas)
        turn(drafter, dialog.tabs, 1)
        drafter.type("left", "500", form=dialog.area)
        assert "at least half" in dialog.area.problems["left"].text()
        drafter.type("left", "40", form=dialog.area, enter=False)
        drafter.click(dialog.ok)

    standards(
        drafter, work, drafter.files(dwg), drafter.button("Ok"), drafter.files(saved(drawn(strip), tmp_path)), correct
    )
    frame = drafter.project.sheets.frame
    assert "DWG" in drafter.read[0] and (frame.left, frame.right) == (40, 82)
    assert (frame.texts[-1].use, frame.texts[-1].y) == ("CODE", pytest.approx(298.5, abs=2))
