"""Fits a number of bars into as few layers as the rules on clear gaps allow."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

from rebar_studio.checks.detailing.spacing import gap_findings, in_line_findings
from rebar_studio.codes import Edition
from rebar_studio.editing.section.bars import Amount, layer_face, perimeter_of
from rebar_studio.editing.section.draft import draft_of, free_ids, sound
from rebar_studio.editing.section.regrouping import bare, regrouped
from rebar_studio.errors import InputError
from rebar_studio.geometry.clearances import gaps
from rebar_studio.geometry.patterns import pattern_seats
from rebar_studio.geometry.rows import hook_pitch, row_width
from rebar_studio.geometry.seats import outer_tie, seats_of
from rebar_studio.model.bars import bar_size
from rebar_studio.model.notation import Bars
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Around, BarGroup, BarRing, FaceRow, Perimeter, Row
from rebar_studio.text import msg

_MOST_LAYERS = 6


def auto_layout(section: Section, bars: Bars, face: int, edition: Edition) -> Section:
    """Along one face of a beam, or round a column. The patterns that lay there make way, and hand on their ties."""
    level = layer_face(section, face)
    old: list[BarGroup] = [
        group
        for group in section.bars
        if (isinstance(group, Perimeter | BarRing | Around) and section.member == "column")
        or (isinstance(group, Row) and group.face == level)
        or (isinstance(group, FaceRow) and (group.face == face or section.member == "column"))
    ]
    rest, fresh = [group for group in section.bars if group not in old], free_ids(section, "P")
    names = [*(group.id for group in old), *(next(fresh) for _ in range(_MOST_LAYERS))]
    options = (
        _rings(section, bars, names, edition)
        if section.member == "column"
        else _rows(section, bars, names, face, edition)
    )
    for groups in options:
        with suppress(InputError):
            after = sound(section, regrouped(section, [*rest, *groups]))
            if _fits(after, groups, edition):
                return after
    problem = msg(
        "{bars} do not fit here with the clear gaps that the code asks. Try fewer, larger bars", bars=str(bars)
    )
    raise InputError(problem)


def _fits(section: Section, groups: Sequence[BarGroup], edition: Edition) -> bool:
    layout, own = draft_of(section).layout, {group.id for group in groups}
    near = [gap for gap in gaps(layout) if any(name.rpartition(".")[0] in own for name in gap.span.bars)]
    found = list(gap_findings(section.member, near, edition))
    if section.member == "beam":
        found += [
            it for it in in_line_findings(layout, edition) if any(name.rpartition(".")[0] in own for name in it.bars)
        ]
        roles = {bar.role for bar in layout.bars if bar.id.rpartition(".")[0] in own}
        if len(roles) > 1:  # the layers have passed mid-depth
            return False
    return all(finding.status == "pass" for finding in found)


def _rows(section: Section, bars: Bars, names: Sequence[str], face: int, edition: Edition) -> Iterator[list[BarGroup]]:
    """Full outer layers keep the most depth. They leave room for hooks, where that takes no further layer."""
    size, level, tie = bar_size(bars.size), layer_face(section, face), outer_tie(section)
    if not seats_of(section, size).shape.normals:
        raise InputError(msg("A round beam takes its bars in a ring"))
    width = row_width(section, size) if level else seats_of(section, size).line(face).length
    most = int(width / (size.diameter + edition.gap_in_layer(size.diameter).value) + 1e-9) + 1
    roomy = int(width / hook_pitch(size, tie)) + 1 if tie else most
    step = math.ceil(size.diameter + max(size.diameter, edition.gap_between_layers().value))
    for counts in sorted(_splits(bars.count, most), key=lambda counts: (len(counts), counts[0] > roomy)):
        yield [
            Row(name, bars.size, count, level, n + 1)
            if level
            else FaceRow(name, bars.size, count, face, places=counts[0], inset=float(n * step))
            for n, (name, count) in enumerate(zip(names, counts, strict=False))
        ]


def _splits(total: int, most: int) -> Iterator[list[int]]:
    """The counts of the layers, from the fullest down. Each layer has a bar at both legs."""
    for each in range(min(most, total), 0, -1):
        counts = [min(each, total - start) for start in range(0, total, each)]
        if len(counts) > 1 and counts[-1] == 1:
            counts[-2:] = counts[-2] - 1, 2
        if len(counts) <= _MOST_LAYERS and (min(counts) > 1 or total == 1):
            yield counts


def _rings(section: Section, bars: Bars, names: Sequence[str], edition: Edition) -> Iterator[list[BarGroup]]:
    """Each ring is filled before the next is begun, except that the last has enough bars to go round."""
    size = bar_size(bars.size)
    step = math.ceil(size.diameter + edition.gap_in_column(size.diameter).value + 0.5)
    whole = perimeter_of(section, names[0], Amount(bars.size, bars.count))
    pattern_seats(bare(section, bars=(whole,)))  # a count that the outline cannot take is refused as such
    rings: list[BarGroup] = []
    left = bars.count
    for n, name in enumerate(names[:_MOST_LAYERS]):
        ring = None
        room = sum(line.length for line in seats_of(section, size, float(n * step)).lines())
        for count in range(min(left, int(room / (2.5 * size.diameter)) + 8), 2, -1):
            with suppress(InputError):
                trial = perimeter_of(section, name, Amount(bars.size, count), float(n * step))
                alone = bare(section, bars=(trial,))
                if not 0 < left - count < 4 and not draft_of(alone).faults and _fits(alone, [trial], edition):
                    ring = trial
                    break
        if ring is None:
            return
        rings, left = [*rings, ring], left - ring.count
        if not left:
            yield rings
            return
