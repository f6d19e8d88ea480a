"""Writes sheets as one DXF drawing: all of them full size in model space, and a layout for each."""

import io
import math
import re
from collections.abc import Iterable, Sequence

from ezdxf import const
from ezdxf.layouts import BlockLayout

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import one_line
from rebar_studio.drawing.paging import Sheet
from rebar_studio.drawing.primitives import Item, Plain, Text, flattened
from rebar_studio.drawing.scale import PER_CM, Scale
from rebar_studio.drawing.view import View
from rebar_studio.files.dxf.items import Writer
from rebar_studio.files.dxf.records import Lettering, Records
from rebar_studio.files.dxf.styles import Styles
from rebar_studio.files.dxf.text import CHINESE_STYLE, encoded
from rebar_studio.files.dxf_in.record import embed
from rebar_studio.geometry.paths import xy
from rebar_studio.model.section import Section
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.progress import Pulse, unheard

_REFUSED = re.compile(r'[<>/\\":;?*|,=`^]')


def dxf_bytes(sheets: Sequence[Sheet], mono: bool = False, step: Pulse = unheard) -> bytes:
    """`step` is called before each sheet. With `mono`, the layouts are set to plot in black."""
    drawing = _Drawing(sheets[0].settings, mono)
    cell = Box.around([0, *(sheet.box.high for sheet in sheets)]).size * 1.05
    across = math.ceil(math.sqrt(len(sheets)))
    for n, sheet in enumerate(sheets):
        step()
        drawing.add_sheet(sheet, n + 1, complex(n % across * cell.real, -(n // across) * cell.imag))
    return drawing.finished(sheets[0].scale)


def view_dxf_bytes(view: View, settings: SheetSettings, mono: bool = False, section: Section | None = None) -> bytes:
    """One view at full size about its own origin, with no frame, to be inserted into another drawing.

    The `section` that it shows goes with it as data, so that it can be opened again as it was.
    """
    drawing = _Drawing(settings, mono)
    if section:
        drawing.embed(section, view)
    drawing.add_items(view.items, 0, view.scale)
    drawing.add_layout(layout_name(1, view.title), "User", view.page, view.scale)
    return drawing.finished(view.scale)


def layout_name(number: int, mark: str) -> str:
    """The number keeps names distinct when marks differ only in characters that AutoCAD refuses, or in case."""
    return f"{number:02} {_REFUSED.sub('_', one_line(mark)[:100]).strip()}".strip()


def attribute_tags(names: Iterable[str]) -> list[str]:
    """Distinct, in capitals, and without the spaces and exclamation marks that AutoCAD refuses."""
    tags: list[str] = []
    for name in names:
        tag = re.sub(r"[\s!\\^]", "_", one_line(name).upper())
        while not tag or tag in tags:
            tag += "_"
        tags.append(tag)
    return tags


def _attribute(it: Lettering) -> dict[str, object]:
    centring = {"halign": const.CENTER, "align_point": xy(it.at)} if it.centred else {}
    return {"layer": it.layer, "style": it.style, "height": it.height, "rotation": it.angle, **centring}


class _Drawing:
    def __init__(self, settings: SheetSettings, mono: bool) -> None:
        self._styles, self._per_cm, self._mono = Styles(settings), PER_CM[settings.units], mono
        self._doc, self._records = self._styles.doc, Records(self._styles.doc)
        self._frames: dict[tuple[Plain, ...], BlockLayout] = {}
        self._corners: list[complex] = []

    def add_items(self, items: Iterable[Item], origin: complex, scale: Scale) -> None:
        Writer(self._records, self._styles, origin, self._per_cm, scale.paper).write(items, self._records.model)

    def embed(self, section: Section, view: View) -> None:
        embed(self._doc, section, (item.text for item in flattened(view.items) if isinstance(item, Text)))

    def add_sheet(self, sheet: Sheet, number: int, origin: complex) -> None:
        self.add_items(sheet.items, origin, sheet.scale)
        self._add_frame(sheet, origin)
        seen = Box(origin, origin + sheet.box.high)
        self.add_layout(layout_name(number, sheet.mark), f"ISO_full_bleed_{sheet.paper}", seen, sheet.scale)

    def _add_frame(self, sheet: Sheet, origin: complex) -> None:
        block, size = self._frame_block(sheet), sheet.scale.paper * self._per_cm
        placing = {"layer": self._styles.layer(layers.FRAME), "xscale": size, "yscale": size, "zscale": size}
        insert = self._doc.modelspace().add_blockref(block.name, xy(origin * self._per_cm), placing)
        on_paper = Writer(self._records, self._styles)
        enlarged = Writer(self._records, self._styles, origin / sheet.scale.paper, size)
        for tag, field in zip(attribute_tags(sheet.frame.fields), sheet.frame.fields.values(), strict=True):
            if not block.has_attdef(tag):
                block.add_attdef(tag, xy(field.at), dxfattribs=_attribute(on_paper.lettering(field)))
            value = enlarged.lettering(field)
            insert.add_attrib(tag, value.text, xy(value.at), _attribute(value))
            if value.text:  # LibreCAD shows no attributes, but it does show text that AutoCAD hides
                self._records.model.text(value, hidden=True)

    def _frame_block(self, sheet: Sheet) -> BlockLayout:
        fixed = sheet.frame.fixed
        if fixed not in self._frames:
            name = f"FRAME-{sheet.paper}" + f"-{len(self._frames) + 1}" * bool(self._frames)
            block = self._frames[fixed] = self._doc.blocks.new(name)
            Writer(self._records, self._styles).write(fixed, self._records.within(block))
        return self._frames[fixed]

    def add_layout(self, name: str, paper: str, seen: Box, scale: Scale) -> None:
        """`seen` is the part of model space that fills the paper, in cm."""
        layout = self._doc.layouts.new(name)
        size = complex(*(round(side / scale.paper, 6) for side in xy(seen.size)))
        layout.page_setup(size=xy(size), margins=(0, 0, 0, 0), units="mm", name=paper)
        layout.viewports()[0].dxf.layer = "0"  # ezdxf puts the main one on a layer that it does not define
        if self._mono:
            layout.set_plot_style("monochrome.ctb")
        viewport = layout.add_viewport(
            center=xy(size / 2),
            size=xy(size),
            view_center_point=xy(seen.centre * self._per_cm),
            view_height=seen.size.imag * self._per_cm,
            dxfattribs={"layer": layers.VIEWPORT.name},
        )
        viewport.dxf.flags |= const.VSF_VIEWPORT_ZOOM_LOCKING
        self._corners += seen.low * self._per_cm, seen.high * self._per_cm

    def finished(self, first: Scale) -> bytes:
        doc, styles, whole = self._doc, self._styles, Box.around(self._corners)
        doc.layouts.delete("Layout1")
        doc.set_modelspace_vport(1.05 * max(whole.size.imag, whole.size.real / 1.5), xy(whole.centre))
        doc.modelspace().reset_extents((*xy(whole.low), 0), (*xy(whole.high), 0))
        doc.modelspace().reset_limits(xy(whole.low), xy(whole.high))
        # LibreCAD redraws every dimension in the header's style. The smallest lettering overlaps on no sheet.
        smallest = min((scale for scale, _ in styles.dimensions), key=lambda scale: scale.mm, default=first)
        doc.header["$DIMSTYLE"] = current = styles.dimension(smallest, CHINESE_STYLE)
        doc.dimstyles.get(current).copy_to_header(doc)
        stream = io.StringIO()
        doc.write(stream)
        return encoded(self._records.merged(stream.getvalue()), doc.output_encoding)
