"""What must hold for every dialog and panel. Each inspection yields what is wrong with a view."""

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QDialogButtonBox,
    QLabel,
    QLineEdit,
    QMessageBox,
    QPlainTextEdit,
    QProgressDialog,
    QPushButton,
    QRadioButton,
    QScrollArea,
    QSlider,
    QTabBar,
    QTextBrowser,
    QTextEdit,
    QToolButton,
    QWidget,
)

from rebar_studio.ui.widgets.labels import EmptyHint

ROOM = QSize(1280 - 16, 720 - 48 - 32)  # 1920×1080 at 150%, less a taskbar and a frame; 1366×768 has more
MOST_LINKS = 100  # Tab stops at each link of a text before it goes on
ENTRIES = (QLineEdit, QComboBox, QAbstractSpinBox, QSlider, QAbstractItemView, QPlainTextEdit, QTextEdit)
CONTROLS = (*ENTRIES, QAbstractButton, QTabBar)


def within(widget, kinds):
    parent = widget.parentWidget()
    return parent and (parent if isinstance(parent, kinds) else None if parent.isWindow() else within(parent, kinds))


def shown(view, kinds):
    """Without the parts of another control, such as the text box of a spin box."""
    own = (it for it in view.findChildren(QWidget) if it.isVisible() and it.window() is view.window())
    return [it for it in own if isinstance(it, kinds) and not within(it, CONTROLS)]


def called(widget):
    return f"{type(widget).__name__} {widget.accessibleName() or getattr(widget, 'text', str)()!r}"


def too_large(view):
    if view.minimumSizeHint().boundedTo(ROOM) != view.minimumSizeHint():
        yield f"needs {view.minimumSizeHint().toTuple()}"


def untitled(view):
    if view.isWindow() and not view.windowTitle() and not isinstance(view, QMessageBox):  # a Mac's have none
        yield "has no title"


def clipped(view):
    for it in shown(view, (QLabel, QPushButton)):
        wraps = isinstance(it, QLabel) and it.wordWrap()
        if it.text() and (it.heightForWidth(it.width()) > it.height() if wraps else it.sizeHint().width() > it.width()):
            yield f"{called(it)} is cut short"
    for scroll in shown(view, QScrollArea):
        if scroll.widget().width() > scroll.viewport().width():
            yield "scrolls sideways"


def nameless(view):
    buddies = [label.buddy() for label in view.findChildren(QLabel)]
    for it in shown(view, ENTRIES):
        if not it.accessibleName() and it not in buddies and not isinstance(view, QMessageBox):
            yield f"{called(it)} has no name"
    for it in shown(view, QAbstractButton):
        if not (it.text() or it.accessibleName()):
            yield f"{called(it)} has no name"


def unexplained(view):
    """The buttons that end a dialog need no more words."""
    for it in shown(view, (QPushButton, QToolButton)):
        box = within(it, QDialogButtonBox)
        ends = box.buttonRole(it) != box.ButtonRole.ActionRole if box else isinstance(view, QProgressDialog)
        if not (it.toolTip() or ends):
            yield f"{called(it)} has no tooltip"


def silent(view):
    for it in shown(view, QAbstractItemView):
        if it.model().rowCount() == 0 and not any(hint.isVisible() for hint in it.findChildren(EmptyHint)):
            yield f"{called(it)} is empty, and says nothing"


def place(widget, beside):
    """From outside a scrolled pane, all that is in it counts as the pane."""
    scroll = within(widget, QScrollArea)
    whole = scroll if scroll and not scroll.isAncestorOf(beside) and scroll is not beside else widget
    return QRect(whole.mapToGlobal(QPoint()), whole.size())


def goes_back(before, after):
    """Upward in one column, or leftward in one row."""
    one, other = place(before, after), place(after, before)
    if other.bottom() < one.top():
        return other.left() < one.right()
    return other.top() < one.bottom() and other.right() < one.left()


def first_stop(panel):
    widget = panel.window().nextInFocusChain()
    while not (widget in shown(panel, CONTROLS) and widget.isEnabled()):
        widget = widget.nextInFocusChain()
    return widget


def tabbed(view):
    """The stops of one round of Tab."""
    window, stops = view.window(), []
    window.activateWindow()
    QApplication.processEvents()
    before = window.focusWidget()
    if not view.isWindow():
        first_stop(view).setFocus()
    while (now := QApplication.focusWidget()) not in stops and view.isAncestorOf(now):
        stops.append(now)
        QTest.keyClick(now, Qt.Key.Key_Tab)
        for _ in range(MOST_LINKS if isinstance(now, QLabel | QTextBrowser) else 0):
            if now.hasFocus():
                QTest.keyClick(now, Qt.Key.Key_Tab)
    if before:
        before.setFocus()
    return stops


def beyond_the_keyboard(view):
    if isinstance(view, QProgressDialog):
        return
    stops = tabbed(view)
    for it in shown(view, CONTROLS):
        arrows_reach = isinstance(it, QRadioButton) and any(isinstance(stop, QRadioButton) for stop in stops)
        if it.isEnabled() and it not in stops and not arrows_reach:
            yield f"Tab does not reach {called(it)}"
    back = [
        called(after) for before, after in zip(stops, stops[1:] + stops[:1], strict=True) if goes_back(before, after)
    ]
    if len(back) > 1:
        yield f"Tab jumps back to {back}"


INSPECTIONS = (too_large, untitled, clipped, nameless, unexplained, silent, beyond_the_keyboard)
