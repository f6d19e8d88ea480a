"""A view while it is being annotated. It keeps track of the room that is taken, so that nothing overlaps."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing import layers
from rebar_studio.drawing.lettering import HEADING, LINE_PITCH, NOTE, text_width, wrap
from rebar_studio.drawing.primitives import TEXT_GAP, Box, Dimension, Item, Polyline, Scale, Text, box_of, flattened
from rebar_studio.drawing.projection import Camera, Picture
from rebar_studio.drawing.room import Room
from rebar_studio.drawing.symbols import leader
from rebar_studio.geometry.paths import dot

LEFT, RIGHT, BELOW, ABOVE = -1 + 0j, 1 + 0j, -1j, 1j
_PAGE_MARGIN = 8.0  # mm
_ROW = 12.0  # mm; the depth of a row of dimensions, with its crowded numbers
_LEAST_LENGTH = 0.05  # cm; a shorter dimension would read 0


@dataclass(frozen=True, eq=False)
class View:
    title: str
    drawing: tuple[Item, ...]
    caption: tuple[Item, ...]
    scale: Scale
    camera: Camera
    shapes: dict[str, BaseGeometry]  # of the bars, before the view was moved
    of_joint: bool  # drawn in the joint's coordinates, not in those of one member's section
    origin: complex = 0

    @property
    def items(self) -> tuple[Item, ...]:
        return self.drawing + self.caption

    @cached_property
    def box(self) -> Box:
        return box_of(self.items)

    @property
    def page(self) -> Box:
        """What a page shows that holds this view alone."""
        return self.box.grown(_PAGE_MARGIN * self.scale.mm)

    def moved(self, by: complex) -> "View":
        drawing, caption = (tuple(item.moved(by) for item in items) for items in (self.drawing, self.caption))
        return replace(self, drawing=drawing, caption=caption, origin=self.origin + by)

    def with_caption_down_to(self, level: float) -> "View":
        return replace(self, caption=tuple(item.moved(1j * (level - self.box.low.imag)) for item in self.caption))


class Sketch:
    def __init__(self, scale: Scale, camera: Camera, picture: Picture, concrete: BaseGeometry) -> None:
        self.scale, self.camera, self.picture = scale, camera, picture
        self.items: list[Item] = list(picture.items)
        around = concrete.buffer(0.1, 1)
        self.body = shapely.union_all([concrete, *(s for s in picture.shapes.values() if not around.covers(s))])
        self.room = Room(self.body, scale.mm)
        left, bottom, right, top = self.body.bounds
        self._edges = {LEFT: -left, RIGHT: right, BELOW: -bottom, ABOVE: top}  # how far out each side is taken
        self._own: list[Box] = []

    def add(self, *items: Item) -> None:
        self.items += items
        for item in flattened(items):
            if isinstance(item, Polyline):
                self.room.take_line(item.points + item.points[: item.closed])
            else:
                self.room.take_box(item.box)

    def edge(self, side: complex) -> float:
        return self._edges[side]

    def take(self, side: complex, items: Iterable[Item]) -> None:
        """Adds items that lie out on one side, beyond which the next must go."""
        items = list(items)
        self.add(*items)
        self._edges[side] = max([self._edges[side], *(dot(at, side) for item in items for at in item.box.corners)])

    def add_own(self, items: Sequence[Item]) -> None:
        """The user's dimensions and notes. A row of dimensions that would run over one goes beyond it."""
        self.add(*items)
        self._own += [item.box for item in items if not isinstance(item, Polyline)]

    def _pass_own(self, side: complex) -> None:
        left, bottom, right, top = self.body.bounds
        beside = [dot(corner, side * 1j) for corner in (complex(left, bottom), complex(right, top))]
        for box in sorted(self._own, key=lambda box: min(dot(at, side) for at in box.corners)):
            out, along = ([dot(at, way) for at in box.corners] for way in (side, side * 1j))
            if (
                min(out) < self._edges[side] + _ROW * self.scale.mm
                and min(along) < max(beside)
                and max(along) > min(beside)
            ):
                self._edges[side] = max(self._edges[side], *out)

    def chain(self, side: complex, points: Iterable[complex], wording: str = "<>") -> None:
        """Dimensions from point to point, in the next free row on one side. Crowded numbers step outward."""
        self._pass_own(side)
        mm, upright = self.scale.mm, side.imag == 0
        along, stops = 1j if upright else 1, list[complex]()
        for point in sorted(points, key=lambda point: (round(dot(point, along), 2), -dot(point, side))):
            if not stops or dot(point - stops[-1], along) >= _LEAST_LENGTH:
                stops.append(self._clear_of_text(point, side))
        reads_outward = side == along * 1j  # a number stands above its line
        line = side * (self._edges[side] + (3.0 if reads_outward else NOTE + 3.5) * mm)
        rows: list[float] = []  # where the last number in each outer row ends
        found = []
        for start, end in pairwise(stops):
            dimension = Dimension(start, end, line, 90 * upright, self.scale, wording=wording)
            middle, half = sum(dimension.feet) / 2, dimension.label.width / 2 + 0.4 * mm
            if not reads_outward and 2 * half + 0.6 * mm <= dot(end - start, along):
                at = middle - side * TEXT_GAP * mm
            else:
                row = next((n for n, taken in enumerate(rows) if dot(middle, along) - half >= taken), len(rows))
                rows[row : row + 1] = [dot(middle, along) + half]
                at = middle + side * (TEXT_GAP + 0.4 + row * 1.5 * NOTE + (0 if reads_outward else 1.1 * NOTE)) * mm
            found.append(replace(dimension, text_at=at))
        self.take(side, found)

    def name_row(self, side: complex, name: str, level: float) -> None:
        """Says what the last row of dimensions on the left or the right measures."""
        height = NOTE * self.scale.mm
        out = self._edges[side] + height * (0.6 if side == LEFT else 1.6)
        self.take(side, [Text(layers.TEXT, complex(side.real * out, level), name, height, "centre", angle=90)])

    def _clear_of_text(self, point: complex, side: complex) -> complex:
        """An extension line starts beyond any number that it would run through."""
        met = self.room.texts_across(point, point + side * (self._edges[side] - dot(point, side)))
        return point + side * max([0.0, *(dot(corner - point, side) for corner in met)])

    def callout(self, lines: Sequence[str], targets: Sequence[complex]) -> complex | None:
        """A note clear of the concrete and of other notes. Gives the target that its leader touches."""
        if not targets:
            return None
        mm, height = self.scale.mm, NOTE * self.scale.mm
        lines = [line for text in lines for line in wrap(text, height, 60 * mm)]
        size = complex(max(text_width(line, height) for line in lines) + mm, len(lines) * LINE_PITCH * height)
        corner, knee, target = self.room.place(size, targets)
        points = (target, knee, 2 * corner + size.real - knee)
        self.room.take_line(points, leader=True)
        self.items += leader(points, mm)
        for n, line in enumerate(reversed(lines)):
            self.add(Text(layers.TEXT, corner + complex(0.8 * mm, 1.2 * mm + n * LINE_PITCH * height), line, height))
        return target

    def targets(self, names: Iterable[str], within: BaseGeometry | None = None) -> list[complex]:
        """Points on the parts of these bars that show, for a leader to touch."""
        found = []
        for name in names:
            region = self.picture.visible.get(name, shapely.Polygon())
            for part in shapely.get_parts(region.intersection(within) if within else region):
                if part.area > 0.45:
                    left, bottom, right, top = part.bounds
                    steps = max(1, int(max(right - left, top - bottom) / 12))
                    xs, ys = np.linspace(left, right, steps + 1), np.linspace(bottom, top, steps + 1)
                    wide = right - left > top - bottom
                    cells = (
                        shapely.box(xs[:-1], bottom, xs[1:], top) if wide else shapely.box(left, ys[:-1], right, ys[1:])
                    )
                    pieces = shapely.intersection(part, cells)
                    points = shapely.get_coordinates(shapely.point_on_surface(pieces[shapely.area(pieces) > 0.3]))
                    found += [complex(x, y) for x, y in points]
        return found[:: 1 + len(found) // 40]

    def finish(self, title: str, subtitle: str, *, of_joint: bool = True) -> View:
        """Puts the title and the scale beneath."""
        mm, box = self.scale.mm, box_of(self.items)
        height, middle = HEADING * mm, (self.body.bounds[0] + self.body.bounds[2]) / 2
        room, y, widest = max(box.size.real, 70 * mm), box.low.imag - 2 * mm, 0.0
        caption: list[Item] = []
        for line in wrap(title, height, room):
            y -= 1.7 * height
            widest = max(widest, text_width(line, height))
            caption.append(Text(layers.TITLE, complex(middle, y), line, height, "centre"))
        y -= 1.8 * mm
        caption.append(Polyline(layers.TITLE, (complex(middle - widest / 2, y), complex(middle + widest / 2, y))))
        for line in wrap(f"{subtitle}   {self.scale}".strip(), NOTE * mm, room):
            y -= LINE_PITCH * NOTE * mm
            caption.append(Text(layers.TEXT, complex(middle, y), line, NOTE * mm, "centre"))
        return View(title, tuple(self.items), tuple(caption), self.scale, self.camera, self.picture.shapes, of_joint)
