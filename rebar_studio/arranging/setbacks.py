"""Findings that are new, or worse than they were in another state of the same joint."""

from collections.abc import Iterable
from dataclasses import dataclass

from rebar_studio.checks.accepting import key_of
from rebar_studio.checks.cage.rules import OUTDATED
from rebar_studio.checks.finding import Finding
from rebar_studio.records import replace

_NOTICED = 0.05  # in the rule's own unit


@dataclass(frozen=True)
class Setback:
    finding: Finding
    was: Finding | None  # None where the rule was not missed there


def place_of(finding: Finding) -> str:
    """Its rule and its place. A detail that names bars would differ from one arrangement to the next."""
    named = finding.detail is not None and bool(finding.detail.values)
    return key_of(replace(finding, detail=None) if named else finding)


def setbacks(before: Iterable[Finding], after: Iterable[Finding]) -> list[Setback]:
    """Among `after`, which are failures or warnings. A failure that has eased to a warning is none."""
    missed = (it for it in before if it.status in ("fail", "warning"))
    worst = {place_of(it): it for it in sorted(missed, key=lambda it: (it.status == "fail", -it.margin))}
    found = []
    for now in (it for it in after if it.rule != OUTDATED):
        was = worst.get(place_of(now))
        if was is None or (was.status, now.status) == ("warning", "fail"):
            found.append(Setback(now, None))
        elif was.status == now.status and now.margin < was.margin - _NOTICED:
            found.append(Setback(now, was))
    return found


def new_warnings(before: Iterable[Finding], after: Iterable[Finding]) -> list[Setback]:
    return setbacks(before, (it for it in after if it.status == "warning"))
