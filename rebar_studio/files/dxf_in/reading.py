"""Reads a DXF file's model space into a tracing. It imports ezdxf, which is slow."""

import cmath
import math
import re
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path

from ezdxf import path as paths
from ezdxf.document import Drawing

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import text_width
from rebar_studio.errors import InputError, require
from rebar_studio.files.dxf.reading import DAMAGED, Entity, exploded, open_mended
from rebar_studio.files.dxf.shapes import CURVES, TEXTS, kind_name, point_of, traced, words_of
from rebar_studio.files.dxf_in.record import embedded
from rebar_studio.files.dxf_in.survey import surveyed
from rebar_studio.files.dxf_in.tracing import Curve, Dot, Label, Measure, Tracing, circle_through
from rebar_studio.progress import Progress, unheard
from rebar_studio.text import Message, msg

MOST_POINTS = 3_000_000
_DECLARED = {1: "in", 4: "mm", 5: "cm", 6: "m"}  # by $INSUNITS
_ANNOTATIONS = ("DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER", "MLEADER")
_ANNOTATION_LAYER = re.compile("(?<![A-Z])(?:ANNO|DIM|LEAD)|標註|尺寸|引線", re.IGNORECASE)
_SHARE = {"left": 0.0, "centre": 0.5, "right": 1.0}


