"""Frames of the 3D view as it turns, each from the mouse event to the finished repaint."""

import time
from collections.abc import Iterator

from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks.building import Building
from benchmarks.stage import LEFT, PLAIN, example_window, settle
from benchmarks.table import Row
from benchmarks.timing import seconds
from rebar_studio import api
from rebar_studio.joints.building import cage_of
from rebar_studio.ui.solid.view import CageView

FRAMES, STEP = 80, 10  # pixels, so that they make one whole turn


def _turned(title: str, view: CageView) -> Row:
    handle, start = view.window().windowHandle(), view.mapTo(view.window(), QPoint(20, 60))

    def turn() -> None:
        for n in range(1, FRAMES + 1):
            QTest.mouseMove(handle, start + QPoint(n * STEP, 0))
            QApplication.processEvents()

    QTest.mousePress(handle, LEFT, PLAIN, start)
    taken = seconds(turn)
    QTest.mouseRelease(handle, LEFT, PLAIN, start + QPoint(FRAMES * STEP, 0))
    while not view.settled:
        QApplication.processEvents()
        time.sleep(0.01)
    return Row(title, FRAMES / taken, "frames/s", least=30)


def measure(building: Building) -> Iterator[Row]:
    project = api.load(building.arranged_six())
    cage = max((cage_of(project, joint) for joint in project.joints), key=lambda cage: len(cage.bars))
    with example_window() as window:
        window.document.start(project)
        window.show_item(cage.members.joint.id)
        settle(window)
        window.workspace.tabs.setCurrentIndex(1)
        QApplication.processEvents()
        view = window.workspace.reviews.solid.canvas
        yield _turned(f"Building: turning a joint of {len(cage.bars)} bars in 3D", view)
        view.zoom_by(3)
        view.stand.cut_across(1)
        view.select(frozenset(bar.id for bar in cage.bars if bar.role == "beam-top"))
        yield _turned("The same: zoomed 3 times, clipped, with the top bars selected", view)
