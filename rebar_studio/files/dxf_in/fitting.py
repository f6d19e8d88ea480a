"""Makes a section of drawn bars and ties: with a bar pattern where they follow one, or else bar by bar."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product

import shapely

from rebar_studio.errors import InputError
from rebar_studio.files.dxf_in.bars import Place, levels
from rebar_studio.files.dxf_in.ties import USUAL_SIZE, DrawnTie
from rebar_studio.geometry.layout import lay_out
from rebar_studio.geometry.outline import shape_of
from rebar_studio.geometry.paths import unit
from rebar_studio.geometry.patterns import place_bars
from rebar_studio.geometry.ties import tie_path
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import Circle, Rectangle, Tee
from rebar_studio.model.section import Section
from rebar_studio.model.steel import (
    FACES,
    Around,
    BarGroup,
    BarRing,
    Hoop,
    Perimeter,
    Row,
    SideBars,
    UStirrup,
    Variation,
    bar_ids,
    renamed,
)
from rebar_studio.text import Message, msg, number

_EXACT, _ROUGH = 0.1, 1.5  # cm by which a pattern may move a bar, where the ties are drawn true and where they are not
_MISREAD = 5.0  # a tie that would lie so far from its lines is not what they show
_Pattern = tuple[tuple[BarGroup, ...], dict[Place, str] | None]  # and the name of each place, if order tells it


def fitted(
    blank: Section, places: Sequence[Place], ties: Sequence[DrawnTie], said: list[Message]
) -> tuple[Section, list[DrawnTie], float]:
    """With the ties that could be bent, and the farthest that a bar has moved."""
    free = replace(blank, bars=tuple(place.bar for place in places))
    ties = _bendable(free, ties, said)
    free = replace(free, ties=tuple(it.tie for it in ties), tie_size=None if ties else blank.tie_size)
    section = min(_facings(free, places), key=lambda it: round(_strayed(it, ties), 2))
    section = replace(section, cover=_cover(section))
    allowed = _EXACT if _strayed(section, ties) <= _EXACT else _ROUGH
    options = [(_moved(it, places), it) for it in _patterned(section, places, ties)]
    moved, best = min(options, key=lambda it: round(it[0], 2), default=(math.inf, section))
    section = best if moved <= allowed else section
    moved = _moved(section, places)
    if moved > 0.05:
        said.append(
            msg("Bars were moved by up to {distance} cm, to rest in their ties or bundles", distance=number(moved))
        )
    if (strayed := _strayed(section, ties)) > 0.2:
        said.append(
            msg("Bent round their bars, ties lie up to {distance} cm from their lines", distance=number(strayed, 1))
        )
    if ties:
        said.append(msg("The cover, {cover} cm, is measured to the outside of the ties", cover=number(section.cover)))
    elif places:
        said.append(
            msg(
                "No ties were found. The cover, {cover} cm, leaves room for {size}",
                cover=number(section.cover),
                size=section.tie_size,
            )
        )
    return section, ties, moved


def _bendable(section: Section, ties: Sequence[DrawnTie], said: list[Message]) -> list[DrawnTie]:
    bars, found = {bar.id: bar for bar in place_bars(section)}, []
    for it in ties:
        with suppress(InputError):
            if _apart(it, tie_path(it.tie, bars).line) < _MISREAD:
                found.append(it)
    if len(found) < len(ties):
        said.append(
            msg("Ties that cannot be bent round their bars are left out: {count}", count=len(ties) - len(found))
        )
    return found


def _facings(section: Section, places: Sequence[Place]) -> Iterator[Section]:
    """As it is, and with its corner bars nested in the middle of their bends."""
    yield section
    at, facing = {place.bar.id: place.at for place in places}, dict[str, float]()
    for tie in section.ties[:1]:
        if isinstance(tie, Hoop | UStirrup):
            for before, name, after in zip(
                tie.bars[-1:] + tie.bars, tie.bars, tie.bars[1:] + tie.bars[:1], strict=False
            ):
                outward = unit(at[name] - at[before]) + unit(at[name] - at[after])
                facing[name] = round(math.degrees(cmath.phase(outward)), 2)
    bars = (replace(it.bar, facing=facing.get(it.bar.id)) if it.bar.bundle == 1 else it.bar for it in places)
    with suppress(InputError):
        yield lay_out(replace(section, bars=tuple(bars))).section


def _strayed(section: Section, ties: Sequence[DrawnTie]) -> float:
    return max((_apart(drawn, it.line) for drawn, it in zip(ties, lay_out(section).ties, strict=True)), default=0.0)


def _apart(drawn: DrawnTie, bent: shapely.LineString) -> float:
    """How far the middle of a drawn leg is from the tie as it is bent."""
    middles = shapely.line_interpolate_point(shapely.get_parts(drawn.lines), 0.5, normalized=True)
    return float(shapely.distance(middles, bent).max())


def _moved(section: Section, places: Sequence[Place]) -> float:
    centres = lay_out(section).centres
    return max((float(abs(centres - bar.at).min()) for place in places for bar in place.drawn), default=0.0)


def _cover(section: Section) -> float:
    layout = lay_out(section)
    depths = [min(it for it, _ in layout.shape.reaches(tie.line)) - tie.size.radius for tie in layout.ties]
    if not depths and layout.bars:
        room = bar_size(section.tie_size or USUAL_SIZE).diameter
        depths = [float((layout.shape.depths(layout.centres) - layout.radii).min()) - room]
    return min(max(round(min(depths, default=section.cover), 1), 0.5), 30.0)


def _covers(section: Section, ties: Sequence[DrawnTie]) -> list[float]:
    """A single line may stand for the middle of a tie or for its outside."""
    if not ties:
        return [section.cover]
    shape, outer = shape_of(section.outline), ties[0]
    depth = min(it for line in shapely.get_parts(outer.lines) for it, _ in shape.reaches(line))
    to_outside = round(depth - bar_size(outer.tie.size).radius, 1)
    return [to_outside] if outer.thick else [round(depth, 1), to_outside]


def _patterned(free: Section, places: Sequence[Place], ties: Sequence[DrawnTie]) -> Iterator[Section]:
    if len(places) < 4:
        return
    for cover, pattern in product(_covers(free, ties), (_round_the_faces, _in_rows)):
        with suppress(InputError):
            for groups, names in pattern(free, places):
                if section := _applied(replace(free, cover=cover), groups, names, places):
                    yield from _closings(section)


def _closings(section: Section) -> Iterator[Section]:
    """Rows leave room for hooks where a hoop is told to close, so it is not told if it would close there anyway."""
    bent = lay_out(section).ties
    untold = replace(
        section, ties=tuple(replace(it, closing=None) if isinstance(it, Hoop) else it for it in section.ties)
    )
    if [it.tie for it in lay_out(untold).ties] == [it.tie for it in bent]:
        yield untold
    yield section


def _applied(
    free: Section, groups: tuple[BarGroup, ...], names: dict[Place, str] | None, places: Sequence[Place]
) -> Section | None:
    size = max((it.size for it in free.ties), key=lambda it: bar_size(it).diameter, default=free.tie_size)
    seats = [bar for bar in place_bars(replace(free, bars=groups, ties=(), tie_size=size)) if not bar.bundled_with]
    names = names or {place: min(seats, key=lambda seat: abs(seat.at - place.at)).id for place in places}
    if not len(set(names.values())) == len(seats) == len(places):
        return None
    usual, variations = {name: group for group in groups for name in bar_ids(group)}, []
    for place, name in names.items():
        own, group = place.bar, usual[name]
        if (own.size, own.bundle) != (group.size, group.bundle):
            variations.append(Variation(name, own.size if own.size != group.size else None, own.bundle))
    ids = {place.bar.id: name for place, name in names.items()}
    ties = tuple(renamed(tie, tie.id, ids) for tie in free.ties)
    return replace(free, bars=groups, variations=tuple(variations), ties=ties)


def _usual(places: Sequence[Place]) -> str:
    return Counter(place.bar.size for place in places).most_common(1)[0][0]


def _round_the_faces(free: Section, places: Sequence[Place]) -> Iterator[_Pattern]:
    size, count, bundle = _usual(places), len(places), min(place.bar.bundle for place in places)
    if isinstance(free.outline, Circle):
        yield (BarRing("bar", size, count, bundle=bundle),), None
    elif free.member == "column" and isinstance(free.outline, Rectangle):
        along_x = len(levels(place.drawn[0] for place in places)[0])
        yield (Perimeter("bar", size, along_x, count // 2 + 2 - along_x, bundle=bundle),), None
    elif free.member == "column":
        yield (Around("bar", size, count, bundle=bundle),), None


def _in_rows(free: Section, places: Sequence[Place]) -> Iterator[_Pattern]:
    if free.member != "beam" or not isinstance(free.outline, Rectangle | Tee):
        return
    of, groups = {place.drawn[0]: place for place in places}, dict[BarGroup, list[Place]]()
    for face in FACES:
        stack = levels(bar for bar in of if bar.role == face)[:: 1 if face == "top" else -1]
        for layer, level in enumerate(stack, 1):
            own = [of[bar] for bar in level]
            bundle = min(place.bar.bundle for place in own)
            groups[Row(f"{face}{layer}", _usual(own), len(own), face, layer, bundle=bundle)] = own
    if sides := [of[bar] for level in levels(bar for bar in of if bar.role == "side") for bar in level]:
        groups[SideBars("side", _usual(sides), len(sides) // 2)] = sides
    yield (
        tuple(groups),
        {it: name for group, own in groups.items() for it, name in zip(own, bar_ids(group), strict=False)},
    )