def read_drawing(path: Path, progress: Progress = unheard) -> Tracing:
    """`progress` may raise to cancel."""
    drawing, faults = open_mended(path, lambda done, total: progress(600 * done // max(total, 1), 1000))
    try:
        tracing = _traced(drawing, progress)
    except InputError as error:
        raise error.at(path) from None
    if faults:
        mended = msg("The file is damaged, and was mended (faults: {count}). Something may be missing", count=faults)
        tracing = replace(tracing, notes=(mended, *tracing.notes))
    progress(900, 1000)
    return surveyed(_with_own(tracing, drawing))


def _with_own(tracing: Tracing, drawing: Drawing) -> Tracing:
    try:
        return replace(tracing, own=embedded(drawing))
    except ValueError:
        note = msg("The section's data in this file is damaged or from a newer version, so only its lines are read")
        return replace(tracing, notes=(*tracing.notes, note))


def _traced(drawing: Drawing, progress: Progress) -> Tracing:
    figures, entities = _Figures(), _model_space(drawing)
    for count, entity in enumerate(exploded(entities, figures.left_out)):
        if count % 200 == 0:
            progress(600 + 300 * count // max(len(entities), count, 1), 1000)
        try:
            figures.take(entity)
        except Exception:  # one entity that makes no sense costs only itself
            figures.left_out[DAMAGED] += 1
        if figures.points > MOST_POINTS:
            raise InputError(msg("Its lines have more than {most} points, which is the limit", most=MOST_POINTS))
    require(figures.curves or figures.dots, msg("There are no lines or circles in the drawing's model space"))
    return figures.tracing(_DECLARED.get(drawing.header.get("$INSUNITS", 0)))


def _model_space(drawing: Drawing) -> list[Entity]:
    try:
        return list(drawing.modelspace())
    except KeyError:
        return []


@dataclass
class _Figures:
    curves: list[Curve] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    words: list[Label] = field(default_factory=list)
    measures: list[Measure] = field(default_factory=list)
    left_out: Counter[Message] = field(default_factory=Counter)
    points: int = 0

    def take(self, entity: Entity) -> None:
        kind = entity.dxftype()
        if kind == "CIRCLE" and abs(entity.ocs().uz.z) > 0.9999:
            centre = point_of(entity.ocs().to_wcs(entity.dxf.center))
            if radius := abs(point_of((entity.dxf.radius, 0))):
                self.dots.append(Dot(entity.dxf.layer, centre, radius, False))
        elif kind in (*CURVES, "SOLID", "TRACE"):
            self._curve(entity.dxf.layer, _points(entity), _width(entity))
        elif kind == "HATCH":
            self._hatch(entity)
        elif kind in _ANNOTATIONS:
            self._annotation(entity)
        elif kind not in TEXTS:
            self.left_out[kind_name(kind)] += 1
        elif kind != "ATTDEF":
            self.words += _labels(entity, entity.dxf.layer)

    def _curve(self, layer: str, points: tuple[complex, ...], width: float = 0.0, annotation: bool = False) -> None:
        if len(points) < 2:
            return
        annotation = annotation or bool(_ANNOTATION_LAYER.search(layer))
        circle = circle_through(points) if points[0] == points[-1] and not annotation else None
        if circle and (width == 0 or width > circle[1] / 3):  # a wide ring with a larger hole is a round hoop
            self.dots.append(Dot(layer, circle[0], circle[1] + width / 2, width > 0))
        else:
            self.curves.append(Curve(layer, points, width, annotation))
            self.points += len(points)

    def _hatch(self, hatch: Entity) -> None:
        """The round islands in a hatch of concrete are no bars."""
        rings = [_closed(traced(part)) for ring in paths.from_hatch(hatch) for part in ring.sub_paths()]
        circles = [circle for ring in rings if (circle := circle_through(ring))]
        if len(circles) == len(rings):
            self.dots += [Dot(hatch.dxf.layer, *circle, True) for circle in circles]
        elif hatch.dxf.solid_fill:
            for ring in rings:
                if not circle_through(ring):
                    self._curve(hatch.dxf.layer, ring)
        else:
            self.left_out[kind_name("HATCH")] += 1

    def _annotation(self, entity: Entity) -> None:
        layer, labels = entity.dxf.layer, list[Label]()
        for part in entity.virtual_entities():
            if part.dxftype() in CURVES:
                self._curve(layer, _points(part), annotation=True)
            elif part.dxftype() in TEXTS:
                labels += _labels(part, layer)
        self.words += labels
        linear = entity.dxftype() == "DIMENSION" and entity.dimtype in (0, 1)
        if linear and len(labels) == 1 and re.fullmatch(r"\d{1,6}(\.\d{1,6})?", labels[0].text):
            start, end = point_of(entity.dxf.defpoint2), point_of(entity.dxf.defpoint3)
            length = abs(end - start) if entity.dimtype else float(entity.get_measurement())
            self.measures.append(Measure((start + end) / 2, length, float(labels[0].text)))

    def tracing(self, declared: str | None) -> Tracing:
        corners = [at for curve in self.curves for at in curve.points]
        corners += [dot.centre + side * dot.radius * (1 + 1j) for dot in self.dots for side in (1, -1)]
        return Tracing(
            curves=tuple(self.curves),
            dots=tuple(self.dots),
            words=tuple(self.words),
            layers=tuple(sorted({it.layer for group in (self.curves, self.dots, self.words) for it in group})),
            box=Box.around(corners),
            declared=declared,
            notes=tuple(msg("Not read: {what} ({count})", what=it, count=n) for it, n in self.left_out.items()),
            measures=tuple(self.measures),
        )


def _points(entity: Entity) -> tuple[complex, ...]:
    if entity.dxftype() != "LINE":
        return _closed(traced(paths.make_path(entity), chords=8))
    start, end = point_of(entity.dxf.start), point_of(entity.dxf.end)
    return () if start == end else (start, end)


def _closed(points: tuple[complex, ...]) -> tuple[complex, ...]:
    """Exactly, where only rounding leaves it open."""
    meets = len(points) > 3 and abs(points[0] - points[-1]) < 1e-6 * abs(points[0] - points[len(points) // 2])
    return (*points[:-1], points[0]) if meets else points


def _width(entity: Entity) -> float:
    if entity.dxftype() == "LWPOLYLINE":
        widths = [entity.dxf.const_width, *(width for (width,) in entity.get_points("s"))]
    elif entity.dxftype() == "POLYLINE":
        widths = [entity.dxf.default_start_width, *(vertex.dxf.start_width for vertex in entity.vertices)]
    else:
        return 0.0
    return abs(point_of((max(widths), 0)))


def _labels(entity: Entity, layer: str) -> list[Label]:
    labels = []
    for it in words_of(entity):
        back = cmath.rect(text_width(it.text, it.height) * _SHARE[it.align], math.radians(it.angle))
        labels += [Label(layer, it.at - back, it.height, it.text, it.angle)] * bool(it.text)
    return labels
