"""A bar's mark, as the views and the list show it."""

from rebar_studio.drawing import layers
from rebar_studio.drawing.lettering import NOTE
from rebar_studio.drawing.primitives import Disc, Item, Text

MARK_RADIUS = 2.6  # mm; it holds two digits


def mark_items(mark: str, centre: complex, mm: float) -> list[Item]:
    number = Text(layers.TEXT, centre - 0.5j * NOTE * mm, mark, NOTE * mm, "centre")
    return [Disc(layers.SYMBOL, centre, MARK_RADIUS * mm, filled=False), number]
