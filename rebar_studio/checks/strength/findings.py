"""All the findings on a section's strength. Too slow for each step of a drag."""

from rebar_studio.checks.finding import Finding
from rebar_studio.checks.strength import rules
from rebar_studio.checks.strength.bending import beam_findings, bending_findings
from rebar_studio.checks.strength.figures import figure_findings
from rebar_studio.checks.strength.service import service_findings
from rebar_studio.checks.strength.shear import shear_findings
from rebar_studio.codes import Edition
from rebar_studio.codes.strength import BridgeStrength, strength_for
from rebar_studio.geometry.layout import Layout
from rebar_studio.strength.body import NO_BARS, body_of
from rebar_studio.text import msg


def strength_findings(layout: Layout, edition: Edition, *, figures: bool = True) -> list[Finding]:
    section, basis, code = layout.section, edition.basis, strength_for(edition.basis)
    if not body_of(layout, basis).bars:
        return [rules.LOADS.not_checked(NO_BARS)]
    findings = [*figure_findings(layout, basis)] if figures else []
    findings += [*bending_findings(layout, basis), *shear_findings(layout, edition)]
    if section.member == "beam":
        findings += beam_findings(layout, edition)
    if isinstance(code, BridgeStrength):
        findings += service_findings(layout, edition, code)
    if not section.loads:
        findings.append(rules.LOADS.lacking("loads"))
    elif not section.factored_loads:
        findings.append(rules.LOADS.not_checked(msg("needs a factored load"), "loads"))
    return findings
