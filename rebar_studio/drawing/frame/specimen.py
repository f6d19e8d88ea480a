"""A sheet that shows an office's standards at once, without a joint to draw."""

from collections.abc import Iterator

from rebar_studio.drawing.layers import LAYERS, styled
from rebar_studio.drawing.lettering import LINE_PITCH, NOTE
from rebar_studio.drawing.paging import Page, Sheet, framed, room_of
from rebar_studio.drawing.primitives import Item, Polyline, Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.model.layer_styles import LAYER_TITLES
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.text import tr, using_language


def specimen(project: Project, *, empty: bool = False) -> Sheet:
    """At 1:10, so that its cm are mm on paper."""
    scale = Scale.of(project.sheets, 10)
    with using_language(project.sheets.language):
        legend = [] if empty else list(_legend(project.sheets, scale))
        return framed(project, Page("", tr("Specimen sheet"), scale, (), legend), 1, 1)


def _legend(settings: SheetSettings, scale: Scale) -> Iterator[Item]:
    corner, height = room_of(settings, scale)[0].corners[3], NOTE * scale.mm
    for layer in LAYERS:
        at = corner - 1j * (list(LAYER_TITLES).index(layer.name) + 1) * LINE_PITCH * height
        yield Polyline(layer, (at + 0.5j * height, at + complex(8, 0.5) * height))
        yield Text(layer, at + 10 * height, f"{styled(layer, settings).name}   {LAYER_TITLES[layer.name]}", height)
