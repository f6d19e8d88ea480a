"""In a 60×60 column with 4 cm of cover, room for #4 ties, and a #8 bar at (10, 5)."""

import math

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from rebar_studio.editing.section.draft import draft_of
from rebar_studio.editing.snaps import Aids, Aim, snapped
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import Rectangle
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FreeBar

BAR = FreeBar("b", "#8", 10, 5)
DRAFT = draft_of(Section(id="C", name="C", member="column", outline=Rectangle(60, 60), tie_size="#4", bars=(BAR,)))
PLACING = Aim(bar=bar_size("#8"))
POINTS = st.builds(complex, st.floats(-35, 35), st.floats(-35, 35))


@pytest.mark.parametrize(
    ("at", "aim", "kind", "place"),
    [
        (29.5 + 29.4j, Aim(), "end", 30 + 30j),
        (0.4 - 29.6j, Aim(), "middle", -30j),
        (10.3 + 5.2j, Aim(), "centre", 10 + 5j),
        (12 + 26.5j, Aim(), "cover", 12 + 26j),
        (29.7 + 12.4j, Aim(base=12j), "intersection", 30 + 12j),
        (10.4 + 23j, PLACING, "in line", 10 + 23.46j),
        (-12 + 23j, PLACING, "cover", -12 + 23.46j),
        (13 + 5j, PLACING, "tangent", 12.54 + 5j),
    ],
)
def test_each_snap(at, aim, kind, place):
    snap = snapped(DRAFT, at, 1.0, aim, Aids())
    assert (snap.kind, snap.at) == (kind, pytest.approx(place))


def test_a_tangent_from_the_base_is_square_to_the_radius():
    snap = snapped(DRAFT, 9.8 + 6.5j, 1.0, Aim(base=-10 + 5j), Aids())
    assert (snap.kind, abs(snap.at + 10 - 5j)) == ("tangent", pytest.approx(math.sqrt(20**2 - 1.27**2)))


@given(POINTS, st.sampled_from([Aim(), PLACING]))
def test_no_snap_is_out_of_reach(at, aim):
    assert abs(snapped(DRAFT, at, 1.0, aim, Aids()).at - at) <= 1.0


@given(POINTS, POINTS, st.booleans())
@example(0.5 + 0.5j, 0.5 + 0.5j, False)
def test_ortho_holds_through_every_snap(at, base, placing):
    run = snapped(DRAFT, at, 1.0, Aim(base, PLACING.bar if placing else None), Aids(ortho=True)).at - base
    assert min(abs(run.real), abs(run.imag)) < 1e-6
