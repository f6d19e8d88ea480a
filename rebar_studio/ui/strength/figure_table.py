"""A section's strengths each way, and how they have changed."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from rebar_studio.geometry.layout import Layout
from rebar_studio.model.materials import Basis
from rebar_studio.strength.bending import bending_strength, probable_moment
from rebar_studio.strength.shear import VX, VY, shear_strength
from rebar_studio.text import Message, msg, tr
from rebar_studio.ui.widgets.labels import named

Figures = tuple[float | None, ...]
_HEADINGS = {
    "Mn (t·m)": msg("Nominal moment strength"),
    "φMn (t·m)": msg("Design moment strength"),
    "Mpr (t·m)": msg("Probable moment strength, at 1.25 fy"),
    "φVn (t)": msg("Design shear strength"),
}


def figures_of(layout: Layout, basis: Basis, toward: complex) -> Figures:
    """Without axial load. The shear is the one that goes with that bending, and is known only along the axes."""
    bending, axis = bending_strength(layout, basis, toward), {1j: VY, -1j: VY, 1: VX, -1: VX}.get(toward)
    shear = None if axis is None else shear_strength(layout, basis, axis).design.value
    return bending.nominal, bending.design, probable_moment(layout, basis, toward), shear


def with_change(now: float | None, before: float | None) -> str:
    if now is None:
        return "–"
    if before is None or abs(now - before) <= 0.0005 * before:
        return f"{now:.1f}"
    return f"{now:.1f} ({now / before - 1:+.1%})" if before else f"{now:.1f} ({now:+.1f})"


class FigureTable(QTableWidget):
    def __init__(self) -> None:
        super().__init__(0, len(_HEADINGS))
        self.setHorizontalHeaderLabels(list(_HEADINGS))
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        named(self, tr("Strengths"))
        for column, meaning in enumerate(_HEADINGS.values()):
            self.model().setHeaderData(column, Qt.Orientation.Horizontal, str(meaning), Qt.ItemDataRole.ToolTipRole)

    def show_figures(self, rows: Mapping[Message, tuple[Figures, Figures | None]]) -> None:
        """Each direction's figures as they are, and as they were."""
        self.setRowCount(len(rows))
        self.setVerticalHeaderLabels([str(title) for title in rows])
        for row, (now, before) in enumerate(rows.values()):
            for column, value in enumerate(now):
                item = QTableWidgetItem(with_change(value, before[column] if before else None))
                item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                self.setItem(row, column, item)
        top = self.horizontalHeader().sizeHint().height()
        self.setFixedHeight(top + self.verticalHeader().length() + 2 * self.frameWidth())
