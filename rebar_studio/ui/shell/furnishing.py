"""Gives the main window its panels and its commands, and connects them with one another."""

from functools import partial
from typing import TYPE_CHECKING

from rebar_studio.editing.following import with_section
from rebar_studio.model.joint import Joint
from rebar_studio.model.section import Section
from rebar_studio.ui.arranging.commands import ArrangeCommands
from rebar_studio.ui.commands.actions import Actions, Command
from rebar_studio.ui.commands.checks import CheckCommands
from rebar_studio.ui.commands.context_menus import TREE, open_canvas_menu, open_menu
from rebar_studio.ui.commands.files import FileCommands
from rebar_studio.ui.commands.items import ItemCommands
from rebar_studio.ui.commands.keys import spelled
from rebar_studio.ui.commands.menus import menus_of
from rebar_studio.ui.commands.recent import RecentMenu
from rebar_studio.ui.commands.settings import SettingCommands
from rebar_studio.ui.dxf_in.commands import DxfCommands
from rebar_studio.ui.editor.section_canvas import OVERLAYS
from rebar_studio.ui.exporting.commands import ExportCommands
from rebar_studio.ui.findings.panel import FindingsPanel
from rebar_studio.ui.help.commands import HelpCommands
from rebar_studio.ui.importing.commands import ImportCommands
from rebar_studio.ui.overview.commands import OverviewCommands
from rebar_studio.ui.properties.panel import PropertiesPanel
from rebar_studio.ui.reviewer import Reviewer
from rebar_studio.ui.shell.canvas_keys import CanvasKeys
from rebar_studio.ui.shell.drops import Drops
from rebar_studio.ui.shell.focus_ring import FocusRing
from rebar_studio.ui.shell.habits import restore_habits
from rebar_studio.ui.shell.hints import hint_of
from rebar_studio.ui.shell.panels import Panels
from rebar_studio.ui.shell.status_bar import StatusBar
from rebar_studio.ui.tree import ProjectTree
from rebar_studio.ui.workspace import Workspace

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow


def furnish(window: "MainWindow") -> None:
    _add_panels(window)
    _add_commands(window)
    space = window.workspace
    space.tools.fill(window.commands.by_key)
    space.switches.fill(window.commands.by_key, OVERLAYS)
    window.panels.restore()
    restore_habits(space)
    _connect(window)


def _add_panels(window: "MainWindow") -> None:
    window.tree, window.findings, window.properties = ProjectTree(window.platform), FindingsPanel(), PropertiesPanel()
    window.workspace = Workspace(partial(_commit, window), partial(_typeable, window))
    window.reviewer, window.panels = Reviewer(window), Panels(window)
    tree, space, findings = window.tree, window.workspace, window.findings
    entrances = {tree: tree.view, space: space.command_line, window.properties: None, findings: findings.view}
    window.focus_ring, window.drops = FocusRing(window, entrances), Drops(window)


def _add_commands(window: "MainWindow") -> None:
    window.dxf = DxfCommands(window)
    window.files = FileCommands(window, window.document, window.say, window.dxf.import_from)
    window.imports, window.exports = ImportCommands(window), ExportCommands(window)
    window.items, window.checks = ItemCommands(window), CheckCommands(window)
    window.arranging, window.overview = ArrangeCommands(window), OverviewCommands(window)
    window.help, window.settings = HelpCommands(window), SettingCommands(window)
    window.commands = Actions(window, menus_of(window), partial(_before, window), window.platform)
    window.recent = RecentMenu(window, window.commands.submenus["recent"])
    window.status = StatusBar(window, window.commands.by_key)


def _connect(window: "MainWindow") -> None:
    commands, space, tree = window.commands, window.workspace, window.tree
    for source in (tree, space.command_line):
        source.commanded.connect(lambda key: commands.by_key[key].trigger())
    for panel in (tree, window.properties):
        panel.finished.connect(space.command_line.setFocus)
    tree.view.customContextMenuRequested.connect(partial(open_menu, tree.view.viewport(), commands, TREE))
    for canvas in space.editors:
        canvas.customContextMenuRequested.connect(partial(open_canvas_menu, space, commands, canvas))
    space.pointed.connect(window.status.position.setText)
    space.reviews.clash_picked.connect(window.findings.choose_clash)
    space.followed.connect(partial(_show_hint, window))
    window.reviewer.built.connect(space.show_cage)
    CanvasKeys(space, window.platform)


def _typeable(window: "MainWindow") -> list[Command]:
    return [it for it in window.commands.all if it.names and (it.enabled() or it.key == "undo")]


def _before(window: "MainWindow", command: Command) -> None:
    """A toolbar button or a shortcut takes no focus, so what is typed has not been entered yet."""
    if command.key not in ("undo", "redo"):
        window.properties.form.commit()


def _commit(window: "MainWindow", item: Section | Joint) -> None:
    project = window.document.project
    window.edit(with_section(project, item) if isinstance(item, Section) else project.with_items(item))


def _show_hint(window: "MainWindow") -> None:
    commands, space = window.commands, window.workspace
    hint = hint_of(space, commands.keys | {"step": spelled("PgDown", window.platform)})
    space.command_line.hint.show_hint(hint.parts, {key: commands.by_key[key] for key in hint.offers})
