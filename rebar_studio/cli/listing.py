"""What `check` prints: a few lines for each cause, worst first."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rebar_studio.checks.causes import Case, Cause, causes
from rebar_studio.checks.checked import Checked, Tally, summary
from rebar_studio.checks.finding import STATUSES
from rebar_studio.codes import edition_for
from rebar_studio.drawing.lettering import one_line
from rebar_studio.model.materials import SEISMIC_LEVELS, Basis
from rebar_studio.report.entries import first_few, short_names, title_of
from rebar_studio.report.findings import clause_of, remarks
from rebar_studio.text import tr

_MOST_NAMES = 8


def listing(checked: Sequence[Checked], basis: Basis) -> Iterator[str]:
    found = [cause for cause in causes(checked) if cause.cases[0].finding.unresolved]
    yield tr("; ").join(map(str, (edition_for(basis).title, SEISMIC_LEVELS[basis.seismic])))
    for cause in (it for it in found if not it.accepted):
        yield from _unchecked(cause) if cause.status == "not checked" else _fault(cause, cause.cases)
    if accepted := [cause for cause in found if cause.accepted]:
        yield from ("", tr("Accepted findings"))
    for cause in accepted:
        for reason in dict.fromkeys(case.finding.accepted for case in cause.cases):
            yield from _fault(cause, [case for case in cause.cases if case.finding.accepted == reason])
    yield ""
    yield summary(sum((entry.counts for entry in checked), Counter[Tally]()))
    yield tr("‡ marks a limit taken from summaries of the code, not from its own text.")
    yield tr("`--report FILE` and `--json` give every finding.")


def _fault(cause: Cause, cases: Sequence[Case]) -> Iterator[str]:
    """The worst case stands for them all."""
    worst, finding = cases[0], cases[0].finding
    place = title_of(worst.checked.item)
    place = tr("{whole}, {part}", whole=place, part=finding.part) if finding.part else place
    clause = "§" * bool(finding.limit and finding.limit.clause) + clause_of(finding)
    yield one_line(f"[{STATUSES[cause.status]}] {replace(finding, part=None)}  {clause}").rstrip()
    lines = [
        tr("Worst of {count}, in {place}", count=len(cases), place=place)
        if cases[1:]
        else tr("In {names}", names=place),
        *remarks(finding),
    ]
    if others := [case for case in cases if case.checked is not worst.checked]:
        lines.append(tr("Also in {names}", names=_names(others)))
    if reopened := [case for case in cases[1:] if case.finding.reopened]:
        lines.append(tr("{place}: {problem}", place=tr("Reopened"), problem=_names(reopened)))
    yield from (f"    {one_line(line)}" for line in lines)


def _unchecked(cause: Cause) -> Iterator[str]:
    findings = [case.finding for case in cause.cases]
    about = dict.fromkeys(str(it.rule.title if cause.lacks else it.detail or "") for it in findings)
    yield f"[{STATUSES[cause.status]}] {len(findings)} × {cause.title}"
    lines = tr("; ").join(first_few(list(about), _MOST_NAMES)), tr("In {names}", names=_names(cause.cases))
    yield from (f"    {one_line(line)}" for line in lines)


def _names(cases: Sequence[Case]) -> tuple[str, ...]:
    return tuple(first_few(list(short_names(case.checked.item for case in cases).values()), _MOST_NAMES))
