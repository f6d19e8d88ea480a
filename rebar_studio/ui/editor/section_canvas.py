"""The section editor's canvas: the section as the next click would leave it, its sizes, and the overlays."""

from collections.abc import Sequence

import shapely
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QLineEdit

from rebar_studio.checks import rules
from rebar_studio.checks.accepting import with_answers
from rebar_studio.checks.finding import Finding
from rebar_studio.drawing import layers
from rebar_studio.drawing.annotating.own import annotation_items
from rebar_studio.drawing.box import Box
from rebar_studio.editing.linework import Linework
from rebar_studio.editing.section.draft import OUTLINE, Draft, hole_name
from rebar_studio.editing.section.gauges import Gauge, clear_gauges, leg_gauges
from rebar_studio.editing.section.outlines import Size, sizes_of
from rebar_studio.editing.typed import shown
from rebar_studio.geometry.support import chains, confined_core, holds
from rebar_studio.model.outlines import Circle, Outline, Rectangle
from rebar_studio.text import Message, msg, tr
from rebar_studio.tools.outline_tools import retype
from rebar_studio.tools.section_bench import SectionBench
from rebar_studio.ui.editor.edit_canvas import EditCanvas, Overlay, open_failures, verdict
from rebar_studio.ui.editor.linework_painting import paint_underlay
from rebar_studio.ui.editor.marks import CARD, Line, Marks
from rebar_studio.ui.editor.section_painting import paint_concrete, paint_cover, paint_steel, steel_regions
from rebar_studio.ui.theme import accent, faded, ink, status_colour
from rebar_studio.ui.viewing.highlight import Highlight
from rebar_studio.ui.viewing.painting import Plot
from rebar_studio.ui.viewing.shapes import region, thin
from rebar_studio.ui.widgets.input_method import keep_latin

OVERLAYS: dict[Overlay, Message] = {
    "gaps": msg("Clear distances"),
    "legs": msg("Leg spacing"),
    "held": msg("Held bars"),
    "core": msg("Confined core"),
    "classes": msg("Confinement class"),
}
_OFF = 22.0  # pixels from the outline to a size's line


