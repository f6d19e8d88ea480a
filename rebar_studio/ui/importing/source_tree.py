"""The files and pastes of an import, each with its tables to tick."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from rebar_studio.files.schedules.grid import Place, letters
from rebar_studio.files.schedules.tables.meanings import KINDS
from rebar_studio.text import tr
from rebar_studio.ui.importing.cell_pane import lies_in
from rebar_studio.ui.importing.intake import Part, Source, short_name
from rebar_studio.ui.theme import status_icon
from rebar_studio.ui.widgets.labels import EmptyHint, named, tip


class SourceTree(QTreeWidget):
    ticked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.rows: dict[Part, QTreeWidgetItem] = {}
        self._sources: Sequence[Source] = ()
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        self.setIndentation(12)
        named(self, tr("Schedules"))
        self._hint = EmptyHint(self, tr("Drop Excel or CSV files here, or click Add files"))
        self.itemChanged.connect(self._tick)

    @property
    def source(self) -> Source | None:
        row = self.currentItem()
        return self._sources[self.indexOfTopLevelItem(row.parent() or row)] if row else None

    @property
    def part(self) -> Part | None:
        """The chosen one, or the first of the chosen file."""
        parts = source.parts if (source := self.source) else ()
        return next((it for it in parts if self.rows[it] is self.currentItem()), parts[0] if parts else None)

    def show_sources(self, sources: Sequence[Source]) -> None:
        """The last one is chosen."""
        with QSignalBlocker(self):
            self.clear()
            self._sources, self.rows = sources, {}
            for source in sources:
                top = QTreeWidgetItem(self, [short_name(source.name)])
                top.setToolTip(0, tip(source.name))
                if source.fault:
                    top.setIcon(0, status_icon("fail"))
                self.rows |= {part: QTreeWidgetItem(top) for part in source.parts}
                self.setCurrentItem(next((self.rows[it] for it in source.parts if it.table.included), top))
            self.expandAll()
        self._hint.setVisible(not sources)
        self.retitle()

    def retitle(self) -> None:
        with QSignalBlocker(self):
            for part, row in self.rows.items():
                row.setText(0, _title(part))
                row.setToolTip(0, tip(_title(part)))
                row.setCheckState(0, Qt.CheckState.Checked if part.table.included else Qt.CheckState.Unchecked)

    def choose_at(self, place: Place) -> bool:
        """The table that holds this cell, or else the first on its sheet."""
        parts = [part for part in self.rows if lies_in(place, part.table)]
        if parts:
            self.setCurrentItem(self.rows[max(parts, key=lambda part: _holds(part, place))])
        return bool(parts)

    def _tick(self, row: QTreeWidgetItem) -> None:
        part = next(part for part, own in self.rows.items() if own is row)
        part.table = replace(part.table, included=row.checkState(0) == Qt.CheckState.Checked)
        self.setCurrentItem(row)
        self.ticked.emit()


def _holds(part: Part, place: Place) -> bool:
    table = part.table
    return place.row in range(table.heading_rows.start, table.rows.stop) and place.column in (None, *table.span)


def _title(part: Part) -> str:
    table = part.table
    cells = f"{letters(table.span[0])}{table.heading_rows.start + 1}:{letters(table.span[-1])}{table.rows.stop}"
    kind = KINDS[table.kind] if part.found or table.included else tr("No known headings")
    return tr("{name} ({detail})", name=kind, detail=f"{table.grid.sheet} {cells}".strip())
