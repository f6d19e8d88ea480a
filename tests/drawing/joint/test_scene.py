from dataclasses import replace

import pytest

from rebar_studio.drawing.joint.scene import scenes_of
from rebar_studio.drawing.layers import STEEL
from rebar_studio.drawing.primitives import Disc
from rebar_studio.joints.building import cage_of
from rebar_studio.model.pins import BarPin
from tests.build import beam, cage, column, project_of


@pytest.mark.parametrize("turn", [12.0, -12.0])
def test_a_hook_that_leans_through_the_cut_keeps_its_whole_tail(turn):
    project = project_of(column(), column(), east=beam())
    pins = tuple(BarPin(f"E-T1.{n}", turn=turn) for n in (1, 4))
    leaning = cage_of(project, replace(project.joints[0], pins=pins))
    picture = scenes_of(leaning).elevations[0].picture
    nearest = min((bar for bar in leaning.bars if bar.role == "beam-top"), key=lambda bar: bar.start[1])
    assert not [it for it in picture.items if isinstance(it, Disc) and it.layer == STEEL["beam-top"]]
    assert min(spot.imag for spot in picture.spots([nearest.id])) < nearest.points[-1, 2] + 6


def test_a_crosstie_that_runs_through_a_section_is_a_dot():
    built = cage(column(), column(), east=beam())
    picture = scenes_of(built).elevations[0].picture
    ties = [bar for bar in built.joint_sets[2].bars if bar.role == "crosstie"]
    across = [bar for bar in ties if bar.box[1, 1] - bar.box[0, 1] > 60]
    assert len(across) == 3
    for tie in across:
        assert picture.shapes[tie.id].area / tie.size.area in (pytest.approx(1, abs=0.02), pytest.approx(2, abs=0.04))


def test_the_plan_at_mid_joint_shows_one_pair_of_side_bars():
    built = cage(column(), column(), east=beam((50, 140), side="5#5EF"))
    shown = scenes_of(built).plans["middle"].picture.shapes
    assert sum(bar.id in shown for bar in built.bars if bar.role == "beam-side") == 2


def test_the_plan_over_a_foundation_shows_the_lowest_hoops():
    built = cage(None, column(), east=beam((50, 140)))
    assert scenes_of(built).plans["bottom"].ties is built.sets[0]
