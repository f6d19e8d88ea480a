"""Writes sheets, or a single view, in the format that a file's suffix names. ezdxf and Qt load on first use."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from rebar_studio.drawing.lettering import one_line
from rebar_studio.drawing.paging import Sheet
from rebar_studio.drawing.plate import Plate
from rebar_studio.drawing.view import View
from rebar_studio.errors import InputError, loading_qt, require, require_range
from rebar_studio.files.disk import file_name, write_files
from rebar_studio.files.project_file import is_project
from rebar_studio.files.svg import svg_bytes
from rebar_studio.model.section import Section
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.progress import Progress, unheard
from rebar_studio.text import msg

SHEET_SUFFIXES = (".dxf", ".pdf", ".svg", ".png")
DPI_RANGE = (50, 1200)
_LONGEST_LABEL = 40  # characters of a sheet's mark in a file's name


@dataclass(frozen=True, kw_only=True)
class Output:
    split: bool = False  # a file for each sheet
    mono: bool = False  # black on white. A DXF keeps its layers' colours, and its layouts plot in black.
    dpi: int = 200  # of a PNG

    def __post_init__(self) -> None:
        require_range(msg("The resolution (dpi)"), self.dpi, *DPI_RANGE)


def suffix_of(path: Path, known: Sequence[str]) -> str:
    if path.suffix.lower() not in known:
        raise InputError(msg("The name must end in one of {known}", known=tuple(known))).at(path)
    return path.suffix.lower()


def sheet_paths(sheets: Sequence[Sheet], path: Path, output: Output) -> list[Path]:
    """`set.png` gives `set-01-J1.png` and so on. The count keeps names distinct and in order, whatever the marks."""
    if not output.split and (len(sheets) == 1 or suffix_of(path, SHEET_SUFFIXES) in (".dxf", ".pdf")):
        return [path]
    digits = max(2, len(str(len(sheets))))
    labels = (file_name(one_line(sheet.mark)[:_LONGEST_LABEL]) for sheet in sheets)
    return [path.with_name(f"{path.stem}-{n:0{digits}}-{label}{path.suffix}") for n, label in enumerate(labels, 1)]


def write_sheets(sheets: Sequence[Sheet], path: Path, output: Output, progress: Progress = unheard) -> list[Path]:
    """All the files or none. It may run on any thread, once the main one has made Qt's application."""
    suffix = suffix_of(path, SHEET_SUFFIXES)
    require(sheets, msg("There are no sheets to export"))
    paths, done = sheet_paths(sheets, path, output), iter(range(len(sheets)))

    def step() -> None:
        progress(next(done), len(sheets))

    def plates(group: Sequence[Sheet]) -> Iterator[Plate]:
        for sheet in group:
            step()
            yield Plate.of_sheet(sheet, output.mono)

    def content(group: Sequence[Sheet], name: str) -> bytes:
        if suffix == ".dxf":
            from rebar_studio.files.dxf.document import dxf_bytes

            return dxf_bytes(group, output.mono, step)
        return _plotted(plates(group), name, suffix, output.dpi)

    groups = [sheets] if len(paths) == 1 else [[sheet] for sheet in sheets]
    contents = {target: content(group, target.stem) for target, group in zip(paths, groups, strict=True)}
    progress(len(sheets), len(sheets))
    write_exports(contents)
    return paths


def write_view(view: View, settings: SheetSettings, path: Path, output: Output, section: Section | None = None) -> None:
    if (suffix := suffix_of(path, SHEET_SUFFIXES)) == ".dxf":
        from rebar_studio.files.dxf.document import view_dxf_bytes

        content = view_dxf_bytes(view, settings, output.mono, section)
    else:
        content = _plotted([Plate.of_view(view, settings, output.mono)], view.title, suffix, output.dpi)
    write_exports({path: content})


def write_exports(contents: Mapping[Path, bytes]) -> None:
    """A project may have any name, and a link may lead to one."""
    if project := next(filter(is_project, contents), None):
        raise InputError(msg("This is a project, so it is not overwritten")).at(project)
    write_files(contents)


def _plotted(plates: Iterable[Plate], title: str, suffix: str, dpi: int) -> bytes:
    if suffix == ".svg":
        return svg_bytes(*plates)
    with loading_qt():
        from rebar_studio.plotting import images, pdf
    return pdf.pdf_bytes(plates, title) if suffix == ".pdf" else images.png_bytes(next(iter(plates)), dpi)
