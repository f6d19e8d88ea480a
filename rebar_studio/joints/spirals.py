"""The bars of a column's sets of ties. Beyond the joint, the turns of a spiral are one bar."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from rebar_studio.geometry.paths import Bend, Path
from rebar_studio.geometry.ties import PlacedTie
from rebar_studio.joints.bars import Bar, level_frame
from rebar_studio.joints.members import STUB, Members
from rebar_studio.joints.tie_sets import TieSet
from rebar_studio.records import replace

END_TURNS = 1.5  # wound close, to anchor it (detailing standard, 2.6.4)


def tie_bars(members: Members, sets: Sequence[TieSet]) -> list[Bar]:
    turns: dict[str, list[tuple[float, PlacedTie, float]]] = {}
    for ties in sets:
        for tie in ties.layout.ties:
            if tie.tie.kind == "spiral":
                turns.setdefault(tie.id, []).append((ties.z, tie, ties.layout.section.spacing))
    bars = [_spiral(members, *min(own, key=lambda turn: abs(turn[0]))) for own in turns.values()]
    for ties in sets:
        own = [bar for bar in ties.bars if bar.id not in turns]
        if len(own) == len(ties.layout.ties):
            bars += own
        else:
            for bar in own:
                bars.append(_between_turns(bar, bars))
    return bars


def _spiral(members: Members, z: float, tie: PlacedTie, pitch: float) -> Bar:
    """From its end next to the joint to the end of the stub."""
    (turn,), away, close = tie.path.bends, 1 if z > 0 else -1, tie.size.diameter + 0.02
    start, end = z - away * close, (STUB if away > 0 else members.bottom - STUB) - away * tie.size.radius
    wound = END_TURNS + max(0.0, (away * (end - start) - END_TURNS * close) / pitch)
    quarters = int(4 * wound)
    path = Path(
        tuple(Bend(turn.centre, turn.radius, away * n * math.pi / 2, away * math.pi / 2) for n in range(quarters))
    )
    along = np.linspace(0, quarters / 4, len(path.points))
    rise = np.minimum(along, END_TURNS) * close + (along - END_TURNS).clip(0) * pitch
    return Bar(tie.id, "hoop", tie.size, path, level_frame(start), rise=away * rise)


def _between_turns(bar: Bar, placed: Sequence[Bar]) -> Bar:
    """At the nearest level where the spiral, and the ties before it, leave room."""
    z, taken = float(bar.frame[0, 2]), [np.empty(0)]
    for other in placed:
        points, reach = other.points, bar.size.radius + other.size.radius
        if other.rise is not None:
            taken.append(points[shapely.dwithin(bar.path.line, shapely.points(points[:, :2]), reach + 1), 2])
        elif abs(points[0, 2] - z) < 15 and bar.path.line.distance(other.path.line) < reach:
            taken.append(points[:1, 2])
    levels, options = np.concatenate(taken), z + np.array(sorted(np.arange(-5, 5, 0.1), key=abs))
    room = np.abs(options[:, None] - levels).min(axis=1, initial=np.inf)
    thickest = max(other.size.diameter for other in (bar, *placed))
    return replace(bar, frame=level_frame(float(options[np.minimum(room, thickest + 0.02).argmax()])))
