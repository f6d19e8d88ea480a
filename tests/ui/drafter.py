"""Works the editors. Events enter at the top-level window, so that Qt routes them as it routes a person's."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from rebar_studio.geometry.layout import lay_out
from tests.ui.user import LEFT, User

PLAIN, SHIFT = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier


class Drafter(User):
    pane = 0  # of a joint, in which the mouse works

    @property
    def item(self):
        return self.window.item

    @property
    def layout(self):
        return lay_out(self.item)

    @property
    def places(self):
        """Of the section's bars, in order, to a hundredth of a cm."""
        return sorted((round(bar.at.real, 2) + 0.0, round(bar.at.imag, 2) + 0.0) for bar in self.layout.bars)

    @property
    def bench(self):
        return self.space.bench

    @property
    def canvas(self):
        return self.space.panes.canvases[self.pane] if self.bench is self.space.joints else self.space.section_canvas

    @property
    def note(self):
        """What the command line says."""
        return self.space.command_line.note.text()

    def template(self, title):
        def answer(dialog):
            (item,) = dialog.list.findItems(title, Qt.MatchFlag.MatchExactly)
            self.click_row(dialog.list, item)
            self.click(dialog.start)

        self.answering(lambda: self.tool("section"), answer)
        self.wait()

    def key(self, key, modifier=PLAIN):
        self.press(key, modifier)
        QApplication.processEvents()

    def escape(self):
        self.key(Qt.Key.Key_Escape)

    def undo(self):
        self.press(Qt.Key.Key_Z)

    def keys(self, text):
        self.window.activateWindow()
        self.bot.waitUntil(self.window.isActiveWindow)
        self.bot.keyClicks(self.window.focusWidget(), text)

    def enter(self, *entries):
        """Types each wherever the focus is, and presses Enter."""
        for entry in entries:
            self.keys(entry)
            self.key(Qt.Key.Key_Return)

    def palette(self, key):
        self.click(self.space.tools.button(key))

    def option(self, label):
        self.click(next(it for it in self.space.command_line.options if it.text().startswith(label)))

    def _spot(self, at):
        """`at` is a point of the drawing, or a pixel of the canvas."""
        QApplication.processEvents()
        pixel = at if isinstance(at, QPoint) else self.canvas.pixel(complex(at)).toPoint()
        assert self.canvas.rect().contains(pixel), f"{at} is off the canvas"
        return self.canvas.mapTo(self.window, pixel)

    def hover(self, at):
        QTest.mouseMove(self.window.windowHandle(), self._spot(at))
        QApplication.processEvents()

    def at(self, *places, modifier=PLAIN, button=LEFT):
        """Clicks at each."""
        for at in places:
            self.hover(at)
            QTest.mouseClick(self.window.windowHandle(), button, modifier, self._spot(at))

    def hold(self, start, end):
        self.hover(start)
        QTest.mousePress(self.window.windowHandle(), LEFT, PLAIN, self._spot(start))
        self.hover(start + (end - start) / 2)
        self.hover(end)

    def drop(self, at):
        QTest.mouseRelease(self.window.windowHandle(), LEFT, PLAIN, self._spot(at))

    def drag(self, start, end):
        self.hold(start, end)
        self.drop(end)

    def context(self, at, title):
        """Right-clicks, and chooses from the menu."""
        self.at(at, button=Qt.MouseButton.RightButton)
        menu = QApplication.activePopupWidget()
        action = next(action for action in menu.actions() if action.iconText() == title)
        QTest.mouseClick(menu.windowHandle(), LEFT, PLAIN, menu.actionGeometry(action).center())

    def picture(self):
        return self.canvas.grab().toImage()
