"""What a section says of its steel and its splice, set against the rest of what it says."""

from collections.abc import Iterator

from rebar_studio.checks.finding import Finding
from rebar_studio.checks.lengths import rules
from rebar_studio.codes.terms import fixed, given
from rebar_studio.geometry.layout import Layout
from rebar_studio.model.materials import Basis
from rebar_studio.records import replace
from rebar_studio.strength.body import body_of
from rebar_studio.strength.interaction import usages
from rebar_studio.strength.service import service_stresses
from rebar_studio.text import msg


def believed(layout: Layout, basis: Basis) -> tuple[Layout, list[Finding]]:
    """The section without the reliefs that its own loads deny, and the findings that say so."""
    section, found = layout.section, list(_splice_ties(layout))
    if not (section.loads and body_of(layout, basis).bars):
        return layout, found
    if section.needed_steel and section.factored_loads:
        used = min(100 * max(it.design.value for it in usages(layout, basis, section.factored_loads)), 100.0)
        if used > section.needed_steel:
            detail = msg("the loads use this much of its strength, so it is taken instead")
            found.append(rules.NEEDED_STEEL.note(given("Mu/φMn", used).limit(secondary=False), detail=detail))
            section = replace(section, needed_steel=used)
    if (splice := section.splice) and splice.kind == "lap" and splice.compression_only:
        pulled = _in_tension(layout, basis, splice.bars)
        verdict = msg("the lap is judged in tension") if pulled else None
        found.append(rules.COMPRESSION_ONLY.judge(len(pulled), fixed(0, secondary=False), pulled, verdict))
        section = replace(section, splice=replace(splice, compression_only=not pulled))
    return replace(layout, section=section), found


def _in_tension(layout: Layout, basis: Basis, spliced: str) -> list[str]:
    """On the cracked elastic section, under any of the loads."""
    stresses = [service_stresses(layout, basis, it).bars for it in layout.section.loads if it.p or it.mx or it.my]
    bars = (bar for bar in layout.bars if spliced in ("all", bar.role) or bar.role == "column")
    return [bar.id for bar in bars if any(own.get(bar.id, 0.0) > 1e-6 for own in stresses)]


def _splice_ties(layout: Layout) -> Iterator[Finding]:
    """The rules on ties and on shear were judged with the member's own spacing."""
    section, splice = layout.section, layout.section.splice
    if splice and splice.kind == "lap" and splice.spacing:
        own = given("s", max(section.spacing, section.mid_spacing or 0)).limit(secondary=False)
        yield rules.LAP_TIES.judge(splice.spacing, own, (tie.id for tie in layout.ties))
