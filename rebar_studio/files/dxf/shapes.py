"""The lines, fills and text of DXF entities, as plain figures in the drawing's own coordinates."""

import cmath
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import reduce
from operator import xor
from typing import Literal

import shapely
from ezdxf import path as paths
from shapely.geometry.polygon import orient

from rebar_studio.drawing.lettering import one_line, wrap
from rebar_studio.files.dxf.reading import DAMAGED, Entity, exploded, layer_of
from rebar_studio.model.office_frame import LONGEST_TEXT, Align
from rebar_studio.text import Message, msg

CURVES = ("LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE")
TEXTS = ("TEXT", "ATTRIB", "ATTDEF", "MTEXT")
_FILLS = ("HATCH", "SOLID", "TRACE")
_NAMES = {"IMAGE": msg("pictures"), "OLE2FRAME": msg("pictures"), "HATCH": msg("patterned hatches")}
_ALIGNS: dict[int, Align] = {0: "left", 1: "centre", 2: "right", 4: "centre"}
_HEAVY = 45  # hundredths of a millimetre
_FARTHEST = 1e12


@dataclass(frozen=True)
class Stroke:
    points: tuple[complex, ...]
    kind: Literal["thin", "heavy", "fill"]


@dataclass(frozen=True)
class Words:
    at: complex  # on the baseline
    height: float
    text: str
    angle: float
    align: Align
    attribute: str = ""


@dataclass
class Shapes:
    strokes: list[Stroke] = field(default_factory=list)
    words: list[Words] = field(default_factory=list)
    left_out: Counter[Message] = field(default_factory=Counter)


def shapes_of(entities: Iterable[Entity], most: int) -> Shapes:
    shapes = Shapes()
    for entity in exploded(entities, shapes.left_out, most):
        try:
            _take(entity, shapes)
        except Exception:  # one entity that makes no sense costs only itself
            shapes.left_out[DAMAGED] += 1
    return shapes


def _take(entity: Entity, shapes: Shapes) -> None:
    kind = entity.dxftype()
    if kind in CURVES:
        lines = [traced(paths.make_path(entity))]
        shapes.strokes += [Stroke(line, "heavy" if _is_heavy(entity) else "thin") for line in lines if len(line) > 1]
    elif kind in _FILLS and (kind != "HATCH" or entity.dxf.solid_fill):
        rings = paths.from_hatch(entity) if kind == "HATCH" else [paths.make_path(entity)]
        shapes.strokes += list(_fills([traced(part) for ring in rings for part in ring.sub_paths()]))
    elif kind in TEXTS:
        shapes.words += [words for words in words_of(entity) if words.text or words.attribute]
    elif kind != "VIEWPORT":
        shapes.left_out[kind_name(kind)] += 1


def kind_name(kind: str) -> Message:
    return _NAMES.get(kind) or msg("{kind} objects", kind=kind)


def words_of(entity: Entity) -> list[Words]:
    return _paragraph(entity) if entity.dxftype() == "MTEXT" else [_line(entity)]


def point_of(vertex: Entity) -> complex:
    if not abs(at := complex(vertex[0], vertex[1])) < _FARTHEST:
        raise ValueError(vertex)
    return at


def traced(path: paths.Path, chords: int = 2) -> tuple[complex, ...]:
    """`chords` is the least number for a curve, or for a quarter of a circle."""
    corners = path.control_vertices()
    if not all(corner.magnitude < _FARTHEST for corner in corners):  # at a height of NaN, flattening never ends
        raise ValueError(path)
    size = max((corner.distance(corners[0]) for corner in corners), default=0)
    if size <= 1e-9 * max((corner.magnitude for corner in corners), default=0):
        return ()
    return tuple(map(point_of, path.flattening(size / 2000, segments=chords)))


def _is_heavy(entity: Entity) -> bool:
    weight = entity.dxf.lineweight
    if weight < 0 and (layer := layer_of(entity)) is not None:
        weight = layer.dxf.lineweight
    return bool(weight >= _HEAVY or getattr(entity, "has_width", False))


def _fills(rings: list[tuple[complex, ...]]) -> Iterator[Stroke]:
    """A hole, as in the letters of a logo, is joined to its outline by a slit of no width."""
    areas = [shapely.make_valid(shapely.Polygon([(at.real, at.imag) for at in it])) for it in rings if len(it) > 3]
    for part in shapely.get_parts(reduce(xor, (area.buffer(0) for area in areas)) if areas else []):
        if part.area:
            outline, *holes = ([complex(*at) for at in ring.coords] for ring in shapely.get_rings(orient(part)))
            yield Stroke((*outline, *(at for hole in holes for at in (*hole, outline[0]))), "fill")


def _words(at: complex, height: float, text: str, way: complex, align: Align, attribute: str = "") -> Words:
    if not (0 < height < _FARTHEST and cmath.isfinite(at) and cmath.isfinite(way)):
        raise ValueError(height)
    text, attribute = (one_line(it).strip()[:LONGEST_TEXT] for it in (text, attribute))
    return Words(at, height, text, round(math.degrees(cmath.phase(way)), 2) % 360, align, attribute)


def _line(entity: Entity) -> Words:
    own, ocs = entity.dxf, entity.ocs()
    stretched = own.halign in (3, 5)  # between two points
    second = own.get("align_point", own.insert) if own.halign or own.valign else own.insert
    at = point_of(ocs.to_wcs(own.insert.lerp(second) if stretched else second))
    turn = cmath.rect(1, math.radians(own.rotation))
    way = point_of(ocs.to_wcs((turn.real, turn.imag, 0))) * (-1 if ocs.uz.z < 0 else 1)  # mirrored text stays readable
    drop = 0.5 if own.halign == 4 else {1: -0.2, 2: 0.5, 3: 1.0}.get(own.valign, 0)
    tag = own.get("tag", "") if entity.dxftype() != "TEXT" else ""
    align = _ALIGNS.get(own.halign, "centre")
    if ocs.uz.z < 0 and align != "centre":
        align = "left" if align == "right" else "right"
    return _words(at - 1j * way * drop * own.height, own.height, entity.plain_text(), way, align, tag)


def _paragraph(entity: Entity) -> list[Words]:
    own = entity.dxf
    height, way = own.char_height, cmath.rect(1, math.radians(entity.get_rotation()))
    width = own.get("width", 0) * 1.25 or math.inf  # our measure of a text is on the wide side
    lines = wrap(entity.plain_text()[: 20 * LONGEST_TEXT], height, max(width, 4 * height))
    row, column = divmod(own.attachment_point - 1, 3)
    pitch = height * 5 / 3 * own.line_spacing_factor
    first = (height + pitch * (len(lines) - 1)) * row / 2 - height
    at = point_of(own.insert)
    return [
        _words(at + 1j * way * (first - n * pitch), height, line, way, _ALIGNS[column]) for n, line in enumerate(lines)
    ]
