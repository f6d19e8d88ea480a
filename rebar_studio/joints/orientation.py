"""Turns a joint to a standard orientation and its cage back, so that no finding depends on where north is.

Placement breaks ties by left and right. Done in one orientation, it gives mirrored joints mirrored cages.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from rebar_studio.geometry.layout import Layout, lay_out_nameless
from rebar_studio.geometry.paths import dot, xy
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.symmetry import SYMMETRIES, UNCHANGED, Symmetry
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.columns import Column, Columns, Shaft
from rebar_studio.joints.members import Framed, Members, is_scheduled
from rebar_studio.joints.tie_sets import TieSet
from rebar_studio.model.forms import ColumnForm, column_form
from rebar_studio.model.joint import OUTWARD, SIDES, Side
from rebar_studio.model.outlines import Rectangle, Tee
from rebar_studio.model.section import Section
from rebar_studio.model.steel import renamed
from rebar_studio.records import replace

_SIDE = {way: side for side, way in OUTWARD.items()}


def orientations(members: Members) -> Iterator[tuple[Members, Symmetry]]:
    """The joint in each orientation that it can take, with the way there. The first is its standard one."""
    if not all(_is_symmetric(beam.section) for beam in members.beams):
        return iter([(members, UNCHANGED)])
    options = [(turned, way) for way in SYMMETRIES if (turned := _turned(members, way))]
    options.sort(key=lambda option: _rank(option[0]))
    return ((turned, way) for turned, way in options if _keeps_bars(members, turned, way))


@lru_cache(maxsize=256)
def _is_symmetric(beam: Section) -> bool:
    one_sided = isinstance(beam.outline, Tee) and beam.outline.overhang != "both"
    return is_scheduled(beam) and not beam.face_covers and not one_sided


def _rank(members: Members) -> list[str]:
    """Any order serves, as long as it tells different joints apart and ignores their names."""
    beams = [
        f"{beam.offset + 1000:011.6f} {beam.top} {_spelled(beam.section)}" if beam else "no beam"
        for beam in map(members.beam, SIDES)
    ]
    return [*beams, *map(_spelled, members.columns)]


@lru_cache(maxsize=256)
def _spelled(section: Section) -> str:
    return str(section.anonymous())


def _turned(members: Members, way: Symmetry) -> Members | None:
    if way == UNCHANGED:
        return members
    below, above = (column and _turned_column(column, way) for column in (members.below, members.above))
    if (below is None, above is None) != (members.below is None, members.above is None):
        return None
    beams = [Framed(_side(b, way), b.section, b.offset * _across(b, way) + 0.0, b.top, b.whole) for b in members.beams]
    beams.sort(key=lambda beam: [*SIDES].index(beam.side))
    return Members(members.joint, below, above, tuple(beams), members.basis)


def _side(beam: Framed, way: Symmetry) -> Side:
    return _SIDE[way(OUTWARD[beam.side])]


def _across(beam: Framed, way: Symmetry) -> float:
    """-1 where the x of the beam's section comes to run the other way, else 1."""
    return dot(way(1 if beam.axis else 1j), 1 + 1j)


def _turned_column(section: Section, way: Symmetry) -> Section | None:
    """None for a column whose ties were drawn by hand."""
    swapped = _swapped(section)
    return swapped if swapped is None or way.swaps_axes else section


def _keeps_bars(members: Members, turned: Members, way: Symmetry) -> bool:
    """False where a column would not be the same one, as with its bundles on one diagonal."""
    pairs = zip(members.columns, turned.columns, strict=True)
    return way == UNCHANGED or all(_bar_ids(own, way).keys() == _places(other).keys() for own, other in pairs)


@lru_cache(maxsize=256)
def _swapped(section: Section) -> Section | None:
    """With x and y exchanged."""
    form, outline = column_form(section), section.outline
    if form is None or section.face_covers or not isinstance(outline, Rectangle):
        return None
    form = ColumnForm(form.bars, form.along_y, form.along_x, form.ties, form.crossties_y, form.crossties_x)
    return form.applied_to(replace(section, outline=Rectangle(outline.depth, outline.width)))


@lru_cache(maxsize=64)
def _bar_ids(section: Section, way: Symmetry) -> dict[complex, str]:
    return {way(at): name for at, name in _places(section).items()}


