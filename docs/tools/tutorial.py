"""Follows `docs/tutorial.md` in the real window, and takes its pictures."""

from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox, QWidget
from stage import LEFT, PLAIN, settle, spot

from rebar_studio.ui.app import Studio
from rebar_studio.ui.commands.new_dialogs import AddDialog, JointDialog
from rebar_studio.ui.viewing.canvas import Canvas

LEG = 33.12  # cm from the axis to a bar in the middle of a face


class Reader:
    def __init__(self, folder: Path) -> None:
        self._folder, self._studio = folder, Studio("en", empty=True)
        self.window, self.space = self._studio.window, self._studio.window.workspace
        self.window.resize(1366, 768)

    def shoot(self, name: str, widget: QWidget | None = None) -> None:
        QApplication.processEvents()
        (widget or self.space).grab().save(str(self._folder / f"tutorial-{name}.png"))

    def type(self, *entries: str) -> None:
        for entry in entries:
            QTest.keyClicks(self.space.command_line.line, entry)
            QTest.keyClick(self.space.command_line.line, Qt.Key.Key_Return)

    def escape(self) -> None:
        QTest.keyClick(self.space.command_line.line, Qt.Key.Key_Escape)

    def switch(self, *keys: str) -> None:
        for key in keys:
            self.space.switches.buttons[key].click()

    def click(self, at: complex) -> None:
        QTest.mouseClick(self.window.windowHandle(), LEFT, PLAIN, spot(self.space.section_canvas, at))

    def shoot_drag(self, name: str, canvas: Canvas, start: complex, end: complex) -> None:
        handle = self.window.windowHandle()
        QTest.mousePress(handle, LEFT, PLAIN, spot(canvas, start))
        QTest.mouseMove(handle, spot(canvas, end))
        self.shoot(name)
        self.escape()
        QTest.mouseRelease(handle, LEFT, PLAIN, spot(canvas, end))

    def add(self, key: str, choices: dict[str, str]) -> None:
        def answer() -> None:
            dialog = QApplication.activeModalWidget()
            assert isinstance(dialog, AddDialog)
            for name, text in choices.items():
                box = dialog.form.editors[name]
                assert isinstance(box, QComboBox)
                box.setCurrentText(text)
                box.activated.emit(box.currentIndex())
            if isinstance(dialog, JointDialog):
                self.shoot("dialog", dialog)
            dialog.start.click()

        QTimer.singleShot(0, answer)
        self.window.commands.by_key[key].trigger()
        settle(self.window)


def tutorial(folder: Path) -> None:
    reader = Reader(folder)
    reader.add("section", {})
    reader.type("REC", "80x80", "PE", "24-#10")
    reader.shoot("bars")
    reader.type("H", "#4@10-15", "", "H", "O")
    reader.switch("legs", "held")
    reader.shoot("hoops")
    reader.switch("legs", "held")
    reader.type("CT")
    for at in [way * complex(along, LEG) for way in (1, 1j) for along in (-21.9, 0, 21.9)]:
        reader.click(at)
        reader.type("")
    reader.escape()
    reader.shoot_drag("drag", reader.space.section_canvas, 11 - LEG * 1j, 16.5 - LEG * 1j)
    reader.add("joint", {"west.section": "none", "south.section": "none"})
    beam = next(it for it in reader.space.joints.cage.beams if it.beam.side == "east")
    lane = (beam.layout.bars[1].at + beam.beam.centre).real
    reader.shoot_drag("joint", reader.space.panes.canvases[0], complex(50, lane), 50 + 0j)
    reader.window.retire()
