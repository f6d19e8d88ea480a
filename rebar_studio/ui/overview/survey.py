"""Measures every joint in the background, and keeps what still holds after an edit."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QImage

from rebar_studio.checks.checked import grounds
from rebar_studio.congestion.maps import free_space
from rebar_studio.congestion.ranking import Standing, measured, ranked, standing_of
from rebar_studio.errors import InputError
from rebar_studio.joints.members import members_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.ui.reviewer import unexpected
from rebar_studio.ui.space.painting import map_image
from rebar_studio.ui.theme import is_dark
from rebar_studio.ui.widgets.errand import Errand

THUMBNAIL = 52  # pixels
_SHARPNESS = 2.0  # enough for a dense screen, to which the window may yet be moved


class Survey(QObject):
    """The figures come first, since they decide which rows are in sight. Then those thumbnails, and the rest."""

    advanced = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.project = Project()
        self.results: dict[str, Standing] = {}  # only those that are current
        self._latest: dict[str, Standing] = {}  # current or not
        self._thumbnails: dict[tuple[str, bool], QImage | None] = {}  # by the joint, and whether the theme is dark
        self._in_sight: Sequence[str] = ()
        self._unmeasured: Iterator[Joint] | None = None
        self._errand, self._running = Errand(self), False

    @property
    def complete(self) -> bool:
        """Every joint has its figures."""
        return len(self.results) == len(self.project.joints)

    @property
    def ranking(self) -> list[Standing]:
        return ranked(self.results[joint.id] for joint in self.project.joints if joint.id in self.results)

    @property
    def order(self) -> list[str]:
        """The ids of all joints. One that is being measured again keeps its place, so that its row does not jump."""
        ids = [joint.id for joint in self.project.joints]
        known = ranked(self._latest[name] for name in ids if name in self._latest)
        return [*(it.joint.id for it in known), *(name for name in ids if name not in self._latest)]

    def thumbnail(self, joint_id: str) -> QImage | None:
        return self._thumbnails.get((joint_id, is_dark()))

    def undrawn(self, joint_ids: Iterable[str]) -> list[Joint]:
        dark = is_dark()
        return [self.results[it].joint for it in joint_ids if it in self.results and (it, dark) not in self._thumbnails]

    def follow(self, project: Project) -> None:
        old, self.project, self._unmeasured = self.project, project, None
        self.results = {
            joint.id: found
            for joint in project.joints
            if (found := self.results.get(joint.id)) and _grounds(old, found.joint) == _grounds(project, joint)
        }
        self._thumbnails = {key: image for key, image in self._thumbnails.items() if key[0] in self.results}
        self._go_on()

    def look_at(self, joint_ids: Sequence[str]) -> None:
        self._in_sight = joint_ids
        self._go_on()

    def run(self, running: bool) -> None:
        self._running = running
        self._go_on()

    def _go_on(self) -> None:
        if not self._running or self._errand.busy:
            return
        project, dark = self.project, is_dark()
        if not self.complete:
            waiting = [joint for joint in project.joints if joint.id not in self.results]
            self._unmeasured = self._unmeasured or measured(project, waiting)
            self._errand.start(partial(_next_standing, project, self._unmeasured), partial(self._take, project))
        elif undrawn := self.undrawn(self._in_sight) or self.undrawn(self.order):
            joint = undrawn[0]
            self._errand.start(partial(_thumbnail, project, joint, dark), partial(self._hang, project, joint, dark))

    def _still_holds(self, project: Project, joint: Joint) -> bool:
        return joint in self.project.joints and _grounds(project, joint) == _grounds(self.project, joint)

    def _take(self, project: Project, found: Standing) -> None:
        if self._still_holds(project, found.joint):
            self.results[found.joint.id] = self._latest[found.joint.id] = found
            self.advanced.emit()
        self._go_on()

    def _hang(self, project: Project, joint: Joint, dark: bool, image: QImage | None) -> None:
        if self._still_holds(project, joint):
            self._thumbnails[joint.id, dark] = image
            self.advanced.emit()
        self._go_on()


def _grounds(project: Project, joint: Joint) -> object:
    return grounds(project, joint), project.vibrator


def _next_standing(project: Project, joints: Iterator[Joint]) -> Standing:
    joint = next(joints)
    try:
        return standing_of(project, joint)
    except Exception as error:
        return Standing(joint, None, unexpected(error), "placed", project.vibrator)


def _thumbnail(project: Project, joint: Joint, dark: bool) -> QImage | None:
    """None where there is no cage, for which the joint's row gives the reason."""
    try:
        space = free_space(members_of(project, joint), project.vibrator)
        return map_image(space, THUMBNAIL, THUMBNAIL, dark, _SHARPNESS)
    except Exception as error:
        if not isinstance(error, InputError):
            unexpected(error)
        return None
