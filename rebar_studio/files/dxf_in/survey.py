"""A first look at a whole drawing: its likeliest units, and where its sections are."""

import re
import statistics
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rebar_studio.drawing.box import Box
from rebar_studio.files.dxf_in.bars import nearest_size
from rebar_studio.files.dxf_in.callouts import distance, title_among
from rebar_studio.files.dxf_in.rings import Ring, concrete_rings, rings_of
from rebar_studio.files.dxf_in.tracing import UNITS, UNSTATED, Dot, Region, Tracing
from rebar_studio.text import Message, msg

_MOST_REGIONS = 2000
_Found = dict[Ring, list[Dot]]


def surveyed(tracing: Tracing) -> Tracing:
    assert tracing.box is not None
    usual = statistics.median(dot.radius for dot in tracing.dots) if tracing.dots else abs(tracing.box.size) / 1000
    large = (dot.curve for dot in tracing.dots if dot.radius > 2 * usual)
    rings = rings_of([*tracing.curves, *large], max(usual / 25, 1e-9))
    found = {unit: concrete_rings(rings, tracing.dots, cm) for unit, cm in UNITS.items()}
    units = max(UNITS, key=lambda unit: _likelihood(unit, found[unit], rings, tracing.declared))
    sure = units == tracing.declared and bool(found[units])
    bare = sorted((ring for ring in rings if ring.suits(UNITS[units])), key=lambda it: (it.pieced, -it.area.area))
    regions = _regions(tracing, list(found[units])[:_MOST_REGIONS] or bare[:1])
    reason = _reason(tracing.declared, units, bool(found[units]))
    return replace(tracing, units=units, units_sure=sure, units_reason=reason, regions=regions)


def _likelihood(unit: str, found: _Found, rings: Sequence[Ring], declared: str | None) -> tuple[bool, ...]:
    """Many files declare the units of their template, whatever they are drawn in."""
    if not found:
        suits = any(it.suits(UNITS[unit]) for it in rings)
        return False, suits and unit != "in", unit == declared
    across = [2 * dot.radius * UNITS[unit] for dots in found.values() for dot in dots]
    true = statistics.mean(nearest_size(it)[1] for it in across) > 0.8
    return True, 0.9 < statistics.median(across) < 5.1, unit == declared != "in", true, unit != "in"


def _reason(declared: str | None, units: str, found: bool) -> Message:
    if declared == units:
        return msg("The file states that it is in {units}", units=units)
    if declared:
        return msg("The file states {declared}, but its sizes make sense in {units}", declared=declared, units=units)
    if found:
        return msg("The file does not state its units. Its bars and outlines make sense in {units}", units=units)
    return UNSTATED


def _regions(tracing: Tracing, rings: Sequence[Ring]) -> tuple[Region, ...]:
    """In the order of reading. Each label goes to the section that is nearest."""
    boxes = [Box(complex(*ring.area.bounds[:2]), complex(*ring.area.bounds[2:])) for ring in rings]
    if not boxes:
        return ()
    row = statistics.median(box.size.imag for box in boxes)
    boxes.sort(key=lambda box: (-round(box.centre.imag / row), box.centre.real))
    words = [label for label in tracing.words if re.search(r"[^\W\d]", label.text)]
    middles = np.array([label.middle for label in words], dtype=complex)
    nearest, least = np.zeros(len(words), dtype=int), np.full(len(words), np.inf)
    for n, box in enumerate(boxes):
        apart = distance(box, middles)
        nearest, least = np.where(apart < least, n, nearest), np.minimum(apart, least)
    names = [title_among([words[k] for k in np.flatnonzero(nearest == n)], box) for n, box in enumerate(boxes)]
    if tracing.own and len(boxes) == 1:
        names = [tracing.own.section.name]
    return tuple(map(Region, boxes, names))
