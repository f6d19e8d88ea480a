"""An office's own frame on the chosen paper, with the room that its lines leave each text."""

import cmath
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.frame.cell_text import aligned, lettered
from rebar_studio.drawing.lettering import NOTE, one_line, text_width
from rebar_studio.drawing.primitives import Plain, Polyline, Text
from rebar_studio.model.office_frame import FrameLine, FrameText, OfficeFrame
from rebar_studio.model.sheets import PAPERS, Paper

Walls = NDArray[np.complex128]  # boxes, each as two opposite corners
_PADDING, _LEAST_ROOM = 0.3, 0.5  # mm


@dataclass(frozen=True)
class Slot:
    """Where a field is written. `room` is turned with the text, so that the text runs along it from left to right."""

    text: FrameText
    room: Box

    @property
    def box(self) -> Box:
        return turned(self.room, way_of(self.text))

    def filled(self, value: str) -> list[Text]:
        text, way = self.text, way_of(self.text)
        middle = (complex(text.x, text.y) / way).imag + text.height / 2
        lines = lettered(value, self.room, max(text.height, NOTE), text.align, middle)
        return [replace(line, at=line.at * way, angle=round(text.angle / 90) % 4 * 90) for line in lines]


@dataclass(frozen=True)
class PlacedFrame:
    area: Box
    block: Box
    fixed: tuple[Plain, ...]
    slots: tuple[Slot, ...]

    def filled(self, values: Mapping[str, str]) -> Iterator[tuple[str, Text]]:
        for slot in self.slots:
            text = slot.text
            own = text.text if text.use == "OFFICE" and text.attribute else ""  # a frame knows its office's name
            yield from ((text.use, line) for line in slot.filled(values.get(text.use) or own))


def free_area(frame: OfficeFrame) -> tuple[Box, Box]:
    """The drawing area, and the corner of it that the title block takes."""
    area = Box(complex(frame.left, frame.bottom), complex(frame.width - frame.right, frame.height - frame.top))
    corner, size = area.corners[1], complex(frame.block_width, frame.block_height)
    return area, Box(corner - size.real, corner + 1j * size.imag) if size.real and size.imag else Box(corner, corner)


def edge_of(area: Box, block: Box) -> tuple[complex, ...]:
    """Round what is free to draw in."""
    return area.low, block.low, block.corners[3], block.high, area.high, area.corners[3], area.low


def reduction(frame: OfficeFrame, paper: Paper) -> float:
    """On other paper than its own, the whole frame is enlarged or reduced."""
    return min(PAPERS[paper].real / frame.width, PAPERS[paper].imag / frame.height)


@lru_cache(maxsize=4)
def on_paper(frame: OfficeFrame, paper: Paper) -> PlacedFrame:
    factor = reduction(frame, paper)
    area, block = (Box(box.low * factor, box.high * factor) for box in free_area(frame))
    lines = [_line(line, factor) for line in frame.lines]
    texts = [_enlarged(it, factor) for it in frame.texts if it.use != "omit" and (it.text or it.use != "keep")]
    edges = (*Box(0, PAPERS[paper]).corners, 0j)
    walls = walls_of([edges, edge_of(area, block), *(line.points for line in lines)])
    seeds = boxes_as_walls(map(_seed, texts))
    kept = [_kept(it, np.vstack([walls, seeds])) for it in texts if it.use == "keep"]
    walls = np.vstack([walls, boxes_as_walls(text.box for text in kept)])
    return PlacedFrame(area, block, (*lines, *kept), tuple(_slots([it for it in texts if it.use != "keep"], walls)))


def way_of(text: FrameText) -> complex:
    """The quarter turn nearest to its direction."""
    return (1, 1j, -1, -1j)[round(text.angle / 90) % 4]


def turned(box: Box, way: complex) -> Box:
    return Box.around([box.low * way, box.high * way])


def walls_of(lines: Iterable[Sequence[complex]]) -> Walls:
    return np.array([side for points in lines for side in pairwise(points)], complex).reshape(-1, 2)


