"""The standard hooks: a dimensioned sketch of each, and their sizes for every bar."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from rebar_studio.codes.fabrication import half_turn_tail
from rebar_studio.drawing import layers
from rebar_studio.drawing.bar_list.allowances import STEP, hook_allowance
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import NOTE
from rebar_studio.drawing.primitives import TEXT_GAP, Dimension, Disc, Item, Polyline, box_of
from rebar_studio.drawing.scale import Scale, rounded_up
from rebar_studio.drawing.tables.ruling import cell_depth, cell_texts, paragraph_lines
from rebar_studio.drawing.tables.table import Block
from rebar_studio.geometry.bends import hook_tail, inside_radius, tie_tail
from rebar_studio.geometry.paths import Bend, Path, Pen, dot
from rebar_studio.model.bars import BarSize, bar_size
from rebar_studio.text import tr

_STUB, _ASIDE, _APART = 14.0, 4.0, 8.0  # mm: the bar before its bend, a dimension from the bar, and between sketches
_LEAST_WIDTH = 42.0  # mm, of a sketch with its caption


@dataclass(frozen=True)
class _Hook:
    code: str
    size: BarSize
    degrees: int
    tie: bool

    @property
    def diameter(self) -> float:
        return rounded_up(2 * inside_radius(self.size, tie=self.tie), STEP)

    @property
    def tail(self) -> float:
        if self.tie:
            return rounded_up(tie_tail(self.size, self.degrees), STEP)
        if self.degrees == 180:
            return rounded_up(half_turn_tail(self.code, self.size.diameter).value, STEP)
        return rounded_up(hook_tail(self.size), STEP)


def _hooks(code: str, size: BarSize, tie: bool) -> list[_Hook]:
    return [_Hook(code, size, degrees, tie) for degrees in (90, 135 if tie else 180)]


def hook_rows(code: str, sizes: Sequence[BarSize], scale: Scale, *, tie: bool) -> Iterator[Sequence[str]]:
    rows = {size: _lengths(_hooks(code, size, tie)) for size in sizes}
    yield tr("Ties") if tie else tr("Main bars"), *rows[sizes[0]]
    for size, lengths in rows.items():
        yield scale.bars(size.name), *map(scale.length, lengths.values())


def _lengths(hooks: Sequence[_Hook]) -> dict[str, float]:
    """By their headings. No bar list has a main bar with a 180° hook, so that has no allowance."""
    lengths = {"D": hooks[0].diameter}
    for hook in hooks:
        lengths[f"L ({hook.degrees}°)"] = hook.tail
        if hook.degrees < 180:
            lengths[f"A ({hook.degrees}°)"] = hook_allowance(hook.size, hook.degrees, tie=hook.tie)
    return lengths


def hook_sketches(code: str, scale: Scale, width: float) -> Iterator[Block]:
    """Side by side, as many as go into `width` mm."""
    hooks = [*_hooks(code, bar_size("#6"), False), *_hooks(code, bar_size("#5"), True)]
    row: list[Item] = []
    for block in (_captioned(hook, scale) for hook in hooks):
        left = box_of(row).high.real + _APART * scale.mm if row else 0
        if row and left + block.box.size.real > width * scale.mm:
            yield Block(tuple(row))
            row, left = [], 0
        row += block.moved(left - block.box.low.real).items
    yield Block(tuple(row))


def _captioned(hook: _Hook, scale: Scale) -> Block:
    """The caption hangs from level 0."""
    items, size = list(_sketch(hook, scale)), scale.bars(hook.size.name)
    box, mm = box_of(items), scale.mm
    name = tr("Tie, {angle}°", angle=hook.degrees) if hook.tie else tr("Main bar, {angle}°", angle=hook.degrees)
    lines = *paragraph_lines(name, _LEAST_WIDTH), f"{size}   {scale}"
    caption = cell_texts(lines, Box(-1j * cell_depth(lines) * mm, 0), mm)
    return Block((*(item.moved(complex(-box.centre.real, 2 * mm - box.low.imag)) for item in items), *caption))


def _sketch(hook: _Hook, scale: Scale) -> Iterator[Item]:
    """The bar comes from the left and turns down round the origin."""
    inner, mm = hook.diameter / 2, scale.mm
    outer, stub = inner + hook.size.diameter, max(_STUB * mm, hook.tail * (hook.degrees > 90) + _ASIDE * mm)
    inside, outside = (_edge(hook, stub, radius) for radius in (inner, outer))
    yield from map(_line, (inside, outside))
    tail = outside.pieces[-1]
    yield Polyline(layers.SHAPE, (inside.pieces[-1].end, tail.end))
    yield Disc(layers.SYMBOL, 0, inner, filled=False)
    angle = {90: 90, 135: 45, 180: 0}[hook.degrees]
    yield _dimension(tail.start, tail.end, tail.start * (1 + _ASIDE * mm / outer), angle, "L=<>", scale)
    yield _dimension(-inner, inner, 1j * (outer + _ASIDE * mm), 0, "D=<>", scale)


def _edge(hook: _Hook, stub: float, radius: float) -> Path:
    pen = Pen(complex(-stub, radius), 0).forward(stub)
    return pen.turn(-math.radians(hook.degrees), radius).forward(hook.tail).path()


def _line(path: Path) -> Polyline:
    bulges = (math.tan(piece.sweep / 4) if isinstance(piece, Bend) else 0.0 for piece in path.pieces)
    return Polyline(layers.SHAPE, (*(it.start for it in path.pieces), path.pieces[-1].end), bulges=(*bulges, 0.0))


def _dimension(start: complex, end: complex, line: complex, angle: float, wording: str, scale: Scale) -> Dimension:
    """Its number lies on the side away from the bar."""
    dimension = Dimension(start, end, line, angle, scale, wording=wording)
    up = dimension.along * 1j
    rise = TEXT_GAP + 0.4 if dot(line - start, up) > 0 else -TEXT_GAP - 1.3 * NOTE
    return replace(dimension, text_at=sum(dimension.feet) / 2 + up * rise * scale.mm)
