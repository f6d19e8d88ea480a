"""What a long list of causes comes to, in a few lines that can be told to the designer."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations

from rebar_studio.arranging.causes import Cause
from rebar_studio.arranging.changes import listed
from rebar_studio.arranging.meeting import Kind
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.pinning import has_end
from rebar_studio.model.joint import SIDES
from rebar_studio.text import Message, msg

_READ_AT_ONCE = 3  # causes
_HOOKS, _HEADS = msg("the beams' hooks"), msg("heads")
_BLAMED: dict[Kind, Message] = {
    "tails": _HOOKS,
    "nesting": _HOOKS,
    "crossing": _HOOKS,
    "hooks-ties": _HOOKS,
    "heads": _HEADS,
    "pinned": msg("pinned steel"),
    "lanes": msg("too few places between the column's bars"),
    "stack": msg("a thick stack of layers"),
    "column-bars": msg("a column that changes"),
    "column-ends": msg("the ends of the column's bars"),
    "tie-hooks": msg("the ties' bends and hooks"),
    "side-bars": msg("side bars"),
    "other": msg("other causes"),
}


def gist(cage: Cage, causes: Sequence[Cause]) -> Iterator[Message]:
    if len(causes) <= _READ_AT_ONCE:
        return
    counts = Counter(_BLAMED[cause.kind] for cause in causes for _ in cause.clashes)
    shares = [msg("{count} from {cause}", count=count, cause=cause) for cause, count in counts.most_common()]
    yield msg("Of the {count} clashes: {shares}", count=len(cage.clashes), shares=listed(shares))
    if counts[_HOOKS] or counts[_HEADS]:
        for first, second in combinations(cage.beams, 2):
            if first.beam.axis == second.beam.axis:
                yield from _ending(cage, first, second)


def _ending(cage: Cage, first: PlacedBeam, second: PlacedBeam) -> Iterator[Message]:
    """Hooks between opposite beams are a surprise: one would expect the bars to run through."""
    own = first.layout.bar_by_id.keys() | second.layout.bar_by_id.keys()
    if not (count := sum(has_end(bar) and bar.id in own for bar in cage.bars)):
        return
    line = msg(
        "Of the bars of the {first} and {second} beams, {count} end in the joint and {through} run through. "
        "Only bars of one size and grade that lie in one line run through",
        first=SIDES[first.beam.side],
        second=SIDES[second.beam.side],
        count=count,
        through=len(first.through),
    )
    one, other = (max((tie.size for tie in it.layout.ties), key=lambda size: size.radius) for it in (first, second))
    if one.radius != other.radius:
        line = msg(
            "{line}. Their stirrups are {one} and {other}, which sets their bars at different levels",
            line=line,
            one=one.name,
            other=other.name,
        )
    yield line
