from dataclasses import replace

import pytest

from rebar_studio.drawing.joint.elevations import demand_text
from rebar_studio.drawing.joint.sheet import sheets_of
from rebar_studio.drawing.primitives import Text, flattened
from rebar_studio.drawing.scale import Scale
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.text import using_language
from tests.checks.cage.frames import basis, floor, girder


@pytest.mark.parametrize(("code", "words"), [("401-100", "(needs 38.3)"), ("bridge", "(by test)")])
def test_a_head_is_dimensioned_with_what_its_edition_needs(code, words):
    # 0.06 × 4200 × 2.54/√280 = 38.25
    project = floor(east=girder(), anchorage="head", basis=basis(code))
    sheets = sheets_of(replace(project, sheets=SheetSettings(language="en")), project.joints[0])
    texts = [item.text for sheet in sheets for item in flattened(sheet.items) if isinstance(item, Text)]
    assert sum(text.startswith("ldt") and text.endswith(words) for text in texts) == 2


@pytest.mark.parametrize(
    ("provided", "words"),
    [(50.0, "needs 45.3"), (45.24, "needs 45.2"), (45.2, "needs 45.3; see findings")],
)
def test_a_length_reads_as_short_only_if_it_is(provided, words):
    """45.24 is dimensioned as 45.2, and meets 45.21."""
    with using_language("en"):
        assert demand_text(provided, 45.21, Scale(10, "cm")) == words
