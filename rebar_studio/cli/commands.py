"""What each command does, but for `import`, `export` and the window."""

import io
import json
import sys
from argparse import Namespace
from collections.abc import Callable
from dataclasses import replace

from rebar_studio.checks.review import check_project
from rebar_studio.cli import status
from rebar_studio.cli.listing import listing
from rebar_studio.cli.writing import require_other_file, require_writable, save, warn
from rebar_studio.codes import edition_for
from rebar_studio.codes.tables import design_table
from rebar_studio.congestion.ranking import check_and_measure
from rebar_studio.errors import InputError, require
from rebar_studio.files.example import example
from rebar_studio.files.exporting import choose_joints
from rebar_studio.files.findings_file import findings_data
from rebar_studio.files.project_file import load_project
from rebar_studio.text import msg, tr


def _example(arguments: Namespace) -> int:
    return save(example(), arguments.output)


def _arrange(arguments: Namespace) -> int:
    from rebar_studio.cli import arranging  # on first use, for a quick start of the others

    project, path = load_project(arguments.project), arguments.output or arguments.project
    joints = choose_joints(project, arguments.joint)
    require(joints, msg("There are no joints to arrange"))
    require(arguments.apply is None or len(joints) == 1, msg("--apply is for one joint; name it with --joint"))
    require_writable(path)
    project = arranging.arranged(project, joints)
    if arguments.apply is not None:
        project = arranging.remedied(project, joints[0].id, arguments.apply)
    save(project, path)  # first, so that it is kept if the search for remedies is broken off
    for line in arranging.account(project, {joint.id for joint in joints}, remedies=arguments.remedies):
        print(line, flush=True)
    return 0


def _check(arguments: Namespace) -> int:
    project = load_project(arguments.project)
    given = {key: value for key in ("code", "seismic") if (value := getattr(arguments, key)) is not None}
    project = replace(project, basis=replace(project.basis, **given))
    edition_for(project.basis)
    if arguments.report:
        from rebar_studio.files.report_file import write_report

        require_other_file(arguments.report, arguments.project)
        with status.counting(lambda done, total: tr("Writing the report: {share}%", share=100 * done // total)) as told:
            write_report(project, arguments.report, told)
    with status.counting(lambda done, total: tr("Checking {done} of {total}…", done=done, total=total)) as told:
        checked = (check_and_measure if arguments.json else check_project)(project, told)
    if arguments.json:
        print(json.dumps(findings_data(checked, project), indent=1))
    else:
        print(*listing(checked, project.basis), sep="\n")
    if arguments.report:
        (warn if arguments.json else print)(tr("Wrote {file}", file=arguments.report))
    return int(any(entry.status == "fail" for entry in checked))


def _table(arguments: Namespace) -> int:
    table = design_table(arguments.name, arguments.code, None if arguments.fc is None else _strengths(arguments.fc))
    for remark in table.remarks:
        warn(remark)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="\n")  # the same bytes on Windows
    print(table.csv(), end="")
    return 0


def _strengths(text: str) -> list[float]:
    try:
        return [float(part) for part in text.split(",")]
    except ValueError:
        problem = msg('--fc takes strengths parted by commas, such as 280,350, not "{text}"', text=text)
        raise InputError(problem) from None


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "example": _example,
    "arrange": _arrange,
    "check": _check,
    "table": _table,
}
