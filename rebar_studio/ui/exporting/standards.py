"""The dialog of office standards, with a specimen sheet that follows every change."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QDialog, QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.frame.area import FoundFrame
from rebar_studio.drawing.frame.border import title_block
from rebar_studio.drawing.frame.specimen import specimen
from rebar_studio.drawing.plate import Plate
from rebar_studio.drawing.primitives import box_of
from rebar_studio.errors import InputError
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.text import msg, tr
from rebar_studio.ui.exporting.fields import drawing_fields, lettering_fields, title_fields
from rebar_studio.ui.exporting.frame_dialog import FrameDialog
from rebar_studio.ui.exporting.layer_table import LayerTable
from rebar_studio.ui.exporting.paper import PaperCanvas
from rebar_studio.ui.exporting.parts import PartBoxes
from rebar_studio.ui.exporting.preset_bar import PresetBar
from rebar_studio.ui.widgets.buttons import cancel_box, push_button, row_of
from rebar_studio.ui.widgets.dialogs import files_to_open, tell
from rebar_studio.ui.widgets.form import Form
from rebar_studio.ui.widgets.labels import plain_label
from rebar_studio.ui.widgets.sizing import FOR_A_SHEET, keep_size
from rebar_studio.ui.widgets.steering import steer
from rebar_studio.ui.widgets.tasks import run_task

_TITLE_TAB = 1


def edited_standards(parent: QWidget, project: Project) -> Project:
    dialog = StandardsDialog(parent, project)
    edited = dialog.project if dialog.exec() else project
    dialog.deleteLater()
    return edited


class StandardsDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Office standards"))
        self.project, self.presets, self.tabs = project, PresetBar(self._commit), QTabWidget()
        self.form, self.title, self.parts, self.layers = Form(), Form(), PartBoxes(), LayerTable()
        self.canvas, self.frame_name = PaperCanvas(), plain_label()
        self.take_frame = push_button(
            tr("From a DXF file…"), self._take_frame, tr("Takes the office's own frame and title block from a drawing")
        )
        self.edit_frame = push_button(
            tr("Adjust…"), self._edit_frame, tr("Corrects the frame's fields and its drawing area")
        )
        self.drop_frame = push_button(
            tr("Remove"),
            lambda: self._set(replace(self.project.sheets, frame=None)),
            tr("Goes back to Rebar Studio's own frame"),
        )
        self.ok = push_button(tr("OK"), lambda: self.accept() if self._commit() else None)
        self._lay_out()
        for edited in (self.form.edited, self.title.edited, self.parts.edited):
            edited.connect(self._show)
        self.layers.edited.connect(self._set)
        self.presets.box.chosen.connect(self._set)
        self.tabs.currentChanged.connect(self._turn)
        self._show(project)

    def _lay_out(self) -> None:
        frame = QWidget()
        frame.setLayout(buttons := row_of(self.take_frame, self.edit_frame, self.drop_frame, None))
        buttons.setContentsMargins(6, 0, 6, 0)
        self.frame_name.setContentsMargins(6, 12, 6, 0)
        self.tabs.addTab(_page(self.form, self.parts), tr("Sheets"))
        self.tabs.addTab(_page(self.title, self.frame_name, frame), tr("Frame and title block"))
        self.tabs.addTab(self.layers, tr("Layers"))
        self.tabs.setFixedWidth(440)
        body, layout = QHBoxLayout(), QVBoxLayout(self)
        body.addWidget(self.tabs)
        body.addWidget(self.canvas, 1)
        layout.addWidget(self.presets)
        layout.addLayout(body, 1)
        layout.addWidget(cancel_box(self, self.ok))
        steer(self.canvas, tr("Preview"))
        keep_size(self, FOR_A_SHEET)

    def _commit(self) -> bool:
        """An entry that is refused is brought into view."""
        for tab, form in enumerate((self.form, self.title)):
            form.commit()
            if form.refused:
                self.tabs.setCurrentIndex(tab)
                return False
        if not (taken := self.layers.commit()):
            self.tabs.setCurrentWidget(self.layers)
        return taken

    def _set(self, sheets: SheetSettings) -> None:
        self._show(replace(self.project, sheets=sheets))

    def _show(self, project: Project) -> None:
        self.project, frame = project, project.sheets.frame
        groups = [
            ("", drawing_fields(project)),
            (tr("Lettering"), lettering_fields(project)),
            (tr("Parts of the set"), []),
        ]
        self.form.show_groups(groups)
        self.title.show_groups([("", title_fields(project))])
        self.parts.show_project(project)
        self.layers.show_settings(project.sheets)
        self.presets.box.show_settings(project.sheets)
        self.frame_name.setText(tr("Frame: {name}", name=frame.name if frame else tr("Rebar Studio's own")))
        self.edit_frame.setEnabled(frame is not None)
        self.drop_frame.setEnabled(frame is not None)
        self._draw()

    def _draw(self) -> None:
        sheet = specimen(self.project)
        block, mm = title_block(sheet.settings), sheet.scale.paper
        close = box_of(sheet.notes).grown(10 * mm)
        if self.tabs.currentIndex() == _TITLE_TAB:
            close = sheet.box if sheet.settings.frame else Box(block.low * mm, block.high * mm).grown(14 * mm)
        self.canvas.show_plate(Plate.of_sheet(sheet), close if self.tabs.currentIndex() else None)

    def _turn(self) -> None:
        self._draw()
        self.canvas.fit()

    def _take_frame(self) -> None:
        from rebar_studio.files.dxf.frame import read_frames  # ezdxf is slow to import

        paper = self.project.sheets.paper
        for path in files_to_open(self, tr("The office's frame"), "AutoCAD (*.dxf *.DXF *.dwg *.DWG)"):
            try:
                found = run_task(self, tr("Reading…"), partial(read_frames, path, paper))
            except InputError as error:
                tell(self, str(error))
            else:
                self._adjust(found or [])

    def _edit_frame(self) -> None:
        sheets = self.project.sheets
        if sheets.frame:
            self._adjust([FoundFrame(msg("Frame: {name}", name=sheets.frame.name), sheets.frame, sheets.paper)])

    def _adjust(self, found: list[FoundFrame]) -> None:
        if found:
            dialog = FrameDialog(self, self.project, found)
            if dialog.exec():
                self._set(dialog.settings)
            dialog.deleteLater()


def _page(*widgets: QWidget) -> QWidget:
    layout = QVBoxLayout(page := QWidget())
    for widget in widgets:
        layout.addWidget(widget)
    layout.addStretch()
    return page
