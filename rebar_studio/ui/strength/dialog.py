"""A section's loads, its P-M chart and its strengths, kept open beside the editor."""

import cmath
import math
from dataclasses import replace

from PySide6.QtCore import QEvent, QSize, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDoubleSpinBox,
    QHBoxLayout,
    QLabel,
    QWidget,
)

from rebar_studio.checks.strength.shear import lacks_middle_ties
from rebar_studio.checks.strength.wording import bending_ways
from rebar_studio.codes import edition_for
from rebar_studio.errors import InputError
from rebar_studio.geometry.layout import Layout, lay_out
from rebar_studio.model.demands import Load
from rebar_studio.model.materials import Basis
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.strength.body import require_bars
from rebar_studio.strength.interaction import usages
from rebar_studio.strength.reduction import reduction_of
from rebar_studio.strength.shear import greatest_shear_usage
from rebar_studio.text import msg, paragraph, tr
from rebar_studio.ui.strength.chart_view import ChartView
from rebar_studio.ui.strength.figure_table import FigureTable, figures_of, with_change
from rebar_studio.ui.strength.load_table import LoadTable, Ratios
from rebar_studio.ui.theme import status_icon
from rebar_studio.ui.widgets.buttons import close_box, column_of, push_button, row_of
from rebar_studio.ui.widgets.input_method import keep_latin
from rebar_studio.ui.widgets.labels import heading, named, plain_label
from rebar_studio.ui.widgets.sizing import keep_size

_AXES = {msg("About X"): 0.0, msg("About Y"): 90.0, msg("At an angle"): None}  # degrees, from Mx toward My
_FULL_SIZE, _COMPACT_WIDTH = QSize(1160, 600), 660
Subject = tuple[Layout, Basis]


