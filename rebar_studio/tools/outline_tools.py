"""The tools that draw a section's outline and set its cover."""

from collections.abc import Callable, Generator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Literal

from rebar_studio.drawing import layers
from rebar_studio.drawing.primitives import Item, Polyline
from rebar_studio.editing.section.outlines import (
    Size,
    polygon_of,
    require_clear,
    resized,
    rings_of,
    with_cover,
    with_hole,
    with_outline,
)
from rebar_studio.editing.typed import parse_length, parse_sizes, shown
from rebar_studio.errors import require
from rebar_studio.model.outlines import Circle, Ell, Hollow, Outline, Rectangle, Tee
from rebar_studio.model.section import Section
from rebar_studio.text import Message, msg
from rebar_studio.tools.ask import Ask, Option, Steps
from rebar_studio.tools.common import box_guide, given
from rebar_studio.tools.section_bench import SectionBench


def _sizes(bench: SectionBench, *values: float) -> str:
    return "x".join(shown(value, bench.units) for value in values)


def rectangle(bench: SectionBench) -> Steps:
    def sized(width: float, depth: float) -> Section:
        return with_outline(bench.section, Rectangle(round(abs(width), 6), round(abs(depth), 6)))

    def typed(text: str) -> Section:
        return sized(*parse_sizes(text, bench.units, 2, 2))

    prompt = msg("Width x depth, such as {example}; or a first corner", example=_sizes(bench, 80, 80))
    corner = yield from Ask[Section | complex](prompt, given, typed)
    if not isinstance(corner, Section):
        yield from Ask(
            msg("Opposite corner. The rectangle is centred on the axis"),
            lambda at: sized((at - corner).real, (at - corner).imag),
            typed,
            guide=box_guide(corner),
            previews=False,
        )
    bench.zoom(None)


def circle(bench: SectionBench) -> Steps:
    yield from Ask(
        msg("Diameter, or a point on the circle"),
        lambda at: with_outline(bench.section, Circle(round(2 * abs(at), 1))),
        lambda text: with_outline(bench.section, Circle(parse_length(text, bench.units))),
        base=0j,
    )
    bench.zoom(None)


def _by_four_sizes(
    bench: SectionBench,
    make: Callable[[float, float, float, float], Outline],
    usual: tuple[float, float, float, float],
    second: Callable[[str], Message],
    options: Sequence[Option[None]] = (),
) -> Steps:
    """The overall size and then the two thicknesses, or all four at once. Enter takes the usual ones."""

    def drawn(*sizes: float) -> Section:
        return with_outline(bench.section, make(*sizes))

    def first(text: str) -> Section | tuple[float, ...]:
        if len(sizes := parse_sizes(text, bench.units, 2, 4)) == 4:
            return drawn(*sizes)
        width, depth = parse_sizes(text, bench.units, 2, 2)
        return Rectangle(width, depth).width, depth

    size: Section | tuple[float, ...] | None = None
    while size is None:
        prompt = msg("Overall width x depth <{usual}>", usual=_sizes(bench, *usual[:2]))
        size = yield from Ask[Section | tuple[float, ...] | None](
            prompt, text=first, enter=lambda: usual[:2], options=options
        )
    if not isinstance(size, Section):
        overall = size
        yield from Ask(
            second(_sizes(bench, *usual[2:])),
            text=lambda text: drawn(*overall, *(parse_sizes(text, bench.units, 1, 2) * 2)[:2]),
            enter=lambda: drawn(*overall, *usual[2:]),
            proposes=True,
        )
    bench.zoom(None)


def tee(bench: SectionBench) -> Steps:
    overhang: list[Literal["both", "left", "right"]] = ["both"]
    options = [
        Option("L", msg("Flange left only"), partial(overhang.append, "left")),
        Option("R", msg("Flange right only"), partial(overhang.append, "right")),
    ]
    yield from _by_four_sizes(
        bench,
        lambda width, depth, web, flange: Tee(width, depth, web, flange, overhang[-1]),
        (120.0, 70.0, 40.0, 15.0),
        lambda usual: msg("Web width x flange thickness <{usual}>", usual=usual),
        options,
    )


def _walls(usual: str) -> Message:
    return msg("Thickness of the upright x the level walls <{usual}>", usual=usual)


def ell(bench: SectionBench) -> Steps:
    return _by_four_sizes(bench, Ell, (100.0, 100.0, 40.0, 40.0), _walls)


def box(bench: SectionBench) -> Steps:
    return _by_four_sizes(bench, Hollow, (240.0, 160.0, 40.0, 40.0), _walls)


def polygon(bench: SectionBench) -> Steps:
    yield from _ring(bench, lambda points: with_outline(bench.section, polygon_of([points])))
    bench.zoom(None)


def hole(bench: SectionBench) -> Steps:
    rings_of(bench.section.outline)  # refuses a circle before anything is asked
    yield from _ring(bench, lambda points: with_hole(bench.section, points))


def _ring(bench: SectionBench, make: Callable[[list[complex]], Section]) -> Generator[Ask[Any], Any, None]:
    points = [(yield from Ask(msg("First corner"), given))]

    def close() -> Section:
        require(len(points) > 2, msg("An outline needs three corners or more"))
        return make(points)

    def corner(at: complex) -> Section | complex:
        if len(points) > 2 and abs(at - points[0]) <= (1e-6 if bench.typing else bench.reach):
            return close()
        require_clear([*points, at])
        return at

    def guide(at: complex) -> list[Item]:
        return [Polyline(layers.CONCRETE, (*points, at))]

    options = [Option[Section | None]("C", msg("Close"), close), Option("U", msg("Undo"), lambda: None)]
    while True:
        answer = yield from Ask[Section | complex | None](
            msg("Next corner"), corner, enter=close, options=options, base=points[-1], guide=guide
        )
        if isinstance(answer, Section):
            return
        points[:] = (points[:-1] or points) if answer is None else [*points, answer]


def cover(bench: SectionBench) -> Steps:
    shape = bench.draft.layout.shape

    def guide(at: complex) -> list[Item]:
        return [Polyline(layers.CLASH, (edge.start, edge.end)) for edge in shape.edges[shape.nearest_face(at) :][:1]]

    face = yield from Ask[int | Section](
        msg("Type the cover of all faces, or click one face"),
        shape.nearest_face,
        lambda text: with_cover(replace(bench.section, face_covers=()), parse_length(text, bench.units)),
        snaps=False,
        guide=guide,
    )
    if not isinstance(face, Section):
        prompt = msg("Cover of this face, now {cover}", cover=shown(bench.section.cover_at(face), bench.units))
        yield from Ask(prompt, text=lambda text: with_cover(bench.section, parse_length(text, bench.units), face))


def retype(bench: SectionBench, size: Size) -> Steps:
    def typed(text: str) -> Section:
        section = bench.section
        return with_outline(section, resized(section.outline, size.name, parse_length(text, bench.units)))

    yield from Ask(msg("New size"), text=typed)
