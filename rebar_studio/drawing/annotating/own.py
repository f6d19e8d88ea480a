"""The user's own dimensions and notes."""

import cmath
import math

from rebar_studio.drawing import layers
from rebar_studio.drawing.annotating.symbols import leader
from rebar_studio.drawing.lettering import LINE_PITCH, NOTE, text_width, wrap
from rebar_studio.drawing.primitives import TEXT_GAP, Dimension, Item, Text
from rebar_studio.drawing.scale import SECTION_RATIOS, Scale
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.spots import spot_at
from rebar_studio.model.annotations import Annotation, OwnDimension
from rebar_studio.model.outlines import breadth
from rebar_studio.model.section import Section
from rebar_studio.model.sheets import Units


def section_scale(section: Section, units: Units) -> Scale:
    """The largest at which a section alone is at most 14 cm on paper."""
    size = max(breadth(section.outline, axis) for axis in (0, 1))
    return Scale(next((ratio for ratio in SECTION_RATIOS if size <= 14 * ratio), 100), units)


def dimension(start: complex, end: complex, line: complex, angle: float, scale: Scale) -> Dimension:
    """With its number above the middle of its line, and never upside down."""
    bare = Dimension(start, end, line, 90 - (90 - round(angle, 9)) % 180, scale)
    return Dimension(start, end, line, bare.angle, scale, sum(bare.feet) / 2 + bare.along * 1j * TEXT_GAP * scale.mm)


def annotation_items(layout: Layout, annotation: Annotation, scale: Scale) -> list[Item]:
    points = [spot_at(layout, spot) for spot in annotation.spots]
    at, mm = sum(points) / len(points) + complex(*annotation.offset), scale.mm
    if isinstance(annotation, OwnDimension):
        aligned = math.degrees(cmath.phase(points[1] - points[0]))
        angle = {"level": 0.0, "upright": 90.0, "aligned": aligned}[annotation.direction]
        return [dimension(points[0], points[1], at, angle, scale)]
    lines = wrap(annotation.text, NOTE * mm, 60 * mm)
    width = max(text_width(line, NOTE * mm) for line in lines) + mm
    left = at - width * (annotation.offset[0] < 0)
    items: list[Item] = [
        Text(layers.TEXT, left + complex(0.5, 1.2 + n * LINE_PITCH * NOTE) * mm, line, NOTE * mm)
        for n, line in enumerate(reversed(lines))
    ]
    return [*items, *leader((points[0], at, 2 * left + width - at), mm)] if abs(at - points[0]) > 1e-6 else items
