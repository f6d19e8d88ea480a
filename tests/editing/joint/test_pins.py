"""Hand edits of a joint's cage. The column is 80×80 with 16-#8, and the beam 50×70 with 4-#8 at each face."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rebar_studio.checks.joints import check_move
from rebar_studio.checks.review import check_item
from rebar_studio.drawing.camera import Camera
from rebar_studio.editing.joint.bars import ends_switched, turned_by, with_beam_bar
from rebar_studio.editing.joint.dragging import steel_moved
from rebar_studio.editing.joint.pins import cage_with, erased, pinned_names, released
from rebar_studio.editing.joint.ties import set_below, ties_flipped, with_set, with_tie
from rebar_studio.errors import InputError
from rebar_studio.files.project_file import load_project, save_project
from rebar_studio.joints.bars import X, Y, Z
from rebar_studio.joints.building import cage_of
from rebar_studio.joints.clashes import find_clashes
from rebar_studio.model.materials import Basis
from rebar_studio.model.pins import AddedBar, BarPin, SetPin, TiePin
from rebar_studio.model.steel import Crosstie, Hoop
from tests.build import beam, column, named, one, project_of
from tests.joints import drawn

PLAN, NORTHWARD, WESTWARD = Camera(X, Y, -1.0), Camera(X, Z, 30.0), Camera(Y, Z, 30.0)
POST, GIRDER = column(), beam(side="1#4EF")
EDGE = project_of(POST, POST, east=GIRDER)
ROOF = project_of(POST, east=GIRDER)


def cage(project):
    return cage_of(project, project.joints[0])


def findings(project):
    return check_item(project, project.joints[0]).findings


def missed(project, rule):
    return [finding for finding in named(findings(project), rule) if finding.status in ("fail", "warning")]


def edited(project, edit, *arguments):
    return project.with_items(edit(cage(project), *arguments))


def dragged(project, camera, name, by, alike=True):
    return edited(project, steel_moved, camera, [name], 0j, complex(by), 0.0, alike)


def with_pins(project, *given):
    return project.with_items(replace(project.joints[0], pins=given))


def points(project, name):
    return cage(project).bar_by_id[name].points


def middle_set(project):
    return min(cage(project).sets, key=lambda ties: abs(ties.z + 35))


def outside_at(project, name, x):
    """With the outside of this hook at x."""
    return dragged(project, NORTHWARD, name, x - (points(project, name)[:, 0].min() - 1.27))


def test_the_joint_passes_before_it_is_edited():
    assert [str(finding) for finding in findings(EDGE) if finding.status == "fail"] == []


def test_a_bar_takes_another_lane_and_only_its_stirrups_follow():
    after = dragged(EDGE, PLAN, "E-T1.2", -1.5j)
    assert points(after, "E-T1.2") - points(EDGE, "E-T1.2") == pytest.approx(
        np.tile([0, -1.5, 0], (len(points(EDGE, "E-T1.2")), 1))
    )
    changed = cage(after).changed_since(cage(EDGE))
    assert {bar.id for bar in changed if bar.role != "stirrup"} == {"E-T1.2"} == pinned_names(cage(after))
    assert "E-U1.2" in {bar.id for bar in changed}


def test_a_bar_dragged_onto_a_column_bar_clashes_by_a_diameter():
    after = dragged(EDGE, PLAN, "E-T1.2", -1j * points(EDGE, "E-T1.2")[0, 1])  # the column has a bar at y = 0
    worst = missed(after, "clash")[0]
    assert (worst.value, "E-T1.2" in worst.bars) == (pytest.approx(2.54), True)


def test_a_bar_too_near_the_next_fails_its_gap():
    first, second = (points(EDGE, name)[0, 1] for name in ("E-T1.1", "E-T1.2"))
    (gap,) = missed(dragged(EDGE, PLAN, "E-T1.2", 1j * (first + 4.54 - second)), "clear-gap")
    assert (gap.status, gap.value) == ("fail", pytest.approx(2.0))


def test_a_bar_in_a_second_layer_loses_effective_depth():
    (depth,) = missed(dragged(EDGE, NORTHWARD, "E-T1.2", -8j), "effective-depth")
    assert depth.value == pytest.approx(70 - 6.54 - 8 / 4)


def test_a_raised_bar_loses_cover_and_may_not_leave_the_concrete():
    (cover,) = missed(dragged(EDGE, NORTHWARD, "E-T1.2", 2j), "joint-cover")
    assert cover.value == pytest.approx(6.54 - 2 - 1.27)
    with pytest.raises(InputError, match="outside the concrete"):
        dragged(EDGE, NORTHWARD, "E-T1.2", 7j)


def test_a_bar_that_runs_through_moves_in_both_beams_and_has_no_end():
    project = project_of(POST, POST, east=GIRDER, west=GIRDER)
    after = dragged(project, WESTWARD, "EW-B1.2", 8j)
    assert [it.value for it in missed(after, "effective-depth")] == pytest.approx([70 - 6.54 - 8 / 4] * 2)
    with pytest.raises(InputError, match="runs through"):
        dragged(project, PLAN, "EW-B1.2", 10)


def test_a_bundle_moves_as_one():
    project = drawn.joint("round", "bundled")
    after = dragged(project, PLAN, "E-T1.2b", 1j)
    assert [points(after, it)[0, 1] - points(project, it)[0, 1] for it in ("E-T1.2", "E-T1.2b")] == pytest.approx(
        [1, 1]
    )


@pytest.mark.parametrize(("length", "fails"), [(38.2, True), (38.3, False)])
def test_a_tail_drawn_back_is_judged_on_its_new_length(length, fails):
    """0.06 × 4200 × 2.54 / √280 = 38.25, from the face at x = 40."""
    after = outside_at(EDGE, "E-T1.2", 40 - length)
    (top,) = [it for it in named(findings(after), "anchorage") if "E-T1.2" in it.bars]
    assert (top.value, top.status == "fail") == (pytest.approx(length), fails)
    assert ("E-T1.2",) in [it.bars for it in missed(after, "far-side")]


@pytest.mark.parametrize(("head", "rule"), [(False, "hook-direction"), (True, "inside-core")])
def test_an_end_pushed_through_the_core_into_the_opposite_beam_fails(head, rule):
    project = project_of(POST, POST, east=GIRDER, west=beam((50, 90), name="W"))
    after = with_pins(project, BarPin("E-B1.2", end=-50.0, anchorage="head" if head else None))
    assert [(it.status, it.bars) for it in missed(after, rule)] == [("fail", ("E-B1.2",))]


def test_a_hook_turns_about_its_bar_and_fails_when_it_points_out_of_the_joint():
    level = edited(EDGE, turned_by, ["E-T1.1"], 90.0)
    run = points(level, "E-T1.1")[-1] - points(level, "E-T1.1")[0]
    assert run[1:] == pytest.approx([3.5 * 2.54 + 12 * 2.54, 0])
    assert [it.status for it in missed(edited(level, turned_by, ["E-T1.1"], 90.0), "hook-direction")] == ["fail"]


def test_a_column_bars_hook_points_at_the_cursor_and_steps_down():
    x, y, _ = points(ROOF, "C3")[0]
    turned = edited(ROOF, steel_moved, PLAN, ["C3"], complex(x, y), complex(x + 20, y + 20), 0.0, True)
    assert points(turned, "C3")[-1, :2] - [x, y] == pytest.approx([15.5 * 2.54 / 2**0.5] * 2)
    lower = dragged(turned, NORTHWARD, "C3", -30j)
    assert points(lower, "C3")[-1] == pytest.approx(points(turned, "C3")[-1] - 30 * Z)
    assert [it.bars[0] for it in missed(lower, "anchorage") if it.status == "fail"] == ["C3"]


def test_a_hook_becomes_a_head_at_the_same_place_and_back():
    headed = edited(EDGE, ends_switched, ["E-T1.2"])
    assert points(headed, "E-T1.2")[-1, 0] == pytest.approx(points(EDGE, "E-T1.2")[:, 0].min() - 1.27)
    assert cage(headed).bar_by_id["E-T1.2"].head.radius == pytest.approx(5**0.5 * 1.27, abs=0.01)  # 4 Ab net
    assert one(findings(headed), "head-pitch").limit.value == pytest.approx(3 * 2.54)
    assert points(edited(headed, ends_switched, ["E-T1.2"]), "E-T1.2") == pytest.approx(points(EDGE, "E-T1.2"))


def test_a_side_bar_drawn_out_is_short_of_its_embedment():
    (short,) = [it for it in missed(dragged(EDGE, NORTHWARD, "E-S1", 10), "anchorage") if it.bars == ("E-S1",)]
    assert (short.value, short.limit.value) == (pytest.approx(5), 15)


def test_a_moved_set_opens_a_gap():
    ties = middle_set(EDGE)
    below = max(it.z for it in cage(EDGE).sets if it.z < ties.z)
    after = dragged(EDGE, NORTHWARD, f"{ties.name}.3", 1j * (below + 15.5 - ties.z))
    (gap,) = missed(after, "joint-hoop-spacing")
    assert (gap.value, gap.limit.value) == (pytest.approx(15.5), 15)
    assert points(after, f"{ties.name}.1")[0, 2] == pytest.approx(below + 15.5)


@pytest.mark.parametrize(("index", "by"), [(0, 14j), (-1, -14j)])
def test_the_outermost_set_cannot_be_moved_in_unnoticed(index, by):
    (gap,) = missed(dragged(EDGE, NORTHWARD, f"{cage(EDGE).sets[index].name}.1", by), "joint-hoop-spacing")
    assert (gap.status, gap.value) == ("fail", pytest.approx(20))  # from where the next set would be


def test_the_top_set_at_a_roof_is_measured_from_the_cover_once_it_has_moved_down():
    *_, second, top = cage(ROOF).sets
    after = dragged(ROOF, NORTHWARD, f"{top.name}.1", -20j)
    assert [it.value for it in missed(after, "hoop-shift")] == [pytest.approx(-4 - second.z)]


def test_a_lighter_set_dragged_down_from_the_column_above_does_not_confine_the_joint():
    project = project_of(POST, column(ties="#4@10", crossties=(0, 0), name="U"), east=GIRDER)
    upper = next(ties for ties in cage(project).sets if ties.z > 0)
    after = dragged(project, NORTHWARD, f"{upper.name}.1", -1j * (upper.z + 30))
    legs = [it.value for it in missed(after, "hoop-area-x") if str(it.part) == "hoops in the joint"]
    assert legs == [pytest.approx(2 * 1.267)]


def test_fewer_hoops_round_the_tails_lengthen_the_anchorage():
    """Lecture on hooks and heads: ψr goes from 1 to 1.6."""
    project = project_of(POST, POST, east=GIRDER, basis=Basis(seismic="none"))
    near = [ties for ties in cage(project).sets if -45 < ties.z < -6]
    after = with_pins(project, *(SetPin(ties.name, -50.0 - n) for n, ties in enumerate(near)))
    before, now = (
        next(it.limit.value for it in named(findings(own), "anchorage") if "top" in it.title)
        for own in (project, after)
    )
    assert now / before == pytest.approx(1.6)


def test_a_moved_crosstie_frees_its_bars_and_lowers_the_limit_on_spacing():
    """With the middle bars free, hx is two bays of 16.6, so that so = 10 + (35 - hx) / 3."""
    ties = middle_set(EDGE)
    after = dragged(EDGE, PLAN, f"{ties.name}.6", 16.6 + 3.8)
    moved = next(it.tie for it in middle_set(after).layout.ties if it.id.endswith(".6"))
    assert [points(after, name)[0, 0] for name in moved.bars] == pytest.approx([16.6, 16.6], abs=0.1)
    assert one(findings(after), "joint-hoop-spacing").limit.value == pytest.approx(10 + (35 - 33.2) / 3, abs=0.05)
    assert len(after.joints[0].pins) == sum(-70 <= it.z <= 0 for it in cage(EDGE).sets)


def test_one_crosstie_turned_end_for_end_breaks_the_alternation():
    name = f"{middle_set(EDGE).name}.2"
    (warning,) = missed(edited(EDGE, ties_flipped, [name], False, False), "hook-direction")
    assert (warning.value, name in warning.bars) == (2, True)


def test_added_crossties_cure_a_joint_only_if_every_set_has_them():
    """Four legs of #4 give 5.07 cm², and five 6.34. At f'c 350, 0.09 s bc f'c/fyt is 0.54 s."""
    post = column(crossties=(2, 3), ties="#4@11-15")
    project = project_of(post, post, east=GIRDER, basis=Basis(fc=350))
    ties = middle_set(project)
    held = {name for tie in ties.layout.ties for name in tie.tie.bars}
    free = [bar.id for bar in ties.layout.bars if bar.id not in held]

    def short(own):
        found = missed(own, "hoop-area-x") + missed(own, "hoop-area-y")
        return [it.value for it in found if str(it.part) == "hoops in the joint"]

    one_set, every_set = (edited(project, with_tie, ties, free, "#4", (135, 90), it) for it in (False, True))
    assert short(project) == short(one_set) == [pytest.approx(4 * 1.267)]
    assert short(every_set) == []


