"""The editors' tools as commands."""

from collections.abc import Iterable
from functools import partial

from rebar_studio.tools.catalogue import Tool
from rebar_studio.ui.commands.actions import Command, Entry
from rebar_studio.ui.workspace import Workspace

_KEYS = {"erase": "Del", "cutclip": "Ctrl+X", "copyclip": "Ctrl+C", "pasteclip": "Ctrl+V"}


def tool_entry(space: Workspace, tool: Tool, *, has_icon: bool = False) -> Command:
    return Command(
        tool.key,
        str(tool.title),
        partial(space.run, tool),
        _KEYS.get(tool.key, ""),
        enabled=lambda: tool.on(space.editor) is not None,
        names=tool.names.split(),
        has_icon=has_icon,
    )


def tool_entries(space: Workspace, *groups: Iterable[Tool]) -> list[Entry]:
    """With a separator between two groups."""
    entries: list[Entry] = []
    for tools in groups:
        entries += [None, *(tool_entry(space, tool, has_icon=True) for tool in tools)]
    return entries[1:]