@lru_cache(maxsize=256)
def _places(section: Section) -> dict[complex, str]:
    return {complex(round(bar.at.real, 4), round(bar.at.imag, 4)): bar.id for bar in lay_out_nameless(section).bars}


class WayBack:
    """Takes the parts of a cage from the standard orientation to the joint's own."""

    def __init__(self, members: Members, turned: Members, way: Symmetry) -> None:
        self._members, self._way, self._back = members, way, way.inverse
        self._matrix = np.array([[*xy(self._back(1)), 0], [*xy(self._back(1j)), 0], [0, 0, 1]], dtype=float)
        self._prefixes = {_side(beam, way)[0].upper(): beam.side[0].upper() for beam in members.beams}
        self._prefixes |= {"EW": "NS", "NS": "EW"} if way.swaps_axes else {}
        self._sections = dict(zip(turned.columns, members.columns, strict=True))
        self._last_bars: tuple[tuple[PlacedBar, ...], tuple[PlacedBar, ...]] = (), ()
        self._done: dict[Bar, Bar] = {}  # stirrups and shafts are also among the cage's bars

    def bar(self, bar: Bar) -> Bar:
        if bar not in self._done:
            plane = bar.frame.dot(self._matrix)
            self._done[bar] = Bar(self._name(bar.id), bar.role, bar.size, bar.path, plane, bar.head_size, bar.rise)
        return self._done[bar]

    def undone(self, bar: Bar) -> Bar:
        """One of the joint's own bars, in the standard orientation."""
        prefix, dash, rest = bar.id.partition("-")
        prefix = next((there for there, here in self._prefixes.items() if here == prefix), prefix)
        return replace(bar, id=prefix + dash + rest, frame=bar.frame @ self._matrix.T)

    def ties(self, ties: TieSet) -> TieSet:
        layout = ties.layout
        bars, section = self._bars(layout.bars), self._sections[layout.section]
        return replace(ties, layout=Layout(section, bars, tuple(map(self._back.tie, layout.ties))))

    def _bars(self, bars: tuple[PlacedBar, ...]) -> tuple[PlacedBar, ...]:
        """Most sets have the bars of the set before."""
        if bars != self._last_bars[0]:
            self._last_bars = bars, tuple(map(self._back.bar, bars))
        return self._last_bars[1]

    def columns(self, columns: Columns) -> Columns:
        shafts = [Shaft(self._placed(it.lower), self._placed(it.upper), self.bar(it.line)) for it in columns.shafts]
        return replace(
            columns, shafts=tuple(shafts), below=self._column(columns.below), above=self._column(columns.above)
        )

    def beams(self, beams: tuple[PlacedBeam, ...]) -> tuple[PlacedBeam, ...]:
        by_side = {placed.beam.side: placed for placed in beams}
        return tuple(self._beam(beam, by_side[_side(beam, self._way)]) for beam in self._members.beams)

    def _name(self, name: str) -> str:
        prefix, dash, rest = name.partition("-")
        return self._prefixes.get(prefix, prefix) + dash + rest

    def _placed(self, bar: PlacedBar | None) -> PlacedBar | None:
        return bar and self._back.bar(bar)

    def _column(self, column: Column | None) -> Column | None:
        if column is None:
            return None
        section, turned = self._sections[column.section], _places(column.section)
        names = {name: column.names[turned[at]] for at, name in _bar_ids(section, self._way).items()}
        return Column(section, tuple(map(self._back.bar, column.bars)), column.ties, names)

    def _beam(self, beam: Framed, placed: PlacedBeam) -> PlacedBeam:
        layout = _mapped(placed.layout, beam.section, Symmetry(-1, True) if _across(beam, self._way) < 0 else UNCHANGED)
        bars = tuple(bar.named(self._name(bar.id)) for bar in layout.bars)
        ties = tuple(
            replace(it, tie=renamed(it.tie, self._name(it.id), {name: self._name(name) for name in it.tie.bars}))
            for it in layout.ties
        )
        stirrups, through = tuple(map(self.bar, placed.stirrups)), frozenset(map(self._name, placed.through))
        return PlacedBeam(beam, Layout(beam.section, bars, ties), stirrups, through)


def _mapped(layout: Layout, section: Section, way: Symmetry) -> Layout:
    return Layout(section, tuple(map(way.bar, layout.bars)), tuple(map(way.tie, layout.ties)))
