from dataclasses import replace

import pytest

from rebar_studio.drawing.joint.sheet import sheets_of
from rebar_studio.drawing.primitives import Text, flattened
from rebar_studio.model.sheets import SheetSettings
from tests.checks.cage.frames import basis, floor, girder


@pytest.mark.parametrize(("code", "words"), [("401-100", "(needs 38.3)"), ("bridge", "(by test)")])
def test_a_head_is_dimensioned_with_what_its_edition_needs(code, words):
    # 0.06 × 4200 × 2.54/√280 = 38.25
    project = floor(east=girder(), anchorage="head", basis=basis(code))
    sheets = sheets_of(replace(project, sheets=SheetSettings(language="en")), project.joints[0])
    texts = [item.text for sheet in sheets for item in flattened(sheet.items) if isinstance(item, Text)]
    assert sum(text.startswith("ldt") and text.endswith(words) for text in texts) == 2
