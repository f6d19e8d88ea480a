"""The bars of a section: which dots they are, their sizes, their roles and their bundles."""

import cmath
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from rebar_studio.files.dxf_in.callouts import BarCallout
from rebar_studio.files.dxf_in.rings import is_bar
from rebar_studio.files.dxf_in.tracing import Dot
from rebar_studio.geometry.outline import Shape
from rebar_studio.geometry.placed import BarRole, PlacedBar, bundled
from rebar_studio.model import limits
from rebar_studio.model.bars import SIZES, BarSize
from rebar_studio.model.notation import bars_text
from rebar_studio.model.steel import FreeBar
from rebar_studio.text import Message, msg, number

_TRUE = 0.06  # cm; D25 may be drawn 25 mm across
_LEVEL = 1.2  # bars of a layer differ in level by no more
_NEXT_LAYER = 11.0
_AT_A_FACE = 12.0


@dataclass(frozen=True, eq=False)
class Drawn:
    at: complex
    radius: float  # as drawn
    size: BarSize
    role: BarRole = "column"


@dataclass(frozen=True, eq=False)
class Place:
    """A bar or a bundle, and its dots."""

    bar: FreeBar
    drawn: tuple[Drawn, ...]

    @property
    def at(self) -> complex:
        return self.drawn[0].at


def nearest_size(across: float) -> tuple[BarSize, bool]:
    """And whether it is drawn true to that size."""
    size = min(SIZES, key=lambda size: abs(size.diameter - across))
    return size, abs(size.diameter - across) <= _TRUE


def distinct(dots: Iterable[Dot]) -> list[Dot]:
    """A circle with its own fill is one dot, and so is a dot with a ring round it."""
    kept, cells = list[Dot](), defaultdict[tuple[int, int], list[Dot]](list)
    for dot in sorted(dots, key=lambda dot: (not dot.filled, -dot.radius)):
        x, y = round(dot.centre.real), round(dot.centre.imag)
        near = (it for i in (-1, 0, 1) for k in (-1, 0, 1) for it in cells[x + i, y + k])
        if not any(abs(it.centre - dot.centre) < 0.3 for it in near):
            kept.append(dot)
            cells[x, y].append(dot)
    return kept


def find_bars(dots: Iterable[Dot], shape: Shape, said: list[Message]) -> list[Drawn]:
    dots = distinct(dots)
    limits.require_at_most(msg("The number of circles in the region"), dots, 2 * limits.BARS)
    inside = [dot for dot in dots if is_bar(dot) and shape.depth(dot.centre) > dot.radius]
    limits.require_at_most(msg("The total number of bars"), inside, limits.BARS)
    filled = [dot for dot in inside if dot.filled]
    bars = [dot for dot in inside if dot.filled or not filled or _stands_as_bar(dot, filled, shape)]
    if filled and len(bars) > len(filled):
        said.append(msg("Open circles are taken as bars too: {count}", count=len(bars) - len(filled)))
    doubtful = sum(is_bar(dot) or (dot.radius < 7 and shape.depth(dot.centre) > 0) for dot in dots) - len(bars)
    if doubtful:
        said.append(msg("Circles that are not taken as bars, for their size, place or fill: {count}", count=doubtful))
    bars.sort(key=lambda dot: (-round(dot.centre.imag), dot.centre.real))
    return [Drawn(dot.centre, dot.radius, nearest_size(2 * dot.radius)[0]) for dot in bars]


def _stands_as_bar(dot: Dot, filled: Sequence[Dot], shape: Shape) -> bool:
    """An open circle against a bar is its lap, and one deep in the concrete is a pipe."""
    apart = all(abs(it.centre - dot.centre) > it.radius + dot.radius + 0.1 for it in filled)
    return apart and shape.depth(dot.centre) < _AT_A_FACE


def levels(bars: Iterable[Drawn]) -> list[list[Drawn]]:
    """From the top down, each from the left."""
    found: list[list[Drawn]] = []
    for bar in sorted(bars, key=lambda bar: -bar.at.imag):
        if not found or found[-1][0].at.imag - bar.at.imag > _LEVEL:
            found.append([])
        found[-1].append(bar)
    return [sorted(level, key=lambda bar: bar.at.real) for level in found]


def with_roles(bars: Sequence[Drawn], middle: float) -> list[Drawn]:
    """A beam's layers follow each other closely from its top and its bottom. The pairs between are side bars."""
    roles: dict[Drawn, BarRole] = {}
    for role, up in (("top", 1), ("bottom", -1)):
        stack = [level for level in levels(bars)[::up] if (level[0].at.imag > middle) == (up == 1)]
        for n, level in enumerate(stack):
            near = abs(level[0].at.imag - stack[n - 1][0].at.imag) <= _NEXT_LAYER and stack[n - 1][0] in roles
            if n == 0 or len(level) > 2 or (near and level[0].radius > 0.72 * stack[0][0].radius):
                roles |= dict.fromkeys(level, "top" if role == "top" else "bottom")
    return [replace(bar, role=roles.get(bar, "side")) for bar in bars]


