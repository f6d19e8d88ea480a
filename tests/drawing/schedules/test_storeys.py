import pytest
from hypothesis import given
from hypothesis import strategies as st

from rebar_studio.drawing.schedules.storeys import natural, split_name, top_down

TOWERS = [
    "PRF R2F R1F RF 12F 10F 2F 1MF 1F B1 B2F B10 FS",
    "PR P3 P2 Roof 5f~7f ３Ｆ MF 1FL GF B1MF B1F",
    "屋突二層 屋突一層 屋頂層 二十一樓 十二樓 十樓 二樓 一樓 地下一層 地下三層 筏基",
]


@given(st.data(), st.sampled_from(TOWERS))
def test_storeys_stand_in_true_order_however_they_come(data, tower):
    assert top_down(data.draw(st.permutations(tower.split()))) == tower.split()


def test_unknown_storeys_keep_their_order_and_no_storey_is_last():
    assert top_down(["", "Pier", "1F", "Deck", "Pier", "2F"]) == ["2F", "1F", "Pier", "Deck", ""]


def test_marks_are_in_natural_order():
    marks = ["B1", "B1-2", "B1-12", "C", "C1", "c1a", "C2", "C10"]
    assert sorted(marks[4:] + marks[:4], key=natural) == marks


@pytest.mark.parametrize(
    ("name", "storey", "mark"),
    [("4F/C1", "4F", "C1"), ("B1/C1/C2", "B1", "C1/C2"), ("C1/C2", "", "C1/C2"), ("G1", "", "G1"), ("2F/", "", "2F/")],
)
def test_a_name_gives_its_storey_and_mark(name, storey, mark):
    assert split_name(name) == (storey, mark)
