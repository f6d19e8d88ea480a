"""Checks and draws off the window's thread: first the item on show, then all the others."""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

from PySide6.QtCore import QObject, Qt, Signal

from rebar_studio.checks.checked import Checked, grounds
from rebar_studio.drawing.view import View
from rebar_studio.errors import InputError
from rebar_studio.joints.building import cage_of
from rebar_studio.joints.cage import Cage
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import msg

if TYPE_CHECKING:
    from rebar_studio.checks.sharing import Check
    from rebar_studio.drawing.paging import Sheet

_KEPT_DRAWINGS = 12
Drawn: TypeAlias = "tuple[Sheet, ...] | View | InputError"


def unexpected(error: Exception) -> InputError:
    logging.getLogger(__name__).error("Unexpected error", exc_info=error)
    return InputError(msg("An internal error stopped this: {cause}. Your project is unchanged", cause=repr(error)))


class _Superseded(Exception):
    pass


@dataclass(frozen=True)
class _Built:
    cage: Cage | InputError


class Reviewer(QObject):
    """Its signals come on the window's thread, and only for the project that it was last given."""

    checked = Signal(object)  # Checked
    drawn = Signal(str, object)  # the item's id, and Drawn
    built = Signal(str, object)  # a joint's id, and its Cage or an InputError
    _finished = Signal(object, str, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.results: dict[str, Checked] = {}
        self._project = Project()
        self._drawings: dict[str, Drawn] = {}
        self._urgent: deque[Callable[[], None]] = deque()
        self._rest: Callable[[], None] | None = None
        self._wake, self._stopped, self._held = threading.Condition(), False, False
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        self._thread = threading.Thread(target=self._work, name="reviewer", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def review(self, project: Project) -> None:
        """A verdict is dropped at once if anything that it rests on has changed."""
        old, self._project, self._drawings = self._project, project, {}
        self.results = {
            item.id: checked
            for item in project.items
            if (checked := self.results.get(item.id)) and grounds(old, checked.item) == grounds(project, item)
        }
        with self._wake:
            waiting = [item for item in project.items if item.id not in self.results]
            self._rest = partial(self._check_all, project, waiting)
            self._wake.notify()

    def show(self, item: Section | Joint | None, *, cage: bool, drawing: bool) -> None:
        """A section is checked at once, since that takes no time."""
        if isinstance(item, Section) and item.id not in self.results:
            self._deliver(self._project, item.id, _checked(self._project, item))
        with self._wake:
            self._urgent.clear()
            if isinstance(item, Joint) and cage:
                self._urgent.append(partial(self._build, self._project, item))
            if item and item.id not in self.results:
                self._urgent.append(partial(self._check, self._project, item))
            if item and drawing and item.id not in self._drawings:
                self._urgent.append(partial(self._draw, self._project, item))
            self._wake.notify()

    def hold(self, held: bool) -> None:
        """Keeps the other items waiting while a tool needs the interpreter to follow the cursor."""
        with self._wake:
            self._held = held
            self._wake.notify()

    def drawing(self, item_id: str) -> "Drawn | None":
        return self._drawings.get(item_id)

    def stop(self) -> None:
        with self._wake:
            self._stopped = True
            self._wake.notify()
        self._thread.join()

    def _work(self) -> None:
        while not self._stopped:
            self._attend(until=lambda: self._rest is not None)
            with self._wake:
                rest, self._rest = self._rest, None
            if rest:
                with suppress(_Superseded):
                    rest()

    def _attend(self, until: Callable[[], bool]) -> None:
        """Does what is urgent, and returns when the other items may be checked."""
        while True:
            time.sleep(0.0005)  # lets the window's thread have the interpreter
            with self._wake:
                self._wake.wait_for(lambda: self._stopped or self._urgent or (until() and not self._held))
                if self._stopped or not self._urgent:
                    return
                job = self._urgent.popleft()
            job()

    def _pulse(self) -> None:
        self._attend(until=lambda: True)
        if self._stopped or self._rest:
            raise _Superseded

    def _check_all(self, project: Project, items: Sequence[Section | Joint]) -> None:
        from rebar_studio.checks.review import prepared

        for item, check in prepared(project, items, self._pulse):
            self._check(project, item, check)

    def _check(self, project: Project, item: Section | Joint, check: "Check | None" = None) -> None:
        self._finished.emit(project, item.id, _checked(project, item, check))

    def _build(self, project: Project, joint: Joint) -> None:
        try:
            built = _Built(cage_of(project, joint))
        except Exception as error:
            built = _Built(error if isinstance(error, InputError) else unexpected(error))
        self._finished.emit(project, joint.id, built)

    def _draw(self, project: Project, item: Section | Joint) -> None:
        try:
            result: Drawn = _drawing(project, item)
        except Exception as error:
            result = error if isinstance(error, InputError) else unexpected(error)
        self._finished.emit(project, item.id, result)

    def _deliver(self, project: Project, item_id: str, result: "Checked | _Built | Drawn") -> None:
        if project is not self._project or self._stopped:
            return
        if isinstance(result, _Built):
            self.built.emit(item_id, result.cage)
        elif not isinstance(result, Checked):
            self._drawings = dict([*self._drawings.items(), (item_id, result)][-_KEPT_DRAWINGS:])
            self.drawn.emit(item_id, result)
        elif item_id not in self.results:
            self.results[item_id] = result
            self.checked.emit(result)


def _checked(project: Project, item: Section | Joint, check: "Check | None" = None) -> Checked:
    from rebar_studio.checks.review import check_item
    from rebar_studio.checks.sections import unbuildable

    try:
        return check_item(project, item, check)
    except Exception as error:
        return Checked(item, (unbuildable(unexpected(error)),))


def _drawing(project: Project, item: Section | Joint) -> "tuple[Sheet, ...] | View":
    from rebar_studio.drawing.joint.sheet import sheets_of
    from rebar_studio.drawing.section.sheet import section_drawing

    if isinstance(item, Joint):
        return sheets_of(project, item, project.joints.index(item) + 1, len(project.joints))
    return section_drawing(project, item)
