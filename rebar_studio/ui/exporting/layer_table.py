"""The drawing's layers, with the names and colours that the office gives them."""

from dataclasses import replace
from typing import cast

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem, QVBoxLayout, QWidget

from rebar_studio.drawing.inks import ink_of
from rebar_studio.drawing.layers import LAYERS, styled
from rebar_studio.errors import InputError, require
from rebar_studio.model.layer_styles import LAYER_TITLES, LayerStyle
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.text import msg, tr
from rebar_studio.ui.theme import is_dark
from rebar_studio.ui.widgets.buttons import push_button, row_of
from rebar_studio.ui.widgets.labels import ProblemLabel, named, plain_label

_NAME, _COLOUR = 1, 2
ROWS = sorted(LAYERS, key=lambda layer: list(LAYER_TITLES).index(layer.name))


class LayerTable(QWidget):
    edited = Signal(object)  # SheetSettings

    def __init__(self) -> None:
        super().__init__()
        self._settings, self.table, self.problem = SheetSettings(), QTableWidget(len(ROWS), 3), ProblemLabel()
        self._refused = False
        self.reset = push_button(
            tr("Restore defaults"),
            lambda: self.edited.emit(replace(self._settings, layers=())),
            tr("Gives every layer Rebar Studio's own name and colour"),
        )
        self.table.setHorizontalHeaderLabels([tr("Holds"), tr("Name"), tr("Colour")])
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.horizontalHeader().setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        self.table.setWordWrap(False)
        self.table.setTabKeyNavigation(False)
        named(self.table, tr("Layers"), tr("Type over a name or a colour. An emptied cell takes the default"))
        for row, layer in enumerate(ROWS):
            title = QTableWidgetItem(str(LAYER_TITLES[layer.name]))
            title.setFlags(Qt.ItemFlag.ItemIsEnabled)
            for column, item in enumerate((title, QTableWidgetItem(), QTableWidgetItem())):
                self.table.setItem(row, column, item)
        self.table.cellChanged.connect(self._enter)
        layout = QVBoxLayout(self)
        layout.addWidget(self.table)
        layout.addWidget(self.problem)
        layout.addLayout(foot := row_of(plain_label(tr("Colours are AutoCAD's numbers, 1 to 255")), self.reset))
        foot.setStretch(0, 1)

    def commit(self) -> bool:
        """Takes a cell that is still being typed in. False, once, if the last entry was refused."""
        self.table.setCurrentCell(-1, -1)
        refused, self._refused = self._refused, False
        return not refused

    def show_settings(self, settings: SheetSettings) -> None:
        self._settings, self._refused = settings, False
        self.problem.say("")
        self.reset.setEnabled(bool(settings.layers))
        with QSignalBlocker(self.table):
            for row, layer in enumerate(styled(layer, settings) for layer in ROWS):
                self._cell(row, _NAME).setText(layer.name)
                self._cell(row, _COLOUR).setText(str(layer.colour))
                self._cell(row, _COLOUR).setData(
                    Qt.ItemDataRole.DecorationRole, QColor(ink_of(layer.colour, is_dark()))
                )

    def _cell(self, row: int, column: int) -> QTableWidgetItem:
        return cast(QTableWidgetItem, self.table.item(row, column))

    def _enter(self, row: int) -> None:
        """An emptied cell goes back to ours."""
        layer, settings = ROWS[row], self._settings
        name = self._cell(row, _NAME).text().strip() or layer.name
        colour = self._cell(row, _COLOUR).text().strip() or str(layer.colour)
        try:
            require(colour.isdecimal() and len(colour) < 9, msg("Colours are AutoCAD's numbers, 1 to 255"))
            styles = [style for style in settings.layers if style.layer != layer.name]
            if (name, int(colour)) != (layer.name, layer.colour):
                styles.append(LayerStyle(layer=layer.name, name=name, colour=int(colour)))
            self.edited.emit(replace(settings, layers=tuple(sorted(styles, key=lambda style: style.layer))))
        except InputError as error:
            self.show_settings(settings)
            self._refused = True
            self.problem.say(str(error.at(LAYER_TITLES[layer.name])))
