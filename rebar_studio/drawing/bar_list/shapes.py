"""A bar as a bender reads it: outside dimensions and hooks (detailing standard, 3.7.4)."""

import math
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from rebar_studio.drawing.bar_list.allowances import STEP, hook_allowance, rounded
from rebar_studio.drawing.scale import rounded_up
from rebar_studio.geometry.paths import Bend, Path, cross, dot, unit
from rebar_studio.joints.bars import Bar
from rebar_studio.model.bars import BarSize

Kind = Literal["through", "cranked", "straight", "hooked", "headed", "hoop", "round", "spiral", "u", "crosstie"]
_CUT: tuple[Kind, ...] = ("hoop", "round", "u", "crosstie")
_CRANK_SLOPE = 6


@dataclass(frozen=True, order=True)
class Hook:
    degrees: int
    allowance: float


@dataclass(frozen=True)
class BarShape:
    """Equal for copies that are turned or mirrored. Lengths are in cm, and 0 where the kind has none."""

    kind: Kind
    hooks: tuple[Hook, ...] = ()
    sides: tuple[float, ...] = ()  # from the first hook to the last; of a round hoop, its circumference and its lap
    turns: tuple[int, ...] = ()  # degrees, from each side to the next
    diameter: float = 0.0  # outside a round hoop, a spiral or a head
    thickness: float = 0.0  # of a head
    pitch: float = 0.0
    offset: float = 0.0  # of a crank
    run: float = 0.0  # along the member, in which it makes that offset
    # Of the one copy that was measured, as it lies:
    corners: tuple[complex, ...] = field(default=(), compare=False)  # the centres of its bends, in the order of `sides`
    overall: complex = field(default=0, compare=False)  # its outside width and height

    @property
    def length(self) -> float | None:
        """To cut. None for a bar that runs on beyond the detail."""
        return sum(self.sides) + sum(hook.allowance for hook in self.hooks) if self.kind in _CUT else None

    @property
    def is_square(self) -> bool:
        """True for a rectangular hoop, and for a U with upright legs."""
        return set(self.turns) == {90} and len(self.sides) > 2 and self.sides[:-2] == self.sides[2:]

    @property
    def is_upright(self) -> bool:
        """True where its first side lies along an axis of its section."""
        way = unit(self.corners[1] - self.corners[0])
        return abs(way.real * way.imag) < 0.02

    def reaching(self, centre_line: float) -> "BarShape":
        """With longer hooks, where the table's rounding or sharp corners would leave the bar shorter than drawn."""
        if self.length is None or self.length >= centre_line:
            return self
        more = rounded_up((centre_line - self.length) / len(self.hooks), STEP)
        return replace(self, hooks=tuple(Hook(hook.degrees, hook.allowance + more) for hook in self.hooks))


def main_shape(bar: Bar, *, through: bool) -> BarShape:
    """Only its end is known, or its crank: the rest of it lies beyond the detail."""
    bends = bar.path.bends
    if bar.head_size:
        diameter, thickness = (rounded_up(length, 0.1) for length in bar.head_size)
        return BarShape("headed", diameter=diameter, thickness=thickness)
    if not bends:
        return BarShape("through" if through else "straight")
    return _crank(*bends) if through else BarShape("hooked", (_hook(bends[0], bar.size, tie=False),))


def _crank(first: Bend, second: Bend) -> BarShape:
    """Between the points where its straights would meet. Rounding never makes it steeper than the standard allows."""
    along, step = unit(first.start - first.centre) * 1j * math.copysign(1, first.sweep), second.end - first.start
    offset = max(rounded(abs(cross(along, step)), 0.1), 0.1)
    run = dot(along, step) - 2 * first.radius * math.tan(abs(first.sweep) / 2)
    return BarShape("cranked", offset=offset, run=rounded_up(max(run, _CRANK_SLOPE * offset), 1.0))


def spiral_shape(path: Path, size: BarSize, pitch: float) -> BarShape:
    return BarShape("spiral", diameter=rounded(2 * path.bends[0].radius + size.diameter), pitch=pitch)


@lru_cache(maxsize=2048)
def tie_shape(path: Path, size: BarSize) -> BarShape:
    bends = path.bends
    hooks = _hook(bends[0], size, tie=True), _hook(bends[-1], size, tie=True)
    if abs(bends[1].sweep) > math.tau:
        return _round_hoop(bends, hooks, size)
    sides = tuple(rounded(_side(before, after, size)) for before, after in pairwise(bends))
    turns, corners = tuple(map(_degrees, bends[1:-1])), tuple(bend.centre for bend in bends)
    kind: Kind = "crosstie" if len(sides) == 1 else "hoop" if abs(corners[0] - corners[-1]) < 1e-3 else "u"
    if (hooks[::-1], sides[::-1], turns[::-1]) > (hooks, sides, turns):
        hooks, sides, turns, corners = hooks[::-1], sides[::-1], turns[::-1], corners[::-1]
    return BarShape(kind, hooks, sides, turns, corners=corners, overall=_overall(bends, size))


def _round_hoop(bends: list[Bend], hooks: tuple[Hook, Hook], size: BarSize) -> BarShape:
    """The lap reaches from the outside of one hook to the outside of the other."""
    hook, ring, _ = bends
    diameter = rounded(2 * ring.radius + size.diameter)
    lap = (abs(ring.sweep) - math.tau) * (ring.radius + size.radius) + 2 * _to_outside(hook, size)
    return BarShape("round", hooks, (rounded(math.pi * diameter), rounded(lap)), diameter=diameter)


def _hook(bend: Bend, size: BarSize, *, tie: bool) -> Hook:
    return Hook(_degrees(bend), hook_allowance(size, _degrees(bend), tie=tie, radius=bend.radius))


def _degrees(bend: Bend) -> int:
    return int(rounded(math.degrees(abs(bend.sweep)), 1.0))


def _side(before: Bend, after: Bend, size: BarSize) -> float:
    return abs(after.start - before.end) + _to_outside(before, size) + _to_outside(after, size)


def _to_outside(bend: Bend, size: BarSize) -> float:
    """From the end of a straight to where the outer edges meet, or to the back of a bend of more than 90°."""
    return (bend.radius + size.radius) * math.tan(min(abs(bend.sweep), math.pi / 2) / 2)


def _overall(bends: list[Bend], size: BarSize) -> complex:
    width, height = (
        size.diameter + sum(max(dot(bend.centre, way) + bend.radius for bend in bends) for way in (axis, -axis))
        for axis in (1, 1j)
    )
    return complex(rounded(width), rounded(height))
