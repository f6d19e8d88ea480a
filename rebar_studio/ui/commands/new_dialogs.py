"""Dialogs that add to the project: a section from a template, a joint, and the missing ones of the six."""

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QIcon, QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from rebar_studio.editing.library import Makings, add_template, likely_makings, templates, with_missing_joints
from rebar_studio.model import edits
from rebar_studio.model.joint import ANCHORAGES, Joint, kind_title
from rebar_studio.model.project import Project
from rebar_studio.text import tr
from rebar_studio.ui.properties.fields import Field, choice_field, setter
from rebar_studio.ui.properties.joint_fields import joint_groups
from rebar_studio.ui.widgets.buttons import ENTER, cancel_box, push_button
from rebar_studio.ui.widgets.form import Form
from rebar_studio.ui.widgets.labels import named, plain_label
from rebar_studio.ui.widgets.sizing import keep_size
from rebar_studio.ui.widgets.sketches import sketch_of

_THUMBNAIL, _PLAN = QSize(124, 104), QSize(420, 420)


class AddDialog(QDialog):
    """Once accepted, `added` gives the new project and the id of what is new in it."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.form, self.body = Form(), QHBoxLayout()
        self.start = push_button(tr("Add"), self._confirm)
        layout = QVBoxLayout(self)
        layout.addLayout(self.body)
        layout.addWidget(cancel_box(self, self.start, on_enter=True))

    def _confirm(self) -> None:
        self.form.commit()
        if not self.form.refused:
            self.accept()

    def added(self) -> tuple[Project, str]:
        raise NotImplementedError


class TemplateDialog(AddDialog):
    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent, tr("New section"))
        self._project, self.list = project, QListWidget()
        named(self.list, tr("Templates"))
        self.list.setViewMode(QListWidget.ViewMode.IconMode)
        self.list.setMovement(QListWidget.Movement.Static)
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.list.setIconSize(_THUMBNAIL)
        self.list.setGridSize(_THUMBNAIL + QSize(26, 56))
        self.list.setWordWrap(True)
        for template in templates():
            picture = sketch_of(template.source, template.item, _THUMBNAIL, self.devicePixelRatioF())
            QListWidgetItem(QIcon(picture), str(template.title), self.list).setSizeHint(self.list.gridSize())
        self.list.setCurrentRow(0)
        self.list.itemDoubleClicked.connect(self.accept)
        self.body.addWidget(self.list)
        self.list.setFocus()
        keep_size(self, QSize(800, 400))

    def added(self) -> tuple[Project, str]:
        return add_template(self._project, templates()[self.list.currentRow()])


class JointDialog(AddDialog):
    def __init__(self, parent: QWidget, project: Project, shown: str) -> None:
        super().__init__(parent, tr("New joint"))
        self.plan, self.kind, scroll, right = QLabel(), plain_label(), QScrollArea(), QVBoxLayout()
        scroll.setWidget(self.form)
        scroll.setWidgetResizable(True)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setMinimumWidth(340)
        self.kind.setAlignment(Qt.AlignmentFlag.AlignCenter)
        right.addWidget(self.plan, 1)
        right.addWidget(self.kind)
        self.body.addWidget(scroll)
        self.body.addLayout(right)
        self.form.edited.connect(self._show)
        project, self._id = edits.add_joint(project, shown)
        self._show(project)
        self.form.editors["mark"].setFocus()
        keep_size(self, QSize(800, 620))

    def _show(self, project: Project) -> None:
        self._project, joint = project, project.find(self._id)
        assert isinstance(joint, Joint)
        self.form.show_groups(joint_groups(project, joint))
        for editor in self.form.editors.values():
            editor.installEventFilter(self)
        self.plan.setPixmap(sketch_of(project, joint, _PLAN, self.devicePixelRatioF()))
        self.kind.setText(tr("{kind}. North is up; the top bars are not yet threaded.", kind=kind_title(joint.kind)))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Enter takes what is typed in a field, and leaves the dialog open. With nothing typed, it adds the joint."""
        enter = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in ENTER
        if enter and isinstance(watched, QLineEdit) and self.form.is_typed_in(watched):
            self.form.commit()
            return True
        return super().eventFilter(watched, event)

    def added(self) -> tuple[Project, str]:
        return self._project, self._id


class MissingJointsDialog(AddDialog):
    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent, tr("Fill in the required joints"))
        self._project = project
        self._columns = {it.id: it.name for it in project.sections if it.member == "column"}
        ends = [it for it in project.sections if it.member == "beam" and it.station not in ("middle", "right")]
        self._beams = {it.id: it.name for it in ends}
        self.body.addWidget(self.form)
        self.setMinimumWidth(420)
        self._choose(likely_makings(project, list(self._columns), list(self._beams)))
        self.form.edited.connect(lambda: self._choose(self._makings))

    def _keep(self, makings: Makings) -> Project:
        project, _ = with_missing_joints(self._project, makings)
        self._makings = makings
        return project

    def _choose(self, makings: Makings) -> None:
        self._makings, put = makings, self._keep
        missing = tuple(kind_title(kind) for kind, joint in self._project.required_joints().items() if joint is None)
        flush = {"True": tr("Flush with the outer faces"), "False": tr("Centred")}
        fields = [
            choice_field(makings, "interior", tr("Interior column"), put, self._columns),
            choice_field(makings, "corner", tr("Corner column"), put, self._columns),
            choice_field(makings, "east_west", tr("East-west beams"), put, self._beams),
            choice_field(makings, "north_south", tr("North-south beams"), put, self._beams),
            choice_field(makings, "ground", tr("Foundation beams"), put, self._beams),
            Field(
                "flush",
                tr("Beams at the corner"),
                str(makings.flush),
                setter(makings, "flush", put, "True".__eq__),
                flush,
            ),
            choice_field(makings, "anchorage", tr("Anchorage"), put, ANCHORAGES),
        ]
        self.form.show_groups([(tr("To add: {kinds}", kinds=tr("; ").join(map(str, missing))), fields)])

    def added(self) -> tuple[Project, str]:
        return with_missing_joints(self._project, self._makings)
