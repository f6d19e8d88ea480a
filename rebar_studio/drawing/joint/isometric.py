"""The whole cage seen from above a corner, at whatever size there is room for."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from rebar_studio.drawing import layers
from rebar_studio.drawing.annotating.captions import caption_items
from rebar_studio.drawing.annotating.symbols import clouds, leader
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.hidden.concrete import concrete_edges
from rebar_studio.drawing.hidden.projection import Detail, project
from rebar_studio.drawing.lettering import NOTE
from rebar_studio.drawing.linework import polylines
from rebar_studio.drawing.primitives import Item, Polyline, Text, box_of
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.view import View
from rebar_studio.geometry.paths import unit
from rebar_studio.joints.bars import X, Y, Z
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import Members
from rebar_studio.text import msg, tr, versions_of

# From exactly over the diagonal, the far bars of a square column would lie behind the near ones.
_BEARINGS = (145, 215, 125, 235, 55, 305, 35, 325)  # of the eye, clockwise from north, the most usual first
_TILT = math.radians(28)
_CORNERS = (
    msg("from the north-east"),
    msg("from the south-east"),
    msg("from the south-west"),
    msg("from the north-west"),
)
_LAYERS = {layers.STEEL[role].name: layer for role, layer in layers.ISOMETRIC.items()}
_LAYERS |= {layers.HEAD.name: layers.ISOMETRIC_HEAD, layers.CONCRETE.name: layers.ISOMETRIC_CONCRETE}
_DETAIL = Detail(0.2, 2.2)  # as plotted, about a line's width, and specks of 1.5 mm that would only blacken the core
_ARM, _GAP = 8.0, 3.0  # mm: of the triad, and round the cage, which leaves room for a cloud


def isometric_view(cage: Cage, scale: Scale, place: Box) -> View:
    """With its caption, in the middle of `place` and as large as that allows."""
    mm, size, bearing = scale.mm, place.size, viewing_bearing(cage.members)
    camera, (lines, box) = _camera(bearing), _picture(cage, bearing)
    title, triad = tr("Isometric"), list(_triad(camera, mm))
    caption = caption_items(title, str(_CORNERS[bearing // 90]), tr("not to scale"), 0, size.real, mm)
    beside, margin = box_of(triad), _GAP * mm + 2.0
    room = size - complex(beside.size.real, -box_of(caption).low.imag) - 2 * complex(margin, margin)
    zoom = max(min(room.real / box.size.real, room.imag / box.size.imag), 0.01)
    frame = Box(box.low * zoom, box.high * zoom).grown(margin)
    drawing: list[Item] = list(clouds([camera.point(clash.at) * zoom for clash in cage.clashes], mm))
    drawing += [item.moved(frame.low - complex(beside.high.real, beside.low.imag)) for item in triad]
    extent = Box(frame.low - beside.size.real, frame.high)
    caption = tuple(item.moved(complex(extent.centre.real, extent.low.imag)) for item in caption)
    zoomed = Camera(camera.right * zoom, camera.up * zoom)
    view = View(title, tuple(drawing), caption, scale, zoomed, {}, of_joint=True, key="isometric", measured=extent)
    view = view.moved(place.centre - view.box.centre)
    return replace(view, drawing=(*_zoomed(lines, zoom, view.origin), *view.drawing))


def viewing_bearing(members: Members) -> int:
    """The one from which beams cover least of the joint, so that the hooks at its free faces show."""

    def covered(bearing: int) -> float:
        toward = _camera(bearing).toward
        return round(sum(it.width * it.depth * max(0.0, float(it.outward @ toward)) for it in members.beams), 3)

    return min(_BEARINGS, key=covered)


def _camera(bearing: int) -> Camera:
    east, north = math.sin(math.radians(bearing)), math.cos(math.radians(bearing))
    return Camera(np.array([-north, east, 0.0]), Z * math.cos(_TILT) - (east * X + north * Y) * math.sin(_TILT))


@lru_cache(maxsize=16)
def _picture(cage: Cage, bearing: int) -> tuple[list[Polyline], Box]:
    camera = _camera(bearing)
    concrete = list(polylines(concrete_edges(cage.members.concrete(), camera.axes), layers.CONCRETE))
    steel = project(cage.bars, camera, detail=_DETAIL)
    lines = concrete + [it for it in steel.items if isinstance(it, Polyline)]
    return lines, Box.holding([steel.box, box_of(concrete)])


def _zoomed(lines: Sequence[Polyline], zoom: float, origin: complex) -> Iterator[Polyline]:
    """No longer at true size, they leave their layers."""
    for line in lines:
        points = tuple([at * zoom + origin for at in line.points])
        yield Polyline(_LAYERS[line.layer.name], points, line.closed, bulges=line.bulges)


def _triad(camera: Camera, mm: float) -> Iterator[Item]:
    height = NOTE * mm
    for axis, name in ((X, tr("E")), (Y, tr("N")), (Z, tr("UP"))):
        way, letter = unit(camera.point(axis)), versions_of(name)[0]
        yield from leader((way * _ARM * mm, 0j), mm)
        yield Text(layers.SYMBOL, way * (_ARM * mm + height) - 0.5j * height, letter, height, "centre")
