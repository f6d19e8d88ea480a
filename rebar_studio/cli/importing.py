"""The `import` command."""

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import fields, replace

from rebar_studio.cli.writing import require_writable, save, warn
from rebar_studio.codes import edition_for
from rebar_studio.errors import InputError
from rebar_studio.files.importing import project_of, read_files
from rebar_studio.files.project_file import load_project
from rebar_studio.files.schedules.results import Reading
from rebar_studio.model.joint import Joint
from rebar_studio.model.materials import Basis
from rebar_studio.model.project import Project
from rebar_studio.text import msg, tr

_Made = tuple[Project, Sequence[Joint]]  # with the joints that want arranging


def run(arguments: Namespace) -> int:
    basis = Basis(**{field.name: getattr(arguments, field.name) for field in fields(Basis)})
    edition_for(basis)
    known = load_project(arguments.update) if arguments.update else None
    if known:
        _require_same_basis(basis, known.basis)
    reading = read_files(arguments.tables, arguments.cover, arguments.storey_height, known)
    for assumption in reading.assumptions:
        warn(tr("Assumed: {what}", what=assumption.message))
    for skipped in reading.skipped:
        warn(tr("Skipped: {what}", what=skipped.message))
    if known:
        project, joints = _updated(replace(known, name=arguments.name or known.name), reading)
    else:
        project = project_of(reading, basis, arguments.name or arguments.output.stem).project
        joints = project.joints
    if arguments.arrange and joints:
        from rebar_studio.cli import arranging  # on first use, for a quick start

        require_writable(arguments.output)
        try:
            project = arranging.arranged(project, joints)
        except InputError as error:  # what was imported is still worth having
            warn(error)
        else:
            print(*arranging.tallies(project), sep="\n")
    return save(project, arguments.output)


def _require_same_basis(asked: Basis, own: Basis) -> None:
    """Such an option would otherwise be ignored without a word."""
    given = (it.name for it in fields(Basis) if getattr(asked, it.name) not in (it.default, getattr(own, it.name)))
    if flags := tuple(f"--{name}" for name in given):
        raise InputError(msg("--update keeps the project's code and materials, so it cannot take {flags}", flags=flags))


def _updated(project: Project, reading: Reading) -> _Made:
    from rebar_studio.editing.revising.changes import FATES  # on first use, for a quick start
    from rebar_studio.editing.revising.merging import merged

    revision = merged(project, reading)
    if revision.problems:
        raise InputError(*revision.problems)
    for fate, title in FATES.items():
        for change in revision.of(fate) if fate != "unchanged" else ():
            print(tr("{place}: {problem}", place=title, problem=change.title))
            for line in (*(it.message for it in change.differences), *change.warnings):
                print(f"    {line}")
    print(revision.summary)
    return revision.project, revision.to_arrange
