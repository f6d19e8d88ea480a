"""The lap that each group of bars needs, and the verdict on the lap that is given."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from rebar_studio.checks.finding import Finding
from rebar_studio.checks.lengths import rules
from rebar_studio.checks.lengths.advice import closer_ties, widest_spacing
from rebar_studio.checks.lengths.bonds import Bar, Tying, distinct, groups, names
from rebar_studio.checks.lengths.figures import deciding_span, listed, noted, size_of
from rebar_studio.checks.lengths.partners import Lapping, lap_of, other_size
from rebar_studio.codes.common import rounded_up
from rebar_studio.codes.lengths import Bond, LapClass, Length, Lengths, NotCovered
from rebar_studio.codes.lengths.edition import LARGEST_LAPPED
from rebar_studio.codes.terms import Limit
from rebar_studio.geometry.bond import has_partner, surrounds
from rebar_studio.model.bars import BarSize
from rebar_studio.model.demands import Splice
from rebar_studio.records import record, replace
from rebar_studio.text import Message, msg

_ALL_AT_ONCE = Splice()


@record
class Need:
    length: Length
    bar: Bar  # that decides it
    lap_class: LapClass | None  # None in compression

    @property
    def words(self) -> Message:
        return msg("class {name}", name=self.lap_class) if self.lap_class else msg("in compression")


@record
class Lapped:
    """One group of bars at its lap."""

    name: Message
    bars: Sequence[Bar]
    tying: Tying
    splice: Splice | None  # None where the section does not say that they are lapped
    partners: Message

    @property
    def role(self) -> str:
        return self.bars[0].surround.bundle.first.role

    def tied(self, tying: Tying) -> "Lapped":
        return replace(
            self, tying=tying, bars=[Bar(it.surround, tying.bond(it.surround)) for it in distinct(self.bars)]
        )

    def need(self, *, graded: bool = False) -> Need:
        """An earthquake puts every bar of a special frame in tension."""
        if self.splice and self.splice.compression_only and not self.tying.edition.seismic:
            return self.in_compression()
        return self.in_tension(graded=graded)

    def in_tension(self, *, graded: bool = False) -> Need:
        lengths, section, splice = self.tying.lengths, self.tying.layout.section, self.splice or _ALL_AT_ONCE
        other, last = other_size(splice), lengths.lap_classes[-1]
        worst = max(distinct(self.bars), key=lambda bar: size_of(_lap(lengths, bar.bond, last, other, graded)))
        name = _class(lengths, replace(worst.bond, needed=section.needed_steel or 100.0), splice, self._in_column)
        return Need(_lap(lengths, worst.bond, name, other, graded), worst, name)

    def in_compression(self) -> Need:
        lengths, other = self.tying.lengths, other_size(self.splice)
        needs = (Need(_compression(lengths, it.bond, self._in_column, other), it, None) for it in distinct(self.bars))
        return max(needs, key=lambda need: size_of(need.length))

    @property
    def _in_column(self) -> bool:
        return self.role == "column"


def lapped_groups(tying: Tying, lapping: Lapping) -> Iterator[Lapped]:
    """Where partners are drawn for only some bars, those are the lapped ones."""
    measured = surrounds(lapping.layout)
    for role in dict.fromkeys(it.bundle.first.role for it in measured):
        splice = lap_of(tying.layout.section, role)
        there = tying.at(splice.spacing) if splice and splice.spacing else tying
        for name, bars in groups(there, (it for it in measured if it.bundle.first.role == role)).items():
            drawn = [] if role in lapping.assumed else [bar for bar in bars if has_partner(bar.surround.bundle)]
            yield Lapped(name, drawn or bars, there, splice, lapping.words(role))


def lap_notes(group: Lapped) -> Iterator[Finding]:
    """A bar that may not be lapped has none."""
    lengths, need = group.tying.lengths, group.in_tension()
    if isinstance(need.length, Limit):
        words = [
            need.words,
            group.partners,
            *([] if group.tying.known else [msg("with the ties of the column's ends")]),
        ]
        note = noted(rules.TENSION_LAP, need.length, group.bars, listed(words))
        yield replace(note, part=group.name, span=deciding_span(lengths, need.bar))
    if group.role == "column" or (group.splice and group.splice.compression_only):
        length = group.in_compression().length
        if isinstance(length, Limit):
            yield replace(rules.COMPRESSION_LAP.note(length, names(group.bars)), part=group.name)


def lap_length_finding(group: Lapped, provided: float | None) -> Finding | None:
    """None for bars that are too large to lap, which `lap-size` fails."""
    need, rule = group.need(), rules.LAP_LENGTH
    if isinstance(need.length, NotCovered):
        return None if lapped_diameter(group) > LARGEST_LAPPED.diameter else rule.not_checked(need.length.reason)
    if provided is None:
        return rule.not_checked(msg("needs the length of the lap"), "splice")
    finding = rule.judge(provided, need.length, names(group.bars), listed([need.words, group.partners]))
    finding = replace(finding, span=deciding_span(group.tying.lengths, need.bar))
    if finding.status != "pass":
        return replace(finding, advice=_advice(group, need.length, provided))
    if not group.tying.known and not _suffices(group.tied(group.tying.ignored()), provided):
        return rule.lacking("mid_spacing")
    graded = group.need(graded=True).length
    if isinstance(graded, Limit) and not rule.meets(provided, graded):
        detail = msg("enough only if ψg does not apply to the larger bar's ld; ACI 318-19 applies it")
        return replace(finding, status="warning", limit=graded, detail=detail, advice=_longer(graded))
    return finding


def lapped_diameter(group: Lapped) -> float:
    """The one that must not be above D36. In compression a larger bar may be lapped to a smaller one."""
    own = group.bars[0].bond.size
    diameters = own.diameter, (other_size(group.splice) or own).diameter
    return max(diameters) if group.need().lap_class else min(diameters)


def _suffices(group: Lapped, provided: float) -> bool:
    length = group.need(graded=True).length
    return isinstance(length, Limit) and rules.LAP_LENGTH.meets(provided, length)


def _longer(length: Limit) -> Message:
    return msg("a lap of {length} cm would meet it", length=rounded_up(length.value))


def _advice(group: Lapped, length: Limit, provided: float) -> Message:
    if spacing := widest_spacing(group.tying, lambda closer: _suffices(group.tied(closer), provided)):
        ties = closer_ties(group.tying, spacing)
        return msg("a lap of {length} cm would meet it, or {ties}", length=rounded_up(length.value), ties=ties)
    return _longer(length)


@lru_cache(maxsize=512)
def _lap(lengths: Lengths, bond: Bond, name: LapClass, other: BarSize | None, graded: bool) -> Length:
    return lengths.lap(bond, name, other=other, graded=graded)


@lru_cache(maxsize=512)
def _compression(lengths: Lengths, bond: Bond, column: bool, other: BarSize | None) -> Length:
    return lengths.compression_lap(bond, column=column, other=other)


@lru_cache(maxsize=512)
def _class(lengths: Lengths, bond: Bond, splice: Splice, column: bool) -> LapClass:
    if splice.share == 100:
        return lengths.lap_class(100, bond.needed)
    return lengths.staggered_class(bond, splice.share, splice.stagger, column=column, other=other_size(splice))
