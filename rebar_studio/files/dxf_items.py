"""Writes drawing primitives as DXF entities, with every property by layer."""

from collections.abc import Iterable
from typing import Any

from ezdxf import const
from ezdxf.layouts import BaseLayout

from rebar_studio.drawing import layers
from rebar_studio.drawing.primitives import Dimension, Disc, Item, Polyline, Text
from rebar_studio.files.arcs import with_bulges
from rebar_studio.files.dxf_styles import Styles
from rebar_studio.files.dxf_text import literal, literal_paragraph

_CENTRED = 1


class Writer:
    """Items are moved by `origin` and then enlarged by `factor`. `mm` plots as one millimetre, in their own units."""

    def __init__(self, layout: BaseLayout, styles: Styles, origin: complex, factor: float, mm: float) -> None:
        self._layout, self._styles, self._origin, self._factor, self._mm = layout, styles, origin, factor, mm

    def write(self, items: Iterable[Item]) -> None:
        for item in items:
            if isinstance(item, Polyline):
                self._polyline(item)
            elif isinstance(item, Disc):
                self._disc(item)
            elif isinstance(item, Text):
                self._layout.new_entity("TEXT", self.lettered(item))
            else:
                self._dimension(item)

    def lettered(self, text: Text) -> dict[str, Any]:
        """What a TEXT, an ATTDEF and an ATTRIB have alike."""
        written = literal(text.text)
        found = {
            "layer": self._styles.layer(text.layer),
            "style": self._styles.fonts.style_of(written),
            "text": written,
            "height": round(text.height * self._factor, 5),
            "insert": self._at(text.at),
        }
        if text.angle:
            found["rotation"] = text.angle
        if text.align == "centre":
            found |= {"halign": _CENTRED, "align_point": found["insert"]}
        return found

    def _at(self, point: complex) -> tuple[float, float]:
        at = (point + self._origin) * self._factor
        return round(at.real, 5), round(at.imag, 5)

    def _polyline(self, line: Polyline) -> None:
        look: dict[str, Any] = {"layer": self._styles.layer(line.layer)}
        if line.filled:
            self._fill(line.corners, look)
            return
        if line.layer.dashed:
            look["ltscale"] = self._mm * self._factor
        if line.bulge or line.bulges:
            corners = list(line.corners)
        else:
            corners = with_bulges(line.points + line.points[:1])[:-1] if line.closed else with_bulges(line.points)
        vertices = [(*self._at(point), round(bulge, 6)) for point, bulge in corners]
        self._layout.add_lwpolyline(vertices, "xyb", close=line.closed, dxfattribs=look)

    def _fill(self, corners: Iterable[tuple[complex, float]], look: dict[str, Any]) -> None:
        hatch = self._layout.add_hatch(const.BYLAYER, look)
        hatch.paths.add_polyline_path([(*self._at(point), round(bulge, 6)) for point, bulge in corners])

    def _disc(self, disc: Disc) -> None:
        look: dict[str, Any] = {"layer": self._styles.layer(disc.layer)}
        if disc.layer.dashed:
            look["ltscale"] = self._mm * self._factor
        self._layout.add_circle(self._at(disc.centre), round(disc.radius * self._factor, 6), look)
        if disc.filled:
            self._fill([(disc.centre + side * disc.radius, 1.0) for side in (-1, 1)], look)

    def _dimension(self, dimension: Dimension) -> None:
        """Its block holds the very lines and text that the screen shows."""
        label, layer = dimension.label, self._styles.layer(layers.DIMENSION)
        block, number = self._styles.doc.blocks.new_anonymous_block(type_char="D"), self.lettered(label)
        for line in dimension.lines():
            block.new_entity(
                "LINE", {"layer": layer, "start": self._at(line.points[0]), "end": self._at(line.points[1])}
            )
        block.new_entity("TEXT", number)
        self._layout.new_entity(
            "DIMENSION",
            {
                "layer": layer,
                "dimstyle": self._styles.dimension(dimension.scale, number["style"]),
                "dimtype": const.DIM_LINEAR | const.DIM_BLOCK_EXCLUSIVE | const.DIM_USER_LOCATION_OVERRIDE,
                "geometry": block.name,
                "defpoint": self._at(dimension.feet[1]),
                "defpoint2": self._at(dimension.start),
                "defpoint3": self._at(dimension.end),
                "text_midpoint": self._at(label.box.centre),
                "angle": dimension.angle,
                "text": literal_paragraph(dimension.wording),
            },
        )
