"""Which texts of a drawing speak of one section, also where it stands in a schedule."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rebar_studio.drawing.box import Box
from rebar_studio.files.dxf_in.callouts import plain, within_reach
from rebar_studio.files.dxf_in.tracing import Label, Tracing

_FIGURES = re.compile(r"[#D]\d|\d ?[X×*] ?\d")
_HEADING = re.compile(r"\D*(?:筋|BAR|TIE|HOOP|STIRRUP|TOP|BOT|SIDE)\D*")


def labels_of(tracing: Tracing, box: Box) -> list[Label]:
    """On any layer, since text is often put out of sight to pick the lines. The nearest comes first."""
    others = [region.concrete for region in tracing.regions if not region.concrete.overlaps(box)]
    near = within_reach(tracing.words, box, others)
    in_line = [
        it for it in tracing.words if box.low.real < it.middle.real < box.high.real and _FIGURES.search(plain(it))
    ]
    stack = [it for it in others if it.low.real < box.centre.real < it.high.real]
    if stack and (own := _in_its_rows(in_line, box, stack)) is not None:
        near = within_reach([*(it for it in near if it not in in_line), *own], box)
    return [_headed(it, tracing.words) if it in in_line else it for it in near]


def _in_its_rows(labels: Sequence[Label], box: Box, stack: Sequence[Box]) -> list[Label] | None:
    """The rows under a section may be nearer to the next one down. The ends of the stack show whose they are."""
    top, bottom = max(it.high.imag for it in (box, *stack)), min(it.low.imag for it in (box, *stack))
    reach = max(box.size.real, box.size.imag)
    above = any(0 < it.middle.imag - top < reach for it in labels)
    if above == any(0 < bottom - it.middle.imag < reach for it in labels):
        return None
    up = 1 if above else -1
    beyond = [up * it.centre.imag for it in stack if up * it.centre.imag > up * box.centre.imag]
    return [it for it in labels if up * box.centre.imag < up * it.middle.imag < min(beyond, default=float("inf"))]


def _headed(label: Label, words: Sequence[Label]) -> Label:
    """With the heading of its row, which tells the ties at a column's ends from those between."""
    row = (it for it in words if it.at.real < label.at.real and abs(it.at.imag - label.at.imag) < label.height / 4)
    heading = max((it for it in row if _HEADING.fullmatch(plain(it))), key=lambda it: it.at.real, default=None)
    return (
        replace(label, text=f"{heading.text} {label.text}") if heading and not _HEADING.match(plain(label)) else label
    )
