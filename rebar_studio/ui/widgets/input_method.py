"""Keeps a Chinese input method out of the boxes that take commands, numbers and bar notation.

Hints such as `ImhLatinOnly` do not do it: Windows, macOS and IBus pass keys to the input method all the same. What they
all obey is the answer to `ImEnabled`, and a line edit says yes to that whatever its `WA_InputMethodEnabled`.
"""

import unicodedata
from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QInputMethodEvent, QInputMethodQueryEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QWidget

_ENABLED = Qt.InputMethodQuery.ImEnabled
# Zhuyin on a Mac is a keyboard layout as well, whose symbols arrive even with the input method shut out.
_ZHUYIN = str.maketrans(
    "ㄅㄉˇˋㄓˊ˙ㄚㄞㄢㄦㄆㄊㄍㄐㄔㄗㄧㄛㄟㄣㄇㄋㄎㄑㄕㄘㄨㄜㄠㄤㄈㄌㄏㄒㄖㄙㄩㄝㄡㄥˉ。《〈",
    "1234567890-qwertyuiopasdfghjkl;zxcvbnm,./ .<<",
)
_SHIFTED = str.maketrans("，。", "<>")  # or @50<45 would be read as @50,45


def keep_latin(widget: QWidget, unless: Callable[[], bool] = lambda: False) -> None:
    """Each key types what is printed on it, and the input method stays as the user left it for other boxes."""
    widget.installEventFilter(_Latin(widget, unless))


def reconsider() -> None:
    """For when the `unless` of the box that has the focus gives another answer."""
    QApplication.inputMethod().update(_ENABLED)


def _keys(text: str, *, shifted: bool = False) -> str:
    keys = (text.translate(_SHIFTED) if shifted else text).translate(_ZHUYIN)
    return "".join(
        unicodedata.normalize("NFKC", key) if unicodedata.east_asian_width(key) == "F" else key for key in keys
    )


class _Latin(QObject):
    def __init__(self, widget: QWidget, unless: Callable[[], bool]) -> None:
        super().__init__(widget)
        self._unless = unless

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QInputMethodQueryEvent | QInputMethodEvent | QKeyEvent) or self._unless():
            return False
        if isinstance(event, QInputMethodQueryEvent):
            watched.event(event)
            event.setValue(_ENABLED, False)
            return True
        if isinstance(event, QInputMethodEvent):  # from an input method that does not ask
            _press(watched, _keys(event.commitString()))
            return bool(event.commitString() or event.preeditString())
        keys = _keys(event.text(), shifted=bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        if event.type() != QEvent.Type.KeyPress or keys == event.text():
            return False
        _press(watched, keys)
        return True


def _press(widget: QObject, keys: str) -> None:
    for key in keys:
        code = ord(key.upper()) if key.isascii() else Qt.Key.Key_unknown
        QApplication.sendEvent(widget, QKeyEvent(QEvent.Type.KeyPress, code, Qt.KeyboardModifier.NoModifier, key))
