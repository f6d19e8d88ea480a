"""Expected lengths are worked by hand from tables 1 and A1 of the 401-80 detailing standard."""

import math
from dataclasses import replace

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from rebar_studio.drawing.bar_list.allowances import hook_allowance
from rebar_studio.drawing.bar_list.entries import bar_list
from rebar_studio.drawing.bar_list.shapes import tie_shape
from rebar_studio.drawing.bar_list.wording import grade, where
from rebar_studio.errors import InputError
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.symmetry import SYMMETRIES
from rebar_studio.geometry.ties import PlacedTie, tie_path
from rebar_studio.joints.building import cage_of
from rebar_studio.model.bars import SIZES, bar_size
from rebar_studio.model.materials import Basis, Materials
from rebar_studio.model.pins import AddedBar, BarPin, SetPin
from rebar_studio.model.steel import Crosstie, Hoop
from tests.build import beam, cage, column
from tests.drawing.bar_list.specimens import NAMES, projects, specimen


def entries(made, kind, role=None):
    found = bar_list(specimen(made) if isinstance(made, str) else made).entries
    return [it for it in found if it.shape.kind == kind and role in (None, *it.roles)]


def allowances(entry):
    return [hook.allowance for hook in entry.shape.hooks]


@pytest.mark.parametrize(
    ("size", "end", "square", "seismic"),
    [("#4", 21, 12, 12), ("#5", 26, 14, 14), ("#6", 31, 31, 20), ("#7", 36, 36, 23), ("#8", 41, 41, 26)],
)
def test_allowances_are_those_of_table_1(size, end, square, seismic):
    size = bar_size(size)
    assert hook_allowance(size, 90, tie=False) == end
    assert [hook_allowance(size, degrees, tie=True) for degrees in (90, 135)] == [square, seismic]


def test_large_end_hooks_are_those_of_table_1():
    sizes = map(bar_size, ("#9", "#10", "#11", "#14", "#18"))
    assert [hook_allowance(size, 90, tie=False) for size in sizes] == [50, 55, 62, 79, 105]


def test_a_hook_that_the_table_lacks_or_stints_takes_what_is_drawn():
    assert hook_allowance(bar_size("#12"), 90, tie=False) == 71  # (12 + 5 + 1) × 3.94 = 70.9
    assert hook_allowance(bar_size("#3"), 90, tie=True) == 10.5  # 7.5 + 3 × 0.953 = 10.36
    assert hook_allowance(bar_size("#6"), 180, tie=True) == 25  # (6 + 3.5π − 4) × 1.91 = 24.8, and not 21
    assert hook_allowance(bar_size("#3"), 135, tie=True, radius=3.34) == 12  # round a #18: 7.5 + 7.87 − 3.82


def test_the_hoop_of_the_standards_own_bar_list():
    """Figure 20(b): 480 hoops of #3, 40 by 50, are 2.01 m each and weigh 540.3 kg."""
    post = column((48, 58), "4-#6", (2, 2), "#3@10", (0, 0))
    (hoop,) = entries(cage(post, post, east=beam((30, 50), "2-#6", "2-#6", "#3@10")), "hoop", "hoop")
    assert (hoop.shape.sides, allowances(hoop)) == ((50, 40, 50, 40), [10.5, 10.5])
    assert (hoop.shape.length, hoop.weight(480)) == (201, 540.3)


def test_a_plain_joint_by_hand():
    made = specimen("plain")
    (hoop,), (crosstie,) = entries(made, "hoop", "hoop"), entries(made, "crosstie")
    sets, inside = len(made.sets), sum(-70 <= ties.z <= 0 for ties in made.sets)
    assert 0 < inside < sets
    assert (hoop.shape.length, hoop.count, hoop.in_joint) == (4 * 72 + 2 * 12, sets, inside)
    assert (crosstie.shape.length, crosstie.count, crosstie.in_joint) == (72 + 2 * 12, 6 * sets, 6 * inside)
    assert hoop.weight(10) == 31.0  # 31.2 m × 0.994
    (total,) = bar_list(made).totals
    stirrups = sum(it.count * it.shape.length for it in entries(made, "hoop", "stirrup")) / 100
    assert total.length == pytest.approx(sets * (3.12 + 6 * 0.96) + stirrups)
    assert total.weight == pytest.approx(total.length * 0.994, abs=0.3)
    assert total.in_joint == pytest.approx(inside * (3.12 + 6 * 0.96) * 0.994, abs=0.1)


