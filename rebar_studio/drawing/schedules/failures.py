"""What a schedule says of the sections that fail their checks. A signed sheet must not hide them."""

from collections import Counter
from collections.abc import Iterable, Iterator

from rebar_studio.checks.checked import Checked
from rebar_studio.checks.finding import Finding
from rebar_studio.drawing.schedules.rows import Row, Said
from rebar_studio.drawing.tables.table import TITLE
from rebar_studio.text import Message, msg, tr

_VERDICT = Row(-0.5, msg("Checks"), TITLE)  # right beneath the picture


def failures_of(checked: Checked) -> list[Finding]:
    return [it for it in checked.findings if it.status == "fail"]


def verdict_rows(failures: list[Finding]) -> Iterator[Said]:
    if failures:
        yield _VERDICT, (tr("Accepted") if all(it.accepted for it in failures) else tr("FAILS"),)


def failure_remarks(by_section: Iterable[list[Finding]]) -> Iterator[Message]:
    """Each rule with the number of sections that fail it, the commonest first."""
    failing, accepted = Counter[Message](), Counter[Message]()
    for failures in by_section:
        failing.update(dict.fromkeys((it.rule.title for it in failures if not it.accepted), 1))
        accepted.update(dict.fromkeys((it.rule.title for it in failures if it.accepted), 1))
    if failing:
        yield msg(
            "FAILS: the section fails a check. The rules, with how many sections fail each: {rules}.",
            rules=_counted(failing),
        )
    if accepted:
        yield msg(
            "Accepted: the section fails only checks that a reviewer has accepted. Accepted failures: {rules}.",
            rules=_counted(accepted),
        )


def _counted(rules: Counter[Message]) -> tuple[Message, ...]:
    return tuple(msg("{name} ({detail})", name=title, detail=count) for title, count in rules.most_common())
