"""What is lettered over the steel: the compass, the count of clashes, and the name of what is selected."""

from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter

from rebar_studio.checks.checked import Tally
from rebar_studio.checks.finding import Finding
from rebar_studio.geometry.paths import Floats
from rebar_studio.joints.bars import ROLES, Bar
from rebar_studio.text import tr
from rebar_studio.ui.solid.colours import ink_of
from rebar_studio.ui.solid.scene import Scene
from rebar_studio.ui.solid.still import is_on_show
from rebar_studio.ui.theme import status_colour, status_icon
from rebar_studio.ui.viewing.shapes import thin

_ARM = 26.0  # pixels


def title_of(bar: Bar) -> str:
    return tr("{name} ({detail})", name=bar.id, detail=f"{bar.size.name} {ROLES[bar.role]}")


def paint_cues(painter: QPainter, scene: Scene, finding: Finding | None) -> None:
    if finding and finding.at:
        x, y, _ = scene.lens.pixels(np.array(finding.at))
        painter.setPen(thin(status_colour("accepted" if finding.accepted else finding.status), 2.0))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawEllipse(QPointF(x, y), 20, 20)
    _paint_compass(painter, scene)
    for row, (status, text) in enumerate(_lines(scene)):
        _paint_line(painter, scene, row, status, text)


def _lines(scene: Scene) -> Iterator[tuple[Tally | None, str]]:
    """Clashes are counted whatever is clipped or switched off."""
    clashes = scene.cage.clashes
    count, unseen = tr("Clashes: {count}", count=len(clashes)), sum(not is_on_show(scene, it) for it in clashes)
    hidden = tr("{count} in hidden steel", count=unseen)
    yield "fail" if clashes else None, tr("{name} ({detail})", name=count, detail=hidden) if unseen else count
    bars = [bar for bar in scene.cage.bars if bar.id in scene.selected]
    if bars:
        yield None, tr("Selected: {what}", what=title_of(bars[0]) if len(bars) == 1 else len(bars))


def _paint_line(painter: QPainter, scene: Scene, row: int, status: Tally | None, text: str) -> None:
    metrics, indent, veil = painter.fontMetrics(), 22 if status else 4, QColor(painter.background().color())
    box = QRectF(
        4, 4 + row * (metrics.height() + 4), metrics.horizontalAdvance(text) + indent + 4, metrics.height() + 4
    )
    veil.setAlpha(215)
    painter.fillRect(box, veil)
    if status:
        status_icon(status).paint(painter, 8, round(box.center().y()) - 7, 14, 14)
    painter.setPen(status_colour(status) if status else ink_of(7, scene.dark))
    painter.drawText(box.adjusted(indent, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, text)


def _paint_compass(painter: QPainter, scene: Scene) -> None:
    origin, veil = QPointF(scene.width - _ARM - 30, scene.height - _ARM - 26), QColor(painter.background().color())
    veil.setAlpha(215)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(veil)
    painter.drawEllipse(origin, _ARM + 24, _ARM + 22)
    for axis, (way, name, box) in compass(scene.lens.axes, painter.fontMetrics()).items():
        colour = ink_of(150 if axis == 1 else 7, scene.dark)
        painter.setPen(thin(colour, 2.2 if axis == 1 else 1.2))
        painter.setBrush(colour)
        painter.drawLine(origin, origin + way)
        painter.drawEllipse(origin + way, 1.6, 1.6)
        painter.drawText(box.translated(origin), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, name)


def compass(axes: Floats, metrics: QFontMetrics) -> dict[int, tuple[QPointF, str, QRectF]]:
    """Each axis's arm, name and label. One that points at the eye, or away, is left out."""
    arms: dict[int, tuple[QPointF, str, QRectF]] = {}
    for axis, name in ((2, "z"), (0, f"x {tr('E')}"), (1, f"y {tr('N')}")):
        right, down, _ = axes[:, axis].tolist()
        if (length := abs(complex(right, down))) > 0.2:
            way, box = QPointF(right, down) * _ARM, QRectF(0, 0, metrics.horizontalAdvance(name) + 4, metrics.height())
            box.moveCenter(way + QPointF(right * 18, down * 12) / length)
            arms[axis] = way, name, _clear_of(box, [taken for _, _, taken in arms.values()])
    return arms


def _clear_of(box: QRectF, taken: list[QRectF]) -> QRectF:
    """Moved as little as it takes."""
    moves = [(0.0, 0.0)]
    for it in taken:
        moves += [(it.right() - box.left() + 1, 0.0), (it.left() - box.right() - 1, 0.0)]
        moves += [(0.0, it.bottom() - box.top() + 1), (0.0, it.top() - box.bottom() - 1)]
    places = (box.translated(*move) for move in sorted(moves, key=lambda move: abs(complex(*move))))
    return next(place for place in places if not any(map(place.intersects, taken)))
