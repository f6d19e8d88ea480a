from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from rebar_studio.editing.library import templates
from rebar_studio.model.outlines import Circle

Key = Qt.Key


def test_a_section_is_duplicated_renamed_and_found(column):
    column.enter("pe", "8-#8")
    column.press(Key.Key_D)
    column.key(Key.Key_F2)
    column.enter("2F/C9", "rec", "70x70")
    assert [(it.name, it.outline.width, len(it.bars)) for it in column.project.sections] == [
        ("C1", 60, 1),
        ("2F/C9", 70, 1),
    ]
    column.key(Key.Key_F2)
    column.enter("C1")
    assert column.window.properties.form.problems["name"].text() == "C1 is used twice"
    column.escape()
    column.press(Key.Key_F)
    column.keys("c9")
    assert [rows[0].text(0) for name, rows in column.window.tree.rows.items() if name and not rows[0].isHidden()] == [
        "2F/C9"
    ]


@pytest.mark.parametrize("title", [str(it.title) for it in templates() if not it.key.startswith("blank")])
def test_no_template_fails_a_check(drafter, title):
    drafter.template(title)
    assert drafter.failing() == set()


def test_a_joint_is_made_from_drawn_sections_with_a_live_plan(drafter):
    def choose(dialog):
        plan = dialog.plan.pixmap().toImage()
        for key, text in (("level", "Roof"), ("west.section", "none"), ("south.section", "none")):
            drafter.pick(dialog.form.editors[key], text)
        drafter.type("east.offset", "99", form=dialog.form)
        assert "takes it off the column" in dialog.form.problems["east.offset"].text()
        drafter.type("east.offset", "-8", form=dialog.form)
        drafter.pick(dialog.form.editors["anchorage"], "Heads")
        assert dialog.kind.text().startswith("Roof, corner column")
        assert dialog.plan.pixmap().toImage() != plan
        drafter.click(dialog.start)

    drafter.template("Round pier with a spiral")
    drafter.template("T beam with a cap tie")
    drafter.answering(lambda: drafter.press(Key.Key_J), choose)
    drafter.wait()
    joint, cage = drafter.item, drafter.bench.cage
    assert (joint.kind, joint.east.offset, joint.anchorage) == (("roof", "corner"), -8, "head")
    assert cage.members.column.outline == Circle(120)
    assert sum(bar.role == "column" for bar in cage.bars) == 32
    assert sum(bar.role == "beam-top" for bar in cage.bars) == 2 * 8


def test_the_missing_joints_are_filled_in_one_step(drafter):
    def choose(dialog):
        drafter.pick(dialog.form.editors["corner"], "C2")
        drafter.click(dialog.start)

    for title in ("Column with an octagon", "Rectangular column", "Beam with end and midspan sections"):
        drafter.template(title)
    drafter.answering(lambda: drafter.menu("fill"), choose)
    required = drafter.project.required_joints()
    assert None not in required.values()
    roof = required["roof", "corner"]
    assert (roof.columns, roof.east.offset, roof.north.offset) == (["column:C2"], -10, -10)  # (70 - 50) / 2
    assert not drafter.window.commands.by_key["fill"].isEnabled()
    drafter.tool("undo")
    assert drafter.project.joints == ()


def test_a_flush_beam_stays_flush_when_its_column_grows(drafter):
    drafter.template("Corner joint with a flush beam")
    drafter.pick(drafter.window.properties.member, "column")
    drafter.type("depth", "90")
    assert (drafter.item.east.offset, drafter.item.north.offset) == (-(90 - 45) / 2, 0)


def test_a_missing_foundation_is_offered_the_lowest_columns_and_the_deepest_beam(user, school):
    user.open(replace(school, joints=school.joints[2:]))
    user.answering(lambda: user.menu("fill"), lambda dialog: user.click(dialog.start))
    added = [user.project.required_joints()["foundation", position] for position in ("interior", "corner")]
    assert [joint.column_above for joint in added] == ["column:2F/C1", "column:2F/C2"]
    assert {joint.east.section for joint in added} == {"left:1F/FG1"}
