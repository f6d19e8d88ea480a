"""Exports a project in the format that a file's suffix names."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from rebar_studio.checks.review import check_items
from rebar_studio.drawing.sheet_set import drawing_set
from rebar_studio.errors import InputError, require
from rebar_studio.files.cage_file import cage_json
from rebar_studio.files.sheet_files import SHEET_SUFFIXES, Output, suffix_of, write_exports, write_sheets
from rebar_studio.joints.building import cage_of
from rebar_studio.model.joint import REQUIRED, Joint, kind_title
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.progress import Progress, counted, unheard
from rebar_studio.text import Message, msg

BAR_LIST_SUFFIXES = (".xlsx", ".csv")
SUFFIXES = (*SHEET_SUFFIXES, *BAR_LIST_SUFFIXES, ".json")
_MOST_NAMED = 12


def choose_joints(project: Project, marks: Sequence[str] = (), required: bool = False) -> list[Joint]:
    """The six required joints, those with these marks, or both; all of them if neither is asked for."""
    by_mark = {joint.mark: joint for joint in project.joints}
    if unknown := [mark for mark in marks if mark not in by_mark]:
        raise InputError(*(msg("The project has no joint {mark}", mark=mark) for mark in unknown))
    six = [joint for joint in project.required_joints().values() if joint] if required else []
    return list(dict.fromkeys([*six, *map(by_mark.__getitem__, marks)]) if marks or required else project.joints)


def export_warnings(
    project: Project, joints: Sequence[Joint], *, whole_set: bool, progress: Progress = unheard
) -> Iterator[Message]:
    """What someone who is about to hand in the project's sheets should know."""
    if "joints" in project.sheets.parts:
        if whole_set and (missing := [kind for kind in REQUIRED if all(joint.kind != kind for joint in joints)]):
            yield from (msg("A required joint is missing: {kind}", kind=kind_title(kind)) for kind in missing)
        if marks := _failing(project, joints, progress):
            yield msg("These joints have failures, which their sheets list: {marks}", marks=marks)
    if names := _failing(project, _scheduled(project), progress):
        shown = (*names[:_MOST_NAMED], *["…"] * (len(names) > _MOST_NAMED))
        yield msg(
            "Sections in the schedules have failures, which those sheets mark ({count}): {names}",
            count=len(names),
            names=shown,
        )


def bar_list_warnings(project: Project, joints: Sequence[Joint]) -> Iterator[Message]:
    if marks := _failing(project, joints):
        yield msg("These joints have failures, which the bar list does not show: {marks}", marks=marks)


def _failing(project: Project, items: Sequence[Joint | Section], progress: Progress = unheard) -> tuple[str, ...]:
    return tuple(it.name for it in check_items(project, items, progress) if it.status == "fail")


def _scheduled(project: Project) -> list[Section]:
    parts = project.sheets.parts
    return [it for it in project.sections if ("columns" if it.member == "column" else "beams") in parts]


def export_project(
    project: Project, joints: Sequence[Joint], path: Path, output: Output, progress: Progress = unheard
) -> list[Path]:
    """Writes the project's sheets, or the bar list or cages of these joints. It returns the files."""
    suffix = suffix_of(path, SUFFIXES)
    needs_joints = suffix not in SHEET_SUFFIXES or set(project.sheets.parts) <= {"index", "joints"}
    require(joints or not needs_joints, msg("There are no joints to export"))
    if suffix in SHEET_SUFFIXES:
        sheets = drawing_set(project, joints, lambda done, total: progress(done, 2 * total))
        return write_sheets(sheets, path, output, lambda done, total: progress(total + done, 2 * total))
    if suffix == ".json":
        content = cage_json(cage_of(project, joint) for joint in counted(joints, progress))
    else:
        content = _bar_list(project, joints, suffix, progress)
    progress(len(joints), len(joints))
    write_exports({path: content})
    return [path]


def export_schedules(project: Project, path: Path) -> list[Message]:
    """Writes the member schedules and the joint list as a workbook. It returns what they cannot express."""
    from rebar_studio.files.schedules.writing.workbook import left_out, schedules_xlsx

    suffix_of(path, (".xlsx",))
    require(project.sections, msg("There are no members to export"))
    write_exports({path: schedules_xlsx(project)})
    return left_out(project)


def _bar_list(project: Project, joints: Sequence[Joint], suffix: str, progress: Progress) -> bytes:
    from rebar_studio.files.bar_list.writing import bar_list_csv, bar_list_xlsx

    return (bar_list_xlsx if suffix == ".xlsx" else bar_list_csv)(project, joints, progress)
