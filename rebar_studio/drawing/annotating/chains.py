"""A row of dimensions from point to point, along one side of a view."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from rebar_studio.drawing.lettering import NOTE, text_width
from rebar_studio.drawing.primitives import TEXT_GAP, Dimension
from rebar_studio.drawing.scale import Scale
from rebar_studio.geometry.paths import dot

_LEAST_LENGTH = 0.05  # cm; a shorter dimension would read 0
_Span = tuple[float, float]


def _along(side: complex) -> complex:
    return 1 if side.imag else 1j


def stops_of(points: Iterable[complex], side: complex) -> list[complex]:
    """In order. Of points that lie behind one another, the outermost."""
    along, stops = _along(side), list[complex]()
    for point in sorted(points, key=lambda point: (round(dot(point, along), 2), -dot(point, side))):
        if not stops or dot(point - stops[-1], along) >= _LEAST_LENGTH:
            stops.append(point)
    return stops


def chain_items(
    stops: Sequence[complex], side: complex, edge: float, scale: Scale, wording: str, *, runs: bool
) -> list[Dimension]:
    """Beyond `edge`. A number that is longer than its dimension steps outward, past those that are in its way."""
    mm, along = scale.mm, _along(side)
    reads_outward = side == along * 1j  # a number stands above its line
    line = side * (edge + (3.0 if reads_outward else NOTE + 3.5) * mm)
    parts = list(_runs(stops, along, scale) if runs else ((a, b, wording) for a, b in pairwise(stops)))
    lengths = [dot(end - start, along) for start, end, _ in parts]
    middles = [dot(start + end, along) / 2 for start, end, _ in parts]
    widths = [
        text_width(words.replace("<>", scale.length(length)), NOTE * mm) + 0.8 * mm
        for (_, _, words), length in zip(parts, lengths, strict=True)
    ]
    rows: list[list[_Span]] = []
    outs = [-TEXT_GAP] * len(parts)
    for n in sorted(range(len(parts)), key=lambda n: reads_outward and widths[n] > lengths[n]):
        if reads_outward or widths[n] + 0.6 * mm > lengths[n]:
            row = _take_row(rows, (middles[n] - widths[n] / 2, middles[n] + widths[n] / 2))
            outs[n] = TEXT_GAP + 0.4 + row * 1.5 * NOTE + (0 if reads_outward else 1.1 * NOTE)
    return [
        Dimension(start, end, line, 0 if side.imag else 90, scale, line + along * middle + side * out * mm, words)
        for (start, end, words), middle, out in zip(parts, middles, outs, strict=True)
    ]


def _take_row(rows: list[list[_Span]], span: _Span) -> int:
    """The first in which this span is free."""
    free = (n for n, row in enumerate(rows) if all(span[0] >= high or span[1] <= low for low, high in row))
    if (n := next(free, len(rows))) == len(rows):
        rows.append([])
    rows[n].append(span)
    return n


def _runs(stops: Sequence[complex], along: complex, scale: Scale) -> Iterator[tuple[complex, complex, str]]:
    """Equal spacings are one dimension, where it has room for its words and they multiply out as printed."""
    for pitch, equal in groupby(pairwise(stops), key=lambda pair: scale.length(dot(pair[1] - pair[0], along))):
        pairs = list(equal)
        length, words = dot(pairs[-1][1] - pairs[0][0], along), f"{len(pairs)}@{pitch}=<>"
        whole = scale.length(length)
        fits = text_width(words.replace("<>", whole), NOTE * scale.mm) + 1.4 * scale.mm <= length
        if len(pairs) > 1 and fits and abs(len(pairs) * float(pitch) - float(whole)) < 1e-6:
            yield pairs[0][0], pairs[-1][1], words
        else:
            yield from ((start, end, "<>") for start, end in pairs)