def test_an_added_set_has_the_joints_ties_and_can_be_erased():
    after = edited(EDGE, with_set, -33.0)
    assert len(cage(after).bars) - len(cage(EDGE).bars) == 7
    assert points(after, "HX1.1")[0, 2] == -33
    assert edited(after, erased, ["HX1.4"], True) == EDGE
    with pytest.raises(InputError, match="must lie in the joint"):
        edited(ROOF, with_set, 5.0)


def test_an_added_bar_nests_its_hook_inside_the_outer_layer():
    after = edited(EDGE, with_beam_bar, NORTHWARD, "#6", 60 - 20j, 0.0)
    added = cage(after).bar_by_id["E-X1"]
    assert (added.role, added.size.name, added.points[0, 2]) == ("beam-top", "#6", -20)
    assert {name for it in cage(after).clashes for name in (it.first, it.second) if name.startswith("E-")} <= {"E-X1"}
    assert edited(after, erased, ["E-X1"], True) == EDGE
    with pytest.raises(InputError, match="belongs to the sections"):
        edited(after, erased, ["E-T1.1"], True)


def test_releasing_puts_back_only_the_chosen_steel():
    first = dragged(EDGE, PLAN, "E-T1.2", 1j)
    both = dragged(first, PLAN, "E-B1.2", 1j)
    assert edited(both, released, ["E-B1.2"], True) == first
    assert edited(both, released, None, True) == EDGE


