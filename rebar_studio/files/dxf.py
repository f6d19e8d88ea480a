"""Writes sheets as one DXF drawing: all of them full size in model space, and a layout for each."""

import io
import math
import re
from collections.abc import Sequence

import ezdxf
from ezdxf import const
from ezdxf.document import Drawing

from rebar_studio.drawing import layers
from rebar_studio.drawing.lettering import NOTE
from rebar_studio.drawing.paging import Sheet
from rebar_studio.drawing.primitives import EXTENSION_GAP, EXTENSION_PAST, PER_CM, TEXT_GAP, TICK, Box, Scale
from rebar_studio.drawing.sketch import View
from rebar_studio.files.dxf_items import TEXT_STYLE, Writer, dimension_style, literal
from rebar_studio.geometry.paths import xy

_DASHED = "DASHED"
_VIEWPORTS = "S-ANNO-VPRT"


def dxf_bytes(sheets: Sequence[Sheet]) -> bytes:
    units = sheets[0].scale.units
    doc, per_cm = _document(units), PER_CM[units]
    cell = Box.around([0, *(sheet.box.high for sheet in sheets)]).size * 1.05
    across = math.ceil(math.sqrt(len(sheets)))
    origins = [complex(n % across * cell.real, -(n // across) * cell.imag) for n in range(len(sheets))]
    for number, (sheet, origin) in enumerate(zip(sheets, origins, strict=True), 1):
        _add_dimension_style(doc, sheet.scale)
        writer = Writer(doc.modelspace(), origin, per_cm, sheet.scale.mm)
        for item in sheet.items:
            writer.write(item)
        _add_frame(doc, sheet, origin * per_cm, sheet.scale.mm * per_cm)
        seen = Box(origin * per_cm, (origin + sheet.box.high) * per_cm)
        _add_layout(doc, layout_name(number, sheet.mark), f"ISO_full_bleed_{sheet.paper}", sheet.frame.size, seen)
    whole = Box.around(
        at * per_cm for sheet, origin in zip(sheets, origins, strict=True) for at in (origin, origin + sheet.box.high)
    )
    return _finished(doc, whole, min((sheet.scale for sheet in sheets), key=lambda scale: scale.ratio))


def view_dxf_bytes(view: View) -> bytes:
    """One view at full size about its own origin, with no frame, to be inserted into another drawing."""
    doc, per_cm = _document(view.scale.units), PER_CM[view.scale.units]
    _add_dimension_style(doc, view.scale)
    writer = Writer(doc.modelspace(), 0, per_cm, view.scale.mm)
    for item in view.items:
        writer.write(item)
    page = view.page
    seen = Box(page.low * per_cm, page.high * per_cm)
    _add_layout(doc, layout_name(1, view.title), "User", page.size / view.scale.mm, seen)
    return _finished(doc, seen, view.scale)


def _finished(doc: Drawing, whole: Box, largest: Scale) -> bytes:
    doc.layouts.delete("Layout1")
    doc.set_modelspace_vport(1.05 * max(whole.size.imag, whole.size.real / 1.5), xy(whole.centre))
    doc.modelspace().reset_extents((*xy(whole.low), 0), (*xy(whole.high), 0))
    doc.modelspace().reset_limits(xy(whole.low), xy(whole.high))
    # LibreCAD redraws every dimension in the header's style. The smallest lettering overlaps on no sheet.
    doc.header["$DIMSTYLE"] = current = dimension_style(largest)
    doc.dimstyles.get(current).copy_to_header(doc)
    stream = io.StringIO()
    doc.write(stream)
    return doc.encode(stream.getvalue())


def layout_name(number: int, mark: str) -> str:
    """The number keeps names distinct when marks differ only in characters that AutoCAD refuses, or in case."""
    return f"{number:02} " + re.sub(r'[<>/\\":;?*|,=`^\x00-\x1f\x7f]', "_", mark).strip()


def _document(units: str) -> Drawing:
    doc = ezdxf.new("R2013", units=ezdxf.units.CM if units == "cm" else ezdxf.units.MM)
    doc.header["$MEASUREMENT"] = 1
    doc.header["$PSLTSCALE"] = 0  # dashes are scaled on each entity, alike in model space and in the layouts
    doc.header["$TEXTSTYLE"] = TEXT_STYLE
    doc.styles.add(TEXT_STYLE, font="msjh.ttc").set_extended_font_data("Microsoft JhengHei")
    dash, gap = layers.DASHES
    doc.linetypes.add(_DASHED, [dash + gap, dash, -gap], description="__ __ __")
    for layer in layers.LAYERS:
        linetype = _DASHED if layer.dashed else "Continuous"
        doc.layers.add(layer.name, color=layer.colour, linetype=linetype, lineweight=round(layer.weight * 100))
    doc.layers.add(_VIEWPORTS, color=8, plot=False)
    return doc


def _add_dimension_style(doc: Drawing, scale: Scale) -> None:
    """The style alone gives the look of the rendered block, so that an edited dimension keeps it."""
    if not doc.dimstyles.has_entry(name := dimension_style(scale)):
        settings = {
            "dimscale": scale.mm * PER_CM[scale.units],
            "dimlfac": 1.0,
            "dimtxsty": TEXT_STYLE,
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
        doc.dimstyles.add(name, dxfattribs=settings)


def _add_frame(doc: Drawing, sheet: Sheet, origin: complex, enlargement: float) -> None:
    name = f"FRAME-{sheet.paper}"
    if name not in doc.blocks:
        writer = Writer(doc.blocks.new(name), 0, 1, 1)
        for item in sheet.frame.fixed:
            writer.write(item)
    block = doc.blocks.get(name)
    placing = {"layer": layers.FRAME.name, "xscale": enlargement, "yscale": enlargement, "zscale": enlargement}
    insert = doc.modelspace().add_blockref(name, xy(origin), placing)
    for tag, field in sheet.frame.fields.items():
        look = {"layer": field.layer.name, "style": TEXT_STYLE}
        if not block.has_attdef(tag):
            block.add_attdef(tag, xy(field.at), dxfattribs=look | {"height": field.height})
        insert.add_attrib(
            tag, literal(field.text), xy(origin + field.at * enlargement), look | {"height": field.height * enlargement}
        )


def _add_layout(doc: Drawing, name: str, paper: str, size: complex, seen: Box) -> None:
    """`size` is the paper's, in mm, and `seen` the part of model space that fills it."""
    layout = doc.layouts.new(name)
    layout.page_setup(size=xy(size), margins=(0, 0, 0, 0), units="mm", name=paper)
    viewport = layout.add_viewport(
        center=xy(size / 2),
        size=xy(size),
        view_center_point=xy(seen.centre),
        view_height=seen.size.imag,
        dxfattribs={"layer": _VIEWPORTS},
    )
    viewport.dxf.flags |= const.VSF_VIEWPORT_ZOOM_LOCKING
