"""Times snapping to an underlay of the greatest size, and painting it in a canvas of 900×500 pixels."""

import cmath
import os
import random
import statistics
import time
from collections.abc import Callable

from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QApplication

from rebar_studio.drawing.box import Box
from rebar_studio.editing.library import blank_section
from rebar_studio.editing.linework import Linework
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.editing.snaps import Aids, Aim, snapped
from rebar_studio.model import limits
from rebar_studio.model.underlay import Underlay
from rebar_studio.ui.editor.linework_painting import paint_underlay
from rebar_studio.ui.viewing.canvas import Canvas


def milliseconds(work: Callable[[], object], times: int) -> float:
    spans = []
    for _ in range(times):
        start = time.process_time()
        work()
        spans.append(time.process_time() - start)
    return 1000 * statistics.median(spans)


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    QApplication([])
    dice, draft = random.Random(1), draft_of(blank_section("column", "C1"))

    def anywhere() -> complex:
        return complex(dice.uniform(-60, 60), dice.uniform(-60, 60))

    class Shown(Canvas):
        def paint_back(self, painter: QPainter) -> None:
            paint_underlay(painter, self, linework)

    def paint() -> None:
        canvas.redraw()
        canvas.grab()

    def snap() -> None:
        snapped(draft, anywhere(), 10 / canvas.zoom, Aim(), Aids(), linework)

    canvas = Shown()
    canvas.resize(900, 500)
    canvas.show_box(Box(0, 0).grown(60), keep_view=False)
    for count in (5000, limits.UNDERLAY):
        starts = (anywhere() for _ in range(count))
        ends = ((at, at + cmath.rect(dice.uniform(0.2, 5), dice.uniform(0, 7))) for at in starts)
        linework = Linework.of(Underlay(section="", segments=tuple((a.real, a.imag, b.real, b.imag) for a, b in ends)))
        print(f"{count} lines: a snap {milliseconds(snap, 200):.1f} ms, a painting {milliseconds(paint, 9):.0f} ms")


if __name__ == "__main__":
    main()