class StrengthDialog(QDialog):
    edited = Signal(object)  # the new project

    def __init__(self, parent: QWidget, project: Project, section: Section) -> None:
        super().__init__(parent)
        self._project, self._section = project, section
        self._first_seen: dict[str, Subject] = {}
        self.loads, self.figures, self.chart = LoadTable(), FigureTable(), ChartView()
        self.axis, self.angle = QComboBox(), QDoubleSpinBox(minimum=0, maximum=360, decimals=1, value=45, suffix="°")
        self.problem, self.axial, self._sign = plain_label(), plain_label(), QLabel()
        self.add_button = push_button(tr("Add a load"), self.loads.add, tr("A new row to type in"))
        self.delete_button = push_button(
            tr("Delete rows"), self.loads.delete, tr("Deletes the rows of the selected cells")
        )
        self.paste_button = push_button(
            tr("Paste rows"), self.loads.paste_rows, tr("Adds rows that were copied in Excel, after the last")
        )
        self.compact = push_button(tr("Strengths only"), about=tr("Leaves the editor in view while bars are moved"))
        self.buttons = close_box(self, self.compact)
        self.compact.setCheckable(True)
        self._loads_panel, self._chart_panel = QWidget(), QWidget()
        self._arrange()
        self._connect()
        keep_size(self, _FULL_SIZE)
        self._full_size = self.size()
        self.add_button.setFocus()
        self.show_section(project, section)

    def show_section(self, project: Project, section: Section) -> None:
        if section.id != self._section.id:
            self.loads.reset()  # a cell that is being typed in belongs to the last section
        self._project, self._section = project, section
        self.setWindowTitle(tr("Strength of {name}", name=section.title))
        self._refresh()

    def done(self, result: int) -> None:
        """The next opening shows everything, and counts changes anew."""
        self._first_seen.clear()
        self.compact.setChecked(False)
        super().done(result)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            self._refresh()
        super().changeEvent(event)

    def _arrange(self) -> None:
        self.axis.addItems([str(title) for title in _AXES])
        self.angle.setWrapping(True)
        keep_latin(self.angle)
        named(self.axis, tr("Direction of bending"), tr("Direction of bending"))
        named(self.angle, tr("Angle"), tr("From Mx toward My, so that equal moments lie at 45°"))
        signs = tr("P is positive in compression. Mx compresses the top, and My the right. Vy is a beam's usual shear.")
        buttons = row_of(self.add_button, self.delete_button, self.paste_button, None)
        hint = plain_label(paragraph([signs, tr("Only the bridge code checks service loads.")]))
        self._loads_panel.setLayout(column_of(heading(tr("Loads")), self.loads, buttons, hint))
        self._chart_panel.setLayout(
            column_of(row_of(heading(tr("P-M curve"), wrap=False), None, self.axis, self.angle), self.chart)
        )
        problem = row_of(self._sign, self.problem)
        problem.setStretch(1, 1)
        title = heading(tr("Strength without axial load (and its change since this was opened)"), wrap=False)
        foot = row_of(self.axial, self.buttons)
        self.axial.setWordWrap(False)
        whole = QHBoxLayout(self)
        whole.addLayout(column_of(self._loads_panel, problem, title, self.figures, foot), 3)
        whole.addWidget(self._chart_panel, 2)

    def _shrink(self, compact: bool) -> None:
        if compact:
            self._full_size = self.size()
        for panel in (self._loads_panel, self._chart_panel):
            panel.setVisible(not compact)
        self.adjustSize()
        self.resize(QSize(_COMPACT_WIDTH, self.sizeHint().height()) if compact else self._full_size)

    def _connect(self) -> None:
        self.loads.changed.connect(self._put_loads)
        self.loads.refused.connect(self._explain)
        self.loads.itemSelectionChanged.connect(self._enable)
        self.compact.toggled.connect(self._shrink)
        self.axis.currentIndexChanged.connect(self._refresh)
        self.angle.valueChanged.connect(self._refresh)

    def _put_loads(self, loads: tuple[Load, ...]) -> None:
        changed, section = loads != self._section.loads, replace(self._section, loads=loads)
        self.show_section(self._project.with_items(section), section)
        if changed:
            self.edited.emit(self._project)

    def _explain(self, problem: str) -> None:
        self.problem.setText(problem)
        self._sign.setPixmap(status_icon("fail").pixmap(16))
        for widget in (self._sign, self.problem):
            widget.setVisible(bool(problem))

    def _enable(self) -> None:
        self.delete_button.setEnabled(bool(self.loads.selectedIndexes()))
        self.angle.setEnabled(self._fixed_angle is None)

    @property
    def _fixed_angle(self) -> float | None:
        return list(_AXES.values())[self.axis.currentIndex()]

    @property
    def _toward(self) -> complex:
        angle = self.angle.value() if self._fixed_angle is None else self._fixed_angle
        toward = cmath.rect(1, math.radians(90 - angle))
        return complex(round(toward.real, 12), round(toward.imag, 12))

    def _refresh(self) -> None:
        section = self._section
        try:
            subject = lay_out(section), self._project.basis.with_materials(section.materials)
            require_bars(*subject)
        except InputError as error:
            self._show_nothing(str(error))
        else:
            self._explain("")
            self.loads.show_loads(section.loads, _ratios(*subject), lacks_middle_ties(section, edition_for(subject[1])))
            self.chart.show_chart((*subject, self._toward))
            self._show_figures(subject, self._first_seen.setdefault(section.id, subject))
        self._enable()

    def _show_nothing(self, reason: str) -> None:
        self._explain(reason)
        self.loads.show_loads(self._section.loads, [(None, None)] * len(self._section.loads))
        self.chart.show_chart(None)
        self.figures.show_figures({})
        self.axial.clear()

    def _show_figures(self, now: Subject, before: Subject) -> None:
        ways = dict(bending_ways(self._section))
        ways.setdefault(self._toward, msg("at {angle}°", angle=self.angle.value()))
        self.figures.show_figures({it: (figures_of(*now, way), figures_of(*before, way)) for way, it in ways.items()})
        cap, first_cap = (reduction_of(*subject).design_cap.value for subject in (now, before))
        self.axial.setText(f"φPn,max (t): {with_change(cap, first_cap)}")


def _ratios(layout: Layout, basis: Basis) -> list[Ratios]:
    """None for what a load does not have, and for a service load."""
    factored = layout.section.factored_loads
    bending = dict(zip(factored, usages(layout, basis, factored), strict=True))
    return [
        (bending[load].design.value or None, greatest_shear_usage(layout, basis, load) or None)
        if load in bending
        else (None, None)
        for load in layout.section.loads
    ]
