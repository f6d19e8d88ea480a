"""The bridge code's limits under service loads: working stresses, crack control and fatigue."""

from collections.abc import Iterator, Sequence

from rebar_studio.checks.detailing.beam_steel import is_in_tension
from rebar_studio.checks.finding import FACE_BARS, Finding
from rebar_studio.checks.strength import rules
from rebar_studio.checks.strength.wording import under
from rebar_studio.codes import Edition
from rebar_studio.codes.strength import BridgeStrength
from rebar_studio.codes.terms import given
from rebar_studio.geometry.layout import Layout
from rebar_studio.model.demands import Load
from rebar_studio.model.steel import FACES, Face
from rebar_studio.records import replace
from rebar_studio.strength.interaction import usages
from rebar_studio.strength.service import crack_figures, service_stresses, stress_ranges
from rebar_studio.text import msg


def service_findings(layout: Layout, edition: Edition, code: BridgeStrength) -> Iterator[Finding]:
    section = layout.section
    loads = [load for load in section.loads if load.kind == "service"]
    acting = [load for load in loads if load.p or load.mx or load.my]
    if section.member == "beam":
        for face in FACES:
            yield from (replace(it, part=FACE_BARS[face]) for it in _cracks(layout, edition, code, face, acting))
    if not acting:
        if section.loads:
            yield rules.SERVICE_LOADS.not_checked(msg("needs a service moment or axial load"), "loads")
        return
    working = _working_beam(layout, code, acting) if section.member == "beam" else _working_column(layout, code, acting)
    yield from (_either_method(layout, finding) for finding in working)
    if section.member == "beam":
        yield from _fatigue(layout, code, loads)


def _either_method(layout: Layout, finding: Finding) -> Finding:
    """7.1.23 lets a member be designed by its strength instead, which is judged where it has factored moments."""
    if finding.status != "fail" or not any(load.mx or load.my for load in layout.section.factored_loads):
        return finding
    return replace(finding, status="warning", advice=msg("it need not be met in a design by load factors (7.1.23)"))


def _working_beam(layout: Layout, code: BridgeStrength, loads: Sequence[Load]) -> Iterator[Finding]:
    cases = [(service_stresses(layout, code.basis, load), load) for load in loads]
    stresses, load = max(cases, key=lambda case: case[0].concrete)
    ratio = f"n = {code.modular_ratio()}"
    concrete = rules.CONCRETE_STRESS.judge(
        stresses.concrete, code.working_concrete_stress(), (), under(layout.section, load)
    )
    yield replace(concrete, measure=ratio)
    bars = ((abs(stress), bar, load) for stresses, load in cases for bar, stress in stresses.bars.items())
    stress, bar, load = max(bars, key=lambda case: case[0])
    steel = rules.STEEL_STRESS.judge(stress, code.working_steel_stress(), [bar], under(layout.section, load))
    yield replace(steel, measure=ratio)


def _working_column(layout: Layout, code: BridgeStrength, loads: Sequence[Load]) -> Iterator[Finding]:
    usage, load = max(zip(usages(layout, code.basis, loads), loads, strict=True), key=lambda it: it[0].nominal.value)
    finding = rules.WORKING_COLUMN.judge(
        usage.nominal.value, code.working_column_share(), (), under(layout.section, load)
    )
    yield replace(finding, measure=usage.nominal.limit().formula)


def _cracks(
    layout: Layout, edition: Edition, code: BridgeStrength, face: Face, loads: Sequence[Load]
) -> Iterator[Finding]:
    figures = crack_figures(layout, code.basis, face)
    if not figures or not (limit := code.crack_stress(*figures)):
        return
    own = [bar.id for bar in layout.bars if bar.role == face and not bar.lap]
    cases = [(max(service_stresses(layout, code.basis, it).bars.get(bar, 0.0) for bar in own), it) for it in loads]
    if cases:
        stress, load = max(cases, key=lambda case: case[0])
        if stress > 0:
            yield rules.CRACK_STRESS.judge(stress, limit, own, under(layout.section, load))
    elif is_in_tension(layout.section, edition, face) is not False:
        if rules.CRACK_STRESS.meets(most := code.greatest_service_stress().value, limit):
            yield rules.CRACK_STRESS.judge(most, limit, own, msg("at 0.6 fy, the most that is allowed"))
        else:
            reason = msg("needs a service load; the bars may take {stress} kgf/cm²", stress=round(limit.value))
            yield rules.CRACK_STRESS.not_checked(reason, "loads")


def _fatigue(layout: Layout, code: BridgeStrength, loads: Sequence[Load]) -> Iterator[Finding]:
    if len({(load.p, load.mx, load.my) for load in loads}) < 2:
        yield rules.FATIGUE.not_checked(msg("needs the greatest and the least service load"), "loads")
    elif ranges := stress_ranges(layout, code.basis, loads):
        worst = min(ranges, key=lambda it: code.fatigue_range(it.least).value - it.size)
        finding = rules.FATIGUE.judge(worst.size, code.fatigue_range(worst.least), [worst.bar])
        yield replace(finding, measure=(given("fmax", worst.greatest) - given("fmin", worst.least)).working)
