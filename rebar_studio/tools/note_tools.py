"""The user's own dimensions and notes."""

from dataclasses import replace
from typing import Literal

from rebar_studio.editing.section.draft import free_ids
from rebar_studio.errors import require
from rebar_studio.geometry.paths import xy
from rebar_studio.geometry.spots import spot_on
from rebar_studio.model.annotations import Annotation, OwnDimension, OwnNote
from rebar_studio.model.section import Section
from rebar_studio.text import msg
from rebar_studio.tools.ask import Ask, Option, Steps
from rebar_studio.tools.common import given
from rebar_studio.tools.section_bench import SectionBench


def _with(section: Section, annotation: Annotation) -> Section:
    return replace(section, annotations=(*section.annotations, annotation))


def dimension(bench: SectionBench) -> Steps:
    """Level or upright, by where its line is put; or aligned with its two points."""
    section, layout, aligned = bench.section, bench.draft.layout, False
    start = yield from Ask(msg("First point"), given)

    def second(at: complex) -> complex:
        require(abs(at - start) >= 0.05, msg("The two points are the same"))
        return at

    end = yield from Ask(msg("Second point"), second, base=start)

    def placed(at: complex) -> Section:
        offset, run = at - (start + end) / 2, end - start
        beyond_x, beyond_y = abs(offset.real) - abs(run.real) / 2, abs(offset.imag) - abs(run.imag) / 2
        level = abs(run.imag) < 0.05 or (abs(run.real) >= 0.05 and beyond_y >= beyond_x)
        direction: Literal["level", "upright", "aligned"] = "aligned" if aligned else "level" if level else "upright"
        spots = spot_on(layout, start), spot_on(layout, end)
        return _with(section, OwnDimension(next(free_ids(section, "A")), spots, xy(offset), direction))

    while True:
        options = [] if aligned else [Option("A", msg("Aligned"), lambda: None)]
        if (yield from Ask[Section | None](msg("Where its line lies"), placed, options=options)) is not None:
            return
        aligned = True


def note(bench: SectionBench) -> Steps:
    section, layout = bench.section, bench.draft.layout
    tip = yield from Ask(msg("What the note points at"), given)
    at = yield from Ask[complex](msg("Where its text lies, or Enter for no leader"), given, enter=lambda: tip, base=tip)

    def written(text: str) -> Section:
        return _with(
            section, OwnNote(next(free_ids(section, "A")), (spot_on(layout, tip),), xy(at - tip), text.strip())
        )

    yield from Ask(msg("Its text"), text=written, words=True)
