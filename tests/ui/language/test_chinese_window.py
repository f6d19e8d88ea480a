"""In Chinese, nothing that the window or Qt shows is English."""

import xml.etree.ElementTree as ET

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QModelIndex, Qt
from PySide6.QtGui import QAction, QFontDatabase, QTextDocumentFragment
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QFileDialog,
    QHeaderView,
    QLabel,
    QLineEdit,
    QMessageBox,
    QPlainTextEdit,
    QPushButton,
    QTabBar,
    QTableWidget,
    QTreeView,
    QWidget,
)

from rebar_studio.assets import resource
from rebar_studio.text import language
from rebar_studio.ui.language import preference, speak
from tests.language.english import untranslated
from tests.ui import gallery
from tests.ui.language.zhuyin import takes_chinese
from tests.ui.user import User

_PROPERTIES = ("text", "title", "windowTitle", "toolTip", "statusTip", "whatsThis", "placeholderText", "plainText")
_ROLES = (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole)


@pytest.fixture
def chinese(qapp):
    speak("zh_TW")
    yield
    speak("en")


def texts_of(part):
    """Of it and all within it. A file chooser lists the machine's own names, so it has a test to itself."""
    for text in _own_texts(part):
        if isinstance(text, str) and text:
            yield QTextDocumentFragment.fromHtml(text).toPlainText() if "</" in text else text
    for child in part.children():
        if isinstance(child, QWidget | QAction) and not isinstance(child, QFileDialog):
            yield from texts_of(child)


def _own_texts(part):
    yield from map(part.property, (*_PROPERTIES, "accessibleName"))
    if isinstance(part, QTabBar):
        yield from (read(n) for n in range(part.count()) for read in (part.tabText, part.tabToolTip))
    elif isinstance(part, QComboBox):
        yield from map(part.itemText, range(part.count()))
    elif isinstance(part, QHeaderView):
        if not part.isHidden():
            yield from (
                part.model().headerData(n, part.orientation(), it) for n in range(part.count()) for it in _ROLES
            )
    elif isinstance(part, QAbstractItemView) and part.model():
        yield from _cells(part.model(), QModelIndex(), nested=isinstance(part, QTreeView))


def _cells(model, parent, *, nested):
    row = 0
    while model.hasIndex(row, column := 0, parent):
        while model.hasIndex(row, column, parent):
            yield from map(model.index(row, column, parent).data, _ROLES)
            column += 1
        if nested:
            yield from _cells(model, model.index(row, 0, parent), nested=True)
        row += 1


def test_the_window_and_every_dialog(start, chinese, tmp_path):
    user, texts, open_to_zhuyin = start(User, empty=True), set(), set()
    user.window.commands.by_key["zh_TW"].trigger()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)  # the English window

    def look(name, widget):
        if name == "manual":  # its pages are in English, as it tells the reader; its controls are not
            widget.finder.contents.blockSignals(True)
            widget.finder.contents.clear()
            widget.reader.clear()
        texts.update(texts_of(widget), texts_of(user.window) if name.startswith("properties") else ())
        open_to_zhuyin.update(name for box in widget.findChildren(QAbstractSpinBox) if takes_chinese(box))

    gallery.walk(user, tmp_path, look)
    assert {"檔案(&F)", "保護層（cm）"} <= texts and not open_to_zhuyin
    assert untranslated(texts - set(QFontDatabase.families()), allowed=["school", "zzz"]) == {}  # the gallery's entries


def test_english_is_noticed_wherever_it_stands(qtbot, chinese):
    qtbot.addWidget(top := QWidget(windowTitle="caption"))
    QLabel("<b>label</b> 標籤", top), QPushButton("好", top, toolTip="tip"), QLineEdit(top, placeholderText="blank")
    QComboBox(top).addItem("choice"), QTabBar(top).addTab("page"), QAction("&entry", top)
    QTableWidget(1, 1, top).setHorizontalHeaderLabels(["heading"])
    assert set(untranslated(texts_of(top))) == {
        "caption",
        "label",
        "tip",
        "blank",
        "choice",
        "page",
        "entry",
        "heading",
    }


def test_qts_own_dialogs_and_menus(qtbot, chinese, tmp_path):
    qtbot.addWidget(top := QWidget())
    chooser = QFileDialog(top, "", str(tmp_path), options=QFileDialog.Option.DontUseNativeDialog)
    box = QMessageBox(top, detailedText="原因")
    for button in ("Save", "Discard", "Cancel", "Yes", "No", "Ok"):
        box.addButton(getattr(QMessageBox.StandardButton, button))
    menus = [editor.createStandardContextMenu() for editor in (QLineEdit(top), QPlainTextEdit(top))]
    (printer := QPrinter()).setOutputFileName(str(tmp_path / "a.pdf"))
    printing = QPrintDialog(printer, top)
    texts = [text for part in (box, *menus, printing) for text in texts_of(part) if text != printer.printerName()]
    texts += [it.text() or it.toolTip() for kind in (QLabel, QPushButton, QAction) for it in chooser.findChildren(kind)]
    assert "不要儲存" in texts and "檔案類型" in "".join(texts)
    assert untranslated(texts) == {}
    assert QCoreApplication.translate("MAC_APPLICATION_MENU", "Hide Others") == "隱藏其他"


def test_our_additions_to_qts_translation_are_compiled(chinese):
    for context in ET.parse(resource("locale", "qtbase_zh_TW.ts")).iter("context"):
        for message in context.iter("message"):
            shown = QCoreApplication.translate(context.findtext("name"), message.findtext("source"))
            assert shown == message.findtext("translation")


def test_the_language_is_switched_remembered_and_given_back_to_the_system(start, chinese, monkeypatch):
    def choose(key):
        user.window.commands.by_key[key].trigger()
        return language(), user.window.menuBar().actions()[0].text(), QCoreApplication.translate("QLineEdit", "&Copy")

    in_chinese, in_english = ("zh_TW", "檔案(&F)", "複製(&C)"), ("en", "&File", "&Copy")
    user = start(User, empty=True)
    assert choose("zh_TW") == in_chinese and preference() == "zh_TW"
    assert choose("system-language") == in_english and preference() is None
    monkeypatch.setenv("LC_ALL", "zh_HK.UTF-8")
    assert choose("en") == in_english and preference() == "en"
    assert choose("system-language") == in_chinese
