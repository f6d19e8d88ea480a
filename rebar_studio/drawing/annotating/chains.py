"""A row of dimensions from point to point, along one side of a view."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from rebar_studio.drawing.lettering import NOTE, text_width
from rebar_studio.drawing.primitives import TEXT_GAP, Dimension
from rebar_studio.drawing.scale import Scale
from rebar_studio.geometry.paths import dot

_LEAST_LENGTH = 0.05  # cm; a shorter dimension would read 0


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
    """Beyond `edge`. Crowded numbers step outward."""
    mm, along = scale.mm, _along(side)
    reads_outward = side == along * 1j  # a number stands above its line
    line = side * (edge + (3.0 if reads_outward else NOTE + 3.5) * mm)
    rows: list[float] = []  # where the last number in each outer row ends
    found = []
    for start, end, words in _runs(stops, along, scale) if runs else ((a, b, wording) for a, b in pairwise(stops)):
        length, middle = dot(end - start, along), dot(start + end, along) / 2
        half = text_width(words.replace("<>", scale.length(length)), NOTE * mm) / 2 + 0.4 * mm
        out = -TEXT_GAP
        if reads_outward or 2 * half + 0.6 * mm > length:
            row = next((n for n, taken in enumerate(rows) if middle - half >= taken), len(rows))
            rows[row : row + 1] = [middle + half]
            out = TEXT_GAP + 0.4 + row * 1.5 * NOTE + (0 if reads_outward else 1.1 * NOTE)
        at = line + along * middle + side * out * mm
        found.append(Dimension(start, end, line, 0 if side.imag else 90, scale, at, words))
    return found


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
