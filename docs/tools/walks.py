"""Follows the manual's task pages in the real window. Each walk starts from an empty project."""

from pathlib import Path
from typing import Any

import manual
from PySide6.QtCore import QMimeData, Qt, QUrl
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from reader import Reader, until

from rebar_studio import api
from rebar_studio.text import tr

_LEG = 33.12  # cm from the axis to a bar in the middle of a face


def blank_column(reader: Reader) -> None:
    def add(dialog: Any) -> None:
        dialog.list.setCurrentItem(dialog.list.findItems(tr("Blank column"), Qt.MatchFlag.MatchExactly)[0])
        reader.push(dialog, "Add")

    reader.choose("File > New")
    reader.choose("Project > New section", add)
    reader.settle()


def first_section(reader: Reader) -> None:
    outline, hoops = manual.blocks(manual.text(manual.DOCS / "first-section.md"), "keys")
    space = reader.space
    blank_column(reader)
    reader.type(outline)
    reader.look("section-bars", space)
    reader.type(hoops)
    for name in ("Leg spacing", "Held bars"):
        reader.push(space, name)
    reader.look("section-hoops", space)
    for name in ("Leg spacing", "Held bars"):
        reader.push(space, name)
    reader.type("CT ↵")
    for at in [way * complex(along, _LEG) for way in (1, 1j) for along in (-21.9, 0, 21.9)]:
        reader.click(at)
        reader.type("↵")
    reader.escape()
    reader.look_at_drag("section-drag", space.section_canvas, 11 - _LEG * 1j, 16.5 - _LEG * 1j)
    _first_joint(reader)


def _first_joint(reader: Reader) -> None:
    def corner(dialog: Any) -> None:
        for side in ("west", "south"):
            box = dialog.form.editors[f"{side}.section"]
            box.setCurrentText("none")
            box.activated.emit(box.currentIndex())
        reader.look("section-new-joint", dialog)
        reader.push(dialog, "Add")

    reader.choose("Project > New joint", corner)
    reader.settle()
    beam = next(it for it in reader.space.joints.cage.beams if it.beam.side == "east")
    lane = (beam.layout.bars[1].at + beam.beam.centre).real
    reader.look_at_drag("section-joint", reader.space.panes.canvases[0], complex(50, lane), 50 + 0j)


def schedules_to_sheets(reader: Reader, scratch: Path) -> None:
    (folder := scratch / "School").mkdir()  # the project takes its name
    api.export_schedules(api.example(), workbook := folder / "schedules.xlsx")

    def bring_in(dialog: Any) -> None:
        (copied := QMimeData()).setUrls([QUrl.fromLocalFile(workbook)])
        QApplication.clipboard().setMimeData(copied)  # in place of the system's file dialog
        reader.push(dialog, "Paste")
        QApplication.clipboard().clear()
        reader.look("schedules-import", dialog)
        reader.push(dialog, "Import")

    def preview(dialog: Any) -> None:
        until(lambda: dialog.preview.canvas.plate and not dialog.preview.stop.isVisible())
        dialog.preview.pages.setCurrentRow(3)
        reader.look("schedules-export", dialog)
        dialog.reject()

    reader.choose("File > Import schedules", bring_in)
    reader.choose("Project > Arrange all joints")
    reader.window.checks.open["arranging"].reject()
    reader.choose("File > Export", preview)


def worst_joint(reader: Reader) -> None:
    window, space = reader.window, reader.space
    reader.choose("File > Open the example")
    window.show_item("column:RF/C2")
    box: Any = window.properties.form.editors["bars"]
    box.selectAll()
    QTest.keyClicks(box, "16-#11\r")
    reader.choose("Project > Overview")
    overview: Any = window.checks.open["overview"]
    reader.settle()
    until(lambda: overview.settled)
    overview.table.choose(overview.table.listed[0])
    reader.look("congestion-overview", overview)
    reader.push(overview, "Show in the window")
    overview.reject()
    reader.settle()
    reader.turn_to("3D")
    reader.look("congestion-3d", space)
    reader.turn_to("Free space")
    until(lambda: space.reviews.space.is_current)
    reader.look("congestion-space", space)
    reader.choose("Project > Arrange")
    result: Any = window.checks.open["arranging"]
    until(lambda: result.outcome)
    reader.look("congestion-result", result)
    result.reject()


def finding_and_standards(reader: Reader) -> None:
    def glance(dialog: Any) -> None:
        reader.look("drawings-standards", dialog)
        dialog.reject()

    window, view = reader.window, reader.window.findings.view
    reader.choose("File > Open the example")
    window.show_item("joint:J6")
    reader.settle()
    place = next(n for n, cause in enumerate(view.causes) if cause.cases[0].finding.advice)
    view.setCurrentIndex(view.model().index(place, 0))
    reader.look("rules-finding", window)
    reader.choose("File > Office standards", glance)
