"""Asks what to export or to print, and how, and shows the sheets meanwhile."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QHBoxLayout,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from rebar_studio.files.sheet_files import Output
from rebar_studio.model.joint import REQUIRED, Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import tr
from rebar_studio.ui.exporting.fields import common_fields, version_field
from rebar_studio.ui.exporting.order import Order, Scope, scopes
from rebar_studio.ui.exporting.parts import PartBoxes
from rebar_studio.ui.exporting.preset_bar import PresetBox
from rebar_studio.ui.exporting.preview import Preview
from rebar_studio.ui.exporting.standards import edited_standards
from rebar_studio.ui.preferences import recall, remember
from rebar_studio.ui.widgets.buttons import cancel_box, push_button
from rebar_studio.ui.widgets.form import Form
from rebar_studio.ui.widgets.labels import heading, named, plain_label
from rebar_studio.ui.widgets.sizing import FOR_A_SHEET, keep_size

_DPI = (100, 150, 200, 300, 400, 600)


class ExportDialog(QDialog):
    """It stays open until `send` says that it succeeded, so that a file held by AutoCAD costs no choices."""

    def __init__(
        self,
        parent: QWidget,
        project: Project,
        shown: Section | Joint | None,
        send: Callable[["ExportDialog"], bool],
        *,
        printing: bool = False,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Print") if printing else tr("Export"))
        self.project, self._opened, self._printing = project, project, printing
        self._scopes = [scope for scope in scopes(project, shown) if not (printing and scope.section)]
        self.which, self.marks, self.parts = QComboBox(), plain_label(), PartBoxes()
        self.format, self.version, self.dpi = QComboBox(), Form(), QComboBox()
        self.split, self.mono = QCheckBox(tr("A file for each sheet")), QCheckBox(tr("Black and white"))
        self.preset, self.form = PresetBox(), Form()
        self.standards = push_button(
            tr("Office standards…"),
            self._edit_standards,
            tr("The frame, title block, layers and lettering, and presets of them"),
        )
        self.keep = push_button(
            tr("Keep settings and close"),
            self.accept,
            tr("Stores these settings in the project, and sends nothing out"),
        )
        self.start = push_button(
            tr("Print…") if printing else tr("Export…"), lambda: self.accept() if send(self) else None
        )
        self.buttons = cancel_box(self, self.start, self.keep, on_enter=True)
        self._explain()
        self._fill()
        self.preview = Preview(self.order)
        self._lay_out()
        self._connect()
        self._show(project)

    @property
    def scope(self) -> Scope:
        return self._scopes[self.which.currentIndex()]

    @property
    def order(self) -> Order:
        return Order(self.project, self.scope, str(self.format.currentData()))

    @property
    def output(self) -> Output:
        """A choice that is hidden does not count."""
        split, mono = (box.isChecked() and not box.isHidden() for box in (self.split, self.mono))
        return Output(split=split, mono=mono, dpi=self.dpi.currentData())

    def done(self, result: int) -> None:
        if result and not self._printing:
            remember("export/format", self.order.suffix)
        self.preview.cancel()
        super().done(result)

    def _explain(self) -> None:
        named(self.which, tr("What"), tr("The joint or section on show in the window is offered too"))
        named(self.format, tr("Format"))
        named(self.dpi, tr("Resolution"), tr("Dots to an inch of paper"))
        self.split.setToolTip(tr("Otherwise all the sheets go into one file"))
        self.mono.setToolTip(tr("Plots every layer in black"))

    def _fill(self) -> None:
        self.which.addItems([scope.title for scope in self._scopes])
        for dpi in _DPI:
            self.dpi.addItem(f"{dpi} dpi", dpi)
        self.dpi.setCurrentIndex(self.dpi.findData(300 if self.scope.section else Output().dpi))
        self.mono.setChecked(self._printing)
        self._offer_formats()

    def _offer_formats(self) -> None:
        formats = {".dxf": tr("DXF for AutoCAD"), ".pdf": "PDF", ".svg": "SVG", ".png": "PNG"}
        if self.scope.joints:
            formats |= {
                ".xlsx": tr("Bar list (XLSX)"),
                ".csv": tr("Bar list (CSV)"),
                ".json": tr("Cages for other programs"),
            }
        chosen = ".pdf" if self._printing else self.format.currentData() or recall("export/format")
        self.format.clear()
        for suffix, title in formats.items():
            self.format.addItem(title, suffix)
        self.format.setCurrentIndex(max(self.format.findData(chosen), 0))

    def _connect(self) -> None:
        self.which.activated.connect(self._offer_formats)
        for signal in (self.which.activated, self.format.activated, self.mono.clicked):
            signal.connect(lambda: self._show(self.project))
        for edited in (self.parts.edited, self.version.edited, self.form.edited):
            edited.connect(self._show)
        self.preset.chosen.connect(lambda sheets: self._show(replace(self.project, sheets=sheets)))

    def _lay_out(self) -> None:
        choices = QVBoxLayout(panel := QWidget())
        choices.setContentsMargins(0, 0, 6, 0)
        formats = () if self._printing else (self.format, self.version, self.dpi, self.split)
        for title, widgets in (
            (tr("What"), (self.which, self.marks, self.parts)),
            (tr("Format"), (*formats, self.mono)),
            (tr("Office standards"), (self.preset, self.form, self.standards)),
        ):
            for widget in (heading(title), *widgets):
                choices.addWidget(widget)
            choices.addSpacing(8)
        choices.addStretch()
        for part in (self.parts, self.version, self.form):
            if inner := part.layout():
                inner.setContentsMargins(0, 2, 0, 2)
        for box in (self.which, self.format):
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        side = QScrollArea(widgetResizable=True)
        side.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        side.setFrameShape(QScrollArea.Shape.NoFrame)
        side.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        side.setWidget(panel)
        side.setFixedWidth(max(300, panel.minimumSizeHint().width() + 20))
        body, layout = QHBoxLayout(), QVBoxLayout(self)
        body.addWidget(side)
        body.addWidget(self.preview, 1)
        layout.addLayout(body, 1)
        layout.addWidget(self.buttons)
        keep_size(self, FOR_A_SHEET)

    def _show(self, project: Project) -> None:
        self.project = project
        order, scope = self.order, self.scope
        few = scope.whole_set and 0 < len(scope.joints) <= len(REQUIRED)
        self.marks.setText(tr(", ").join(joint.mark for joint in scope.joints) if few else "")
        self.marks.setVisible(few)
        self.parts.show_project(project)
        self.parts.setVisible(scope.whole_set and order.is_drawing)
        self.mono.setVisible(order.is_drawing and order.suffix != ".dxf")
        if self._printing:
            self.split.hide()
        else:
            self.version.show_groups([("", [version_field(project)])])
            self.version.setVisible(order.suffix == ".dxf")
            self.dpi.setVisible(order.suffix == ".png")
            self.split.setVisible(order.suffix in (".dxf", ".pdf") and not scope.section)
        framed = order.is_drawing and not scope.section
        self.form.show_groups(
            [("", [it for it in common_fields(project) if framed or it.key not in ("paper", "scale")])]
        )
        self.form.setEnabled(order.suffix != ".json")
        self.preset.show_settings(project.sheets)
        self.keep.setEnabled(project.sheets != self._opened.sheets)
        self.preview.show_order(order, self.output.mono)

    def _edit_standards(self) -> None:
        project = edited_standards(self, self.project)
        self.preset.reload()
        self._show(project)
