import pytest
from PySide6.QtCore import QPoint, QTimer
from PySide6.QtGui import QImage, QKeySequence, QTextTable
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from rebar_studio.ui.help import topics
from rebar_studio.ui.help.keys import keys_page
from rebar_studio.ui.help.manual import Manual
from rebar_studio.ui.help.reader import Reader
from rebar_studio.ui.help.typesetting import headings, runs
from tests.ui.user import LEFT


def press(bot, window, keys):
    window.activateWindow()
    bot.waitUntil(window.isActiveWindow)
    bot.keySequence(window.focusWidget() or window, QKeySequence(keys))


def ask(user, window=None):
    press(user.bot, window or user.window, "F1")
    return user.window.help.opened


def top_line(reader):
    return reader.cursorForPosition(QPoint(30, 12)).block().text()


def click_text(bot, reader, text):
    cursor = reader.document().find(text)
    cursor.setPosition(cursor.selectionStart() + 1)
    reader.setTextCursor(cursor)
    bot.mouseClick(reader.viewport(), LEFT, pos=reader.cursorRect().center())


@pytest.fixture
def reader(qtbot, tmp_path):
    (tmp_path / "docs" / "pictures").mkdir(parents=True)
    QImage(2000, 1000, QImage.Format.Format_RGB32).save(str(tmp_path / "docs" / "pictures" / "wide.png"))
    filler = "Words.\n\n" * 80
    first = f"# One\n\n{filler}[onward](docs/two.md#far-down) and [the web](https://example.invalid/)\n\n{filler}"
    second = f"# Two\n\n![wide](pictures/wide.png)\n\n| a | b |\n|---|---|\n| x<br>y <b> | |\n\n{filler}## Far down\n\n"
    (tmp_path / "README.md").write_text(first, encoding="utf-8")
    (tmp_path / "docs" / "two.md").write_text(second + filler, encoding="utf-8")
    qtbot.addWidget(reader := Reader(Manual("", tmp_path)))
    reader.resize(600, 400)
    reader.show()
    reader.go("README.md")
    qtbot.waitUntil(lambda: not reader._settling.isActive())
    return reader


def test_a_link_leads_to_its_heading_and_back_to_the_same_place(qtbot, reader):
    click_text(qtbot, reader, "onward")
    assert (reader.page, top_line(reader)) == ("docs/two.md", "Far down")
    reader.go_back()
    assert reader.page == "README.md"
    assert 0 < reader.cursorRect(reader.document().find("onward")).top() < 430
    reader.go_forward()
    assert top_line(reader) == "Far down"


def test_a_link_out_of_the_manual_is_only_text(qtbot, reader):
    with qtbot.assertNotEmitted(reader.anchorClicked):
        click_text(qtbot, reader, "the web")


def test_a_picture_fits_the_page_and_a_click_shows_it_whole(qtbot, reader):
    reader.go("docs/two.md")
    assert reader.horizontalScrollBar().maximum() == 0
    qtbot.mouseClick(reader.viewport(), LEFT, pos=QPoint(300, 200))
    assert reader.page == "docs/pictures/wide.png"
    assert reader.document().size().width() * reader.devicePixelRatioF() >= 2000


def test_the_place_is_kept_when_the_window_narrows(qtbot, reader):
    reader.go("docs/two.md#far-down")
    reader.resize(350, 400)
    qtbot.waitUntil(lambda: reader.document().size().width() < 350 and top_line(reader) == "Far down")


def test_a_table_keeps_its_empty_cells_and_its_breaks(reader):
    reader.go("docs/two.md")
    (table,) = (it for it in reader.document().rootFrame().childFrames() if isinstance(it, QTextTable))
    cell = table.cellAt(1, 0)
    assert (cell.columnSpan(), cell.firstCursorPosition().block().text()) == (1, "x\u2028y <b>")


def test_every_page_shows_its_headings_and_pictures_and_its_links_lead_somewhere(qtbot):
    qtbot.addWidget(reader := Reader(manual := Manual("# Keys")))
    places = {*manual.pages, *manual.pictures, *(it.address for page in manual.pages.values() for it in page.passages)}
    for address, page in manual.pages.items():
        reader.go(address)
        assert [f"{address}#{name}" for name in headings(reader.document())] == [it.address for it in page.passages]
        styles = [style for _, style in runs(reader.document())]
        assert {it.anchorHref() for it in styles if it.isAnchor()} - places == set(), address
        assert sum(it.toImageFormat().width() > 0 for it in styles) == page.markdown.count("!["), address


def test_the_key_opens_the_page_for_the_editor_and_for_a_panel(column):
    opened = ask(column)
    assert (opened.reader.page, top_line(opened.reader)) == ("docs/reference/editors.md", "Sections")
    assert not opened.isModal() and not opened.notice.isVisible()
    column.window.findings.view.setFocus()
    assert ask(column).reader.page == "docs/rules-and-their-basis.md"
    column.click(opened.back)
    assert top_line(opened.reader) == "Sections"


def test_help_opens_from_a_modal_dialog_and_can_be_used_beside_it(drafter):
    seen = []

    def in_dialog():
        dialog = QApplication.activeModalWidget()
        try:
            opened = ask(drafter, dialog)
            seen.append(opened.reader.page)
            spot = opened.home.mapTo(opened, opened.home.rect().center())
            QTest.mouseClick(opened.windowHandle(), LEFT, pos=spot)  # through the window, which a modal dialog blocks
            seen.append(opened.reader.page)
        finally:
            dialog.reject()

    QTimer.singleShot(0, in_dialog)
    drafter.window.commands.by_key["section"].trigger()
    assert seen == ["docs/first-section.md", topics.CONTENTS]
    assert drafter.window.help.opened.isVisible()


def test_the_keys_are_the_platforms_own(drafter):
    window = drafter.window
    assert "| Redo | Ctrl+Y, Ctrl+Shift+Z | `REDO` |" in keys_page(window.menuBar(), window.commands, "windows")
    page = keys_page(window.menuBar(), window.commands, "mac")
    assert "| Redo | ⇧⌘Z |" in page and "| Help with this | ⌘?, F1 |" in page


def test_search_by_keyboard(drafter):
    opened, bot = ask(drafter), drafter.bot
    press(bot, opened, QKeySequence.StandardKey.Find)
    bot.keyClicks(opened.focusWidget(), "cranked BARS\r")
    assert top_line(opened.reader) == "Cranked bars"
    assert {it.cursor.selectedText().lower() for it in opened.reader.extraSelections()} == {"cranked", "bars"}
    bot.keyClicks(opened.finder.box, "zzz")
    assert opened.finder.count.text().startswith("Nothing")
    press(bot, opened, "Esc")
    assert opened.finder.contents.isVisible()
    press(bot, opened, "Esc")
    assert not opened.isVisible()


def test_in_chinese_it_opens_on_the_chinese_readme_and_lists_the_real_keys(drafter):
    drafter.window.commands.by_key["zh_TW"].trigger()
    opened, commands = ask(drafter), drafter.window.commands
    assert opened.reader.page == "README.zh-TW.md"
    assert opened.notice.isVisible() and "英文" in opened.notice.text()
    commands.by_key["keys"].trigger()
    cells = opened.reader.toPlainText().splitlines()
    at = cells.index("自動排筋")
    assert cells[at + 1 : at + 3] == ["F5", "ARRANGE, AG"]
    names = {name for cell in cells for name in cell.split(", ")}
    assert {name for command in commands.all for name in command.names} <= names
