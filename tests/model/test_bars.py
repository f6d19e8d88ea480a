import math

import pytest

from rebar_studio.errors import InputError
from rebar_studio.model.bars import SIZES, bar_size, grade_name


@pytest.mark.parametrize(
    ("name", "cns", "diameter", "area", "weight"),
    [("#3", "D10", 0.953, 0.7133, 0.56), ("#8", "D25", 2.54, 5.067, 3.98), ("#10", "D32", 3.22, 8.143, 6.39)],
)
def test_sizes_follow_cns_560(name, cns, diameter, area, weight):
    size = bar_size(cns)
    assert (size.name, size.diameter, size.area, size.weight) == (name, diameter, area, weight)


@pytest.mark.parametrize("size", SIZES, ids=lambda size: size.name)
def test_area_and_weight_agree_with_the_diameter(size):
    assert size.area == pytest.approx(math.pi * size.diameter**2 / 4, rel=0.002)
    assert size.weight == pytest.approx(0.785 * size.area, rel=0.005)


def test_an_unknown_size_lists_the_known():
    with pytest.raises(InputError, match=r"#13 is not a CNS bar size \(#3, "):
        bar_size("#13")


def test_grades():
    assert [grade_name(fy) for fy in (2800, 4200, 5600, 4000)] == ["SD280W", "SD420W", "SD550W", ""]
