"""Times the steps of drags in the real window: from the mouse event, through the checks, to the finished repaint.

The joints are those of the example, or of the project file given.
"""

import statistics
import sys
import time
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from stage import LEFT, PLAIN, settle, spot, stage

from rebar_studio.codes import edition_for
from rebar_studio.editing.auto_ties.choice import auto_ties
from rebar_studio.editing.section.bars import Amount, with_perimeter
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.files.project_file import load_project
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Hollow, Outline, Rectangle
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.ui.app import Studio
from rebar_studio.ui.viewing.canvas import Canvas
from rebar_studio.ui.window import MainWindow

STEPS = 40


def drag(title: str, window: MainWindow, canvas: Canvas, start: complex, way: complex) -> None:
    """A pixel further at each step, with snaps on. Esc then gives the drag up."""
    handle, bench = window.windowHandle(), window.workspace.bench
    assert bench
    spots = [spot(canvas, start + way * n / canvas.zoom) for n in (0, *range(8, STEPS + 9))]
    QTest.mousePress(handle, LEFT, PLAIN, spots[0])
    QTest.mouseMove(handle, spots[1])
    QApplication.processEvents()
    seconds, seen = [], {bench.preview}
    for pixel in spots[2:]:
        before = time.perf_counter()
        QTest.mouseMove(handle, pixel)
        QApplication.processEvents()
        taken = time.perf_counter() - before
        if bench.preview not in seen:  # a step that a snap holds in place is quicker, and is not counted
            seconds.append(taken)
            seen.add(bench.preview)
    QTest.keyClick(handle, Qt.Key.Key_Escape)
    QTest.mouseRelease(handle, LEFT, PLAIN, spots[-1])
    QTest.keyClick(handle, Qt.Key.Key_Escape)
    print(f"{title}: median {1000 * statistics.median(seconds):.0f} ms, slowest {1000 * max(seconds):.0f} ms")


def section(studio: Studio, outline: Outline, count: int) -> None:
    """With the ties that Auto ties proposes. A bar that a crosstie holds is dragged."""
    blank = Section(id="C", name="C", member="column", outline=outline, tie_size="#4")
    column = auto_ties(with_perimeter(blank, Amount("#8", count)), "#4", edition_for(Basis())).section
    studio.document.start(Project(sections=(column,)))
    settle(window := studio.window)
    bar = draft_of(column).bars[next(tie for tie in column.ties if tie.kind == "crosstie").bars[0]]
    title = f"A section of {count} bars and {len(column.ties)} ties"
    drag(title, window, window.workspace.section_canvas, bar.at, bar.outward * (1j - 0.2))


def joints(studio: Studio) -> None:
    window = studio.window
    for joint in studio.document.project.joints:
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
        drag(f"{joint.mark}, {len(cage.bars)} bars: a beam bar", window, plan, at, 1j)
        ties = cage.own_sets[len(cage.own_sets) // 2]
        drag(f"{joint.mark}: a set of hoops", window, side, complex(cage.members.face(0, 1) - 4.5, ties.z), 1j)


def main() -> None:
    with stage():
        studio = Studio("en")
        studio.window.resize(1366, 768)
        for name in sys.argv[1:2]:
            studio.document.start(load_project(Path(name)))
        joints(studio)
        section(studio, Rectangle(120, 120), 40)
        section(studio, Hollow(800, 500, 60, 60), 400)
        studio.window.retire()


if __name__ == "__main__":
    main()
