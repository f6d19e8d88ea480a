import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication

from tests.ui.user import LEFT


def label(user):
    view = user.space.viewer.views[0]
    return view, view.callouts["column"].box


def pixel_of(user):
    view, box = label(user)
    return user.space.viewer.pixel(view.origin + box.centre).toPoint()


def drag(user, by):
    viewer, start = user.space.viewer, pixel_of(user)
    user.bot.mousePress(viewer, LEFT, pos=start)
    user.bot.mouseMove(viewer, start + by)
    user.bot.mouseRelease(viewer, LEFT, pos=start + by)
    user.wait()


@pytest.fixture
def plan(user):
    user.choose("joint:J4")
    user.tab("Top steel")
    return user


def test_a_dragged_label_stays_until_it_is_undone(plan):
    before, zoom = label(plan)[1].low, plan.space.viewer.zoom
    drag(plan, QPoint(60, -30))
    assert label(plan)[1].low - before == pytest.approx((60 + 30j) / zoom, abs=0.01)
    assert plan.studio.document.modified
    plan.press(Qt.Key.Key_Z)
    plan.wait()
    assert (label(plan)[1].low, plan.project.labels) == (before, ())


def test_a_click_moves_nothing_and_the_menu_puts_a_label_back(plan):
    before = label(plan)[1].low
    drag(plan, QPoint(1, 0))
    assert plan.project.labels == ()
    drag(plan, QPoint(50, 0))
    viewer, at = plan.space.viewer, pixel_of(plan)
    QApplication.sendEvent(viewer, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, viewer.mapToGlobal(at)))
    menu = QApplication.activePopupWidget()
    plan.bot.mouseClick(menu, LEFT, pos=menu.actionGeometry(menu.actions()[0]).center())
    plan.wait()
    assert label(plan)[1].low == before
