"""The menus of a right click: on a canvas, and on the tree."""

from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QWidget

from rebar_studio.text import tr
from rebar_studio.ui.commands.actions import Actions
from rebar_studio.ui.workspace import Workspace

TREE = "arrange remedy compare unarrange arrange-all - duplicate rename delete - section joint fill"
_BAR = "move copy mirror rotate array - size bundle lap explode - hoop stirrup - cutclip copyclip erase"
_JOINT_BAR = "move turn head unpin erase"
_TIE = "flip otherside closing unpin - move copy mirror rotate - copyclip erase"
_NOTHING = "pasteclip all - bar row perimeter autolayout autoties hoopset - dist dimension note - undo redo fit picture"
_NOTHING += " - underlay underlaymove underlay-off"


def open_menu(parent: QWidget, actions: Actions, keys: str, at: QPoint, menu: QMenu | None = None) -> None:
    """Of the commands that can be used now. `-` is a separator."""
    menu = menu or QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    for key in keys.split():
        if key == "-":
            menu.addSeparator()
        elif actions.by_key[key].isEnabled():
            menu.addAction(actions.by_key[key])
    menu.popup(parent.mapToGlobal(at))


def open_canvas_menu(space: Workspace, actions: Actions, canvas: QWidget, at: QPoint) -> None:
    """While a tool runs, its answers. Otherwise the commands that suit the selection, or what is under the cursor."""
    bench, line, menu = space.bench, space.command_line, QMenu(canvas)
    if bench is None:
        return
    if bench.ask:
        menu.addAction(tr("Enter"), partial(line.answer, ""))
        menu.addAction(tr("Cancel"), line.cancel)
        menu.addSeparator()
        for option in bench.ask.options:
            menu.addAction(str(option.label), partial(line.answer, option.key))
        open_menu(canvas, actions, "- snap ortho fit", at, menu)
        return
    if bench.under and bench.under not in bench.selection:
        bench.select({bench.under})
        space.follow_bench()
    if line.last and (last := actions.by_key[line.last]).isEnabled():
        menu.addAction(tr("Repeat: {command}", command=last.iconText()), last.trigger)
        menu.addSeparator()
    if bench is space.joints:
        ties = any(space.joints.cage.set_of(name) for name in bench.selection)
    else:
        ties = bench.selection <= space.sections.draft.ties.keys()
    keys = _NOTHING if not bench.selection else _TIE if ties else _JOINT_BAR if bench is space.joints else _BAR
    open_menu(canvas, actions, keys, at, menu)
