"""Notes on leaders, with the marks of their bars. The program places them, but for those that the user has dragged."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from rebar_studio.drawing import layers
from rebar_studio.drawing.annotating.marks import MARK_RADIUS, mark_items
from rebar_studio.drawing.annotating.room import Room, Spot
from rebar_studio.drawing.annotating.symbols import leader
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import LINE_PITCH, NOTE, text_width, wrap
from rebar_studio.drawing.primitives import Item, Polyline, Text
from rebar_studio.text import versions_of

_WIDTH, _MARKS_ACROSS = 55.0, 5  # mm of text, and marks, on one line
_LONGEST, _TRIES = 55.0, 12  # mm of a good leader; orders in which callouts may choose
_TO = "~"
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
    group: str = ""  # where room is short, the callouts of a group become one


Placing = list[tuple[Callout, Spot]]


def placed(callouts: Sequence[Callout], room: Room, dragged: Mapping[str, complex], mm: float) -> Placing:
    """`dragged` gives lower left corners. Other callouts leave their usual places only to make way for those."""
    usual = _apart(callouts, room, mm) if any(it.group for it in callouts) else None
    usual = usual or _anyhow(_merged(callouts, dragged), room, mm)
    if any(callout.key in dragged for callout, _ in usual):
        spots = _making_way([it for it, _ in usual], {it.key: spot for it, spot in usual}, room.copy(), dragged)
        return [(callout, spots[callout.key]) for callout, _ in usual]
    return usual


def _apart(callouts: Sequence[Callout], room: Room, mm: float) -> Placing | None:
    """None unless each has a short leader that crosses nothing."""
    room, found = room.copy(), Placing()
    for callout in callouts:
        spot, clear = room.place(_size(callout.lines) * mm, callout.targets, anyhow=False)
        if not clear or abs(spot.knee - spot.target) > _LONGEST * mm:
            return None
        room.take_spot(spot)
        found.append((callout, spot))
    return found


def _merged(callouts: Sequence[Callout], dragged: Container[str]) -> list[Callout]:
    """A group takes the key and the targets of its first. One that was dragged stays on its own."""
    merged: dict[str, Callout] = {}
    for callout in callouts:
        key = (
            callout.group if callout.group and not (callout.key in dragged and callout.group in merged) else callout.key
        )
        merged[key] = replace(merged[key], lines=[*merged[key].lines, *callout.lines]) if key in merged else callout
    return list(merged.values())


def _anyhow(callouts: Sequence[Callout], room: Room, mm: float) -> Placing:
    """Those with the fewest ways to their steel choose first. One that is hemmed in goes first in the next try."""
    order, tries = sorted(callouts, key=lambda it: min(len(it.targets), 3)), list[tuple[int, Placing]]()
    while len(tries) < _TRIES and (not tries or tries[-1][0]):
        own, found, hemmed = room.copy(), Placing(), list[Callout]()
        for callout in order:
            spot, clear = own.place(_size(callout.lines) * mm, callout.targets, anyhow=True)
            own.take_spot(spot)
            found.append((callout, spot))
            hemmed += [] if clear else [callout]
        tries.append((len(hemmed), found))
        order = [*hemmed, *(it for it in order if it not in hemmed)]
    return min(tries, key=lambda it: it[0])[1]


def _making_way(
    callouts: Sequence[Callout], usual: Mapping[str, Spot], bare: Room, dragged: Mapping[str, complex]
) -> dict[str, Spot]:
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
        spots[callout.key] = bare.place(usual[callout.key].box.size, callout.targets, anyhow=True)[0]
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
        own = [it for mark, at in zip(row.marks, centres, strict=True) for it in _mark(mark, low + at * mm, mm)]
        if row.text:
            own.append(Text(layers.TEXT, low + complex(_indent(row), middle - NOTE / 2) * mm, row.text, NOTE * mm))
        written.append(own)
        y += _pitch(row)
    yield from (item for own in reversed(written) for item in own)


def _mark(mark: str, centre: complex, mm: float) -> list[Item]:
    if mark == _TO:
        return [Text(layers.TEXT, centre - 0.5j * NOTE * mm, mark, NOTE * mm, "centre")]
    return mark_items(mark, centre, mm)


def _shortened(marks: Sequence[str]) -> tuple[str, ...]:
    """Four or more in a row are given by the first and the last."""
    runs = ([mark for _, mark in run] for _, run in groupby(enumerate(marks), key=lambda it: int(it[1]) - it[0]))
    return tuple(mark for run in runs for mark in (run if len(run) < 4 else (run[0], _TO, run[-1])))


def _rows(lines: Sequence[Line]) -> list[Line]:
    """Marks stand before their text, or above it if they are many."""
    rows: list[Line] = []
    for line in lines:
        parts = versions_of(line.text) if text_width(line.text, NOTE) > 0.8 * _WIDTH else [line.text]
        first, *rest = (text for part in parts for text in wrap(part, NOTE, _WIDTH))
        marks = _shortened(line.marks)
        groups = [marks[n : n + _MARKS_ACROSS] for n in range(0, len(marks), _MARKS_ACROSS)]
        beside = groups.pop() if len(marks) in (1, 2, 3) else ()
        rows += [*(Line("", group) for group in groups), Line(first, beside), *map(Line, rest)]
    return rows


def _indent(row: Line) -> float:
    return 0.8 + len(row.marks) * _MARK_PITCH + 0.4 * bool(row.marks)


def _pitch(row: Line) -> float:
    return max(LINE_PITCH * NOTE, _MARK_PITCH * bool(row.marks))


def _size(lines: Sequence[Line]) -> complex:
    rows = _rows(lines)
    return complex(max(_indent(row) + text_width(row.text, NOTE) for row in rows) + 0.6, sum(map(_pitch, rows)) + 0.6)
