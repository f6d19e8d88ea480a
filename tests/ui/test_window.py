import pytest
from PySide6.QtCore import QLocale, QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from rebar_studio.drawing.primitives import Text
from rebar_studio.model.outlines import Rectangle

Key, MIDDLE = Qt.Key, Qt.MouseButton.MiddleButton
COLUMN = "column:RF/C1"


def lettering(user):
    user.tab("Top steel" if user.window.shown.startswith("joint") else 1)
    return [item.text for view in user.space.viewer.views for item in view.items if isinstance(item, Text)]


def checklist(user):
    group = user.window.tree.view.topLevelItem(1)
    return group.text(0), [group.child(n).text(0) for n in range(group.childCount())]


def picture(user):
    QApplication.processEvents()
    return user.space.canvas.grab().toImage()


def test_it_opens_on_the_example(user):
    user.wait()
    title, rows = checklist(user)
    assert (title, rows[0], rows[-1]) == (
        "Required joints (6 of 6)",
        "J1  Foundation, interior column",
        "J6  Roof, corner column",
    )
    assert any("5-#10" in text for text in lettering(user))
    assert not user.window.isWindowModified()


def test_each_tab_shows_its_own_view(user):
    user.choose("joint:J6")
    counts = []
    for index in range(3, user.space.tabs.count()):
        user.tab(index)
        counts.append(len(user.space.viewer.views))
    assert counts == [1, 1, 1, 1, 1, 3, 9]


def test_an_edit_is_drawn_checked_undone_and_redone(user, school):
    user.choose(COLUMN)
    user.type("cover", "3")
    user.wait()
    assert "cover" in user.failing()
    user.type("bars", "16-D32")
    user.wait()
    assert "主筋 16-#10" in lettering(user)
    assert user.window.isWindowModified()
    user.press(Key.Key_Z)
    user.press(Key.Key_Z)
    user.wait()
    assert (user.project, user.failing(), user.window.isWindowModified()) == (school, set(), False)
    user.tool("redo")
    assert user.project.find(COLUMN).cover == 3


def test_ties_of_another_size_between_the_ends_are_called_out(user):
    user.choose(COLUMN)
    user.pick(user.window.properties.form.editors["mid_tie_size"], "#3")
    user.wait()
    assert {"外箍筋 #4@10", "非圍束區 #3@15"} <= set(lettering(user))


def test_a_beam_is_resized_all_along_but_its_steel_at_one_section(user):
    user.choose("left:RF/G1")
    user.type("width", "55")
    user.type("stirrups", "2#5@10")
    sections = [user.project.find(f"{station}:RF/G1") for station in ("left", "middle", "right")]
    assert {section.outline for section in sections} == {Rectangle(55, 70)}
    assert [section.ties[0].size for section in sections] == ["#5", "#4", "#4"]


def test_editing_a_member_updates_its_joint(user):
    user.choose("joint:J5")
    user.pick(user.window.properties.member, "east")
    user.type("top1", "3-#8")
    user.wait()
    assert any("3-#8" in text for text in lettering(user))


def test_a_refused_entry_says_why_and_changes_nothing(user, school):
    user.choose(COLUMN)
    user.type("ties", "<b>10")
    form = user.window.properties.form
    assert form.problems["ties"].text().startswith('"<b>10" is not a size and a spacing')
    assert (form.problems["ties"].textFormat(), user.project) == (Qt.TextFormat.PlainText, school)
    user.bot.keyClick(form.editors["ties"], Key.Key_Escape)
    assert (form.editors["ties"].text(), form.refused) == ("#4@10-15", False)


def test_entering_every_field_unchanged_changes_nothing_in_a_german_locale(user, school):
    QLocale.setDefault(QLocale("de_DE"))
    try:
        for item_id in (COLUMN, "left:4F/G1", "joint:J4", ""):
            user.click_row(user.window.tree.view, user.window.tree.rows[item_id][0])
            for key, editor in list(user.window.properties.form.editors.items()):
                if hasattr(editor, "text"):
                    user.type(key, f"{editor.text()} ")
                    assert not user.window.properties.form.refused
    finally:
        QLocale.setDefault(QLocale.c())
    assert user.project == school


