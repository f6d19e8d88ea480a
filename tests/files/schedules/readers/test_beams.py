"""Cells of a beam schedule that could pass for other steel."""

import pytest

from rebar_studio.model.outlines import Rectangle
from rebar_studio.model.steel import Row, SideBars
from tests.files.schedules.offices import as_xlsx, lines, read, said, sections

ONE_ROW = "編號,尺寸,上層筋,下層筋,箍筋"
BY_STATION = "編號,尺寸,箍筋,左端上層筋,左端下層筋,中央上層筋,中央下層筋,右端上層筋,右端下層筋"


def beam(*rows):
    """Each row is a label and the bars at the three stations."""
    first, *rest = rows
    return lines(
        "\n".join(["編號,尺寸,箍筋,位置,左端,中央,右端", f"G1,50x70,#4@10,{first}", *(f",,,{it}" for it in rest)])
    )


def even(label, bars):
    return f"{label},{bars},{bars},{bars}"


def layers(table, station="left"):
    return {it.id: it.count for it in sections(read(table))[f"{station}:G1"].bars if isinstance(it, Row)}


@pytest.mark.parametrize("order", ["下1 下2 上2 上1", "下1 下2 上1 上2", "上1 下1 上2 下2", "上1 上2 下2 下1"])
def test_four_full_rows_go_by_labels_that_leave_no_doubt(order):
    bars = {"上1": "6-#8", "上2": "3-#8", "下1": "4-#8", "下2": "2-#8"}
    found = layers(beam(*(even(it, bars[it]) for it in order.split())))
    assert found == {"top1": 6, "top2": 3, "bottom1": 4, "bottom2": 2}


def test_bottom_rows_that_are_labelled_as_top_rows_go_by_position():
    table = beam(even("上1", "6-#8"), even("上2", "3-#8"), even("上1", "2-#8"), even("上2", "4-#8"))
    assert layers(table) == {"top1": 6, "top2": 3, "bottom1": 4, "bottom2": 2}


def test_an_assumption_points_at_the_cells_that_it_is_about():
    table = beam(*(even(it, "4-#8") for it in ("上1", "上2", "上1", "上2")))
    assert "row 2, column D: Layers" in said(read(table).assumptions)
    table = lines("編號,尺寸,箍筋,上層主筋,,,下層主筋,,\n,,,A,B,C,D,E,F\nG1,50x70,#4@10" + ",4-#8" * 6)
    assert "column D: Three columns" in said(read(table).assumptions)


def test_rows_without_known_labels_are_said_to_go_by_position():
    assert "read by position" in said(read(beam(*(even(it, "4-#8") for it in "甲乙丙丁"))).assumptions)


def test_side_bars_in_the_fourth_row_are_no_bottom_layer():
    table = beam(even("上層筋", "6-#8"), even("上層第二排", "0"), even("下層筋", "3-#8"), "腰筋,,2#4EF,")
    assert layers(table) == {"top1": 6, "bottom1": 3}
    assert [it.per_face for it in sections(read(table))["left:G1"].bars if isinstance(it, SideBars)] == [2]


@pytest.mark.parametrize(
    "table",
    [
        beam(even("上層通長筋", "4-#8"), "上層加筋,2-#8,0,1-#8", even("下層通長筋", "3-#8"), "下層加筋,,2-#8,"),
        beam("上層通長筋,,4-#8,", "上層附加筋,2-#8,-,1-#8", "下層加筋,-,2-#8,-", "下層通長筋,3-#8,,"),
        lines(
            "編號,尺寸,箍筋,上層通長筋,上層左端加筋,上層右端加筋,下層通長筋,下層中央加筋\n"
            "G1,50x70,#4@10,4-#8,2-#8,1-#8,3-#8,2-#8"
        ),
    ],
)
def test_added_bars_join_the_continuous_ones(table):
    found = [tuple(layers(table, at).items()) for at in ("left", "middle", "right")]
    assert found == [(("top1", top), ("bottom1", bottom)) for top, bottom in ((6, 3), (4, 5), (5, 3))]
    assert "Added bars that name no layer were put in the outer one" in said(read(table).assumptions)


def test_added_bars_may_name_the_second_layer():
    table = beam(even("上層通長筋", "4-#8"), "上層第二排加筋,2-#8,0,2-#8", even("下層通長筋", "3-#8"))
    assert layers(table) == {"top1": 4, "top2": 2, "bottom1": 3}


@pytest.mark.parametrize(("cells", "count"), [("6-#8,2-#8,同左端", 6), ("4-#8,同左,同左", 4), ("6-#8,2-#8,←", 2)])
def test_a_ditto_at_the_right_end(cells, count):
    assert layers(beam(f"上層筋,{cells}", even("下層筋", "3-#8")), "right")["top1"] == count


@pytest.mark.parametrize(
    ("table", "bars", "assumed"),
    [
        (
            beam("上層筋,6-#8,2-#8,同左", even("下層筋", "3-#8")),
            {"top1": 2, "bottom1": 3},
            'column G: In row 2, 同左 was read as the cell to its left, "2-#8". 同左端 is the left end, "6-#8"',
        ),
        (
            lines(f"{BY_STATION}\nG1,50x70,#4@10,6-#8,3-#8,2-#8,3-#8,5-#8,同左"),
            {"top1": 5, "bottom1": 5},
            'the cell to its left, "5-#8"',
        ),
        (
            lines(f"{ONE_ROW},腰筋,上層通長筋\nG1,50x70,6-#8,4-#8,#4@10,1#4EF,2-#8"),
            {"top1": 6, "bottom1": 4},
            'The steel under "上層通長筋" is left out',
        ),
    ],
)
def test_a_likely_reading_is_taken_and_listed(table, bars, assumed):
    assert layers(table, "right") == bars
    assert assumed in said(read(table).assumptions)


