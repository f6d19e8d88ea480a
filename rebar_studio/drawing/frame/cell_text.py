"""Letters a text of any length inside a cell of a title block."""

import math

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.lettering import NOTE, one_line, text_width, wrap
from rebar_studio.drawing.primitives import Text
from rebar_studio.model.office_frame import Align
from rebar_studio.text import versions_of

_LINE, _PITCH = 1.4, 1.5  # in heights: what a line takes, and from one line to the next


def lettered(text: str, room: Box, height: float, align: Align = "left", middle: float | None = None) -> list[Text]:
    """As near the level `middle` as the room allows. Each language has lines of its own."""
    lines, height = _fitted([one_line(version) for version in versions_of(text)], room.size, height)
    half = _depth(lines, height) / 2
    middle = room.centre.imag if middle is None else min(max(middle, room.low.imag + half), room.high.imag - half)
    x = {"left": room.low.real, "centre": room.centre.real, "right": room.high.real}[align]
    first = complex(x, middle + half - 1.2 * height)
    return [aligned(line, first - 1j * n * _PITCH * height, height, align) for n, line in enumerate(lines)]


def aligned(line: str, at: complex, height: float, align: Align) -> Text:
    start = at - text_width(line, height) if align == "right" else at
    return Text(layers.FRAME_TEXT, start, line, height, "centre" if align == "centre" else "left")


def _depth(lines: list[str], height: float) -> float:
    return (_LINE + _PITCH * (len(lines) - 1)) * height


def _fitted(versions: list[str], size: complex, largest: float) -> tuple[list[str], float]:
    """Unbroken if it can be, then in more lines, and under the least height only where nothing else would fit."""
    widest = max(text_width(version, 1) for version in versions) or 1
    height = min(largest, size.real / widest - 1e-6, size.imag / _depth(versions, 1))
    if height >= min(largest, NOTE):
        return versions, height
    height = min(largest, NOTE)
    while True:
        lines = [line for version in versions for line in wrap(version, height, size.real)]
        if _depth(lines, height) > size.imag:
            lines = _broken_anywhere(" ".join(versions), height, size.real)
        if _depth(lines, height) <= size.imag and max(text_width(line, height) for line in lines) <= size.real:
            return lines, height
        height *= 0.95


def _broken_anywhere(text: str, height: float, width: float) -> list[str]:
    lines, used = [], math.inf
    for character in text:
        used += (advance := text_width(character, height))
        if used > width:
            lines.append("")
            used = advance
        lines[-1] += character
    return lines or [""]
