from dataclasses import replace

import pytest

from rebar_studio.drawing.joint import fitting
from rebar_studio.drawing.joint.sheet import sheets_of
from rebar_studio.errors import InputError
from rebar_studio.model.sheets import RATIOS, SheetSettings
from tests.build import beam, column, project_of

PROJECT = project_of(column(), None, east=beam())


def drawn(**settings):
    return sheets_of(replace(PROJECT, sheets=SheetSettings(language="en", paper="A3", **settings)), PROJECT.joints[0])


def test_a_joint_that_runs_on_gets_the_largest_scale_that_costs_one_sheet_and_is_not_drawn_at_the_rest(monkeypatch):
    counts = {ratio: len(drawn(scale=ratio)) for ratio in RATIOS}
    ratios, draw = [], fitting.rows_below_plans
    monkeypatch.setattr(fitting, "rows_below_plans", lambda it: ratios.append(it.scale.ratio) or draw(it))
    best = min(ratio for ratio, count in counts.items() if count <= min(counts.values()) + 1)
    assert [sheet.scale.ratio for sheet in drawn()] == [best] * counts[best]
    assert len(ratios) <= 3


def test_a_scale_at_which_a_view_fits_no_sheet_is_refused():
    deep = project_of(None, column(), east=beam((60, 250)))
    with pytest.raises(InputError, match="A3 at 1:10"):
        sheets_of(replace(deep, sheets=SheetSettings(language="en", paper="A3", scale=10)), deep.joints[0])
