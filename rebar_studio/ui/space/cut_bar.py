"""The row of controls that chooses a cut through a joint."""

from dataclasses import dataclass

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QSlider, QWidget

from rebar_studio.congestion.cuts import Cut, whole
from rebar_studio.joints.members import Members
from rebar_studio.text import Message, msg, tr
from rebar_studio.ui.space.length_box import LengthBox
from rebar_studio.ui.widgets.labels import named


@dataclass(frozen=True)
class _Kind:
    title: Message
    axis: int
    planes: int  # how many of its two planes can be moved


_KINDS = (
    _Kind(msg("Plan through all layers"), 2, 0),
    _Kind(msg("Plan at a level"), 2, 1),
    _Kind(msg("Plan between two levels"), 2, 2),
    _Kind(msg("East-west cut"), 1, 1),
    _Kind(msg("Between two east-west cuts"), 1, 2),
    _Kind(msg("North-south cut"), 0, 1),
    _Kind(msg("Between two north-south cuts"), 0, 2),
)
_STEPS = 10  # of a slider, to a cm


class Position(QWidget):
    """A slider, and the same number to type."""

    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.slider, self.box, row = QSlider(Qt.Orientation.Horizontal), LengthBox(1, 1.0), QHBoxLayout(self)
        self.slider.setSingleStep(_STEPS // 2)
        self.slider.setPageStep(5 * _STEPS)
        self.slider.valueChanged.connect(lambda steps: self.box.setValue(steps / _STEPS))
        self.box.valueChanged.connect(self._follow)
        about = tr("From the column's axis at the top of the highest beam: x east, y north, z up")
        for control in (self.slider, self.box):
            named(control, tr("Place of the cut"), about)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.slider, 1)
        row.addWidget(self.box)

    def set_range(self, joint: Cut, value: float) -> None:
        with QSignalBlocker(self.slider), QSignalBlocker(self.box):
            self.box.setPrefix(f"{'xyz'[joint.axis]} ")
            self.box.setRange(joint.low, joint.high)
            self.box.setValue(value)
            self.slider.setRange(round(joint.low * _STEPS), round(joint.high * _STEPS))
            self.slider.setValue(round(self.box.value() * _STEPS))

    def _follow(self, value: float) -> None:
        with QSignalBlocker(self.slider):
            self.slider.setValue(round(value * _STEPS))
        self.moved.emit()


class CutBar(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.kinds, self.positions, row = QComboBox(), (Position(), Position()), QHBoxLayout(self)
        self._members: Members | None = None
        self.kinds.addItems([str(kind.title) for kind in _KINDS])
        named(self.kinds, tr("Cut through the joint"), tr("Cut through the joint"))
        self.kinds.currentIndexChanged.connect(self._turn)
        row.setContentsMargins(6, 4, 6, 4)
        row.addWidget(self.kinds)
        for position in self.positions:
            position.moved.connect(self.changed)
            position.hide()
            row.addWidget(position, 100)
        row.addStretch(1)

    @property
    def cut(self) -> Cut | None:
        """None is the plan through all layers."""
        kind = _KINDS[self.kinds.currentIndex()]
        values = [position.box.value() for position in self.positions[: kind.planes]]
        return Cut(kind.axis, min(values), max(values)) if values else None

    def show_for(self, members: Members) -> None:
        """The cut stays where it is, as far as this joint reaches."""
        known, self._members = self._members, members
        self._set_ranges(afresh=known is None)

    def _turn(self) -> None:
        self._set_ranges(afresh=True)
        self.changed.emit()

    def _set_ranges(self, *, afresh: bool) -> None:
        if self._members is None:
            return
        kind = _KINDS[self.kinds.currentIndex()]
        joint = whole(self._members, kind.axis)
        middle = (joint.low + joint.high) / 2
        for n, (position, first) in enumerate(zip(self.positions, (middle, joint.high), strict=True)):
            position.set_range(joint, first if afresh else position.box.value())
            position.setVisible(n < kind.planes)
