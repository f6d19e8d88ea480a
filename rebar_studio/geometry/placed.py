"""A bar where it lies in a section, and the bars that are bundled or lapped with it."""

import cmath
import math
from typing import Literal

from rebar_studio.errors import InputError
from rebar_studio.geometry.outline import Shape
from rebar_studio.model.bars import BarSize
from rebar_studio.model.steel import Face, Lap
from rebar_studio.records import record, replace
from rebar_studio.text import msg

BarRole = Literal["column", "top", "bottom", "side"]
UP: dict[Face, int] = {"top": 1, "bottom": -1}

# Where the other bars of a bundle lie, in diameters from the first, with outward along +x.
_ROOT3 = math.sqrt(3)
_BUNDLES = {
    1: [],
    2: [-1 + 0j],
    3: [complex(-_ROOT3 / 2, 0.5), complex(-_ROOT3 / 2, -0.5)],
    4: [complex(-_ROOT3 / 2, 0.5), complex(-_ROOT3 / 2, -0.5), complex(-_ROOT3, 0)],
}


@record
class PlacedBar:
    id: str
    size: BarSize
    at: complex
    outward: complex  # where a tie's bend bears on it
    role: BarRole
    bundled_with: str | None = None  # the first bar of its bundle, unless it is that bar
    lap: bool = False  # a lap partner, which takes room but adds no strength

    def __hash__(self) -> int:
        return hash(self.at)

    def named(self, name: str) -> "PlacedBar":
        return PlacedBar(name, self.size, self.at, self.outward, self.role, self.bundled_with, self.lap)

    def moved_to(self, at: complex) -> "PlacedBar":
        return PlacedBar(self.id, self.size, at, self.outward, self.role, self.bundled_with, self.lap)


def bundled(first: PlacedBar, count: int, lap: Lap, shape: Shape) -> list[PlacedBar]:
    """The bar, the rest of its bundle, and its lap partner."""
    step = first.outward * first.size.diameter
    bars = [first] + [
        replace(first, id=f"{first.id}{letter}", at=first.at + offset * step, bundled_with=first.id)
        for letter, offset in zip("bcd", _BUNDLES.get(count, ()), strict=False)
    ]
    if count + (lap != "none") > 4:
        raise InputError(msg("Bar {bar} would be one of more than four that touch", bar=first.id))
    if lap == "none":
        return bars
    at = _partner(first, count, lap, shape)
    return [*bars, PlacedBar(f"{first.id}L", first.size, at, first.outward, first.role, first.id, lap=True)]


def bundle_depth(count: int, lap: Lap) -> float:
    """How many diameters a bundle and its lap partner reach inward."""
    behind = lap == "inward" if count == 1 else count == 3 and lap != "none"
    return 1 + max((-offset.real for offset in _BUNDLES[count + behind]), default=0.0)


def _partner(first: PlacedBar, count: int, lap: Lap, shape: Shape) -> complex:
    """That of a pair lies beside its inner bar unless there is room beside the outer: never three in a line."""
    step = first.outward * first.size.diameter
    if lap == "beside" and count < 3:
        at = _beside(first, shape)
        if count == 1 or abs(at - first.at + step) > first.size.diameter - 1e-6:
            return at
    if count == 2:
        places = (first.at + step * (side - 1) for side in (1j, -1j))  # opposite faces take the same side
        return max(
            places, key=lambda at: (round(min(shape.depth(at) - shape.depth(first.at), 0), 6), at.real + at.imag)
        )
    return first.at + _BUNDLES[count + 1][-1] * step


def _beside(bar: PlacedBar, shape: Shape) -> complex:
    """Along the tie that the bar rests on."""
    db = bar.size.diameter
    if not shape.normals and abs(bar.at) > db:
        return bar.at * cmath.rect(1, 2 * math.asin(db / 2 / abs(bar.at)))
    if bar.role in UP:
        return bar.at + (db if bar.at.real < shape.polygon.centroid.x - 1e-6 else -db)
    places = [bar.at + bar.outward * cmath.rect(db, math.radians(turn)) for turn in (90, -90, 135, -135)]
    return next((at for at in places if shape.depth(at) > shape.depth(bar.at) - 1e-6), places[0])
