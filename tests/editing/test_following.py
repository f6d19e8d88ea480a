from dataclasses import replace

import pytest

from rebar_studio.editing.following import side_effects, with_section
from rebar_studio.model.pins import BarPin, TiePin
from rebar_studio.model.steel import Crosstie
from tests.build import beam, column, project_of

POST = column(crossties=(1, 1))
TIE, BAR = TiePin(Crosstie("H6.9", "#4", ("C2", "C12")), added=True), BarPin("E-T1.2", anchorage="head")


@pytest.mark.parametrize(
    ("edited", "pins"),
    [
        (replace(POST, bars=(replace(POST.bars[0], lap="inward"),)), (TIE, BAR)),
        (column(size=(90, 90), bars="16-#10", crossties=(1, 1)), (TIE, BAR)),
        (column(faces=(4, 6), crossties=(1, 1)), (BAR,)),  # still 16 bars, but C12 now stands elsewhere
        (column(bars="20-#8", faces=(6, 6), crossties=(1, 1)), (BAR,)),
    ],
)
def test_pins_on_column_bars_go_only_when_those_bars_are_numbered_anew(edited, pins):
    project = project_of(POST, POST, east=beam())
    project = project.with_items(replace(project.joints[0], pins=(TIE, BAR)))
    after = with_section(project, edited)
    assert after.joints[0].pins == pins
    assert len(side_effects(project, after)) == (TIE not in pins)
