"""Move, copy, mirror, rotate, array, erase, explode and paste, asking as AutoCAD asks."""

import cmath
import math
from collections.abc import Iterable
from functools import partial

from rebar_studio.editing.section.bars import erased, exploded
from rebar_studio.editing.section.draft import OUTLINE, hole_name
from rebar_studio.editing.section.outlines import polygon_of, rings_of, with_outline, without_holes
from rebar_studio.editing.section.transforms import Clip, Transform, clip_of, moved, pasted
from rebar_studio.editing.typed import parse_sizes
from rebar_studio.errors import InputError, require, require_range
from rebar_studio.geometry.paths import xy
from rebar_studio.model.bars import bar_size
from rebar_studio.model.notation import parse_count, parse_number, plain
from rebar_studio.model.outlines import Circle
from rebar_studio.model.section import Section
from rebar_studio.text import Message, msg
from rebar_studio.tools.ask import Ask, Option, Steps
from rebar_studio.tools.common import chosen, given, on_selection, selection
from rebar_studio.tools.section_bench import SectionBench

_MOST_COPIES = 400


def move(bench: SectionBench) -> Steps:
    names = yield from selection(bench)
    base = yield from Ask(msg("Base point"), given)
    yield from bench.moving(names, base)
    bench.selection = frozenset()


def _clipping(bench: SectionBench) -> Ask[Clip]:
    return Ask(
        msg("Select, then press Enter"), enter=lambda: clip_of(bench.section, chosen(bench)), selects=True, at_once=True
    )


def _placing(
    bench: SectionBench, clip: Clip, base: complex, prompt: Message, *, in_place: bool = False
) -> Ask[Section]:
    section, bar = bench.section, next((it for it in clip.bars if abs(complex(it.x, it.y) - base) < 1e-6), None)
    return Ask(
        prompt,
        lambda at: pasted(section, clip, [Transform(at - base)]),
        enter=(lambda: pasted(section, clip, [Transform()])) if in_place else None,
        base=base,
        bar=bar_size(bar.size) if bar else None,
    )


def copy(bench: SectionBench) -> Steps:
    clip = yield from _clipping(bench)
    base = yield from Ask(msg("Base point"), given)
    bench.selection = frozenset()
    while True:
        yield from _placing(bench, clip, base, msg("To where"))


def copy_clip(bench: SectionBench) -> Steps:
    bench.habits.clip = clip = yield from _clipping(bench)
    bench.said = msg("Copied. Bars: {bars}. Ties: {ties}.", bars=len(clip.bars), ties=len(clip.ties))


def cut_clip(bench: SectionBench) -> Steps:
    yield from copy_clip(bench)
    yield from Ask(msg("Press Enter"), enter=lambda: erased(bench.section, bench.selection), at_once=True)


def paste(bench: SectionBench) -> Steps:
    if (clip := bench.habits.clip) is None:
        raise InputError(msg("Nothing has been copied"))
    yield from _placing(
        bench, clip, clip.middle, msg("Where to paste, or Enter for the same coordinates"), in_place=True
    )


def _middle(bench: SectionBench) -> complex:
    left, bottom, right, top = bench.draft.layout.shape.polygon.bounds
    return complex(round((left + right) / 2, 2), round((bottom + top) / 2, 2))


def _copies(bench: SectionBench, names: frozenset[str], transforms: Iterable[Transform]) -> Section:
    return pasted(bench.section, clip_of(bench.section, names), transforms)


def mirror(bench: SectionBench) -> Steps:
    names, middle = (yield from selection(bench)), _middle(bench)
    axes = [
        Option("X", msg("Left to right"), lambda: Transform.mirror(middle, middle + 1j)),
        Option("Y", msg("Top to bottom"), lambda: Transform.mirror(middle, middle + 1)),
    ]
    by = yield from Ask[complex | Transform](msg("First point of the mirror line"), given, options=axes)
    if not isinstance(by, Transform):
        by = yield from Ask(msg("Second point of the mirror line"), partial(Transform.mirror, by), base=by)
    keep, drop = partial(_copies, bench, names, [by]), partial(moved, bench.section, names, by)
    options = [Option("Y", msg("Yes"), drop), Option("N", msg("No"), keep)]
    yield from Ask(msg("Erase the source? <No>"), enter=keep, options=options, proposes=True)
    bench.selection = frozenset()


