"""A DXF drawing's layers, fonts and dimension styles, as the office has set them."""

import ezdxf

from rebar_studio.drawing import layers
from rebar_studio.drawing.layers import Layer
from rebar_studio.drawing.lettering import NOTE
from rebar_studio.drawing.primitives import EXTENSION_GAP, EXTENSION_PAST, TEXT_GAP, TICK
from rebar_studio.drawing.scale import PER_CM, Scale
from rebar_studio.files.dxf.text import BIG5, Fonts
from rebar_studio.model.sheets import SheetSettings

_DASHED = "DASHED"


class Styles:
    """It makes the document, and adds to its tables whatever is asked for."""

    def __init__(self, settings: SheetSettings) -> None:
        units = ezdxf.units.CM if settings.units == "cm" else ezdxf.units.MM
        self.doc = doc = ezdxf.new(settings.dxf_version, units=units)
        self.fonts, self._settings = Fonts(doc, settings), settings
        self._layers: dict[Layer, str] = {}
        self.dimensions: dict[tuple[Scale, str], str] = {}
        if settings.dxf_version == "R2004":  # later versions are UTF-8
            doc.encoding = BIG5
        doc.header["$MEASUREMENT"] = 1
        doc.header["$PSLTSCALE"] = 0  # dashes are scaled on each entity, alike in model space and in the layouts
        doc.header["$TEXTSTYLE"] = self.fonts.usual
        dash, gap = layers.DASHES
        doc.linetypes.add(_DASHED, [dash + gap, dash, -gap], description="__ __ __")
        for layer in layers.LAYERS:
            self.layer(layer)
        doc.layers.add(layers.VIEWPORT.name, color=layers.VIEWPORT.colour, plot=False)

    def layer(self, layer: Layer) -> str:
        if (name := self._layers.get(layer)) is None:
            shown, table = layers.styled(layer, self._settings), self.doc.layers
            name = self._layers[layer] = shown.name
            entry = (table.get(name) if table.has_entry(name) else table.add(name)).dxf  # layer 0 is always there
            entry.color, entry.lineweight = shown.colour, round(shown.weight * 100)
            entry.linetype = _DASHED if shown.dashed else "Continuous"
        return name

    def dimension(self, scale: Scale, text_style: str) -> str:
        """The style alone gives the look of the rendered block, so that an edited dimension keeps it."""
        if (scale, text_style) not in self.dimensions:
            name = f"REBAR-1-{scale.ratio}" + f"-{text_style}" * (text_style != self.fonts.usual)
            name += f"-{len(self.dimensions)}" * self.doc.dimstyles.has_entry(name)
            self.doc.dimstyles.add(name, dxfattribs=_dimension_settings(scale) | {"dimtxsty": text_style})
            self.dimensions[scale, text_style] = name
        return self.dimensions[scale, text_style]


def _dimension_settings(scale: Scale) -> dict[str, object]:
    return {
        "dimscale": scale.mm * PER_CM[scale.units],
        "dimlfac": 1.0,
        "dimtxt": NOTE,
        "dimtsz": TICK / 2,
        "dimasz": TICK / 2,
        "dimexo": EXTENSION_GAP,
        "dimexe": EXTENSION_PAST,
        "dimgap": TEXT_GAP,
        "dimdec": 1 if scale.units == "cm" else 0,
        "dimdsep": ord("."),
        "dimzin": 8,  # no trailing zeros
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimtix": 1,
        "dimtofl": 1,
        "dimtmove": 2,  # a number that was stepped aside leaves its line where it is
    }
