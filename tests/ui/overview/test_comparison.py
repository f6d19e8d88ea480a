from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt

from rebar_studio.arranging.arrange import arrange_joint
from rebar_studio.joints.building import cage_of
from rebar_studio.model.arrangement import Arrangement
from rebar_studio.ui.overview.cells import Cell
from rebar_studio.ui.overview.sides import change
from tests.build import only
from tests.ui.overview.reviewing import edited, frame
from tests.ui.user import CONTROL, LEFT


@pytest.fixture(scope="module")
def corner(school):
    """The school's J4, which clashes as it is placed, before and after."""
    project = only(school, "J4")
    return project, project.with_items(arrange_joint(project, project.joints[0]))


@pytest.fixture
def placed(corner):
    """Its number of clashes before."""
    return len(cage_of(corner[0], corner[0].joints[0]).clashes)


@pytest.fixture
def dialog(reviewer, corner):
    reviewer.studio.document.start(corner[0])
    assert not reviewer.window.commands.by_key["compare"].isEnabled()
    reviewer.window.edit(corner[1])
    reviewer.menu("compare")
    return reviewer.compared()


def figures(dialog, key):
    return [side.values[key].text() for side in dialog.figures] + [dialog.figures[1].changes[key].text()]


def drag(user, widget):
    start = widget.rect().center()
    user.bot.mousePress(widget, LEFT, pos=start)
    user.bot.mouseMove(widget, start + QPoint(60, 20))
    user.bot.mouseRelease(widget, LEFT, pos=start + QPoint(60, 20))


def test_each_side_has_its_own_cage_and_figures_under_one_camera(reviewer, dialog, placed):
    assert figures(dialog, "clashes") == [str(placed), "0", "▲ better"]
    assert [len(view.cage.clashes) for view in dialog.views] == [placed, 0]
    assert [len(canvas.space.clashes) for canvas in dialog.maps] == [placed, 0]
    first = dialog.views[0].scene.orbit
    drag(reviewer, dialog.views[1])
    assert first != dialog.views[0].scene.orbit == dialog.views[1].scene.orbit
    reviewer.bot.mouseClick(dialog.tabs, LEFT, pos=dialog.tabs.tabRect(1).center())
    centre = dialog.maps[1].centre
    drag(reviewer, dialog.maps[0])
    assert centre != dialog.maps[1].centre == dialog.maps[0].centre


def test_a_bar_picked_on_one_side_is_selected_on_both(reviewer, dialog):
    reviewer.bot.mouseClick(dialog.tabs, LEFT, pos=dialog.tabs.tabRect(1).center())
    canvas, (x, y, _) = dialog.maps[0], dialog.views[0].cage.bar_by_id["C1"].points[-1]
    reviewer.bot.mouseClick(canvas, LEFT, pos=canvas.pixel(complex(x, y)).toPoint())
    assert [it.selected for it in dialog.views] + [it.selection for it in dialog.maps] == [{"C1"}] * 4


def test_it_follows_edits_and_undo_and_closes_with_its_joint(reviewer, dialog, placed):
    reviewer.window.edit(edited(reviewer.project, dialog.joint.id, anchorage="head"))
    assert figures(dialog, "clashes") == ["", "", ""]
    assert reviewer.compared().titles[1].text() == "Arranged, but edited since"
    for _ in range(2):
        reviewer.press_in(dialog, Qt.Key.Key_Z, CONTROL)
    assert figures(reviewer.compared(), "clashes") == [str(placed), "", ""]
    assert dialog.views[1].message == "This joint is not arranged."
    reviewer.menu("delete")
    assert reviewer.window.overview.comparison is None


@pytest.mark.parametrize("closed", ["overview", "project"])
def test_a_joint_without_a_cage_gives_the_reason_and_it_closes_with_the_overview(reviewer, closed):
    project = edited(frame(), "J4", arrangement=Arrangement())
    reviewer.survey(replace(project, joints=project.joints[3:]))
    reviewer.select("J4")
    reviewer.click(reviewer.overview.compare_button)
    dialog = reviewer.compared()
    assert all("Bare" in view.message for view in (*dialog.views, *dialog.maps))
    if closed == "overview":
        reviewer.click(*reviewer.overview.buttons.buttons())
    else:
        reviewer.tool("new")
    assert reviewer.window.checks.open == {}


def test_a_change_is_named_only_where_it_can_be_read():
    assert change(Cell("3 cm", (3.0,)), Cell("2 cm", (2.0,))) == "▼ worse"
    assert change(Cell("5.6%", (-0.0561,)), Cell("5.6%", (-0.0562,))) == ""
