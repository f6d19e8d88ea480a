"""The section editor's state."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from rebar_studio.checks.finding import Finding, worst_first
from rebar_studio.codes import Edition, edition_of
from rebar_studio.drawing.annotating.own import section_scale
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.scale import Scale
from rebar_studio.editing.linework import Linework
from rebar_studio.editing.section.draft import OUTLINE, Draft, draft_of
from rebar_studio.editing.section.gauges import Gauge, clear_gauges
from rebar_studio.editing.section.picking import Grip, grips_of, item_at, items_in, shapes_of
from rebar_studio.editing.section.transforms import Transform, moved
from rebar_studio.editing.snaps import Aim, Snap, snapped
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.model.underlay import Underlay
from rebar_studio.text import msg
from rebar_studio.tools.ask import Ask, Steps
from rebar_studio.tools.bench import Bench

_MOST_GAUGED = 4  # bars; the distances of more would hide each other


class SectionBench(Bench):
    section: Section
    underlay: Underlay | None = None
    linework: Linework | None = None  # of the underlay, unless that is hidden
    commit_underlay: Callable[[Underlay], None]

    def load(self, project: Project, section: Section) -> None:
        same = hasattr(self, "section") and self.section.id == section.id
        self.project, self.section = project, section
        if (underlay := project.underlay_of(section.id)) is not self.underlay:
            self.underlay, self.linework = underlay, Linework.of(underlay) if underlay and not underlay.hidden else None
        known = {*self.draft.bars, *shapes_of(self.draft, self.scale), *self.draft.faults}
        self.selection = self.selection & known if same else frozenset()

    @property
    def draft(self) -> Draft:
        return draft_of(self.section)

    @property
    def shown(self) -> Draft:
        """As it would be after the next click."""
        return draft_of(self.preview) if isinstance(self.preview, Section) else self.draft

    @property
    def scale(self) -> Scale:
        return section_scale(self.section, self.units)

    @property
    def edition(self) -> Edition:
        return edition_of(self.section, self.project.basis)

    @property
    def findings(self) -> tuple[Finding, ...]:
        return _findings(self.shown, self.edition)

    @property
    def gauges(self) -> list[Gauge]:
        """Of the few bars that are being placed or moved, or else are selected."""
        shown, before = self.shown, self.draft.bars
        if self.ask:
            names = {name for name in shown.bars if name not in before or name in self.ask.moving}
        else:
            names = {name for name in self.selection if name in before}
        return list(clear_gauges(shown.layout, self.edition, names)) if 0 < len(names) <= _MOST_GAUGED else []

    @property
    def grips(self) -> list[Grip]:
        return [] if self.ask else list(grips_of(self.draft, self.selection))

    def item_at(self, at: complex) -> str | None:
        return item_at(self.draft, self.scale, at, self.reach * 0.6)

    def items_in(self, box: Box, crossing: bool) -> set[str]:
        return items_in(self.draft, self.scale, box, crossing)

    def aimed(self, at: complex, ask: Ask[Any]) -> Snap:
        return snapped(self.draft, at, self.reach, Aim(ask.base, ask.bar, ask.moving), self.habits.aids, self.linework)

    def grip_at(self, at: complex) -> Steps | None:
        grip = min(self.grips, key=lambda grip: abs(grip.at - at), default=None)
        if grip is None or abs(grip.at - at) > self.reach * 0.7:
            return None
        return self.drag_from(grip.at) if grip.bar else _stretch(grip)

    def dragging(self, name: str, at: complex) -> Steps:
        if name.startswith(":"):
            return _stretch(min((it for it in grips_of(self.draft, {name})), key=lambda grip: abs(grip.at - at)))
        bar = self.draft.bars.get(name)
        return self.moving(self.selection - {OUTLINE}, bar.at if bar else at, snaps=bool(bar))

    def moving(self, names: frozenset[str], base: complex, *, snaps: bool = True) -> Steps:
        """Taken by its centre, a bar snaps to where a bar can rest."""
        section = self.section
        bar = next((bar for bar in self.draft.bars.values() if bar.id in names and abs(bar.at - base) < 1e-6), None)
        after = yield from Ask(
            msg("To where"),
            lambda at: moved(section, names, Transform(at - base)),
            base=base,
            snaps=snaps,
            bar=bar.size if bar else None,
            moving=names,
        )
        if after == section and names & self.draft.ties.keys():
            self.said = msg("A tie stays on its bars. Move it as far as other bars, or move its own")


def _stretch(grip: Grip) -> Steps:
    yield from Ask(msg("To where"), grip.to, base=grip.at)


@lru_cache(maxsize=4)
def _findings(draft: Draft, edition: Edition) -> tuple[Finding, ...]:
    from rebar_studio.checks.sections import check_layout, unbuildable

    faults = [unbuildable(error) for error in draft.faults.values()]
    return worst_first([*faults, *(() if "" in draft.faults else check_layout(draft.layout, edition))])