@pytest.mark.parametrize(("size", "spare"), [("#3", [6.4, 2.4]), ("#4", [9.3, 3.9]), ("#5", [9.6, 2.9])])
def test_a_cut_length_exceeds_the_centre_line_by_what_the_bends_save(size, spare):
    """A square bend saves (6 − 2.5π/2) db. A hook takes its tail, and (2.5 × its angle − 3) db."""
    made = cage(column(ties=f"{size}@10"), None, east=beam())
    ties = *entries(made, "hoop", "hoop"), *entries(made, "crosstie")
    assert [it.shape.length - made.bar_by_id[it.bars[0]].path.length for it in ties] == pytest.approx(spare, abs=0.05)


def test_marks_run_from_columns_to_stirrups():
    found = bar_list(specimen("plain")).entries
    assert [it.mark for it in found] == [str(n + 1) for n in range(len(found))]
    assert [(it.shape.kind, str(where(it))) for it in found[:6]] == [
        ("through", "column bar: below and above"),
        ("through", "top and bottom: east, west"),
        ("hooked", "top and bottom: north"),
        ("straight", "side bar: east, west, north"),
        ("hoop", "hoop: joint, below and above"),
        ("crosstie", "crosstie: joint, below and above"),
    ]
    assert [it.count for it in found[:4]] == [16, 8, 8, 6]
    assert {it.roles for it in found[6:]} == {("stirrup",)}


@pytest.mark.parametrize("name", NAMES)
def test_every_bar_is_listed_once_and_none_is_cut_short_or_given_a_length_that_it_lacks(name):
    made = specimen(name)
    found = bar_list(made).entries
    assert sorted(bar for it in found for bar in it.bars) == sorted(bar.id for bar in made.bars)
    for entry in found:
        for bar in map(made.bar_by_id.get, entry.bars):
            assert (bar.size, bar_list(made).mark_of[bar.id]) == (entry.steel.size, entry.mark)
            if bar.role in ("hoop", "crosstie", "stirrup") and bar.rise is None:
                assert bar.path.length <= entry.shape.length < bar.path.length + 9 * bar.size.diameter
            else:
                assert (entry.shape.length, entry.weight(1)) == (None, None)


def test_the_ties_and_bars_of_every_section_have_marks(school):
    made = cage_of(school, school.joints[0])
    for layout in (it.layout for it in (*made.sets, *made.beams)):
        assert {it.id for it in (*layout.bars, *layout.ties)} <= bar_list(made).mark_of.keys()


def test_steel_that_the_user_has_changed_or_added_is_listed():
    project = projects()["plain"]
    hooked = entries("plain", "hooked")[0].bars[0]
    pins = BarPin(hooked, anchorage="head"), AddedBar("A1", "east", "top", "#6", (0, -20)), SetPin("X1", -33, True)
    made = cage_of(project, replace(project.joints[0], pins=pins))
    assert [it.bars for it in entries(made, "headed")] == [(hooked,)]
    assert [(it.count, allowances(it)) for it in entries(made, "hooked")] == [(7, [41]), (1, [31])]
    assert entries(made, "crosstie")[0].in_joint == entries("plain", "crosstie")[0].in_joint + 6
    assert bar_list(made).mark_of.keys() == made.bar_by_id.keys()


def test_crossties_differ_by_their_hooks():
    found = {
        tuple(it.degrees for it in e.shape.hooks): e.shape.length for e in entries("diamond", "crosstie", "crosstie")
    }
    assert found == {(135, 135): 72 + 12 + 12, (180, 90): 72 + 16 + 12, (90, 90): 72 + 12 + 12}


def test_hooks_grow_where_the_table_would_leave_a_bar_short():
    """A #5 seismic hook takes (6 + 2.5 × 3π/4 − 3) × 1.59 = 14.14, and the table gives 14."""
    post = column(ties="#5@10")
    ties = tuple(replace(it, hooks=(135, 135)) if isinstance(it, Crosstie) else it for it in post.ties)
    (crosstie,) = entries(cage(replace(post, ties=ties), None, east=beam()), "crosstie")
    assert (allowances(crosstie), crosstie.shape.length) == ([14.5, 14.5], 101)


def test_a_diamond_and_an_octagon():
    """The diamond's bends, 3.81 in outside radius, have their centres 36 − 3.81 from the middle."""
    diamond = entries("diamond", "hoop", "hoop")[1].shape
    assert diamond.sides == pytest.approx([32.19 * math.sqrt(2) + 2 * 3.81] * 4, abs=0.25)
    octagon = entries("octagon", "hoop", "hoop")[1].shape
    assert (len(octagon.sides), octagon.turns, octagon.overall) == (8, (45,) * 7, 72 + 72j)


