import pytest
from hypothesis import given
from hypothesis import strategies as st

from rebar_studio.errors import InputError
from rebar_studio.model.notation import (
    Bars,
    Ties,
    parse_bars,
    parse_count,
    parse_each_face,
    parse_mixed_bars,
    parse_number,
    parse_side_bars,
    parse_ties,
)


@pytest.mark.parametrize("text", ["14-#8", "14-D25", "14#8", " 14 - d25 ", "１４－＃８", "14–#8", "14支#8", "D25×14"])
def test_bars_as_people_write_them(text):
    assert parse_bars(text) == Bars(14, "#8")


@pytest.mark.parametrize(
    ("text", "ties"),
    [
        ("#4@10", Ties("#4", 10)),
        ("D13@12.5cm", Ties("#4", 12.5)),
        ("2#4@15", Ties("#4", 15, 2)),
        ("#4@10-15", Ties("#4", 10, 1, 15)),
        ("19-#4@10", Ties("#4", 10)),
        ("D13@100/150mm", Ties("#4", 10, 1, 15)),
        ("#4@10 c/c", Ties("#4", 10)),
    ],
)
def test_ties_as_people_write_them(text, ties):
    assert parse_ties(text) == ties


def test_mixed_bars_come_largest_first():
    assert parse_mixed_bars("2-#7 ＋ 3-D25 + 1-#8") == (Bars(4, "#8"), Bars(2, "#7"))


def test_a_small_count_before_a_dash_is_ambiguous():
    with pytest.raises(InputError, match="ambiguous: write 2#4@10 for 2 stirrups in each set, or #4@10 for one"):
        parse_ties("2-#4@10")


@pytest.mark.parametrize("text", ["3#4EF", "3-#4 E.F", "3-D13 (e.f.)", "每側 3-#4"])
def test_side_bars(text):
    assert parse_side_bars(text) == Bars(3, "#4")


@pytest.mark.parametrize(
    ("parse", "text"),
    [
        (parse_bars, "1 4-#8"),
        (parse_bars, "4-#8+2-#7"),
        (parse_bars, "0-#8"),
        (parse_side_bars, "3-#4"),
        (parse_ties, "#4@0"),
        (parse_ties, "#4@-10"),
        (parse_bars, "9999-#8"),
        (parse_mixed_bars, "4-#8+"),
        (parse_mixed_bars, "300-#8+300-#7"),
        (parse_number, "inf"),
        (parse_number, "8 0"),
        (parse_number, "1,5"),
        (parse_number, "nan"),
        (parse_count, "2.5"),
        (parse_count, "-1"),
    ],
)
def test_nothing_is_guessed(parse, text):
    with pytest.raises(InputError):
        parse(text)


@given(st.sampled_from(["#3", "#4", "#5"]), st.integers(30, 300), st.integers(1, 6), st.none() | st.integers(3, 30))
def test_ties_read_back_as_written(size, tenths, count, between):
    ties = Ties(size, tenths / 10, count, between and float(between))
    assert parse_ties(str(ties)) == ties


@pytest.mark.parametrize("text", ["12-25φ", "12-Φ25", "12ø25", "12支25mmφ", "12-8#", "12支8號", "#8-12支", "D25(12支)"])
def test_other_ways_to_write_twelve_d25(text):
    assert parse_bars(text) == Bars(12, "#8")


@pytest.mark.parametrize("text", ["#4@10公分", "D13@100公釐", "13φ@10cm", "φ13 @ 10", "4#@10"])
def test_other_ways_to_write_d13_at_10(text):
    assert parse_ties(text) == Ties("#4", 10)


@pytest.mark.parametrize("text", ["12-28φ", "1225φ", "128#", "#8-12", "12-2.5φ", "12-25"])
def test_a_size_or_a_count_that_is_in_doubt_is_refused(text):
    with pytest.raises(InputError):
        parse_bars(text)


@pytest.mark.parametrize("text", ["2-#4", "2#4EF", "2#4每側"])
def test_side_bars_that_are_asked_for_each_face_need_not_say_so(text):
    assert str(parse_each_face(text)) == "2-#4"
