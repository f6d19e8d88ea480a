"""The left pane is a plan, of x and y. The right one is section A-A, of x and z."""

import pytest
from PySide6.QtCore import Qt

from rebar_studio import api
from rebar_studio.ui.theme import status_colour
from tests import build

BAR = "E-T1.2"  # the middle top bar


def opened(drafter, *, roof=False):
    post = build.column(size=(70, 70), crossties=(1, 1))
    girder = build.beam(top="3-#8", bottom="3-#8", stirrups="#4@10")
    drafter.studio.document.start(build.project_of(post, None if roof else post, east=girder))
    drafter.wait()
    return drafter


@pytest.fixture
def joint(drafter):
    return opened(drafter)


def bar(joint, name=BAR):
    return joint.bench.cage.bar_by_id[name]


def in_beam(joint):
    """On the bar in the plan, between two stirrups."""
    return 45 + 1j * bar(joint).points[0, 1]


def cut(joint, pane, text):
    box = joint.space.panes.panes[pane].cut
    joint.click(box)
    joint.press(Qt.Key.Key_A)
    joint.enter(text)


def section_through_the_bar(joint):
    cut(joint, 1, f"{bar(joint).points[0, 1] - 1.5:.1f}")
    joint.pane = 1


def mid_plan(joint):
    joint.pick(joint.space.panes.panes[0].choice, "Plan at mid")


def crossties(joint):
    return [[tie for tie in ties.layout.ties if tie.tie.kind == "crosstie"] for ties in joint.bench.cage.own_sets]


def upright(ties):
    return next(tie for tie in ties if abs((tie.legs[0].end - tie.legs[0].start).imag) > 30)


def test_a_bar_dragged_to_another_lane_is_pinned_and_both_views_follow(joint):
    before, views = joint.project, [canvas.grab().toImage() for canvas in joint.space.panes.canvases]
    joint.hold(in_beam(joint), 45 + 0j)
    assert (len(joint.bench.look.clashes) > 0, joint.project) == (True, before)  # with the middle column bar
    joint.hover(45 + 7.5j)
    joint.drop(45 + 7.5j)
    assert bar(joint).points[0, 1] == pytest.approx(28.09 / 4, abs=0.01)  # midway between two column bars
    assert [pin.id for pin in joint.item.pins] == [BAR]
    assert all(it.grab().toImage() != old for it, old in zip(joint.space.panes.canvases, views, strict=True))
    joint.undo()
    assert joint.project == before


def test_a_bar_is_dragged_to_a_second_layer_and_released(joint):
    section_through_the_bar(joint)
    joint.drag(45 - 6.54j, 45 - 11.4j)
    assert bar(joint).points[0, 2] == pytest.approx(-6.54 - 2 * 2.54)  # a clear gap of one diameter
    joint.enter("up")
    assert (joint.item.pins, bar(joint).points[0, 2]) == ((), pytest.approx(-6.54))


def test_a_tail_dragged_back_loses_its_anchorage(joint):
    assert "anchorage" not in joint.failing()
    section_through_the_bar(joint)
    tail = bar(joint).points[-1, 0] - 20.5j
    joint.drag(tail, tail + 35)
    assert bar(joint).points[-1, 0] == pytest.approx(tail.real + 35, abs=0.5)
    assert "anchorage" in joint.failing()


def test_a_bar_is_moved_by_a_typed_distance(joint):
    start = bar(joint).points[0].copy()
    joint.at(in_beam(joint))
    joint.enter("m", "0,0", "@0,1.25")
    assert bar(joint).points[0] - start == pytest.approx([0, 1.25, 0])


def test_a_selected_bar_is_placed_in_the_properties(joint):
    joint.at(in_beam(joint))
    for key, text in (("lane", "7"), ("level", "-12"), ("end", "-20"), ("turn", "-90")):
        joint.type(key, text)
    # The bend's centre line and the tail: 3.5 + 12 diameters.
    assert bar(joint).points[-1] == pytest.approx([-20 + 1.27, 7 - 15.5 * 2.54, -12], abs=0.01)
    joint.pick(joint.window.properties.form.editors["ending"], "Heads")
    assert bar(joint).points[-1] == pytest.approx([-20, 7, -12])


def test_a_hook_is_turned_and_switched_for_a_head(joint):
    joint.at(in_beam(joint))
    joint.enter("ro", "180")
    assert bar(joint).points[-1, 2] > 20
    assert "hook-direction" in joint.failing()
    joint.context(in_beam(joint), "Switch hook and head")
    assert (bar(joint).path.bends, bar(joint).head_size[1]) == ([], 2.54)


def test_a_hook_s_tail_is_pointed_in_the_view_along_its_bar(joint):
    joint.at(in_beam(joint))
    joint.pick(joint.space.panes.panes[1].choice, "Section B")
    joint.palette("turn")
    joint.pane, start = 1, bar(joint).points[0]
    joint.at(complex(*start[1:]) - 30 - 30j)
    run = bar(joint).points[-1] - start
    assert run[1:] == pytest.approx([-15.5 * 2.54 / 2**0.5] * 2, abs=0.01)


def test_a_crossing_window_selects_and_pins_are_saved(joint, tmp_path):
    joint.drag(76 + 30j, 74 - 30j)
    assert {name[:3] for name in joint.bench.selection} >= {"E-T", "E-B"}
    joint.enter("hd")
    joint.answering(lambda: joint.tool("save"), joint.files(tmp_path / "p"))
    assert [pin.anchorage for pin in api.load(tmp_path / "p.rebar").joints[0].pins] == ["head"] * 6


