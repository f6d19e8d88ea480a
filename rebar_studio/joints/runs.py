"""Steel as `trials` measures it: cut into runs as in `clashes`, and kept as the columns of one array.

A head is a run of its own, the last of its bar.
"""

from collections.abc import Sequence
from itertools import accumulate, chain, islice, pairwise

import numpy as np

from rebar_studio.geometry.paths import RUN, Floats
from rebar_studio.joints.bars import Bar, cut_up

# A run's rows: the start and the run of a line halfway between its chord and its arc, these six, its box, its points.
# A head's bulge is half its thickness. A loose run is one of a beam bar's bend.
RADIUS, BULGE, CHORDS, HEAD_AXIS, LOOSE, KIND = range(6, 12)
LOW, HIGH, POINTS = 12, 15, 18
TIE, SHANK = 1, 2
_KINDS = {"hoop": TIE, "crosstie": TIE, "column": SHANK}
_ROWS = POINTS + 3 * (RUN + 1)
NO_RUNS = np.empty((_ROWS, 0))
_MOVED = np.zeros((_ROWS, 3))
for _row in (0, *range(LOW, _ROWS, 3)):
    _MOVED[_row : _row + 3] = np.eye(3)


def runs_of(bar: Bar) -> Floats:
    return runs_of_each([bar])[0]


def runs_of_each(bars: Sequence[Bar]) -> list[Floats]:
    return _runs(bars, [bar.points for bar in bars])


def runs_in(bars: Sequence[Bar], frames: Sequence[Floats]) -> list[list[Floats]]:
    """Of each bar, in each of its planes."""
    lines = [own[:, None, 0] + bar.path.points @ own[:, 1:] for bar, own in zip(bars, frames, strict=True)]
    runs = iter(_runs([bar for bar, own in zip(bars, lines, strict=True) for _ in own], [*chain(*lines)]))
    return [list(islice(runs, len(own))) for own in lines]


def moved(runs: Floats, by: Floats) -> Floats:
    return np.asarray(runs + (_MOVED @ by)[:, None])


def _runs(bars: Sequence[Bar], lines: Sequence[Floats]) -> list[Floats]:
    """Of bars whose points lie on these lines."""
    if not bars:
        return []
    every, cuts, counts = cut_up(bars, lines)
    every, chords = every.T.copy(), cuts[-1] - cuts[0]
    points, runs = every.take(cuts, axis=1), np.empty((_ROWS, len(chords)))  # by coordinate, point and run
    start, end = points[:, 0], points[:, -1]
    bow = (every.take(cuts[0] + chords // 2, axis=1) + every.take(cuts[-1] - chords // 2, axis=1) - start - end) / 4
    runs[:3], runs[3:6], runs[BULGE] = start + bow, end - start, np.sqrt((bow * bow).sum(axis=0))
    traits = [(bar.size.radius, bar.role.startswith("beam"), _KINDS.get(bar.role, 0)) for bar in bars]
    radii, of_beam, kinds = np.array(traits).T.repeat(counts, axis=1)
    runs[RADIUS], runs[CHORDS], runs[HEAD_AXIS] = radii, chords, -1
    runs[LOOSE], runs[KIND] = of_beam * (chords > 1), kinds
    runs[LOW:HIGH], runs[HIGH:POINTS] = points.min(axis=1) - radii, points.max(axis=1) + radii
    runs[POINTS:] = points.transpose(1, 0, 2).reshape(-1, len(chords))
    spans = pairwise(accumulate(counts, initial=0))
    return [_with_end(bar, line, runs[:, a:b]) for bar, line, (a, b) in zip(bars, lines, spans, strict=True)]


def _with_end(bar: Bar, line: Floats, runs: Floats) -> Floats:
    """A column bar's hook is no part of its shank."""
    if bar.role == "column" and len(bar.path.bends) == 1:
        runs[KIND, 1:] = 0
    if not (head := bar.head):
        return runs
    last, centre, reach = np.zeros(_ROWS), head.centre + line[-1] - bar.points[-1], head.reach
    last[:3], last[RADIUS:LOOSE] = centre, [head.radius, head.thickness / 2, 1, head.axis]
    last[LOW:HIGH], last[HIGH:POINTS] = centre - reach, centre + reach
    return np.concatenate([runs, last[:, None]], axis=1)
