import numpy as np
import pytest

from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.joint.cutaway import concrete_seen, strokes
from rebar_studio.joints.bars import X, Y, Z
from tests.build import beam, cage, column


@pytest.fixture(scope="module")
def edge():
    return cage(column(), column(), east=beam())


def test_a_plan_cuts_the_upright_bars_and_leaves_out_what_is_above(edge):
    seen = strokes(edge.bars, Camera(X, Y, -20.0))
    cut = [it.bar.role for it in seen if it.depth < 0]
    assert (cut.count("column"), cut.count("beam-top"), cut.count("beam-bottom")) == (16, 4, 0)
    assert max(it.points[:, 0].max() for it in seen if it.bar.role == "beam-top") < 0  # only their tails are left
    assert np.all(np.diff([it.depth for it in seen]) <= 0)


def test_the_concrete_is_the_column_and_the_stub(edge):
    plan, side = (concrete_seen(edge.members, camera)[0] for camera in (Camera(X, Y, -20.0), Camera(X, Z, 0.0)))
    assert (plan.area, side.area) == pytest.approx((80 * 80 + 45 * 50, 80 * (70 + 2 * 45) + 45 * 70))