def _centre(bench: SectionBench) -> Ask[complex]:
    return Ask(msg("Centre, or Enter for the middle of the section"), given, enter=lambda: _middle(bench))


def rotate(bench: SectionBench) -> Steps:
    names = yield from selection(bench)
    centre, copying = (yield from _centre(bench)), False

    def by(degrees: float) -> Section:
        turn = Transform.rotation(centre, degrees)
        return _copies(bench, names, [turn]) if copying else moved(bench.section, names, turn)

    while True:
        answer = yield from Ask[Section | None](
            msg("Angle in degrees, anticlockwise"),
            lambda at: by(round(math.degrees(cmath.phase(at - centre)), 6)),
            lambda text: by(parse_number(text)),
            options=[] if copying else [Option("C", msg("Copy"), lambda: None)],
            base=centre,
            moving=names,
        )
        if answer is not None:
            bench.selection = frozenset()
            return
        copying = True


def array(bench: SectionBench) -> Steps:
    clip = yield from _clipping(bench)
    section, first = bench.section, complex(clip.bars[0].x, clip.bars[0].y) if clip.bars else clip.middle

    def counts(text: str) -> tuple[int, int]:
        columns, _, rows = plain(text).replace("×", "X").replace("*", "X").partition("X")
        found = parse_count(columns), parse_count(rows or "1")
        require_range(msg("The number of copies"), found[0] * found[1], 2, _MOST_COPIES)
        return found

    prompt = msg("Columns x rows, such as 4x2")
    grid = yield from Ask[tuple[int, int] | None](
        prompt, text=counts, options=[Option("P", msg("Polar"), lambda: None)]
    )
    if grid is None:
        centre = yield from _centre(bench)

        def polar(text: str) -> Section:
            count, _ = counts(f"{parse_count(text)}")
            return pasted(section, clip, (Transform.rotation(centre, 360 * n / count) for n in range(1, count)))

        yield from Ask(msg("How many round the circle"), text=polar)
    else:

        def spaced(x: float, y: float) -> Section:
            steps = (complex(i * x, k * y) for i in range(grid[0]) for k in range(grid[1]) if i or k)
            return pasted(section, clip, map(Transform, steps))

        yield from Ask(
            msg("Spacing of columns x rows, or where the next one lies"),
            lambda at: spaced(*xy(at - first)),
            lambda text: spaced(*(parse_sizes(text, bench.units, 1, 2) * 2)[:2]),
            base=first,
        )
    bench.selection = frozenset()


def erase(bench: SectionBench) -> Steps:
    def without(names: frozenset[str]) -> Section:
        section = erased(bench.section, names)
        rings = range(1, 1 if isinstance(section.outline, Circle) else len(section.outline.rings))
        holes = [ring for ring in rings if hole_name(ring) in names and OUTLINE not in names]
        return with_outline(section, without_holes(section.outline, holes)) if holes else section

    yield from on_selection(bench, msg("Select what to erase, then press Enter"), without)
    bench.selection = frozenset()


def explode(bench: SectionBench) -> Steps:
    """Patterns become free bars. An outline that is selected alone becomes a polygon."""

    def burst(names: frozenset[str]) -> Section:
        section = bench.section
        after = (
            with_outline(section, polygon_of(rings_of(section.outline)))
            if names == {OUTLINE}
            else exploded(section, names)
        )
        require(after != section, msg("None of this is a pattern"))
        return after

    return on_selection(bench, msg("Select a bar of each pattern, then press Enter"), burst)
