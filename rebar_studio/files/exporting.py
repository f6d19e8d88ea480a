"""Exports joints in the format that a file's suffix names."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from rebar_studio.checks.review import check_item
from rebar_studio.drawing.sheet import sheets_of
from rebar_studio.errors import InputError, require
from rebar_studio.files.cage_file import cage_json
from rebar_studio.files.disk import write_bytes
from rebar_studio.joints.building import cage_of
from rebar_studio.model.joint import REQUIRED, Joint, kind_title
from rebar_studio.model.project import Project
from rebar_studio.text import Message, msg

SUFFIXES = (".dxf", ".json")
Progress = Callable[[int, int], object]  # joints done, and joints in all; it may raise to cancel


def choose_joints(project: Project, marks: Sequence[str] = (), required: bool = False) -> list[Joint]:
    """The six required joints, those with these marks, or both; all of them if neither is asked for."""
    by_mark = {joint.mark: joint for joint in project.joints}
    if unknown := [mark for mark in marks if mark not in by_mark]:
        raise InputError(*(msg("The project has no joint {mark}", mark=mark) for mark in unknown))
    six = [joint for joint in project.required_joints().values() if joint] if required else []
    return list(dict.fromkeys([*six, *map(by_mark.__getitem__, marks)]) if marks or required else project.joints)


def export_warnings(project: Project, joints: Sequence[Joint], *, whole_set: bool) -> Iterator[Message]:
    """What someone who is about to hand these sheets in should know."""
    if whole_set and (missing := [kind for kind in REQUIRED if all(joint.kind != kind for joint in joints)]):
        yield from (msg("A required joint is missing: {kind}", kind=kind_title(kind)) for kind in missing)
    if failing := tuple(joint.mark for joint in joints if check_item(project, joint).status == "fail"):
        yield msg("These joints have failures, which their sheets list: {marks}", marks=failing)


def export_joints(project: Project, joints: Sequence[Joint], path: Path, progress: Progress | None = None) -> None:
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(msg("The name must end in one of {known}", known=SUFFIXES)).at(path)
    require(joints, msg("There are no joints to export"))

    def counted() -> Iterator[tuple[int, Joint]]:
        for number, joint in enumerate(joints, 1):
            if progress:
                progress(number - 1, len(joints))
            yield number, joint

    if path.suffix.lower() == ".json":
        content = cage_json(cage_of(project, joint) for _, joint in counted())
    else:
        from rebar_studio.files.dxf import dxf_bytes  # ezdxf is slow to import

        content = dxf_bytes([sheet for n, joint in counted() for sheet in sheets_of(project, joint, n, len(joints))])
    if progress:
        progress(len(joints), len(joints))
    write_bytes(path, content)
