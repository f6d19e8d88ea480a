"""The 3D tab of a corner joint. In the front view x runs to the right and z up."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QInputDevice, QMouseEvent, QNativeGestureEvent, QPointingDevice, QWheelEvent
from PySide6.QtWidgets import QApplication, QToolTip

from rebar_studio.arranging.arrange import arrange_joint
from rebar_studio.ui.solid.stand import Stand
from rebar_studio.ui.solid.still import marks_of
from rebar_studio.ui.solid.view import CageView
from tests import build
from tests.ui.user import CONTROL, LEFT, PATIENCE

Key, MIDDLE = Qt.Key, Qt.MouseButton.MiddleButton
PLAIN, SHIFT = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier


def opened(user, project):
    user.studio.document.start(project)
    user.tab("3D")
    user.view = user.space.reviews.solid.canvas
    return user


@pytest.fixture
def joint(drafter):
    post, girder = (
        build.column(size=(70, 70), crossties=(1, 1)),
        build.beam(top="3-#8", bottom="3-#8", stirrups="#4@10"),
    )
    return opened(drafter, build.project_of(post, post, east=girder))


@pytest.fixture
def clashing(drafter, school):
    return opened(drafter, build.only(school, "J4"))


def spot(user, at):
    return QPointF(*user.view.scene.lens.pixels(np.array(at, float))[:2]).toPoint()


def click(user, pixel, held=PLAIN):
    user.bot.mouseClick(user.view, LEFT, held, pixel)


def drag(user, by, button=LEFT, held=PLAIN, view=None):
    view, start = view or user.view, QPoint(100, 100)
    user.bot.mousePress(view, button, held, start)
    end = QPointF(start + by)
    QApplication.sendEvent(view, QMouseEvent(QEvent.Type.MouseMove, end, end, Qt.MouseButton.NoButton, button, held))
    user.bot.mouseRelease(view, button, held, start + by)


def on_top_bar(user, name):
    """Between the first two stirrups."""
    return spot(user, (45, *user.view.cage.bar_by_id[name].points[0, 1:]))


def colour(user, pixel):
    user.bot.waitUntil(lambda: user.view.settled, timeout=PATIENCE)
    return user.view.grab().toImage().pixelColor(pixel)


def look(user, view):
    user.click(user.space.reviews.solid.bar.views[view])


def type_place(user, text):
    box = user.space.reviews.solid.bar.place
    user.click(box)
    user.bot.keyClick(box, Key.Key_A, CONTROL)
    user.bot.keyClicks(box, text + "\r")


def wheel(user, pixel, notches=0, fingers=None, held=PLAIN):
    kinds = QInputDevice.DeviceType.TouchPad, QPointingDevice.PointerType.Finger, QInputDevice.Capability.Scroll
    device = QPointingDevice("pad", 9, *kinds, 2, 0) if fingers else QPointingDevice.primaryPointingDevice()
    rest = (
        Qt.MouseButton.NoButton,
        held,
        Qt.ScrollPhase.NoScrollPhase,
        False,
        Qt.MouseEventSource.MouseEventNotSynthesized,
    )
    QApplication.sendEvent(
        user.view, QWheelEvent(pixel, pixel, fingers or QPoint(), QPoint(0, 120 * notches), *rest, device)
    )


def test_drags_turn_and_pan_without_selecting_and_a_double_click_fits(joint):
    look(joint, "front")
    south, fitted = spot(joint, (0, -35, 0)), joint.view.scene.lens.scale
    drag(joint, QPoint(200, 0))
    assert joint.view.stand.orbit.azimuth == pytest.approx(270)
    assert spot(joint, (0, -35, 0)).x() > spot(joint, (0, 0, 0)).x()  # the near face follows the hand
    assert not joint.space.reviews.solid.bar.views["front"].isChecked()
    drag(joint, QPoint(-200, 0), MIDDLE, SHIFT)
    drag(joint, QPoint(30, -20), MIDDLE)
    drag(joint, QPoint(5, 5), LEFT, SHIFT)
    assert spot(joint, (0, -35, 0)) == south + QPoint(35, -15)
    assert (joint.view.scene.lens.scale, joint.space.joints.selection) == (pytest.approx(fitted), set())
    joint.bot.mouseDClick(joint.view, MIDDLE)
    assert spot(joint, (0, -35, 0)) == south
    drag(joint, QPoint(0, 250))
    assert joint.view.stand.orbit.elevation == 90


def test_the_wheel_and_the_trackpad_zoom_at_the_cursor(joint):
    at, before = joint.view.cage.bar_by_id["C1"].points[0], joint.view.scene.lens
    pixel = QPointF(*before.pixels(at)[:2])
    wheel(joint, pixel, 2)
    pinch = Qt.NativeGestureType.ZoomNativeGesture, QPointingDevice.primaryPointingDevice(), 2
    QApplication.sendEvent(joint.view, QNativeGestureEvent(*pinch, pixel, pixel, pixel, 0.5, QPointF()))
    assert joint.view.scene.lens.scale == pytest.approx(before.scale * 1.25**2 * 1.5)
    wheel(joint, pixel, fingers=QPoint(12, -7))
    assert joint.view.scene.lens.pixels(at)[:2] == pytest.approx(before.pixels(at)[:2] + np.array([12, -7]))
    wheel(joint, pixel, fingers=QPoint(-20, 0), held=SHIFT)
    assert joint.view.stand.orbit.azimuth == pytest.approx(54)
    joint.tool("fit")
    assert joint.view.stand.orbit.span is None


def test_a_picked_bar_is_selected_in_every_view(joint):
    look(joint, "top")
    pixel = on_top_bar(joint, "E-T1.2")
    before = colour(joint, pixel)
    click(joint, pixel)
    assert joint.space.joints.selection == {"E-T1.2"}
    assert colour(joint, pixel).green() > before.green() + 50
    assert "lane" in joint.window.properties.form.editors
    click(joint, on_top_bar(joint, "E-T1.1"), SHIFT)
    click(joint, on_top_bar(joint, "E-T1.3"), CONTROL)
    click(joint, pixel, SHIFT)
    joint.tab("Editor")
    assert joint.bench.selection == {"E-T1.1", "E-T1.3"}
    joint.tab("Top steel")
    assert len(joint.space.viewer.selected) == 2
    joint.press(Key.Key_Escape, PLAIN)
    assert not (joint.space.viewer.selected or joint.view.selected or joint.space.joints.selection)


def test_a_bar_selected_in_the_editor_shows_in_3d_and_follows_its_properties(joint):
    joint.tab("Editor")
    plan = joint.space.panes.canvases[0]
    QApplication.processEvents()
    joint.bot.mouseClick(
        plan, LEFT, PLAIN, plan.pixel(45 + 1j * joint.view.cage.bar_by_id["E-T1.2"].start[1]).toPoint()
    )
    joint.tab("3D")
    assert joint.view.scene.selected == {"E-T1.2"}
    drag(joint, QPoint(40, 0))
    orbit = joint.view.stand.orbit
    joint.type("lane", "6")
    joint.wait()
    assert joint.view.cage.bar_by_id["E-T1.2"].start[1] == pytest.approx(6)
    assert (joint.view.stand.orbit, joint.view.selected) == (orbit, {"E-T1.2"})
    click(joint, QPoint(5, 200))
    assert "mark" in joint.window.properties.form.editors


def test_clipping_and_the_switches_open_the_way_to_what_lies_behind(joint):
    def picked():
        click(joint, pixel)
        return set(joint.space.joints.selection)

    look(joint, "front")
    bar, pixel = joint.space.reviews.solid.bar, on_top_bar(joint, "E-T1.2")
    south, middle, north = sorted(
        (it for it in joint.view.cage.bars if it.role == "beam-top"), key=lambda it: it.start[1]
    )
    assert picked() == {south.id}
    joint.pick(bar.axis, "Clip at y")
    type_place(joint, "-120mm")
    assert picked() == {middle.id}
    joint.bot.keyClick(bar.slider, Key.Key_PageUp)
    joint.bot.keyClick(bar.slider, Key.Key_PageUp)
    assert (bar.place.text(), picked()) == ("8", {north.id})
    joint.click(bar.flip)
    assert picked() == {south.id}
    joint.bot.mouseClick(joint.space.reviews.solid.roles.switches["beam-top"], LEFT, pos=QPoint(8, 8))
    assert picked() == set()
    assert colour(joint, pixel) == joint.view.palette().base().color()


def test_the_plane_refuses_words_and_stays_within_the_concrete(joint):
    joint.pick(joint.space.reviews.solid.bar.axis, "Clip at z")
    type_place(joint, "<b>high")
    assert (joint.view.stand.clip.at, joint.space.reviews.solid.bar.place.text()) == (-35, "<b>high")
    assert "&lt;b&gt;high" in QToolTip.text()
    type_place(joint, "900")
    assert joint.space.reviews.solid.bar.place.text() == "45"


def test_a_chosen_finding_is_highlighted_without_leaving_the_tab(clashing):
    finding = clashing.finding("clash")
    assert clashing.space.review is clashing.space.reviews.solid
    assert clashing.view.scene.concerned == set(finding.bars)
    bar = clashing.view.cage.bar_by_id[finding.bars[0]]
    pixel = spot(clashing, (bar.points[0] + bar.points[1]) / 2)
    lit = colour(clashing, pixel)
    clashing.press(Key.Key_Escape, PLAIN)
    assert not clashing.view.scene.concerned
    assert colour(clashing, pixel) != lit


@pytest.mark.parametrize("whole", [False, True])
def test_a_mark_chooses_its_finding_whatever_the_filters(clashing, whole):
    panel = clashing.window.findings
    if whole:
        clashing.menu("whole")
    clashing.click(panel.switches["fail"])
    clashing.bot.keyClicks(panel.filter, "cover")
    for clash, at in marks_of(clashing.view.scene):
        click(clashing, at.toPoint())
        clashing.bot.waitUntil(lambda: panel.settled, timeout=PATIENCE)
        assert panel.choice.case.finding.bars == (clash.first, clash.second)
        assert clashing.view.finding.at == clash.at
    assert (panel.filter.text(), panel.switches["fail"].isChecked(), panel.whole) == ("", True, whole)


def test_a_clash_that_is_clipped_away_keeps_a_hollow_mark(clashing):
    look(clashing, "front")
    clashing.pick(clashing.space.reviews.solid.bar.axis, "Clip at z")
    low, high = sorted(clashing.view.cage.clashes, key=lambda clash: clash.at[2])
    filled = [colour(clashing, spot(clashing, it.at) + QPoint(4, 0)).name() == "#e00000" for it in (low, high)]
    assert filled == [True, False]
    click(clashing, spot(clashing, high.at))
    assert clashing.view.finding.at == high.at


def test_marks_that_overlap_are_reached_in_turn(clashing):
    look(clashing, "top")
    wheel(clashing, QPointF(300, 200), -8)
    pixel, chosen = marks_of(clashing.view.scene)[0][1].toPoint(), []
    for _ in range(3):
        click(clashing, pixel)
        chosen.append(clashing.window.findings.choice.case.finding.at)
    assert chosen[0] == chosen[2] and chosen[0][2] > chosen[1][2]


def test_a_new_arrangement_alone_rebuilds_the_cage_and_its_findings(clashing):
    project, placed = clashing.project, clashing.view.cage
    arranged = arrange_joint(project, project.joints[0], effort=0.3)
    clashing.window.edit(project.with_items(arranged))
    assert "clash" not in clashing.failing()
    assert clashing.view.cage is clashing.space.joints.cage
    assert clashing.view.cage.changed_since(placed) and not clashing.view.cage.clashes
    clashing.press(Key.Key_Z)
    assert "clash" in clashing.failing()
    assert len(clashing.view.cage.clashes) == 2


def test_a_joint_without_a_cage_says_why(joint):
    project = joint.project
    joint.window.edit(project.with_items(replace(project.section_by_id["G"], ties=())))
    joint.bot.waitUntil(lambda: joint.view.message.startswith("J"), timeout=PATIENCE)
    click(joint, joint.view.rect().center())
    drag(joint, QPoint(30, 0))
    wheel(joint, QPointF(50, 50), 1)
    assert joint.view.scene is None
    assert "stirrup" in joint.view.message


def test_two_views_share_a_stand(qtbot, joint):
    stand = Stand()
    views = [CageView(stand), CageView(stand)]
    for view in views:
        qtbot.addWidget(view)
        view.resize(300, 240)
        view.show_cage(joint.view.cage)
        view.show()
    before = views[1].grab().toImage()
    drag(joint, QPoint(60, 10), view=views[0])
    qtbot.waitUntil(lambda: all(view.settled for view in views), timeout=PATIENCE)
    assert before != views[1].grab().toImage() == views[0].grab().toImage()


@pytest.mark.parametrize("language", ["en", "zh_TW"])
def test_the_tabs_fit_a_small_screen(joint, language):
    joint.tab("Editor")
    if language != "en":
        joint.menu(language)
        joint.bot.waitUntil(lambda: joint.space.tabs.tabText(0) != "Editor")
        joint.window.resize(1366, 728)  # the new window was fitted to the tests' small screen
        joint.wait()
    QApplication.processEvents()
    assert joint.window.width() == 1366
    assert joint.space.tabs.sizeHint().width() <= joint.space.tabs.width()