@pytest.mark.parametrize(("heading", "cell"), [("上層通長筋", "2-#8"), ("上層左端加筋", "-")])
def test_rows_of_layers_may_have_a_column_that_adds_nothing(heading, cell):
    head, top, bottom = beam(even("上層筋", "6-#8"), even("下層筋", "4-#8"))
    assert layers([[*head, "腰筋", heading], [*top, "1#4EF", cell], bottom]) == {"top1": 6, "bottom1": 4}


def test_a_ditto_just_beside_the_left_end_leaves_no_doubt():
    table = lines("編號,尺寸,箍筋,下層筋,上層左端,上層右端,上層中央\nG1,50x70,#4@10,3-#8,6-#8,同左,2-#8")
    assert layers(table, "right")["top1"] == 6
    assert "同左" not in said(read(table).assumptions)


@pytest.mark.parametrize(
    "labels",
    [
        "上層通長筋 上層筋 下層筋 下層通長筋",
        "上層通長筋 上層加筋 下層加筋 下層通長筋",
        "上層筋 加筋 加筋 下層筋",
        "上排 下排 上排 下排",
        "上層 下排 上排 下層",
        "上層上排 上層下排 下層上排 下層下排",
    ],
)
def test_four_rows_that_lie_in_order_go_by_position(labels):
    table = beam(*(even(label, f"{count}-#8") for label, count in zip(labels.split(), (6, 3, 2, 4), strict=True)))
    assert layers(table) == {"top1": 6, "top2": 3, "bottom1": 4, "bottom2": 2}
    assert "read by position" in said(read(table).assumptions)


@pytest.mark.parametrize("legs", ["4", "3"])
def test_stirrups_that_state_their_sets_prevail_over_a_column_of_legs(legs):
    reading = read(lines(f"編號,尺寸,上層筋,下層筋,端部箍筋,中央箍筋,肢數\nG1,50x70,4-#8,4-#8,2#4@10,#4@20,{legs}"))
    assert [len(sections(reading)[f"{at}:G1"].ties) for at in ("left", "middle")] == [2, 1]
    assert f'"#4@20" was read as it is written, with 2 legs and not "{legs}"' in said(reading.assumptions)


def test_a_merged_cell_is_for_each_layer_where_missing_layers_are_written_out():
    table = merged_over_two_layers("上2,,0,2-#8")
    assert layers(table) == {"top1": 4, "top2": 4, "bottom1": 4}
    assert "was read for each of them" in said(read(table).assumptions)


def merged_over_two_layers(second="上2"):
    rows = beam(even("上1", "4-#8"), second, even("下2", "0"), even("下1", "4-#8"))
    return as_xlsx(lambda book: book["b"].merge_cells("E2:E3"), b=rows)


@pytest.mark.parametrize(
    ("table", "problem"),
    [
        (lines(f"{BY_STATION}\nG1,50x70,#4@10,6-#8,3-#8,2-#8,4-#8,同左,同左"), '"同左" could mean "6-#8" or "2-#8"'),
        (beam(*(even(it, "4-#8") for it in ("上層筋", "上層通長筋", "下層通長筋", "下層筋"))), "Each row of this beam"),
        (beam(*(even(it, "4-#8") for it in ("上層甲", "下層甲", "上層乙", "下層乙"))), "row 2, column D: Each row"),
        (lines(f"{ONE_ROW},肢數\nG1,50x70,4-#8,4-#8,#4@10(4肢),6"), 'row 2, column F: "6" disagrees with "2#4@10"'),
        (merged_over_two_layers(), 'row 2, column E: "4-#8" is merged over two layers'),
        (beam(*(even(it, "4-#8") for it in ("下層", "下層", "上層", "上層"))), "row 2, column D: Each row"),
        (beam(*(even(it, "4-#8") for it in ("下層甲", "下層乙", "上層乙", "上層甲"))), "row 2, column D: Each row"),
        (
            lines("編號,尺寸,箍筋,位置,主筋,上層左端加筋\nG1,50x70,#4@10,上層,4-#8,2-#8\n,,,下層,4-#8"),
            "The heading Top bars, layer 1 (whole length) is missing",
        ),
        (
            lines("編號,尺寸,上層筋,下層筋,端部箍筋,中央箍筋\nG1,50x70,4-#8,4-#8,2#4@10,@15"),
            'row 2, column F: "@15" is not a size and a spacing',
        ),
    ],
)
def test_what_could_be_other_steel_is_refused(table, problem):
    assert problem in said(read(table).problems)


def test_two_legs_beside_stated_sets_are_those_of_each_stirrup():
    assert len(sections(read(lines(f"{ONE_ROW},肢數\nG1,50x70,4-#8,4-#8,2#4@10,2")))["left:G1"].ties) == 2


def test_a_count_of_legs_does_not_pass_for_a_spacing_in_cm():
    assert sections(read(lines(f"{ONE_ROW}\nG1,50x70,4-#8,4-#8,4肢D13@100")))["left:G1"].spacing == 10


def test_a_small_beam_in_mm_leaves_its_table_in_mm():
    found = sections(read(lines(f"{ONE_ROW}\nb1,200x400,2-#6,2-#6,#3@15\nG1,500x700,4-#8,4-#8,#4@10")))
    assert found["left:G1"].outline == Rectangle(50, 70)


def test_a_cover_counts_in_any_row_of_its_beam():
    head, top, bottom = beam(even("上層筋", "4-#8"), even("下層筋", "4-#8"))
    (member,) = read([[*head, "構材保護層"], top, [*bottom, "5"]]).members
    assert (member.sections[0].cover, member.states("cover")) == (5, True)
