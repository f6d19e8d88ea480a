import threading
from dataclasses import replace

import ezdxf
import openpyxl
from pypdf import PdfReader
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QDialogButtonBox

from rebar_studio.drawing.box import Box
from rebar_studio.model.layer_styles import LayerStyle
from rebar_studio.ui.exporting import order
from tests.ui.exporting.boxes import pressing
from tests.ui.user import LEFT, PATIENCE


def previewed(user, dialog):
    user.bot.waitUntil(dialog.preview.stop.isHidden, timeout=PATIENCE)
    return [
        [view.item(n).text() for n in range(view.count())] for view in (dialog.preview.pages, dialog.preview.warnings)
    ]


def cancel(user, dialog):
    user.click(dialog.buttons.button(QDialogButtonBox.StandardButton.Cancel))


def test_sheets_and_warnings_show_before_the_export_and_the_settings_are_one_undo_step(office, tmp_path):
    before = office.project

    def choose(dialog):
        office.pick(dialog.form.editors["units"], "mm")
        pages, warnings = previewed(office, dialog)
        assert [page.split()[-1] for page in pages] == ["J4", "J6"]
        assert sum("required joint is missing" in it for it in warnings) == 4 and "J4" in warnings[-1]
        drawing = dialog.preview.drawing
        office.pick(dialog.version.editors["dxf_version"], "AutoCAD 2018")
        assert dialog.preview.drawing is drawing
        office.click(dialog.start)

    office.answering(lambda: office.tool("export"), choose, office.files(tmp_path / "set"))
    doc = ezdxf.readfile(tmp_path / "set.dxf")
    assert (doc.acad_release, doc.units, len(doc.layouts)) == ("R2018", ezdxf.units.MM, 3)
    assert office.project.sheets == replace(before.sheets, units="mm", dxf_version="R2018")
    office.tool("undo")
    assert office.project == before


def test_the_preview_turns_pages_zooms_and_has_the_offices_colours(office):
    blue = (LayerStyle(layer="S-ANNO-FRAME", name="FRAME", colour=5),)
    office.studio.document.start(replace(office.project, sheets=replace(office.project.sheets, layers=blue)))
    office.choose(office.project.joints[1].id)

    def border(canvas):
        canvas.zoom_to(Box(at := (20 + 300j) * canvas.plate.mm, at).grown(canvas.plate.mm * 5))
        return canvas.grab().toImage().pixelColor(canvas.rect().center()).name()

    def look(dialog):
        previewed(office, dialog)
        pages, canvas = dialog.preview.pages, dialog.preview.canvas
        office.bot.mouseClick(pages.viewport(), LEFT, pos=pages.visualItemRect(pages.item(1)).center())
        assert "J6" in canvas.plate.title and border(canvas) == "#0000ff"
        office.pick(dialog.format, "PDF")
        office.bot.keyClick(dialog.mono, " ")
        assert border(canvas) == "#000000"
        cancel(office, dialog)

    office.answering(lambda: office.tool("export"), look)


def test_a_stopped_preview_still_warns_before_anything_is_written(office, monkeypatch):
    released = threading.Event()

    def slow(*args, progress, **how):
        released.wait(60)
        progress(0, 1)
        return real(*args, progress=progress, **how)

    real, before = order.export_warnings, office.project
    monkeypatch.setattr(order, "export_warnings", slow)

    def hurry(dialog):
        office.pick(dialog.form.editors["paper"], "A0")
        office.click(dialog.preview.stop)
        released.set()
        assert dialog.preview.canvas.message == "The preview was stopped" and dialog.preview.again.isVisible()
        office.click(dialog.start)
        cancel(office, dialog)

    office.answering(lambda: office.tool("export"), hurry, pressing(office, "Cancel"))
    assert "J4" in office.read[0] and office.project == before


def test_several_files_are_replaced_only_on_consent(office, tmp_path):
    (earlier := tmp_path / "set-02-J6.svg").write_text("earlier")

    def twice(dialog):
        office.pick(dialog.format, "SVG")
        previewed(office, dialog)
        office.click(dialog.start)
        assert dialog.isVisible() and [it.read_text() for it in tmp_path.glob("*.svg")] == ["earlier"]
        office.click(dialog.start)

    name = office.files(tmp_path / "set")
    office.answering(
        lambda: office.tool("export"), twice, name, pressing(office, "Cancel"), name, pressing(office, "Replace")
    )
    assert earlier.name in office.read[0] and "<svg" in earlier.read_text("utf-8")
    assert len(list(tmp_path.glob("*.svg"))) == 2


def test_a_failed_export_leaves_the_dialog_open_with_its_choices(office, tmp_path):
    (tmp_path / "set-01-J6.pdf").mkdir()

    def choose(dialog):
        office.pick(dialog.which, "Joint J6")
        office.pick(dialog.format, "PDF")
        office.bot.keyClick(dialog.split, " ")
        assert not any("missing" in it for it in previewed(office, dialog)[1]) and dialog.parts.isHidden()
        office.click(dialog.start)
        office.click(dialog.start)

    answers = office.files(tmp_path / "set"), office.button("Ok"), office.files(tmp_path / "other")
    office.answering(lambda: office.tool("export"), choose, *answers)
    assert "set-01-J6.pdf" in office.read[0] and len(PdfReader(tmp_path / "other-01-J6.pdf").pages) == 1


def test_parts_are_ticked_and_kept_without_an_export(office):
    def tick(dialog):
        for part in ("joints", "notes", "joints"):
            office.bot.keyClick(dialog.parts.boxes[part], " ")
        pages, warnings = previewed(office, dialog)
        assert "General notes" in pages[0] and warnings == ["No failures"]
        office.click(dialog.keep)

    office.answering(lambda: office.tool("export"), tick)
    assert office.project.sheets.parts == ("notes",)


def test_a_bar_list_warns_of_the_failures_that_it_does_not_show(office, tmp_path):
    def choose(dialog):
        office.pick(dialog.format, "Bar")
        pages, (warning,) = previewed(office, dialog)
        assert pages == [] and "bar list does not show: J4" in warning
        office.click(dialog.start)

    office.answering(lambda: office.tool("export"), choose, office.files(tmp_path / "bars"))
    assert any("J6" in row for sheet in openpyxl.load_workbook(tmp_path / "bars.xlsx") for row in sheet.values)


def test_printing_sends_the_previewed_sheets(office, tmp_path):
    def choose(dialog):
        previewed(office, dialog)
        assert dialog.output.mono and not dialog.format.isVisible()
        office.click(dialog.start)

    def to_a_file(dialog):
        assert isinstance(dialog, QPrintDialog)
        dialog.printer().setOutputFileName(str(tmp_path / "plot.pdf"))
        dialog.done(QPrintDialog.DialogCode.Accepted)

    office.answering(lambda: office.menu("print"), choose, to_a_file)
    widths = [round(float(page.mediabox.width) * 25.4 / 72) for page in PdfReader(tmp_path / "plot.pdf").pages]
    assert widths == [841, 841]


def test_the_format_of_the_last_export_is_offered_next_time(office, tmp_path):
    offered = []

    def export_cages(dialog):
        offered.append(dialog.format.currentText())
        office.pick(dialog.format, "Cages")
        office.click(dialog.start)

    for name in ("first", "second"):
        office.answering(lambda: office.menu("export"), export_cages, office.files(tmp_path / name))
    assert offered == ["DXF for AutoCAD", "Cages for other programs"]
