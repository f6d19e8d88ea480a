"""Notes on leaders, with the marks of their bars. The program places them, but for those that the user has dragged."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from rebar_studio.drawing import layers
from rebar_studio.drawing.bar_list.marks import MARK_RADIUS, mark_items
from rebar_studio.drawing.lettering import LINE_PITCH, NOTE, text_width, wrap
from rebar_studio.drawing.primitives import Box, Item, Polyline, Text
from rebar_studio.drawing.room import Room, Spot
from rebar_studio.drawing.symbols import leader
from rebar_studio.text import versions_of

_WIDTH, _MARKS_ACROSS = 55.0, 5  # mm of text, and marks, on one line
_MARK_PITCH = 2 * MARK_RADIUS + 0.5


@dataclass(frozen=True)
class Line:
    text: str
    marks: tuple[str, ...] = ()  # in the bar list


@dataclass(frozen=True)
class Callout:
    key: str  # the same in every language and at every scale
    lines: Sequence[Line]
    targets: Sequence[complex]  # its leader touches one
    spans: Mapping[complex, tuple[complex, complex]] = field(default_factory=dict)  # drawn through that target


def placed(callouts: Sequence[Callout], room: Room, dragged: Mapping[str, complex], mm: float) -> dict[str, Spot]:
    """`dragged` gives lower left corners. Other callouts leave their usual places only to make way for those."""
    usual, bare = dict[str, Spot](), room.copy()
    # Those with the fewest ways to their steel choose first.
    callouts = sorted(callouts, key=lambda it: min(len(it.targets), 3))
    for callout in callouts:
        usual[callout.key] = room.place(_size(callout.lines) * mm, callout.targets)
        room.take_spot(usual[callout.key])
    if not dragged.keys() & usual.keys():
        return usual
    spots = dict[str, Spot]()
    boxes = {key: Box(at, at + usual[key].box.size) for key, at in dragged.items() if key in usual}
    for callout in (it for it in callouts if it.key in boxes):
        others = bare.copy()
        for box in (box for key, box in boxes.items() if key != callout.key):
            others.take_text(box)
        spots[callout.key] = others.reach(boxes[callout.key], callout.targets)
        bare.take_spot(spots[callout.key])
    for key, spot in usual.items():
        if key not in spots and bare.allows(spot):
            spots[key] = spot
            bare.take_spot(spot)
    for callout in (it for it in callouts if it.key not in spots):
        spots[callout.key] = bare.place(usual[callout.key].box.size, callout.targets)
        bare.take_spot(spots[callout.key])
    return spots


def callout_items(callout: Callout, spot: Spot, mm: float) -> Iterator[Item]:
    low, y = spot.box.low, 0.6
    yield from leader((spot.target, spot.knee, 2 * low + spot.box.size.real - spot.knee), mm)
    if spot.target in callout.spans:
        yield Polyline(layers.LEADER, callout.spans[spot.target])
    written: list[list[Item]] = []
    for row in reversed(_rows(callout.lines)):
        middle = y + _pitch(row) / 2
        centres = (complex(0.8 + MARK_RADIUS + n * _MARK_PITCH, middle) for n in range(len(row.marks)))
        own = [it for mark, at in zip(row.marks, centres, strict=True) for it in mark_items(mark, low + at * mm, mm)]
        if row.text:
            own.append(Text(layers.TEXT, low + complex(_indent(row), middle - NOTE / 2) * mm, row.text, NOTE * mm))
        written.append(own)
        y += _pitch(row)
    yield from (item for own in reversed(written) for item in own)


def _rows(lines: Sequence[Line]) -> list[Line]:
    """Marks stand before their text, or above it if they are many."""
    rows: list[Line] = []
    for line in lines:
        parts = versions_of(line.text) if text_width(line.text, NOTE) > _WIDTH else [line.text]
        first, *rest = (text for part in parts for text in wrap(part, NOTE, _WIDTH))
        groups = [line.marks[n : n + _MARKS_ACROSS] for n in range(0, len(line.marks), _MARKS_ACROSS)]
        beside = groups.pop() if len(line.marks) in (1, 2, 3) else ()
        rows += [*(Line("", marks) for marks in groups), Line(first, beside), *map(Line, rest)]
    return rows


def _indent(row: Line) -> float:
    return 0.8 + len(row.marks) * _MARK_PITCH + 0.4 * bool(row.marks)


def _pitch(row: Line) -> float:
    return max(LINE_PITCH * NOTE, _MARK_PITCH * bool(row.marks))


def _size(lines: Sequence[Line]) -> complex:
    rows = _rows(lines)
    return complex(max(_indent(row) + text_width(row.text, NOTE) for row in rows) + 0.6, sum(map(_pitch, rows)) + 0.6)
