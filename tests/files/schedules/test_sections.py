import math

import pytest

from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.outlines import Circle
from tests.files.schedules.offices import read, said, sections
from tests.files.schedules.unusual import BEAMS, COLUMNS


def test_mixed_bars_in_a_layer_are_symmetrical():
    reading = read(BEAMS)
    bars = lay_out(sections(reading)["left:<b>_x0041_"]).bars
    assert [it.size.name for it in bars if it.id.startswith("top1")] == ["#8", "#7", "#8", "#8", "#7", "#8"]
    assert [it.size.name for it in bars if it.id.startswith("bottom")] == ["#7", "#8", "#7"]
    assert "larger bars were put at the corners" in said(reading.assumptions)


def test_the_larger_bars_of_a_column_take_its_corners():
    bars = lay_out(sections(read(COLUMNS))["column:mixed"]).bars
    assert [it.size.name for it in bars] == [
        "#10" if min(abs(it.at.real), abs(it.at.imag)) > 30 else "#8" for it in bars
    ]
    assert len(bars) == 16


def test_round_columns():
    found = sections(read(COLUMNS))
    layout = lay_out(found["column:=1+1"])
    assert layout.section.outline == Circle(80)
    assert [abs(it.at) for it in layout.bars] == pytest.approx([40 - 4 - 1.27 - 2.54 / 2] * 12)
    ends = [layout.bar_by_id[bar].at for tie in layout.section.ties[1:] for bar in tie.bars]
    assert [round(math.degrees(math.atan2(it.imag, it.real))) for it in ends] == [180, 0, 90, -90]
    assert [found[it].ties[0].kind for it in ("column:=1+1", "column:1-2")] == ["circular-hoop", "spiral"]


def test_mixed_bars_in_bundles_are_not_guessed():
    problems = said(read([COLUMNS[0], ["C1", "80x80", "16-#8+4-#10", *COLUMNS[1][3:]]]).problems)
    assert problems.startswith("file1, row 2, column C: Mixed sizes must come to just the 16 bars")
