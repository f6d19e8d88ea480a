"""The work of the import that is done off the window's thread."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Literal

import numpy as np

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.primitives import Text
from rebar_studio.editing.linework import Linework
from rebar_studio.editing.underlays import underlay_of_lines, underlay_texts, whole_region
from rebar_studio.errors import InputError
from rebar_studio.files.dxf_in.recognition import recognise
from rebar_studio.files.dxf_in.tracing import Curve, Dot, Label, Tracing
from rebar_studio.model.section import Section
from rebar_studio.model.underlay import Underlay
from rebar_studio.progress import Progress
from rebar_studio.text import Message, msg
from rebar_studio.ui.reviewer import unexpected

Member = Literal["column", "beam"]


@dataclass(frozen=True)
class Opened:
    name: str
    tracing: Tracing
    by_layer: dict[str, Linework]


@dataclass(frozen=True)
class Outcome:
    """Without a section, `said` is why, and the underlay is all of the region."""

    section: Section | None = None
    underlay: Underlay | None = None
    said: Sequence[Message] = ()
    guessed: bool = False  # the ties' spacing


def opened(path: Path, progress: Progress) -> Opened:
    from rebar_studio.files.dxf_in.reading import read_drawing  # ezdxf is slow to import

    tracing = read_drawing(path, progress=progress)
    figures: dict[str, list[Curve | Dot | Label]] = defaultdict(list)
    for kind in (tracing.curves, tracing.dots, tracing.words):
        for figure in kind:
            figures[figure.layer].append(figure)
    return Opened(path.name, tracing, {layer: _linework(figures[layer]) for layer in tracing.layers})


def _linework(figures: Sequence[Curve | Dot | Label]) -> Linework:
    dots = [it for it in figures if isinstance(it, Dot)]
    ends = [pair for it in figures if isinstance(it, Curve) for pair in pairwise(it.points)]
    texts = [Text(layers.BEYOND, it.at, it.text, it.height, angle=it.angle) for it in figures if isinstance(it, Label)]
    return Linework(
        np.array(ends, complex).reshape(-1, 2),
        np.array([it.centre for it in dots], complex),
        np.array([(it.radius, 0, 360) for it in dots], float).reshape(-1, 3),
        np.array([it.filled for it in dots], bool),
        np.array(texts, object),
    )


def outcome_of(
    tracing: Tracing, region: Box, on: frozenset[str], cm_per_unit: float, member: Member | None, ties: str
) -> Outcome:
    try:
        try:
            found = recognise(tracing, region, on, cm_per_unit, member, ties=ties)
        except InputError as error:
            return Outcome(said=error.problems) if ties.strip() else _to_trace(tracing, region, on, cm_per_unit, error)
        underlay = replace(underlay_of_lines(found.leftover), texts=underlay_texts(found.words))
    except InputError as error:
        return Outcome(said=error.problems)
    except Exception as error:
        return Outcome(said=unexpected(error).problems)
    exact = [msg("Rebar Studio wrote this file. The section is read from its data, and nothing is assumed")]
    return Outcome(found.section, underlay, [*exact * found.exact, *found.assumptions], found.guessed)


def _to_trace(tracing: Tracing, region: Box, on: frozenset[str], cm_per_unit: float, why: InputError) -> Outcome:
    try:
        return Outcome(None, whole_region(tracing, region, on, cm_per_unit), why.problems)
    except InputError as error:
        return Outcome(said=[*why.problems, *error.problems])
