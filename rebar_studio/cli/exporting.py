"""The `export` command."""

from argparse import Namespace
from dataclasses import replace

from rebar_studio.cli.writing import require_other_file, warn
from rebar_studio.files.exporting import choose_joints, export_joints, export_warnings
from rebar_studio.files.project_file import load_project
from rebar_studio.text import tr


def run(arguments: Namespace) -> int:
    project = load_project(arguments.project)
    require_other_file(arguments.output, arguments.project)
    given = {"paper": arguments.paper, "units": arguments.units, "language": arguments.sheet_language}
    project = replace(project, sheets=replace(project.sheets, **{key: value for key, value in given.items() if value}))
    joints = choose_joints(project, arguments.joint, arguments.required)
    export_joints(project, joints, arguments.output)
    print(tr("Wrote {file}. Joints: {joints}.", file=arguments.output, joints=len(joints)))
    if arguments.output.suffix.lower() == ".dxf":
        for warning in export_warnings(project, joints, whole_set=arguments.required or not arguments.joint):
            warn(warning)
    return 0
