"""Cover in a joint, measured in space from every bar to the outside of the concrete."""

from collections.abc import Iterator, Sequence
from heapq import nsmallest
from itertools import accumulate, count
from typing import NamedTuple

import numpy as np

from rebar_studio.checks.cage import rules
from rebar_studio.checks.cage.concrete import Concrete
from rebar_studio.checks.detailing.spacing import least_cover
from rebar_studio.checks.finding import Finding
from rebar_studio.codes import Edition
from rebar_studio.codes.terms import Limit
from rebar_studio.geometry.paths import Floats, Indices
from rebar_studio.joints.bars import Bar, expanded
from rebar_studio.joints.cage import Cage
from rebar_studio.model.materials import EXPOSURES
from rebar_studio.records import replace

_STEP = 2.0  # cm between the points measured along a straight


class _Piece(NamedTuple):
    """A bar, or the rim of its head."""

    name: str
    points: Floats
    radius: float  # 0 for a rim
    limit: Limit


class _Cover(NamedTuple):
    """The least of them is the worst."""

    margin: float  # rounded, so that the earlier of two alike pieces is named
    number: int
    value: float
    at: tuple[float, float, float]


def along(bar: Bar) -> Floats:
    return _measured([bar.points], [True])[0]


def _measured(lines: Sequence[Floats], filled: Sequence[bool]) -> tuple[Floats, Indices]:
    """Their own points, and more along the straights of those that are `filled`; and the number of each one's line."""
    points, owners = np.concatenate(lines), np.arange(len(lines)).repeat(list(map(len, lines)))
    runs = np.diff(points, axis=0)
    parts = (np.linalg.norm(runs, axis=1) / _STEP).astype(np.intp) + 1
    n, step = expanded((parts - 1) * (owners[:-1] == owners[1:]) * np.array(filled)[owners[1:]])
    between = ((step + 1) / parts[n])[:, None] * runs[n] + points[n]
    return np.concatenate([points, between]), np.concatenate([owners, owners[n]])


def cover_findings(cage: Cage, concrete: Concrete, bars: Sequence[Bar] = ()) -> Iterator[Finding]:
    """Of these bars, or of all. Only those that may be short of cover, or may have the least, are measured closely."""
    rule, pieces = rules.JOINT_COVER, _pieces(cage, bars or cage.bars)
    assured = list(zip(_assured_margins(concrete, pieces), count()))
    doubtful = {n for margin, n in assured if margin < 0}
    doubtful |= {n for _, n in nsmallest(1, (it for it in assured if it[0] >= 0))}  # the likeliest to be the worst
    covers = _covers(concrete, pieces, sorted(doubtful))
    worst = min(covers)
    if rivals := [n for margin, n in assured if (margin, n) < worst[:2] and n not in doubtful]:
        worst = min(worst, *_covers(concrete, pieces, rivals))
    short = [pieces[it.number].name for it in covers if not rule.meets(it.value, pieces[it.number].limit)]
    piece = pieces[worst.number]
    yield replace(rule.judge(worst.value, piece.limit, [piece.name, *short]), at=worst.at)


def _pieces(cage: Cage, bars: Sequence[Bar]) -> list[_Piece]:
    """Stirrups are measured in their beam's section."""
    editions, usual = _editions(cage), cage.members.edition

    def limit(bar: Bar) -> Limit:
        return least_cover(editions.get(bar.id, usual), bar.size.diameter, tie=bar.role in ("hoop", "crosstie"))

    shanks = [_Piece(bar.id, bar.points, bar.size.radius, limit(bar)) for bar in bars if bar.role != "stirrup"]
    return shanks + [_Piece(bar.id, bar.head.rim(), 0.0, limit(bar)) for bar in bars if bar.head]


def _assured_margins(concrete: Concrete, pieces: Sequence[_Piece]) -> list[float]:
    points = np.concatenate([it.points for it in pieces])
    starts = [*accumulate((len(it.points) for it in pieces[:-1]), initial=0)]
    depths = concrete.assured_depths(np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts))
    return [round(depth - it.radius - it.limit.value, 6) for depth, it in zip(depths.tolist(), pieces, strict=True)]


def _covers(concrete: Concrete, pieces: Sequence[_Piece], numbers: Sequence[int]) -> list[_Cover]:
    points, owners = _measured([pieces[n].points for n in numbers], [pieces[n].radius > 0 for n in numbers])
    depths, least = concrete.depths(points), np.full(len(numbers), np.inf)
    np.minimum.at(least, owners, depths)
    there = np.flatnonzero(depths == least[owners])
    places, covers = points[there[np.unique(owners[there], return_index=True)[1]]], []
    for n, depth, (x, y, z) in zip(numbers, least.tolist(), places.tolist(), strict=True):
        cover = depth - pieces[n].radius
        covers.append(_Cover(round(cover - pieces[n].limit.value, 6), n, cover, (x, y, z)))
    return covers


def _editions(cage: Cage) -> dict[str, Edition]:
    """Of the steel that is not the joint's own column's. A bar that runs through takes the greater cover."""
    members, found = cage.members, dict[str, Edition]()
    if members.above:
        upper = [tie.id for ties in cage.sets if ties.z > 0 for tie in ties.layout.ties]
        upper += [shaft.placed.id for shaft in cage.columns.shafts if not shaft.lower]
        found |= dict.fromkeys(upper, members.edition_of(members.above))
    beams = [(members.edition_of(placed.beam.section), placed) for placed in cage.beams]
    for edition, placed in sorted(beams, key=lambda pair: list(EXPOSURES).index(pair[0].basis.exposure)):
        found |= dict.fromkeys(placed.layout.bar_by_id, edition)
    return found
