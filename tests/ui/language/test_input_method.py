import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QDoubleSpinBox, QLineEdit

from rebar_studio.errors import InputError
from rebar_studio.ui.exporting.fields import title_fields
from rebar_studio.ui.properties.fields import project_groups
from rebar_studio.ui.properties.joint_fields import joint_groups
from rebar_studio.ui.properties.section_fields import section_groups
from rebar_studio.ui.widgets.input_method import keep_latin
from tests.ui.drafter import PLAIN, SHIFT
from tests.ui.language.zhuyin import compose, takes_chinese


def press(widget, symbols, modifier=PLAIN):
    """As keys arrive from a keyboard layout of Zhuyin."""
    for symbol in symbols:
        QApplication.sendEvent(widget, QKeyEvent(QEvent.Type.KeyPress, ord(symbol), modifier, symbol))


@pytest.fixture
def line(column):
    column.keys("")
    return column.window.focusWidget()


def test_the_command_line_shuts_the_input_method_out_but_for_a_notes_text(column, line):
    assert not takes_chinese(line)
    column.enter("NOTE", "0,0", "40,40")
    assert takes_chinese(line)
    compose(line, "ㄍㄨ")
    compose(line, result="箍筋，ＡＢ")
    column.enter(" 2")
    assert [note.text for note in column.item.annotations] == ["箍筋，ＡＢ 2"]
    assert not takes_chinese(line)


def test_a_command_and_points_in_full_width_with_its_space_for_enter(column, line):
    compose(line, result="ｂａｒ　－１０，０　＠３０，０　＠１０＜９０　")
    column.escape()
    assert column.places == [(-10, 0), (20, 0), (20, 10)]


def test_symbols_that_are_being_composed_do_not_hold_up_the_command_line(column, line):
    compose(line, "ㄖ")
    column.enter("BAR", "5,5")
    assert column.places == [(5, 5)]


def test_the_keys_of_a_zhuyin_layout_give_their_letters(column, line):
    press(line, "ㄖㄇㄐ ㄢㄝㄢ ")  # bar 0,0
    press(line, "＠", SHIFT)
    press(line, "ㄉㄢ")
    press(line, "，", SHIFT)  # the key of <
    press(line, "ㄞㄢ ")
    assert column.places == [(0, 0), (0, 20)]


def test_every_key_of_the_standard_zhuyin_keyboard(qtbot):
    """In the order of the Zhuyin alphabet, which runs down the keyboard's columns."""
    qtbot.addWidget(box := QLineEdit())
    keep_latin(box)
    press(box, "".join(map(chr, range(ord("ㄅ"), ord("ㄩ") + 1))) + "ˊˇˋ˙")
    assert box.text() == "1qaz2wsxedcrfv5tgbyhn8ik,9ol.0p;/-ujm6347"


def test_a_spin_box_takes_full_width_digits(qtbot):
    qtbot.addWidget(box := QDoubleSpinBox())
    keep_latin(box)
    box.selectAll()
    compose(box, result="１２。５")
    assert box.value() == 12.5 and not takes_chinese(box)


def test_a_name_takes_chinese_and_bar_notation_takes_the_keys(user):
    user.choose("column:RF/C1")
    editors = user.window.properties.form.editors
    assert takes_chinese(editors["name"]) and takes_chinese(user.window.tree.filter)
    editors["cover"].selectAll()
    compose(editors["cover"], result="５")
    user.bot.keyClick(editors["cover"], Qt.Key.Key_Return)
    assert user.window.item.cover == 5 and not takes_chinese(editors["cover"])


def test_just_the_fields_that_accept_chinese_let_it_be_typed(school):
    def accepts_chinese(field):
        try:
            return bool(field.apply("柱甲"))
        except InputError:
            return False

    groups = [*project_groups(school), ("", title_fields(school))]
    groups += section_groups(school, school.section_by_id["column:RF/C1"]) + joint_groups(school, school.joints[0])
    boxes = [field for group in groups for field in group[1] if field.choices is None]
    assert {field.words for field in boxes} == {True, False}
    assert [field.key for field in boxes if field.words != accepts_chinese(field)] == []