class SectionCanvas(EditCanvas):
    margin, headroom = 34, 34

    def __init__(self, bench: SectionBench) -> None:
        super().__init__(bench)
        self.bench = bench
        self.size_labels: list[tuple[QRectF, Size]] = []
        self.size_editor = QLineEdit(self)
        self.size_editor.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.size_editor.hide()
        keep_latin(self.size_editor)
        self.size_editor.returnPressed.connect(self._enter_size)
        self._outline: Outline | None = None
        self._linework: Linework | None = None
        self.message = " "  # until it has a section

    def show_section(self, *, keep_view: bool) -> None:
        bench, layout = self.bench, self.bench.draft.layout
        left, bottom, right, top = layout.shape.polygon.bounds
        notes = [it.box for note in bench.section.annotations for it in annotation_items(layout, note, bench.scale)]
        to_trace = bench.linework.corners if bench.linework and not layout.bars else ()
        beyond = [*(at for it in notes for at in it.corners), *to_trace]
        box = Box.around([complex(left, bottom), complex(right, top), *beyond])
        self.message, self.highlight = "", None
        if keep_view and bench.section.outline == self._outline:
            self._box = box  # a new dimension or note must not move the drawing from under the cursor
        else:
            self.show_box(box, keep_view=keep_view)
        if bench.linework is not self._linework:
            self.redraw()
        self._outline, self._linework = bench.section.outline, bench.linework

    def show_finding(self, finding: Finding | None) -> None:
        self.set_highlight(
            Highlight(finding, steel_regions(self.bench.draft.layout, finding.bars)) if finding else None
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        idle = event.button() == Qt.MouseButton.LeftButton and (self.bench.ask is None or self.size_editor.isVisible())
        if hit := next((it for it in self.size_labels if idle and it[0].contains(event.position())), None):
            self.bench.start(retype(self.bench, hit[1]))
            self.size_editor.setGeometry(hit[0].adjusted(-16, -3, 16, 3).toRect())
            self.size_editor.setText(shown(hit[1].value, self.bench.units, 4))
            self.acted.emit()
            self.size_editor.show()
            self.size_editor.setFocus()
            self.size_editor.selectAll()
        else:
            if self.size_editor.isVisible():
                self.bench.cancel()
            super().mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Only the size editor's keys come here."""
        if event.key() == Qt.Key.Key_Escape:
            self.bench.cancel()
            self.acted.emit()

    def _enter_size(self) -> None:
        if self.bench.ask:
            self.bench.type(self.size_editor.text())
        self.acted.emit()

    def follow_bench(self) -> None:
        if self.size_editor.isVisible() and self.bench.ask is None:
            self.setFocus()
            self.size_editor.hide()
        self.update()

    def paint_back(self, painter: QPainter) -> None:
        paint_underlay(painter, self, self._linework)

    def paint_front(self, painter: QPainter) -> None:
        bench, draft = self.bench, self.bench.shown
        layout, findings = draft.layout, self._findings()
        paint_concrete(painter, layout, see_through=self._linework is not None)
        self.paint_grid(painter)
        if "core" in self.overlays and not (core := confined_core(layout)).is_empty:
            painter.fillPath(region(core), faded(ink(layers.STEEL["hoop"]), 0.75))
        paint_cover(painter, layout)
        paint_steel(painter, layout)
        self._paint_picked(painter, draft)
        self.paint_guides(painter, bench.scale.mm)
        marks = Marks(self, painter, bench.units)
        self._paint_sizes(painter, marks, draft)
        self._paint_faults(painter, marks, draft, findings)
        legend = self._paint_overlays(painter, marks, draft, findings)
        gauges = bench.gauges
        for bar in {layout.bar_by_id[name] for gauge in gauges for name in gauge.span.bars}:
            marks.keep_clear(bar.at, bar.size.radius)
        marks.gauges(gauges)
        marks.grips(grip.at for grip in bench.grips)
        painter.setTransform(self.transform())
        super().paint_front(painter)  # the chosen finding, over every label
        painter.resetTransform()
        marks.lines([*self.verdict, *legend])
        self.paint_tool(painter, marks)

    @property
    def _at_rest(self) -> bool:
        """What is shown has been checked by every rule, and not only by those quick enough for a drag."""
        return self.findings is not None and self.bench.preview is None and not self.bench.draft.faults

    def _findings(self) -> Sequence[Finding]:
        if self._at_rest:
            return self.findings or ()
        return with_answers(self.bench.findings, self.bench.project, self.bench.section.id)

    @property
    def verdict(self) -> list[Line]:
        draft, findings = self.bench.shown, self._findings()
        if not draft.layout.bars and not draft.faults:
            return [(None, tr("Draw the outline and place bars with the tools on the left, or type a command below."))]
        if not self._at_rest:
            return verdict(findings) or [(None, tr("No failure in the detailing. The other rules follow the edit"))]
        return verdict(findings) or [("pass", tr("No failure in the rules that are checked"))]

    def _paint_picked(self, painter: QPainter, draft: Draft) -> None:
        bench, layout = self.bench, draft.layout
        picked = {*bench.selection} | ({bench.under} if bench.under else set())
        if bench.under and bench.under not in bench.selection:
            paint_steel(painter, layout, {bench.under}, faded(accent(), 0.35))
        paint_steel(painter, layout, bench.selection, accent())
        painter.setPen(thin(accent(), 2.5))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for n, ring in enumerate(shapely.get_rings(layout.shape.polygon) if picked else ()):
            if hole_name(n) in picked:
                painter.drawPath(region(shapely.Polygon(ring)))
        for note in layout.section.annotations:
            plot = Plot(annotation_items(layout, note, bench.scale), bench.scale.mm)
            plot.paint(painter, self.seen, tint=accent() if note.id in picked else None)

    def _paint_sizes(self, painter: QPainter, marks: Marks, draft: Draft) -> None:
        """In the colour of a link, since a click lets them be typed over."""
        outline, colour = draft.layout.section.outline, self.palette().link().color()
        self.size_labels, origin = [], marks.pixel(0)
        painter.setPen(thin(ink(layers.BEYOND)))
        painter.drawLines(
            [origin - QPointF(5, 0), origin + QPointF(5, 0), origin - QPointF(0, 5), origin + QPointF(0, 5)]
        )
        for size in sizes_of(outline):
            out = QPointF(size.side.real, -size.side.imag)
            start, end = marks.pixel(size.start), marks.pixel(size.end)
            a, b = start + out * _OFF, end + out * _OFF
            painter.setPen(thin(faded(colour, 0.4)))
            painter.drawLines([a, b, start + out * 4, a + out * 4, end + out * 4, b + out * 4])
            self.size_labels.append((marks.label([(a + b) / 2], shown(size.value, self.bench.units), colour), size))
        if OUTLINE in self.bench.selection and not isinstance(outline, Rectangle | Circle):
            shape = draft.layout.shape
            for n, (edge, out_of) in enumerate(zip(shape.edges[:40], shape.normals, strict=False), 1):
                at = marks.pixel(0.7 * edge.start + 0.3 * edge.end) + QPointF(out_of.real, -out_of.imag) * 11
                marks.label([at], f"({n})", accent())

    def _paint_faults(self, painter: QPainter, marks: Marks, draft: Draft, findings: Sequence[Finding]) -> None:
        """A ring round each bar that a failure names, and the distance that missed. A chosen finding stands alone."""
        alone = self.highlight and self.highlight.regions and self.bench.preview is None
        failures, colour = [] if alone else open_failures(findings), status_colour("fail")
        bars = draft.layout.bar_by_id
        painter.setPen(thin(colour, 1.5))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for bar in {bars[name] for finding in failures for name in finding.bars if name in bars}:
            radius = bar.size.radius * self.zoom + 3
            painter.drawEllipse(marks.pixel(bar.at), radius, radius)
        if not self.bench.gauges and "classes" not in self.overlays:
            marks.gauges(Gauge(it.span, it.rule, it.limit) for it in failures if it.span and it.rule != rules.BAR_COVER)
        for bar in draft.outside[:1]:
            marks.bubble(bar.at, tr("This bar lies outside the concrete"))

    @property
    def sideroom(self) -> int:
        return CARD + 24 if "classes" in self.overlays else 0

    def _paint_overlays(self, painter: QPainter, marks: Marks, draft: Draft, findings: Sequence[Finding]) -> list[Line]:
        """Gives their legends."""
        from rebar_studio.ui.editor.bar_classes import paint_bar_classes

        layout, edition, legend = draft.layout, self.bench.edition, list[str]()
        good, doubtful = status_colour("pass"), status_colour("warning")
        if "held" in self.overlays and layout.bars:
            held = holds(layout)
            for bar in {*(it.first for chain in chains(layout) for it in chain.bundles)}:
                at, size = marks.pixel(bar.at), bar.size.radius * self.zoom + 4
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.setPen(thin(good, 1.6) if bar.id in held else thin(doubtful, 1.6, Qt.PenStyle.DotLine))
                if bar.id in held:
                    painter.drawRect(QRectF(at.x() - size, at.y() - size, 2 * size, 2 * size))
                else:
                    painter.drawEllipse(at, size + 1, size + 1)
            legend.append(tr("Square: held by a tie. Dotted ring: free."))
        if "classes" in self.overlays:
            picked = [self.bench.under] if self.bench.under in draft.bars else self.bench.selection
            paint_bar_classes(painter, marks, layout, edition, findings, set(filter(None, picked)))
        if "gaps" in self.overlays:
            marks.gauges(clear_gauges(layout, edition), terse=True)
        if "legs" in self.overlays:
            marks.gauges(leg_gauges(layout, edition), terse=True)
        return [(None, " ".join(legend))] if legend else []
