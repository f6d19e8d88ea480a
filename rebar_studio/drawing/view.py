"""One finished picture, with its annotation and its caption."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from shapely.geometry.base import BaseGeometry

from rebar_studio.drawing.annotating.captions import UNDER
from rebar_studio.drawing.annotating.room import Spot
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.primitives import Item, box_of
from rebar_studio.drawing.scale import Scale

_PAGE_MARGIN = 8.0  # mm


@dataclass(frozen=True, eq=False)
class View:
    title: str
    drawing: tuple[Item, ...]
    caption: tuple[Item, ...]
    scale: Scale
    camera: Camera
    shapes: Mapping[str, BaseGeometry]  # of the bars, before the view was moved
    of_joint: bool  # drawn in the joint's coordinates, not in those of one member's section
    origin: complex = 0
    key: str = ""  # the same in every language and at every scale
    callouts: Mapping[str, Spot] = field(default_factory=dict)  # before the view was moved
    measured: Box | None = None  # its `extent`, where that is known without measuring every item

    @property
    def items(self) -> tuple[Item, ...]:
        return self.drawing + self.caption

    @cached_property
    def extent(self) -> Box:
        """Without its caption."""
        return self.measured or box_of(self.drawing)

    @cached_property
    def box(self) -> Box:
        return Box.holding([self.extent, *(it.box for it in self.caption)])

    @property
    def page(self) -> Box:
        """What a page shows that holds this view alone."""
        return self.box.grown(_PAGE_MARGIN * self.scale.mm)

    def moved(self, by: complex) -> "View":
        drawing, caption = (tuple([item.moved(by) for item in items]) for items in (self.drawing, self.caption))
        extent = Box(self.extent.low + by, self.extent.high + by)
        return replace(self, drawing=drawing, caption=caption, origin=self.origin + by, measured=extent)

    def with_items(self, items: Sequence[Item]) -> "View":
        return replace(self, drawing=(*self.drawing, *items), measured=Box.holding([self.extent, box_of(items)]))

    def between(self, bottom: float, top: float) -> "View":
        """It takes up all the height between these levels, with its caption beneath."""
        extent = Box(complex(self.extent.low.real, bottom), complex(self.extent.high.real, top))
        drop = 1j * min(0.0, bottom - box_of(self.caption).high.imag - UNDER * self.scale.mm)
        return replace(self, caption=tuple(item.moved(drop) for item in self.caption), measured=extent)
