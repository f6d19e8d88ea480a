import numpy as np
import pytest

from rebar_studio.drawing.primitives import Disc
from rebar_studio.drawing.projection import Camera, project
from rebar_studio.geometry.paths import Pen
from rebar_studio.joints.bars import Bar, X, Y, Z, frame
from rebar_studio.model.bars import bar_size


def bar(name, start, way, across):
    return Bar(name, "column", bar_size("#8"), Pen(0, 0).forward(40).path(), frame(np.array(start), way, across))


def test_a_cut_bar_is_a_filled_circle_of_true_diameter():
    (disc,) = project([bar("a", (3, 4, -20), Z, X)], Camera(X, Y, 0)).items
    assert isinstance(disc, Disc)
    assert (disc.centre, disc.radius, disc.filled) == (3 + 4j, 1.27, True)


def test_the_nearer_bar_hides_the_farther():
    picture = project([bar("far", (-20, 0, -9), X, Y), bar("near", (0, -20, -5), Y, X)], Camera(X, Y, 0))
    assert picture.visible["near"].area == pytest.approx(40 * 2.54)
    assert picture.visible["far"].area == pytest.approx((40 - 2.54) * 2.54, abs=0.02)


def test_steel_in_front_of_the_cut_is_taken_away():
    assert project([bar("a", (0, 0, 5), X, Y)], Camera(X, Y, 0)).items == ()
