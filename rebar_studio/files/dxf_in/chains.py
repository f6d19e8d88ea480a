"""Joins lines and arcs that meet end to end."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from rebar_studio.files.dxf_in.tracing import Curve

_CROWD = 12  # ends at one place, beyond which there is no telling what joins what


def chained(curves: Iterable[Curve], gap: float) -> list[Curve]:
    """Only on one layer, and only where just two ends meet. A line that is drawn twice counts once."""
    curves = list({_key(curve, gap): curve for curve in curves if not curve.annotation}.values())
    loose = [curve for curve in curves if not curve.closed]
    links, seen = _links(loose, gap), set[int]()
    found = [curve for curve in curves if curve.closed]
    for end in sorted(range(2 * len(loose)), key=lambda end: end in links):
        if end // 2 not in seen:
            points, at = [_end(loose, end)], end
            while at >= 0 and at // 2 not in seen:
                seen.add(at // 2)
                points += loose[at // 2].points[:: -1 if at % 2 else 1][1:]
                at = links.get(at ^ 1, -1)
            if len(points) > 3 and abs(points[0] - points[-1]) <= gap:
                points[-1] = points[0]
            found.append(replace(loose[end // 2], points=tuple(points)))
    return found


def _key(curve: Curve, gap: float) -> tuple[str, frozenset[tuple[int, int]]]:
    return curve.layer, frozenset(_cell(at, gap / 10) for at in curve.points)


def _cell(at: complex, size: float) -> tuple[int, int]:
    return round(at.real / size), round(at.imag / size)


def _end(curves: Sequence[Curve], end: int) -> complex:
    """The ends of curve n are numbered 2n and 2n + 1."""
    return curves[end // 2].points[-(end % 2)]


def _links(curves: Sequence[Curve], gap: float) -> dict[int, int]:
    cells = defaultdict[tuple[str, int, int], list[int]](list)
    for end in range(2 * len(curves)):
        cells[curves[end // 2].layer, *_cell(_end(curves, end), gap)].append(end)

    def met(end: int) -> Iterator[int]:
        at, layer = _end(curves, end), curves[end // 2].layer
        x, y = _cell(at, gap)
        for near in (cells.get((layer, x + i, y + k), ()) for i in (-1, 0, 1) for k in (-1, 0, 1)):
            yield from (it for it in near[:_CROWD] if it != end and abs(_end(curves, it) - at) <= gap)

    only = {end: others[0] for end in range(2 * len(curves)) if len(others := list(met(end))) == 1}
    return {end: other for end, other in only.items() if only.get(other) == end}
