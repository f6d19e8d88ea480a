"""A joint's cage. Clashes, checks and every drawn view come from it."""

from collections.abc import Mapping
from dataclasses import field

import numpy as np

from rebar_studio.errors import InputError
from rebar_studio.geometry.clearances import bundles
from rebar_studio.joints.bars import Bar
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.clashes import Clash, find_clashes, near
from rebar_studio.joints.columns import Columns
from rebar_studio.joints.members import Members
from rebar_studio.joints.tie_sets import TieSet
from rebar_studio.model.pins import Pin
from rebar_studio.records import cached_property, unique


@unique
class Cage:
    members: Members
    bars: tuple[Bar, ...]
    columns: Columns
    beams: tuple[PlacedBeam, ...]
    sets: tuple[TieSet, ...]  # from the bottom up
    unpinned: "Cage | None" = None  # as it was placed, before the user moved anything
    idle_pins: tuple[Pin, ...] = ()  # those that have no effect, as their steel has gone or changed
    refused_pins: Mapping[str, InputError] = field(default_factory=dict)  # why some of those cannot be applied

    @cached_property
    def bar_by_id(self) -> dict[str, Bar]:
        return {bar.id: bar for bar in self.bars}

    @cached_property
    def clashes(self) -> tuple[Clash, ...]:
        return self.clashes_since(self.unpinned) if self.unpinned else find_clashes(self.bars)

    def changed_since(self, earlier: "Cage") -> list[Bar]:
        return [bar for bar in self.bars if not _same(bar, earlier.bar_by_id.get(bar.id))]

    def clashes_since(self, earlier: "Cage") -> tuple[Clash, ...]:
        """All its clashes, for the cost of measuring only the bars that differ from an earlier cage."""
        changed = self.changed_since(earlier)
        kept = self.bar_by_id.keys() - {bar.id for bar in changed}
        old = [clash for clash in earlier.clashes if clash.first in kept and clash.second in kept]
        return find_clashes(changed, near(changed, [bar for bar in self.bars if bar.id in kept]), old)

    @cached_property
    def bundle_sizes(self) -> dict[str, int]:
        """How many bars each main bar's bundle has."""
        found = [bundle for placed in self.beams for bundle in bundles(placed.layout.bars)]
        return self.columns.bundle_sizes | {name: len(bundle.bars) for bundle in found for name in bundle.ids}

    def set_of(self, tie_id: str) -> TieSet | None:
        return next((ties for ties in self.sets if any(tie.id == tie_id for tie in ties.layout.ties)), None)

    def beams_of(self, bar_id: str) -> list[PlacedBeam]:
        """Two, for a bar that runs through."""
        return [placed for placed in self.beams if bar_id in placed.layout.bar_by_id]

    @cached_property
    def joint_sets(self) -> list[TieSet]:
        """The sets within the depth of the deepest beam."""
        return [ties for ties in self.sets if self.members.bottom <= ties.z <= 0]

    @cached_property
    def own_sets(self) -> list[TieSet]:
        """Those of the joint's sets that have its own column's ties. Under a ledge the last may have the upper's."""
        return [ties for ties in self.joint_sets if ties.layout.section == self.members.column]


def _same(bar: Bar, other: Bar | None) -> bool:
    if other is None or bar is other:
        return bar is other
    if (bar.size, bar.head_size) != (other.size, other.head_size):
        return False
    if bar.path is other.path and bar.rise is other.rise:
        return bar.frame.tobytes() == other.frame.tobytes()
    return bar.points.shape == other.points.shape and bool(np.abs(bar.points - other.points).max() < 1e-9)
