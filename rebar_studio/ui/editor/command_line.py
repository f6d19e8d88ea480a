"""The command line: the running tool's question with its options, or a box that completes the names of commands."""

import html
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QListWidget,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from rebar_studio.model.notation import plain
from rebar_studio.text import tr
from rebar_studio.tools.bench import Bench
from rebar_studio.ui.commands.actions import Command
from rebar_studio.ui.shell.hint_line import HintLine
from rebar_studio.ui.theme import embolden, status_colour
from rebar_studio.ui.widgets.input_method import keep_latin, reconsider
from rebar_studio.ui.widgets.text_box import EDITING_KEYS, TextBox

Key, Standard = Qt.Key, QKeySequence.StandardKey
_WINDOW_KEYS = (*EDITING_KEYS, Standard.Delete)


class CommandLine(QWidget):
    acted = Signal()
    escaped = Signal()  # with no tool running and nothing typed
    commanded = Signal(str)  # the key of a command

    def __init__(self, bench: Callable[[], Bench | None], commands: Callable[[], Sequence[Command]]) -> None:
        super().__init__()
        self._bench, self._commands = bench, commands
        self.prompt, self.line, self.note, self.list = QLabel(), TextBox(), QLabel(), QListWidget(self)
        self.hint = HintLine()  # in the place of the note, while there is none
        self.options: list[QToolButton] = []
        self.last = ""  # the command that Enter repeats
        self._matches: list[Command] = []
        self._shown: object = None
        for label in (self.prompt, self.note):
            label.setTextFormat(Qt.TextFormat.PlainText)
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        embolden(self.prompt)
        self.line.installEventFilter(self)
        keep_latin(self.line, unless=self._wants_words)
        self.line.textEdited.connect(self._typed)
        self.line.setAccessibleName(tr("Command"))
        self.line.setFixedWidth(170)
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.hide()
        self.list.clicked.connect(lambda index: self._run(self._matches[index.row()].key))
        self._row, layout = QHBoxLayout(), QVBoxLayout(self)
        self._row.addWidget(self.line)
        self._row.addWidget(self.note, 1)
        self._row.addWidget(self.hint, 1)
        layout.setContentsMargins(4, 2, 4, 2)
        layout.setSpacing(2)
        layout.addWidget(self.prompt)
        layout.addLayout(self._row)
        self.setFocusProxy(self.line)

    def _wants_words(self) -> bool:
        bench = self._bench()
        return bool(bench and bench.ask and bench.ask.words)

    def follow_bench(self) -> None:
        bench = self._bench()
        ask, problem, said = (bench.ask, bench.problem, bench.said) if bench else (None, None, None)
        if self._shown == (state := (id(ask), ask and ask.prompt, problem, said)):
            return
        self._shown = state
        reconsider()
        self.prompt.setText(str(ask.prompt) if ask else tr("Command"))
        self.line.setPlaceholderText("" if ask else tr("Type a command"))
        self.say(str(problem or said or ""), problem=bool(problem))
        for button in self.options:
            button.hide()
            button.deleteLater()
        self.options = []
        for n, option in enumerate(ask.options if ask else (), 1):
            button, label = QToolButton(), str(option.label)
            button.setText(
                label if label.startswith(option.key) and option.key.isdigit() else f"{label} ({option.key})"
            )
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.clicked.connect(partial(self.answer, option.key))
            self._row.insertWidget(n, button)
            self.options.append(button)

    def say(self, text: str, *, problem: bool) -> None:
        self.note.setText(text)
        self.note.setVisible(bool(text))
        self.hint.setVisible(not text)
        self.note.setToolTip(f"<qt>{html.escape(text)}</qt>" if text else "")
        self.note.setStyleSheet(f"color: {status_colour('fail').name()}" if problem else "")

    def answer(self, text: str) -> None:
        """Refused text stays, selected, to be corrected or typed over."""
        bench = self._bench()
        if bench and bench.ask:
            if not text.strip():
                bench.enter()
            if not text.strip() or bench.type(text):
                self.line.clear()
            self.line.selectAll()
            self.acted.emit()
        elif self._matches:
            self._run(self._matches[max(0, self.list.currentRow())].key)
        elif text.strip():
            self.say(tr('"{text}" is no command here', text=text), problem=True)
            self.line.selectAll()
        elif self.last:
            self._run(self.last)

    def cancel(self) -> None:
        typed, bench = self.line.text(), self._bench()
        self._clear()
        if not (typed or (bench and bench.ask)):
            self.escaped.emit()
        if bench and (bench.ask or not typed):
            bench.cancel()
        self._shown = None
        self.acted.emit()

    def forget(self) -> None:
        """What is typed, and what was said of it."""
        self._clear()
        self._shown = None

    def _run(self, key: str) -> None:
        self.forget()
        self.commanded.emit(key)

    def _clear(self) -> None:
        self.line.clear()
        self._matches = []
        self.list.hide()

    def _typed(self, text: str) -> None:
        """An alias comes first, then names that begin so, then titles that hold the text."""
        bench, wanted = self._bench(), plain(text)
        ranked = [
            (0 if wanted in it.names else 1 if any(name.startswith(wanted) for name in it.names) else 2, it)
            for it in (self._commands() if wanted and not (bench and bench.ask) else ())
        ]
        found = [
            (rank, it)
            for rank, it in ranked
            if rank < 2 or ((len(wanted) > 2 or not wanted.isascii()) and wanted in plain(it.text))
        ]
        self._matches = [command for _, command in sorted(found, key=lambda pair: pair[0])][:8]
        self.list.setParent(self.window())
        self.list.clear()
        self.list.addItems([f"{', '.join(it.names)}   {it.text}" for it in self._matches])
        self.list.setCurrentRow(0)
        height = len(self._matches) * self.list.sizeHintForRow(0) + 6
        corner = self.mapTo(self.window(), QPoint(4, -height))
        self.list.setGeometry(corner.x(), corner.y(), max(260, self.list.sizeHintForColumn(0) + 24), height)
        self.list.setVisible(bool(self._matches))
        self.list.raise_()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut:
            self.list.hide()
        if not isinstance(event, QKeyEvent):
            return False
        bench = self._bench()
        ask = bench.ask if bench else None
        if event.type() == QEvent.Type.ShortcutOverride:  # with nothing typed, the editing keys are the drawing's
            return not self.line.text() and (
                any(map(event.matches, _WINDOW_KEYS)) or (not ask and event.matches(Standard.Paste))
            )
        if event.type() != QEvent.Type.KeyPress:
            return False
        key = event.key()
        if key in (Key.Key_Return, Key.Key_Enter) or (key == Key.Key_Space and not self._wants_words()):
            self.answer(self.line.text())
        elif key == Key.Key_Escape:
            self.cancel()
        elif key in (Key.Key_Down, Key.Key_Tab, Key.Key_Up) and self._matches:
            self.list.setCurrentRow((self.list.currentRow() + (-1 if key == Key.Key_Up else 1)) % len(self._matches))
        else:
            return False
        return True
