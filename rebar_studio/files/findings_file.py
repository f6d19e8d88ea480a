"""Findings as plain data, for `check --json` and the Python API."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from rebar_studio.checks.checked import Checked
from rebar_studio.checks.finding import Finding
from rebar_studio.congestion.figures import Congestion
from rebar_studio.congestion.gaps import Gap
from rebar_studio.congestion.ranking import Standing, proposal, ranked, standing_of
from rebar_studio.geometry.paths import xy
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project

_OF_VERDICTS = ("subject", "status", "limit", "relation", "lacks", "accepted", "reopened")


def findings_data(checked: Iterable[Checked], project: Project) -> dict[str, list[dict[str, Any]]]:
    data: dict[str, list[dict[str, Any]]] = {"sections": [], "joints": [], "findings": []}
    standings: list[Standing] = []
    for entry in checked:
        item, about = entry.item, {"name": entry.name, "status": entry.status}
        figures = {"figures": [_figure(finding) for finding in entry.findings if finding.status == "note"]}
        if isinstance(item, Joint):
            data["joints"].append(about | {"level": item.level, "position": item.position} | figures)
            standings.append(standing_of(project, item))
        else:
            data["sections"].append(about | {"member": item.member} | figures)
        data["findings"] += [_finding(entry.name, finding) for finding in entry.findings if finding.status != "note"]
    for joint, congestion in zip(data["joints"], _congestions(standings), strict=True):
        joint["congestion"] = congestion
    return data


def _congestions(standings: Sequence[Standing]) -> Iterator[dict[str, Any] | None]:
    """None for a joint that has no cage."""
    ranks = {it.joint.id: rank for rank, it in enumerate(ranked(standings), 1)}
    worst = {joint.id for joint in proposal(standings).values() if joint}
    for standing in standings:
        order = {"rank": ranks[standing.joint.id], "worst_of_kind": standing.joint.id in worst, "state": standing.state}
        yield order | _congestion(standing.congestion, standing.vibrator) if standing.congestion else None


def _congestion(figures: Congestion, vibrator: float) -> dict[str, Any]:
    shaft = figures.shaft
    return {
        "clashes": figures.clashes,
        **_gap("least_gap", figures.gap),
        **_gap("tail_gap", figures.tail_gap),
        "steel_ratio": round(figures.steel, 6),
        "shaft": shaft.diameter,
        "shaft_at": [round(value, 3) + 0.0 for value in xy(shaft.centre)] if shaft.diameter else None,
        "vibrator": vibrator,
        "vibrator_passes": shaft.admits(vibrator),
        "aggregate": figures.aggregate,
    }


def _gap(key: str, gap: Gap | None) -> dict[str, Any]:
    return {key: gap and gap.clear, f"{key}_bars": [gap.first, gap.second] if gap else []}


def _finding(subject: str, finding: Finding) -> dict[str, Any]:
    limit = finding.limit
    return {
        "subject": subject,
        "rule": finding.rule.id,
        "status": finding.status,
        "value": None if finding.value is None else round(finding.value, 6),
        "limit": limit and round(limit.value, 6),
        "relation": {"≥": ">=", "≤": "<=", "": None}[finding.rule.relation],
        "unit": finding.rule.unit if limit else None,
        "formula": limit and limit.formula,
        "clause": (limit and limit.clause) or None,
        "secondary": limit and limit.secondary,
        "bars": list(finding.bars),
        "at": finding.at and [round(value, 2) for value in finding.at],
        "text": str(finding),
        "part": finding.part and str(finding.part),
        "detail": finding.detail and str(finding.detail),
        "measure": finding.measure or None,
        "advice": finding.advice and str(finding.advice),
        "lacks": finding.lacks,
        "accepted": finding.accepted or None,
        "reopened": finding.reopened or None,
    }


def _figure(note: Finding) -> dict[str, Any]:
    return {key: value for key, value in _finding("", note).items() if key not in _OF_VERDICTS}
