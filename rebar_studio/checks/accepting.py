"""Findings that a reviewer has accepted, and whether each acceptance still holds."""

from collections.abc import Sequence
from functools import cache

from rebar_studio.checks.finding import Finding
from rebar_studio.errors import InputError
from rebar_studio.model.acceptance import Acceptance
from rebar_studio.model.project import Project
from rebar_studio.records import replace
from rebar_studio.text import Message, msg

_ROUNDING = 1e-4


def key_of(finding: Finding) -> str:
    """Its rule and its place, without the figures that an edit changes."""
    return "|".join((finding.rule.id, _words(finding.part), _words(finding.detail)))


def _words(value: object) -> str:
    """A face's number is a name, where a count or a length is a figure."""
    if isinstance(value, Message):
        parts = {name: own if name == "number" else _words(own) for name, own in value.values}
        return value.template.format(**parts)
    if isinstance(value, tuple):
        return ", ".join(map(_words, value))
    return value if isinstance(value, str) else ""


def with_answers(findings: Sequence[Finding], project: Project, item_id: str) -> tuple[Finding, ...]:
    """Of one item. What a joint only repeats from a section is answered when that section's finding is."""
    if not project.accepted:
        return tuple(findings)
    answers = cache(lambda name: {it.key: it for it in project.accepted_in(name)})

    def answered(finding: Finding) -> Finding:
        own = _answered(finding, answers(item_id).get(key_of(finding)))
        if own.accepted or finding.origin is None or not answers(finding.member):
            return own
        inherited = _answered(finding.origin, answers(finding.member).get(key_of(finding.origin))).accepted
        return replace(finding, accepted=inherited) if inherited else own

    return tuple(answered(it) if it.unresolved and (answers(item_id) or it.origin) else it for it in findings)


def _answered(finding: Finding, answer: Acceptance | None) -> Finding:
    if answer is None:
        return finding
    eased = (answer.status, finding.status) == ("fail", "warning")
    holds = eased or (finding.status == answer.status and _margin(finding) >= answer.margin - _ROUNDING)
    holds = holds and set(finding.bars) <= set(answer.bars)
    return replace(finding, accepted=answer.reason) if holds else replace(finding, reopened=answer.reason)


def _margin(finding: Finding) -> float:
    """A project file cannot hold an infinite one."""
    return max(finding.margin, -1e9)


def accept(project: Project, item_id: str, findings: Sequence[Finding], reason: str) -> Project:
    """Findings that share a key share one answer, which is as bad as the worst of them."""
    answers: dict[str, Acceptance] = {}
    for it in sorted(findings, key=lambda it: (it.status == "fail", -it.margin)):
        if it.status == "pass" or it.status == "note":
            raise InputError(msg("There is nothing to accept in a finding that passes"))
        key, margin = key_of(it), round(_margin(it), 6)
        bars = tuple(dict.fromkeys((*(answers[key].bars if key in answers else ()), *it.bars)))
        answers[key] = Acceptance(
            item=item_id, key=key, status=it.status, margin=margin, bars=bars, reason=reason.strip()
        )
    return replace(project, accepted=(*withdraw(project, item_id, findings).accepted, *answers.values()))


def withdraw(project: Project, item_id: str, findings: Sequence[Finding]) -> Project:
    keys = {key_of(finding) for finding in findings}
    return replace(project, accepted=tuple(it for it in project.accepted if it.item != item_id or it.key not in keys))
