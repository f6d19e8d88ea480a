"""A small sheet whose every length is known, for testing what writes and plots sheets."""

from rebar_studio.drawing import layers
from rebar_studio.drawing.paging import Page, framed
from rebar_studio.drawing.primitives import Dimension, Disc, Polyline, Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import SheetSettings

TYPED = r"D:\Job\F1 {A} 50%%c <b>&"
SYMBOLS = "⌀×≥≤ℓ²ψ‡Σ"
CHINESE = "許功蓋 軸力 繫筋 6-#8"


def specimen(ratio=20, mark="J1", words=(TYPED, SYMBOLS, CHINESE), more=(), **settings):
    """On A3: a line of 100 cm from (100, 100), a dashed one above it, a #8 bar, a quarter circle, and text."""
    settings = SheetSettings(**{"paper": "A3", "language": "en", **settings})
    scale = Scale.of(settings, ratio)
    items = [
        Polyline(layers.CLASH, (100 + 100j, 200 + 100j)),
        Polyline(layers.BEYOND, (100 + 120j, 200 + 120j)),
        Disc(layers.STEEL["column"], 100 + 150j, 1.27),
        Polyline(layers.STEEL["hoop"], (150 + 140j, 170 + 160j, 170 + 170j), bulges=(0.41421356, 0, 0)),
        Dimension(100 + 100j, 200 + 100j, 85j, 0, scale, 150 + 87j),
        *(Text(layers.TEXT, complex(100, 200 + 20 * n), text, 2.5 * scale.mm) for n, text in enumerate(words)),
        *more,
    ]
    return framed(Project(name="Job", sheets=settings), Page(mark, f"Joint {mark}", scale, (), items), 1, 1)
