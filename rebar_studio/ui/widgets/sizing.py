"""A large dialog opens as it was left, and never larger than the screen."""

from PySide6.QtCore import QPoint, QSize
from PySide6.QtWidgets import QApplication, QDialog, QSplitter

from rebar_studio.ui.preferences import recall, remember

FOR_A_SHEET = QSize(1500, 900)
_FRAME = QSize(40, 60)  # of the screen, for the title bar and a margin


def keep_size(dialog: QDialog, first: QSize, *splitters: QSplitter) -> None:
    """A size that the user did not choose is not kept, so that a small screen does not cramp a large one."""
    key = f"sizes/{type(dialog).__name__}"
    screen = (dialog.parentWidget() or QApplication.activeWindow() or dialog).screen().availableGeometry()
    width, height = _recalled(key, 2) or (first.width(), first.height())
    dialog.resize(opened := QSize(width, height).boundedTo(screen.size() - _FRAME))
    if not dialog.parentWidget():  # Qt would put the title bar of a tall one above the screen
        spare = screen.size() - opened
        dialog.move(screen.topLeft() + QPoint(spare.width(), spare.height() - _FRAME.height()) / 2)
    for n, splitter in enumerate(splitters):
        _keep_shares(splitter, f"{key}-{n}")

    def leave() -> None:
        if dialog.size() != opened.expandedTo(dialog.minimumSize()) and not dialog.isMaximized():
            remember(key, f"{dialog.width()} {dialog.height()}")

    dialog.finished.connect(leave)


def _keep_shares(splitter: QSplitter, key: str) -> None:
    if sizes := _recalled(key, splitter.count()):
        splitter.setSizes(sizes)
    splitter.splitterMoved.connect(lambda: remember(key, " ".join(map(str, splitter.sizes()))))


def _recalled(key: str, count: int) -> list[int]:
    sizes = recall(key).split()
    sound = len(sizes) == count and all(size.isdecimal() and len(size) < 6 for size in sizes)
    return [int(size) for size in sizes] if sound else []
