"""Says what the colours and marks of a map stand for."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from rebar_studio.congestion.maps import SpaceMap
from rebar_studio.drawing.charts.space_map import Patch, legend
from rebar_studio.ui.space.painting import MapPlot
from rebar_studio.ui.theme import is_dark
from rebar_studio.ui.widgets.labels import plain_label


class Legend(QWidget):
    def __init__(self, columns: int = 1) -> None:
        super().__init__()
        self._grid, self._columns, self._rows = QGridLayout(self), columns, list[tuple[_Swatch, QLabel]]()
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(2)

    @property
    def texts(self) -> list[str]:
        return [label.text() for _, label in self._rows if not label.isHidden()]

    def show_for(self, space: SpaceMap | None) -> None:
        entries = legend(space) if space else []
        while len(self._rows) < len(entries):
            self._add_row()
        for n, (swatch, label) in enumerate(self._rows):
            swatch.setVisible(n < len(entries))
            label.setVisible(n < len(entries))
        for (swatch, label), (shown, text) in zip(self._rows, entries, strict=False):
            swatch.show_patches(shown)
            label.setText(text)

    def _add_row(self) -> None:
        swatch, label, (row, column) = _Swatch(), plain_label(), divmod(len(self._rows), self._columns)
        self._grid.addWidget(swatch, row, 2 * column)
        self._grid.addWidget(label, row, 2 * column + 1)
        self._grid.setColumnStretch(2 * column + 1, 1)
        self._rows.append((swatch, label))


class _Swatch(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setFixedSize(QSize(24, 16))
        self._plot = MapPlot(())

    def show_patches(self, shown: list[Patch]) -> None:
        self._plot = MapPlot(shown)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(self.width() / 2, self.height() / 2)
            painter.scale(self.height() / 2, -self.height() / 2)
            self._plot.paint(painter, is_dark(), 0.8)
