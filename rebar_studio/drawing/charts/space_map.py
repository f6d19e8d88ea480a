"""A map of free space as coloured regions. Qt paints them, and the report sets them as SVG."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rebar_studio.congestion.cuts import polygons
from rebar_studio.congestion.maps import Silhouette, SpaceMap
from rebar_studio.drawing.inks import INKS
from rebar_studio.geometry.paths import xy
from rebar_studio.joints.bars import BAR_ROLES
from rebar_studio.text import tr

Tone = Literal["member", "blocked", "passable", "place", "spot", "tie", "bar", "outline", "shaft", "no shaft", "clash"]
Ink = tuple[str, str]  # on white, and on a dark screen


@dataclass(frozen=True)
class Look:
    fill: Ink | None
    line: Ink | None = None
    weight: float = 0.8  # pixels on screen
    dashed: bool = False


# The fills differ in lightness, and the marks in shape, so a map can be read without its colours.
LOOKS: dict[Tone, Look] = {
    "member": Look(("#eceff2", "#262b31"), ("#c5cad1", "#454d57")),
    "blocked": Look(("#f2903d", "#e0812f")),
    "passable": Look(("#ffffff", "#12151a")),
    "place": Look(("#c6ecd2", "#1c4a30"), ("#4fae72", "#3f9a63")),
    "spot": Look(None, INKS[94], 1.0),
    "tie": Look(("#8f99a6", "#717c8a"), ("#dfe3e8", "#262b31"), 0.6),
    "bar": Look(("#39424e", "#c3cbd6"), ("#dfe3e8", "#262b31"), 0.6),
    "outline": Look(None, INKS[7], 1.4),
    "shaft": Look(None, INKS[150], 2.4),
    "no shaft": Look(None, INKS[1], 2.4, dashed=True),
    "clash": Look(INKS[1], ("#ffffff", "#12151a"), 1.0),
}
_HAIR = 0.01  # cm, which no picture shows
_UNITS = 100  # of an SVG, to a cm


@dataclass(frozen=True, eq=False)
class Patch:
    tone: Tone
    shape: BaseGeometry


def patches(space: SpaceMap) -> Iterator[Patch]:
    """In the order of painting. Of bars that throw one shadow, only the nearest is needed."""
    yield from (Patch("member", space.members), Patch("blocked", space.concrete), Patch("passable", space.passable))
    yield from (Patch("place", place) for place in space.places)
    yield Patch("outline", space.concrete)
    for bar in _nearest(space):
        yield Patch("bar" if bar.role in BAR_ROLES.values() else "tie", bar.shape)
    yield from (Patch("spot", circle(at, space.vibrator)) for at in space.spots)
    if space.shaft.diameter:
        yield Patch(shaft_tone(space), circle(space.shaft.centre, space.shaft.diameter))
    yield from (Patch("clash", cross(at, space.window.length / 260)) for at, _ in space.clashes)


def _nearest(space: SpaceMap) -> list[Silhouette]:
    last = {id(bar.shape): bar for bar in space.bars}
    return [bar for bar in space.bars if last[id(bar.shape)] is bar]


def shaft_tone(space: SpaceMap) -> Tone:
    return "shaft" if space.shaft.admits(space.vibrator) else "no shaft"


def circle(centre: complex, diameter: float) -> BaseGeometry:
    return shapely.Point(xy(centre)).buffer(diameter / 2, 18)


def cross(centre: complex, reach: float) -> BaseGeometry:
    arms = [[xy(centre - reach * way), xy(centre + reach * way)] for way in (0.8 + 0.8j, 0.8 - 0.8j)]
    return shapely.MultiLineString(arms).buffer(0.3 * reach, cap_style="flat")


def legend(space: SpaceMap) -> list[tuple[list[Patch], str]]:
    """Of the marks, only those that the map has. Each swatch fits a box of 3 by 2 round the origin."""
    block, ring = shapely.box(-1.4, -0.9, 1.4, 0.9), circle(0, 1.6)
    rows = [
        ([Patch("bar", block)], tr("Main bars")),
        ([Patch("tie", block)], tr("Ties")),
        ([Patch("blocked", block)], tr("Too narrow for {size} cm aggregate", size=space.aggregate)),
        ([Patch("member", block), Patch("passable", block.buffer(-0.08))], tr("Aggregate passes")),
    ]
    if space.places:
        place = [Patch("place", block), Patch("spot", circle(0, 1.2))]
        rows.append((place, tr("Room for a {head} cm head", head=space.vibrator)))
    if space.shaft.diameter:
        rows.append(
            ([Patch(shaft_tone(space), ring)], tr("Largest shaft") if space.is_whole else tr("Largest opening"))
        )
    return rows + [([Patch("clash", cross(0, 0.9))], tr("Clash"))] * bool(space.clashes)


def svg_of(shown: Iterable[Patch], window: BaseGeometry, pixel: float) -> str:
    """On white. `pixel` is the length in the drawing that a weight of 1 has."""
    left, bottom, right, top = (round(it * _UNITS) for it in window.bounds)
    box = f"{left} {-top} {right - left} {top - bottom}"
    paths = (f'<path {_style(LOOKS[it.tone], pixel)} d="{_outline(it.shape)}"/>' for it in shown if it.shape.area)
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}">'
    return f'{opening}<g fill-rule="evenodd" stroke-linejoin="round">{"".join(paths)}</g></svg>'


def _style(look: Look, pixel: float) -> str:
    fill, width = f'fill="{look.fill[0] if look.fill else "none"}"', look.weight * pixel * _UNITS
    dashes = f' stroke-dasharray="{2 * width:.1f} {1.2 * width:.1f}"' * look.dashed
    return f'{fill} stroke="{look.line[0]}" stroke-width="{width:.1f}"{dashes}' if look.line else fill


def _outline(shape: BaseGeometry) -> str:
    words = []
    for ring in shapely.get_rings(polygons(shape.simplify(_HAIR))):
        points = (shapely.get_coordinates(ring)[:-1] * (_UNITS, -_UNITS)).round().astype(int)
        words.append(f"M{points[0, 0]} {points[0, 1]}l{' '.join(map(str, np.diff(points, axis=0).ravel()))}z")
    return "".join(words)
