"""Findings grouped by their cause, worst first."""

from collections.abc import Iterable
from dataclasses import dataclass

from rebar_studio.checks.checked import Checked
from rebar_studio.checks.finding import INPUTS, STATUSES, Finding, Input, Status
from rebar_studio.text import Message, msg


@dataclass(frozen=True)
class Case:
    checked: Checked
    finding: Finding


@dataclass(frozen=True)
class Cause:
    """One rule with one status, or all the rules that lack one input."""

    title: Message
    status: Status
    accepted: bool
    lacks: Input | None
    cases: tuple[Case, ...]  # worst first

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(case.checked.name for case in self.cases))


def causes(checked: Iterable[Checked]) -> list[Cause]:
    """Open failures, warnings and unchecked rules; then those accepted; then passes and figures."""
    groups: dict[tuple[Message, Status, bool, Input | None], list[Case]] = {}
    for entry in checked:
        for it in entry.findings:
            title = msg("Rules that need {input}", input=INPUTS[it.lacks]) if it.lacks else it.rule.title
            groups.setdefault((title, it.status, bool(it.accepted), it.lacks), []).append(Case(entry, it))
    found = [Cause(*key, tuple(sorted(cases, key=_shortfall))) for key, cases in groups.items()]
    return sorted(found, key=_rank)


def _rank(cause: Cause) -> tuple[bool, bool, int, float]:
    settled = not cause.cases[0].finding.unresolved
    return settled, cause.accepted, list(STATUSES).index(cause.status), _shortfall(cause.cases[0])


def _shortfall(case: Case) -> float:
    """The margin as a share of the larger figure, so that rules with different units compare."""
    finding = case.finding
    if finding.limit is None or finding.value is None or finding.status == "note" or finding.rule.classifies:
        return -2.0 if finding.status == "fail" else 0.0
    return round(finding.margin / (max(abs(finding.limit.value), abs(finding.value)) or 1.0), 6)
