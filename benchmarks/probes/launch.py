"""Starts the program as `rebar-studio` does, and tells a probe when the example's steel has been painted."""

import sys
from collections.abc import Callable, Iterator, Sequence
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

Script = Callable[[Any], Iterator[object]]  # is given the window, and yields whenever it has to wait
_CANVAS = "rebar_studio.ui.editor.joint_canvas"
_TICK = 10  # ms


class _Watcher:
    """Waits for the canvas's module, since importing it here would change the order in which the program loads."""

    def __init__(self, script: Script) -> None:
        self._script, self._begun = script, False

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name != _CANVAS:
            return None
        spec: Any = PathFinder.find_spec(name, path)
        load = spec.loader.exec_module

        def load_and_watch(module: ModuleType) -> None:
            load(module)
            self._watch(module.JointCanvas)

        spec.loader.exec_module = load_and_watch
        return spec  # type: ignore[no-any-return]

    def _watch(self, kind: Any) -> None:
        paint = kind.paintEvent

        def paint_and_tell(canvas: Any, event: object) -> None:
            paint(canvas, event)
            if not self._begun and not canvas.message and hasattr(canvas.bench, "cage"):
                self._begun = True
                _play(self._script, canvas.window())

        kind.paintEvent = paint_and_tell


def _play(script: Script, window: Any) -> None:
    """A step at each tick of a timer, which also runs inside modal dialogs. The first follows the painting at once."""
    from PySide6.QtCore import Qt, QTimer
    from PySide6.QtWidgets import QApplication

    steps, timer = script(window), QTimer(window, timerType=Qt.TimerType.PreciseTimer)

    def step() -> None:
        try:
            next(steps)
        except Exception as ending:
            timer.stop()
            window.retire()
            QApplication.exit(0 if isinstance(ending, StopIteration) else 3)
            if not isinstance(ending, StopIteration):
                sys.__excepthook__(type(ending), ending, ending.__traceback__)

    timer.timeout.connect(step)
    timer.start(_TICK)
    QTimer.singleShot(0, step)


def until_checked(window: Any) -> Iterator[None]:
    while len(window.reviewer.results) < len(window.document.project.items):
        yield


def launch(script: Script) -> int:
    sys.meta_path.insert(0, _Watcher(script))
    from rebar_studio.cli import main

    return main(["--language", "en"])
