"""The `import` command."""

from argparse import Namespace
from dataclasses import fields

from rebar_studio.cli.writing import require_writable, save, warn
from rebar_studio.errors import InputError
from rebar_studio.files.importing import import_tables
from rebar_studio.model.materials import Basis
from rebar_studio.text import tr


def run(arguments: Namespace) -> int:
    basis = Basis(**{field.name: getattr(arguments, field.name) for field in fields(Basis)})
    name = arguments.name or arguments.output.stem
    imported = import_tables(arguments.tables, basis, arguments.cover, name, arguments.storey_height)
    for assumption in imported.assumptions:
        warn(tr("Assumed: {what}", what=assumption))
    for skipped in imported.skipped:
        warn(tr("Skipped: {what}", what=skipped))
    project = imported.project
    if arguments.arrange and project.joints:
        from rebar_studio.cli import arranging  # on first use, for a quick start

        require_writable(arguments.output)
        try:
            project = arranging.arranged(project, project.joints)
        except InputError as error:  # what was imported is still worth having
            warn(error)
        else:
            print(*arranging.tallies(project), sep="\n")
    return save(project, arguments.output)
