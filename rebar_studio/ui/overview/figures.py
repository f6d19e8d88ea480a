"""One side's figures in a row, each under its title and above its change."""

from collections.abc import Mapping

from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QWidget

from rebar_studio.congestion.wording import MEANINGS
from rebar_studio.ui.overview.cells import Cell, sign_icon
from rebar_studio.ui.overview.sides import ROWS, change
from rebar_studio.ui.theme import embolden
from rebar_studio.ui.widgets.labels import tip


class Figures(QWidget):
    def __init__(self) -> None:
        super().__init__()
        grid = QGridLayout(self)
        self.values, self.changes, self._signs = ({key: QLabel() for key in ROWS} for _ in range(3))
        grid.setVerticalSpacing(2)
        grid.setHorizontalSpacing(12)
        grid.setRowStretch(2, 1)  # keeps both sides in line, though one has no changes
        grid.setContentsMargins(6, 0, 6, 0)
        for column, (key, title) in enumerate(ROWS.items()):
            name, value = QLabel(str(title)), QHBoxLayout()
            name.setToolTip(tip(MEANINGS.get(key)))
            embolden(self.values[key])
            value.setSpacing(4)
            value.addWidget(self._signs[key])
            value.addWidget(self.values[key], 1)
            grid.addWidget(name, 0, column)
            grid.addLayout(value, 1, column)
            grid.addWidget(self.changes[key], 2, column)
            grid.setColumnStretch(column, 1)

    def show_cells(self, cells: Mapping[str, Cell], before: Mapping[str, Cell]) -> None:
        for key in ROWS:
            cell = cells.get(key, Cell())
            self.values[key].setText(cell.text)
            self.values[key].setToolTip(tip(cell.tip))
            self.changes[key].setText(change(before.get(key, Cell()), cell))
            if sign := sign_icon(cell.sign):
                self._signs[key].setPixmap(sign.pixmap(16))
            self._signs[key].setVisible(cell.sign is not None)
