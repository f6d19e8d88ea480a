"""Writes drawing primitives as DXF entities, with every property by layer."""

from collections.abc import Iterable
from dataclasses import dataclass

from rebar_studio.drawing import layers
from rebar_studio.drawing.layers import Layer
from rebar_studio.drawing.primitives import Dimension, Disc, Item, Polyline, Text
from rebar_studio.files.dxf.arcs import with_bulges
from rebar_studio.files.dxf.records import Lettering, Records, Space
from rebar_studio.files.dxf.styles import Styles
from rebar_studio.files.dxf.text import literal, literal_paragraph


@dataclass(frozen=True)
class Writer:
    """Items are moved by `origin` and then enlarged by `factor`."""

    records: Records
    styles: Styles
    origin: complex = 0
    factor: float = 1
    mm: float = 1  # the length that plots as one millimetre, in the items' own units

    def write(self, items: Iterable[Item], space: Space) -> None:
        for item in items:
            if isinstance(item, Polyline):
                self._polyline(item, space)
            elif isinstance(item, Disc):
                self._disc(item, space)
            elif isinstance(item, Dimension):
                self._dimension(item, space)
            elif item.text.strip():
                space.text(self.lettering(item))

    def lettering(self, text: Text) -> Lettering:
        written = literal(text.text)
        layer, style = self.styles.layer(text.layer), self.styles.fonts.style_of(written)
        height = text.height * self.factor
        return Lettering(layer, style, written, self._at(text.at), height, text.angle, text.align == "centre")

    def _at(self, point: complex) -> complex:
        return (point + self.origin) * self.factor

    def _dashes(self, layer: Layer) -> float | None:
        return self.mm * self.factor if layer.dashed else None

    def _polyline(self, line: Polyline, space: Space) -> None:
        layer, origin, factor = self.styles.layer(line.layer), self.origin, self.factor
        corners = [((at + origin) * factor, bulge) for at, bulge in _with_arcs(line)]
        if line.filled:
            space.fill(layer, corners)
        else:
            space.polyline(layer, corners, line.closed, self._dashes(line.layer))

    def _disc(self, disc: Disc, space: Space) -> None:
        layer, centre, radius = self.styles.layer(disc.layer), self._at(disc.centre), disc.radius * self.factor
        space.circle(layer, centre, radius, self._dashes(disc.layer))
        if disc.filled:
            space.fill(layer, [(centre - radius, 1.0), (centre + radius, 1.0)])

    def _dimension(self, dimension: Dimension, space: Space) -> None:
        """Its block holds the very lines and text that the screen shows."""
        label, layer = dimension.label, self.styles.layer(layers.DIMENSION)
        block, number = self.styles.doc.blocks.new_anonymous_block(type_char="D"), self.lettering(label)
        drawn = self.records.within(block)
        for line in dimension.lines():
            drawn.line(layer, *map(self._at, line.points))
        drawn.text(number)
        style, wording = self.styles.dimension(dimension.scale, number.style), literal_paragraph(dimension.wording)
        points = dimension.start, dimension.end, dimension.feet[1], label.box.centre
        space.dimension(layer, block.name, style, wording, dimension.angle, tuple(map(self._at, points)))


def _with_arcs(line: Polyline) -> Iterable[tuple[complex, float]]:
    """A line that was drawn as chords alone has its arcs found again."""
    if line.bulge or line.bulges or len(line.points) < 5:
        return line.corners
    return with_bulges(line.traced)[:-1] if line.closed else with_bulges(line.points)
