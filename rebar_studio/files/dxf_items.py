"""Writes drawing primitives as DXF entities, with every property by layer."""

import re

from ezdxf import const
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import BaseLayout

from rebar_studio.drawing import layers
from rebar_studio.drawing.lettering import one_line
from rebar_studio.drawing.primitives import Dimension, Disc, Item, Polyline, Scale, Text
from rebar_studio.files.arcs import with_bulges

# AutoCAD takes the font from the style's font file. LibreCAD takes it from the style's name, and of the fonts that
# every LibreCAD has, this one holds the most Chinese characters.
TEXT_STYLE = "azomix"


def dimension_style(scale: Scale) -> str:
    return f"REBAR-1-{scale.ratio}"


def literal(text: str) -> str:
    """Defuses the codes that AutoCAD reads in one-line text, so that it shows as typed."""
    text = re.sub("%+(?=[%<])%?", lambda run: "%%%" * len(run[0]), one_line(text).replace("^", "^ "))
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text)


class Writer:
    """`mm` is the length that plots as one millimetre, in the items' own units."""

    def __init__(self, layout: BaseLayout, origin: complex, factor: float, mm: float) -> None:
        self._layout, self._origin, self._factor, self._mm = layout, origin, factor, mm

    def write(self, item: Item) -> None:
        if isinstance(item, Polyline):
            self._polyline(item)
        elif isinstance(item, Disc):
            self._disc(item)
        elif isinstance(item, Text):
            self._text(item)
        else:
            self._dimension(item)

    def _at(self, point: complex) -> tuple[float, float]:
        at = (point + self._origin) * self._factor
        return round(at.real, 5), round(at.imag, 5)

    def _polyline(self, line: Polyline) -> None:
        look: dict[str, object] = {"layer": line.layer.name}
        if line.filled:
            self._layout.add_hatch(const.BYLAYER, look).paths.add_polyline_path([self._at(p) for p in line.points])
            return
        if line.layer.dashed:
            look["ltscale"] = self._mm * self._factor
        if line.bulge:
            corners = [(point, line.bulge) for point in line.points]
        else:
            corners = with_bulges(line.points + line.points[:1])[:-1] if line.closed else with_bulges(line.points)
        vertices = [(*self._at(point), round(bulge, 6)) for point, bulge in corners]
        self._layout.add_lwpolyline(vertices, "xyb", close=line.closed, dxfattribs=look)

    def _disc(self, disc: Disc) -> None:
        look = {"layer": disc.layer.name}
        self._layout.add_circle(self._at(disc.centre), disc.radius * self._factor, look)
        if disc.filled:
            halves = [(*self._at(disc.centre + side * disc.radius), 1.0) for side in (-1, 1)]
            self._layout.add_hatch(const.BYLAYER, look).paths.add_polyline_path(halves)

    def _text(self, text: Text) -> None:
        look = {"layer": text.layer.name, "style": TEXT_STYLE}
        entity = self._layout.add_text(
            literal(text.text), height=text.height * self._factor, rotation=text.angle, dxfattribs=look
        )
        centred = text.align == "centre"
        entity.set_placement(
            self._at(text.at), align=TextEntityAlignment.CENTER if centred else TextEntityAlignment.LEFT
        )

    def _dimension(self, dimension: Dimension) -> None:
        """Its block holds the very lines and text that the screen shows."""
        doc, label = self._layout.doc, dimension.label
        block = doc.blocks.new_anonymous_block(type_char="D")
        for line in dimension.lines():
            block.add_line(self._at(line.points[0]), self._at(line.points[1]), dxfattribs={"layer": line.layer.name})
        Writer(block, self._origin, self._factor, self._mm).write(label)
        self._layout.new_entity(
            "DIMENSION",
            {
                "layer": layers.DIMENSION.name,
                "dimstyle": dimension_style(dimension.scale),
                "dimtype": const.DIM_LINEAR | const.DIM_BLOCK_EXCLUSIVE | const.DIM_USER_LOCATION_OVERRIDE,
                "geometry": block.name,
                "defpoint": self._at(dimension.feet[1]),
                "defpoint2": self._at(dimension.start),
                "defpoint3": self._at(dimension.end),
                "text_midpoint": self._at(label.box.centre),
                "angle": dimension.angle,
                "text": dimension.wording,
            },
        )
