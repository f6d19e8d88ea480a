"""What goes on one piece of paper: a sheet in its frame, or a single view."""

from dataclasses import dataclass

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.inks import ink_of
from rebar_studio.drawing.layers import Layer, styled
from rebar_studio.drawing.lettering import one_line
from rebar_studio.drawing.paging import Sheet
from rebar_studio.drawing.primitives import Plain, Text, flattened
from rebar_studio.drawing.view import View
from rebar_studio.model.sheets import SheetSettings


@dataclass(frozen=True, eq=False)
class Plate:
    title: str
    items: tuple[Plain, ...]
    box: Box  # the paper's edges, in cm at full size
    mm: float  # the length that plots as one millimetre
    settings: SheetSettings
    mono: bool = False  # every line black, as offices plot

    @staticmethod
    def of_sheet(sheet: Sheet, mono: bool = False) -> "Plate":
        title, items = f"{sheet.number} {sheet.page.title}", (*flattened(sheet.items), *sheet.frame_items())
        return Plate(one_line(title), items, sheet.box, sheet.scale.paper, sheet.settings, mono)

    @staticmethod
    def of_view(view: View, settings: SheetSettings, mono: bool = False) -> "Plate":
        return Plate(one_line(view.title), tuple(flattened(view.items)), view.page, view.scale.paper, settings, mono)

    @property
    def size(self) -> complex:
        """Of the paper, in mm."""
        return self.box.size / self.mm

    @property
    def characters(self) -> set[str]:
        return set("".join(item.text for item in self.items if isinstance(item, Text)))

    def ink(self, layer: Layer) -> str:
        return "#000000" if self.mono else ink_of(styled(layer, self.settings).colour)
