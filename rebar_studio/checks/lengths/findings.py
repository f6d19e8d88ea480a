"""All that is said of a section's straight bars, besides `classes.confinement_findings`."""

from collections.abc import Iterator, Sequence

from rebar_studio.checks.finding import Finding
from rebar_studio.checks.lengths import crowding, places, rules
from rebar_studio.checks.lengths.advice import closer_ties, widest_spacing
from rebar_studio.checks.lengths.bonds import Bar, Tying, distinct, groups, names, tying_of
from rebar_studio.checks.lengths.figures import development_findings
from rebar_studio.checks.lengths.laps import Lapped, lap_length_finding, lap_notes, lapped_groups
from rebar_studio.checks.lengths.partners import Lapping, lapping_of, splice_of
from rebar_studio.codes import Edition
from rebar_studio.geometry.bond import has_partner, main_bundles, surrounds, without_partners
from rebar_studio.geometry.layout import Layout
from rebar_studio.model.demands import Splice
from rebar_studio.records import replace
from rebar_studio.text import msg


def length_findings(layout: Layout, edition: Edition, least_ties: bool, *, figures: bool = True) -> list[Finding]:
    """Without `figures`, those of a section that has no splice are left out, and they are most of the work."""
    tying = tying_of(layout, edition, least_ties)
    if not (straight := groups(tying, surrounds(without_partners(layout)))):
        return []
    splice = layout.section.splice
    if splice is None and not figures:
        ktr = _ktr([(tying, bars) for bars in straight.values()])
        return [*ktr, *crowding.lap_size_findings(layout, tying.lengths, ()), rules.SPLICES.lacking("splice")]
    lapping = lapping_of(layout, edition)
    at_laps = list(lapped_groups(tying, lapping))
    lapped = [group for group in at_laps if group.splice]
    findings = [it for name, bars in straight.items() for it in development_findings(tying, name, bars)]
    findings += (note for group in at_laps for note in lap_notes(group))
    findings += _ktr([*((tying, bars) for bars in straight.values()), *((it.tying, it.bars) for it in lapped)])
    findings += crowding.lap_size_findings(layout, tying.lengths, lapped)
    spliced = [
        bar for bars in straight.values() for bar in bars if splice_of(layout.section, bar.surround.bundle.first.role)
    ]
    if splice is None:
        findings.append(rules.SPLICES.lacking("splice"))
    elif lapped:
        findings += _lap_findings(splice, lapped, lapping)
    elif spliced and splice.kind != "none":
        findings += places.coupler_findings(layout, edition, splice, names(spliced))
    return findings


def _lap_findings(splice: Splice, lapped: Sequence[Lapped], lapping: Lapping) -> Iterator[Finding]:
    tying = lapped[0].tying
    layout, edition = tying.layout, tying.edition
    judged = [(group, it) for group in lapped if (it := lap_length_finding(group, splice.length))]
    yield from (replace(it, part=group.name) for group, it in judged if it.limit)
    yield from dict.fromkeys(it for _, it in judged if not it.limit)
    yield from crowding.bundle_findings(splice, lapped)
    yield from crowding.gap_findings(splice, lapped, lapping, edition)
    all_drawn = all(map(has_partner, main_bundles(layout))) and not splice.other_size
    if layout.section.member == "column" and not all_drawn:  # otherwise `greatest-column-steel` has counted them
        yield crowding.steel_finding(splice, lapped, layout, edition)
    if edition.seismic:
        yield places.lap_place_finding(layout.section, splice, crowding.lap_length(splice, lapped), edition.basis.code)
        if hoops := places.lap_hoop_finding(tying):
            yield hoops


def _ktr(stretches: Sequence[tuple[Tying, Sequence[Bar]]]) -> Iterator[Finding]:
    """For the worst bar, whether away from the laps or at them."""
    judged = [(it, tying, bar) for tying, bars in stretches for bar in distinct(bars) if (it := _bar_ktr(tying, bar))]
    if not judged:
        return
    finding, tying, bar = min(judged, key=lambda entry: entry[0].margin)
    if finding.status == "pass":
        yield finding if all(own.known for _, own, _ in judged) else rules.LEAST_KTR.lacking("mid_spacing")
        return

    def suffices(closer: Tying) -> bool:
        retied = (_bar_ktr(closer, Bar(it.surround, closer.bond(it.surround))) for _, own, it in judged if own is tying)
        return all(it is None or it.status == "pass" for it in retied)

    missing = {it.bond for judgement, _, it in judged if judgement.status != "pass"}
    bars = names([bar, *(it for _, own in stretches for it in own if it.bond in missing)])
    spacing = widest_spacing(tying, suffices)
    advice = msg("{change} would meet it", change=closer_ties(tying, spacing)) if spacing else None
    yield replace(finding, bars=tuple(dict.fromkeys(bars)), advice=advice)


def _bar_ktr(tying: Tying, bar: Bar) -> Finding | None:
    if not (asked := tying.lengths.least_ktr(bar.bond)):
        return None
    ktr, limit = asked
    return replace(
        rules.LEAST_KTR.judge(ktr.value, limit, names([bar])), measure=ktr.working, span=bar.surround.spacing
    )
