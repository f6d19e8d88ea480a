"""Snapping to an underlay of the greatest size, and painting it in a canvas of 900×500 pixels."""

import cmath
import random
from collections.abc import Iterator

from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QApplication

from benchmarks.building import Building
from benchmarks.table import Row
from benchmarks.timing import seconds
from rebar_studio.drawing.box import Box
from rebar_studio.editing.library import blank_section
from rebar_studio.editing.linework import Linework
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.editing.snaps import Aids, Aim, snapped
from rebar_studio.model import limits
from rebar_studio.model.underlay import Underlay
from rebar_studio.ui.editor.linework_painting import paint_underlay
from rebar_studio.ui.viewing.canvas import Canvas


def measure(building: Building) -> Iterator[Row]:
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
    starts = (anywhere() for _ in range(limits.UNDERLAY))
    ends = ((at, at + cmath.rect(dice.uniform(0.2, 5), dice.uniform(0, 7))) for at in starts)
    linework = Linework.of(Underlay(section="", segments=tuple((a.real, a.imag, b.real, b.imag) for a, b in ends)))
    yield Row(f"Underlay of {limits.UNDERLAY:,} lines: a snap", 1000 * seconds(snap, 200), "ms")
    yield Row("The same: a painting", 1000 * seconds(paint, 9), "ms")
