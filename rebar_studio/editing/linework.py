"""Lines, arcs and texts as arrays, so that those at the cursor or on the screen are found at once among thousands."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.primitives import Text
from rebar_studio.geometry.paths import Bend, Floats, Piece, Points, Straight
from rebar_studio.model.underlay import Underlay

_MOST_NEAR = 8  # pieces; a hatch seen from afar has hundreds under the cursor


@dataclass(frozen=True, eq=False)
class Linework:
    ends: Points  # a row of two for each segment
    centres: Points
    arcs: Floats  # for each centre a row of radius, start and sweep, in degrees
    filled: NDArray[np.bool_]
    texts: NDArray[np.object_]

    @staticmethod
    def of(underlay: Underlay) -> "Linework":
        arcs = np.array(underlay.arcs, float).reshape(-1, 5)
        texts = [Text(layers.BEYOND, complex(it.x, it.y), it.text, it.height, angle=it.angle) for it in underlay.texts]
        ends = np.array(underlay.segments, float).reshape(-1, 4).view(np.complex128)
        centres = arcs[:, 0] + 1j * arcs[:, 1]
        return Linework(ends, centres, arcs[:, 2:], np.zeros(len(arcs), bool), np.array(texts, object))

    @staticmethod
    def joined(parts: Sequence["Linework"]) -> "Linework":
        parts = parts or [Linework.of(Underlay(section=""))]
        return Linework(*(np.concatenate([getattr(part, it.name) for part in parts]) for it in fields(Linework)))

    @cached_property
    def _bounds(self) -> tuple[Floats, Floats, Floats]:
        """Of the segments, the arcs and the texts: rows of left, bottom, right and top."""
        reach = self.arcs[:, 0] * (1 + 1j)
        texts = np.array([((box := text.box).low, box.high) for text in self.texts], complex).reshape(-1, 2)
        return _bounds(*self.ends.T), _bounds(self.centres - reach, self.centres + reach), _bounds(*texts.T)

    @cached_property
    def corners(self) -> tuple[complex, ...]:
        """Of the box round it all, if there is anything. A flat arc counts by its ends, not by its whole circle."""
        segments, circles, texts = self._bounds
        radii, starts, sweeps = self.arcs.T
        first, last = (self.centres + radii * np.exp(1j * np.radians(at)) for at in (starts, starts + sweeps))
        bounds = np.hstack([segments, np.where(sweeps > 90, circles, _bounds(first, last)), texts])
        return (complex(*bounds[:2].min(1)), complex(*bounds[2:].max(1))) if bounds.size else ()

    def within(self, box: Box) -> "Linework":
        """All that may reach into the box."""
        left, bottom, right, top = box.bounds
        segments, arcs, texts = (
            np.flatnonzero((it[0] <= right) & (it[1] <= top) & (it[2] >= left) & (it[3] >= bottom))
            for it in self._bounds
        )
        return Linework(self.ends[segments], self.centres[arcs], self.arcs[arcs], self.filled[arcs], self.texts[texts])

    def near(self, at: complex, reach: float) -> tuple[list[Piece], list[complex]]:
        """The nearest few pieces within reach, and the nearest few centres."""
        close = self.within(Box(at, at).grown(reach))
        starts, runs = close.ends[:, 0], close.ends[:, 1] - close.ends[:, 0]
        shares = np.clip(((at - starts) * runs.conj()).real / np.maximum(abs(runs) ** 2, 1e-18), 0, 1)
        gaps, to_centres = abs(starts + runs * shares - at), abs(close.centres - at)
        pieces: list[Piece] = [Straight(*close.ends[n].tolist()) for n in _nearest(gaps, reach) if abs(runs[n]) > 1e-9]
        for n in _nearest(abs(to_centres - close.arcs[:, 0]), reach):
            start, sweep = np.radians(close.arcs[n, 1:]).tolist()
            pieces.append(Bend(complex(close.centres[n]), float(close.arcs[n, 0]), start, sweep))
        centres = [complex(close.centres[n]) for n in _nearest(to_centres, reach)]
        return [piece for piece in pieces if abs(piece.nearest(at) - at) <= reach], centres


def _bounds(first: Points, second: Points) -> Floats:
    xs, ys = (first.real, second.real), (first.imag, second.imag)
    return np.array([np.minimum(*xs), np.minimum(*ys), np.maximum(*xs), np.maximum(*ys)])


def _nearest(gaps: NDArray[np.floating[Any]], reach: float) -> list[int]:
    close = np.flatnonzero(gaps <= reach)
    return list(close[np.argsort(gaps[close])[:_MOST_NEAR]])
