"""Questions and tools that both editors use."""

import cmath
import math
from collections.abc import Callable, Generator
from functools import partial
from typing import Any, TypeVar

from rebar_studio.drawing import layers
from rebar_studio.drawing.annotating.own import dimension
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.primitives import Item, Polyline
from rebar_studio.drawing.scale import Scale
from rebar_studio.editing.typed import shown
from rebar_studio.errors import require
from rebar_studio.model.joint import Joint
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Hooks
from rebar_studio.text import Message, msg
from rebar_studio.tools.ask import Ask, Option, Steps
from rebar_studio.tools.bench import Bench

Value = TypeVar("Value")
OTHER_BAR = msg("Its other bar, or Enter for the one opposite")
HOOKS: dict[str, Hooks] = {"90": (135, 90), "135": (135, 135), "180": (180, 180)}  # by what is typed for them


def hooks_text(hooks: Hooks) -> str:
    return f"{hooks[0]}°/{hooks[1]}°"


def hook_options() -> list[Option[Hooks]]:
    return [Option(key, hooks_text(hooks), partial(given, hooks)) for key, hooks in HOOKS.items()]


def given(value: Value) -> Value:
    return value


def chosen(bench: Bench) -> frozenset[str]:
    require(bench.selection, msg("Nothing is selected. Click, or drag a window, and then press Enter"))
    return bench.selection


def selection(bench: Bench) -> Generator[Ask[Any], Any, frozenset[str]]:
    return (yield from Ask(msg("Select, then press Enter"), enter=lambda: chosen(bench), selects=True, at_once=True))


def on_selection(bench: Bench, prompt: Message, edit: Callable[[frozenset[str]], Section | Joint]) -> Steps:
    yield from Ask(prompt, enter=lambda: edit(chosen(bench)), selects=True, at_once=True)


def box_guide(corner: complex) -> Callable[[complex], list[Item]]:
    return lambda at: [Polyline(layers.SYMBOL, Box.around([corner, at]).corners, closed=True)]


def measure(bench: Bench) -> Steps:
    start = yield from Ask(msg("Measure from"), given)

    def guide(at: complex) -> list[Item]:
        scale = Scale(max(1, round(bench.reach * 4)), bench.units)  # lettered to suit the zoom
        return [dimension(start, at, at, math.degrees(cmath.phase(at - start)), scale)] if at != start else []

    end = yield from Ask(msg("Measure to"), given, base=start, guide=guide)
    run, units = end - start, bench.units
    bench.guides = guide(end)
    bench.said = msg(
        "Distance {length} {units} (ΔX {x}, ΔY {y})",
        length=shown(abs(run), units),
        x=shown(run.real, units),
        y=shown(run.imag, units),
        units=units,
    )


def zoom(bench: Bench) -> Steps:
    whole = [Option("E", msg("Extents"), lambda: None), Option("A", msg("All"), lambda: None)]
    corner = yield from Ask[complex | None](
        msg("Corner of the window"), given, enter=lambda: None, options=whole, snaps=False
    )
    if corner is None:
        bench.zoom(None)
    else:
        other = yield from Ask(msg("Opposite corner"), given, snaps=False, guide=box_guide(corner))
        bench.zoom(Box.around([corner, other]).grown(0.5))
