"""Starts the program as `rebar-studio` does, and tells a probe when its editor has painted the example's steel."""

import sys
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

Script = Callable[[Any], Iterator[object]]  # is given the window, and yields whenever it has to wait
_TICK = 10  # ms
glimpsed: list[float] = []  # when the window showed the example's steel, before it had its panels


class _Watcher:
    """Waits for a module, since importing it here would change the order in which the program loads."""

    def __init__(self, name: str, watch: Callable[[Any], None]) -> None:
        self._name, self._watch = name, watch

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name != self._name:
            return None
        spec: Any = PathFinder.find_spec(name, path)
        load = spec.loader.exec_module

        def load_and_watch(module: ModuleType) -> None:
            load(module)
            self._watch(module)

        spec.loader.exec_module = load_and_watch
        return spec  # type: ignore[no-any-return]


def _watch_glimpse(module: Any) -> None:
    paint = module.Glimpse.paintEvent

    def paint_and_tell(glimpse: Any, event: object) -> None:
        paint(glimpse, event)
        if glimpse.cage:
            glimpsed.append(time.time())

    module.Glimpse.paintEvent = paint_and_tell


def _watch_editor(script: Script, module: Any) -> None:
    paint, begun = module.JointCanvas.paintEvent, False

    def paint_and_tell(canvas: Any, event: object) -> None:
        nonlocal begun
        paint(canvas, event)
        if not begun and not canvas.message and hasattr(canvas.bench, "cage"):
            begun = True
            _play(script, canvas.window())

    module.JointCanvas.paintEvent = paint_and_tell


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
    sys.meta_path.insert(0, _Watcher("rebar_studio.ui.shell.glimpse", _watch_glimpse))
    sys.meta_path.insert(0, _Watcher("rebar_studio.ui.editor.joint_canvas", partial(_watch_editor, script)))
    from rebar_studio.cli import main

    return main(["--language", "en"])
