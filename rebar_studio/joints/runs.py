"""Steel as `trials` measures it: cut into runs as in `clashes`, and kept as the columns of one array.

A head is a run of its own, the last of its bar.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise

import numpy as np

from rebar_studio.geometry.paths import RUN, Floats, Indices, Path
from rebar_studio.joints.bars import ROLES, Bar, cut_up, straight

# A run's rows: the start and the run of a line halfway between its chord and its arc, these six, its box, its points.
# A head's bulge is half its thickness. A loose run is one of a beam bar's bend.
RADIUS, BULGE, CHORDS, HEAD_AXIS, LOOSE, KIND = range(6, 12)
LOW, HIGH, POINTS = 12, 15, 18
TIE, SHANK = 1, 2
_KINDS = {"hoop": TIE, "crosstie": TIE, "column": SHANK}
_TRAITS = {role: (role.startswith("beam"), _KINDS.get(role, 0)) for role in ROLES}
_ROWS = POINTS + 3 * (RUN + 1)
NO_RUNS = np.empty((_ROWS, 0))
_MOVED = np.zeros((_ROWS, 3))
for _row in (0, *range(LOW, _ROWS, 3)):
    _MOVED[_row : _row + 3] = np.eye(3)


def runs_of(bar: Bar) -> Floats:
    return runs_of_each([bar])[0]


def runs_of_each(bars: Sequence[Bar]) -> list[Floats]:
    cut = _runs(bars, [bar.path.runs for bar in bars], [bar.points for bar in bars])
    return [
        _with_end(bar, bar.points[-1:], runs[:, None])[:, 0] if bar.head_size or bar.role == "column" else runs
        for bar, runs in zip(bars, cut, strict=True)
    ]


def stems_of(bars: Sequence[Bar], lengths: Sequence[float]) -> Floats:
    """One run for each bar: so much of the straight with which it begins."""
    origins, ways = np.array([bar.frame[:2] for bar in bars]).transpose(1, 0, 2)
    ends = np.stack([origins, np.array(lengths)[:, None] * ways + origins], axis=1)
    return _joined(bars, ends.reshape(-1, 3), straight(1.0).runs.T + 2 * np.arange(len(bars)), [1] * len(bars))


def runs_in(bars: Sequence[Bar], frames: Sequence[Floats]) -> list[Floats]:
    """Of each bar, in each of its planes: by row, plane and run."""
    lines = [own[:, None, 0] + bar.path.points @ own[:, 1:] for bar, own in zip(bars, frames, strict=True)]
    cuts = [_repeated(bar.path, len(own)) for bar, own in zip(bars, lines, strict=True)]
    cut = _runs(bars, cuts, [own.reshape(-1, 3) for own in lines])
    return [
        _with_end(bar, own[:, -1], runs.reshape(_ROWS, len(own), -1))
        for bar, own, runs in zip(bars, lines, cut, strict=True)
    ]


@lru_cache(maxsize=256)
def _repeated(path: Path, times: int) -> Indices:
    """The cuts of so many copies of it, one after the other."""
    return (path.runs + len(path.points) * np.arange(times)[:, None, None]).reshape(-1, RUN + 1)


def moved(runs: Floats, by: Floats) -> Floats:
    return np.asarray(runs + _MOVED.dot(by)[:, None])


def _runs(bars: Sequence[Bar], rows: Sequence[Indices], lines: Sequence[Floats]) -> list[Floats]:
    """Of bars whose points lie on these lines, and are cut into these rows."""
    if not bars:
        return []
    every, cuts, counts = cut_up(rows, lines)
    return split(_joined(bars, every, cuts, counts), counts)


def split(runs: Floats, counts: Sequence[int]) -> list[Floats]:
    return [runs[:, a:b] for a, b in pairwise(accumulate(counts, initial=0))]


def _joined(bars: Sequence[Bar], every: Floats, cuts: Indices, counts: Sequence[int]) -> Floats:
    """The runs of them all, from what `cut_up` gives."""
    every, chords = every.T.copy(), cuts[-1] - cuts[0]
    points, runs = every.take(cuts, axis=1), np.empty((_ROWS, len(chords)))  # by coordinate, point and run
    start, end = points[:, 0], points[:, -1]
    bow = (every.take(cuts[0] + chords // 2, axis=1) + every.take(cuts[-1] - chords // 2, axis=1) - start - end) / 4
    runs[:3], runs[3:6], runs[BULGE] = start + bow, end - start, np.sqrt((bow * bow).sum(axis=0))
    traits = [bar.size.radius for bar in bars], *zip(*[_TRAITS[bar.role] for bar in bars], strict=True)
    radii, of_beam, kinds = np.array(traits, float).repeat(counts, axis=1)
    runs[RADIUS], runs[CHORDS], runs[HEAD_AXIS] = radii, chords, -1
    runs[LOOSE], runs[KIND] = of_beam * (chords > 1), kinds
    runs[LOW:HIGH], runs[HIGH:POINTS] = points.min(axis=1) - radii, points.max(axis=1) + radii
    runs[POINTS:] = points.transpose(1, 0, 2).reshape(-1, len(chords))
    return runs


def _with_end(bar: Bar, tips: Floats, runs: Floats) -> Floats:
    """By row, plane and run, with the bar's last point in each plane. A column bar's hook is no part of its shank."""
    if bar.role == "column" and len(bar.path.bends) == 1:
        runs[KIND, :, 1:] = 0
    if not (head := bar.head):
        return runs
    last, centres, reach = np.zeros((len(tips), _ROWS)), head.centre + tips - bar.points[-1], head.reach
    last[:, :3], last[:, RADIUS:LOOSE] = centres, [head.radius, head.thickness / 2, 1, head.axis]
    last[:, LOW:HIGH], last[:, HIGH:POINTS] = centres - reach, centres + reach
    return np.concatenate([runs, last.T[:, :, None]], axis=2)
