"""What the user chooses besides the region: the layers, and what a unit of the drawing is."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QButtonGroup,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QRadioButton,
    QVBoxLayout,
    QWidget,
)

from rebar_studio.errors import require_range
from rebar_studio.files.dxf_in.tracing import UNITS, Tracing
from rebar_studio.model.notation import parse_number
from rebar_studio.text import msg, tr
from rebar_studio.ui.widgets.buttons import push_button, row_of
from rebar_studio.ui.widgets.input_method import keep_latin
from rebar_studio.ui.widgets.labels import heading, label_for, named, plain_label


class Radios(QButtonGroup):
    def __init__(self, parent: QWidget, titles: Mapping[str, str]) -> None:
        super().__init__(parent)
        self.by_key = {key: QRadioButton(title) for key, title in titles.items()}
        for button in self.by_key.values():
            self.addButton(button)

    @property
    def chosen(self) -> str | None:
        return next((key for key, button in self.by_key.items() if button.isChecked()), None)


class LayerChoice(QWidget):
    changed = Signal()

    def __init__(self, layers: Sequence[str]) -> None:
        super().__init__()
        self._layers, self.list = layers, QListWidget()
        self.all = push_button(tr("All on"), partial(self._tick, Qt.CheckState.Checked), tr("Reads every layer"))
        self.none = push_button(
            tr("All off"),
            partial(self._tick, Qt.CheckState.Unchecked),
            tr("Then tick only the layers of the concrete and the steel"),
        )
        for layer in layers:
            QListWidgetItem(layer, self.list).setCheckState(Qt.CheckState.Checked)
        self.list.itemChanged.connect(self.changed)
        named(self.list, tr("Layers"), tr("Only what is on a ticked layer is read"))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(heading(tr("Layers")))
        layout.addWidget(self.list)
        layout.addLayout(row_of(self.all, self.none))

    @property
    def chosen(self) -> frozenset[str]:
        ticked = Qt.CheckState.Checked
        return frozenset(layer for n, layer in enumerate(self._layers) if self.list.item(n).checkState() == ticked)

    def _tick(self, state: Qt.CheckState) -> None:
        with QSignalBlocker(self.list):
            for n in range(self.list.count()):
                self.list.item(n).setCheckState(state)
        self.changed.emit()


class UnitChoice(QWidget):
    """Where the file leaves a doubt, nothing is chosen for the user, though the preview takes the likeliest."""

    changed = Signal()

    def __init__(self, tracing: Tracing) -> None:
        super().__init__()
        self._likeliest = tracing.units
        titles = {unit: tr("inch") if unit == "in" else unit for unit in UNITS}
        if not tracing.units_sure:
            titles[tracing.units] = tr("{unit} (likeliest)", unit=titles[tracing.units])
        self.units, self.enlarged = Radios(self, titles), QLineEdit("1")
        self.units.by_key[tracing.units].setChecked(tracing.units_sure)
        self.units.buttonClicked.connect(self.changed)
        self.enlarged.textEdited.connect(self.changed)
        self.enlarged.setFixedWidth(60)
        keep_latin(self.enlarged)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addWidget(heading(tr("What is one unit of this drawing?")))
        layout.addWidget(plain_label(str(tracing.units_reason)))
        layout.addLayout(row_of(*self.units.buttons(), None))
        about = tr("1 if it is drawn at full size, and 2 if 60 cm of it measure 120 cm in the drawing")
        times = label_for(self.enlarged, tr("Times that the section is drawn enlarged"), about)
        layout.addLayout(row_of(times, self.enlarged, None))

    @property
    def cm_per_unit(self) -> float:
        times = parse_number(self.enlarged.text())
        require_range(msg("The enlargement"), times, 0.001, 1000)
        return UNITS[self.units.chosen or self._likeliest] / times
