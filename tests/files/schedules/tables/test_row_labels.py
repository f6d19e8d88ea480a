"""位置 may head the storeys of a beam schedule, or the labels of its layers."""

import pytest

from tests.files.schedules.offices import lines, read, sections


@pytest.mark.parametrize(
    ("cells", "name"),
    [("T1,T2,B2,B1", "G1"), ("第一層,第二層,第三層,第四層", "G1"), ("2F,2F,2F,2F", "2F/G1"), ("2F,,,", "2F/G1")],
)
def test_labels_that_are_not_known_do_not_name_the_beam(cells, name):
    starts = ["G1,50x70,#4@10", *[",,"] * 3]
    rows = [
        f"{start},{cell}" + f",{n}-#8" * 3
        for start, cell, n in zip(starts, cells.split(","), (6, 3, 2, 4), strict=True)
    ]
    found = sections(read(lines("\n".join(["編號,尺寸,箍筋,位置,左端,中央,右端", *rows]))))[f"left:{name}"]
    assert {it.id: it.count for it in found.bars} == {"top1": 6, "top2": 3, "bottom1": 4, "bottom2": 2}
