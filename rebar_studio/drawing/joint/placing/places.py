"""Directions and the places of column bars, in words that need no program on site."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from rebar_studio.drawing.lettering import NOTE, text_width
from rebar_studio.drawing.scale import Scale
from rebar_studio.geometry.paths import dot
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.joints.columns import Column
from rebar_studio.model.joint import AXIS, OUTWARD, SIDES, Side
from rebar_studio.model.outlines import Rectangle, extent
from rebar_studio.text import Bilingual, msg, number, tr, versions_of

_CORNERS = {
    (1, 1): msg("northeast"),
    (-1, 1): msg("northwest"),
    (-1, -1): msg("southwest"),
    (1, -1): msg("southeast"),
}
_IN_ROW = 1.5  # cm behind the outermost bar of a face
LEVELS = msg("Levels are from the top of the highest beam; minus is below it.")


def nearest_side(way: complex) -> Side:
    return max(OUTWARD, key=lambda side: round(dot(way, OUTWARD[side]), 6))


def bearing(way: complex) -> str:
    """To half a degree, from the nearest of the four winds."""
    side = nearest_side(way)
    angle = round(2 * math.degrees(cmath.phase(way / OUTWARD[side]))) / 2
    if abs(angle) == 45:
        return str(_CORNERS[1 if way.real > 0 else -1, 1 if way.imag > 0 else -1])
    toward = SIDES[nearest_side(OUTWARD[side] * 1j * angle)]
    turned = tr("{angle}° {toward} of {side}", angle=number(abs(angle)), toward=toward, side=SIDES[side])
    return turned if angle else str(SIDES[side])


def level_text(z: float, scale: Scale) -> str:
    text = scale.length(z)
    return f"+{text}" if z > 0 and text != "0" else text


def listed(texts: Iterable[str], width: float) -> str:
    """On lines of about `width` mm, none of which breaks a text."""
    comma, texts = tr(", "), list(texts)
    if isinstance(comma, Bilingual) and any(isinstance(text, Bilingual) for text in texts):
        chinese, english = zip(*((versions_of(text)[0], versions_of(text)[-1]) for text in texts), strict=True)
        return Bilingual(
            _joined(chinese, comma.versions["zh_TW"], width), _joined(english, comma.versions["en"], width)
        )
    return _joined(texts, versions_of(comma)[0], width)


def _joined(texts: Iterable[str], comma: str, width: float) -> str:
    lines = list[str]()
    for text in texts:
        if lines and text_width(lines[-1] + comma + text, NOTE) <= width:
            lines[-1] += comma + text
        else:
            lines.append(text)
    return f"{comma.strip()}\n".join(lines)


def on_faces(bars: Iterable[PlacedBar]) -> dict[Side, list[str]]:
    """Those on each face of a rectangle, from the west or the south. A bundle counts once."""
    found, single = {}, [it for it in bars if not it.bundled_with]
    for side, way in OUTWARD.items() if single else ():
        outermost = max(dot(it.at, way) for it in single)
        row = [it for it in single if dot(it.at, way) > outermost - _IN_ROW]
        found[side] = [it.id for it in sorted(row, key=lambda it: it.at.real if AXIS[side] else it.at.imag)]
    return found


@dataclass(frozen=True)
class Places:
    """A bar on a rectangle's face is counted along it. Any other is measured from the west and the south."""

    column: Column
    scale: Scale

    def counts(self, bar: PlacedBar) -> dict[Side, int]:
        """Its number on each face that it stands on, from the west or the south."""
        return {side: names.index(bar.id) + 1 for side, names in self._faces.items() if bar.id in names}

    @cached_property
    def _faces(self) -> dict[Side, list[str]]:
        return on_faces(self.column.bars) if isinstance(self.column.section.outline, Rectangle) else {}

    def name(self, bar: PlacedBar) -> str:
        counts = self.counts(bar)
        corner = sum(OUTWARD[side] for side in counts)
        if len(counts) == 2 and corner:
            return tr("{way} corner", way=_CORNERS[round(corner.real), round(corner.imag)])
        if len(counts) == 1:
            return next(tr("{side} {n}", side=SIDES[side], n=n) for side, n in counts.items())
        west, south = (extent(self.column.section.outline, axis)[0] for axis in (0, 1))
        return f"({self.scale.length(bar.at.real - west)}, {self.scale.length(bar.at.imag - south)})"

    def remarks(self) -> Iterator[str]:
        if any(self.counts(bar) for bar in self.column.bars):
            yield tr("Column bars are counted along each face from the west or the south. The corner bar is 1.")
        if any(len(self.counts(bar)) not in (1, 2) for bar in self.column.bars):
            yield tr("(a, b) is the bar that stands a from the column's west edge and b from its south edge.")
