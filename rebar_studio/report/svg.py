"""A drawing as SVG that stands inside a page, whose style sheet gives the layers their looks."""

import math
from collections.abc import Iterable, Iterator
from html import escape
from itertools import pairwise

from rebar_studio.drawing.inks import INKS
from rebar_studio.drawing.layers import DASHES, LAYERS, Layer
from rebar_studio.drawing.lettering import EM, one_line
from rebar_studio.drawing.primitives import Disc, Polyline, Text
from rebar_studio.report.content import Drawing

_DOTS = 50  # to a millimetre. Whole dots keep the file small.
_CLASSES = {layer: f"k{n}" for n, layer in enumerate(LAYERS)}


def layer_styles() -> Iterator[str]:
    yield "svg path{fill:none;stroke:currentColor;stroke-linejoin:round}"
    yield "svg .solid,svg text{fill:currentColor;stroke:none;white-space:pre}"
    for layer, name in _CLASSES.items():
        dashes = f";stroke-dasharray:{' '.join(f'{it * _DOTS:g}' for it in DASHES)}" * layer.dashed
        yield f".{name}{{color:{INKS[layer.colour][0]};stroke-width:{layer.weight * _DOTS:g}{dashes}}}"


def drawing_svg(drawing: Drawing, label: str) -> str:
    """One path holds all the lines of a layer."""
    paths: dict[tuple[Layer, bool], list[str]] = {(layer, filled): [] for layer in LAYERS for filled in (False, True)}
    pen, texts = _Pen(drawing), []
    for item in drawing.items:
        if isinstance(item, Text):
            texts.append(pen.text(item))
        else:
            paths[item.layer, item.filled].append(pen.disc(item) if isinstance(item, Disc) else pen.polyline(item))
    shapes = (
        f'<path class="{_CLASSES[layer]}{" solid" * filled}" d="{"".join(own)}"/>'
        for (layer, filled), own in paths.items()
        if own
    )
    width, height = pen.place(complex(drawing.box.high.real, drawing.box.low.imag))
    opening = f'<svg viewBox="0 0 {width} {height}" role="img" aria-label="{escape(label)}">'
    return f"{opening}{''.join(shapes)}{''.join(texts)}</svg>"


class _Pen:
    def __init__(self, drawing: Drawing) -> None:
        self._corner, self._zoom = complex(drawing.box.low.real, drawing.box.high.imag), _DOTS / drawing.mm

    def place(self, point: complex) -> tuple[int, int]:
        at = (point - self._corner) * self._zoom
        return round(at.real), round(-at.imag)

    def disc(self, disc: Disc) -> str:
        (x, y), r = self.place(disc.centre), round(disc.radius * self._zoom)
        return f"M{x - r} {y}a{r} {r} 0 0 0 {2 * r} 0a{r} {r} 0 0 0 {-2 * r} 0z"

    def polyline(self, line: Polyline) -> str:
        places = list(map(self.place, line.points + line.points[: line.closed]))
        sides = zip(pairwise(places), line.corners, strict=False)
        steps = [(x - x0, y - y0, bulge) for ((x0, y0), (x, y)), (_, bulge) in sides if (x, y) != (x0, y0)]
        return f"M{places[0][0]} {places[0][1]}{''.join(_sides(steps))}{'z' * line.closed}"

    def text(self, text: Text) -> str:
        x, y = self.place(text.at)
        turn = f' transform="rotate({-text.angle:.4g} {x} {y})"' if text.angle else ""
        look = f'font-size="{text.height * self._zoom * EM:.0f}"' + ' text-anchor="middle"' * (text.align == "centre")
        return f'<text class="{_CLASSES[text.layer]}" x="{x}" y="{y}" {look}{turn}>{escape(one_line(text.text))}</text>'


def _sides(steps: Iterable[tuple[int, int, float]]) -> Iterator[str]:
    for x, y, bulge in steps:
        if bulge:
            radius = round(math.hypot(x, y) * (1 + bulge**2) / (4 * abs(bulge)))
            yield f"a{radius} {radius} 0 {abs(bulge) > 1:d} {bulge < 0:d} {x} {y}"
        else:
            yield f"l{x} {y}"
