"""Checks and draws off the window's thread: first the item on show, then all the others."""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal

from rebar_studio.checks.review import Checked, check_item
from rebar_studio.checks.sections import unbuildable
from rebar_studio.drawing.primitives import Scale
from rebar_studio.drawing.section_view import section_view
from rebar_studio.drawing.sheet import Sheet, sheets_of
from rebar_studio.drawing.sketch import View
from rebar_studio.errors import InputError
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import msg

_KEPT_DRAWINGS = 12
Drawn = tuple[Sheet, ...] | View | InputError


def unexpected(error: Exception) -> InputError:
    logging.getLogger(__name__).error("Unexpected error", exc_info=error)
    return InputError(msg("An internal error stopped this: {cause}. Your project is unchanged", cause=repr(error)))


class Reviewer(QObject):
    """Its signals come on the window's thread, and only for the project that it was last given."""

    checked = Signal(object)  # Checked
    drawn = Signal(str, object)  # the item's id, and Drawn
    _finished = Signal(object, str, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.results: dict[str, Checked] = {}
        self._project = Project()
        self._drawings: dict[str, Drawn] = {}
        self._urgent: deque[Callable[[], None]] = deque()
        self._rest: deque[Callable[[], None]] = deque()
        self._wake, self._stopped = threading.Condition(), False
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        self._thread = threading.Thread(target=self._work, name="reviewer", daemon=True)
        self._thread.start()

    def review(self, project: Project, shown: Section | Joint | None) -> None:
        """Earlier results are dropped at once: a verdict on the last project must never pass for one on this."""
        self._project, self.results, self._drawings = project, {}, {}
        with self._wake:
            self._rest = deque(partial(self._check, project, item) for item in _joints_first(project))
            self.show(shown)
            self._wake.notify()

    def show(self, item: Section | Joint | None) -> None:
        with self._wake:
            self._urgent.clear()
            if item and item.id not in self.results:
                self._urgent.append(partial(self._check, self._project, item))
            if item and item.id not in self._drawings:
                self._urgent.append(partial(self._draw, self._project, item))
            self._wake.notify()

    def drawing(self, item_id: str) -> Drawn | None:
        return self._drawings.get(item_id)

    def stop(self) -> None:
        with self._wake:
            self._stopped = True
            self._wake.notify()
        self._thread.join()

    def _work(self) -> None:
        while True:
            with self._wake:
                self._wake.wait_for(lambda: self._stopped or self._urgent or self._rest)
                if self._stopped:
                    return
                job = (self._urgent or self._rest).popleft()
            job()
            time.sleep(0.0005)  # lets the window's thread have the interpreter

    def _check(self, project: Project, item: Section | Joint) -> None:
        try:
            self._finished.emit(project, item.id, check_item(project, item))
        except Exception as error:
            self._finished.emit(project, item.id, Checked(item, (unbuildable(unexpected(error)),)))

    def _draw(self, project: Project, item: Section | Joint) -> None:
        try:
            result: Drawn = _drawing(project, item)
        except Exception as error:
            result = error if isinstance(error, InputError) else unexpected(error)
        self._finished.emit(project, item.id, result)

    def _deliver(self, project: Project, item_id: str, result: Checked | Drawn) -> None:
        if project is not self._project:
            return
        if not isinstance(result, Checked):
            self._drawings = dict([*self._drawings.items(), (item_id, result)][-_KEPT_DRAWINGS:])
            self.drawn.emit(item_id, result)
        elif item_id not in self.results:
            self.results[item_id] = result
            self.checked.emit(result)


def _joints_first(project: Project) -> list[Section | Joint]:
    return sorted(project.items, key=lambda item: not isinstance(item, Joint))


def _drawing(project: Project, item: Section | Joint) -> tuple[Sheet, ...] | View:
    if isinstance(item, Joint):
        return sheets_of(project, item, project.joints.index(item) + 1, len(project.joints))
    layout = lay_out(item)
    left, bottom, right, top = layout.shape.polygon.bounds
    ratio = next((ratio for ratio in (10, 15, 20, 30) if max(right - left, top - bottom) <= 14 * ratio), 40)
    return section_view(layout, Scale(ratio, project.sheets.units), str(item.title))
