"""Writes the report in the format that a file's suffix names. Qt is loaded only for PDF."""

from pathlib import Path

from rebar_studio.errors import InputError
from rebar_studio.files.disk import write_bytes
from rebar_studio.model.project import Project
from rebar_studio.progress import Progress
from rebar_studio.report.building import Done, report_of
from rebar_studio.report.html import html_bytes
from rebar_studio.text import msg

SUFFIXES = (".pdf", ".html")
_STEPS = 1000


def write_report(project: Project, path: Path, progress: Progress | None = None) -> None:
    """It may run on any thread, once the main one has made Qt's application. Without one, PDF makes its own."""
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(msg("The name must end in one of {known}", known=SUFFIXES)).at(path)

    def stage(start: float, end: float) -> Done:
        return lambda share: progress and progress(int(_STEPS * (start + (end - start) * share)), _STEPS)

    if path.suffix.lower() == ".html":
        content = html_bytes(report_of(project, stage(0, 0.9)), stage(0.9, 1))
    else:
        try:
            from rebar_studio.ui.report.pdf import pdf_bytes
        except ImportError as error:
            problem = msg(
                "Qt cannot be loaded: {cause}. The README names the libraries that it needs", cause=str(error)
            )
            raise InputError(problem) from None
        content = pdf_bytes(report_of(project, stage(0, 0.6)), stage(0.6, 1))
    if progress:
        progress(_STEPS, _STEPS)
    write_bytes(path, content)
