"""Writes sheets as one DXF drawing: all of them full size in model space, and a layout for each."""

import io
import math
import re
from collections.abc import Callable, Iterable, Sequence

from ezdxf import const

from rebar_studio.drawing import layers
from rebar_studio.drawing.lettering import one_line
from rebar_studio.drawing.paging import Sheet
from rebar_studio.drawing.primitives import PER_CM, Box, Plain, Scale
from rebar_studio.drawing.sketch import View
from rebar_studio.files.dxf_items import Writer
from rebar_studio.files.dxf_styles import Styles
from rebar_studio.files.dxf_text import encoded
from rebar_studio.geometry.paths import xy
from rebar_studio.model.sheets import SheetSettings


def dxf_bytes(sheets: Sequence[Sheet], mono: bool = False, step: Callable[[], object] = lambda: None) -> bytes:
    """`step` is called before each sheet. With `mono`, the layouts are set to plot in black."""
    drawing = _Drawing(sheets[0].settings, mono)
    cell = Box.around([0, *(sheet.box.high for sheet in sheets)]).size * 1.05
    across = math.ceil(math.sqrt(len(sheets)))
    for n, sheet in enumerate(sheets):
        step()
        drawing.add_sheet(sheet, n + 1, complex(n % across * cell.real, -(n // across) * cell.imag))
    return drawing.finished(sheets[0].scale)


def view_dxf_bytes(view: View, settings: SheetSettings, mono: bool = False) -> bytes:
    """One view at full size about its own origin, with no frame, to be inserted into another drawing."""
    drawing = _Drawing(settings, mono)
    drawing.writer(0, view.scale).write(view.items)
    drawing.add_layout(layout_name(1, view.title), "User", view.page, view.scale)
    return drawing.finished(view.scale)


def layout_name(number: int, mark: str) -> str:
    """The number keeps names distinct when marks differ only in characters that AutoCAD refuses, or in case."""
    return f"{number:02} {re.sub(_REFUSED, '_', one_line(mark)[:100]).strip()}".strip()


def attribute_tags(names: Iterable[str]) -> dict[str, str]:
    """Distinct, in capitals, and without the spaces and exclamation marks that AutoCAD refuses."""
    tags: dict[str, str] = {}
    for name in names:
        tag = re.sub(r"[\s!\\^]", "_", one_line(name).upper())
        while not tag or tag in tags.values():
            tag += "_"
        tags[name] = tag
    return tags


_REFUSED = r'[<>/\\":;?*|,=`^]'


class _Drawing:
    def __init__(self, settings: SheetSettings, mono: bool) -> None:
        self._styles, self._per_cm, self._mono = Styles(settings), PER_CM[settings.units], mono
        self._doc = self._styles.doc
        self._frames: dict[tuple[Plain, ...], str] = {}
        self._corners: list[complex] = []

    def writer(self, origin: complex, scale: Scale) -> Writer:
        return Writer(self._doc.modelspace(), self._styles, origin, self._per_cm, scale.paper)

    def add_sheet(self, sheet: Sheet, number: int, origin: complex) -> None:
        self.writer(origin, sheet.scale).write(sheet.items)
        self._add_frame(sheet, origin)
        seen = Box(origin, origin + sheet.box.high)
        self.add_layout(layout_name(number, sheet.mark), f"ISO_full_bleed_{sheet.paper}", seen, sheet.scale)

    def _add_frame(self, sheet: Sheet, origin: complex) -> None:
        frame, model, size = sheet.frame, self._doc.modelspace(), sheet.scale.paper * self._per_cm
        name = self._frame_block(sheet)
        block, tags = self._doc.blocks.get(name), attribute_tags(frame.fields)
        placing = {"layer": self._styles.layer(layers.FRAME), "xscale": size, "yscale": size, "zscale": size}
        insert = model.add_blockref(name, xy(origin * self._per_cm), placing)
        on_paper = Writer(block, self._styles, 0, 1, 1)
        enlarged = Writer(model, self._styles, origin / sheet.scale.paper, size, 1)
        for key, field in frame.fields.items():
            if not block.has_attdef(tags[key]):
                block.new_entity("ATTDEF", on_paper.lettered(field) | {"tag": tags[key], "text": "", "prompt": ""})
            value = enlarged.lettered(field)
            insert.add_attrib(tags[key], value["text"], value["insert"], value)
            if value["text"]:  # LibreCAD shows no attributes, but it does show text that AutoCAD hides
                model.new_entity("TEXT", value | {"invisible": 1})

    def _frame_block(self, sheet: Sheet) -> str:
        fixed = sheet.frame.fixed
        if fixed not in self._frames:
            self._frames[fixed] = f"FRAME-{sheet.paper}" + f"-{len(self._frames) + 1}" * bool(self._frames)
            Writer(self._doc.blocks.new(self._frames[fixed]), self._styles, 0, 1, 1).write(fixed)
        return self._frames[fixed]

    def add_layout(self, name: str, paper: str, seen: Box, scale: Scale) -> None:
        """`seen` is the part of model space that fills the paper, in cm."""
        layout, size = self._doc.layouts.new(name), seen.size / scale.paper
        layout.page_setup(size=xy(size), margins=(0, 0, 0, 0), units="mm", name=paper)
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
        used = styles.dimensions or [(first, styles.fonts.usual)]
        scale, text_style = min(used, key=lambda it: (it[0].mm, it[1] == styles.fonts.usual))
        doc.header["$DIMSTYLE"] = current = styles.dimension(scale, text_style)
        doc.dimstyles.get(current).copy_to_header(doc)
        stream = io.StringIO()
        doc.write(stream)
        return encoded(stream.getvalue(), doc.output_encoding)
