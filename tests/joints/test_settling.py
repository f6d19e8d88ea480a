import pytest

from rebar_studio.joints import settling
from rebar_studio.joints.members import members_of
from rebar_studio.joints.parts import parts_of
from tests.arranging.random_joints import random_project


@pytest.mark.parametrize("seed", range(10))
def test_bars_settle_as_they_would_one_by_one_with_every_clashing_bar_tried_again(seed, monkeypatch):
    project = random_project(seed)
    parts = parts_of(members_of(project, project.joints[0]))
    places = settling.settle(parts.fixed, parts.choices, {})
    monkeypatch.setattr(settling, "_turns", lambda neighbours, _: [[n] for n in range(len(neighbours))])
    monkeypatch.setattr(settling._Site, "may_gain", settling._Site.clashes)
    assert places == settling.settle(parts.fixed, parts.choices, {})