def boxes_as_walls(boxes: Iterable[Box]) -> Walls:
    return walls_of((box.low, box.high) for box in boxes)


def widened(box: Box, walls: Walls, way: complex = 1) -> Box:
    """Both ways along `way`, as far as the nearest walls. Those that it already touches do not stop it."""
    box, ends = turned(box, 1 / way), walls / way
    ends = ends[(ends.imag.max(1) > box.low.imag + 1e-6) & (ends.imag.min(1) < box.high.imag - 1e-6)].real
    before, after = ends.max(1), ends.min(1)
    before, after = before[before <= box.low.real + 1e-6], after[after >= box.high.real - 1e-6]
    left, right = before.max() if before.size else box.low.real, after.min() if after.size else box.high.real
    return turned(Box(complex(left, box.low.imag), complex(right, box.high.imag)), way)


def as_written(text: FrameText) -> Text:
    line = aligned(one_line(text.text), 0, text.height, text.align)
    at = complex(text.x, text.y) + line.at * cmath.rect(1, math.radians(text.angle))
    return replace(line, at=at, angle=text.angle)


def _enlarged(text: FrameText, factor: float) -> FrameText:
    """Within the limits that any frame's text has."""
    x, y = (min(max(value * factor, 0), 1200) for value in (text.x, text.y))
    return replace(text, x=x, y=y, height=min(max(text.height * factor, 0.1), 200))


def _line(line: FrameLine, factor: float) -> Polyline:
    points, filled = tuple(complex(*point) * factor for point in line.points), line.kind == "fill"
    return Polyline(layers.FRAME if line.kind == "heavy" else layers.FRAME_TEXT, points, closed=filled, filled=filled)


def _seed(text: FrameText) -> Box:
    """A small box that is surely in the text's own cell."""
    start = {"left": 0.1, "centre": -0.2, "right": -0.5}[text.align]
    corners = complex(start, 0.25), complex(start + 0.4, 0.75)
    return Box.around(complex(text.x, text.y) + corner * text.height * way_of(text) for corner in corners)


def _run(text: FrameText, walls: Walls) -> Box:
    """Its seed, drawn out to the length that the text may have."""
    way = way_of(text)
    x, run = (complex(text.x, text.y) / way).real, turned(widened(_seed(text), walls, way), 1 / way)
    left, right = x - run.low.real - _PADDING, run.high.real - x - _PADDING
    left, right = {"left": (0, right), "centre": (min(left, right),) * 2, "right": (left, 0)}[text.align]
    return turned(Box.around([complex(x - left, run.low.imag), complex(x + right, run.high.imag)]), way)


def _kept(text: FrameText, walls: Walls) -> Text:
    """Lettered smaller if our font is too wide for the cell that the office's own font fitted."""
    length = turned(_run(text, walls), 1 / way_of(text)).size.real
    fitting = length / text_width(one_line(text.text), 1) if text.angle % 90 == 0 else text.height
    return as_written(replace(text, height=max(min(text.height, fitting), text.height / 2, 0.1)))


def _slots(fields: Sequence[FrameText], walls: Walls) -> Iterator[Slot]:
    """Fields that share a cell share its room."""
    rooms = [_seed(text) for text in fields]
    for n, text in enumerate(fields):
        rooms[n] = _run(text, np.vstack([walls, boxes_as_walls(rooms)]))
    for n, text in enumerate(fields):
        way = way_of(text)
        others = [
            room.grown(0.45 * it.height) if k > n else room
            for k, (room, it) in enumerate(zip(rooms, fields, strict=True))
        ]
        rooms[n] = widened(rooms[n], np.vstack([walls, boxes_as_walls([*rooms, *others])]), way * 1j)
        room = turned(rooms[n], 1 / way)
        size = complex(max(room.size.real, _LEAST_ROOM), max(room.size.imag - 2 * _PADDING, _LEAST_ROOM))
        yield Slot(text, Box(room.centre - size / 2, room.centre + size / 2))
