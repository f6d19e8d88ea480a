"""The tools that place and vary bars."""

from collections.abc import Callable
from functools import partial

from rebar_studio.editing.section import bars
from rebar_studio.editing.section.auto_layout import auto_layout
from rebar_studio.editing.section.bars import Amount
from rebar_studio.editing.typed import parse_amount, parse_size, shown
from rebar_studio.errors import require
from rebar_studio.geometry.paths import dot
from rebar_studio.model.bars import bar_size
from rebar_studio.model.notation import Bars, parse_bars, parse_each_face, plain
from rebar_studio.model.section import Section
from rebar_studio.model.steel import LAPS
from rebar_studio.text import msg
from rebar_studio.tools.ask import Ask, Option, Steps
from rebar_studio.tools.common import chosen
from rebar_studio.tools.section_bench import SectionBench

_FACES = (("T", msg("Top"), 1j), ("B", msg("Bottom"), -1j), ("L", msg("Left"), -1), ("R", msg("Right"), 1))


def bar(bench: SectionBench) -> Steps:
    """`8-#8` places eight; `#8` goes on until Esc."""
    left = -1

    def typed(text: str) -> Bars:
        return parse_bars(text) if plain(text)[:1].isdigit() else Bars(-1, parse_size(text))

    while left:
        size = bench.habits.bar
        answer = yield from Ask[Section | Bars](
            msg("Centre of a {size} bar, or type another size", size=size),
            partial(bars.with_bar, bench.section, size),
            typed,
            bar=bar_size(size),
        )
        if isinstance(answer, Bars):
            left, bench.habits.bar = answer.count, answer.size
        else:
            left -= 1


def _face_options(bench: SectionBench, on: Callable[[int], Section]) -> list[Option[Section]]:
    """The outermost face that looks each way."""
    shape = bench.draft.layout.shape

    def facing(way: complex) -> Section:
        faces = range(len(shape.normals))
        return on(
            max(faces, key=lambda n: (round(dot(shape.normals[n], way), 3), dot(shape.faces[n].start, way)), default=0)
        )

    return [Option(key, label, partial(facing, way)) for key, label, way in _FACES]


def _amount_text(bench: SectionBench, amount: Amount) -> str:
    return f"{amount.size}@{shown(amount.spacing, bench.units)}" if amount.spacing else f"{amount.count}-{amount.size}"


def row(bench: SectionBench) -> Steps:
    amount = Amount(bench.habits.bar, 4)
    while True:
        on, shape = partial(bars.with_row, bench.section, amount=amount), bench.draft.layout.shape
        prompt = msg(
            "Face for {bars}, or type a count or a spacing ({example})",
            bars=_amount_text(bench, amount),
            example=f"#8@{shown(15, bench.units)}",
        )
        answer = yield from Ask[Section | Amount](
            prompt,
            partial(_on_nearest, on, shape.nearest_face),
            partial(parse_amount, units=bench.units),
            options=_face_options(bench, on),
            snaps=False,
        )
        if isinstance(answer, Amount):
            amount, bench.habits.bar = answer, answer.size


def _on_nearest(on: Callable[[int], Section], nearest: Callable[[complex], int], at: complex) -> Section:
    return on(nearest(at))


def perimeter(bench: SectionBench) -> Steps:
    prompt = msg("Bars round the outline, such as 24-#10 or {example}", example=f"#8@{shown(15, bench.units)}")
    yield from Ask(prompt, text=lambda text: bars.with_perimeter(bench.section, parse_amount(text, bench.units)))


def side_bars(bench: SectionBench) -> Steps:
    def typed(text: str) -> Section:
        each = parse_each_face(text)
        return bars.with_side_bars(bench.section, each.size, each.count)

    yield from Ask(msg("Bars on each side, such as 2-#4"), text=typed)


def layout(bench: SectionBench) -> Steps:
    prompt = msg("Bars to fit, such as 8-#8")
    if bench.section.member == "column":
        yield from Ask(prompt, text=lambda text: auto_layout(bench.section, parse_bars(text), 0, bench.edition))
        return
    wanted = yield from Ask(prompt, text=parse_bars)
    while True:
        on = partial(auto_layout, bench.section, wanted, edition=bench.edition)
        answer = yield from Ask[Section | Bars](
            msg("Face for {bars}", bars=str(wanted)),
            partial(_on_nearest, on, bench.draft.layout.shape.nearest_face),
            parse_bars,
            options=_face_options(bench, on)[:2],
            snaps=False,
        )
        if not isinstance(answer, Bars):
            return
        wanted = answer


def _bars(bench: SectionBench) -> frozenset[str]:
    names = frozenset(chosen(bench) & bench.draft.bars.keys())
    require(names, msg("No bar is selected"))
    return names


def _select_bars(bench: SectionBench) -> Ask[frozenset[str]]:
    return Ask(msg("Select bars, then press Enter"), enter=lambda: _bars(bench), selects=True, at_once=True)


def bundle(bench: SectionBench) -> Steps:
    names = yield from _select_bars(bench)
    of = partial(bars.varied, bench.section, names)
    options = [Option(str(count), str(count), partial(of, bundle=count)) for count in (1, 2, 3, 4)]
    yield from Ask(msg("Bars in each bundle <2>"), enter=partial(of, bundle=2), options=options, proposes=True)


def lap(bench: SectionBench) -> Steps:
    names = yield from _select_bars(bench)
    of = partial(bars.varied, bench.section, names)
    options = [Option(key[0].upper(), LAPS[key], partial(of, lap=key)) for key in reversed(LAPS)]
    prompt = msg("Where the lap partner lies <{usual}>", usual=LAPS["inward"])
    yield from Ask(prompt, enter=partial(of, lap="inward"), options=options, proposes=True)


def resize(bench: SectionBench) -> Steps:
    names = yield from _select_bars(bench)
    prompt = msg("Size of these bars, such as #8 or D25")
    yield from Ask(prompt, text=lambda text: bars.varied(bench.section, names, size=parse_size(text)))
