"""Shows a drawing, and beside it the section that a region of it makes. It stays open for the next region."""

from collections import Counter
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QItemSelectionModel, QSignalBlocker, Signal
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from rebar_studio.drawing.annotating.labels import count_label, size_label
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.scale import Scale
from rebar_studio.editing.library import add_drawn, blank_section, is_free
from rebar_studio.editing.linework import Linework
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.errors import InputError, require
from rebar_studio.model.edits import free_name
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.model.sheets import Units
from rebar_studio.text import msg, tr
from rebar_studio.ui.document import Document
from rebar_studio.ui.dxf_in.canvases import DrawingCanvas, OutcomeCanvas
from rebar_studio.ui.dxf_in.choices import LayerChoice, Radios, UnitChoice
from rebar_studio.ui.dxf_in.outcome import Member, Opened, Outcome, outcome_of
from rebar_studio.ui.theme import icon
from rebar_studio.ui.widgets.buttons import push_button, row_of
from rebar_studio.ui.widgets.errand import Errand
from rebar_studio.ui.widgets.input_method import keep_latin
from rebar_studio.ui.widgets.labels import EmptyHint, heading, label_for, named, plain_label
from rebar_studio.ui.widgets.sizing import FOR_A_SHEET, keep_size
from rebar_studio.ui.widgets.steering import steer


