"""Shows an office's frame as it was read, for its fields and its drawing area to be put right."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPolygonF
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QHBoxLayout,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.frame.area import FoundFrame, cleared
from rebar_studio.drawing.frame.fields import with_field_at
from rebar_studio.drawing.frame.office import as_written, edge_of, on_paper, reduction
from rebar_studio.drawing.frame.specimen import specimen
from rebar_studio.drawing.plate import Plate
from rebar_studio.errors import InputError
from rebar_studio.model.office_frame import CAPTIONS, FrameText, OfficeFrame, Tag
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.plotting.figure import point
from rebar_studio.text import Message, msg, tr
from rebar_studio.ui.exporting.paper import PaperCanvas, rectangle
from rebar_studio.ui.properties.fields import number_field
from rebar_studio.ui.theme import accent
from rebar_studio.ui.viewing.shapes import thin
from rebar_studio.ui.widgets.buttons import cancel_box, push_button, row_of
from rebar_studio.ui.widgets.dialogs import tell
from rebar_studio.ui.widgets.form import Form
from rebar_studio.ui.widgets.labels import named, plain_label
from rebar_studio.ui.widgets.sizing import FOR_A_SHEET, keep_size
from rebar_studio.ui.widgets.steering import steer

_USES = dict[str, Message]([("keep", msg("Keep as it is")), ("omit", msg("Leave out")), *CAPTIONS.items()])
_MARGINS = {"left": msg("Left"), "right": msg("Right"), "top": msg("Top"), "bottom": msg("Bottom")}
_BLOCK = {"block_width": msg("Width"), "block_height": msg("Height")}


class FrameCanvas(PaperCanvas):
    """In mm on paper, since the specimen is drawn at 1:10."""

    clicked = Signal(object)  # the point

    def __init__(self) -> None:
        super().__init__()
        self.marked: Box | None = None
        self._pressed = QPointF()

    def paint_front(self, painter: QPainter) -> None:
        if self.plate and (frame := self.plate.settings.frame):
            placed = on_paper(frame, self.plate.settings.paper)
            painter.setPen(thin(QColor("#1769d6"), 1.5, Qt.PenStyle.DashLine))
            painter.setBrush(QColor(23, 105, 214, 20))
            painter.drawPolygon(QPolygonF([point(at) for at in edge_of(placed.area, placed.block)]))
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(255, 200, 0, 60))
            painter.drawRects([rectangle(slot.box) for slot in placed.slots])
        if self.marked:
            painter.setPen(thin(accent(), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(rectangle(self.marked))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = event.position()
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and (event.position() - self._pressed).manhattanLength() < 4:
            self.clicked.emit(self.at(event.position()))


class FrameDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project, found: Sequence[FoundFrame]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("The office's frame"))
        self._project, self._found, self.frame = project, found, found[0].frame
        self.source, self.texts, self.use, self.tabs = QComboBox(), QTreeWidget(), QComboBox(), QTabWidget()
        self.area, self.canvas, self.remarks = Form(), FrameCanvas(), plain_label()
        self.add = push_button(
            tr("Add a field by a click"), self._aim, tr("Then click the empty space on the sheet where it is to stand")
        )
        self.add.setCheckable(True)
        self.ok = push_button(tr("OK"), self._finish)
        self.source.addItems([f"{it.source} ({it.paper})" for it in found])
        for use, title in _USES.items():
            self.use.addItem(str(title), use)
        self.source.activated.connect(lambda row: self._show(found[row].frame))
        self.texts.currentItemChanged.connect(self._mark)
        self.use.activated.connect(self._set_use)
        self.area.edited.connect(lambda edited: self._show(edited.sheets.frame))
        self.canvas.clicked.connect(self._click)
        self._lay_out()
        self._show(self.frame)

    @property
    def settings(self) -> SheetSettings:
        return replace(self._project.sheets, frame=cleared(self.frame), paper=self._chosen.paper)

    @property
    def _chosen(self) -> FoundFrame:
        return self._found[self.source.currentIndex()]

    @property
    def _row(self) -> int:
        return self.texts.currentIndex().row()

    def _lay_out(self) -> None:
        self.texts.setHeaderLabels([tr("In the file"), tr("On the sheets")])
        self.texts.setRootIsDecorated(False)
        named(self.source, tr("Frame in the file"), tr("A file may hold several frames"))
        named(self.texts, tr("Fields"))
        named(self.use, tr("On the sheets"), tr("What stands in the place of the chosen text"))
        self.texts.setColumnWidth(0, 210)
        self.use.setMaxVisibleItems(len(_USES))
        steer(self.canvas, tr("Preview"))
        self.source.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        fields = QVBoxLayout(page := QWidget())
        fields.addWidget(
            plain_label(tr("Click a text here or on the sheet, and choose below what stands in its place."))
        )
        fields.addWidget(self.texts)
        fields.addLayout(row_of(self.use, None, self.add))
        self.tabs.addTab(page, tr("Fields"))
        self.tabs.addTab(self.area, tr("Drawing area"))
        self.tabs.setFixedWidth(380)
        side, body, layout = QVBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        side.addWidget(self.source)
        side.addWidget(self.tabs)
        body.addLayout(side)
        body.addWidget(self.canvas, 1)
        layout.addLayout(body, 1)
        layout.addWidget(self.remarks)
        layout.addWidget(cancel_box(self, self.ok))
        keep_size(self, FOR_A_SHEET)

    def _show(self, frame: OfficeFrame, row: int = -1) -> None:
        self.frame = frame
        settings = self.settings
        self.texts.clear()
        for text in frame.texts:
            name = ": ".join(filter(None, (text.attribute, text.text))) or tr("An empty space")
            self.texts.addTopLevelItem(QTreeWidgetItem([name, "" if text.use == "keep" else str(_USES[text.use])]))
        self._select(row)
        field = partial(number_field, frame, put=lambda it: replace(self._project, sheets=replace(settings, frame=it)))
        self.area.show_groups(
            [
                (title, [field(name, str(label)) for name, label in sizes.items()])
                for title, sizes in (
                    (tr("From the paper's edges (mm)"), _MARGINS),
                    (tr("Title block in its lower right corner (mm)"), _BLOCK),
                )
            ]
        )
        self.canvas.show_plate(Plate.of_sheet(specimen(replace(self._project, sheets=settings), empty=True)))
        self.remarks.setText("\n".join(_remarks(self._chosen, frame, settings.frame or frame)))

    def _select(self, row: int) -> None:
        self.texts.setCurrentIndex(self.texts.model().index(row, 0))
        self._mark()

    def _mark(self) -> None:
        text = self.frame.texts[self._row] if 0 <= self._row < len(self.frame.texts) else None
        self.use.setEnabled(text is not None)
        self.use.setCurrentIndex(self.use.findData(text.use if text else "keep"))
        self.canvas.marked = _box(text, reduction(self.frame, self._chosen.paper)) if text else None
        self.canvas.update()

    def _set_use(self) -> None:
        texts, row = list(self.frame.texts), self._row
        texts[row] = replace(texts[row], use=self.use.currentData())
        self._show(replace(self.frame, texts=tuple(texts)), row)

    def _aim(self) -> None:
        self.canvas.setCursor(Qt.CursorShape.CrossCursor if self.add.isChecked() else Qt.CursorShape.ArrowCursor)

    def _click(self, at: complex) -> None:
        frame, factor = self.frame, reduction(self.frame, self._chosen.paper)
        self.tabs.setCurrentIndex(0)
        if not self.add.isChecked():
            hits = (n for n, text in enumerate(frame.texts) if _box(text, factor).overlaps(Box(at, at)))
            self._select(next(hits, -1))
            return
        self.add.setChecked(False)
        try:
            self._show(with_field_at(frame, next(iter(_missing(frame)), "TITLE"), at / factor), len(frame.texts))
        except InputError as error:
            tell(self, str(error))

    def _finish(self) -> None:
        self.area.commit()
        if self.area.refused:
            self.tabs.setCurrentWidget(self.area)
        else:
            self.accept()


def _box(text: FrameText, factor: float) -> Box:
    box = as_written(replace(text, text=text.text or "0000")).box.grown(0.5)
    return Box(box.low * factor, box.high * factor)


def _missing(frame: OfficeFrame) -> list[Tag]:
    """An office's frame has its name already."""
    return [tag for tag in CAPTIONS if tag != "OFFICE" and all(text.use != tag for text in frame.texts)]


def _remarks(found: FoundFrame, frame: OfficeFrame, kept: OfficeFrame) -> Iterator[str]:
    inside = len(frame.lines) + len(frame.texts) - len(kept.lines) - len(kept.texts)
    if counts := found.left_out + Counter({msg("in the drawing area"): inside}):
        kinds = tuple(msg("{name} ({detail})", name=kind, detail=count) for kind, count in counts.items())
        yield tr("Left out of the frame: {kinds}", kinds=kinds)
    if missing := _missing(kept):
        yield tr("The frame has no place for: {fields}", fields=tuple(CAPTIONS[tag] for tag in missing))
