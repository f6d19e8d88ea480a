"""The tools that wrap ties round bars."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import partial

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.primitives import Item, Polyline
from rebar_studio.editing.section import ties
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.editing.section.picking import bar_at, other_at
from rebar_studio.editing.section.wrapping import diamond_bars, octagon_bars, opposite_bar, web_bars
from rebar_studio.editing.typed import parse_size, parse_ties_in, shown
from rebar_studio.errors import InputError, require
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.model.notation import plain
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Crosstie, Hooks, Tie
from rebar_studio.text import Message, msg
from rebar_studio.tools.ask import Ask, Option, Steps
from rebar_studio.tools.common import OTHER_BAR, given, hook_options, hooks_text
from rebar_studio.tools.section_bench import SectionBench

Wrap = Callable[[Section, str, Sequence[PlacedBar]], Section]


@dataclass(frozen=True)
class _Tying:
    """The size of the ties to come, and the section with the spacing that was typed for them."""

    section: Section
    size: str

    @staticmethod
    def of(bench: SectionBench) -> "_Tying":
        return _Tying(bench.section, ties.tie_size(bench.section))

    def typed(self, bench: SectionBench, text: str) -> "_Tying":
        if "@" not in plain(text):
            return replace(self, size=parse_size(text))
        asked = parse_ties_in(text, bench.units)
        require(asked.count == 1, msg("Ties are drawn one at a time"))
        between = asked.mid_spacing if self.section.member == "column" else None
        section = replace(self.section, spacing=asked.spacing, mid_spacing=between or self.section.mid_spacing)
        return _Tying(section, asked.size)

    def text(self, bench: SectionBench) -> str:
        return f"{self.size}@{shown(self.section.spacing, bench.units)}"


def _wrapped(section: Section, names: Collection[str]) -> list[PlacedBar]:
    """Two bars are opposite corners of a rectangle. With none, it is all of a column's, or those in a beam's web."""
    bars, picked = list(draft_of(section).bars.values()), ties.picked_bars(section, names)
    require(bars, msg("There are too few bars for this. Place the bars first"))
    if len(picked) == 2:
        box = Box.around(bar.at for bar in picked).grown(1.0)
        return [bar for bar in bars if box.overlaps(Box(bar.at, bar.at).grown(1e-3))]
    return picked or web_bars(section, bars)


def _wrapping(
    bench: SectionBench, name: Message, wrap: Wrap, shapes: Sequence[tuple[str, Message, Wrap]] = ()
) -> Steps:
    """Round the selected bars, or with none selected, round all."""
    tying, typed = _Tying.of(bench), False

    def make(how: Wrap) -> Section:
        section = tying.section if tying.section.ties else replace(tying.section, tie_size=tying.size)
        return how(section, tying.size, _wrapped(section, bench.selection))

    options = [Option(key, label, partial(make, how)) for key, label, how in shapes]
    while True:
        answer = yield from Ask[Section | _Tying](
            msg("{tie} {size}: select its bars, or none for all, and press Enter", tie=name, size=tying.text(bench)),
            text=partial(tying.typed, bench),
            enter=partial(make, wrap),
            options=options,
            selects=True,
            at_once=not typed and any(name in bench.draft.bars for name in bench.selection),
            proposes=True,
        )
        if isinstance(answer, Section):
            bench.selection = frozenset()
            return
        tying, typed = answer, True


def hoop(bench: SectionBench) -> Steps:
    def round_some(pick: Callable[[Sequence[PlacedBar]], list[PlacedBar]]) -> Wrap:
        return lambda section, size, bars: ties.with_hoop(section, size, pick(bars))

    shapes = [("D", msg("Diamond"), round_some(diamond_bars)), ("O", msg("Octagon"), round_some(octagon_bars))]
    return _wrapping(bench, msg("Hoop"), ties.with_hoop, shapes)


def stirrup(bench: SectionBench) -> Steps:
    shapes = [("N", msg("No cap tie"), partial(ties.with_stirrup, capped=False))]
    return _wrapping(bench, msg("U stirrup and cap tie"), partial(ties.with_stirrup, capped=True), shapes)


def circular_hoop(bench: SectionBench) -> Steps:
    return _wrapping(bench, msg("Circular hoop"), partial(ties.with_round_tie, kind="circular-hoop"))


def spiral(bench: SectionBench) -> Steps:
    return _wrapping(bench, msg("Spiral"), partial(ties.with_round_tie, kind="spiral"))


def _bar_near(bench: SectionBench, at: complex) -> str:
    name = bar_at(bench.draft, at, max(2 * bench.reach, 2.0))
    if name is None:
        raise InputError(msg("Click a bar"))
    return name


def crosstie(bench: SectionBench) -> Steps:
    """From bar to bar. Enter, or a second click on the first bar, takes the bar opposite."""
    tying = _Tying.of(bench)

    def joining(first: str, second: str) -> Section:
        second = opposite_bar(bench.draft.layout, first) if first == second else second
        return ties.with_crosstie(tying.section, tying.size, first, second, bench.habits.hooks)

    def to(first: str, at: complex) -> Section:
        return joining(first, _bar_near(bench, at))

    bench.selection = frozenset()
    while True:
        prompt = msg("Crosstie {size} {hooks}: its first bar", size=tying.size, hooks=hooks_text(bench.habits.hooks))
        answer = yield from Ask[str | _Tying | Hooks](
            prompt, partial(_bar_near, bench), partial(tying.typed, bench), options=hook_options(), snaps=False
        )
        if isinstance(answer, _Tying):
            tying = answer
        elif isinstance(answer, tuple):
            bench.habits.hooks = answer
        else:
            after = yield from Ask(
                OTHER_BAR,
                partial(to, answer),
                enter=partial(joining, answer, answer),
                snaps=False,
                proposes=True,
                guide=partial(_band, bench.draft.bars[answer].at),
            )
            tying = replace(tying, section=after)


def _band(start: complex, at: complex) -> list[Item]:
    return [Polyline(layers.SYMBOL, (start, at))]


def automatic(bench: SectionBench) -> Steps:
    from rebar_studio.editing.auto_ties.choice import auto_ties

    tying = _Tying.of(bench)
    while True:
        proposal = auto_ties(tying.section, tying.size, bench.edition)
        prompt = msg(
            "{count} ties of {size}, {weight} kg a set. Enter accepts them, or type another size and spacing",
            count=len(proposal.section.ties),
            size=tying.text(bench),
            weight=proposal.weight,
        )
        answer = yield from Ask[Section | _Tying](
            prompt, text=partial(tying.typed, bench), enter=partial(given, proposal.section), proposes=True
        )
        if isinstance(answer, Section):
            if proposal.unmet:
                bench.said = msg(
                    "Still failing: {rules}", rules=tuple(dict.fromkeys(it.rule.title for it in proposal.unmet))
                )
            return
        tying = answer


def _tie_near(bench: SectionBench, at: complex) -> Tie:
    name = other_at(bench.draft, bench.scale, at, bench.reach)
    if tie := next((tie for tie in bench.section.ties if tie.id == name), None):
        return tie
    raise InputError(msg("Click a tie"))


def _selected_ties(bench: SectionBench) -> list[Tie]:
    return [tie for tie in bench.section.ties if tie.id in bench.selection]


def flip(bench: SectionBench, *, side: bool = False) -> Steps:
    """The selected crossties, or else each that is clicked."""

    def turned(*chosen_ties: Tie) -> Section:
        return ties.with_ties(bench.section, *(ties.flipped(tie, side=side) for tie in chosen_ties))

    if picked := [tie for tie in _selected_ties(bench) if isinstance(tie, Crosstie)]:
        yield from Ask(msg("Press Enter"), enter=lambda: turned(*picked), at_once=True)
        return
    while True:
        yield from Ask(msg("Click a crosstie"), lambda at: turned(_tie_near(bench, at)), snaps=False, previews=False)


def closing(bench: SectionBench) -> Steps:
    picked = _selected_ties(bench)
    tie = (
        picked[0] if len(picked) == 1 else (yield from Ask(msg("Click a hoop"), partial(_tie_near, bench), snaps=False))
    )
    ties.closed_near(tie, bench.draft.bars, 0)  # refuses a crosstie before anything more is asked
    yield from Ask(
        msg("The corner where it closes"),
        lambda at: ties.with_ties(bench.section, ties.closed_near(tie, bench.draft.bars, at)),
        snaps=False,
    )