def test_a_finding_highlights_its_bars(user):
    user.choose(COLUMN)
    before = picture(user)
    finding = user.finding("clear-gap")
    canvas = user.space.canvas
    centres = [region.boundingRect().center() for region in canvas.highlight.regions]
    assert len(centres) == 2
    assert QPointF.dotProduct(centres[0] - centres[1], centres[0] - centres[1]) ** 0.5 == pytest.approx(
        finding.value + 2.54
    )
    spot = canvas.pixel(complex(centres[0].x(), centres[0].y())).toPoint()
    assert picture(user).pixelColor(spot) != before.pixelColor(spot)


def test_a_finding_of_a_joint_turns_to_a_view_that_shows_it(user):
    user.choose("joint:J6")
    user.tab("Mid-joint")
    finding = user.finding("anchorage")
    assert finding.bars[0] in user.space.viewer.views[0].shapes
    assert user.space.canvas.highlight.regions


def test_the_wheel_zooms_at_the_cursor_a_drag_pans_and_a_double_click_fits(user):
    user.choose(COLUMN)
    canvas, spot = user.space.canvas, QPointF(120, 90)
    under, fitted = canvas.at(spot), (canvas.centre, canvas.zoom)
    nothing = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False
    QApplication.sendEvent(canvas, QWheelEvent(spot, canvas.mapToGlobal(spot), QPoint(), QPoint(0, 240), *nothing))
    assert canvas.zoom > 1.5 * fitted[1]
    assert canvas.at(spot) == pytest.approx(under)
    user.bot.mousePress(canvas, MIDDLE, pos=QPoint(120, 90))
    user.bot.mouseMove(canvas, QPoint(200, 150))
    user.bot.mouseRelease(canvas, MIDDLE, pos=QPoint(200, 150))
    assert canvas.at(QPointF(200, 150)) == pytest.approx(under)
    user.bot.mouseDClick(canvas, MIDDLE)
    user.bot.mouseRelease(canvas, MIDDLE)  # or Qt takes it to be held in the tests that follow
    assert (canvas.centre, canvas.zoom) == fitted


def test_a_joint_from_nothing(user):
    user.press(Key.Key_N)
    assert checklist(user)[0] == "Required joints (0 of 6)"
    assert not user.window.commands.by_key["export"].isEnabled()
    user.answering(lambda: user.tool("joint"), lambda dialog: user.click(dialog.start))
    user.pick(user.window.properties.form.editors["above"], "none")
    user.wait()
    assert checklist(user)[1][4:] == ["J1  Roof, interior column", "Missing: Roof, corner column"]
    user.menu("delete")
    assert user.project.joints == ()


def test_a_member_in_use_is_not_deleted(user, school):
    user.choose(COLUMN)
    user.answering(lambda: user.menu("delete"), user.button("Ok"))
    assert (user.read, user.project) == (["RF/C1 is used by these joints: J5"], school)


def test_the_filter_hides_other_names(user):
    tree = user.window.tree
    user.bot.keyClicks(tree.filter, "rf/c")
    assert [name for name, rows in tree.rows.items() if name and not rows[-1].isHidden()] == [COLUMN, "column:RF/C2"]


def test_the_dark_theme_reaches_the_canvas(user):
    user.choose(COLUMN)
    assert picture(user).pixelColor(2, 2).lightness() > 200
    user.menu("dark")
    user.wait()
    assert picture(user).pixelColor(2, 2).lightness() < 60
    assert user.space.command_line.prompt.palette().windowText().color().lightness() > 200


def test_switching_language_keeps_the_work(user):
    user.choose(COLUMN)
    user.type("width", "85")
    user.menu("zh_TW")
    user.wait()
    assert user.space.tabs.tabText(1) == "圖面"
    assert user.window.properties.form.editors["width"].text() == "85"
    user.tool("undo")
    assert user.project.find(COLUMN).outline.width == 80
