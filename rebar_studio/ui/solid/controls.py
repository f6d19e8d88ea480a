"""The controls of a stand: standard views and the clipping plane, and the switches of the roles."""

import math
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QIcon, QPixmap
from PySide6.QtWidgets import (
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QSlider,
    QToolButton,
    QToolTip,
    QWidget,
)

from rebar_studio.editing.typed import parse_length, shown
from rebar_studio.errors import InputError
from rebar_studio.joints.bars import Role
from rebar_studio.model.sheets import Units
from rebar_studio.text import Message, msg, tr
from rebar_studio.ui.solid.colours import role_colour
from rebar_studio.ui.solid.orbit import VIEWS
from rebar_studio.ui.solid.stand import Stand
from rebar_studio.ui.widgets.input_method import keep_latin
from rebar_studio.ui.widgets.labels import named, tip
from rebar_studio.ui.widgets.text_box import TextBox

_VIEWS = {
    "top": (msg("Top view"), msg("From above, with north at the top")),
    "front": (msg("Front view"), msg("Looking north, as section A-A does")),
    "side": (msg("Side view"), msg("Looking west, as section B-B does")),
    "iso": (msg("Isometric"), msg("From the south-east, above")),
}
_ROLES: dict[Role, Message] = {
    "column": msg("Column bars"),
    "beam-top": msg("Top bars"),
    "beam-bottom": msg("Bottom bars"),
    "beam-side": msg("Side bars"),
    "hoop": msg("Hoops"),
    "crosstie": msg("Crossties"),
    "stirrup": msg("Beam stirrups"),
}
_NOTCHES = 2  # of the slider, to a cm


def _button(text: str, about: str) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setToolTip(about)
    button.setAutoRaise(True)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return button


class ViewBar(QWidget):
    def __init__(self, stand: Stand) -> None:
        super().__init__()
        self._stand = stand
        self._units: Units = "cm"
        self._shown: object = None
        self.views = {key: _button(str(title), str(about)) for key, (title, about) in _VIEWS.items()}
        self.axis, self.slider, self.place, self._unit = (
            QComboBox(),
            QSlider(Qt.Orientation.Horizontal),
            TextBox(),
            QLabel(),
        )
        self.flip = _button(tr("Flip"), tr("Keep the other side of the clipping plane"))
        self.axis.addItems([tr("No clipping"), *(tr("Clip at {axis} =", axis=axis) for axis in "xyz")])
        for control in (self.place, self.slider):
            named(
                control,
                tr("Place of the cut"),
                tr("From the column's axis at the top of the highest beam: x east, y north, z up"),
            )
        keep_latin(self.place)
        named(self.axis, tr("Cut through the joint"), tr("Cuts the cage open. x runs east, y north and z up"))
        self.place.setFixedWidth(56)
        self.slider.setPageStep(10 * _NOTCHES)
        self._lay_out()
        self._connect()
        self._follow()

    def _lay_out(self) -> None:
        row = QHBoxLayout(self)
        row.setContentsMargins(2, 2, 2, 2)
        row.setSpacing(4)
        for widget in (*self.views.values(), self.axis, self.place, self._unit, self.slider, self.flip):
            row.addWidget(widget, widget is self.slider)
        row.insertSpacing(len(self.views), 16)

    def _connect(self) -> None:
        stand = self._stand
        for key, button in self.views.items():
            button.setCheckable(True)
            button.clicked.connect(partial(self._turn_to, key))
        self.axis.activated.connect(lambda index: stand.cut_across(index - 1) if index else stand.cut(None))
        self.slider.valueChanged.connect(lambda notch: self._cut_at(notch / _NOTCHES))
        self.place.editingFinished.connect(self._enter_place)
        self.flip.clicked.connect(lambda: stand.cut(stand.clip and replace(stand.clip, sign=-stand.clip.sign)))
        stand.changed.connect(self._follow)

    def show_units(self, units: Units) -> None:
        self._units = units
        self._follow()

    def _turn_to(self, key: str) -> None:
        self._stand.look(VIEWS[key])

    def _cut_at(self, at: float) -> None:
        self._shown = None
        self._stand.cut(self._stand.clip and replace(self._stand.clip, at=at))

    def _enter_place(self) -> None:
        """What is refused stays in its box, with the reason beside it."""
        if self.place.isModified():
            try:
                self._cut_at(parse_length(self.place.text(), self._units))
            except InputError as error:
                self.place.selectAll()
                QToolTip.showText(self.place.mapToGlobal(self.place.rect().bottomLeft()), tip(error), self.place)

    def _follow(self) -> None:
        stand, clip = self._stand, self._stand.clip
        for key, button in self.views.items():
            button.setChecked(stand.orbit.fitted() == VIEWS[key])
        if self._shown == (state := (clip, stand.bounds.tolist(), self._units)):
            return
        self._shown = state
        self.axis.setCurrentIndex(clip.axis + 1 if clip else 0)
        self.place.setText(shown(clip.at, self._units, 1) if clip else "")
        self._unit.setText(self._units)
        for widget in (self.place, self._unit, self.slider, self.flip):
            widget.setEnabled(clip is not None)
        if clip:
            low, high = stand.bounds[:, clip.axis] * _NOTCHES
            with QSignalBlocker(self.slider):
                self.slider.setRange(math.floor(low), math.ceil(high))
                self.slider.setValue(round(clip.at * _NOTCHES))


class RoleBar(QWidget):
    """It is the legend too."""

    def __init__(self, stand: Stand, *, upright: bool = False) -> None:
        super().__init__()
        self._stand, self.switches = stand, {role: QCheckBox(str(title)) for role, title in _ROLES.items()}
        layout = QBoxLayout(QBoxLayout.Direction.TopToBottom if upright else QBoxLayout.Direction.LeftToRight, self)
        layout.setContentsMargins(6, 4, 6, 4)
        for role, switch in self.switches.items():
            swatch = QPixmap(32, 14)
            swatch.fill(role_colour(role))
            switch.setIcon(QIcon(swatch))
            switch.setToolTip(tr("Show or hide this steel"))
            switch.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            switch.toggled.connect(partial(stand.show_role, role))
            layout.addWidget(switch)
        layout.addStretch()
        stand.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        for role, switch in self.switches.items():
            with QSignalBlocker(switch):
                switch.setChecked(role not in self._stand.hidden)
