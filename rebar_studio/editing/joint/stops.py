"""The places at which dragged steel snaps."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from rebar_studio.geometry.paths import xy
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.pinning import run_axis


def snapped(value: float, stops: Iterable[float], reach: float) -> float:
    """The stop within reach, or else a whole millimetre. With no reach, the value itself."""
    best = min(stops, key=lambda stop: abs(stop - value), default=np.inf)
    return float(round(best if abs(best - value) <= reach else round(value, 1) if reach else value, 8))


def lanes(cage: Cage, placed: PlacedBeam, radius: float, z: float) -> list[float]:
    """Midway between column bars or against one, and in line with the other layers of this direction."""
    axis = placed.beam.axis
    shafts = sorted(
        {(round(xy(it.at(z))[1 - axis], 6), it.placed.size.radius + radius + 0.02) for it in cage.columns.shafts}
    )
    free = [(a + ra, b - rb) for (a, ra), (b, rb) in pairwise(shafts) if a + ra <= b - rb]
    bars = [bar.at + it.beam.centre for it in cage.beams if it.beam.axis == axis for bar in it.layout.bars]
    others = [at.real for at in bars if abs(at.imag - z) > radius]
    return [*others, *(at for low, high in free for at in (low, (low + high) / 2, high))]


def levels(cage: Cage, bar: Bar) -> list[float]:
    """Level with a layer, the least gap from one, or resting on the bars that cross."""
    found, gap = [], max(cage.members.edition.gap_between_layers().value, bar.size.diameter)
    for placed in cage.beams:
        for other in placed.layout.bars:
            z, touching = (other.at + placed.beam.centre).imag, other.size.radius + bar.size.radius
            crosses = placed.beam.axis != run_axis(bar)
            found += [z - touching, z + touching] if crosses else [z, z - touching - gap, z + touching + gap]
    return found
