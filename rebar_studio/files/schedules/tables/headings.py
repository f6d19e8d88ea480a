"""Gives each column of a table its meaning, from headings that may take several rows and stand over groups."""

import re
from collections import Counter
from dataclasses import replace
from itertools import groupby, pairwise

from rebar_studio.files.schedules.cells import is_steel
from rebar_studio.files.schedules.grid import Grid
from rebar_studio.files.schedules.readers.joints import level_of
from rebar_studio.files.schedules.tables.meanings import IGNORED, STRETCH_WORDS, USUAL, Kind, meaning_of
from rebar_studio.files.schedules.tables.table import Column
from rebar_studio.files.schedules.tables.words import Tags, face_in_label, tags_of, tags_of_label, tidy, unit_in_heading
from rebar_studio.model.joint import SIDES
from rebar_studio.model.section import STATIONS

Stack = list[str]  # the headings over one column, from the top down
_SAMPLE_ROWS = 200
_LETTERS = frozenset({"b", "h", "d"})
_OF_LAYERS = frozenset({"top", "bottom", "1", "2", "3", "added", "through"})
_QUALIFIERS = STRETCH_WORDS | _OF_LAYERS | {"x", "y", "count", "spacing", "gauge", "support", "steel"}
_GROUPS = _QUALIFIERS | {"bars", "ties", "crossties", "side", "size", "width", "confined", "column", "beam", "offset"}
_HINTS: dict[Kind, set[str]] = {
    "column": {"column", "x", "y", "crossties", "diameter", "height"},
    "beam": {"beam", "top", "bottom", "left", "right", "side", "span", "support"},
}


def stacks_of(grid: Grid, rows: range, span: range) -> list[Stack]:
    """A text file has no merged cells, so a group's heading is handed on to the columns that it stands over."""
    stacks = [[grid.text(row, column) for row in rows] for column in span]
    for run in _runs_of_stretches(stacks):
        for level in range(len(rows) - 1):
            if len(given := {stack[level] for stack in run} - {""}) == 1:
                for stack in run:
                    stack[level] = min(given)
    for before, stack in pairwise(stacks):
        first = next((level for level, text in enumerate(stack) if text), 0)
        for level in range(first):
            above = tags_of(before[level])
            if above and above <= _GROUPS | {"mark", "each"} and _needs_group(stack[first:], above):
                stack[level] = before[level]
    return stacks


def _runs_of_stretches(stacks: list[Stack]) -> list[list[Stack]]:
    """Left end, middle and right end in any order, whose group may be named over any one of them."""
    runs: list[list[Stack]] = [[]]
    for stack in stacks:
        is_stretch = bool(stack) and _is_stretch(stack[-1])
        if not is_stretch or any(tags_of(other[-1]) == tags_of(stack[-1]) for other in runs[-1]) or len(runs[-1]) == 3:
            runs.append([])
        if is_stretch:
            runs[-1].append(stack)
    return runs


def _needs_group(own: Stack, above: Tags) -> bool:
    tags = _tags(own)
    if "count" in tags and tags & {"x", "y"}:
        return "crossties" in above
    if above <= _QUALIFIERS and tags & {"bars", "ties", "side"}:
        return True
    return bool(tags) and tags <= _QUALIFIERS | {"size", "diameter"} and "mark" not in above and tags != {"size"}


def _tags(stack: Stack) -> Tags:
    """A lone letter under a heading, as in `A`, `B`, `C`, only numbers the columns, unless the heading is a size."""
    known = [(text, tags) for text in stack if (tags := tags_of(text))]
    words = frozenset().union(
        *(tags for text, tags in known if len(text) > 1 or tags & {"x", "y"} or not text.isascii())
    )
    letters = frozenset().union(*(tags & _LETTERS for _, tags in known))
    return words | letters if words <= {"size", "column", "beam"} else words


def kind_of(stacks: list[Stack], titles: str) -> Kind:
    every = [_tags(stack) for stack in stacks]
    if len({meaning_of("joint", tags) for tags in every} & {"column_below", "column_above", *SIDES}) > 1:
        return "joint"
    votes = Counter(kind for tags in every for kind, hints in _HINTS.items() if tags & hints)
    if votes["column"] == votes["beam"]:
        is_beam = re.search("[梁樑]|BEAM|GIRDER|STIRRUP", titles.upper() + str(stacks).upper())
        return "beam" if is_beam and not re.search("柱|COLUMN", titles.upper()) else "column"
    return votes.most_common(1)[0][0]


def columns_of(grid: Grid, kind: Kind, stacks: list[Stack], span: range, rows: range) -> tuple[Column, ...]:
    samples = {index: [text for row in rows[:_SAMPLE_ROWS] if (text := grid.text(row, index))] for index in span}
    columns, ranks = [], {}
    for index, stack in zip(span, stacks, strict=True):
        meaning, ranks[index] = _meaning(kind, stack, samples[index])
        unit = next(filter(None, map(unit_in_heading, reversed(stack))), None)
        columns.append(Column(index, " ".join(" ".join(dict.fromkeys(stack)).split()), meaning, unit))
    if kind == "beam":
        through = {index for index, stack in zip(span, stacks, strict=True) if "through" in _tags(stack)}
        columns = _without_included(_without_unplaced(_with_stretches(columns, samples)), through)
        columns = _with_unknown_labels(columns, grid, rows)
    if kind == "column":
        columns = _without_height(columns)
    if kind == "column" and not {it.meaning for it in columns} & {"width", "size", "diameter"}:
        columns = [replace(it, meaning="diameter") if tags_of(it.heading) == frozenset("d") else it for it in columns]
    best: dict[str | None, int] = {}
    for column in columns:
        best[column.meaning] = max(best.get(column.meaning, 0), ranks[column.index])
    return tuple(
        it if ranks[it.index] == best[it.meaning] or it.by_position else replace(it, meaning=None) for it in columns
    )


