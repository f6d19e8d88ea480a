"""Paints a section's concrete and steel straight from its layout, quickly enough to follow a drag."""

from collections.abc import Collection
from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from rebar_studio.drawing import layers
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.outline import Shape
from rebar_studio.geometry.paths import Bend, Path
from rebar_studio.geometry.seats import cover_line
from rebar_studio.joints.bars import BAR_ROLES, Role
from rebar_studio.model.steel import Crosstie
from rebar_studio.plotting.figure import point
from rebar_studio.ui.theme import faded, ink
from rebar_studio.ui.viewing.shapes import region, thin


@lru_cache(maxsize=16)
def concrete_path(shape: Shape) -> QPainterPath:
    return region(shape.polygon)


@lru_cache(maxsize=1024)
def tie_outline(path: Path, radius: float) -> QPainterPath:
    return region(path.line.buffer(radius, 2, cap_style="flat").simplify(0.01))


def paint_concrete(painter: QPainter, layout: Layout, *, see_through: bool = False) -> None:
    (wash := ink(layers.BEYOND)).setAlphaF(0.12)
    painter.setPen(thin(ink(layers.CONCRETE), 1.6))
    painter.setBrush(wash if see_through else faded(ink(layers.BEYOND), 0.88))
    painter.drawPath(concrete_path(layout.shape))


def paint_cover(painter: QPainter, layout: Layout) -> None:
    painter.setPen(thin(ink(layers.BEYOND), 1.0, Qt.PenStyle.DashLine))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for line in cover_line(layout.section):
        if isinstance(line, Bend):
            painter.drawEllipse(point(line.centre), line.radius, line.radius)
        else:
            painter.drawLine(point(line.start), point(line.end))


def paint_steel(
    painter: QPainter, layout: Layout, only: Collection[str] | None = None, tint: QColor | None = None
) -> None:
    """A lap partner is hollow."""
    if only is not None and not only:
        return
    closed: Role = "hoop" if layout.section.member == "column" else "stirrup"
    inks = {role: tint or ink(layer) for role, layer in layers.STEEL.items()}
    fills = {role: faded(colour, 0.6) for role, colour in inks.items()}
    for tie in sorted(layout.ties, key=lambda tie: tie.tier):
        if only is None or tie.id in only:
            role: Role = "crosstie" if isinstance(tie.tie, Crosstie) else closed
            painter.setPen(thin(inks[role]))
            painter.setBrush(fills[role])
            painter.drawPath(tie_outline(tie.path, tie.size.radius))
    painter.setPen(Qt.PenStyle.NoPen)
    for bar in layout.bars:
        if only is None or bar.id in only or bar.bundled_with in only:
            colour = inks[BAR_ROLES[bar.role]]
            painter.setBrush(colour)
            painter.drawEllipse(point(bar.at), bar.size.radius, bar.size.radius)
            if bar.lap:
                painter.setBrush(faded(colour, 0.85))
                painter.drawEllipse(point(bar.at), 0.7 * bar.size.radius, 0.7 * bar.size.radius)


def steel_regions(layout: Layout, names: Collection[str]) -> list[QPainterPath]:
    found = [tie_outline(tie.path, tie.size.radius) for tie in layout.ties if tie.id in names]
    for bar in (bar for bar in layout.bars if bar.id in names):
        found.append(disc := QPainterPath())
        disc.addEllipse(point(bar.at), bar.size.radius, bar.size.radius)
    return found
