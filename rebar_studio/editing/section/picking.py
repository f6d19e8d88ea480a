"""What lies under the cursor or in a selection window, and the grips of what is selected."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing.annotating.own import annotation_items
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.primitives import Polyline, flattened
from rebar_studio.drawing.scale import Scale
from rebar_studio.editing.section.draft import OUTLINE, Draft, hole_name
from rebar_studio.editing.section.outlines import dragged, with_outline
from rebar_studio.editing.section.ties import closed_near, rehooked, with_ties
from rebar_studio.editing.section.transforms import Transform, moved
from rebar_studio.geometry.paths import xy
from rebar_studio.geometry.spots import spot_at, spot_on
from rebar_studio.model.annotations import Annotation
from rebar_studio.model.outlines import Circle
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Crosstie


@lru_cache(maxsize=4)
def shapes_of(draft: Draft, scale: Scale) -> dict[str, BaseGeometry]:
    """Of all but the bars. Of two that are equally near, the earlier is picked."""
    layout, shapes = draft.layout, dict[str, BaseGeometry]()
    for note in layout.section.annotations:
        shapes[note.id] = shapely.GeometryCollection(
            [
                shapely.LineString(list(map(xy, it.points)))
                if isinstance(it, Polyline)
                else shapely.box(*it.box.bounds)
                for it in flattened(annotation_items(layout, note, scale))
            ]
        )
    shapes |= {tie.id: tie.line for tie in reversed(layout.ties)}
    return shapes | {hole_name(n): ring for n, ring in enumerate(shapely.get_rings(layout.shape.polygon))}


def bar_at(draft: Draft, at: complex, reach: float) -> str | None:
    layout = draft.layout
    clear = np.abs(layout.centres - at) - layout.radii
    if not layout.bars or clear.min() > reach:
        return None
    bar = layout.bars[int(clear.argmin())]
    return bar.bundled_with or bar.id


def item_at(draft: Draft, scale: Scale, at: complex, reach: float) -> str | None:
    return bar_at(draft, at, reach / 4) or other_at(draft, scale, at, reach) or bar_at(draft, at, reach)


def other_at(draft: Draft, scale: Scale, at: complex, reach: float) -> str | None:
    shapes = shapes_of(draft, scale)
    clear = shapely.distance(list(shapes.values()), shapely.Point(xy(at)))
    clear -= [draft.ties[name].size.radius if name in draft.ties else 0.0 for name in shapes]
    return list(shapes)[int(clear.round(3).argmin())] if clear.min() <= reach else None


def items_in(draft: Draft, scale: Scale, box: Box, crossing: bool) -> set[str]:
    """A bar counts by its centre, so that a window need not thread between it and its tie."""
    window, reach = shapely.box(*box.bounds), 1 if crossing else 0
    found = {
        name for name, it in shapes_of(draft, scale).items() if (window.intersects if crossing else window.covers)(it)
    }
    for bar in draft.layout.bars:
        if box.overlaps(Box(bar.at, bar.at).grown(reach * bar.size.radius + 1e-4)):
            found.add(bar.bundled_with or bar.id)
    return found


@dataclass(frozen=True)
class Grip:
    at: complex
    to: Callable[[complex], Section]
    bar: str | None = None  # that it moves


def grips_of(draft: Draft, names: Collection[str]) -> Iterator[Grip]:
    section, shape = draft.layout.section, draft.layout.shape
    for bar in (bar for bar in draft.bars.values() if bar.id in names):
        yield Grip(bar.at, partial(_moved_to, section, bar.id, bar.at), bar.id)
    for placed in (tie for tie in draft.ties.values() if tie.id in names):
        tie = next(tie for tie in section.ties if tie.id == placed.id)
        for name in tie.bars if tie.kind not in ("spiral", "circular-hoop") else ():
            bar = draft.bars[name]
            yield Grip(placed.path.nearest(bar.at + bar.outward * 2), partial(rehooked, section, tie, name))
        if not isinstance(tie, Crosstie) and tie.kind != "spiral":
            yield Grip(placed.path.pieces[0].start, partial(_closed, draft, tie.id))
    for note in (note for note in section.annotations if note.id in names):
        points = [spot_at(draft.layout, spot) for spot in note.spots]
        text = sum(points) / len(points) + complex(*note.offset)
        yield Grip(text, partial(_moved_to, section, note.id, text))
        yield from (Grip(at, partial(_respotted, draft, note, n, text)) for n, at in enumerate(points) if at != text)
    if isinstance(section.outline, Circle):
        ways = (1, 1j, -1, -1j) if OUTLINE in names else ()
        yield from (_outline_grip(section, [0], way * section.outline.diameter / 2) for way in ways)
        return
    rings = [n for n, ring in enumerate(section.outline.rings) for _ in ring]
    for face, edge in enumerate(shape.edges):
        if OUTLINE in names or hole_name(rings[face]) in names:
            yield _outline_grip(section, [face, shape.following[face]], edge.end)
            yield _outline_grip(section, [face], (edge.start + edge.end) / 2)


def _moved_to(section: Section, name: str, start: complex, to: complex) -> Section:
    return moved(section, {name}, Transform(to - start))


def _closed(draft: Draft, name: str, to: complex) -> Section:
    section = draft.layout.section
    return with_ties(section, closed_near(next(tie for tie in section.ties if tie.id == name), draft.bars, to))


def _outline_grip(section: Section, faces: list[int], at: complex) -> Grip:
    return Grip(at, lambda to: with_outline(section, dragged(section.outline, faces, at, to)))


def _respotted(draft: Draft, note: Annotation, index: int, text: complex, to: complex) -> Section:
    layout = draft.layout
    spots: Any = tuple(spot_on(layout, to) if n == index else spot for n, spot in enumerate(note.spots))
    new = replace(note, spots=spots, offset=xy(text - sum(spot_at(layout, spot) for spot in spots) / len(spots)))
    return replace(layout.section, annotations=tuple(new if it is note else it for it in layout.section.annotations))
