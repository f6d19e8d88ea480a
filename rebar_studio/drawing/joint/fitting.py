"""Chooses the scale of a joint's sheet. Views take long to draw, so none is drawn at a scale that cannot do."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from rebar_studio.drawing.joint.composing import (
    Composition,
    Content,
    may_fit,
    on_one_sheet,
    on_several_sheets,
    sheets_needed,
)
from rebar_studio.drawing.joint.drafting import Drafting
from rebar_studio.drawing.joint.views import least_sizes, plan_row, rows_below_plans
from rebar_studio.drawing.paging import room_of
from rebar_studio.drawing.view import View
from rebar_studio.errors import InputError
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.text import msg


def fitted(
    draftings: Sequence[Drafting], written: Sequence[Content], settings: SheetSettings
) -> tuple[Drafting, list[Composition]]:
    """The largest scale, and at that the first of `written`, as lettered at the first scale, that there is room for.

    A joint that must run on may take one sheet more than at the smallest scale, for a larger one.
    """
    mm = draftings[0].scale.mm
    trials = [_Trial(it, [own.zoomed(it.scale.mm / mm) for own in written], settings) for it in draftings]
    for trial in trials:
        if sheet := trial.alone():
            return trial.drafting, [sheet]
    if not trials[-1].running_on:
        problem = msg(
            "The views and tables do not fit on {paper} at {scale}. "
            "Choose larger paper, a smaller scale or smaller text",
            paper=settings.paper,
            scale=draftings[-1].scale,
        )
        raise InputError(problem)
    fewest = min(map(len, trials[-1].running_on))
    most = fewest + (fewest > 1)
    hopeful = (it for it in trials if it is trials[-1] or it.may_take(most))
    return next((it.drafting, sheets) for it in hopeful for sheets in it.running_on if len(sheets) <= most)


class _Trial:
    """The joint at one scale."""

    def __init__(self, drafting: Drafting, written: Sequence[Content], settings: SheetSettings) -> None:
        self.drafting, self._written, self._scale = drafting, written, drafting.scale
        self._room, self._least = room_of(settings, drafting.scale), min(written, key=lambda it: it.area)

    def alone(self) -> Composition | None:
        if not all(may_fit(sizes, self._least, self._room, self._scale) for sizes in self._estimates()):
            return None
        return next(filter(None, (on_one_sheet(it, *self._room, self._scale) for it in self._contents)), None)

    def may_take(self, count: int) -> bool:
        return all(
            any(sheets_needed(sizes, it, self._room, self._scale.mm) <= count for it in self._written)
            for sizes in self._estimates()
        )

    @cached_property
    def running_on(self) -> list[list[Composition]]:
        return list(filter(None, (on_several_sheets(it, *self._room, self._scale.mm) for it in self._contents)))

    def _estimates(self) -> Iterator[list[complex]]:
        """The least sizes of the views, and then those with the plans drawn."""
        yield (sizes := least_sizes(self.drafting))
        yield [*(view.box.size for view in self._plans), *sizes[len(self._plans) :]]

    @cached_property
    def _plans(self) -> list[View]:
        return plan_row(self.drafting)

    @cached_property
    def _contents(self) -> list[Content]:
        rows = [self._plans, *rows_below_plans(self.drafting)]
        return [replace(it, rows=rows) for it in self._written]
