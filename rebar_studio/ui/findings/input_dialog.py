"""Takes the input that a rule lacks, for one member or for all those like it."""

from dataclasses import replace
from itertools import pairwise

from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QDialog, QLayout, QLineEdit, QVBoxLayout, QWidget

from rebar_studio.checks.causes import Case
from rebar_studio.checks.finding import INPUTS, Input
from rebar_studio.errors import InputError
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import tr
from rebar_studio.ui.properties.member_fields import input_fields
from rebar_studio.ui.widgets.buttons import ENTER, cancel_box, push_button
from rebar_studio.ui.widgets.form import Form
from rebar_studio.ui.widgets.labels import ProblemLabel
from rebar_studio.ui.widgets.text_box import offer

_SHARED: tuple[Input, ...] = ("height", "clear_height", "end_length", "mid_spacing", "splice")  # not loads or spans


def member_of(project: Project, case: Case) -> Section:
    """The section that takes the input."""
    item, name = case.checked.item, case.finding.member
    if isinstance(item, Section):
        return project.section_by_id[name or item.id]
    own = next(iter(item.beams.values())).section if case.finding.lacks == "span" else item.columns[0]
    return project.section_by_id[name or own]


class InputDialog(QDialog):
    """Once accepted, `project` has the input."""

    def __init__(self, parent: QWidget, project: Project, section: Section, lacks: Input) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Enter {input}…", input=INPUTS[lacks]).rstrip("…"))
        self._before, self._lacks, self._others = section, lacks, _alike(project, section, lacks)
        self.form, self.problem, self.for_all = Form(), ProblemLabel(), QCheckBox(_offer(section, len(self._others)))
        self.form.setMinimumWidth(420)
        self.start = push_button(tr("Enter and check"), self._confirm)
        buttons = cancel_box(self, self.start, on_enter=True)
        layout = QVBoxLayout(self)
        layout.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        for widget in (self.form, self.for_all, self.problem, buttons):
            layout.addWidget(widget)
        self.for_all.setVisible(bool(self._others))
        self.form.edited.connect(self._show)
        self._show(project)
        next(iter(self.form.editors.values())).setFocus()

    def _show(self, project: Project) -> None:
        self.project, self._section = project, project.section_by_id[self._before.id]
        self.form.show_groups([(str(self._section.title), input_fields(project, self._section, self._lacks))])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter goes on to the next box, and confirms only from the last."""
        boxes = [it for it in self.form.editors.values() if isinstance(it, QLineEdit)]
        later = [after for box, after in pairwise(boxes) if box is self.focusWidget()]
        if not later or event.key() not in ENTER:
            super().keyPressEvent(event)
        elif not self.form.refused:
            offer(later[0])

    def _confirm(self) -> None:
        self.form.commit()
        if self.form.refused:
            return
        try:
            if self.for_all.isChecked():
                self.project = self.project.with_items(*map(self._following, self._others))
        except InputError as error:
            self.problem.say(str(error))
        else:
            self.accept()

    def _following(self, other: Section) -> Section:
        try:
            return replace(other, **{self._lacks: getattr(self._section, self._lacks)})
        except InputError as error:
            raise error.at(other.title) from None


def _alike(project: Project, section: Section, lacks: Input) -> list[Section]:
    """The others that have as little of this input. What suits a beam's end does not suit its middle."""

    def kind(it: Section) -> object:
        return it.member, it.station == "middle", getattr(it, lacks)

    others = project.sections if lacks in _SHARED else ()
    return [it for it in others if it.id != section.id and kind(it) == kind(section)]


def _offer(section: Section, count: int) -> str:
    if section.member == "column":
        return tr("Also for the other columns that lack it ({count})", count=count)
    if section.station == "middle":
        return tr("Also for the other midspan sections that lack it ({count})", count=count)
    return tr("Also for the other beam ends that lack it ({count})", count=count)