def _without_height(columns: list[Column]) -> list[Column]:
    """Beside a whole size, 柱高 is no side of the section."""
    others = {it.meaning for it in columns if "高" not in it.heading}
    is_sized = others & {"size", "size_reversed", "depth"}
    return [
        replace(it, meaning=None) if is_sized and it.meaning == "depth" and "高" in it.heading else it for it in columns
    ]


def _without_unplaced(columns: list[Column]) -> list[Column]:
    """Added bars seldom run the whole length, so those that name no stretch are not read."""
    if any(it.meaning == "station" for it in columns):
        return columns
    return [replace(it, meaning=None) if re.fullmatch("added.*:all", it.meaning or "") else it for it in columns]


def _with_unknown_labels(columns: list[Column], grid: Grid, rows: range) -> list[Column]:
    """A 位置 that changes within the four rows of one beam labels its layers, and is no storey."""
    parts = {(it.meaning or "").partition(":")[0] for it in columns}
    if "bars" not in parts or parts & {"layer", "station", "top1", "bottom1"}:
        return columns

    def is_label(column: Column) -> bool:
        texts = {grid.text(row, column.index) for row in rows[:4]}
        return column.meaning == "storey" and "level" in _tags([column.heading]) and len(texts) > 1 and all(texts)

    return [replace(it, meaning="layer") if is_label(it) else it for it in columns]


def _without_included(columns: list[Column], through: set[int]) -> list[Column]:
    """Continuous bars beside the plain bars of their layer are among those, as a rule, so they are not read."""
    parts = {it.index: (it.meaning or "").partition(":")[0] for it in columns}
    plain = {part for index, part in parts.items() if index not in through}
    included = {index for index in through if plain & {parts[index], "bars"}}
    return [replace(it, meaning=None) if it.index in included else it for it in columns]


def _meaning(kind: Kind, stack: Stack, sample: list[str]) -> tuple[str | None, int]:
    """And how surely the heading says so, for where two columns claim one meaning."""
    tags, last = _tags(stack), next((text for text in reversed(stack) if text and tags_of(text) != frozenset()), "")
    meaning = meaning_of(kind, tags)
    labels = sum(map(_is_row_label, sample)) if kind == "beam" and any(map(_is_layer_name, sample)) else 0
    if labels > len(sample) / 2 and meaning not in ("storey", "mark"):
        return "layer", 1
    if kind == "beam" and sum(map(_is_stretch, sample)) > len(sample) / 2:
        return "station", 1
    if meaning == "storey" and sample and labels == len(sample):
        return "layer", 1
    if kind == "joint" and meaning in ("storey", "level") and sample:
        meaning = (
            "level" if any(map(level_of, sample)) or not any(re.search(r"\d|^R", it) for it in sample) else "storey"
        )
    if tags_of(last) is None and len(last) > 1:  # a word that we do not know, under one that we do
        return (meaning if meaning in ("mark", "storey", IGNORED) or _is_unit_like(last) else None), 0
    if "weak" in tags and not tags & {"column", "beam", "joint"}:
        return meaning, 0
    if meaning == "mark" and kind in tags and "mark" in tags:
        return meaning, 3
    return meaning, 2 if tidy(USUAL[kind].get(meaning or "", "?")) in map(tidy, stack) else 1


def _is_unit_like(text: str) -> bool:
    """A hint at the notation, such as `(支)` or `(n-#)`."""
    return bool(re.fullmatch(r"[(（\[].*[)）\]]|[A-Za-z]?\d{1,2}", text))


def _is_stretch(text: str) -> bool:
    return bool((tags := tags_of(text)) and tags <= STRETCH_WORDS)


def _is_layer_name(text: str) -> bool:
    return bool(tags_of_label(text) & _OF_LAYERS or face_in_label(text))


def _is_row_label(text: str) -> bool:
    return _is_layer_name(text) or bool(tags_of_label(text) & {"ties", "side"})


def _with_stretches(columns: list[Column], samples: dict[int, list[str]]) -> list[Column]:
    """Three columns under one heading are the left end, the middle and the right end."""
    has_steel = {column.index for column in columns if any(map(is_steel, samples[column.index]))}
    for n, column in enumerate(columns[1:], 1):
        before = "bars:all" if columns[n - 1].meaning == "layer" else columns[n - 1].meaning or ""
        if re.fullmatch("[A-Za-z]?", column.heading) and column.index in has_steel and before.endswith(":all"):
            columns[n] = replace(column, meaning=before)
    of_bars, found = sum((column.meaning or "").startswith("bars:") for column in columns), []
    for meaning, group in groupby(columns, key=lambda column: column.meaning or ""):
        run = list(group)
        if meaning == "bars:all" and len(run) in (1, 4) and of_bars > 1 and run[0].index not in has_steel:
            found.append(replace(run.pop(0), meaning="layer"))
        if meaning.endswith(":all") and len(run) == 3:
            part = meaning.removesuffix("all")
            run = [replace(it, meaning=part + at, by_position=True) for it, at in zip(run, STATIONS, strict=True)]
        found += run
    return found
