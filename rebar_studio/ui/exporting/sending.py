"""Writes or prints what the export dialog holds. Each gives what to tell the user, or None if they drew back."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from rebar_studio.drawing.paging import Sheet
from rebar_studio.files.disk import file_name, is_file
from rebar_studio.files.exporting import export_project
from rebar_studio.files.sheet_files import sheet_paths, write_sheets, write_view
from rebar_studio.text import tr
from rebar_studio.ui.exporting.dialog import ExportDialog
from rebar_studio.ui.exporting.order import Drawn
from rebar_studio.ui.widgets.dialogs import confirm, file_to_write, tell
from rebar_studio.ui.widgets.tasks import run_task


def export(dialog: ExportDialog, suggested: Path) -> str | None:
    order, output = dialog.order, dialog.output
    if section := order.scope.section:
        suggested = suggested.with_name(file_name(section.key) + order.suffix)
    if (drawn := _heeded_and_drawn(dialog)) is None:
        return None
    if (path := file_to_write(dialog, tr("Export"), dialog.format.currentText(), suggested)) is None:
        return None
    if not isinstance(drawn, list):
        write_view(drawn, order.project.sheets, path, output, section)
        return tr("Wrote {file}", file=path)
    if not order.is_drawing:
        paths = run_task(
            dialog, tr("Writing…"), lambda it: export_project(order.project, order.scope.joints, path, output, it)
        )
    elif _may_replace(dialog, [it for it in sheet_paths(drawn, path, output) if it != path and is_file(it)]):
        sheets = [_in_version(sheet, dialog) for sheet in drawn]
        paths = run_task(dialog, tr("Writing…"), lambda progress: write_sheets(sheets, path, output, progress))
    else:
        return None
    if paths and len(paths) > 1:
        return tr("Wrote {count} files in {folder}", count=len(paths), folder=path.parent)
    return tr("Wrote {file}", file=paths[0]) if paths else None


def print_out(dialog: ExportDialog) -> str | None:
    from PySide6.QtPrintSupport import QPrintDialog, QPrinter  # on first use, for a quick start

    from rebar_studio.plotting.printing import prepare, print_sheets

    if not isinstance(sheets := _heeded_and_drawn(dialog), list):
        return None
    printer, mono = QPrinter(QPrinter.PrinterMode.HighResolution), dialog.output.mono
    prepare(printer, sheets)
    chooser = QPrintDialog(printer, dialog)
    chooser.setMinMax(1, len(sheets))
    accepted = chooser.exec()
    chooser.deleteLater()
    remarks = (
        run_task(dialog, tr("Printing…"), lambda it: print_sheets(sheets, printer, mono, it)) if accepted else None
    )
    if remarks:
        tell(dialog, "\n".join(map(str, remarks)), problem=False)
    return None if remarks is None else tr("The sheets were sent to the printer")


def _heeded_and_drawn(dialog: ExportDialog) -> Drawn | None:
    """Warnings that were not yet on show when the button was pressed are put as a question."""
    preview = dialog.preview
    if not preview.warned:
        warnings = run_task(dialog, tr("Checking…"), preview.checking.result)
        if warnings is None or (warnings and not confirm(dialog, "\n\n".join(map(str, warnings)), tr("Go on anyway"))):
            return None
    return run_task(dialog, tr("Drawing…"), preview.drawing.result)


def _in_version(sheet: Sheet, dialog: ExportDialog) -> Sheet:
    """The preview is not drawn anew for another version of DXF."""
    return replace(sheet, settings=replace(sheet.settings, dxf_version=dialog.project.sheets.dxf_version))


def _may_replace(dialog: ExportDialog, paths: Sequence[Path]) -> bool:
    """The file chooser has asked only about the name that was typed."""
    question = tr("Files that already exist: {count}. Replace them?", count=len(paths))
    return not paths or confirm(dialog, "\n".join([question, "", *(path.name for path in paths)]), tr("Replace"))