def test_a_spiral_takes_no_pins():
    project = drawn.joint("spiral")
    with pytest.raises(InputError, match="keeps the pitch"):
        dragged(project, NORTHWARD, "SP1.1", 3j)
    assert one(findings(with_pins(project, SetPin("H1", -100.0))), "idle-pins").value == 1


@pytest.mark.parametrize(
    "pin",
    [
        BarPin("E-T1.9", place=(0.0, -7.0)),
        BarPin("C3", end=-20.0),  # it runs through
        AddedBar("W-X1", "west", "top", "#8", (0.0, -7.0)),
        SetPin("H99", -30.0),
        SetPin("H3", -160.0),  # from when the beam was deeper
        TiePin(Crosstie("H8.2", "#4", ("C2", "C99"))),
        TiePin(Hoop("H8.9", "#4", ("C2", "C3", "C4")), added=True),  # in one line, so it cannot be bent
    ],
    ids=lambda pin: pin.id,
)
def test_a_pin_that_no_longer_fits_is_reported_and_spares_the_others(pin):
    kept = dragged(EDGE, PLAN, "E-T1.2", 1j)
    stale = with_pins(EDGE, pin, *kept.joints[0].pins)
    assert cage(stale).changed_since(cage(kept)) == []
    assert [pin.id in str(it) for it in missed(stale, "idle-pins")] == [True]
    assert edited(dragged(stale, PLAN, "E-B1.2", 1j), released, ["E-B1.2"], True) == kept


