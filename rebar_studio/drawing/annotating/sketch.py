"""A view while it is being annotated. It keeps track of the room that is taken, so that nothing overlaps."""

from collections.abc import Iterable, Mapping, Sequence

from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing import layers
from rebar_studio.drawing.annotating.callouts import Callout, Line, callout_items, placed
from rebar_studio.drawing.annotating.captions import caption_items
from rebar_studio.drawing.annotating.chains import chain_items, stops_of
from rebar_studio.drawing.annotating.room import Room
from rebar_studio.drawing.annotating.symbols import cut_mark
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.hidden.projection import Picture
from rebar_studio.drawing.lettering import NOTE
from rebar_studio.drawing.primitives import Item, Polyline, Text, box_of, flattened
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.view import View
from rebar_studio.geometry.paths import dot
from rebar_studio.model.sheets import LabelPlace

LEFT, RIGHT, BELOW, ABOVE = -1 + 0j, 1 + 0j, -1j, 1j
_ROW = 12.0  # mm; the depth of a row of dimensions, with its crowded numbers
Dragged = Mapping[tuple[str, str], complex]  # by the keys of the view and of the callout


def dragged_in(labels: Iterable[LabelPlace], item_id: str) -> Dragged:
    return {(it.view, it.label): complex(it.x, it.y) for it in labels if it.item == item_id}


class Sketch:
    def __init__(self, scale: Scale, camera: Camera, picture: Picture, body: BaseGeometry) -> None:
        self.scale, self.camera, self.picture, self.body = scale, camera, picture, body
        self.items: list[Item] = []  # all but the steel
        self.room = Room(self.body, scale.mm)
        left, bottom, right, top = self.body.bounds
        self._edges = {LEFT: -left, RIGHT: right, BELOW: -bottom, ABOVE: top}  # how far out each side is taken
        self._own: list[Box] = []
        self._callouts: list[Callout] = []

    def add(self, *items: Item) -> None:
        self.items += items
        for item in flattened(items):
            if isinstance(item, Polyline):
                self.room.take_line(item.traced)
            else:
                self.room.take_text(item.box)

    def edge(self, side: complex) -> float:
        return float(self._edges[side])

    def take(self, side: complex, items: Sequence[Item]) -> None:
        """Adds items that lie out on one side, beyond which the next must go."""
        if items:
            self.add(*items)
            self.keep_clear_of(box_of(items), [side])

    def keep_clear_of(self, box: Box, sides: Iterable[complex] = (LEFT, RIGHT, BELOW, ABOVE)) -> None:
        for side in sides:
            self._edges[side] = max(self._edges[side], dot(box.low, side), dot(box.high, side))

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

    def chain(self, side: complex, points: Iterable[complex], wording: str = "<>", *, runs: bool = False) -> None:
        """Dimensions from point to point, in the next free row on one side. With `runs`, 4@10=40 stands for four."""
        self._pass_own(side)
        stops = stops_of(points, side)
        while True:
            starts = [self._clear_of_text(stop, side) for stop in stops]
            found = chain_items(starts, side, self._edges[side], self.scale, wording, runs=runs)
            if not any(self.room.texts_in(it.label.box) for it in found):  # a long one may reach round the corner
                break
            self._edges[side] += NOTE * self.scale.mm
        self.take(side, found)

    def name_row(self, side: complex, name: str, level: float) -> None:
        """Says what the last row of dimensions on the left or the right measures."""
        height = NOTE * self.scale.mm
        out = self._edges[side] + height * (0.6 if side == LEFT else 1.6)
        self.take(side, [Text(layers.TEXT, complex(side.real * out, level), name, height, "centre", angle=90)])

    def cut_marks(self, side: complex, looking: complex, cuts: Mapping[str, complex]) -> None:
        """One end of each cutting line, by its letter and a point on it. Crowded ones step outward."""
        mm, edge = self.scale.mm, self._edges[side]
        for letter, through in cuts.items():
            at = through + side * (edge + 2 * mm - dot(through, side))
            while not self.room.is_free(box_of(items := cut_mark(at, side, looking, letter, mm))):
                at += side * mm
            self.take(side, items)

    def _clear_of_text(self, point: complex, side: complex) -> complex:
        """An extension line starts beyond any number that it would run through."""
        line = Box.around((point, point + side * (self._edges[side] - dot(point, side))))
        met = self.room.texts_in(line.grown(0.2 * self.scale.mm))
        return point + side * max([0.0, *(dot(corner - point, side) for box in met for corner in (box.low, box.high))])

    def callout(self, key: str, lines: Sequence[Line], targets: Sequence[complex], group: str = "") -> None:
        """It is placed when the view is finished. Steel that does not show gets none."""
        if targets:
            self._callouts.append(Callout(key, lines, targets, group=group))

    def gap(self, key: str, text: str, spans: Iterable[tuple[complex, complex]]) -> None:
        """A callout on a line across one of these gaps."""
        if middles := {(start + end) / 2: (start, end) for start, end in spans}:
            self._callouts.append(Callout(key, [Line(text)], list(middles), middles))

    def targets(self, names: Iterable[str], within: Box | None = None) -> list[complex]:
        """Points on the parts of these bars that show, for a leader to touch."""
        spots = self.picture.spots(names)
        return [at for at in spots if within.overlaps(Box(at, at).grown(1e-3))] if within else spots

    def finish(self, key: str, title: str, subtitle: str, dragged: Dragged, *, of_joint: bool = True) -> View:
        """Places the callouts, and puts the title and the scale beneath."""
        own = {label: at for (view, label), at in dragged.items() if view == key}
        found, body = placed(self._callouts, self.room, own, self.scale.mm), Box.of(self.body.bounds)
        items = [*self.items, *(it for callout, spot in found for it in callout_items(callout, spot, self.scale.mm))]
        spots = {callout.key: spot for callout, spot in found}
        box = Box.holding([box_of(items), body])
        beneath = complex(body.centre.real, box.low.imag)
        caption = caption_items(title, subtitle, str(self.scale), beneath, box.size.real, self.scale.mm)
        drawing, shapes = (*self.picture.items, *items), self.picture.shapes
        return View(title, drawing, caption, self.scale, self.camera, shapes, of_joint, 0, key, spots, box)
