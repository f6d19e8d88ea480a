"""The properties of the item on show. A joint also offers those of its members, so they can be edited in place."""

from PySide6.QtCore import QEvent, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QComboBox, QFrame, QScrollArea, QVBoxLayout, QWidget

from rebar_studio.model.joint import SIDES, Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import tr
from rebar_studio.tools.bench import Bench
from rebar_studio.tools.joint_bench import JointBench
from rebar_studio.tools.section_bench import SectionBench
from rebar_studio.ui.properties.cage_fields import cage_groups
from rebar_studio.ui.properties.fields import Group, project_groups
from rebar_studio.ui.properties.joint_fields import joint_groups
from rebar_studio.ui.properties.section_fields import section_groups
from rebar_studio.ui.properties.selection_fields import selection_groups
from rebar_studio.ui.widgets.buttons import ENTER
from rebar_studio.ui.widgets.form import Form
from rebar_studio.ui.widgets.labels import named


class PropertiesPanel(QWidget):
    finished = Signal()  # with Enter or Esc, so that what is typed next is a command again

    def __init__(self) -> None:
        super().__init__()
        self.member, self.form, self._scroll = QComboBox(), Form(), (scroll := QScrollArea())
        self.member.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        named(self.member, tr("Member or joint"), tr("Edit the joint, or one of its members"))
        self.member.activated.connect(self._fill)
        scroll.setWidget(self.form)
        self.form.unfolded.connect(self._reveal)
        scroll.setWidgetResizable(True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 4, 4, 4)
        layout.addWidget(self.member)
        layout.addWidget(scroll)
        self._project = Project()
        self._item: Section | Joint | None = None
        self._selected: list[Group] = []

    def show_item(self, project: Project, item: Section | Joint | None, bench: Bench | None) -> None:
        """What is selected on the bench takes the place of the item itself."""
        self._selected = _selected(project, bench) if bench and bench.selection and not bench.ask else []
        same = item and self._item and item.id == self._item.id
        self._project, self._item = project, item
        if not same:
            self._scroll.verticalScrollBar().setValue(0)
        self.member.setVisible(isinstance(item, Joint))
        with QSignalBlocker(self.member):
            chosen = self.member.currentData() if same else None
            self.member.clear()
            if isinstance(item, Joint):
                self.member.addItem(tr("Joint {mark}", mark=item.mark), item.id)
                members = [(tr("column above"), item.column_above), (tr("column below"), item.column_below)]
                members += [(tr("{side} beam", side=SIDES[side]), beam.section) for side, beam in item.beams.items()]
                for role, name in members:
                    if name:
                        self.member.addItem(
                            tr("{place}: {problem}", place=role, problem=project.section_by_id[name].title), name
                        )
                self.member.setCurrentIndex(max(0, self.member.findData(chosen)))
        self._fill()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (*ENTER, Qt.Key.Key_Escape) and not self.form.refused:
            self.finished.emit()
        super().keyPressEvent(event)

    def _reveal(self, widget: QWidget) -> None:
        def scroll() -> None:
            for _ in range(2):  # the form takes its new size, and then its scroll bar does
                QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
            self._scroll.ensureWidgetVisible(widget, 0, 12)

        QTimer.singleShot(0, widget, scroll)  # once the new rows are shown

    def _fill(self) -> None:
        item = self._project.find(self.member.currentData()) if isinstance(self._item, Joint) else self._item
        if self._selected and item == self._item:
            self.form.show_groups(self._selected)
        elif isinstance(item, Joint):
            self.form.show_groups(joint_groups(self._project, item))
        else:
            self.form.show_groups(section_groups(self._project, item) if item else project_groups(self._project))


def _selected(project: Project, bench: Bench) -> list[Group]:
    if isinstance(bench, SectionBench):
        return selection_groups(project, bench.section, bench.selection)
    assert isinstance(bench, JointBench)
    return cage_groups(project, bench.cage, *bench.selection) if len(bench.selection) == 1 else []
