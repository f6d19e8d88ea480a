"""Finds places on a sheet for things of given sizes."""

from collections.abc import Callable, Iterable

from rebar_studio.drawing.box import Box

TOP_LEFT, TOP_RIGHT, BOTTOM_RIGHT = -1 + 1j, 1 + 1j, 1 - 1j
_Bounds = tuple[float, float, float, float]


class Floor:
    """What is still free of an area, as the largest rectangles that it holds. Things keep `gap` apart."""

    def __init__(self, area: Box, gap: float, taken: Iterable[Box] = ()) -> None:
        self.gap, self._free = gap, [area.bounds]
        for box in taken:
            self.take(box)

    def take(self, box: Box) -> None:
        left, bottom, right, top = box.grown(self.gap).bounds
        kept, parts = list[_Bounds](), list[_Bounds]()
        for a, b, c, d in self._free:
            if a < right and left < c and b < top and bottom < d:
                parts += [(a, b, left, d), (right, b, c, d), (a, b, c, bottom), (a, top, c, d)]
            else:
                kept.append((a, b, c, d))
        parts = list(dict.fromkeys(it for it in parts if it[0] < it[2] and it[1] < it[3]))
        self._free = kept + [it for it in parts if not any(_holds(other, it) for other in kept + parts if other != it)]

    def find(self, size: complex, corner: complex = TOP_LEFT, under: float = float("inf")) -> Box | None:
        """A free place below `under`. From the left things fill rows, and from the right columns."""
        lows = [
            complex(a if corner.real < 0 else c - size.real, b if corner.imag < 0 else min(d, under) - size.imag)
            for a, b, c, d in self._free
            if size.real <= c - a + 1e-9 and size.imag <= min(d, under) - b + 1e-9
        ]
        order = 1 if corner.real > 0 else -1
        low = max(
            lows,
            key=lambda at: (round(at.real * corner.real, 6), round(at.imag * corner.imag, 6))[::order],
            default=None,
        )
        return None if low is None else Box(low, low + size)

    def put(self, size: complex, corner: complex = TOP_LEFT, under: float = float("inf")) -> Box | None:
        if place := self.find(size, corner, under):
            self.take(place)
        return place

    def best(self, worth: Callable[[complex], float]) -> Box | None:
        """The free rectangle whose size is worth most."""
        return max(map(Box.of, self._free), key=lambda box: worth(box.size), default=None)


def _holds(outer: _Bounds, inner: _Bounds) -> bool:
    return outer[0] <= inner[0] and outer[1] <= inner[1] and inner[2] <= outer[2] and inner[3] <= outer[3]
