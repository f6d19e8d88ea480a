"""A section while it is being drawn: as much of it as can be laid out, and what cannot."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import count

from rebar_studio.errors import InputError, InputErrorAt
from rebar_studio.geometry.layout import Layout, tie_up
from rebar_studio.geometry.patterns import place_bars
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.ties import PlacedTie, tie_path
from rebar_studio.model.section import Section
from rebar_studio.model.steel import BarGroup, bar_ids
from rebar_studio.text import msg

OUTLINE = ":outline"  # its name in a selection; a hole's is `hole_name`


def hole_name(ring: int) -> str:
    return f":hole{ring}" if ring else OUTLINE


@dataclass(frozen=True, eq=False)
class Draft:
    layout: Layout
    faults: dict[str, InputError]  # by the tie that cannot be bent; by "" if the bars have no room

    @cached_property
    def bars(self) -> dict[str, PlacedBar]:
        """The first bar of each bundle, which stands for all of it."""
        return {bar.id: bar for bar in self.layout.bars if not bar.bundled_with}

    @cached_property
    def ties(self) -> dict[str, PlacedTie]:
        return {tie.id: tie for tie in self.layout.ties}

    @cached_property
    def outside(self) -> list[PlacedBar]:
        layout = self.layout
        return [bar for bar, depth in zip(layout.bars, layout.shape.depths(layout.centres), strict=True) if depth <= 0]

    def nearest(self, at: complex, but: Iterable[str] = ()) -> PlacedBar:
        barred = set(but)
        bars = (bar for bar in self.bars.values() if bar.id not in barred)
        if (bar := min(bars, key=lambda bar: round(abs(bar.at - at), 6), default=None)) is None:
            raise InputError(msg("There are too few bars for this. Place the bars first"))
        return bar


@lru_cache(maxsize=16)
def draft_of(section: Section) -> Draft:
    try:
        bars = place_bars(section)
    except InputError as error:
        return Draft(Layout(section, (), ()), {"": error})
    try:
        return Draft(tie_up(section, bars, section.ties), {})
    except InputError:
        pass
    by_id, faults = {bar.id: bar for bar in bars}, dict[str, InputError]()
    for tie in section.ties:
        try:
            tie_path(tie, by_id)
        except InputError as error:
            faults[tie.id] = InputErrorAt(error.problems[0], by_id[tie.bars[0]].at)
    return Draft(tie_up(section, bars, [tie for tie in section.ties if tie.id not in faults]), faults)


def sound(before: Section, after: Section, *, reshaped: bool = False) -> Section:
    """Refuses an edit that brings a new fault. Bars that a new outline leaves outside stay, and are flagged."""
    old, new = draft_of(before), draft_of(after)
    for name, error in new.faults.items():
        if name not in old.faults or not name:
            raise error
    if not reshaped and new.outside:
        known = {bar.id for bar in old.outside}
        for bar in (bar for bar in new.outside if bar.id not in known):
            raise InputErrorAt(msg("This bar would lie outside the concrete"), bar.at)
    return after


def groups_by_bar(section: Section) -> dict[str, BarGroup]:
    return {name: group for group in section.bars for name in bar_ids(group)}


def free_ids(section: Section, letter: str) -> Iterator[str]:
    taken = {item.id.partition(".")[0] for items in (section.bars, section.ties, section.annotations) for item in items}
    return (name for n in count(1) if (name := f"{letter}{n}") not in taken)
