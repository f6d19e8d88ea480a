"""Writes docs/reference/rule-table.md from what the checks themselves report on the specimens, under every edition."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from pathlib import Path

from rebar_studio.checks.finding import Finding, Rule
from rebar_studio.checks.review import check_project
from rebar_studio.codes import EDITIONS
from rebar_studio.model.materials import SEISMIC_LEVELS, Basis, Seismic
from rebar_studio.text import using_language

PAGE = Path(__file__).parent.parent / "reference" / "rule-table.md"
SUBJECTS = {  # the module of its rules, and that of its specimens
    "Detailing": ("rebar_studio.checks.rules", "specimens.detailing"),
    "Lengths and splices": ("rebar_studio.checks.lengths.rules", "specimens.lengths"),
    "Strength": ("rebar_studio.checks.strength.rules", "specimens.strength"),
    "Joints": ("rebar_studio.checks.cage.rules", "specimens.joints"),
}
_LETTERS: dict[Seismic, str] = {"none": "N", "moderate": "M", "special": "S"}
_MOST_VARIANTS = 3
_HEAD = """\
# All rules, by edition

`docs/tools/rule_table.py` writes this page from what the checks report, and a test fails when it is out of date.
[Rules](../rules-and-their-basis.md) explains the symbols and how each value is measured.

‡ marks a limit that was not read in the official text. N, M and S mark one that holds only with no seismic frame, in a
moderate one or in a special one. Where a cell has several limits, the member, its exposure or its bars choose between
them. Lengths are shown without their factors for bundles, excess steel and the like, which each finding prints. A dash
means that the edition has no such rule. A rule with neither "at least" nor "at most" gives a figure, not a verdict.
"""
_Entry = tuple[str, str, bool]  # the formula, its clause, and whether that is secondary


@cache
def entries() -> dict[tuple[Rule, str], dict[_Entry, set[Seismic]]]:
    """By rule and edition, each limit that was met, and the frames in which it was."""
    found: dict[tuple[Rule, str], dict[_Entry, set[Seismic]]] = defaultdict(lambda: defaultdict(set))
    for code in EDITIONS:
        for seismic in SEISMIC_LEVELS:
            for finding in _findings(Basis(code=code, seismic=seismic)):
                found[_as_declared(finding.rule), code][_entry(finding)].add(seismic)
    return dict(found)


@cache
def _as_declared(rule: Rule) -> Rule:
    """A check may vary a rule's title or unit. One whose id is not declared stops the page."""
    same = [it for rules, _ in SUBJECTS.values() for it in declared(rules) if it.id == rule.id]
    return rule if rule in same else same[0]


def _findings(basis: Basis) -> Iterator[Finding]:
    for _, specimens in SUBJECTS.values():
        for project in import_module(specimens).projects(basis):
            for checked in check_project(project):
                yield from checked.findings


def _entry(finding: Finding) -> _Entry:
    if limit := finding.limit:
        return limit.symbols or "as measured", limit.clause, limit.secondary
    return finding.status, "", False


def declared(module: str) -> list[Rule]:
    return [rule for rule in vars(import_module(module)).values() if isinstance(rule, Rule)]


def _cell(rule: Rule, code: str) -> str:
    met = entries().get((rule, code), {})
    judged = {entry: frames for entry, frames in met.items() if entry[0] != "not checked"} or met
    if len(judged) > _MOST_VARIANTS:
        judged = {it: frames for it, frames in judged.items() if not any(_extends(it, other) for other in judged)}
    groups: dict[str, list[str]] = {}
    for (formula, clause, secondary), frames in sorted(judged.items()):
        letters = "" if len(frames) == len(_LETTERS) else "".join(it for key, it in _LETTERS.items() if key in frames)
        basis = " ".join(filter(None, (clause and f"§{clause}", "‡" * secondary, letters and f"({letters})")))
        groups.setdefault(basis, []).append(formula)
    return "<br>".join(f"{'; '.join(formulas)} {basis}".strip() for basis, formulas in groups.items()) or "–"


def _extends(entry: _Entry, plain: _Entry) -> bool:
    """Whether it is the plain formula with further factors put in."""
    own, others = (re.findall(r"[\w.']+", it[0]) for it in (entry, plain))
    words = iter(own)
    return ":" not in entry[0] and len(own) > len(others) > 2 and all(word in words for word in others)


def _row(rule: Rule) -> str:
    kind = {"≥": "at least", "≤": "at most", "": ""}[rule.relation]
    about = ", ".join(filter(None, (kind, kind and rule.unit, "a warning" * (rule.missed == "warning"))))
    title = f"{rule.title} ({about})" if about else str(rule.title)
    return "| " + " | ".join((f"`{rule.id}`", title, *(_cell(rule, code) for code in EDITIONS))) + " |"


def page() -> str:
    lines = [_HEAD, "| Id | Rule | " + " | ".join(EDITIONS) + " |", "|---" * (2 + len(EDITIONS)) + "|"]
    with using_language("en"):
        for subject, (rules, _) in SUBJECTS.items():
            lines += [f"| | **{subject}** |" + " |" * len(EDITIONS), *map(_row, declared(rules))]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
