"""Findings as the notes of a sheet word them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from rebar_studio.checks.cage import rules
from rebar_studio.checks.finding import STATUSES, Finding
from rebar_studio.checks.joints import CheckedCage
from rebar_studio.drawing.scale import Scale
from rebar_studio.joints.bars import ROLES
from rebar_studio.joints.cage import Cage
from rebar_studio.text import Message, tr

_NOTATION = re.compile(r"[\d#@+. -]+")


def renamed(finding: Finding, scale: Scale) -> Finding:
    """With its bars named as the office names them."""

    def named(value: object) -> object:
        if isinstance(value, Message):
            return Message(value.template, tuple((key, named(part)) for key, part in value.values))
        if isinstance(value, tuple):
            return tuple(map(named, value))
        return scale.bars(value) if isinstance(value, str) and _NOTATION.fullmatch(value) else value

    changes: dict[str, Any] = {"part": named(finding.part), "detail": named(finding.detail)}
    return replace(finding, **changes) if scale.bar_names == "D" else finding


def unresolved(checked: CheckedCage, scale: Scale) -> Iterator[str]:
    """One note for each rule and status, worst first."""
    groups: dict[tuple[str, str], list[Finding]] = {}
    for finding in checked.findings:
        if finding.unresolved:
            groups.setdefault((finding.status, finding.rule.id), []).append(renamed(finding, scale))
    for found in groups.values():
        first = found[0]
        cases = _clashes(checked.cage, found) if first.rule == rules.CLASH else _cases(found)
        yield tr(
            "[{status}] {rule}: {cases}",
            status=STATUSES[first.status],
            rule=first.rule.title,
            cases=tr("; ").join(cases),
        )


def _cases(found: Sequence[Finding]) -> list[str]:
    """Members with the same figures share an entry."""
    parts: dict[str, list[object]] = {}
    for finding in found:
        value, limit = finding.figures
        mark = "‡" if finding.limit and finding.limit.secondary else ""
        figures = tr("{value}, needs {limit}", value=value, limit=limit + mark) if limit else ""
        detail = finding.detail or ""
        text = tr("{name} ({detail})", name=figures, detail=detail) if figures and detail else figures or str(detail)
        if finding.accepted:
            text = tr("{finding}; accepted: {reason}", finding=text, reason=finding.accepted)
        parts.setdefault(text, []).extend(filter(None, [finding.part]))
    return [tr("{parts} {text}", parts=tuple(names), text=text) if names else text for text, names in parts.items()]


def _clashes(cage: Cage, found: Sequence[Finding]) -> list[str]:
    kinds: dict[tuple[str, ...], list[float]] = {}
    for clash in cage.clashes:
        roles = sorted(cage.bar_by_id[name].role for name in (clash.first, clash.second))
        kinds.setdefault(tuple(str(ROLES[role]) for role in roles), []).append(clash.depth)
    cases = [
        tr(
            "{first} and {second}: {count}, up to {depth} cm deep",
            first=a,
            second=b,
            count=len(depths),
            depth=max(depths),
        )
        for (a, b), depths in kinds.items()
    ]
    reasons = Counter(finding.accepted for finding in found if finding.accepted)
    cases += [tr("{count} accepted: {reason}", count=count, reason=reason) for reason, count in reasons.items()]
    return [tr("{count} in all, clouded", count=len(cage.clashes)), *cases]
