"""Paints a scene without lettering: the concrete's outline, the steel, and the marks of its clashes."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from rebar_studio.geometry.paths import Floats
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.clashes import Clash
from rebar_studio.ui.solid.colours import ink_of
from rebar_studio.ui.solid.concrete import bounds_of, clipped, edges_of, frame_of
from rebar_studio.ui.solid.orbit import VIEWS, Orbit
from rebar_studio.ui.solid.scene import Scene
from rebar_studio.ui.viewing.crowding import LEGIBLE, mark_radius

MARK = 7.0  # pixels, the radius of a clash's mark


def still(
    cage: Cage, width: int, height: int, *, dark: bool, orbit: Orbit = VIEWS["iso"], ratio: float = 1.0
) -> QImage:
    """On a transparent ground. Any thread may call it."""
    scene = Scene(cage, orbit, width, height, dark)
    steel = scene.fine(ratio)
    image = QImage(steel)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        paint_scene(painter, scene, steel)
    return image


def paint_scene(painter: QPainter, scene: Scene, steel: QImage) -> None:
    edges, clip = edges_of(scene.cage.members), scene.clip
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _paint_edges(painter, scene, clipped(edges, clip) if clip else edges, QPen(ink_of(8, scene.dark, 150), 1.0))
    if clip:
        pen = QPen(ink_of(150, scene.dark), 1.0, Qt.PenStyle.DashDotLine)
        _paint_edges(painter, scene, frame_of(clip, bounds_of(scene.cage.members)), pen)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    ratio = steel.devicePixelRatio()  # a draft's is below 1, which Qt does not scale by itself
    painter.drawImage(QRectF(0, 0, steel.width() / ratio, steel.height() / ratio), steel)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for clash, at in marks_of(scene):
        _paint_mark(painter, scene, at, is_on_show(scene, clash))


def _paint_edges(painter: QPainter, scene: Scene, edges: Floats, pen: QPen) -> None:
    pen.setCosmetic(True)
    painter.setPen(pen)
    painter.drawLines([QLineF(*line) for line in scene.lens.pixels(edges)[:, :, :2].reshape(-1, 4).tolist()])


def marks_of(scene: Scene) -> list[tuple[Clash, QPointF]]:
    """From the back to the front, with those of hidden steel first. No steel hides them."""
    clashes = scene.cage.clashes
    pixels = scene.lens.pixels(np.reshape([clash.at for clash in clashes], (-1, 3)))
    order = sorted(range(len(clashes)), key=lambda n: (is_on_show(scene, clashes[n]), pixels[n, 2]))
    return [(clashes[n], QPointF(pixels[n, 0], pixels[n, 1])) for n in order]


def is_on_show(scene: Scene, clash: Clash) -> bool:
    """Its place is not clipped away, and neither of its bars is switched off."""
    roles = {scene.cage.bar_by_id[name].role for name in (clash.first, clash.second)}
    return not (roles & scene.hidden or (scene.clip and scene.clip.beyond(np.array(clash.at)) > 0))


def _paint_mark(painter: QPainter, scene: Scene, at: QPointF, filled: bool) -> None:
    """A cross in a disc. A small picture has small ones."""
    radius = mark_radius(min(MARK, max(2.5, scene.height / 30)), len(scene.cage.clashes))
    red, white = ink_of(1, False), QColor(Qt.GlobalColor.white)
    painter.setPen(QPen(white if filled else ink_of(1, scene.dark), 1.0))
    painter.setBrush(red if filled else Qt.BrushStyle.NoBrush)
    painter.drawEllipse(at, radius, radius)
    arms = (QPointF(radius, radius) * 0.42, QPointF(radius, -radius) * 0.42) if radius > LEGIBLE else ()
    painter.drawLines([QLineF(at - arm, at + arm) for arm in arms])
