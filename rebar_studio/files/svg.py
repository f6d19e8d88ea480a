"""A drawing as an SVG file at true scale: a group for each layer, with true arcs, and text as text."""

from collections.abc import Iterator
from html import escape

from rebar_studio.drawing.layers import DASHES, LAYERS, Layer, styled
from rebar_studio.drawing.lettering import CAPITALS, FONTS, one_line
from rebar_studio.drawing.plate import Plate
from rebar_studio.drawing.primitives import Disc, Plain, Polyline, Text
from rebar_studio.text import number

_FILLED = ' fill="currentColor" stroke="none"'


def svg_bytes(plate: Plate) -> bytes:
    """One unit is a millimetre on paper."""
    width, height = number(plate.size.real, 3), number(plate.size.imag, 3)
    families = (name.replace("\\", "").replace("'", "") for name in (plate.settings.font, *FONTS) if name)
    fonts = _escaped(", ".join(f"'{name}'" for name in families))
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}"'
        f' font-family="{fonts}, sans-serif" stroke-linejoin="round" xml:space="preserve">',
        f"<title>{_escaped(plate.title)}</title>",
        f'<rect width="{width}" height="{height}" fill="#ffffff"/>',
        *_groups(plate),
        "</svg>\n",
    ]
    return "\n".join(lines).encode()


def _escaped(text: str) -> str:
    return escape(one_line(text))


def _groups(plate: Plate) -> Iterator[str]:
    by_layer: dict[Layer, list[Plain]] = {layer: [] for layer in LAYERS}
    for item in plate.items:
        by_layer.setdefault(item.layer, []).append(item)
    pen = _Pen(plate)
    for layer, items in ((layer, items) for layer, items in by_layer.items() if items):
        look = f'color="{plate.ink(layer)}" fill="none" stroke="currentColor" stroke-width="{layer.weight:g}"'
        ends = f'stroke-dasharray="{" ".join(map(number, DASHES))}"' if layer.dashed else 'stroke-linecap="round"'
        yield f'<g data-layer="{_escaped(styled(layer, plate.settings).name)}" {look} {ends}>'
        yield from map(pen.element, items)
        yield "</g>"


class _Pen:
    def __init__(self, plate: Plate) -> None:
        self._corner, self._mm = complex(plate.box.low.real, plate.box.high.imag), plate.mm

    def element(self, item: Plain) -> str:
        if isinstance(item, Text):
            return self._text(item)
        if isinstance(item, Disc):
            x, y = self._place(item.centre).split()
            return f'<circle cx="{x}" cy="{y}" r="{self._length(item.radius)}"{_FILLED * item.filled}/>'
        return f'<path d="{"".join(self._sides(item))}{"Z" * item.closed}"{_FILLED * item.filled}/>'

    def _length(self, cm: float) -> str:
        return number(cm / self._mm, 3)

    def _place(self, point: complex) -> str:
        at = point - self._corner
        return f"{self._length(at.real)} {self._length(-at.imag)}"

    def _sides(self, line: Polyline) -> Iterator[str]:
        yield f"M{self._place(line.points[0])}"
        for (start, bulge), end in zip(line.corners, line.points[1:] + line.points[: line.closed], strict=False):
            if bulge:
                radius = self._length(abs(end - start) * (1 + bulge**2) / (4 * abs(bulge)))
                yield f"A{radius} {radius} 0 {abs(bulge) > 1:d} {bulge < 0:d} {self._place(end)}"
            else:
                yield f"L{self._place(end)}"

    def _text(self, text: Text) -> str:
        """Lettered large and scaled down, since viewers space the letters of a tiny font badly."""
        turn = f" rotate({number(-text.angle, 3)})" * bool(text.angle)
        place = f"translate({self._place(text.at)}){turn} scale({number(text.height / self._mm / CAPITALS / 100, 6)})"
        look = ' font-size="100"' + ' text-anchor="middle"' * (text.align == "centre") + _FILLED
        return f'<text transform="{place}"{look}>{_escaped(text.text)}</text>'
