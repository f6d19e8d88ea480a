"""From a blank section to a joint, by keyboard."""

from PySide6.QtCore import Qt

from rebar_studio.editing.remedies.trying import Search
from rebar_studio.joints.building import cage_of


def test_commands_can_be_typed_after_a_click_on_another_tab(column):
    column.escape()
    column.tab("Drawing")
    assert column.window.focusWidget() is column.space.command_line.line
    column.enter("REC", "80x70")
    assert (column.item.outline.width, column.item.outline.depth) == (80, 70)


def test_commands_can_be_typed_after_a_click_on_a_finding(column):
    column.cause("has-bars")
    assert column.window.focusWidget() is column.window.findings.view
    column.bot.keyClick(column.window.findings.view, "P")
    column.enter("E", "12-#8")
    assert len(column.layout.bars) == 12


def test_a_refused_command_does_not_follow_to_another_item(column):
    column.enter("4-#9")
    assert "no command" in column.note
    column.template("Blank beam")
    assert (column.note, column.space.command_line.line.text()) == ("", "")


def test_enter_takes_an_entry_and_then_adds_the_joint(drafter):
    def answer(dialog):
        drafter.type("east.offset", "999", form=dialog.form)
        drafter.bot.keyClick(dialog.form.editors["east.offset"], Qt.Key.Key_Return)
        assert dialog.isVisible()
        drafter.type("east.offset", "5", form=dialog.form)
        assert dialog.isVisible()
        drafter.bot.keyClick(dialog.form.editors["east.offset"], Qt.Key.Key_Return)
        assert not dialog.isVisible()

    drafter.template("Round pier with a spiral")
    drafter.answering(lambda: drafter.press(Qt.Key.Key_J), answer)
    assert drafter.project.joints[0].east.offset == 5


def test_a_drawn_beam_is_offered_fewer_larger_bars(column):
    """The middle one of five bars meets the middle one of the column's seven. 4 × 6.47 ≥ 5 × 5.07 cm²."""
    column.enter("REC", "80x80", "PE", "24-#10", "H", "#4@10-15", "", "AT", "")
    column.template("Blank beam")
    column.enter("REC", "50x70", "R", "5-#8", "T", "4-#8", "B", "", "H", "#4@10", "", "AT", "")
    column.answering(lambda: column.press(Qt.Key.Key_J), lambda dialog: column.click(dialog.start))
    project, (joint,) = column.project, column.project.joints
    assert cage_of(project, joint).clashes
    remedy = next(it for it in Search(project, joint, effort=0.01).remedies() if it.fits)
    assert [str(line) for line in remedy.lines] == ["G1: top 5-#8 → 4-#9"]
