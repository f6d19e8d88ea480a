"""Other offices' ways with the cells of a column schedule."""

import pytest

from rebar_studio.model.outlines import Rectangle
from tests.files.schedules.offices import lines, read, said, sections

TIED = "柱編號,尺寸,主筋,箍筋,X向繫筋,Y向繫筋\nC1,60x60,12-#8"


def column(table):
    return sections(read(lines(table)))["column:C1"]


def test_a_spacing_alone_between_the_ends_keeps_their_size():
    found = column("柱編號,尺寸,主筋,端部箍筋,中央箍筋\nC1,60x60公分,12-#8,#5@10公分,@15cm")
    assert (found.ties[0].size, found.spacing, found.mid_tie_size, found.mid_spacing) == ("#5", 10, None, 15)


@pytest.mark.parametrize("sizes", ["尺寸(X×Y),柱高\nC1,60x80", "X向柱寬,Y向柱寬,柱高\nC1,60,80"])
def test_the_height_beside_a_size_is_no_side(sizes):
    head, row = sizes.split("\n")
    assert column(f"柱編號,{head},主筋,X向支數,Y向支數,箍筋\n{row},360,14-#8,4,5,#4@10").outline == Rectangle(60, 80)


def test_crossties_may_repeat_the_spacing_of_the_hoops():
    assert len(column(f"{TIED},#4@10,2-#4@10,1-D13@100").ties) == 4


@pytest.mark.parametrize("cells", ["#4@10,2-#4@20,0", "#4@10/15,2-#4@10,0", "#4@10,#4@10,0"])
def test_crossties_at_another_spacing_or_with_no_count_are_refused(cells):
    assert "row 2, column E" in said(read(lines(f"{TIED},{cells}")).problems)


def test_an_empty_cell_for_the_hoops_between_the_ends_is_pointed_out():
    reading = read(lines("柱編號,尺寸,主筋,端部箍筋,中央箍筋\nC1,60x60,12-#8,#4@10,\nC2,60x60,12-#8,#4@10,-"))
    assert [it.member for it in reading.assumptions if '"中央箍筋" is empty' in str(it.text)] == ["C1"]
