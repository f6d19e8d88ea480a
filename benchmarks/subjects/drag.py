"""Steps of drags in the real window, each from the mouse event, through the checks, to the finished repaint."""

import statistics
import time
from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks.building import Building
from benchmarks.stage import LEFT, PLAIN, example_window, settle
from benchmarks.table import Row, quantity
from rebar_studio import api
from rebar_studio.codes import edition_for
from rebar_studio.editing.auto_ties.choice import auto_ties
from rebar_studio.editing.section.bars import Amount, with_perimeter
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Hollow, Outline, Rectangle
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.ui.viewing.canvas import Canvas
from rebar_studio.ui.window import MainWindow

STEPS = 40


def _drag(window: MainWindow, canvas: Canvas, start: complex, way: complex) -> list[float]:
    """A pixel further at each step, with snaps on. Esc then gives the drag up."""
    handle, bench = window.windowHandle(), window.workspace.bench
    assert bench
    QApplication.processEvents()
    places = (start + way * n / canvas.zoom for n in (0, *range(8, STEPS + 9)))
    spots = [canvas.mapTo(window, canvas.pixel(at).toPoint()) for at in places]
    QTest.mousePress(handle, LEFT, PLAIN, spots[0])
    QTest.mouseMove(handle, spots[1])
    QApplication.processEvents()
    spans, seen = [], {bench.preview}
    for pixel in spots[2:]:
        before = time.perf_counter()
        QTest.mouseMove(handle, pixel)
        QApplication.processEvents()
        taken = time.perf_counter() - before
        if bench.preview not in seen:  # a step that a snap holds in place is quicker, and is not counted
            spans.append(taken)
            seen.add(bench.preview)
    QTest.keyClick(handle, Qt.Key.Key_Escape)
    QTest.mouseRelease(handle, LEFT, PLAIN, spots[-1])
    QTest.keyClick(handle, Qt.Key.Key_Escape)
    return spans


def _in_section(window: MainWindow, outline: Outline, count: int) -> list[float]:
    """With the ties that Auto ties proposes. A bar that a crosstie holds is dragged."""
    blank = Section(id="C", name="C", member="column", outline=outline, tie_size="#4")
    column = auto_ties(with_perimeter(blank, Amount("#8", count)), "#4", edition_for(Basis())).section
    window.document.start(Project(sections=(column,)))
    settle(window)
    bar = draft_of(column).bars[next(tie for tie in column.ties if tie.kind == "crosstie").bars[0]]
    return _drag(window, window.workspace.section_canvas, bar.at, bar.outward * (1j - 0.2))


def _in_joint(window: MainWindow, joint: Joint) -> tuple[list[float], list[float]]:
    """A beam's top bar, and a set of hoops."""
    window.show_item(joint.id)
    settle(window)
    cage, (plan, side) = window.workspace.joints.cage, window.workspace.panes.canvases
    beam = next(it for it in cage.beams if not it.beam.axis)
    bar = next(it for it in beam.layout.bars[1:] if it.role == "top")
    face, lane = cage.members.face(0, beam.beam.sign), (bar.at + beam.beam.centre).real
    bench = window.workspace.joints
    bench.camera = plan.camera
    along = (complex(beam.beam.sign * (face + n), lane) for n in range(12, 40))
    at = next(at for at in along if all(cage.beams_of(bench.item_at(at + d) or "") for d in (-1, 1)))  # no stirrup
    bar_steps = _drag(window, plan, at, 1j)
    ties = cage.own_sets[len(cage.own_sets) // 2]
    return bar_steps, _drag(window, side, complex(cage.members.face(0, 1) - 4.5, ties.z), 1j)


def _row(title: str, drags: list[list[float]], aim: float) -> Row:
    """The median step of the slowest drag."""
    note = f"slowest step {quantity(1000 * max(map(max, drags)), 'ms')}"
    return Row(f"Drag step: {title}", 1000 * max(map(statistics.median, drags)), "ms", aim, note=note)


def measure(building: Building) -> Iterator[Row]:
    with example_window() as window:
        for title, project in (("example", api.example()), ("building", api.load(building.arranged_six()))):
            window.document.start(project)
            bars, hoops = zip(*(_in_joint(window, joint) for joint in project.joints), strict=True)
            yield _row(f"a beam bar in the {title}'s joints", list(bars), 50)
            yield _row("a set of hoops in them", list(hoops), 50)
        for outline, count, aim in ((Rectangle(120, 120), 40, 16), (Hollow(800, 500, 60, 60), 400, 100)):
            yield _row(f"a section of {count} bars", [_in_section(window, outline, count)], aim)
