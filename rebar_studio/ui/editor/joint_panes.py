"""The joint editor's two views, side by side, each with its choice of plan or section and the place of its cut."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLabel, QSplitter, QVBoxLayout, QWidget

from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.joint.cuts import PLAN_LEVELS, elevation_camera, plan_cut
from rebar_studio.editing.typed import parse_length, shown
from rebar_studio.errors import InputError
from rebar_studio.joints.bars import X, Y
from rebar_studio.joints.members import STUB
from rebar_studio.text import msg, tr
from rebar_studio.tools.joint_bench import JointBench
from rebar_studio.ui.editor.joint_canvas import JointCanvas
from rebar_studio.ui.widgets.input_method import keep_latin
from rebar_studio.ui.widgets.text_box import TextBox

_VIEWS = (
    (msg("Plan at the top steel"), ""),
    (msg("Plan at mid-joint"), ""),
    (msg("Plan at the bottom steel"), ""),
    (msg("Section A-A"), "A"),
    (msg("Section B-B"), "B"),
)


class Pane(QWidget):
    turned = Signal()

    def __init__(self, bench: JointBench, first: int) -> None:
        super().__init__()
        self._bench, self.canvas = bench, JointCanvas(bench)
        self.choice, self.cut, self._axis = QComboBox(), TextBox(), QLabel()
        self.choice.addItems([str(title) for title, _ in _VIEWS])
        self.choice.setMinimumWidth(90)
        self.choice.setCurrentIndex(first)
        self.choice.activated.connect(lambda: self.show_cage(keep_view=False))
        self.choice.setAccessibleName(tr("Views"))
        self.cut.setAccessibleName(tr("Place of the cut"))
        keep_latin(self.cut)
        self.cut.setFixedWidth(56)
        self.cut.setToolTip(tr("Where this view is cut. Its handles in the other view can be dragged too"))
        self.cut.editingFinished.connect(self._enter_cut)
        top, layout = QHBoxLayout(), QVBoxLayout(self)
        top.setContentsMargins(2, 2, 2, 2)
        for widget in (self.choice, self._axis, self.cut):
            top.addWidget(widget)
        top.insertStretch(1)
        top.setSpacing(4)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(top)
        layout.addWidget(self.canvas, 1)

    def show_cage(self, *, keep_view: bool) -> None:
        index, cage = self.choice.currentIndex(), self._bench.cage
        camera = self.canvas.camera
        if not keep_view:
            camera = (
                Camera(X, Y, plan_cut(cage, PLAN_LEVELS[index])) if index < 3 else elevation_camera(cage, index - 3)
            )
        self._look(camera, keep_view)

    def cut_at(self, cut: float) -> None:
        """Within the modelled length of the members."""
        members, camera = self._bench.cage.members, self.canvas.camera
        reach = max(members.size(0), members.size(1)) + STUB
        low, high = (members.bottom - STUB, STUB) if camera.toward[2] else (-reach, reach)
        self._look(replace(camera, cut=min(max(cut, low), high)), True)

    @property
    def letter(self) -> str:
        return _VIEWS[self.choice.currentIndex()][1]

    def _look(self, camera: Camera, keep_view: bool) -> None:
        self.canvas.show_view(camera, keep_view=keep_view)
        self._axis.setText(tr("cut at {axis} =", axis="xyz"[int(abs(camera.toward).argmax())]))
        self.cut.setText(shown(camera.cut * camera.toward.sum(), self._bench.units, 1))
        self.turned.emit()

    def _enter_cut(self) -> None:
        if self.cut.isModified():
            try:
                self.cut_at(parse_length(self.cut.text(), self._bench.units) * self.canvas.camera.toward.sum())
            except InputError as error:
                self._bench.problem = error
            self.canvas.acted.emit()


class JointPanes(QSplitter):
    def __init__(self, bench: JointBench) -> None:
        super().__init__()
        self.panes = Pane(bench, 0), Pane(bench, 3)
        self.setChildrenCollapsible(False)
        for pane, other in (self.panes, self.panes[::-1]):
            self.addWidget(pane)
            pane.turned.connect(self._link)
            pane.canvas.cut_dragged.connect(other.cut_at)

    @property
    def canvases(self) -> list[JointCanvas]:
        return [pane.canvas for pane in self.panes]

    def show_cage(self, *, keep_view: bool) -> None:
        for pane in self.panes:
            pane.setEnabled(True)
            pane.show_cage(keep_view=keep_view)

    def show_message(self, text: str) -> None:
        for pane in self.panes:
            pane.setEnabled(False)
            pane.canvas.show_message(text)

    def _link(self) -> None:
        for pane, other in (self.panes, self.panes[::-1]):
            pane.canvas.other, pane.canvas.letter = other.canvas.camera, other.letter
            pane.canvas.update()