def test_a_pinned_bar_stays_when_its_beam_narrows_and_fails_its_cover():
    pinned = with_pins(EDGE, BarPin("E-T1.4", place=(18.0, -6.54)))
    (cover,) = missed(pinned.with_items(beam((42, 70), side="1#4EF")), "joint-cover")
    assert (cover.status, cover.value) == ("fail", pytest.approx(21 - 18 - 1.27))


JOINTS = [
    lambda: project_of(POST, column((70, 70), name="U"), east=GIRDER, west=beam((50, 90), name="W"), north=GIRDER),
    lambda: project_of(POST, east=GIRDER, north=(GIRDER, -10), anchorage="head"),
    lambda: drawn.joint("crossed spiral", "tee", "foundation"),
    lambda: drawn.joint("ell", "bundled"),
]
steps = st.builds(complex, st.integers(-15, 15), st.integers(-15, 15))
gestures = st.tuples(st.integers(0, 9), st.integers(0, 999), st.sampled_from([PLAN, NORTHWARD, WESTWARD]), steps)


def gestured(before, kind, number, camera, by):
    bars = [bar for bar in before.bars if bar.role.startswith("beam") or (kind % 2 and bar.role != "stirrup")]
    name, alike = bars[number * 7 % len(bars)].id, bool(number % 2)
    corners = [f"C{(number + n * 5) % 16 + 1}" for n in range(2 + number % 2)]
    edits = {
        4: lambda: turned_by(before, [name], 12 * by.real),
        5: lambda: ends_switched(before, [name]),
        6: lambda: with_beam_bar(before, camera, "#7", 70 + by - 15j, 1.0),
        7: lambda: with_set(before, 4 * by.real - 30),
        8: lambda: with_tie(before, set_below(before, -30), corners, "#4", (135, 90), alike),
    }
    return edits.get(kind, lambda: steel_moved(before, camera, [name], 0j, by, 1.0, alike))()


def pairs(clashes):
    return {frozenset((it.first, it.second)): round(it.depth, 6) for it in clashes}


def failures(found):
    return {it.title for it in found if it.status == "fail" and it.rule.id != "clash"}


@settings(max_examples=30)
@given(st.sampled_from(JOINTS), st.lists(gestures, min_size=3, max_size=5))
def test_each_step_of_any_edit_agrees_with_a_full_check(tmp_path_factory, make, moves):
    project = make()
    for move in moves:
        before, after = cage(project), project
        with suppress(InputError):
            after = project.with_items(gestured(before, *move))
        clashes, quick = check_move(cage_with(before, after.joints[0]), before)
        assert pairs(clashes) == pairs(cage(after).clashes) == pairs(find_clashes(cage(after).bars))
        assert failures(findings(after)) - failures(findings(project)) <= failures(quick)
        assert cage(after).bar_by_id.keys() >= before.bar_by_id.keys()
        project = after
    path = tmp_path_factory.mktemp("pins") / "p.rebar"
    save_project(project, path)
    assert load_project(path) == project
