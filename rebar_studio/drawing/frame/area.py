"""Finds the part of an office's frame that is free to draw in."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.frame.office import as_written, free_area
from rebar_studio.model.office_frame import FrameLine, FrameText, OfficeFrame
from rebar_studio.model.sheets import Paper
from rebar_studio.text import Message

_TICKS = 5.5  # mm. Centring marks reach this far over the border, and a sheet's content keeps farther from it.
_NEAR = 15.0  # mm. What lies farther from every edge is not the frame's, but an old drawing's.
_STEP = 2.0


@dataclass(frozen=True)
class FoundFrame:
    source: Message  # where in its file
    frame: OfficeFrame
    paper: Paper
    left_out: Counter[Message] = field(default_factory=Counter)


def with_area(frame: OfficeFrame) -> OfficeFrame:
    """Within the innermost border, less strips along its sides and a title block in its lower right corner."""
    (left, right), (bottom, top) = _innermost(frame, 0), _innermost(frame, 1)
    area, block = Box(complex(left, bottom), complex(right, top)), None
    for group in _groups(frame, area):
        if group.overlaps(area.grown(-_TICKS)) and not (block and _holds(block.grown(_STEP), group)):
            way = max(_ways_round(group, area, block), key=lambda way: _free(*way))
            if _free(*way) > 0.51 * frame.width * frame.height:  # or it is an old drawing that reaches the border
                area, block = way
    taken = area.corners[1] - block.corners[3] if block else 0j
    sizes = {
        "left": area.low.real,
        "bottom": area.low.imag,
        "right": frame.width - area.high.real,
        "top": frame.height - area.high.imag,
        "block_width": min(taken.real, area.size.real - 0.01),
        "block_height": min(-taken.imag, area.size.imag - 0.01),
    }
    return replace(frame, **{name: max(round(size, 2), 0.0) for name, size in sizes.items()})  # type: ignore[arg-type]


def cleared(frame: OfficeFrame) -> OfficeFrame:
    """Without what stands in the drawing area, where the views would be drawn over it."""
    area, block = free_area(frame)
    free = _shape(area.grown(-_TICKS)) - _shape(block.grown(_TICKS))
    shapely.prepare(free)
    lines = tuple(line for line in frame.lines if not free.intersects(_line(line)))
    texts = tuple(text for text in frame.texts if not free.intersects(shapely.Point(text.x, text.y)))
    return replace(frame, lines=lines, texts=texts)


def _innermost(frame: OfficeFrame, axis: int) -> tuple[float, float]:
    """The lines nearest the middle that run nearly right across the paper, whole or in pieces."""
    size, across = (frame.width, frame.height)[axis], (frame.height, frame.width)[axis]
    covered: dict[float, set[int]] = defaultdict(set)
    for start, end in (side for line in frame.lines for side in pairwise(line.points)):
        if abs(start[axis] - end[axis]) < 0.5:
            low, high = sorted((start[1 - axis], end[1 - axis]))
            covered[round(start[axis], 1)].update(range(round(low / _STEP), round(high / _STEP)))
    long = [at for at, steps in covered.items() if len(steps) * _STEP > 0.8 * across]
    return max([0, *(at for at in long if at < 0.3 * size)]), min([size, *(at for at in long if at > 0.7 * size)])


def _groups(frame: OfficeFrame, area: Box) -> list[Box]:
    """Of things that lie together near the area's edge, the largest first."""
    things = [*map(_line, frame.lines), *map(_text, frame.texts)]
    inside = shapely.intersection(things, _shape(area.grown(-_TICKS)))
    joined = shapely.union_all(shapely.buffer(inside, _STEP, quad_segs=1, cap_style="square", join_style="mitre"))
    boxes = [Box.of(part.bounds).grown(-_STEP) for part in shapely.get_parts(joined) if not part.is_empty]
    near = [box for box in boxes if not _holds(area.grown(-_NEAR), box)]
    return sorted(near, key=lambda box: -box.size.real * box.size.imag)


def _ways_round(group: Box, area: Box, block: Box | None) -> Iterator[tuple[Box, Box | None]]:
    (left, bottom, right, top), low, high = group.bounds, area.low, area.high
    yield Box(low, complex(left, high.imag)), block
    yield Box(complex(low.real, top), high), block
    yield Box(complex(right, low.imag), high), block
    yield Box(low, complex(high.real, bottom)), block
    yield area, Box.around([area.corners[1], *group.corners, *(block.corners if block else ())])


def _free(area: Box, block: Box | None) -> float:
    """A plain rectangle is worth a little more than one with a corner cut out."""
    return float(_shape(area).area - (1.15 * (_shape(area) & _shape(block)).area if block else 0))


def _holds(outer: Box, inner: Box) -> bool:
    return all(outer.overlaps(Box(at, at)) for at in (inner.low, inner.high))


def _shape(box: Box) -> BaseGeometry:
    return shapely.box(*box.bounds)


def _line(line: FrameLine) -> BaseGeometry:
    return shapely.LineString(line.points)


def _text(text: FrameText) -> BaseGeometry:
    """By its start, since how far it runs depends on the font."""
    return _shape(as_written(replace(text, text="0")).box)
