"""The least that a PySide6 program can do. It prints when its window was first painted."""

import os
import time

from PySide6.QtCore import QTimer
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QApplication, QMainWindow


class Bare(QMainWindow):
    def paintEvent(self, event: QPaintEvent) -> None:
        QTimer.singleShot(0, finish)


def finish() -> None:
    print(time.time(), flush=True)
    os._exit(0)


if __name__ == "__main__":
    application, window = QApplication([]), Bare()
    window.show()
    application.exec()
