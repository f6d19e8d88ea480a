import math

import pytest

from rebar_studio.files.dxf.arcs import with_bulges
from rebar_studio.geometry.paths import Pen


@pytest.mark.parametrize("degrees", [90, -90, 135])
def test_a_bend_becomes_one_true_arc(degrees):
    path = Pen(0, 0).forward(20).turn(math.radians(degrees), 5).forward(20).path()
    found = with_bulges([complex(*point) for point in path.points])
    assert [bulge for _, bulge in found] == pytest.approx([0, math.tan(math.radians(degrees) / 4), 0, 0], abs=1e-6)
    assert found[1][0] == pytest.approx(20)


def test_a_shallow_kink_between_straights_stays_a_kink():
    points = [0, 30, 60 + 5j, 90 + 15j, 120 + 30j]
    assert with_bulges(points) == [(point, 0) for point in points]
