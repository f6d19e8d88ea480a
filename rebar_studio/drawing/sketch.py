"""A view while it is being annotated. It keeps track of the room that is taken, so that nothing overlaps."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from rebar_studio.drawing import layers
from rebar_studio.drawing.lettering import HEADING, LINE_PITCH, NOTE, text_width, wrap
from rebar_studio.drawing.primitives import TEXT_GAP, Box, Dimension, Item, Polyline, Scale, Text, box_of, flattened
from rebar_studio.drawing.projection import Camera, Picture
from rebar_studio.geometry.paths import dot, xy

LEFT, RIGHT, BELOW, ABOVE = -1 + 0j, 1 + 0j, -1j, 1j
_LEAST_LENGTH = 0.05  # cm; a shorter dimension would read 0


@dataclass(frozen=True, eq=False)
class View:
    title: str
    items: tuple[Item, ...]
    box: Box
    scale: Scale
    camera: Camera
    shapes: dict[str, shapely.Geometry]  # of the bars, before the view was moved
    origin: complex = 0

    def moved(self, by: complex) -> "View":
        box = Box(self.box.low + by, self.box.high + by)
        return replace(self, items=tuple(item.moved(by) for item in self.items), box=box, origin=self.origin + by)


class Sketch:
    def __init__(self, scale: Scale, camera: Camera, picture: Picture, concrete: shapely.Geometry) -> None:
        self.scale, self.camera, self.picture = scale, camera, picture
        self.items: list[Item] = list(picture.items)
        self.body = shapely.union_all([concrete, *(shape for shape in picture.shapes.values() if not concrete.covers(shape))])
        left, bottom, right, top = self.body.bounds
        self._edges = {LEFT: -left, RIGHT: right, BELOW: -bottom, ABOVE: top}  # how far out each side is taken
        self._texts: list[shapely.Geometry] = []
        self._lines: list[shapely.Geometry] = []
        self._leaders: list[shapely.Geometry] = []

    def add(self, *items: Item) -> None:
        self.items += items
        for item in flattened(items):
            if isinstance(item, Polyline):
                self._lines.append(shapely.LineString(list(map(xy, item.points + item.points[: item.closed]))))
            else:
                self._texts.append(shapely.box(*item.box.bounds))

    def is_free(self, point: complex, reach: float) -> bool:
        """Whether nothing lies within `reach` mm of a point."""
        taken = [self.body, *self._texts, *self._lines]
        return not shapely.dwithin(taken, shapely.Point(xy(point)), reach * self.scale.mm).any()

    def edge(self, side: complex) -> float:
        return self._edges[side]

    def take(self, side: complex, items: Iterable[Item]) -> None:
        """Adds items that lie out on one side, beyond which the next must go."""
        items = list(items)
        self.add(*items)
        self._edges[side] = max([self._edges[side], *(dot(corner, side) for item in items for corner in item.box.corners)])

    def chain(self, side: complex, points: Iterable[complex], wording: str = "<>") -> None:
        """Dimensions from point to point, in the next free row on one side. Crowded numbers step outward."""
        mm, upright = self.scale.mm, side.imag == 0
        along, stops = 1j if upright else 1, list[complex]()
        for point in sorted(points, key=lambda point: (round(dot(point, along), 2), -dot(point, side))):
            if not stops or dot(point - stops[-1], along) >= _LEAST_LENGTH:
                stops.append(point)
        reads_outward = side == along * 1j  # a number stands above its line
        line = side * (self._edges[side] + (3.0 if reads_outward else NOTE + 3.5) * mm)
        rows: list[float] = []  # where the last number in each outer row ends
        found = []
        for start, end in pairwise(stops):
            dimension = Dimension(start, end, line, upright, self.scale, wording=wording)
            middle, half = sum(dimension.feet) / 2, dimension.label.width / 2 + 0.4 * mm
            if not reads_outward and 2 * half + 0.6 * mm <= dot(end - start, along):
                at = middle - side * TEXT_GAP * mm
            else:
                row = next((n for n, taken in enumerate(rows) if dot(middle, along) - half >= taken), len(rows))
                rows[row : row + 1] = [dot(middle, along) + half]
                at = middle + side * (TEXT_GAP + 0.4 + row * 1.5 * NOTE + (0 if reads_outward else 1.1 * NOTE)) * mm
            found.append(replace(dimension, text_at=at))
        self.take(side, found)

    def callout(self, lines: Sequence[str], targets: Sequence[complex]) -> None:
        """A note clear of the concrete and of other notes, with the shortest leader that crosses none of them."""
        if not targets:
            return
        mm, height = self.scale.mm, NOTE * self.scale.mm
        lines = [line for text in lines for line in wrap(text, height, 55 * mm)]
        size = complex(max(text_width(line, height) for line in lines) + 1.6 * mm, len(lines) * LINE_PITCH * height)
        corner, knee, target = self._place(size, np.array(targets))
        self.add(Polyline(layers.TEXT, (target, knee, 2 * corner + size.real - knee)))
        self._leaders.append(self._lines[-1])
        way = (knee - target) / abs(knee - target) * mm
        self.items.append(Polyline(layers.TEXT, (target, target + way * (1.8 + 0.35j), target + way * (1.8 - 0.35j)), True, filled=True))
        for n, line in enumerate(reversed(lines)):
            self.add(Text(layers.TEXT, corner + complex(0.8 * mm, mm + n * LINE_PITCH * height), line, height))

    def _place(self, size: complex, targets: np.ndarray) -> tuple[complex, complex, complex]:
        """The note's lower left corner, the end of its underline that the leader meets, and the target."""
        mm = self.scale.mm
        inner = Box(complex(-self._edges[LEFT], -self._edges[BELOW]), complex(self._edges[RIGHT], self._edges[ABOVE]))
        if self._texts:
            inner = Box.around([inner.low, inner.high, *(complex(*c) for c in shapely.total_bounds(self._texts).reshape(2, 2))])
        low, high = inner.low - size - complex(6 * mm, 6 * mm), inner.high + complex(6 * mm, 6 * mm)
        corners = (np.arange(low.real, high.real, 2.5 * mm)[:, None] + 1j * np.arange(low.imag, high.imag, 2.5 * mm)).ravel()
        boxes = shapely.box(corners.real - mm, corners.imag - mm, corners.real + size.real + mm, corners.imag + size.imag + mm / 2)
        free = np.ones(len(corners), bool)
        free[shapely.STRtree(boxes).query([self.body.buffer(1.5 * mm, 1), *self._texts, *self._lines], "intersects")[1]] = False
        corners = corners[free]
        beyond = [inner.low - corners, corners + size - inner.high]
        growth = sum(part.real.clip(0) + part.imag.clip(0) for part in beyond)
        # A leader meets the nearer end of the underline, and must not run up through its own note.
        ends = np.where(targets.real > (corners.real + size.real / 2)[:, None], size.real, 0.0)
        knees = corners[:, None] + ends
        runs = targets - knees
        leaves = (np.where(ends > 0, runs.real, -runs.real) > -1e-9) | (runs.imag < -np.abs(runs.real) / 2)
        slant = np.minimum(np.abs(runs.real), np.abs(runs.imag)) / np.abs(runs).clip(1e-9)
        costs = np.abs(runs) + 1.5 * np.asarray(growth)[:, None] + mm * (1000 * ~leaves + 12 * (slant < 0.3))
        best = np.unravel_index(np.argsort(costs, axis=None, kind="stable")[:1500], costs.shape)
        knee, target = knees[best], targets[best[1]]
        leaders = shapely.linestrings(np.stack([knee, target], axis=1).astype(complex).view(float).reshape(-1, 2, 2))
        cost, tree = costs[best], shapely.STRtree(leaders)
        for obstacles, penalty in ((self._texts, 2000), (self._leaders, 300), (self._lines, 3)):
            if obstacles:
                cost += penalty * mm * np.bincount(tree.query(obstacles, "dwithin", 0.4 * mm)[1], minlength=len(cost))
        n = int(cost.argmin())
        return complex(corners[best[0][n]]), complex(knee[n]), complex(target[n])

    def targets(self, names: Iterable[str], within: shapely.Geometry | None = None) -> list[complex]:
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
                    cells = shapely.box(xs[:-1], bottom, xs[1:], top) if wide else shapely.box(left, ys[:-1], right, ys[1:])
                    pieces = shapely.intersection(part, cells)
                    points = shapely.get_coordinates(shapely.point_on_surface(pieces[shapely.area(pieces) > 0.3]))
                    found += [complex(x, y) for x, y in points]
        return found[:: 1 + len(found) // 80]

    def finish(self, title: str, subtitle: str = "") -> View:
        """Puts the title and the scale beneath."""
        mm, box = self.scale.mm, box_of(self.items)
        height, middle = HEADING * mm, (self.body.bounds[0] + self.body.bounds[2]) / 2
        room, y, widest = max(box.size.real, 70 * mm), box.low.imag - 2 * mm, 0.0
        for line in wrap(title, height, room):
            y -= 1.7 * height
            widest = max(widest, text_width(line, height))
            self.items.append(Text(layers.TITLE, complex(middle, y), line, height, "centre"))
        y -= 1.8 * mm
        self.items.append(Polyline(layers.TITLE, (complex(middle - widest / 2, y), complex(middle + widest / 2, y))))
        for line in wrap(f"{subtitle}   {self.scale}".strip(), NOTE * mm, room):
            y -= LINE_PITCH * NOTE * mm
            self.items.append(Text(layers.TEXT, complex(middle, y), line, NOTE * mm, "centre"))
        return View(title, tuple(self.items), box_of(self.items), self.scale, self.camera, self.picture.shapes)