class DxfDialog(QDialog):
    added = Signal(object, str)  # the new Project, and the id of the section

    def __init__(self, parent: QWidget, document: Document, opened: Opened) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"{tr('Import a section from DXF')} - {opened.name}")
        self._document, self._opened, self._errand, tracing = document, opened, Errand(self), opened.tracing
        self._region: Box | None = None
        self._member: Member | None = None  # until the user says, it is recognised
        self._news = ""
        self.outcome: Outcome | None = None  # None while it is being worked out
        self.found, self.layers, self.units = QListWidget(), LayerChoice(tracing.layers), UnitChoice(tracing)
        self.drawing, self.preview = DrawingCanvas(tracing), OutcomeCanvas()
        self.members, self.name = Radios(self, {"column": tr("Column"), "beam": tr("Beam")}), QLineEdit()
        self.summary, self.said, self.status = heading(""), QPlainTextEdit(readOnly=True), plain_label()
        self.ties = QLineEdit(placeholderText=tr("as called out in the drawing"), maxLength=40)
        self.add = push_button(tr("Add to the project"), self._add, tr("The dialog stays open for the next section"))
        self.finish = push_button(tr("Done"), self.accept, tr("The sections that were added stay in the project"))
        self.members.by_key["column"].setChecked(True)
        self.found.addItems([it.name or tr("Section {n}", n=n) for n, it in enumerate(tracing.regions, 1)])
        self._lay_out()
        self._explain()
        self._connect()
        self._show_layers()
        if tracing.regions:
            self._pick_found(0, bring=False)
        elif tracing.box:
            self._pick(tracing.box.grown(0.02 * abs(tracing.box.size)), bring=False)

    def _lay_out(self) -> None:
        left, right, whole = QVBoxLayout(), QVBoxLayout(side := QWidget()), QVBoxLayout(self)
        middle, body = QVBoxLayout(), QHBoxLayout()
        left.addWidget(heading(tr("Sections found: {count}", count=self.found.count())))
        for part in (self.found, self.layers):
            part.setFixedWidth(200)
            left.addWidget(part, 1)
        hint = tr(
            "Click a dashed box, or drag a window round one section. The wheel zooms; a right or middle drag pans."
        )
        middle.addWidget(plain_label(hint))
        middle.addWidget(self.drawing, 1)
        side.setFixedWidth(400)
        right.setContentsMargins(0, 0, 0, 0)
        right.addWidget(self.units)
        right.addLayout(row_of(*self.members.buttons(), label_for(self.name, tr("Name")), self.name))
        right.addLayout(row_of(label_for(self.ties, tr("Ties"), tr("Size and spacing, such as #4@10")), self.ties))
        right.addWidget(self.preview, 1)
        right.addWidget(self.summary)
        right.addWidget(self.said, 1)
        body.addLayout(left)
        body.addLayout(middle, 1)
        body.addWidget(side)
        whole.addLayout(body, 1)
        whole.addLayout(buttons := row_of(self.status, self.add, self.finish))
        buttons.setStretch(0, 1)
        keep_size(self, FOR_A_SHEET)

    def _explain(self) -> None:
        named(self.found, tr("Sections"))
        named(self.said, tr("What was assumed"))
        steer(self.drawing, tr("CAD drawing"))
        keep_latin(self.ties)
        if not self.found.count():
            EmptyHint(self.found, tr("None was found. Drag a window round one in the drawing."))

    def _connect(self) -> None:
        self.found.itemSelectionChanged.connect(self._follow_list)
        self.drawing.found_picked.connect(partial(self._pick_found, bring=False))
        self.drawing.windowed.connect(self._pick_window)
        self.layers.changed.connect(self._show_layers)
        self.units.changed.connect(self._recognise)
        self.members.buttonClicked.connect(self._choose_member)
        self.name.textEdited.connect(self._show_readiness)
        self.ties.textEdited.connect(self._recognise)
        self.name.returnPressed.connect(self.add.click)

    @property
    def _row(self) -> int | None:
        """Not the current row, which Qt sets when the list merely takes the focus."""
        return next((index.row() for index in self.found.selectedIndexes()), None)

    def _follow_list(self) -> None:
        if self._row is not None:
            self._pick_found(self._row, bring=True)

    def _pick_found(self, row: int, *, bring: bool) -> None:
        with QSignalBlocker(self.found):
            self.found.setCurrentRow(row, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._pick(self._opened.tracing.regions[row].box, bring=bring)

    def _pick_window(self, region: Box) -> None:
        self.found.clearSelection()
        self._pick(region, bring=False)

    def _pick(self, region: Box, *, bring: bool) -> None:
        self._region, self._member = region, None
        self.name.setText("")
        self.ties.clear()
        self.drawing.show_region(region, bring=bring)
        self._recognise()

    def _show_layers(self) -> None:
        on = self.layers.chosen
        self.drawing.show_linework(Linework.joined([it for name, it in self._opened.by_layer.items() if name in on]))
        self._recognise()

    def _choose_member(self) -> None:
        self._member = self._shown_member
        self._recognise()

    @property
    def _shown_member(self) -> Member:
        return "beam" if self.members.chosen == "beam" else "column"

    def _recognise(self) -> None:
        self.outcome = None
        self._show_readiness()
        if self._region:
            try:
                settings = self._region, self.layers.chosen, self.units.cm_per_unit, self._member
                work = partial(outcome_of, self._opened.tracing, *settings, self.ties.text())
            except InputError as error:
                work = partial(Outcome, said=error.problems)
            self.preview.show_message(tr("Reading…"))
            self._errand.start(work, self._show)

    def _show(self, outcome: Outcome) -> None:
        self.outcome, section, project = outcome, outcome.section, self._document.project
        if section:
            self.members.by_key[section.member].setChecked(True)
        if not self.name.isModified():
            self.name.setText(_suggested_name(project, section, self._shown_member))
        self.preview.show_outcome(outcome)
        self.summary.setText(_summary(section, project.sheets.units) if section else tr("No section is recognised"))
        said = [*map(str, outcome.said), *map(str, self._opened.tracing.notes)]
        if outcome.underlay:
            said.append(tr("Objects kept as an underlay to snap to: {count}", count=len(outcome.underlay)))
        self.said.setPlainText("\n".join(f"• {line}" for line in said))
        self.add.setText(tr("Add to the project") if section else tr("Start a blank section over the underlay"))
        self._show_readiness()

    def _with_section(self) -> tuple[Project, str]:
        assert self.outcome
        require(self.units.units.chosen, msg("First say what one unit of the drawing is, at the top right"))
        require(not self.outcome.guessed, msg("The drawing does not call out the ties. Type them, such as #4@10"))
        section = self.outcome.section or blank_section(self._shown_member, "-")
        return add_drawn(self._document.project, replace(section, name=self.name.text().strip()), self.outcome.underlay)

    def _show_readiness(self) -> None:
        ready = bool(self.outcome and (self.outcome.section or self.outcome.underlay))
        try:
            if ready:
                self._with_section()
            self.status.setText(self._news)
        except InputError as error:
            ready = False
            self.status.setText(str(error))
        self.add.setEnabled(ready)

    def _add(self) -> None:
        """A blank section is to be drawn now, so the dialog closes on it."""
        assert self.outcome
        project, section_id = self._with_section()
        self.added.emit(project, section_id)
        self._news = tr("{name} is added. Pick the next section, or click Done.", name=self.name.text().strip())
        if self.outcome.section:
            self._go_on()
        else:
            self.accept()

    def _go_on(self) -> None:
        self.outcome = None
        self._show_readiness()
        if (row := self._row) is not None:
            self.found.item(row).setIcon(icon("pass"))
            if waiting := [n for n in range(row, self.found.count()) if self.found.item(n).icon().isNull()]:
                self._pick_found(waiting[0], bring=True)


def _suggested_name(project: Project, section: Section | None, member: Member) -> str:
    if section is None or section.name == "DXF":  # no title was near
        return free_name(project, "G" if member == "beam" else "C")
    return section.name if is_free(project, section) else free_name(project, f"{section.name[:74]}-", 2)


def _summary(section: Section, units: Units) -> str:
    layout, scale = draft_of(section).layout, Scale(1, units)
    ties = Counter(tie.size.name for tie in layout.ties)
    return tr(
        "{size} {units}. Bars: {bars}. Ties: {ties}. Cover: {cover}",
        size=size_label(section, scale),
        units=units,
        bars=count_label(layout.bars) or "0",
        ties=" + ".join(f"{count}-{size}@{scale.length(section.spacing)}" for size, count in ties.items()) or "0",
        cover=scale.length(section.cover),
    )