def sized(bars: Sequence[Drawn], callouts: Sequence[BarCallout], said: list[Message]) -> list[Drawn]:
    """What is written goes before what is drawn, where a callout's count tells which bars it means."""
    called: dict[Drawn, BarSize] = {}
    true = {bar.size for bar in bars if nearest_size(2 * bar.radius)[1]}
    for callout in sorted(callouts, key=lambda it: (it.role is None, it.size not in true)):
        groups = [it for it in _groups(bars, callout.role) if len(it) == callout.count]
        if free := [it for it in groups if called.keys().isdisjoint(it)]:
            group = min(free, key=lambda it: (it[0].size != callout.size, _apart(it, callout.label.middle)))
            called |= dict.fromkeys(group, callout.size)
        elif not any(all(called.get(bar) == callout.size for bar in group) for group in groups):
            said.append(msg('The callout "{text}" does not agree with the drawn bars', text=callout.label.text))
    kinds = Counter((round(20 * bar.radius, 1), bar.size, called.get(bar)) for bar in bars)
    for (mm, nearest, written), count in kinds.items():
        across, size = number(mm, 1), (written or nearest).name
        if written and (written != nearest or not nearest_size(mm / 10)[1]):
            said.append(
                msg(
                    "Dots drawn {drawn} mm across are taken as {size}, as called out: {count}",
                    drawn=across,
                    size=size,
                    count=count,
                )
            )
        elif not nearest_size(mm / 10)[1]:
            said.append(
                msg(
                    "Dots drawn {drawn} mm across are taken as {size}, the nearest size: {count}. Check the size",
                    drawn=across,
                    size=size,
                    count=count,
                )
            )
    if bars and len(called) < len(bars):
        unnamed = bars_text(bar.size for bar in bars if bar not in called)
        said.append(msg("No callout confirms {bars}: the size is measured from the dots", bars=unnamed))
    return [replace(bar, size=called.get(bar, bar.size)) for bar in bars]


def _apart(bars: Sequence[Drawn], at: complex) -> float:
    return min(abs(bar.at - at) for bar in bars)


def _groups(bars: Sequence[Drawn], role: str | None) -> Iterator[list[Drawn]]:
    """Those that one callout may name. They are drawn alike."""
    in_beam = any(bar.role != "column" for bar in bars)
    bars = [bar for bar in bars if not (role and in_beam) or bar.role == role]
    parts = [bars]
    if in_beam:
        parts += [[bar for bar in bars if bar.role == own] for own in ("top", "bottom", "side")]
        parts += levels(bar for bar in bars if bar.role != "side")
    for part in parts:
        for size in dict.fromkeys(bar.size for bar in part):
            yield [bar for bar in part if bar.size == size]


def places_of(bars: Sequence[Drawn], shape: Shape, said: list[Message]) -> list[Place]:
    places, loose = list[Place](), 0
    for group in _touching(bars):
        if bundle := _bundle(f"b{len(places) + 1}", group, shape):
            places.append(bundle)
        else:
            loose += len(group) * (len(group) > 1)
            places += [Place(_free(f"b{n}", bar), (bar,)) for n, bar in enumerate(group, len(places) + 1)]
    if bundles := sum(place.bar.bundle > 1 for place in places):
        said.append(msg("Dots that touch are taken as bundles: {count}", count=bundles))
    if loose:
        said.append(msg("Dots that touch but make no usual bundle stay single bars: {count}", count=loose))
    return places


def _free(name: str, bar: Drawn) -> FreeBar:
    return FreeBar(name, bar.size.name, round(bar.at.real, 3), round(bar.at.imag, 3), bar.role == "side")


def _touching(bars: Sequence[Drawn]) -> Iterator[list[Drawn]]:
    left = list(bars)
    while left:
        group = [left.pop(0)]
        for bar in group:
            near = [it for it in left if abs(it.at - bar.at) <= it.radius + bar.radius + 0.1]
            left = [it for it in left if it not in near] if near else left
            group += near
        yield group


def _bundle(name: str, group: Sequence[Drawn], shape: Shape) -> Place | None:
    """Its first bar is the outermost that gives its shape."""
    if not 2 <= len(group) <= 4 or len({bar.size for bar in group}) > 1:
        return None
    middle = sum(bar.at for bar in group) / len(group)
    for first in sorted(group, key=lambda bar: (round(shape.depth(bar.at), 1), -abs(bar.at))):
        facing = cmath.phase(first.at - middle)
        as_drawn = replace(first.size, diameter=2 * first.radius)
        made = bundled(
            PlacedBar(name, as_drawn, first.at, cmath.rect(1, facing), first.role), len(group), "none", shape
        )
        if all(min(abs(it.at - bar.at) for it in made) < 0.3 * bar.radius for bar in group):
            bar = replace(_free(name, first), bundle=len(group), facing=round(math.degrees(facing), 2))
            return Place(bar, (first, *(it for it in group if it is not first)))
    return None
