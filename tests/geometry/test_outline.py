import pytest
import shapely

from rebar_studio.geometry.outline import box_of


def test_a_rectangle_is_a_box_even_with_a_corner_in_a_side():
    assert box_of(shapely.Polygon([(0, 0), (2, 0), (4, 0), (4, 3), (0, 3)])) == (0, 0, 4, 3)


@pytest.mark.parametrize(
    "region",
    [
        shapely.Polygon([(0, 0), (4, 0), (4, 2.999), (3.999, 3), (0, 3)]),
        shapely.box(0, 0, 4, 3) - shapely.box(1, 1, 2, 2),
        shapely.LineString([(0, 0), (4, 0)]),
        shapely.Polygon(),
    ],
)
def test_nothing_else_is(region):
    assert box_of(region) is None
