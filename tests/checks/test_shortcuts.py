"""Each quick way to a result, against the plain one."""

import math
import pickle
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from rebar_studio.checks import rules, sections
from rebar_studio.checks.cage import ends, shear
from rebar_studio.checks.cage.concrete import concrete_of
from rebar_studio.checks.cage.cover import along, cover_findings
from rebar_studio.codes.anchors import Anchor, anchors_for
from rebar_studio.codes.terms import fixed
from rebar_studio.geometry.clearances import gaps
from rebar_studio.geometry.layout import lay_out
from rebar_studio.joints.lanes import SAME, within
from rebar_studio.model.demands import Load, Splice
from rebar_studio.model.materials import Basis
from rebar_studio.strength.body import body_of
from tests.build import beam, cage, column

SMALLER = column((70, 70), name="U")
JOINTS = {
    "interior": ((column(), column(name="U")), dict.fromkeys(("east", "west", "north", "south"), beam())),
    "stepped": ((column(), SMALLER), {"east": (beam(), 15), "west": (beam((40, 50), name="H"), -10, 10)}),
    "roof with heads": ((column(), None), {"east": beam(), "north": (beam(), -15), "anchorage": "head"}),
    "wide beam": ((None, column((60, 60))), {"east": beam((70, 40), name="W"), "north": beam()}),
}


@pytest.mark.parametrize(("columns", "beams"), JOINTS.values(), ids=JOINTS)
@pytest.mark.parametrize(("exposure", "needed"), [("indoors", 4.0), ("soil", 7.5)])
def test_cover_is_as_if_every_bar_were_measured(columns, beams, exposure, needed):
    built = cage(*columns, **beams, basis=Basis(exposure=exposure))
    concrete, covers = concrete_of(built), {}
    for bar in (bar for bar in built.bars if bar.role != "stirrup"):
        depth, corners = concrete.depths(along(bar)).min(), (bar.points.min(axis=0), bar.points.max(axis=0))
        assert concrete.assured_depths(*(corner[None] for corner in corners))[0] <= depth
        covers[bar.id] = min(depth - bar.size.radius, concrete.depths(bar.head.rim()).min() if bar.head else np.inf)
    (finding,) = cover_findings(built, concrete)
    assert finding.value == pytest.approx(min(covers.values()), abs=1e-6)
    assert set(finding.bars) == {finding.bars[0], *(name for name, cover in covers.items() if cover < needed - 1e-6)}


@pytest.mark.parametrize("code", ["401-112", "401-80", "bridge"])
@pytest.mark.parametrize(
    "section",
    [
        column(ties="#3@20", crossties=(0, 0), bars="16-#18"),
        column(splice=Splice(length=40.0), loads=(Load(p=200.0, mx=900.0),)),
        beam((30, 50), top="5-#10 5-#10", stirrups="1#3@30"),
    ],
)
def test_a_joint_learns_the_same_of_a_section_whether_or_not_that_was_checked(section, code):
    def forget():
        sections._check.cache_clear()
        sections._remembered.cache_clear()

    forget()
    alone = sections.unresolved_in(section, basis := Basis(code=code))
    forget()
    failures = [it for it in sections.check_section(section, basis) if it.status == "fail"]
    assert alone == sections.unresolved_in(section, basis)
    assert failures == [it for it in alone if it.status == "fail"] != []


@pytest.mark.parametrize("seismic", ["none", "special"])
def test_an_anchor_needs_the_length_of_its_class(seismic):
    anchors, either = anchors_for(Basis(seismic=seismic)), (False, True)
    cases = product((2.54, 4.3), either, (1, 2), (6.0, 7.0, 22.0), either, (8.0, 22.0), (0.2, 0.35, 0.4))
    for db, headed, bundle, cover, in_core, pitch, share in cases:
        anchor = Anchor(
            db=db, headed=headed, bundle=bundle, side_cover=cover, in_core=in_core, pitch=pitch, tie_share=share
        )
        assert anchors.required(anchors.classed(anchor)) == anchors.required(anchor)


@settings(derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.integers(-9, 9), st.integers(-9, 9)), max_size=6))
def test_within_merged_intervals_is_within_any_of_them(intervals):
    positions = np.add.outer(np.arange(-10, 11), [-SAME, -SAME / 10, 0, SAME / 10, SAME, 0.5]).ravel()
    expected = [any(low + SAME / 10 < at < high - SAME / 10 for low, high in intervals) for at in positions]
    assert within(positions, intervals).tolist() == expected


@pytest.mark.parametrize("needed", [0.0, 6.0, 9.0, 50.0])
def test_the_narrowest_gap_is_the_worst_of_all_the_spans(needed):
    found = gaps(lay_out(beam(top="5-#8 3-#10", side="2#4EF")))
    limits = [fixed(needed + n % 2) for n in range(len(found))]
    expected = rules.CLEAR_GAP.worst([(gap.span, limit) for gap, limit in zip(found, limits, strict=True)])
    assert rules.CLEAR_GAP.narrowest(list(zip(found, limits, strict=True))) == expected != []


@pytest.mark.parametrize(("columns", "beams"), JOINTS.values(), ids=JOINTS)
def test_a_group_of_ends_is_measured_as_each_would_be(columns, beams):
    built = cage(*columns, **beams)
    for group in ends.anchored_groups(built):
        bars = [it.bar for it in group.bars]
        for it in group.bars:
            pitch = min(math.dist(it.bar.start, other.start) for other in bars if other is not it.bar)
            assert it.anchor.pitch == pytest.approx(pitch)
        for shift in (0.0, 3.0, 30.0):
            moved = [replace(bar, frame=bar.frame + np.diag([shift, 0, 0])) for bar in bars]
            inside = [shapely.intersects_xy(ends.core_of(built), *bar.points[1:, :2].T).all() for bar in moved]
            assert ends._in_core(built, moved) == inside


@pytest.mark.parametrize(("offset", "width", "depth"), [(0, 50, 90), (20, 50, 90 * 35 / 50), (80, 20, 0)])
def test_a_rectangular_joint_has_the_mean_depth_of_the_strip_that_lies_in_it(offset, width, depth):
    members = cage(column((90, 60)), None, east=beam()).members
    assert shear._depth(members, replace(members.beams[0], offset=offset), width) == pytest.approx(depth)


def test_the_loads_alone_are_those_of_the_states():
    body, stages = body_of(lay_out(beam(top="5-#8 3-#8")), Basis()), np.linspace(0, 1, 21)
    for toward in (1j, -1, 0.6 + 0.8j):
        states = body.staged(np.full(len(stages), toward, dtype=complex), stages)
        assert body.staged_loads(toward, stages) == pytest.approx(states.loads)


def test_findings_from_another_process_share_their_rules_and_limits():
    found = sections.check_section(beam(), Basis())
    first, second = (pickle.loads(pickle.dumps(found)) for _ in range(2))
    assert first == found
    for own, one, other in zip(found, first, second, strict=True):
        assert one.rule is own.rule
        assert one.limit is other.limit


def test_a_section_leaves_its_hash_behind():
    section = beam()
    assert hash(section) == hash(replace(section))
    assert section.anonymous() == replace(section, id="", name="-")
    assert hash(section.anonymous()) == hash(replace(section, id="", name="-"))
    assert b"_hash" not in pickle.dumps(section)
