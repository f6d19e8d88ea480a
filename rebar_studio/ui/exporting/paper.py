"""Shows a sheet as it will plot: on white paper, in the office's colours and at its line weights."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.layers import Layer
from rebar_studio.drawing.plate import Plate
from rebar_studio.plotting.figure import Figure, paper_pen, point
from rebar_studio.ui.theme import faded, is_dark
from rebar_studio.ui.viewing.canvas import Canvas


def rectangle(box: Box) -> QRectF:
    return QRectF(point(box.low), point(box.high))


class PaperCanvas(Canvas):
    def __init__(self) -> None:
        super().__init__()
        self.plate: Plate | None = None
        self._figure: Figure | None = None

    def show_plate(self, plate: Plate, looking_at: Box | None = None) -> None:
        """The view stays, if the paper does."""
        same = self.plate is not None and self.plate.box == plate.box
        self.plate, self._figure, self.message = plate, Figure(plate.items, plate.mm, plate.settings.font), ""
        self.show_box(looking_at or plate.box, keep_view=same)

    def show_message(self, message: str, *, keep_plot: bool = False) -> None:
        self.plate = self.plate if keep_plot else None
        super().show_message(message)

    def paint_back(self, painter: QPainter) -> None:
        if not (plate := self.plate) or not self._figure:
            return

        def pen(layer: Layer) -> QPen:
            least = 0.6 / (self.zoom * layer.weight)  # so that a hairline does not fade away
            return paper_pen(layer, QColor(plate.ink(layer)), max(plate.mm, least))

        painter.fillRect(rectangle(self.seen), faded(QColor(Qt.GlobalColor.gray), 0.9 if is_dark() else 0.6))
        painter.fillRect(rectangle(plate.box), Qt.GlobalColor.white)
        self._figure.draw(painter, self.seen, pen)