def test_measuring_snaps_to_cut_bars(joint):
    joint.enter("di")
    joint.at(-28.9 + 0.5j, 28.2 - 0.4j)
    assert joint.note.startswith("Distance 56.92 cm")  # 70 - 2 (4 + 1.27) - 2.54


def test_a_column_bar_s_hook_is_dragged_round_in_the_plan(drafter):
    joint = opened(drafter, roof=True)
    start, end = (complex(*bar(joint, "C13").points[n, :2]) for n in (0, -1))
    joint.drag(start + (end - start) * 0.2, start + 20 - 20j)
    run = bar(joint, "C13").points[-1] - bar(joint, "C13").points[0]
    assert run[0] == pytest.approx(-run[1]) and run[0] > 20


def test_a_set_of_hoops_is_dragged_and_another_is_added_and_erased(joint):
    joint.pane, sets = 1, joint.bench.cage.own_sets
    ties, count = min(sets, key=lambda it: abs(it.z + 35)), len(sets)
    joint.canvas.zoom_by(1.5)  # fitted, 3 cm are within the reach of the snap to where it was
    joint.drag(21 + 1j * ties.z, 21 + 1j * (ties.z + 3))
    assert {it.name: it.z for it in joint.bench.cage.sets}[ties.name] == pytest.approx(ties.z + 3, abs=0.5)
    joint.escape()
    joint.enter("hs", f"{ties.z - 3:.1f}")
    assert len(joint.bench.cage.own_sets) == count + 1
    joint.at(21 + 1j * (ties.z - 3))
    joint.key(Qt.Key.Key_Delete)
    assert len(joint.bench.cage.own_sets) == count


def test_a_crosstie_is_dragged_to_other_bars_in_every_set(joint):
    mid_plan(joint)
    leg = upright(crossties(joint)[3]).legs[0].start.real - 18j
    joint.drag(leg, leg - 14)
    layout = joint.bench.cage.own_sets[0].layout
    assert {round(layout.bar_by_id[name].at.real) for own in crossties(joint) for name in upright(own).tie.bars} == {
        -14
    }


def test_with_the_switch_off_one_set_alone_is_flipped(joint):
    mid_plan(joint)
    before = [upright(own).tie for own in crossties(joint)]
    joint.click(joint.window.status.aids.buttons["alike"])
    joint.at(upright(crossties(joint)[3]).legs[0].start.real - 18j)
    joint.enter("f", "os")
    changed = [
        (old, new) for old, own in zip(before, crossties(joint), strict=True) if (new := upright(own).tie) != old
    ]
    assert [(new.hooks[::-1] == old.hooks, new.side == old.side) for old, new in changed] == [(True, False)]


def test_a_crosstie_and_a_hoop_are_added(joint):
    mid_plan(joint)
    joint.enter("ct")
    joint.at(-14 + 28.5j, -14 - 28.5j)
    joint.escape()
    assert {len(own) for own in crossties(joint)} == {3}
    joint.palette("hoop")
    joint.at(28.5, 28.5j, -28.5, -28.5j)
    joint.enter("")
    assert {len(ties.layout.ties) for ties in joint.bench.cage.own_sets} == {5}


def test_a_beam_bar_is_added(joint):
    joint.enter("b", "D22")
    joint.at(45 + 9j)
    joint.escape()
    (added,) = [it for it in joint.bench.cage.bars if it.size.name == "#7"]
    assert (added.role, len(added.path.bends), added.points[0, 1]) == ("beam-top", 1, pytest.approx(9, abs=2))


def test_the_cutting_plane_is_dragged_by_its_handle(joint):
    joint.picture()
    other = joint.space.panes.panes[1]
    before, handle = other.canvas.grab().toImage(), joint.canvas.handles[0].center().toPoint()
    target = joint.canvas.pixel(-20j).toPoint()
    target.setX(handle.x())
    joint.drag(handle, target)
    assert float(other.cut.text()) == pytest.approx(-20, abs=0.5)
    assert other.canvas.grab().toImage() != before
    cut(joint, 1, "north")
    assert "not a number" in joint.note


def test_what_belongs_to_a_section_is_refused_with_the_reason(joint):
    joint.drag(-14 + 28.5j, -8 + 28.5j)
    assert ("column's section" in joint.note, joint.item.pins) == (True, ())


def test_no_clashes_is_no_pass_while_something_else_fails(drafter):
    def green():
        picture = drafter.picture()
        return any(picture.pixelColor(x, y) == status_colour("pass") for x in range(24) for y in range(24))

    drafter.template("Corner joint with a flush beam")
    assert (drafter.failing(), green()) == (set(), True)
    drafter.at(in_beam(drafter))
    drafter.type("end", "20")
    assert ("anchorage" in drafter.failing(), drafter.bench.cage.clashes, green()) == (True, (), False)


def test_a_crosstie_goes_to_the_bar_opposite_and_goes_when_the_column_is_renumbered(joint):
    mid_plan(joint)
    joint.enter("ct", "-14,28.5", "", "")
    assert {len(own) for own in crossties(joint)} == {3}
    joint.pick(joint.window.properties.member, "column")
    joint.type("bars", "20-#8")
    assert (joint.item.pins, joint.window.statusBar().currentMessage()[-14:]) == ((), "given up in: J")
