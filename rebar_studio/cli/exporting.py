"""The `export` command."""

import os
from argparse import Namespace
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import get_args

from rebar_studio.cli import status
from rebar_studio.cli.writing import require_other_file, warn
from rebar_studio.errors import InputError, require
from rebar_studio.files import exporting
from rebar_studio.files.project_file import load_project
from rebar_studio.files.sheet_files import SHEET_SUFFIXES, Output, suffix_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import Paper, Part, SheetSettings
from rebar_studio.text import Message, msg, tr

# The options that only some formats take.
_TAKEN_BY = {
    **dict.fromkeys(("sheets", "paper", "scale", "frame", "split", "mono"), SHEET_SUFFIXES),
    "dxf_version": (".dxf",),
    "dpi": (".png",),
}


def run(arguments: Namespace) -> int:
    project, path = load_project(arguments.project), arguments.output
    require_other_file(path, arguments.project)
    suffix = suffix_of(path, (".xlsx",) if arguments.schedules else exporting.SUFFIXES)
    project = replace(project, sheets=_settings(project.sheets, arguments))
    for name in (name for name, taken in _TAKEN_BY.items() if getattr(arguments, name) and suffix not in taken):
        warn(tr("{option} has no effect on {suffix}", option="--" + name.replace("_", "-"), suffix=suffix))
    if arguments.schedules:
        require(
            not (arguments.joint or arguments.required),
            msg("--schedules writes every member and joint, and cannot choose among them"),
        )
        warnings: Iterable[Message] = exporting.export_schedules(project, path)
        print(tr("Wrote {file}", file=path))
    else:
        joints = exporting.choose_joints(project, arguments.joint, arguments.required)
        dpi = Output.dpi if arguments.dpi is None else arguments.dpi
        output = Output(split=arguments.split, mono=arguments.mono, dpi=dpi)
        drawn = suffix not in SHEET_SUFFIXES or "joints" in project.sheets.parts
        with status.counting(_share_done) as progress:
            paths = exporting.export_project(project, joints, path, output, progress)
        _tell(paths, len(joints) * drawn)
        warnings = _warnings(project, joints, suffix, whole_set=arguments.required or not arguments.joint)
    for warning in warnings:
        warn(warning)
    return 0


def _share_done(done: int, total: int) -> str:
    return tr("Exporting: {share}%…", share=100 * done // max(total, 1))


def _settings(settings: SheetSettings, arguments: Namespace) -> SheetSettings:
    """A preset goes over the project's settings, and an option over both."""
    if arguments.preset:
        from rebar_studio.files.preset_file import load_preset

        settings = settings.following(load_preset(arguments.preset))
    if arguments.frame:
        if os.path.realpath(arguments.frame) == os.path.realpath(arguments.output):
            raise InputError(msg("This is the frame's file, so it is not overwritten")).at(arguments.output)
        settings = _with_frame(settings, arguments.frame, arguments.paper or settings.paper)
    given = {name: getattr(arguments, name) for name in ("paper", "units", "bar_names", "dxf_version")}
    given |= {"language": arguments.sheet_language, "parts": arguments.sheets is not None and _parts(arguments.sheets)}
    if arguments.scale:
        settings = replace(settings, scale=None if arguments.scale == "fit" else int(arguments.scale))
    return replace(settings, **{key: value for key, value in given.items() if value})


def _with_frame(settings: SheetSettings, path: Path, paper: Paper) -> SheetSettings:
    """The likeliest in the file, on the paper that it was drawn for."""
    from rebar_studio.files.dxf.frame import read_frames

    found = read_frames(path, paper)[0]
    warn(tr("The frame is from: {source} ({paper})", source=found.source, paper=found.paper))
    for what, count in found.left_out.items():
        warn(tr("Left out of the frame: {what} ({count})", what=what, count=count))
    return replace(settings, frame=found.frame, paper=found.paper)


def _parts(text: str) -> tuple[Part, ...]:
    known, named = get_args(Part), {word.strip().lower() for word in text.split(",")}
    problem = msg('--sheets takes all, or some of {known} parted by commas, not "{text}"', known=known, text=text)
    require(named <= {*known, "all"}, problem)
    return tuple(part for part in known if named & {part, "all"})


def _tell(paths: Sequence[Path], joints: int) -> None:
    *others, last = paths
    for path in others:
        print(tr("Wrote {file}", file=path))
    print(tr("Wrote {file}. Joints: {joints}.", file=last, joints=joints) if joints else tr("Wrote {file}", file=last))


def _warnings(project: Project, joints: Sequence[Joint], suffix: str, whole_set: bool) -> Iterable[Message]:
    if suffix in SHEET_SUFFIXES:
        return exporting.export_warnings(project, joints, whole_set=whole_set)
    return exporting.bar_list_warnings(project, joints) if suffix in exporting.BAR_LIST_SUFFIXES else ()
