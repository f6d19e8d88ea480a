"""The overview of all joints. It is a window of its own, so that the main window can come in front of it."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QEvent, QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QComboBox, QDialog, QProgressBar, QVBoxLayout

from rebar_studio.checks.checked import Checked
from rebar_studio.congestion.ranking import ORDER, proposal
from rebar_studio.editing.drawing_set import with_chosen
from rebar_studio.model.joint import LEVELS, POSITIONS, REQUIRED, Joint, Kind, kind_title
from rebar_studio.model.project import Project
from rebar_studio.text import folded, paragraph, tr
from rebar_studio.ui.overview.cells import why
from rebar_studio.ui.overview.drawing_set import DrawingSet, Proposal
from rebar_studio.ui.overview.rows import Rows, holds
from rebar_studio.ui.overview.survey import Survey
from rebar_studio.ui.overview.table import JointTable, Row
from rebar_studio.ui.widgets.buttons import close_box, push_button, row_of
from rebar_studio.ui.widgets.labels import named, plain_label, tip
from rebar_studio.ui.widgets.sizing import keep_size
from rebar_studio.ui.widgets.text_box import TextBox

_KINDS: tuple[Kind | None, ...] = (None, *((level, position) for level in LEVELS for position in POSITIONS))
_SIZE = QSize(1240, 860)
_PAUSE = 300  # ms for results to gather, so that the rows are not always on the move


class OverviewDialog(QDialog):
    edited = Signal(object)  # the new project
    opened = Signal(str)  # a joint's id
    compared = Signal(str)
    arranged = Signal(list)  # the ids of the joints that are to be arranged

    def __init__(self, survey: Survey, checks: Callable[[], Mapping[str, Checked]]) -> None:
        super().__init__()
        self.setWindowTitle(tr("Overview of the joints"))
        self.setWindowFlags(Qt.WindowType.Window)
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self._survey, self._checks, self._maker = survey, checks, Rows()
        self._rows: dict[str, Row] = {}
        self._proposal: Proposal | None = None
        self._gathering = QTimer(self, singleShot=True, interval=_PAUSE)
        self.drawing_set, self.table, self.kind, self.filter = DrawingSet(), JointTable(), QComboBox(), TextBox()
        self.count, self.progress, self.why = plain_label(), QProgressBar(), plain_label()
        self.open_button = push_button(
            tr("Show in the window"),
            lambda: self.opened.emit(self.table.current),
            tr("Or double-click its row, or press Enter"),
        )
        self.choose_button = push_button(
            tr("Put in the drawing set"), self._choose, tr("In the place of the joint that now stands for its kind")
        )
        self.arrange_button = push_button(
            "",
            lambda: self.arranged.emit(self.table.selected),
            tr("Moves the steel so that it fits. Undo takes it back"),
        )
        self.compare_button = push_button(
            tr("Before and after…"),
            lambda: self.compared.emit(self.table.current),
            tr("Shows the joint as placed and as arranged, side by side"),
        )
        self.buttons = close_box(self)
        self._lay_out()
        self._connect()
        self.refresh()

    @property
    def settled(self) -> bool:
        """Every joint has its figures, and those in sight have their thumbnails."""
        return self._survey.complete and not (self._survey.undrawn(self.table.in_sight) or self._gathering.isActive())

    def _lay_out(self) -> None:
        self.kind.addItems([str(kind_title(kind)) if kind else tr("All kinds") for kind in _KINDS])
        self.filter.setPlaceholderText(tr("Find by joint, member or state"))
        self.filter.setClearButtonEnabled(True)
        named(self.filter, self.filter.placeholderText())
        named(self.kind, tr("Kind"), tr("Lists only the joints of this kind"))
        self.filter.setFixedWidth(260)
        self.count.setWordWrap(False)
        self.progress.setFixedWidth(260)
        self.why.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.why.setToolTip(tip(ORDER))
        actions = (self.open_button, self.choose_button, self.arrange_button, self.compare_button)
        whole = QVBoxLayout(self)
        whole.addWidget(self.drawing_set)
        whole.addLayout(row_of(self.kind, self.filter, self.count, None, self.progress))
        whole.addWidget(self.table, 1)
        whole.addWidget(self.why)
        whole.addLayout(row_of(*actions, self.buttons))
        keep_size(self, _SIZE)
        self.table.setFocus()

    def _connect(self) -> None:
        self._gathering.timeout.connect(self.refresh)
        self._survey.advanced.connect(self.refresh_soon)
        self.kind.currentIndexChanged.connect(self._sift)
        self.filter.textChanged.connect(self._sift)
        self.filter.returnPressed.connect(self._go_to_first)
        self.table.verticalScrollBar().valueChanged.connect(self._look)
        self.table.opened.connect(self.opened)
        self.table.selectionModel().selectionChanged.connect(self._show_selection)
        self.table.selectionModel().currentChanged.connect(self._show_selection)
        self.drawing_set.pressed.connect(self._switch_kind)
        self.drawing_set.take.clicked.connect(self._take_proposal)

    def refresh_soon(self) -> None:
        if not self._gathering.isActive():
            self._gathering.start()

    def refresh(self, *, afresh: bool = False) -> None:
        survey = self._survey
        self._gathering.stop()
        self._proposal = proposal(survey.ranking) if survey.complete else None
        proposed = {joint.id for joint in (self._proposal or {}).values() if joint}
        self._rows = self._maker.of(survey, self._checks(), proposed)
        self.table.show_rows(self._rows, afresh=afresh)
        done, total = len(survey.results), len(survey.project.joints)
        self.progress.setRange(0, total)
        self.progress.setValue(done)
        self.progress.setFormat(tr("Measured {done} of {total}", done=done, total=total))
        self.progress.setVisible(not survey.complete)
        self._sift()

    def _sift(self) -> None:
        project, kind = self._survey.project, _KINDS[self.kind.currentIndex()]
        words = folded(self.filter.text()).split()
        wanted = [it.id for it in project.joints if kind in (None, it.kind) and holds(self._rows[it.id], words)]
        self.table.show_only(wanted, _if_none(project, kind))
        listed = tr("Listed: {count} of {total}", count=len(wanted), total=len(project.joints))
        self.count.setText(f"{listed}    {tr('Vibrator head: {size} cm', size=project.vibrator)}")
        self.drawing_set.show_set(project, self._proposal, kind)
        self._show_selection()
        self._look()

    def _look(self) -> None:
        self._survey.look_at(self.table.in_sight)

    def _switch_kind(self, kind: Kind) -> None:
        self.kind.setCurrentIndex(0 if _KINDS[self.kind.currentIndex()] == kind else _KINDS.index(kind))

    def _go_to_first(self) -> None:
        if listed := self.table.listed:
            self.table.choose(listed[0])
            self.table.setFocus()

    @property
    def _joint(self) -> Joint | None:
        name = self.table.current
        return next((joint for joint in self._survey.project.joints if joint.id == name), None)

    def _show_selection(self) -> None:
        joint, count = self._joint, len(self.table.selected)
        self.why.setText(self._why(joint) if joint else str(ORDER))
        self.arrange_button.setText(tr("Arrange the selected ({count})", count=count))
        self.arrange_button.setEnabled(count > 0)
        self.open_button.setEnabled(count == 1)
        self.compare_button.setEnabled(count == 1 and joint is not None and joint.arrangement is not None)
        self.choose_button.setEnabled(count == 1 and joint is not None and self._may_choose(joint))

    def _why(self, joint: Joint) -> str:
        ranking = self._survey.ranking
        place = next((n for n, standing in enumerate(ranking) if standing.joint.id == joint.id), None)
        if place is None:
            return tr("Measuring…")
        return paragraph([why(ranking, place), "" if self._survey.complete else tr("Not every joint is measured yet.")])

    def _may_choose(self, joint: Joint) -> bool:
        found = self._survey.results.get(joint.id)
        drawable = found is None or found.congestion is not None
        return drawable and joint.kind in REQUIRED and self._survey.project.required_joints()[joint.kind] != joint

    def _choose(self) -> None:
        if joint := self._joint:
            self.edited.emit(with_chosen(self._survey.project, [joint]))

    def _take_proposal(self) -> None:
        self.edited.emit(with_chosen(self._survey.project, filter(None, (self._proposal or {}).values())))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            self.refresh(afresh=True)
        super().changeEvent(event)


def _if_none(project: Project, kind: Kind | None) -> str:
    if kind in REQUIRED and all(joint.kind != kind for joint in project.joints):
        return tr("The project has no joint of this kind. Project > Fill in the required joints makes one.")
    return tr("No joint matches. Clear the search, or choose all kinds.")
