"""The office's standards, as fields of a form."""

from collections.abc import Callable
from dataclasses import replace
from typing import get_args

from PySide6.QtGui import QFontDatabase

from rebar_studio.model.project import Project
from rebar_studio.model.sheets import RATIOS, TITLE_ENTRIES, DxfVersion, Part, SheetSettings
from rebar_studio.text import Message, msg, tr
from rebar_studio.ui.properties.fields import Field, choice_field, number_field, setter, sheet_fields

PARTS: dict[Part, Message] = {
    "index": msg("Index of sheets"),
    "notes": msg("General notes"),
    "columns": msg("Column schedule"),
    "beams": msg("Beam schedule"),
    "joints": msg("Joints"),
}
# The files of the usual families on Windows, where AutoCAD will look for them.
_CHINESE_FILES = {
    "Microsoft JhengHei": "msjh.ttc",
    "微軟正黑體": "msjh.ttc",
    "DFKai-SB": "kaiu.ttf",
    "標楷體": "kaiu.ttf",
    "PMingLiU": "mingliu.ttc",
    "新細明體": "mingliu.ttc",
    "MingLiU": "mingliu.ttc",
    "細明體": "mingliu.ttc",
}
_LATIN_FILES = {"Arial": "arial.ttf", "Calibri": "calibri.ttf", "Times New Roman": "times.ttf"}


def _put(project: Project) -> Callable[[SheetSettings], Project]:
    return lambda sheets: replace(project, sheets=sheets)


def common_fields(project: Project) -> list[Field]:
    sheets, put = project.sheets, _put(project)
    scales = {"": tr("The largest that fits"), **{str(ratio): f"1:{ratio}" for ratio in RATIOS}}
    scale = setter(sheets, "scale", put, lambda text: int(text) if text else None)
    return [*sheet_fields(project), Field("scale", tr("Scale of joints"), str(sheets.scale or ""), scale, scales)]


def version_field(project: Project) -> Field:
    versions = {version: f"AutoCAD {version[1:]}" for version in sorted(get_args(DxfVersion), reverse=True)}
    return choice_field(project.sheets, "dxf_version", tr("DXF version"), _put(project), versions)


def drawing_fields(project: Project) -> list[Field]:
    bars = choice_field(project.sheets, "bar_names", tr("Bar names"), _put(project), {"#": "6-#8", "D": "6-D25"})
    return [*common_fields(project), bars, version_field(project)]


def title_fields(project: Project) -> list[Field]:
    title, examples = (
        project.sheets.title,
        {"date": tr("The day of the export"), "prefix": tr("such as {example}", example="S-")},
    )

    def field(name: str, label: str) -> Field:
        apply = setter(title, name, lambda title: _put(project)(replace(project.sheets, title=title)), str.strip)
        return Field(name, label, getattr(title, name), apply, example=examples.get(name, ""), words=True)

    return [field(name, str(label)) for name, (label, _) in TITLE_ENTRIES.items()]


def lettering_fields(project: Project) -> list[Field]:
    sheets, put = project.sheets, _put(project)

    def with_file(file: str, font: str = sheets.font) -> Project:
        chinese = file.lower() in _CHINESE_FILES.values()
        return put(replace(sheets, font=font, font_file=file, font_has_chinese=chinese))

    def with_font(font: str) -> Project:
        return with_file((_CHINESE_FILES | _LATIN_FILES).get(font, ""), font)

    fonts = {"": tr("Rebar Studio's own"), **{family: family for family in QFontDatabase.families()}}
    fonts.setdefault(sheets.font, tr("{name} ({detail})", name=sheets.font, detail=tr("not installed here")))
    fields = [
        number_field(sheets, "text_height", tr("Text height (mm)"), put),
        Field("font", tr("Font"), sheets.font, with_font, fonts),
        Field(
            "font_file",
            tr("Font file in DXF"),
            sheets.font_file,
            lambda it: with_file(it.strip()),
            example="msjh.ttc",
            words=True,
        ),
    ]
    if (
        not sheets.font_file
        or sheets.font_file.lower().endswith(".shx")
        or sheets.font_file.lower() in _LATIN_FILES.values()
    ):
        return fields
    choices = {"": "msjh.ttc", "own": tr("The same file")}
    chinese = setter(sheets, "font_has_chinese", put, bool)
    return [*fields, Field("chinese", tr("Chinese in DXF"), "own" * sheets.font_has_chinese, chinese, choices)]
