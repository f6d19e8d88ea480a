"""One verdict on one rule."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, ClassVar, Literal

from rebar_studio.codes.terms import Limit
from rebar_studio.geometry.clearances import Gap, Span
from rebar_studio.model.steel import Face
from rebar_studio.records import fields_of, record, replace
from rebar_studio.text import Message, msg, number, tr

Status = Literal["fail", "warning", "not checked", "pass", "note"]
STATUSES: dict[Status, Message] = {  # worst first
    "fail": msg("Fail"),
    "warning": msg("Warning"),
    "not checked": msg("Not checked"),
    "pass": msg("Pass"),
    "note": msg("Figure"),  # a length, a class or a strength that has no verdict
}
UNRESOLVED: tuple[Status, ...] = ("fail", "warning", "not checked")
VERDICTS: tuple[Status, ...] = (*UNRESOLVED, "pass")
Input = Literal["axial_load", "loads", "height", "clear_height", "end_length", "mid_spacing", "splice", "span"]
INPUTS: dict[Input, Message] = {
    "axial_load": msg("the axial load Pu"),
    "loads": msg("the loads"),
    "height": msg("the storey height"),
    "clear_height": msg("the clear height"),
    "end_length": msg("the length of the confined ends"),
    "mid_spacing": msg("the tie spacing between the ends"),
    "splice": msg("how and where the bars are spliced"),
    "span": msg("the span and the width of the supports"),
}
FACE_BARS: dict[Face, Message] = {"top": msg("top bars"), "bottom": msg("bottom bars")}
_ROUNDING = 1e-6  # of the arithmetic, so that a value exactly at its limit passes


class _Shared(type):
    """Rules that are alike are one object, even where one has come from another process."""

    _made: ClassVar[dict[object, object]] = {}

    def __call__(cls, *fields: object, **named: object) -> object:
        rule = super().__call__(*fields, **named)
        return cls._made.setdefault(rule.__reduce__(), rule)


@dataclass(frozen=True, eq=False)
class Rule(metaclass=_Shared):
    id: str
    title: Message
    relation: Literal["≥", "≤", ""] = ""  # how the value must stand to the limit
    unit: str = "cm"
    missed: Status = "fail"
    classifies: bool = False  # a miss only puts the steel or the joint in a lower class

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return Rule, (self.id, self.title, self.relation, self.unit, self.missed, self.classifies)

    def margin(self, value: float, limit: Limit) -> float:
        return value - limit.value if self.relation == "≥" else limit.value - value

    def meets(self, value: float, limit: Limit) -> bool:
        return self.margin(value, limit) >= -_ROUNDING

    def judge(
        self,
        value: float,
        limit: Limit,
        bars: Iterable[str] = (),
        detail: Message | None = None,
        span: Span | None = None,
    ) -> "Finding":
        status: Status = "pass" if self.meets(value, limit) else self.missed
        return Finding(self, status, float(value), limit, tuple(dict.fromkeys(bars)), detail, span)

    def worst(self, measured: Sequence[tuple[Span, Limit]], detail: Message | None = None) -> list["Finding"]:
        """One finding for the place with the least margin, naming the steel of every place that misses."""
        if len(measured) < 2:
            return [self.judge(span.value, limit, span.bars, detail, span) for span, limit in measured]
        margins = [(self.margin(span.value, limit), span, limit) for span, limit in measured]
        near = min(it[0] for it in margins) + _ROUNDING  # rounding is slow, so only those that may tie are rounded
        _, span, limit = min([it for it in margins if not it[0] > near], key=lambda it: round(it[0], 7))
        missing = [name for margin, other, _ in margins if not margin >= -_ROUNDING for name in other.bars]
        return [self.judge(span.value, limit, (*span.bars, *missing), detail, span)]

    def narrowest(self, gaps: Sequence[tuple[Gap, Limit]], detail: Message | None = None) -> list["Finding"]:
        """`worst`, with spans only for the gaps that miss or that may have the least margin."""
        margins = [self.margin(gap.value, limit) for gap, limit in gaps]
        near = max(min(margins, default=0.0) + _ROUNDING, -_ROUNDING)
        rivals = (pair for pair, margin in zip(gaps, margins, strict=True) if not margin > near)
        return self.worst([(gap.span, limit) for gap, limit in rivals], detail)

    def not_checked(self, reason: Message, lacks: Input | None = None) -> "Finding":
        return Finding(self, "not checked", detail=reason, lacks=lacks)

    def lacking(self, lacks: Input) -> "Finding":
        return self.not_checked(msg("needs {input}", input=INPUTS[lacks]), lacks)

    def note(self, figure: Limit, bars: Iterable[str] = (), detail: Message | None = None) -> "Finding":
        return Finding(self, "note", figure.value, figure, tuple(dict.fromkeys(bars)), detail)


@record
class Finding:
    rule: Rule
    status: Status
    value: float | None = None
    limit: Limit | None = None
    bars: tuple[str, ...] = ()
    detail: Message | None = None
    span: Span | None = None  # the measured distance, in a section's own coordinates
    at: tuple[float, float, float] | None = None  # in a joint's coordinates
    part: Message | None = None  # the member of a joint, or the bars of a section, that it concerns
    advice: Message | None = None  # the least change that would meet the limit, or reach a better class
    lacks: Input | None = None  # what the user could enter to have it checked
    member: str | None = None  # the id of the section that takes that input, where it is not the item itself
    origin: "Finding | None" = None  # that section's own finding, where this one only repeats it
    measure: str = ""  # how the value was worked out, where it is more than one measurement
    accepted: str = ""  # the reason for which a reviewer accepted it
    reopened: str = ""  # that reason, once the finding has become worse than it then was

    def __reduce__(self) -> tuple[Callable[..., "Finding"], tuple[object, ...]]:
        return _received, fields_of(self)

    @property
    def unresolved(self) -> bool:
        return self.status in UNRESOLVED

    @property
    def title(self) -> str:
        title = str(self.rule.title)
        return tr("{place}: {problem}", place=self.part, problem=title) if self.part else title

    @property
    def margin(self) -> float:
        """By how much it passes; negative where it misses."""
        return self.rule.margin(self.value, self.limit) if self.value is not None and self.limit else 0.0

    @property
    def figures(self) -> tuple[str, str]:
        """The value and the limit, with as many decimals as it takes to tell a miss from a match."""
        if self.value is None or self.limit is None or self.status == "note":
            return "" if self.value is None else f"{number(self.value)} {self.rule.unit}".strip(), ""
        if self.rule.relation == "≤" and self.limit.value <= 0 and "cc" in self.limit.symbols:
            advice = tr("less cover: no spacing can meet the rule at this cover")
            return f"{number(self.value)} {self.rule.unit}", advice
        places = 2
        while self.status != "pass" and places < 6 and number(self.value, places) == number(self.limit.value, places):
            places += 1
        value, limit = (f"{number(it, places)} {self.rule.unit}".strip() for it in (self.value, self.limit.value))
        return value, f"{self.rule.relation} {limit}"

    @property
    def basis(self) -> str:
        """The formula and its clause. ‡ marks a rule taken from secondary sources."""
        if self.limit is None:
            return ""
        formula = self.limit.formula if "=" in self.limit.formula else ""
        clause = f"§{self.limit.clause}" if self.limit.clause else ""
        return " ".join(filter(None, (formula, clause, "‡" if self.limit.secondary else "")))

    def __str__(self) -> str:
        value, limit = self.figures
        figures = tr("{value}, needs {limit}", value=value, limit=limit) if limit else value
        text = tr("{place}: {problem}", place=self.title, problem=figures) if figures else self.title
        return tr("{name} ({detail})", name=text, detail=self.detail) if self.detail else text


def _received(*fields: Any) -> Finding:
    """From another process. A building repeats its limits, words and bars, which need be held only once."""
    return Finding(*[it and _kept(it, isinstance(it, Limit) and isinstance(it.value, int)) for it in fields])


@lru_cache(maxsize=8192, typed=True)
def _kept(value: object, _whole: bool) -> Any:
    """A limit of 4 equals one of 4.0, but a file spells them differently."""
    return value


def of_part(part: Message, findings: Iterable[Finding]) -> list[Finding]:
    """As findings of a joint. A span is in its section's coordinates, which mean nothing there."""
    return [
        replace(it, part=msg("{whole}, {part}", whole=part, part=it.part) if it.part else part, span=None)
        for it in findings
    ]


def worst_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    order = {status: n for n, status in enumerate(STATUSES)}
    return tuple(sorted(findings, key=lambda finding: order[finding.status]))


def overall(findings: Iterable[Finding]) -> Status:
    """The worst status. Nothing passes while a rule is not checked, and an accepted failure stays a warning."""
    found = {"warning" if it.accepted and it.status == "fail" else it.status for it in findings}
    return next((status for status in VERDICTS if status in found), "not checked")
