"""The title and the scale beneath a view."""

from rebar_studio.drawing import layers
from rebar_studio.drawing.lettering import HEADING, LINE_PITCH, NOTE, text_width, wrap
from rebar_studio.drawing.primitives import Item, Polyline, Text, box_of
from rebar_studio.text import versions_of

UNDER = 4.0  # mm between a drawing and its title


def caption_items(title: str, subtitle: str, scale: str, top: complex, width: float, mm: float) -> tuple[Item, ...]:
    """Centred beneath `top`. The title is underlined."""
    height, room, at = HEADING * mm, max(width, 70 * mm), top + 1j * (0.5 * HEADING - UNDER) * mm
    caption: list[Item] = []
    for line in _lines(title, height, room):
        at -= 1.7j * height
        caption.append(Text(layers.TITLE, at, line, height, "centre"))
    at, half = at - 1.8j * mm, box_of(caption).size.real / 2
    caption.append(Polyline(layers.TITLE, (at - half, at + half)))
    room -= text_width(f"   {scale}", NOTE * mm)
    *lines, last = (line for part in versions_of(subtitle) for line in wrap(part, NOTE * mm, room))
    for line in (*lines, f"{last}   {scale}".strip()):
        at -= 1j * LINE_PITCH * NOTE * mm
        caption.append(Text(layers.TEXT, at, line, NOTE * mm, "centre"))
    return tuple(caption)


def _lines(text: str, height: float, room: float) -> list[str]:
    """Two languages share a line only if it holds both."""
    parts = [text] if text_width(text, height) <= room else versions_of(text)
    return [line for part in parts for line in wrap(part, height, room)]
