"""The detailed class and the development lengths of each group of bars, as figures with no verdict."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from rebar_studio.checks.finding import Finding, Rule
from rebar_studio.checks.lengths import rules
from rebar_studio.checks.lengths.advice import class_advice, confinement, development
from rebar_studio.checks.lengths.bonds import Bar, Tying, distinct, names, tying_of
from rebar_studio.codes import Edition
from rebar_studio.codes.common import rounded_up
from rebar_studio.codes.lengths import Bond, Length, Lengths, NotCovered
from rebar_studio.codes.lengths.splitting import SplittingLengths
from rebar_studio.codes.lengths.tw401_80 import Lengths40180
from rebar_studio.codes.terms import Limit, figure
from rebar_studio.geometry.bond import surrounds, without_partners
from rebar_studio.geometry.clearances import Span
from rebar_studio.geometry.layout import Layout
from rebar_studio.records import record, replace
from rebar_studio.text import Message, msg

_MOST_SETS = 3  # of unlike bars in one group; the last takes all that remain


@record
class BondClass:
    confined: bool | None  # None in an edition without the two classes
    confinement: float  # (cb + Ktr)/db, or in 401-80 and `bridge` the factor on the basic length
    development: float | None  # ld by the detailed method; None for a size that the edition lacks


def bond_classes(layout: Layout, edition: Edition, least_ties: bool) -> dict[str, BondClass]:
    """Of each main bar, or of each bundle under its first bar, away from any lap."""
    tying, found = tying_of(layout, edition, least_ties), {}
    for surround in surrounds(without_partners(layout)):
        lengths, bond = tying.lengths, tying.bond(surround)
        length = development(lengths, bond)
        found[surround.bundle.first.id] = BondClass(
            lengths.confined(bond) if lengths.has_classes else None,
            confinement(lengths, bond).value,
            length.value if isinstance(length, Limit) else None,
        )
    return found


def development_findings(tying: Tying, group: Message, bars: Sequence[Bar]) -> Iterator[Finding]:
    sets = _alike(tying.lengths, bars)
    for own in sets:
        first = own[0].surround.bundle.first.id
        part = group if len(sets) == 1 else msg("{group} like {bar}", group=group, bar=first)
        yield from (replace(it, part=part) for it in (*_class_note(tying, own), _development_note(tying, own)))
    needed = tying.layout.section.needed_steel or 100.0  # in compression it shortens a column's bars too
    kinds = {(bar.bond.spiral, bar.bond.close_ties): bar.bond for bar in bars}
    length = max((_in_compression(tying.lengths, replace(it, needed=needed)) for it in kinds.values()), key=size_of)
    yield replace(noted(rules.COMPRESSION_DEVELOPMENT, length, bars), part=group)


def size_of(length: Length) -> float:
    """For choosing the longest."""
    return length.value if isinstance(length, Limit) else 0.0


def noted(rule: Rule, length: Length, bars: Sequence[Bar], detail: Message | None = None) -> Finding:
    if isinstance(length, NotCovered):
        return replace(rule.not_checked(length.reason), bars=tuple(names(bars)))
    return rule.note(length, names(bars), detail)


def deciding_span(lengths: Lengths, bar: Bar) -> Span:
    """The distance on which its class most depends."""
    surround = bar.surround
    if isinstance(lengths, SplittingLengths):
        return surround.cb
    if isinstance(lengths, Lengths40180) and lengths.ground(bar.bond) == "thin cover":
        return surround.cover
    return surround.spacing or surround.cover


def _alike(lengths: Lengths, bars: Sequence[Bar]) -> list[list[Bar]]:
    """Sets of bars with one ld and one class, the longest first and each led by its worst bar."""
    sign = -1 if isinstance(lengths, SplittingLengths) else 1
    results = {
        bar.bond: (size_of(development(lengths, bar.bond)), sign * confinement(lengths, bar.bond).value)
        for bar in distinct(bars)
    }
    sets: dict[tuple[int, float], list[Bar]] = {}
    ranked = sorted([(results[bar.bond], bar) for bar in bars], key=itemgetter(0), reverse=True)
    for (length, grade), alike in groupby(ranked, key=itemgetter(0)):
        sets.setdefault((rounded_up(length), round(grade, 1)), []).extend([bar for _, bar in alike])
    found = list(sets.values())
    rest = [bar for own in found[_MOST_SETS - 1 :] for bar in own]
    return found[: _MOST_SETS - 1] + ([rest] if rest else [])


def _class_note(tying: Tying, bars: Sequence[Bar]) -> Iterator[Finding]:
    lengths, worst = tying.lengths, bars[0]
    if isinstance(lengths, Lengths40180):
        rule, detail, measure = rules.BOND_FACTOR, _ground(lengths, worst.bond), _heavy_ties(lengths, worst.bond)
    elif isinstance(lengths, SplittingLengths):
        rule, detail, measure = rules.BOND_CONFINEMENT, _plane(worst), ""
    else:
        return
    note = rule.note(confinement(lengths, worst.bond), names(bars), detail)
    advice = class_advice(tying, distinct(bars))
    yield replace(note, span=deciding_span(lengths, worst), measure=measure, advice=advice)


def _plane(bar: Bar) -> Message:
    surround, bond = bar.surround, bar.bond
    by = msg("the cover") if surround.cb.bars == surround.cover.bars else msg("the spacing")
    through = {"cover": msg("the cover"), "layer": msg("the layer"), "ring": msg("the ring")}[surround.plane.kind]
    return msg(
        "cb {cb} cm, by {by}; Atr {area} cm² at {spacing} cm for n = {count}, splitting through {through}",
        cb=bond.splitting_depth,
        by=by,
        area=bond.atr,
        spacing=bond.s,
        count=bond.n,
        through=through,
    )


def _ground(lengths: Lengths40180, bond: Bond) -> Message:
    cover, spacing = bond.cover / bond.diameter, bond.spacing / bond.diameter
    measured = msg("clear cover {cover} db", cover=cover)
    if spacing != float("inf"):
        measured = msg("clear cover {cover} db, clear spacing {spacing} db", cover=cover, spacing=spacing)
    ground = {
        "heavy ties": msg("1.0 for heavy ties"),
        "well spaced": msg("1.0 for a clear spacing of 3 db or more"),
        "thin cover": msg("2.0 for a clear cover of db or less"),
        "close spacing": msg("2.0 for a clear spacing of 2 db or less"),
        "between": msg("1.4, being neither well nor poorly confined"),
    }[lengths.ground(bond)]
    further = {0.75: msg("0.75 for close ties"), 0.8: msg("0.8 for wide spacing")}.get(lengths.reduction(bond))
    grounds = msg("{first} and {second}", first=ground, second=further) if further else ground
    return msg("{place}: {problem}", place=measured, problem=grounds)


def _heavy_ties(lengths: Lengths40180, bond: Bond) -> str:
    heavy = lengths.heavy_tie_area(bond)
    return f"Atr = {figure(bond.atr)} {'≥' if bond.atr >= heavy.value - 1e-6 else '<'} {heavy.formula}"


def _development_note(tying: Tying, bars: Sequence[Bar]) -> Finding:
    lengths, bond = tying.lengths, bars[0].bond
    simplified = max(_simplified(lengths, bar.bond) for bar in distinct(bars))
    words = [msg("{length} cm by the simplified method", length=rounded_up(simplified))]
    if bond.top:
        words.insert(0, msg("more than 30 cm of concrete below"))
    if lengths.grade_factor() > 1:
        graded = size_of(lengths.development(bond, graded=True))
        words.append(msg("{length} cm if ψg applies, as in ACI 318-19", length=rounded_up(graded)))
    if not tying.known:
        words.append(msg("with the ties of the column's ends"))
    note = noted(rules.DEVELOPMENT, development(lengths, bond), bars, listed(words))
    return replace(note, span=deciding_span(lengths, bars[0]))


@lru_cache(maxsize=1024)
def _simplified(lengths: Lengths, bond: Bond) -> float:
    return size_of(lengths.development(bond, "simplified"))


@lru_cache(maxsize=512)
def _in_compression(lengths: Lengths, bond: Bond) -> Length:
    return lengths.compression_development(bond)


def listed(words: Sequence[Message]) -> Message:
    first, *rest = words
    return msg("{first}; {second}", first=first, second=listed(rest)) if rest else first
