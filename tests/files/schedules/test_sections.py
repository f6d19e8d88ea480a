import math

import pytest

from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.outlines import Circle
from tests.files.schedules.offices import lines, read, said, sections

COLUMNS = lines("""柱編號,尺寸,主筋,X向支數,Y向支數,圍束區,非圍束區,X向繫筋,Y向繫筋
    mixed,80x80,12-#8+4-#10,5,5,#4@10,#3@15,1,1
    bundled,80x90,20-#8,5,5,#4@10,-,1,1
    =1+1,Φ80,12-#8,,,#4@10,#4@15,1,1
    1-2,D=90,6-#8+6-#10,-,-,#4@7.5 螺旋,,0,0""")
BEAMS = lines("""梁編號,梁寬,梁深,上層主筋,上層第二排,上層第三排,下層主筋,箍筋
    <b>_x0041_,50,70,4-#8+2-#7,2-#8,2-#7,2-#7+1-#8,2#4@10-15""")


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
