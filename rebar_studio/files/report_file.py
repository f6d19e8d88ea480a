"""Writes the report in the format that a file's suffix names. Qt is loaded only for PDF."""

from pathlib import Path

from rebar_studio.errors import loading_qt
from rebar_studio.files.sheet_files import suffix_of, write_exports
from rebar_studio.model.project import Project
from rebar_studio.progress import Progress, unheard
from rebar_studio.report.building import Done, report_of
from rebar_studio.report.html import html_bytes

SUFFIXES = (".pdf", ".html")
_STEPS = 1000


def write_report(project: Project, path: Path, progress: Progress = unheard) -> None:
    """It may run on any thread, once the main one has made Qt's application. Without one, PDF makes its own."""
    suffix = suffix_of(path, SUFFIXES)

    def stage(start: float, end: float) -> Done:
        return lambda share: progress(int(_STEPS * (start + (end - start) * share)), _STEPS)

    if suffix == ".html":
        content = html_bytes(report_of(project, stage(0, 0.9)), stage(0.9, 1))
    else:
        with loading_qt():
            from rebar_studio.plotting.report_pdf import pdf_bytes
        content = pdf_bytes(report_of(project, stage(0, 0.6)), stage(0.6, 1))
    progress(_STEPS, _STEPS)
    write_exports({path: content})
