from dataclasses import replace

import pytest

from rebar_studio.errors import InputError
from rebar_studio.files.preset_file import load_preset, save_preset
from rebar_studio.model.layer_styles import LayerStyle
from rebar_studio.model.office_frame import FrameLine, FrameText, OfficeFrame
from rebar_studio.model.sheets import SheetSettings, TitleBlock

LINE, TEXT = FrameLine(points=((5, 5), (9.5, 5))), FrameText(x=6, y=6, height=3, use="TITLE")
OFFICE = SheetSettings(
    paper="A2",
    scale=25,
    title=TitleBlock(office="大同 <b>", prefix="S-"),
    layers=(LayerStyle(layer="S-CONC", name="混凝土", colour=3),),
    frame=OfficeFrame(name="a.dxf", width=594, height=420, lines=(LINE,), texts=(TEXT,)),
)


def test_a_preset_keeps_all_but_the_date_and_the_revision(tmp_path):
    save_preset(replace(OFFICE, title=replace(OFFICE.title, date="115.1.5", revision="B")), tmp_path / "p")
    assert load_preset(tmp_path / "p") == OFFICE
    followed = SheetSettings(title=TitleBlock(office="other", revision="C")).following(OFFICE)
    assert (followed.paper, followed.title.office, followed.title.revision) == ("A2", "大同 <b>", "C")


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ('"version": 1', '"version": 2', "A newer Rebar Studio"),
        ('"version": 1', '"version": "1"', "version is missing or damaged"),
        ("rebar-studio-office", "rebar-studio", "not a preset"),
        ('"sheets": {', '"sheets": {{', "damaged or cut off"),
        ('"sheets"', '"other"', "damaged or cut off"),
        ('"A2"', '"B4"', 'sheets.paper: The value "B4"'),
        ('"colour": 3', '"colour": 256', "colour index must be from 1 to 255"),
        ("9.5", "NaN", "sheets.frame.lines"),
    ],
)
def test_a_bad_preset_is_named_with_its_fault(tmp_path, old, new, told):
    save_preset(OFFICE, path := tmp_path / "ours")
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(InputError, match=f"ours: .*{told}"):
        load_preset(path)
