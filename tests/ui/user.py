"""Works the window with clicks and keys, as a person does."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMenu, QMessageBox, QProgressDialog

LEFT, CONTROL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier
CONTROL_SHIFT = CONTROL | Qt.KeyboardModifier.ShiftModifier
PATIENCE = 180_000  # ms; only so that a fault cannot hang the run


class User:
    def __init__(self, qtbot, studio):
        self.bot, self.studio = qtbot, studio
        self.read = []  # the message boxes that were answered

    @property
    def window(self):
        return self.studio.window

    @property
    def project(self):
        return self.studio.document.project

    @property
    def space(self):
        return self.window.workspace

    def wait(self):
        """Until the item on show is checked, and is built or drawn."""
        window, space = self.window, self.space
        self.bot.waitUntil(
            lambda: (
                bool(space.viewer.views if space.showing_drawing else space.editor)
                and window.shown in window.reviewer.results
            ),
            timeout=PATIENCE,
        )

    def wait_for_all(self):
        """Until every item is checked, and the list of findings has caught up."""
        window = self.window
        self.bot.waitUntil(
            lambda: len(window.reviewer.results) == len(self.project.items) and window.findings.settled,
            timeout=PATIENCE,
        )

    def open(self, project, item_id=None):
        self.studio.document.start(project)
        self.choose(item_id or project.items[0].id)

    def cause(self, rule, status=None):
        """Clicks the row of the first cause that has this rule, and gives that row."""
        view = self.window.findings.view
        place = next(
            n
            for n, cause in enumerate(view.causes)
            if status in (None, cause.status) and any(case.finding.rule.id == rule for case in cause.cases)
        )
        self.click_row(view, view.topLevelItem(place))
        return view.topLevelItem(place)

    def finding(self, rule, status=None, item_id=None):
        """Opens that cause if it has several cases, clicks the first of this rule, and gives its finding."""
        row, view = self.cause(rule, status), self.window.findings.view
        if len(cases := view.choice.cases) > 1:
            self.bot.keyClick(view, Qt.Key.Key_Plus)
            own = (it.finding.rule.id == rule and item_id in (None, it.checked.item.id) for it in cases)
            self.click_row(view, row.child(list(own).index(True)))
        return view.choice.case.finding

    def unfold(self, title):
        self.click(self.window.properties.form.folds[title])

    def tab(self, index):
        """By its number or its title."""
        if isinstance(index, str):
            index = [self.space.tabs.tabText(n) for n in range(self.space.tabs.count())].index(index)
        self.bot.mouseClick(self.space.tabs, LEFT, pos=self.space.tabs.tabRect(index).center())
        self.wait()

    def failing(self):
        self.wait()
        return {finding.rule.id for finding in self.window.findings.listed if finding.status == "fail"}

    def click(self, widget):
        self.bot.mouseClick(widget, LEFT)

    def click_row(self, view, row):
        view.scrollToItem(row)
        self.bot.mouseClick(view.viewport(), LEFT, pos=view.visualItemRect(row).center())

    def choose(self, item_id):
        self.click_row(self.window.tree.view, self.window.tree.rows[item_id][0])
        self.wait()

    def tool(self, key):
        commands = self.window.commands
        self.click(commands.toolbar.widgetForAction(commands.by_key[key]))

    def menu(self, key):
        action, bar = self.window.commands.by_key[key], self.window.menuBar()
        menus = [next(menu for menu in bar.findChildren(QMenu) if action in menu.actions())]
        while isinstance(menus[0].parent(), QMenu):
            menus.insert(0, menus[0].parent())
        self.through(menus, action)

    def through(self, menus, entry):
        """Opens each menu from the one before, and clicks the entry: an action, or a part of its text."""
        for parent, menu in zip([self.window.menuBar(), *menus], menus, strict=False):
            self.bot.mouseClick(parent, LEFT, pos=parent.actionGeometry(menu.menuAction()).center())
            self.bot.waitUntil(menu.isVisible)
        if isinstance(entry, str):
            entry = next(action for action in menu.actions() if entry in action.text())
        self.bot.mouseClick(menu, LEFT, pos=menu.actionGeometry(entry).center())

    def press(self, key, modifier=CONTROL):
        self.window.activateWindow()
        self.bot.waitUntil(self.window.isActiveWindow)
        self.bot.keyClick(self.window.focusWidget() or self.window, key, modifier)

    def type(self, key, text, *, enter=True, form=None):
        editor = (form or self.window.properties.form).editors[key]
        self.click(editor)
        self.bot.keyClick(editor, Qt.Key.Key_A, CONTROL)
        self.bot.keyClicks(editor, text)
        if enter:
            self.bot.keyClick(editor, Qt.Key.Key_Return)

    def pick(self, box, text):
        """Types a choice into the open list."""
        box.showPopup()
        self.bot.keyClicks(box.view(), text)
        self.bot.keyClick(box.view(), Qt.Key.Key_Return)

    def answering(self, act, *answers):
        """Does something that opens dialogs. Each answer is called with the next dialog that opens."""
        waiting, seen, faults, timer = list(answers), [], [], QTimer()

        def answer(dialog):
            try:
                assert waiting, f"No answer for this dialog: {getattr(dialog, 'text', dialog.windowTitle)()}"
                waiting.pop(0)(dialog)
            except Exception as fault:
                faults.append(fault)
                dialog.reject()

        def look():
            dialog = QApplication.activeModalWidget()
            if dialog and faults:
                dialog.close()
            elif dialog and dialog not in seen and not isinstance(dialog, QProgressDialog):
                seen.append(dialog)
                QTimer.singleShot(0, lambda: answer(dialog))  # a timer does not fire while its own slot runs

        timer.timeout.connect(look)
        timer.start(20)
        act()
        timer.stop()
        if faults:
            raise faults[0]
        assert not waiting, "A dialog did not open"

    def button(self, name):
        def answer(box):
            self.read.append(box.text())
            self.click(box.button(getattr(QMessageBox.StandardButton, name)))

        return answer

    def files(self, *paths):
        def answer(dialog):
            assert isinstance(dialog, QFileDialog)
            line = dialog.findChild(QLineEdit, "fileNameEdit")
            line.setText(" ".join(f'"{path}"' for path in paths) if len(paths) > 1 else str(paths[0]))
            self.bot.keyClick(line, Qt.Key.Key_Return)

        return answer
