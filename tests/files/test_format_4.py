"""While format 4 is unreleased, `python -m tests.files.test_format_4` remakes its fixture."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from rebar_studio.files import project_file
from rebar_studio.files.project_file import MIGRATIONS, VERSION, load_project, project_bytes
from rebar_studio.model.layer_styles import LayerStyle
from rebar_studio.model.office_frame import FrameLine, FrameText, OfficeFrame
from rebar_studio.model.sheets import LabelPlace, SheetSettings, TitleBlock
from rebar_studio.model.underlay import Underlay, UnderlayText
from tests.build import beam, column, project_of

FIXTURES = Path(__file__).parent.parent / "fixtures"
FORMAT_4 = FIXTURES / "format-4.rebar"

# One of everything that format 4 adds.
_FRAME = OfficeFrame(
    name="圖框.dxf",
    width=841.0,
    height=594.0,
    left=25.0,
    bottom=10.0,
    right=12.0,
    top=11.0,
    block_width=180.0,
    block_height=60.0,
    lines=(FrameLine(points=((25.0, 10.0), (829.0, 10.0), (829.0, 583.0)), kind="heavy"),),
    texts=(
        FrameText(x=700.0, y=20.0, height=4.0, text="S-1", angle=90.0, align="centre", attribute="NO", use="NUMBER"),
    ),
)
_TITLE = TitleBlock(
    office="結構事務所 <b>", drawn="甲", checked="乙", approved="丙", date="115.12.24", revision="A", prefix="S5-"
)
EVERYTHING = replace(
    project_of(column(), east=beam()),
    sheets=SheetSettings(
        language="both",
        scale=20,
        bar_names="D",
        text_height=3.0,
        font="DFKai-SB",
        font_file="kaiu.ttf",
        font_has_chinese=True,
        layers=(LayerStyle(layer="S-RBAR-HOOP", name="箍筋", colour=30),),
        title=_TITLE,
        frame=_FRAME,
        dxf_version="R2018",
        parts=("index", "notes", "columns", "beams", "joints"),
    ),
    labels=(LabelPlace(item="J", view="top", label="east", x=60.0, y=-45.5),),
    underlays=(
        Underlay(
            section=column().id,
            segments=((-50.0, 40.0, 50.0, 40.5),),
            arcs=((1.0, 2.0, 30.0, 45.0, 270.0),),
            texts=(UnderlayText(x=-20.0, y=-55.0, height=5.0, text="柱 <b>", angle=90.0),),
            hidden=True,
        ),
    ),
)


def test_a_file_of_format_4_opens_whole():
    assert load_project(FORMAT_4) == EVERYTHING


@pytest.mark.parametrize("version", range(1, VERSION + 1))
def test_every_format_has_a_fixture_and_a_step_to_the_next(version):
    path = FIXTURES / f"format-{version}.rebar"
    assert json.loads(path.read_bytes())["version"] == version
    assert load_project(path).sections
    assert (version in MIGRATIONS) == (version < VERSION)


def test_a_file_takes_each_step_from_its_own_format_in_order(monkeypatch):
    steps = {n: lambda project, n=n: {**project, "name": f"{project['name']} {n}"} for n in range(1, VERSION)}
    monkeypatch.setattr(project_file, "MIGRATIONS", steps)
    assert load_project(FIXTURES / "format-2.rebar").name.split() == ["手繪斷面", *map(str, range(2, VERSION))]


if __name__ == "__main__":
    FORMAT_4.write_bytes(project_bytes(EVERYTHING))