def test_a_u_stirrup_and_its_cap():
    (u,) = entries("diamond", "u")
    leg, width, other = u.shape.sides
    assert (leg, other, u.shape.length) == (62, 62, 2 * 62 + width + 2 * 12)
    assert (width,) in [it.shape.sides for it in entries("diamond", "crosstie", "stirrup")]


def test_round_hoops_in_the_joint_and_spirals_beyond_it():
    (hoop,), (spiral,) = entries("spiral", "round"), entries("spiral", "spiral")
    assert (hoop.shape.diameter, hoop.shape.sides[0], hoop.count) == (110, 345.5, hoop.in_joint)
    assert hoop.shape.sides[1] > 15 and hoop.shape.length == 345.5 + hoop.shape.sides[1] + 2 * 14
    assert (spiral.count, spiral.shape.diameter, spiral.shape.pitch) == (2, 110, 7.5)


def test_cranks():
    """Each face steps in by 5, so a corner bar moves 7.07, which at 1:6 takes 42.4."""
    found = [(it.count, it.shape.offset, it.shape.run) for it in entries("cranked", "cranked")]
    assert found == [(4, 7.1, 43), (8, 5.6, 43), (4, 5.0, 43)]


def test_crossties_along_a_crank_share_a_mark_with_those_a_few_millimetres_longer():
    made = specimen("cranked")
    found = entries(made, "crosstie")
    own = {tie_shape(bar.path, bar.size) for bar in made.bars if bar.role == "crosstie"}
    assert len(found) < len(own)
    for entry in found:
        lengths = {tie_shape(bar.path, bar.size).sides[0] for bar in map(made.bar_by_id.get, entry.bars)}
        assert lengths <= {entry.shape.sides[0], entry.shape.sides[0] - 0.5}


def test_dowels_heads_and_bundles():
    below, dowels = entries("dowelled", "hooked", "column")
    assert [(str(where(it)), it.count, allowances(it)) for it in (below, dowels)] == [
        ("column bar: below", 16, [41]),
        ("dowel: above", 12, [36]),
    ]
    (headed,) = entries("headed", "headed", "column")
    assert (headed.count, headed.bundled, headed.shape.diameter) == (32, 32, 5.7)  # √5 × 2.54 = 5.68


def test_grades_and_coatings_part_bars_that_look_alike():
    coated = beam(name="G2", materials=Materials(fy=5600, fyt=2800, coating="epoxy"))
    upper = column(name="C2", materials=Materials(fy=5000))
    made = cage(column(), upper, east=beam(), north=coated, basis=Basis(fyt=4500))
    assert {(str(where(it)), grade(it.steel)) for it in bar_list(made).entries if it.roles != ("crosstie",)} == {
        ("column bar: below and above", "SD490W"),
        ("top and bottom: east", "SD420W"),
        ("top and bottom: north", "SD550W (E)"),
        ("hoop: joint, below and above", "fy 4500"),
        ("stirrup: east", "fy 4500"),
        ("stirrup: north", "SD280W (E)"),
    }
    assert len(bar_list(made).totals) == 2


points = st.lists(st.builds(complex, st.integers(-60, 60), st.integers(-60, 60)), min_size=2, max_size=9, unique=True)


@given(points, st.sampled_from(SIZES[:6]), st.sampled_from(SIZES), st.tuples(*[st.sampled_from((90, 135, 180))] * 2))
def test_any_tie_is_long_enough_and_alike_when_turned_or_mirrored(places, size, main, hooks):
    middle = sum(places) / len(places) + 0.01
    bars = {
        f"{n}": PlacedBar(f"{n}", main, at, (at - middle) / abs(at - middle), "column") for n, at in enumerate(places)
    }
    tie = Hoop("T", size.name, tuple(bars)) if len(bars) > 2 else Crosstie("T", size.name, tuple(bars), hooks)
    try:
        path = tie_path(tie, bars)
    except InputError:
        assume(False)
    shape = tie_shape(path, size)
    assert {tie_shape(way.tie(PlacedTie(tie, path)).path, size) for way in SYMMETRIES} == {shape}
    listed = shape.reaching(path.line.length)
    assert listed.sides == shape.sides
    assert path.line.length <= listed.length < path.line.length + 7 + 20 * max(size.diameter, main.radius)
