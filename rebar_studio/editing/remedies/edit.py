"""One change to a design that is worth trying on a joint."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from rebar_studio.arranging.meeting import size_text
from rebar_studio.errors import InputError
from rebar_studio.model.bars import D36, SIZES, BarSize
from rebar_studio.model.outlines import Outline
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import Message, msg

Measure = Literal[
    "release", "slide", "ends", "layer", "larger-bars", "wider", "deeper", "shifted",
    "bundles", "larger-column-bars", "matched", "continued", "larger-column",
    "side-bars", "stirrups", "outer-bar", "crossties", "suited-place", "suited-width", "like-stirrups",
]  # fmt: skip


@dataclass(frozen=True, eq=False)
class Edit:
    measure: Measure
    title: Message
    lines: tuple[Message, ...]  # just what it changes
    project: Project  # so changed, and not arranged again


def attempts(*makers: Callable[[], Edit | None]) -> Iterator[Edit]:
    """Without those that do not apply, or that would make a section which cannot be."""
    for make in makers:
        with suppress(InputError):
            if edit := make():
                yield edit


def larger_size(size: BarSize) -> BarSize | None:
    """Bars above D36 may be neither lapped nor headed, so none is proposed."""
    return next((it for it in SIZES if size.diameter < it.diameter <= D36), None)


def resized(section: Section, outline: Outline) -> Message:
    was, now = (size_text(it) for it in (section.outline, outline))
    return msg("{name}: {was} → {now} cm", name=section.name, was=was, now=now)
